//! Paths for tests, and their shapes by brute force.

use super::{Canvas, Color, Drawing, Marks, Path, Point, Scene, StoredPath, Verb};
use crate::toolkit::random::Random;

pub(crate) fn polyline(points: &[(f32, f32)], closed: bool) -> Path {
    let mut path = Path::new();
    path.polyline(&Vec::from_iter(points.iter().map(|&(x, y)| Point::new(x, y))), closed);
    path
}

/// A stroke of this width, or else a fill.
pub(crate) fn draw(drawing: &mut Drawing, path: Path, width: Option<f32>, color: Color, opacity: f32) {
    match width {
        Some(width) => drawing.stroke(path, width, color, opacity),
        None => drawing.fill(path, color, opacity),
    }
}

pub(crate) fn scene_of(ground: Color, marks: impl Into<Marks>) -> Scene {
    Scene::new(ground).settled(&marks.into(), usize::MAX)
}

/// One or two contours within about `reach` of `at`: straight or curved, open or closed, and often crossing.
pub(crate) fn scribble(random: &mut Random, at: Point, reach: f32) -> Path {
    let mut path = Path::new();
    for _ in 0..random.pick(&[1, 1, 2]) {
        let count = random.pick(&[3, 4, 5, 9]);
        let points: Vec<Point> =
            (0..count).map(|_| at + Point::polar(random.between(0.3, 1.0) * reach, random.angle())).collect();
        match random.pick(&[0, 1, 2]) {
            0 => path.polyline(&points, random.chance(0.5)),
            1 => path.spline(&points, random.chance(0.5)),
            _ => points.windows(3).for_each(|three| path.curve_to(three[1], three[0], three[2])),
        }
    }
    path
}

/// Strokes and fills by turns, some over the canvas's edge. This share of them is see-through.
pub(crate) fn scribbles(
    seed: u32,
    count: usize,
    canvas: Canvas,
    colors: &[Color],
    see_through: f32,
) -> Marks {
    let (mut random, mut drawing) = (Random::new(seed, "scribbles"), Drawing::new());
    for index in 0..count {
        let (at, reach) = (random.point(canvas), random.between(4.0, 25.0));
        let (path, width) = (scribble(&mut random, at, reach), random.between(1.0, 6.0));
        let opacity = if random.between(0.0, 1.0) < see_through { 0.5 } else { 1.0 };
        draw(&mut drawing, path, (index % 2 == 0).then_some(width), random.pick(colors), opacity);
    }
    drawing.into()
}

/// Paths with few points, repeated ones, and numbers that are huge, tiny or not finite, in every kind of paint.
pub(crate) fn oddities(seed: u32, count: usize) -> Marks {
    let (mut random, mut drawing) = (Random::new(seed, "oddities"), Drawing::new());
    let numbers = [0.0, 9.0, 9.0, 9.0, 30.0, 30.0, 45.5, 1e-40, -1e7, 1e15, 1e30, -1e30, f32::MAX];
    for _ in 0..count {
        let mut path = Path::new();
        for _ in 0..random.pick(&[0, 1, 2, 3, 6]) {
            let mut number = || match random.chance(0.005) {
                true => random.pick(&[f32::NAN, f32::INFINITY]),
                false => random.pick(&numbers),
            };
            let points = [(); 4].map(|()| Point::new(number(), number()));
            let some = &points[..random.pick(&[0, 1, 2, 4])];
            match random.pick(&[0, 1, 2, 3, 4, 5]) {
                0 => path.move_to(points[0]),
                1 => path.line_to(points[0]),
                2 => path.curve_to(points[0], points[1], points[2]),
                3 => path.close(),
                4 => path.polyline(some, random.chance(0.5)),
                _ => path.spline(some, random.chance(0.5)),
            }
        }
        let width = random.pick(&[0.0, -1.0, 1e-30, 0.1, 3.0, 3.0, 1e4, 1e30, f32::NAN]);
        let opacity = random.pick(&[1.0, 0.5, 0.5, f32::NAN]);
        draw(&mut drawing, path, random.chance(0.5).then_some(width), Color::hex(random.word()), opacity);
    }
    drawing.into()
}

/// A path in many equal steps, with nothing of the flattener's.
pub(crate) fn fine_pieces(path: &Path) -> Vec<[Point; 2]> {
    let mut pieces = Vec::new();
    for (verb, points) in path.steps().filter(|(verb, _)| *verb != Verb::Move) {
        if verb != Verb::Curve {
            pieces.push([points[0], points[1]]);
            continue;
        }
        let at = |step: u8| {
            let (t, s) = (f32::from(step) / 64.0, 1.0 - f32::from(step) / 64.0);
            points[0] * (s * s * s)
                + points[1] * (3.0 * s * s * t)
                + points[2] * (3.0 * s * t * t)
                + points[3] * (t * t * t)
        };
        pieces.extend((0..64).map(|step| [at(step), at(step + 1)]));
    }
    pieces
}

/// For each mark, all of which must be paths, how far inside it a point is. That is negative outside.
pub(crate) fn depths(marks: &Marks) -> Vec<impl Fn(Point) -> f32 + use<>> {
    let depth = |mark: &super::Mark| {
        let StoredPath { path, is_filled, .. } = mark.path_in(marks.paths()).unwrap();
        let (pieces, is_filled, radius) = (fine_pieces(path), *is_filled, mark.radius);
        let (low, high) = super::widened(mark.bounds(), 1.0);
        move |at: Point| {
            if at.x < low.x || at.y < low.y || at.x > high.x || at.y > high.y {
                return -1.0;
            }
            let distance = pieces.iter().map(|&[a, b]| at.distance_to_segment(a, b)).fold(f32::MAX, f32::min);
            let is_left = |[a, b]: &&[Point; 2]| {
                (a.y > at.y) != (b.y > at.y) && a.toward(*b, (at.y - a.y) / (b.y - a.y)).x < at.x
            };
            match is_filled {
                true if pieces.iter().filter(is_left).count() % 2 == 1 => distance,
                true => -distance,
                false => radius - distance,
            }
        }
    };
    marks.iter().map(depth).collect()
}
