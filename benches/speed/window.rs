//! The real window under Xvfb: at rest, during a drag, and through a long talk.

#[allow(dead_code)]
#[path = "../../tests/window/driver/mod.rs"]
mod driver;

use std::process::Command;
use std::time::Duration;

use serde_json::Value as Json;

use crate::measure::{STREW, at_most, render, show};
use driver::Desktop;

/// Whether the programs that make a desktop are installed. If not, it says so.
fn has_desktop() -> bool {
    let has_all = ["Xvfb", "xdotool", "openbox"]
        .iter()
        .all(|program| Command::new(program).arg("--no-such-flag").output().is_ok());
    if !has_all {
        show("skipped", "Xvfb, xdotool and openbox are needed");
    }
    has_all
}

pub(crate) fn run() {
    if has_desktop() {
        idle();
        drag();
    }
}

fn idle() {
    let desktop = Desktop::new(1920, 1080);
    let window = desktop.open(&[], &[]);
    window.wait_for_rest();
    std::thread::sleep(Duration::from_secs(2));
    let before = window.processor_seconds();
    std::thread::sleep(Duration::from_secs(10));
    at_most("an idle window, as a share of one core", 10.0 * (window.processor_seconds() - before), "%", 2.0);
}

/// All the processor time so far, and the part that a virtual machine's host spent elsewhere, which stalls frames.
fn machine_ticks() -> [f64; 2] {
    let stat = std::fs::read_to_string("/proc/stat").expect("/proc/stat");
    let ticks: Vec<f64> =
        stat.split_whitespace().skip(1).take(8).filter_map(|word| word.parse().ok()).collect();
    [ticks.iter().sum(), ticks[7]]
}

fn drag() {
    let list: Vec<Json> = serde_json::from_slice(
        &Command::new(STREW).args(["list", "--json"]).output().expect("a list").stdout,
    )
    .expect("JSON");
    let presets = list.iter().flat_map(|sketch| {
        let text = |json: &Json| json.as_str().expect("a name").to_owned();
        sketch["presets"]
            .as_array()
            .expect("presets")
            .iter()
            .map(move |name| format!("{}/{}", text(&sketch["name"]), text(name)))
    });
    let timed = presets.map(|preset| (render(&format!("{preset} --width 700"), "png").0, preset));
    let (seconds, heaviest) = timed.max_by(|a, b| a.0.total_cmp(&b.0)).expect("some preset");
    show("the heaviest preset, rendered at 700 px", format!("{heaviest}, {:.0} ms", 1000.0 * seconds));

    // For each sketch, a slider that makes it compute again.
    let slider =
        [("splatter", "depth"), ("deposition", "max_distance"), ("scatter", "margin"), ("fit", "scale")];
    let slider = slider.iter().find(|(sketch, _)| heaviest.starts_with(sketch)).expect("a known sketch").1;
    let desktop = Desktop::new(1920, 1080);
    let window = desktop.open(&[&heaviest], &[]);
    window.keys("End");
    window.wait_for_rest();
    window.point_at(slider, 0.3);
    desktop.xdotool("mousedown 1");
    let ticks_before = machine_ticks();
    let (first_frame, mut pictures) = (window.frames(), vec![]);
    for nudge in 0..1200 {
        desktop.xdotool(if nudge / 30 % 2 == 0 {
            "mousemove_relative 1 0 sleep 0.016"
        } else {
            "mousemove_relative -- -1 0 sleep 0.016"
        });
        pictures.push(window.state()["shown"]["params"][slider].clone());
    }
    let state = window.state();
    let ([all, stolen], [all_before, stolen_before]) = (machine_ticks(), ticks_before);
    show(
        "processor time that the host took away meanwhile",
        format!("{:.1}%", 100.0 * (stolen - stolen_before) / (all - all_before)),
    );
    pictures.dedup();
    let frames = (window.frames() - first_frame) as usize;
    let mut updates: Vec<f64> = state["updates"]
        .as_array()
        .expect("updates")
        .iter()
        .rev()
        .take(frames)
        .filter_map(Json::as_f64)
        .collect();
    updates.sort_by(f64::total_cmp);
    show("frames, and new pictures, in 1,200 moves of its slider", format!("{frames}, {}", pictures.len()));
    show("update during the drag, median", format!("{:.2} ms", updates[updates.len() / 2]));
    at_most("update during the drag, 99th percentile", updates[updates.len() * 99 / 100], " ms", 4.17);
}

pub(crate) fn talk() {
    if !has_desktop() {
        return;
    }
    let desktop = Desktop::new(1024, 768);
    let window = desktop.open(&["present"], &[]);
    let slides = window.state()["slides"].as_u64().expect("a count");
    let mut megabytes = Vec::new();
    for change in 1..=1000 {
        let slide = change % slides;
        desktop.xdotool(if slide == 0 { "key Home" } else { "key Right" });
        let seed = window.wait("the slide", |state| state["slide"] == slide)["recipe"]["seed"].clone();
        desktop.xdotool("key r");
        window.wait("a new seed", |state| {
            state["shown"]["seed"] != seed && state["shown"]["seed"] == state["recipe"]["seed"]
        });
        megabytes.push(window.resident_megabytes());
    }
    let mean = |part: &[f64]| part.iter().sum::<f64>() / part.len() as f64;
    let (early, late) = (mean(&megabytes[100..300]), mean(&megabytes[800..]));
    show("memory over slide changes and reseeds 101–300; 801–1,000", format!("{early:.0} MB; {late:.0} MB"));
    at_most("late against early", late / early, "×", 1.1);
}
