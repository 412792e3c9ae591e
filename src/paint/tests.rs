use resvg::tiny_skia as skia;

use super::scene::{contents, paint_marks};
use super::*;
use crate::marks::{Canvas, Color, Mark, Point, Scene};
use crate::marks::{Marks, Shape};
use crate::toolkit::random::Random;
use crate::toolkit::simd;

const CANVAS: Canvas = Canvas::new(70.0, 50.0);

fn scene(marks: Vec<Mark>) -> Scene {
    Scene::new(Color::WHITE).moving(marks)
}

fn random_mark(random: &mut Random, kind: u32, radius: f32) -> Mark {
    // Some lie partly off the canvas, and a huge one has only its edge on it.
    let near = Point::new(random.between(-3.0, 73.0), random.between(-3.0, 53.0));
    let at = near + Point::polar(if radius > 50.0 { radius } else { 0.0 }, random.angle());
    let color = Color::hex(random.word() & 0x7f7f7f);
    let mark = match kind {
        0 => Mark::disc(at, radius, color),
        1 => Mark::ring(at, radius, radius * random.between(0.05, 0.9), color),
        2 => Mark::square(at, radius, random.angle(), color),
        _ => {
            Mark::line(at, at + Point::polar(random.between(0.0, 60.0), random.angle()), 2.0 * radius, color)
        }
    };
    mark.with_opacity(random.pick(&[1.0, 0.4]))
}

fn medley(seed: u32, count: u32) -> Vec<Mark> {
    let mut random = Random::new(seed, "medley");
    let mut mark = |index: u32| {
        let radius = random.pick(&[0.1, 0.7, 3.0, 9.0]);
        random_mark(&mut random, index % 4, radius)
    };
    (0..count).map(&mut mark).collect()
}

/// What tiny-skia paints at 8 times the size, averaged down, since its own smoothing has only four levels a side.
fn oracle(marks: &[Mark]) -> Vec<[f32; 3]> {
    const FINE: usize = 8;
    let mut pixmap = skia::Pixmap::new(70 * FINE as u32, 50 * FINE as u32).unwrap();
    pixmap.fill(skia::Color::WHITE);
    let scale = skia::Transform::from_scale(FINE as f32, FINE as f32);
    for mark in marks {
        let (Point { x, y }, radius) = (mark.at, mark.radius);
        let mut paint = skia::Paint::default();
        let [red, green, blue] = mark.color.0;
        paint.set_color_rgba8(red, green, blue, (mark.opacity * 255.0).round() as u8);
        let mut path = skia::PathBuilder::new();
        // tiny-skia's own circles are a few conics, which stray by pixels at a huge radius.
        let mut arc = |center: Point, radius: f32, from: f32, turn: f32, start: bool| {
            for corner in 0..=2000 {
                let p = center
                    + Point::polar(radius, from + turn * std::f32::consts::TAU * corner as f32 / 2000.0);
                if start && corner == 0 { path.move_to(p.x, p.y) } else { path.line_to(p.x, p.y) }
            }
        };
        let mut transform = scale;
        match mark.shape {
            Shape::Disc => arc(mark.at, radius, 0.0, 1.0, true),
            Shape::Ring { width } => {
                [radius, radius - width].into_iter().for_each(|r| arc(mark.at, r, 0.0, 1.0, true))
            }
            Shape::Line { to } => {
                let side = (to - mark.at).angle() + std::f32::consts::FRAC_PI_2;
                arc(mark.at, radius, side, 0.5, true);
                arc(to, radius, side + std::f32::consts::PI, 0.5, false);
            }
            Shape::Stroke { .. } | Shape::Fill { .. } => unreachable!("paths have their own tests"),
            Shape::Square { angle } => {
                path.push_rect(
                    skia::Rect::from_ltrb(x - radius, y - radius, x + radius, y + radius).unwrap(),
                );
                transform = scale.pre_rotate_at(angle.to_degrees(), x, y);
            }
        }
        pixmap.fill_path(&path.finish().unwrap(), &paint, skia::FillRule::EvenOdd, transform, None);
    }
    let mut coarse = vec![[0.0; 3]; 70 * 50];
    for (index, pixel) in pixmap.data().chunks(4).enumerate() {
        let sums = &mut coarse[index / (70 * FINE) / FINE * 70 + index % (70 * FINE) / FINE];
        sums.iter_mut()
            .zip(pixel)
            .for_each(|(sum, &channel)| *sum += f32::from(channel) / (FINE * FINE) as f32);
    }
    coarse
}

#[test]
fn each_kind_of_mark_agrees_with_tiny_skia() {
    let mut random = Random::new(1, "oracle");
    for kind in 0..4 {
        for radius in [0.15, 0.4, 1.0, 4.0, 20.0, 3000.0] {
            let (mut our_ink, mut their_ink) = (0.0, 0.0);
            for _ in 0..if radius < 1.0 { 100 } else { 12 } {
                let mark = random_mark(&mut random, kind, radius);
                for (ours, theirs) in
                    paint(&scene(vec![mark]), View::of_width(CANVAS, 70)).pixels.iter().zip(oracle(&[mark]))
                {
                    let allowed = if radius < 2.0 { 60.0 } else { 40.0 };
                    assert!(
                        (f32::from(ours[1]) - theirs[1]).abs() < allowed,
                        "{mark:?}: {ours:?}, {theirs:?}"
                    );
                    our_ink += 255.0 - f32::from(ours[1]);
                    their_ink += 255.0 - theirs[1];
                }
            }
            let allowed = if radius < 1.0 { 0.1 } else { 0.02 };
            assert!(
                (our_ink / their_ink - 1.0).abs() < allowed,
                "kind {kind} at {radius}: {our_ink}, {their_ink}"
            );
        }
    }
}

#[test]
fn a_pile_of_marks_agrees_with_tiny_skia() {
    let marks = medley(2, 200);
    let ours = paint(&scene(marks.clone()), View::of_width(CANVAS, 70));
    let error = |(ours, theirs): (&Pixel, [f32; 3])| {
        (0..3).map(|i| (f32::from(ours[i]) - theirs[i]).abs()).sum::<f32>()
    };
    let mean = ours.pixels.iter().zip(oracle(&marks)).map(error).sum::<f32>() / (3.0 * 70.0 * 50.0);
    assert!(mean < 1.5, "{mean}");
}

#[test]
fn instruction_sets_and_splits_give_the_same_bytes() {
    let scene = scene(medley(3, 600));
    let view = View::of_width(CANVAS, 541);
    let whole = paint(&scene, view).pixels;
    for level in simd::all_levels() {
        let mut pixels = vec![[0; 4]; whole.len()];
        paint_marks(level, &contents(&scene), view, 0, Backdrop::Color(scene.ground), &mut pixels);
        assert!(pixels == whole, "{level:?}");
    }
    let parts = [0..44, 44..48, 48..view.height]
        .map(|rows| paint_rows(&scene, view, rows, Backdrop::Color(scene.ground)));
    assert!(parts.concat() == whole);
}

#[test]
fn a_transparent_picture_laid_on_the_ground_is_the_opaque_one() {
    let (scene, view) = (scene(medley(4, 30)), View::of_width(CANVAS, 99));
    let clear = paint_rows(&scene, view, 0..view.height, Backdrop::Transparent);
    assert!(clear.iter().any(|pixel| pixel[3] == 0));
    for (clear, opaque) in clear.iter().zip(paint(&scene, view).pixels) {
        let laid = Color::WHITE.mix(Color([clear[0], clear[1], clear[2]]), f32::from(clear[3]) / 255.0);
        assert!((0..3).all(|i| laid.0[i].abs_diff(opaque[i]) <= 1), "{clear:?} {opaque:?}");
    }
}

#[test]
fn playback_in_any_order_stays_with_the_exact_picture() {
    let (marks, view) = (Marks::from(medley(5, 300)), View::of_width(CANVAS, 131));
    let mut painter = IncrementalPainter::default();
    for shown in [0, 40, 40, 170, 90, 300] {
        let scene = Scene::new(Color::hex(0x203040)).settled(&marks, shown).moving(medley(shown as u32, 5));
        let (played, exact) = (painter.paint(&scene, view).into_image(), paint(&scene, view));
        assert!(
            played
                .pixels
                .as_flattened()
                .iter()
                .zip(exact.pixels.as_flattened())
                .all(|(a, b)| a.abs_diff(*b) <= 2)
        );
    }
}

#[test]
fn marks_that_are_not_numbers_leave_no_paint() {
    let odd = [f32::NAN, f32::INFINITY, -1e30];
    let marks = odd.iter().flat_map(|&odd| {
        let at = Point::new(odd, 9.0);
        [
            Mark::disc(at, 3.0, Color::BLACK),
            Mark::square(at, 3.0, odd, Color::BLACK),
            Mark::line(at, at, odd, Color::BLACK),
        ]
    });
    assert!(
        paint(&scene(marks.collect()), View::of_width(CANVAS, 70))
            .pixels
            .iter()
            .all(|pixel| *pixel == [255; 4])
    );
}
