//! How fast the picture follows a handle and a long stroke in the real window, beside a slider.

use std::time::{Duration, Instant};

use serde_json::Value as Json;

use crate::measure::{STREW, at_least};
use crate::window::driver::Desktop;
use crate::window::{drag, has_desktop, open};

/// The pointer makes a move in each 16 ms, and goes round once in this many.
const LAP: u32 = 120;

/// A piece, its tool, and the knob to drag.
const HANDLES: [(&str, &str, &str); 3] = [
    ("fit/whirlpool", "Own attractors", "point 0 move"),
    ("deposition/coral", "Planted", "point 0 move"),
    ("scatter/current --stencil text:Strew", "Arrange", "frame 0 move"),
];
/// A piece and its tool.
const STROKES: [(&str, &str); 4] = [
    ("scatter/current", "Brush"),
    ("scatter/current", "Shading"),
    ("splatter", "Shading"),
    ("fit/ribbons", "Comb"),
];

pub(crate) fn run() {
    if !has_desktop() {
        return;
    }
    let slider = drag(STREW, "deposition/coral", "count");
    let judge = |what: &str, laps: &[f64]| {
        let rate = mean(laps);
        at_least(&format!("{what}: {rate:.0} a second; against that"), 100.0 * rate / slider, "%", 70.0);
    };
    for (piece, tool, knob) in HANDLES {
        judge(&format!("{piece}, {tool}"), &circle(piece, tool, Some(knob), 2));
    }
    for (piece, tool) in STROKES {
        let laps = circle(piece, tool, None, 10);
        judge(&format!("{piece}, {tool}"), &laps);
        // After the first lap the stroke covers no new ground, so only its length changes.
        at_least(
            "  its last three laps of ten, against the second to fourth",
            mean(&laps[7..]) / mean(&laps[1..4]),
            "×",
            0.85,
        );
    }
}

fn mean(rates: &[f64]) -> f64 {
    rates.iter().sum::<f64>() / rates.len() as f64
}

/// Drags a knob round a small circle or, with none, a brush round a large one. Gives each lap's pictures a second.
fn circle(piece: &str, tool: &str, knob: Option<&str>, laps: u32) -> Vec<f64> {
    let desktop = Desktop::new(1400, 960);
    let window = open(&desktop, STREW, piece);
    window.keys("h");
    window.click(&format!("tool {tool}"));
    window.wait_for_rest();
    let radius = f64::from(window.place("canvas")[3]) * if knob.is_some() { 0.06 } else { 0.3 };
    window.point_at(knob.unwrap_or("canvas"), if knob.is_some() { 0.5 } else { 0.7 });
    let place = |step: u32| {
        let (sin, cos) = (std::f64::consts::TAU * f64::from(step) / f64::from(LAP)).sin_cos();
        [cos, sin].map(|share| (radius * share).round() as i32)
    };
    let one_move = |step| {
        let ([x, y], [next_x, next_y]) = (place(step), place(step + 1));
        format!("mousemove_relative -- {} {} sleep 0.016 ", next_x - x, next_y - y)
    };
    let moves: String = (0..LAP).map(one_move).collect();
    desktop.xdotool("mousedown 1");
    let lap = |_| {
        let mut hand = desktop.command("xdotool").args(moves.split_whitespace()).spawn().expect("xdotool");
        let (began, mut shown, mut pictures) = (Instant::now(), window.state()["shown"].take(), 0);
        while hand.try_wait().expect("xdotool").is_none() {
            let now: Json = window.state()["shown"].take();
            pictures += u32::from(now != shown);
            shown = now;
            std::thread::sleep(Duration::from_millis(6));
        }
        f64::from(pictures) / began.elapsed().as_secs_f64()
    };
    (0..laps).map(lap).collect()
}
