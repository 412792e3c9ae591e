//! From a slider to its picture, with no window.

use strew::unstable::live::{Drag, Live, playback};

use crate::measure::{at_least, presets, seconds, show};

/// Drags every slider of every preset, or with `STREW_ONLY=TEXT` lists each whose preset and name contain the text.
pub(crate) fn sliders() {
    let only = std::env::var("STREW_ONLY").ok();
    let mut all: Vec<(String, Drag)> = Vec::new();
    for preset in presets() {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let mut live = Live::new(&preset, folder.path());
        for slider in live.sliders() {
            let name = format!("{preset} {slider}");
            if only.as_ref().is_none_or(|only| only.split(',').any(|text| name.contains(text))) {
                all.push((name, live.drag(&slider, 24)));
            }
        }
    }
    let list = |drags: &[(String, Drag)]| {
        for (name, Drag { rate, lag, decibels }) in drags {
            show(name, format!("{rate:.0} a second, {:.0} ms behind, {decibels:.0} dB", 1000.0 * lag));
        }
    };
    if only.is_some() {
        return list(&all);
    }
    let percent = |all: &[(String, Drag)], holds: &dyn Fn(&Drag) -> bool| {
        100.0 * all.iter().filter(|(_, drag)| holds(drag)).count() as f64 / all.len() as f64
    };
    let coral = all.iter().find(|(name, _)| name == "deposition/coral count").expect("coral").1.rate;
    show("deposition/coral count", format!("{coral:.0} a second; {} sliders in all", all.len()));
    all.sort_by(|a, b| a.1.rate.total_cmp(&b.1.rate).then(b.1.lag.total_cmp(&a.1.lag)));
    println!("  the slowest five");
    list(&all[..5]);
    #[cfg(all(feature = "window", target_os = "linux"))]
    if crate::window::has_desktop() {
        crate::window::drag_all(&Vec::from_iter(all[..5].iter().map(|(name, _)| name.as_str())));
    }
    at_least("sliders with 70% of coral's rate", percent(&all, &|drag| drag.rate >= 0.7 * coral), "%", 100.0);
    show("sliders with 20 pictures a second", format!("{:.0}%", percent(&all, &|drag| drag.rate >= 20.0)));
    all.sort_by(|a, b| a.1.decibels.total_cmp(&b.1.decibels));
    println!("  the five least like their exact pictures");
    list(&all[..5]);
    at_least("sliders whose pictures reach 30 dB", percent(&all, &|drag| drag.decibels >= 30.0), "%", 100.0);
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
