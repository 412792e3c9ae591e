//! What a stencil costs, beside the plain piece of as many marks.

use serde_json::{Value as Json, json};
use strew::unstable::stencil::{painted, stroke};

use crate::measure::{at_most, seconds};

/// A sketch's parameters for about `times` the marks of its defaults.
fn plain(sketch: &str, times: f64) -> Json {
    let side = times.sqrt();
    match sketch {
        "splatter" => json!({"grid": (100.0 * side).round(), "size": 0.0127 / side}),
        "deposition" => {
            json!({"count": (600.0 * times).round(), "min_distance": 3.0 / side, "max_distance": 6.0 / side, "size": 2.0 / side})
        }
        "scatter" => json!({"min_distance": 10.0 / side}),
        _ => json!({"scale": (1.0 / side).clamp(0.2, 4.0)}),
    }
}

pub(crate) fn run() {
    for sketch in ["splatter", "deposition", "scatter", "fit"] {
        for words in ["Hi", "Strew", "generative art"] {
            // Each run turns the words by a hair, so that it sets and lays them afresh.
            let (mut turn, mut marks) = (0.0, 0);
            let stencilled = seconds(9, || {
                turn += 0.001;
                marks =
                    painted(&json!({"sketch": sketch, "stencil": {"text": words, "turn": turn}}).to_string());
            });
            let recipe = |times| json!({"sketch": sketch, "params": plain(sketch, times)}).to_string();
            let times = (0..4).fold(1.0, |times, _| times * marks as f64 / painted(&recipe(times)) as f64);
            let (count, plain) = (painted(&recipe(times)), seconds(9, || painted(&recipe(times))));
            let what = format!(
                "{sketch} \"{words}\": {marks} marks, {:.0} ms; plain {count}, {:.0} ms",
                1e3 * stencilled,
                1e3 * plain
            );
            at_most(&what, stencilled / plain, "×", 2.0);
            let laid = json!({"sketch": sketch, "stencil": {"text": words}}).to_string();
            at_most(
                "  once the stencil is laid, as for a new seed or setting",
                seconds(9, || painted(&laid)) / plain,
                "×",
                2.0,
            );
        }
    }
    let steps = stroke(3000);
    let least = |steps: &[f64]| steps.iter().copied().fold(f64::MAX, f64::min);
    let (early, late) = (least(&steps[200..400]), least(&steps[2800..]));
    at_most(
        &format!("a stroke's 3,000th point takes {:.1} ms; against its 300th", 1e3 * late),
        late / early,
        "×",
        1.2,
    );
}
