//! Fit: the grid against all pairs, a default piece against Splatter, and growth with the number of shapes.

use strew::unstable::fit::{Collisions, computed_and_painted, packed};

use crate::measure::{at_least, at_most, seconds, show};

pub(crate) fn run() {
    against_all_pairs();
    against_splatter();
    ten_times_the_shapes();
}

/// Tiny shapes that fill the canvas, about `times` as many as at the default scale.
fn tiny(times: f64) -> String {
    let params = serde_json::json!({
        "sizes": "tiny", "shape": "mixed_streams", "spacing": "close", "widths": "varied", "starts": "anywhere",
        "length": "unlimited", "first_pass": "none", "edge": "bleed", "angle_steps": "smooth",
        "scale": times.powf(-0.5), "streams": 10_000.0 * times,
    });
    serde_json::json!({ "sketch": "fit", "params": params }).to_string()
}

/// The number of shapes, and the least seconds that packing them took.
fn packing(recipe: &str, collisions: Collisions, runs: u32) -> (usize, f64) {
    let mut shapes = 0;
    let seconds = seconds(runs, || shapes = packed(recipe, collisions));
    (shapes, seconds)
}

fn against_all_pairs() {
    let (shapes, grid) = packing(&tiny(1.0), Collisions::Grid, 5);
    let (same_shapes, all_pairs) = packing(&tiny(1.0), Collisions::AllPairs, 1);
    assert_eq!(shapes, same_shapes);
    show(&format!("{shapes} tiny shapes, packed with the grid"), format!("{:.1} ms", grid * 1e3));
    at_least("the grid against all pairs", all_pairs / grid, "×", 30.0);
}

fn against_splatter() {
    let cost = |recipe: &str| seconds(5, || computed_and_painted(recipe, 1000));
    let mut fits: Vec<f64> =
        (1..=49).map(|seed| cost(&format!(r#"{{"sketch": "fit", "seed": {seed}}}"#))).collect();
    fits.sort_by(f64::total_cmp);
    let (median, splatter) = (fits[fits.len() / 2], cost(r#"{"sketch": "splatter"}"#));
    show("default Fit at 1000 px, median of seeds 1 to 49", format!("{:.1} ms", median * 1e3));
    show("default Fit at 1000 px, slowest of them", format!("{:.1} ms", fits[fits.len() - 1] * 1e3));
    show("default Splatter at 1000 px", format!("{:.1} ms", splatter * 1e3));
    at_most("the median Fit as a share of Splatter", median / splatter, "", 0.2);
}

fn ten_times_the_shapes() {
    let [(few, short), (many, long)] = [1.0, 10.0].map(|times| packing(&tiny(times), Collisions::Grid, 5));
    show(&format!("{many} tiny shapes, packed with the grid"), format!("{:.1} ms", long * 1e3));
    let per_shape = (long / many as f64) / (short / few as f64);
    at_most("the cost of ten times the shapes", 10.0 * per_shape, "×", 13.0);
}
