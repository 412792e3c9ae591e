//! The real window under Xvfb: idle, during a drag, and through a long talk.

#[allow(dead_code)]
#[path = "../../tests/window/driver/mod.rs"]
pub(crate) mod driver;

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value as Json;

use crate::measure::{STREW, at_least, at_most, list, show};
use driver::{Desktop, Window};

/// Whether the programs that make a desktop are installed. If not, it says so.
pub(crate) fn has_desktop() -> bool {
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
        drag_all(&[
            "splatter depth",
            "splatter drift",
            "splatter size",
            "splatter/smoke depth",
            "scatter/agate min_distance",
        ]);
    }
}

/// Drags sliders, each given as its preset and its name, and last the one that they are measured against.
pub(crate) fn drag_all(sliders: &[&str]) {
    let sliders = sliders.iter().filter_map(|slider| slider.split_once(' '));
    let least = sliders.map(|(preset, slider)| drag(STREW, preset, slider)).fold(f64::INFINITY, f64::min);
    let coral = drag(STREW, "deposition/coral", "count");
    at_least("the slowest of these, against deposition/coral", 100.0 * least / coral, "%", 70.0);
}

/// Opens a program's window on a piece that is all but finished, which keeps it from playing.
pub(crate) fn open<'a>(desktop: &'a Desktop, program: &str, arguments: &str) -> Window<'a> {
    let mut command = desktop.command(program);
    command.args(arguments.split(' ')).args(["--at", "0.999", "--saved-dir", "saved"]);
    let window = desktop.open_with(command);
    window.wait_for_rest();
    window
}

/// The seconds from a key until the window's state `is_so`, and its pictures are all exact.
fn time_key(desktop: &Desktop, window: &Window, key: &str, is_so: impl Fn(&Json) -> bool) -> f64 {
    let (presses, mut hand) = (window.state()["presses"].clone(), desktop.command("xdotool"));
    let mut hand = hand.args(["key", "--delay", "0", key]).spawn().expect("xdotool");
    let until = |is_so: &dyn Fn(&Json) -> bool| {
        let began = Instant::now();
        while !is_so(&window.state()) {
            assert!(began.elapsed().as_secs() < 60, "the window did not answer {key}");
            std::thread::sleep(Duration::from_millis(3));
        }
        began.elapsed().as_secs_f64()
    };
    until(&|state| state["presses"] != presses);
    let seconds = until(&|state| is_so(state) && state["at_rest"] == true && state["preparing"] == false);
    hand.wait().expect("xdotool");
    seconds
}

/// The mean seconds for the default Splatter to change its palette, by undo and redo.
pub(crate) fn palette_change(program: &str) -> f64 {
    let desktop = Desktop::new(1400, 960);
    let window = open(&desktop, program, "splatter");
    window.click("palette reseed");
    let change = |key: &str| {
        let before = window.wait_for_rest()["shown"].clone();
        std::thread::sleep(Duration::from_millis(200));
        time_key(&desktop, &window, key, |state| state["shown"] != before)
    };
    ["ctrl+z", "ctrl+y"].repeat(6).into_iter().map(change).sum::<f64>() / 12.0
}

/// The seconds for a full grid of other seeds of the default Splatter.
pub(crate) fn variations(program: &str) -> f64 {
    let desktop = Desktop::new(1400, 960);
    let window = open(&desktop, program, "splatter");
    time_key(&desktop, &window, "v", |state| state["places"]["variation 11"].is_array())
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

/// Opens the panel's group that has this parameter, unless it is in sight.
fn reveal(window: &Window, preset: &str, slider: &str) {
    if window.state()["places"][slider].is_null() {
        let sketch = sketch_of(preset);
        let param =
            sketch["params"].as_array().expect("parameters").iter().find(|param| param["name"] == slider);
        window.click(param.and_then(|param| param["group"].as_str()).expect("a group"));
    }
}

/// Drags a slider to and fro, a pixel in each 16 ms. Gives the pictures a second.
pub(crate) fn drag(program: &str, preset: &str, slider: &str) -> f64 {
    drag_through(program, preset, slider).0
}

/// As [`drag`], and also gives the values that the slider went through.
pub(crate) fn drag_through(program: &str, preset: &str, slider: &str) -> (f64, Vec<f64>) {
    let desktop = Desktop::new(1400, 960);
    let window = open(&desktop, program, preset);
    reveal(&window, preset, slider);
    window.wait_for_rest();
    let (share, values) = place_of(&window, preset, slider);
    window.point_at(slider, share.clamp(0.1, 0.9));
    // A slider with few values would seldom move, so it goes to and fro among three of them.
    let notch = (f64::from(window.place(slider)[2]) / values).ceil() as i32;
    let (pixels, moves) = if notch > 4 { (notch, 2) } else { (1, 12) };
    let one_way = |by: i32| format!(" mousemove_relative -- {by} 0 sleep 0.016").repeat(moves);
    let moves = format!("mousedown 1{}", [one_way(pixels), one_way(-pixels)].concat().repeat(144 / moves));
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
    (rate, asked.iter().filter_map(|(value, _)| value.as_f64()).collect())
}

/// How far along its slider a parameter is, and how many steps the slider has.
fn place_of(window: &Window, preset: &str, slider: &str) -> (f32, f64) {
    let sketch = sketch_of(preset);
    let param = sketch["params"]
        .as_array()
        .and_then(|params| params.iter().find(|param| param["name"] == slider))
        .expect("a slider");
    let numbers = [&window.state()["recipe"]["params"][slider], &param["min"], &param["max"]]
        .map(|number| number.as_f64().expect("a number"));
    let [now, low, high] = if param["scale"] == "log" { numbers.map(f64::ln) } else { numbers };
    let steps = if param["type"] == "integer" { numbers[2] - numbers[1] } else { f64::INFINITY };
    (((now - low) / (high - low)) as f32, steps)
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
