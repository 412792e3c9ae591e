//! From a slider to its picture, with no window.

use strew::unstable::live::{Live, playback};

use crate::measure::{at_least, presets, seconds, show};

/// Drags every slider of every preset.
pub(crate) fn sliders() {
    let mut all = Vec::new();
    for preset in presets() {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let mut live = Live::new(&preset, folder.path());
        for slider in live.sliders() {
            let (rate, lag) = live.drag(&slider, 30);
            all.push((rate, lag, preset.clone(), slider));
        }
    }
    all.sort_by(|a, b| b.1.total_cmp(&a.1));
    for (rate, lag, preset, slider) in &all[..5] {
        show(
            &format!("{preset} {slider}, no window"),
            format!("{rate:.0} a second, {:.0} ms behind", 1000.0 * lag),
        );
    }
    let median = all[all.len() / 2].1;
    show("the median slider's lag", format!("{:.0} ms, of {} sliders", 1000.0 * median, all.len()));
    let keep_up = all.iter().filter(|(rate, ..)| *rate >= 20.0).count();
    at_least("sliders that give 20 pictures a second", 100.0 * keep_up as f64 / all.len() as f64, "%", 100.0);
}

pub(crate) fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut live = Live::new("splatter", folder.path());
    let mut turn = 0;
    let mut change = |name: &str, values: [&str; 2]| {
        let once = || {
            turn += 1;
            live.set(name, values[turn % 2]);
        };
        1000.0 * seconds(10, once)
    };
    let (size, palette) =
        (change("size", ["0.0127", "0.0128"]), change("palette", ["red blue", "teal gold"]));
    show("an exact Splatter after a change of size; of palette", format!("{size:.0} ms; {palette:.0} ms"));

    for sketch in ["deposition", "fit", "scatter", "splatter"] {
        let [frame, sent, whole] = playback(&format!(
            r#"{{"sketch": "{sketch}", "canvas": [{}]}}"#,
            if sketch == "deposition" { "320, 180" } else { "1600, 900" }
        ));
        let figures = format!(
            "{:.1} ms, {:.2} of a whole picture; {:.0}% uploaded",
            1000.0 * frame,
            frame / whole,
            100.0 * sent
        );
        show(&format!("a frame of {sketch} at 3840 × 2160"), figures);
    }
}
