//! The real window under Xvfb: idle, during a drag, and through a long talk.

#[allow(dead_code)]
#[path = "../../tests/window/driver/mod.rs"]
mod driver;

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value as Json;

use crate::measure::{at_least, at_most, list, show};
use driver::{Desktop, Window};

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
        let best = drag("deposition/coral", "count");
        let usual = [
            ("splatter", "depth"),
            ("splatter", "drift"),
            ("splatter", "size"),
            ("splatter/smoke", "depth"),
            ("scatter/agate", "min_distance"),
        ];
        let least = usual.into_iter().map(|(preset, slider)| drag(preset, slider)).fold(best, f64::min);
        at_least("the slowest of these, against deposition/coral", 100.0 * least / best, "%", 70.0);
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

fn sketch_of(preset: &str) -> Json {
    list().into_iter().find(|sketch| preset.split('/').next() == sketch["name"].as_str()).expect("a sketch")
}

/// Opens the panel's group that has this parameter, and no other.
fn reveal(window: &Window, preset: &str, slider: &str) {
    let sketch = sketch_of(preset);
    let params = sketch["params"].as_array().expect("parameters");
    window.click("Seed");
    for group in params.chunk_by(|a, b| a["group"] == b["group"]) {
        let (places, name) = (window.state()["places"].clone(), group[0]["group"].as_str().expect("a name"));
        let is_open = group
            .iter()
            .any(|param| places[format!("{} lock", param["name"].as_str().expect("a name"))].is_array());
        if places[name].is_array() && is_open != group.iter().any(|param| param["name"] == slider) {
            window.click(name);
        }
    }
}

/// Drags a slider to and fro, a pixel in each 16 ms. Gives the pictures a second.
fn drag(preset: &str, slider: &str) -> f64 {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&[preset, "--at", "0.999"], &[]);
    reveal(&window, preset, slider);
    window.wait_for_rest();
    window.point_at(slider, share_of(&window, preset, slider).clamp(0.1, 0.9));
    let one_way = |by: i32| format!(" mousemove_relative -- {by} 0 sleep 0.016").repeat(12);
    let moves = format!("mousedown 1{}", [one_way(1), one_way(-1)].concat().repeat(12));
    let mut hand = desktop.command("xdotool").args(moves.split(' ')).spawn().expect("xdotool");
    let (began, mut asked, mut shown, mut lags) =
        (Instant::now(), Vec::<(Json, Instant)>::new(), Json::Null, Vec::new());
    while hand.try_wait().expect("xdotool").is_none() {
        let state = window.state();
        let (now, on_screen) = (&state["recipe"]["params"][slider], &state["shown"]["params"][slider]);
        if asked.last().is_none_or(|(last, _)| last != now) {
            asked.push((now.clone(), Instant::now()));
        }
        if std::mem::replace(&mut shown, on_screen.clone()) != shown {
            lags.extend(
                asked
                    .iter()
                    .rfind(|(value, _)| *value == shown)
                    .map(|(_, when)| when.elapsed().as_secs_f64()),
            );
        }
        std::thread::sleep(Duration::from_millis(6));
    }
    let (rate, lag) =
        (lags.len() as f64 / began.elapsed().as_secs_f64(), lags.iter().sum::<f64>() / lags.len() as f64);
    show(
        &format!("{preset} {slider}, in the window"),
        format!("{rate:.0} a second, {:.0} ms behind", 1000.0 * lag),
    );
    rate
}

/// How far along its slider a parameter is.
fn share_of(window: &Window, preset: &str, slider: &str) -> f32 {
    let sketch = sketch_of(preset);
    let param = sketch["params"]
        .as_array()
        .and_then(|params| params.iter().find(|param| param["name"] == slider))
        .expect("a slider");
    let numbers = [&window.state()["recipe"]["params"][slider], &param["min"], &param["max"]]
        .map(|number| number.as_f64().expect("a number"));
    let [now, low, high] = if param["scale"] == "log" { numbers.map(f64::ln) } else { numbers };
    ((now - low) / (high - low)) as f32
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
