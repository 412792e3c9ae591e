use resvg::tiny_skia as skia;

use crate::marks::samples::{self, draw, fine_pieces, polyline, scene_of};
use crate::marks::{Canvas, Color, Drawing, Mark, Marks, Path, Point, Scene};
use crate::paint::layer::Content;
use crate::paint::scene::{contents, paint_marks};
use crate::paint::{Backdrop, Picture, View, paint, paint_rows};
use crate::toolkit::random::Random;
use crate::toolkit::simd;

pub(super) const CANVAS: Canvas = Canvas::new(70.0, 50.0);
const COLORS: [Color; 3] = [Color::hex(0xfca311), Color::hex(0x14213d), Color::hex(0x2a9d8f)];

pub(super) fn alone(path: Path, width: Option<f32>, opacity: f32) -> Marks {
    let mut drawing = Drawing::new();
    draw(&mut drawing, path, width, Color::BLACK, opacity);
    drawing.into()
}

/// How much darker than white each pixel is.
pub(super) fn ink(marks: &Marks, view: View) -> Vec<f32> {
    let image = paint(&scene_of(Color::WHITE, marks.clone()), view);
    image.pixels.iter().map(|pixel| 255.0 - f32::from(pixel[1])).collect()
}

/// The same from tiny-skia, which paints at 8 times the size, since its own smoothing has only four levels a side.
fn oracle(marks: &Marks) -> Vec<f32> {
    const FINE: usize = 8;
    let mut pixmap = skia::Pixmap::new(70 * FINE as u32, 50 * FINE as u32).unwrap();
    pixmap.fill(skia::Color::WHITE);
    let scale = skia::Transform::from_scale(FINE as f32, FINE as f32);
    for mark in marks.iter() {
        let (stored, mut paint) = (mark.path_in(marks.paths()).unwrap(), skia::Paint::default());
        paint.set_color_rgba8(0, mark.color.0[1], 0, (mark.opacity * 255.0).round() as u8);
        let mut path = skia::PathBuilder::new();
        for (_, points) in stored.path.steps() {
            match *points {
                [to] => path.move_to(to.x, to.y),
                [_, to] => path.line_to(to.x, to.y),
                [_, b, c, to] if stored.is_filled => path.cubic_to(b.x, b.y, c.x, c.y, to.x, to.y),
                // Its stroker goes astray where a curve is tighter than the stroke is wide.
                _ => {
                    let mut curve = Path::new();
                    curve.move_to(points[0]);
                    curve.curve_to(points[1], points[2], points[3]);
                    fine_pieces(&curve).iter().for_each(|[_, to]| path.line_to(to.x, to.y));
                }
            }
        }
        let path = path.finish().unwrap();
        let (line_cap, line_join) = (skia::LineCap::Round, skia::LineJoin::Round);
        let stroke = skia::Stroke { width: 2.0 * mark.radius, line_cap, line_join, ..Default::default() };
        match stored.is_filled {
            true => pixmap.fill_path(&path, &paint, skia::FillRule::EvenOdd, scale, None),
            false => pixmap.stroke_path(&path, &paint, &stroke, scale, None),
        }
    }
    let mut coarse = vec![255.0; 70 * 50];
    for (index, pixel) in pixmap.data().chunks(4).enumerate() {
        coarse[index / (70 * FINE) / FINE * 70 + index % (70 * FINE) / FINE] -=
            f32::from(pixel[1]) / (FINE * FINE) as f32;
    }
    coarse
}

#[test]
fn fills_and_strokes_agree_with_tiny_skia() {
    let mut random = Random::new(1, "oracle");
    for (width, reach) in
        [(None, 3.0), (None, 30.0), (None, 200.0), (Some(0.3), 40.0), (Some(2.0), 30.0), (Some(14.0), 40.0)]
    {
        let (mut our_ink, mut their_ink, mut errors) = (0.0, 0.0, Vec::new());
        for _ in 0..30 {
            let at = random.point(CANVAS);
            let marks = alone(samples::scribble(&mut random, at, reach), width, random.pick(&[1.0, 0.4]));
            let pairs = ink(&marks, View::of_width(CANVAS, 70)).into_iter().zip(oracle(&marks));
            for (ours, theirs) in pairs.filter(|(ours, theirs)| ours + theirs > 0.0) {
                our_ink += ours;
                their_ink += theirs;
                errors.push((ours - theirs).abs());
            }
        }
        errors.sort_by(f32::total_cmp);
        let (usual, worst) = (errors[errors.len() * 9 / 10], errors[errors.len() - 1]);
        // Where just two edges of one stroke share a pixel, only the nearer counts, which can lose half of it.
        let allowed = if width.is_some() { 135.0 } else { 40.0 };
        let ratio = our_ink / their_ink;
        assert!(usual < 16.0 && worst < allowed, "{width:?} at {reach}: {usual}, {worst}");
        assert!(
            (ratio - 1.0).abs() < if width == Some(0.3) { 0.1 } else { 0.02 },
            "{width:?} at {reach}: {ratio}"
        );
    }
}

#[test]
fn a_pile_of_paths_agrees_with_tiny_skia() {
    let marks = samples::scribbles(2, 100, CANVAS, &COLORS, 0.3);
    let errors = ink(&marks, View::of_width(CANVAS, 70)).into_iter().zip(oracle(&marks));
    let mean = errors.map(|(ours, theirs)| (ours - theirs).abs()).sum::<f32>() / (70.0 * 50.0);
    assert!(mean < 1.5, "{mean}");
}

#[test]
fn a_see_through_stroke_is_one_coat_and_a_thin_ring_keeps_its_area() {
    let view = View::of_width(CANVAS, 70);
    let knot = polyline(&[(5.0, 5.0), (60.0, 40.0), (60.0, 5.0), (5.0, 40.0), (60.0, 5.0)], true);
    assert_eq!(ink(&alone(knot, Some(6.0), 0.4), view).into_iter().fold(0.0, f32::max), 102.0);

    // Both contours run the same way, and every pixel that one crosses holds the other too.
    let mut ring = Path::new();
    for radius in [20.0, 19.8] {
        let corner = |step: u16| CANVAS.center() + Point::polar(radius, f32::from(step).to_radians());
        ring.polyline(&Vec::from_iter((0..360).map(corner)), true);
    }
    let area = ink(&alone(ring, None, 1.0), view).iter().sum::<f32>() / 255.0;
    assert!((area / (std::f32::consts::PI * 39.8 * 0.2) - 1.0).abs() < 0.03, "{area}");
}

#[test]
fn a_stroke_of_one_piece_is_a_line_and_of_one_point_a_dot() {
    let view = View::of_width(CANVAS, 70);
    for (to, width) in [((60.0, 41.0), 5.0), ((11.0, 9.0), 0.3), ((10.2, 8.4), 7.0), ((10.2, 8.4), 0.5)] {
        let mut points = vec![(10.2, 8.4), to];
        points.dedup();
        let line = Mark::line(Point::new(10.2, 8.4), Point::new(to.0, to.1), width, Color::BLACK);
        assert_eq!(
            ink(&alone(polyline(&points, false), Some(width), 1.0), view),
            ink(&vec![line].into(), view)
        );
    }
}

#[test]
fn instruction_sets_rows_and_tiles_give_the_same_bytes() {
    let view = View::of_width(CANVAS, 541);
    for marks in [samples::scribbles(3, 60, CANVAS, &COLORS, 0.6), samples::oddities(3, 12)] {
        let scene = scene_of(Color::WHITE, marks);
        let (whole, ground) = (paint(&scene, view).pixels, Backdrop::Color(scene.ground));
        for level in simd::all_levels() {
            let mut pixels = vec![[0; 4]; whole.len()];
            paint_marks(level, &contents(&scene), view, 0, ground, &mut pixels);
            assert!(pixels == whole, "{level:?}");
        }
        assert!(
            [0..44, 44..48, 48..view.height].map(|rows| paint_rows(&scene, view, rows, ground)).concat()
                == whole
        );
    }
    let (marks, blank) =
        (samples::scribbles(4, 60, CANVAS, &COLORS, 0.5), paint(&Scene::new(Color::WHITE), view));
    let mut tiled = 0;
    for mark in marks.chunks(1) {
        let (layers, before) = ([Content::List(mark, marks.paths())], Picture::from(blank.clone()));
        let (mut after, mut whole) = (before.clone(), blank.clone());
        after.paint_over(&layers, view);
        after.changes(Some(&before), |patch, _| tiled += usize::from(patch.columns.start > 0));
        paint_marks(simd::level(), &layers, view, 0, Backdrop::Existing, &mut whole.pixels);
        assert!(after.into_image() == whole);
    }
    assert!(tiled > 500, "{tiled}");
}

#[test]
fn a_curve_is_smooth_at_any_zoom() {
    // The parabola y = x², seen for 0.07 units about its vertex.
    let mut path = Path::new();
    path.move_to(Point::new(-30.0, 900.0));
    path.curve_to(Point::new(-10.0, -300.0), Point::new(10.0, -300.0), Point::new(30.0, 900.0));
    let view = View { width: 700, height: 32, scale: 1e4, origin: Point::new(-0.035, -0.001) };
    let ink = ink(&alone(path, None, 1.0), view);
    for column in 0..700 {
        let x = (column as f32 + 0.5) / view.scale + view.origin.x;
        let painted = ink.iter().skip(column).step_by(700).sum::<f32>() / 255.0;
        assert!((32.0 - painted - (x * x - view.origin.y) * view.scale).abs() < 0.1, "{column}: {painted}");
    }
}

#[test]
fn points_far_away_leave_the_right_paint_nearby() {
    let view = View::of_width(CANVAS, 70);
    for width in [None, Some(3.0)] {
        let [far, near] = [1e30, 1e3].map(|far| {
            let corners = [
                (20.0, 10.0),
                (far, 10.0),
                (far, far),
                (20.0, 30.0),
                (-far, 30.0),
                (-far, 20.0),
                (20.0, 20.0),
            ];
            let corners = corners.map(|(x, y)| if y == far { (x + 20.0, y + 30.0) } else { (x, y) });
            ink(&alone(polyline(&corners, true), width, 1.0), view)
        });
        assert!(far.iter().sum::<f32>() > 255.0 * 300.0);
        assert!(far.iter().zip(near).all(|(far, near)| (far - near).abs() <= 9.0));
    }
}

#[test]
fn odd_paths_leave_nothing_for_the_next() {
    let (marks, view) = (samples::oddities(1, 1500), View::of_width(CANVAS, 70));
    let square = polyline(&[(8.0, 8.0), (40.0, 8.0), (40.0, 40.0), (8.0, 40.0)], true);
    for mark in marks.iter() {
        // Paint that is too faint to see, over a fill and a stroke that use the same room after it.
        let [with, without] = [1e-9, 0.0].map(|opacity| {
            let (mut drawing, stored) = (Drawing::new(), mark.path_in(marks.paths()).unwrap());
            [None, Some(4.0)]
                .into_iter()
                .for_each(|width| draw(&mut drawing, square.clone(), width, Color::BLACK, 0.4));
            let width = (!stored.is_filled).then_some(2.0 * mark.radius);
            draw(&mut drawing, stored.path.clone(), width, Color::BLACK, opacity);
            ink(&drawing.into(), view)
        });
        assert!(with == without, "{:?}", marks.path(mark));
    }
}

#[test]
fn a_copied_mark_is_painted_only_beside_its_own_list() {
    let (marks, view) = (samples::scribbles(5, 9, CANVAS, &COLORS, 0.0), View::of_width(CANVAS, 70));
    let copies =
        |settled: &Marks| paint(&Scene::new(Color::WHITE).settled(settled, 0).moving(marks.to_vec()), view);
    assert!(copies(&marks) == paint(&scene_of(Color::WHITE, marks.clone()), view));
    for other in [Marks::default(), samples::scribbles(6, 5, CANVAS, &COLORS, 0.0)] {
        assert!(copies(&other).pixels.iter().all(|pixel| *pixel == [255; 4]));
    }
}
