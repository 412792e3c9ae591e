//! Fit against brute force: its geometry, its grid, whole packings, and what the controls promise.

mod controls;
mod geometry;
mod streams;

use serde_json::{Value as Json, json};

use crate::marks::{Mark, Shape};
use crate::recipe::Recipe;
use crate::testing;

fn recipe(seed: u32, params: Json) -> Recipe {
    testing::recipe(json!({ "sketch": "fit", "seed": seed, "params": params }))
}

fn with(recipe: &Recipe, name: &str, value: impl Into<Json>) -> Recipe {
    let mut changed = recipe.clone();
    changed.set_all([(name, &value.into())].into_iter(), None).unwrap();
    changed
}

/// Each trait's name, with its choices other than `auto`.
fn traits() -> Vec<(String, Vec<String>)> {
    let choices = |param: &crate::params::Param| match &param.kind {
        crate::params::Kind::Choice { names, .. } => Some((param.name.clone(), names[1..].to_vec())),
        _ => None,
    };
    recipe(1, json!({})).sketch.params.iter().filter_map(choices).collect()
}

type Place = [f64; 2];

/// A mark as the places within a radius of an outline: a square's four corners, or a disc's centre.
fn outline(mark: &Mark) -> (Vec<Place>, f64) {
    let [x, y, radius] = [mark.at.x, mark.at.y, mark.radius].map(f64::from);
    let Shape::Square { angle } = mark.shape else { return (vec![[x, y]], radius) };
    let corner = |quarter: u32| {
        let (sin, cos) =
            libm::sincos(f64::from(angle) + (f64::from(quarter) + 0.5) * std::f64::consts::FRAC_PI_2);
        [x + radius * 2_f64.sqrt() * cos, y + radius * 2_f64.sqrt() * sin]
    };
    ((0..4).map(corner).collect(), 0.0)
}

/// The distance between two marks, below zero if they overlap. It shares no code or method with the sketch.
pub(crate) fn clearance(a: &Mark, b: &Mark) -> f64 {
    let ((a, a_radius), (b, b_radius)) = (outline(a), outline(b));
    let sides = |corners: &[Place]| -> Vec<(Place, Place)> {
        corners.iter().copied().zip(corners.iter().copied().cycle().skip(1)).collect()
    };
    let turn =
        |(p, q): (Place, Place), r: Place| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    let parts = |side, (p, q): (Place, Place)| turn(side, p) * turn(side, q) < 0.0;
    let to_side = |(p, q): (Place, Place), r: Place| {
        let (x, y) = (q[0] - p[0], q[1] - p[1]);
        let share = (((r[0] - p[0]) * x + (r[1] - p[1]) * y) / (x * x + y * y).max(1e-300)).clamp(0.0, 1.0);
        libm::hypot(p[0] + share * x - r[0], p[1] + share * y - r[1])
    };
    let mut least = f64::MAX;
    for (mine, theirs) in [(sides(&a), sides(&b)), (sides(&b), sides(&a))] {
        for &other in &theirs {
            let is_inside = mine.iter().all(|&side| turn(side, other.0) > 0.0);
            if is_inside || mine.iter().any(|&side| parts(side, other) && parts(other, side)) {
                return -1.0;
            }
            least = mine.iter().fold(least, |least, &side| least.min(to_side(side, other.0)));
        }
    }
    least - a_radius - b_radius
}

/// Two marks that overlap, from all pairs whose boxes meet.
fn overlapping(marks: &[Mark]) -> Option<(Mark, Mark)> {
    let mut boxes: Vec<_> = marks.iter().map(|mark| (mark.bounds(), *mark)).collect();
    boxes.sort_by(|((a, _), _), ((b, _), _)| a.x.total_cmp(&b.x));
    boxes.iter().enumerate().find_map(|(index, ((low, high), mark))| {
        let beside = boxes[index + 1..].iter().take_while(|((other, _), _)| other.x <= high.x);
        let mut near = beside.filter(|((top, bottom), _)| top.y <= high.y && bottom.y >= low.y);
        near.find(|(_, other)| clearance(mark, other) < 0.0).map(|(_, other)| (*mark, *other))
    })
}
