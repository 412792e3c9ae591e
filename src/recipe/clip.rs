//! What a stencil does to a sketch that takes no notice of it: the marks outside are lost.
//!
//! A line or a path is cut at the outline. Any other mark stays whole if its middle is inside.

use std::sync::{Mutex, OnceLock};

use rayon::prelude::*;

use crate::marks::{
    Flattener, Mark, Marks, Mask, Path, Point, Scene, Settled, Shape, StoredPath, Verb, blossom, widened,
};
use crate::stencil::Region;
use crate::work::lock;

/// How often a path is looked at over the length of the canvas's longer side.
const SAMPLES: f32 = 1000.0;

pub(super) struct Clip {
    region: Region,
    /// The region's outline, once a fill needs it.
    mask: OnceLock<Mask>,
    /// Playback paints only the new marks of a list that stays the same, so the last one is kept.
    last: Mutex<Option<Kept>>,
}

struct Kept {
    source: Settled,
    marks: Marks,
    /// Where each stood in the source.
    places: Vec<usize>,
}

impl Clip {
    pub(super) fn new(region: Region) -> Self {
        Self { region, mask: OnceLock::new(), last: Mutex::default() }
    }

    /// Hands `keep` what is left of a mark. Its `paths` are cut already.
    fn pieces(&self, mark: Mark, paths: &[StoredPath], mut keep: impl FnMut(Mark)) {
        let is_kept = match mark.shape {
            Shape::Line { to } => return self.cut_line(mark, to).for_each(keep),
            Shape::Stroke { .. } | Shape::Fill { .. } => {
                mark.path_in(paths).is_some_and(|stored| stored.path.point_count() > 0)
            }
            _ => self.region.contains(mark.at),
        };
        if is_kept {
            keep(mark);
        }
    }

    fn cut_line(&self, mark: Mark, to: Point) -> impl Iterator<Item = Mark> {
        let (canvas, mut ends) = (self.region.canvas(), [mark.at, to]);
        let (length, reach) = (mark.at.distance(to), 2.0 * canvas.long_side());
        // Of a very long line, only the part that passes the canvas is looked at.
        if length > reach {
            let nearest = (canvas.center() - mark.at).dot((to - mark.at) * length.recip());
            ends =
                [-reach, reach].map(|along| mark.at.toward(to, ((nearest + along) / length).clamp(0.0, 1.0)));
        }
        let is_sound = ends[0].distance(ends[1]) <= 3.0 * reach;
        let stretches = if is_sound { self.stretches(&ends) } else { Vec::new() };
        stretches.into_iter().map(move |(from, to)| {
            let [at, to] = [from, to].map(|share| place(&ends, [share; 3]));
            Mark { at, shape: Shape::Line { to }, ..mark }
        })
    }

    /// What is left of a path, which may be nothing.
    fn cut(&self, stored: &StoredPath) -> Path {
        let canvas = self.region.canvas();
        let frame = widened((Point::default(), canvas.center() * 2.0), canvas.long_side());
        let flattener = Flattener::within(frame, 1e-5 * canvas.long_side());
        if !stored.is_filled {
            return self.cut_stroke(&stored.path.confined(&flattener));
        }
        let (low, high) = stored.bounds;
        let depth = self.region.depth(low.toward(high, 0.5));
        if depth.abs() > low.distance(high) / 2.0 + self.region.unevenness() {
            return if depth > 0.0 { stored.path.clone() } else { Path::new() };
        }
        let mask = self.mask.get_or_init(|| Mask::new(self.region.overhanging_outline(), canvas.long_side()));
        mask.cut(&stored.path.confined(&flattener), &flattener)
    }

    fn cut_stroke(&self, path: &Path) -> Path {
        // Whether the last step was kept to its end, and whether all of its contour has been kept.
        let (mut cut, mut is_joined, mut is_whole) = (Path::new(), false, true);
        for (verb, points) in path.steps() {
            let stretches = if verb == Verb::Move { Vec::new() } else { self.stretches(points) };
            is_whole = verb == Verb::Move || (is_whole && stretches == [(0.0, 1.0)]);
            for &(from, to) in &stretches {
                let at = |shares| place(points, shares);
                if !is_joined || from > 0.0 {
                    cut.move_to(at([from; 3]));
                }
                match verb {
                    Verb::Curve => cut.curve_to(at([from, from, to]), at([from, to, to]), at([to; 3])),
                    Verb::Close if is_whole => cut.close(),
                    _ => cut.line_to(at([to; 3])),
                }
            }
            is_joined = stretches.last().is_some_and(|&(_, to)| to == 1.0);
        }
        cut
    }

    /// From which share to which a line or curve is inside. Past the canvas's edge, the stencil runs straight on.
    fn stretches(&self, points: &[Point]) -> Vec<(f32, f32)> {
        let is_inside = |share: f32| self.region.depth(place(points, [share; 3])) > 0.0;
        let count = (SAMPLES * length(points) / self.region.canvas().long_side()) as u32 + 1;
        let (mut stretches, mut start) = (Vec::new(), is_inside(0.0).then_some(0.0));
        for sample in 1..=count {
            let [mut before, mut after] = [sample - 1, sample].map(|sample| sample as f32 / count as f32);
            if is_inside(after) == start.is_some() {
                continue;
            }
            for _ in 0..8 {
                let middle = (before + after) / 2.0;
                *(if is_inside(middle) == start.is_some() { &mut before } else { &mut after }) = middle;
            }
            match start.take() {
                Some(start) => stretches.push((start, before)),
                None => start = Some(after),
            }
        }
        stretches.extend(start.map(|start| (start, 1.0)));
        stretches
    }

    pub(super) fn apply(&self, mut scene: Scene) -> Scene {
        let known = lock(&self.last).take().filter(|kept| kept.source.is(&scene.settled));
        let kept = known.unwrap_or_else(|| {
            let cut = |stored: &StoredPath| stored.reduced_to(self.cut(stored));
            let paths: Vec<StoredPath> = scene.settled.paths().par_iter().map(cut).collect();
            let (mut places, mut marks) = (Vec::new(), Vec::new());
            for (place, &mark) in scene.settled.listed().iter().enumerate() {
                self.pieces(mark, &paths, |piece| marks.push(piece));
                places.resize(marks.len(), place);
            }
            Kept { source: scene.settled.clone(), marks: Marks::with_paths(marks, paths), places }
        });
        for mark in std::mem::take(&mut scene.moving) {
            self.pieces(mark, kept.marks.paths(), |piece| scene.moving.push(piece));
        }
        let shown = kept.places.partition_point(|&place| place < scene.shown);
        let scene = scene.settled(&kept.marks, shown);
        *lock(&self.last) = Some(kept);
        scene
    }
}

/// The length of a line, or at least that of a curve.
fn length(points: &[Point]) -> f32 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// As [`blossom`], for a line or a curve.
fn place(points: &[Point], shares: [f32; 3]) -> Point {
    let mix = |from: Point, to: Point, share: f32| from * (1.0 - share) + to * share;
    match points.try_into() {
        Ok(curve) => blossom(curve, shares, mix),
        Err(_) => mix(points[0], points[points.len() - 1], shares[0]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::samples::{self, fine_pieces, polyline, scene_of};
    use crate::marks::{Canvas, Color, Drawing};
    use crate::stencil::Stencil;
    use crate::stencil::tests::{obstacle_course, true_depth};
    use crate::toolkit::random::Random;

    #[test]
    fn only_the_marks_inside_stay_and_playback_keeps_one_list() {
        let (canvas, mut random) = (Canvas::new(1.0, 1.0), Random::new(1, "clip"));
        let stencil = Stencil::from_json(&obstacle_course(), canvas, None).unwrap();
        let clip = Clip::new(stencil.region(canvas).unwrap().unwrap());
        let places =
            (0..2000).map(|_| random.point(canvas)).filter(|&at: &Point| true_depth(at).abs() > 0.001);
        let marks: Marks = places.map(|at| Mark::disc(at, 0.01, Color::BLACK)).collect();
        let [early, late] = [500, 1500].map(|count| {
            let scene =
                Scene::new(Color::WHITE).settled(&marks, count).moving(marks[count..][..99].iter().copied());
            let clipped = clip.apply(scene);
            assert!(
                clipped.artwork().eq(marks[..count + 99].iter().filter(|mark| true_depth(mark.at) > 0.0))
            );
            clipped
        });
        assert!(early.settled.is(&late.settled));
    }

    #[test]
    fn a_stroke_is_cut_at_the_outline_and_a_speck_stays_or_goes_whole() {
        let (canvas, mut random) = (Canvas::new(1.0, 1.0), Random::new(2, "clip"));
        let stencil = Stencil::from_json(&obstacle_course(), canvas, None).unwrap();
        let clip = Clip::new(stencil.region(canvas).unwrap().unwrap());
        let left = |path: &Path, width| {
            let mut drawing = Drawing::new();
            samples::draw(&mut drawing, path.clone(), width, Color::BLACK, 1.0);
            let scene = clip.apply(scene_of(Color::WHITE, drawing));
            scene.artwork().next().map(|mark| mark.path_in(scene.settled.paths()).unwrap().path.clone())
        };
        for _ in 0..30 {
            let path = samples::scribble(&mut random, canvas.center(), 0.4);
            let (all, kept) = (fine_pieces(&path), fine_pieces(&left(&path, Some(0.01)).unwrap_or_default()));
            let is_on = |pieces: &[[Point; 2]], at: Point| {
                pieces.iter().any(|&[a, b]| at.distance_to_segment(a, b) < 0.002)
            };
            let middle = |&[a, b]: &[Point; 2]| a.toward(b, 0.5);
            let is_well_on = |at: &Point| (0.01..0.99).contains(&at.x) && (0.01..0.99).contains(&at.y);
            assert!(
                kept.iter()
                    .map(middle)
                    .filter(is_well_on)
                    .all(|at| true_depth(at) > -0.003 && is_on(&all, at))
            );
            assert!(
                all.iter()
                    .map(middle)
                    .filter(is_well_on)
                    .all(|at| true_depth(at) < 0.003 || is_on(&kept, at))
            );
        }
        for at in (0..200).map(|_| random.point(canvas)).filter(|&at| true_depth(at).abs() > 0.02) {
            let speck = polyline(&[(at.x, at.y), (at.x + 0.01, at.y), (at.x, at.y + 0.01)], true);
            for width in [None, Some(0.01)] {
                assert_eq!(left(&speck, width), (true_depth(at) > 0.0).then(|| speck.clone()));
            }
        }
        assert!(clip.apply(scene_of(Color::WHITE, samples::oddities(1, 300))).shown < 300);
    }

    #[test]
    fn a_fill_keeps_just_what_is_inside_up_to_the_canvas_s_corners() {
        let (canvas, mut random) = (Canvas::new(1.0, 1.0), Random::new(3, "clip"));
        for (invert, sign) in [(false, 1.0), (true, -1.0)] {
            let stencil = serde_json::json!({"parts": obstacle_course(), "invert": invert});
            let stencil = Stencil::from_json(&stencil, canvas, None).unwrap();
            let clip = Clip::new(stencil.region(canvas).unwrap().unwrap());
            let sheet = |far: f32| polyline(&[(-far, -far), (far, -far), (far, far), (-far, far)], true);
            let scribbles = (0..12).map(|_| samples::scribble(&mut random, canvas.center(), 0.7));
            for path in Vec::from_iter(scribbles.chain([sheet(1.0), sheet(1e9)])) {
                let mut drawing = Drawing::new();
                drawing.fill(path, Color::BLACK, 1.0);
                let whole = Marks::from(drawing);
                let scene = clip.apply(scene_of(Color::WHITE, whole.clone()));
                let Settled::List(cut) = &scene.settled else { panic!("a list stays a list") };
                let (before, after) = (samples::depths(&whole), samples::depths(cut));
                let corners = [Point::new(1e-5, 1e-5), Point::new(0.99999, 0.99999)];
                for at in (0..300).map(|_| random.point(canvas)).chain(corners) {
                    let depth = before[0](at).min(sign * true_depth(at));
                    let is_kept = after.iter().any(|depth| depth(at) > 0.0);
                    assert!(depth.abs() < 0.003 || is_kept == (depth > 0.0), "{at:?}");
                }
            }
        }
    }
}
