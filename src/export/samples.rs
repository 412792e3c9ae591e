//! Scenes and files for the exporters' tests.

use std::path::Path;

use serde_json::json;

use super::page::Page;
use super::{Options, write};
use crate::files::IfTaken;
use crate::marks::{self, Canvas, Color, Label, Mark, Marks, Point, Scene};
use crate::paint::View;
use crate::recipe::Recipe;
use crate::testing;
use crate::toolkit::random::Random;
use crate::work::Progress;

pub(super) const CANVAS: Canvas = Canvas::new(100.0, 80.0);
pub(super) const GROUND: Color = Color::hex(0x14213d);
pub(super) const INKS: [Color; 3] = [Color::hex(0xfca311), Color::hex(0xe5e5e5), Color::hex(0x2a9d8f)];

pub(super) fn page(width: u32) -> Page {
    Page::of_pixels(View::of_width(CANVAS, width))
}

/// Marks of every kind, some see-through, some in the ground's colour and some over the canvas's edge.
pub(super) fn jumble(seed: u32, count: usize) -> Scene {
    let mut random = Random::new(seed, "jumble");
    Scene::new(GROUND).moving((0..count).map(|index| {
        let (at, radius) = (random.point(CANVAS), random.between(1.0, 12.0));
        let color = if random.chance(0.1) { GROUND } else { random.pick(&INKS) };
        let mark = match index % 4 {
            0 => Mark::disc(at, radius, color),
            1 => Mark::ring(at, radius, random.between(0.3, 5.0), color),
            2 => Mark::square(at, radius, random.angle(), color),
            _ => Mark::line(at, at + Point::polar(3.0 * radius, random.angle()), radius / 2.0, color),
        };
        mark.with_opacity(if random.chance(0.2) { 0.5 } else { 1.0 })
    }))
}

pub(super) fn label(text: &str) -> Label {
    Label { at: CANVAS.center(), text: text.into(), size: 16.0, color: Color::WHITE }
}

/// A recipe that grows in no time.
pub(super) fn small_recipe() -> Recipe {
    testing::recipe(json!({ "sketch": "deposition", "canvas": [60, 45], "params": { "count": 40 } }))
}

/// The bytes of an export to a file with this name.
pub(super) fn exported(recipe: &Recipe, options: &Options, name: impl AsRef<Path>) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let exported = write(recipe, options, &folder.path().join(name), IfTaken::Refuse, &Progress::default());
    std::fs::read(exported.unwrap().path).unwrap()
}

/// Stroked and filled paths, of which this share is see-through.
pub(super) fn scribbles(seed: u32, count: usize, see_through: f32) -> Marks {
    let [gold, white, green] = INKS;
    marks::samples::scribbles(
        seed,
        count,
        CANVAS,
        &[gold, white, green, gold, white, green, GROUND],
        see_through,
    )
}

/// Fills that enclose nothing: a line, points on a line, a bend and a curve there and back, and a shape twice over.
pub(super) fn empty_fills() -> Marks {
    let line = |points: &[(f32, f32)]| marks::samples::polyline(points, true);
    let [a, b, c, d] =
        [(10.0, 60.0), (30.0, 10.0), (60.0, 70.0), (90.0, 30.0)].map(|(x, y)| Point::new(x, y));
    let (mut curve, mut twice, mut drawing) = (marks::Path::new(), marks::Path::new(), marks::Drawing::new());
    curve.move_to(a);
    curve.curve_to(b, c, d);
    curve.curve_to(c, b, a);
    twice.spline(&[a, b, c, d], true);
    twice.spline(&[d, c, b, a], true);
    for path in [
        line(&[(10.0, 10.0), (90.0, 10.0)]),
        line(&[(10.1, 20.3), (40.1, 30.3), (70.1, 40.3), (25.1, 25.3)]),
        line(&[(10.0, 70.0), (50.0, 50.0), (90.0, 70.0), (50.0, 50.0)]),
        curve,
        twice,
    ] {
        drawing.fill(path, INKS[0], 1.0);
    }
    drawing.into()
}
