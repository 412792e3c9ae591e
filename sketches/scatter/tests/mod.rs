//! Scatter against brute force.

mod placing;
mod settling;
mod showing;

use serde_json::{Value as Json, json};

use super::Scatter;
use super::density::stretch;
use crate::marks::Point;
use crate::recipe::Recipe;
use crate::testing;

fn recipe(seed: u32, canvas: [f64; 2], params: Json) -> Recipe {
    testing::recipe(json!({"sketch": "scatter", "seed": seed, "canvas": canvas, "params": params}))
}

fn run(seed: u32, canvas: [f64; 2], params: Json) -> Scatter {
    testing::grown(&recipe(seed, canvas, params))
}

fn finished(run: &Scatter) -> &[Point] {
    run.frames.last().map_or(&run.sample.points, |frame| &frame.points)
}

/// The local distance as the description gives it, with no allowance for rounding.
fn local_distance(run: &Scatter, at: Point) -> f64 {
    let spacing = &run.sample.plan.spacing;
    f64::from(spacing.distance * spacing.map.as_ref().map_or(1.0, |map| stretch(map.at(at))))
}

/// The coordinates that a reader of the CSV gets.
fn printed(at: Point) -> [f64; 2] {
    [at.x, at.y].map(|number| number.to_string().parse().unwrap())
}

fn between(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// How far each point is from its nearest neighbour, in the mean of their local distances, by trying every pair.
fn nearest(run: &Scatter, points: &[Point]) -> Vec<f64> {
    let sites: Vec<_> =
        points.iter().map(|&at| (printed(run.layout.corner + at), local_distance(run, at))).collect();
    let mut nearest = vec![f64::INFINITY; sites.len()];
    for (one, (a, a_distance)) in sites.iter().enumerate() {
        for (other, (b, b_distance)) in sites[..one].iter().enumerate() {
            let apart = 2.0 * between(*a, *b) / (a_distance + b_distance);
            nearest[one] = nearest[one].min(apart);
            nearest[other] = nearest[other].min(apart);
        }
    }
    nearest
}

#[track_caller]
fn assert_spaced(run: &Scatter, points: &[Point]) {
    let plan = &run.sample.plan;
    assert!(points.iter().all(|&at| run.layout.area.contains(at)), "a point is outside: {plan:?}");
    assert!(nearest(run, points).iter().all(|&apart| apart >= 1.0), "a pair is too close: {plan:?}");
}

/// How many points are in each of four strips, from top to bottom.
fn strips(run: &Scatter, points: &[Point]) -> [f64; 4] {
    let mut counts = [0.0; 4];
    points.iter().for_each(|at| counts[((4.0 * at.y / run.layout.area.height) as usize).min(3)] += 1.0);
    counts
}
