//! Paths in the numbers that sketches draw them in, against tiny-skia.

use std::f32::consts::TAU;

use resvg::tiny_skia as skia;
use strew::unstable::paths::paint;
use strew::{Color, Drawing, Marks, Path, Point};

use crate::measure::{seconds, show};

const SIDE: u32 = 1000;

/// Polylines, all stroked at one width or else filled.
struct Picture {
    lines: Vec<Vec<Point>>,
    width: Option<f32>,
    opacity: f32,
}

pub(crate) fn run() {
    let ribbons = || (0..3000).map(streamline);
    let picture = |lines, width, opacity| Picture { lines, width, opacity };
    for (what, picture) in [
        ("3,000 strokes of 200 points", picture(ribbons().collect(), Some(6.0), 1.0)),
        ("the same, see-through", picture(ribbons().collect(), Some(6.0), 0.4)),
        ("3,000 filled ribbons of 400 points", picture(ribbons().map(tapered).collect(), None, 1.0)),
        ("5,000 filled cells", picture((0..5000).map(cell).collect(), None, 1.0)),
        ("one stroke of 20,000 points", picture(vec![winding()], Some(2.0), 1.0)),
        ("the same, filled", picture(vec![winding()], None, 1.0)),
    ] {
        let marks = picture.marks();
        // A race is fair only if both paint the same picture.
        let pixels = paint(&marks, SIDE).into_iter().zip(picture.with_tiny_skia());
        let error: f64 = pixels.map(|(ours, theirs)| f64::from(ours.abs_diff(theirs))).sum();
        assert!(error < 2.0 * f64::from(4 * SIDE * SIDE), "the pictures of {what} differ");
        let (ours, theirs) = (seconds(9, || paint(&marks, SIDE)), seconds(3, || picture.with_tiny_skia()));
        show(
            &format!("{what}; against tiny-skia"),
            format!("{:.1} ms; {:.1}×", 1000.0 * ours, theirs / ours),
        );
    }
}

/// Spread evenly, in no order.
fn place(number: u16) -> Point {
    let [x, y] = [0.754_877_7, 0.569_840_3].map(|step| (f32::from(number) * step).fract() * SIDE as f32);
    Point::new(x, y)
}

fn streamline(number: u16) -> Vec<Point> {
    let next =
        |at: &Point| Some(*at + Point::polar(2.0, 2.0 * (at.x / 170.0).sin() + 2.0 * (at.y / 130.0).cos()));
    std::iter::successors(Some(place(number)), next).take(200).collect()
}

/// The outline of a ribbon along a line, which is pointed at both ends.
fn tapered(line: Vec<Point>) -> Vec<Point> {
    let side = |index: usize| {
        let step = line[(index + 1).min(199)] - line[index];
        Point::new(-step.y, step.x) * (2.0 * (index as f32 * TAU / 398.0).sin())
    };
    let there = (0..200).map(|index| line[index] + side(index));
    there.chain((0..200).rev().map(|index| line[index] - side(index))).collect()
}

fn cell(number: u16) -> Vec<Point> {
    (0..6_u16)
        .map(|corner| place(number) + Point::polar(9.0, f32::from(number) + f32::from(corner) * TAU / 6.0))
        .collect()
}

/// A closed curve with 100 wavy arms.
fn winding() -> Vec<Point> {
    let point = |step: u16| {
        let angle = f32::from(step) * TAU / 20_000.0;
        let radius = 320.0 + 170.0 * (100.0 * angle).sin();
        Point::new(500.0, 500.0) + Point::polar(radius, angle + 0.05 * (radius / 20.0).sin())
    };
    (0..=20_000).map(point).collect()
}

fn rgb(number: usize) -> u32 {
    [0x14213d, 0xfca311, 0x2a9d8f, 0xe76f51][number % 4]
}

impl Picture {
    fn marks(&self) -> Marks {
        let mut drawing = Drawing::new();
        for (number, line) in self.lines.iter().enumerate() {
            let (mut path, color) = (Path::new(), Color::hex(rgb(number)));
            path.polyline(line, false);
            match self.width {
                Some(width) => drawing.stroke(path, width, color, self.opacity),
                None => drawing.fill(path, color, self.opacity),
            }
        }
        drawing.into()
    }

    fn with_tiny_skia(&self) -> Vec<u8> {
        let mut pixmap = skia::Pixmap::new(SIDE, SIDE).expect("a size");
        pixmap.fill(skia::Color::WHITE);
        let (line_cap, line_join, same) =
            (skia::LineCap::Round, skia::LineJoin::Round, skia::Transform::identity());
        for (number, line) in self.lines.iter().enumerate() {
            let (mut path, mut paint) = (skia::PathBuilder::new(), skia::Paint::default());
            path.move_to(line[0].x, line[0].y);
            line[1..].iter().for_each(|point| path.line_to(point.x, point.y));
            let (path, [_, red, green, blue]) = (path.finish().expect("a path"), rgb(number).to_be_bytes());
            paint.set_color_rgba8(red, green, blue, (255.0 * self.opacity) as u8);
            match self.width.map(|width| skia::Stroke { width, line_cap, line_join, ..Default::default() }) {
                Some(stroke) => pixmap.stroke_path(&path, &paint, &stroke, same, None),
                None => pixmap.fill_path(&path, &paint, skia::FillRule::EvenOdd, same, None),
            }
        }
        pixmap.take()
    }
}
