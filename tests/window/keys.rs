//! Held keys, the number pad, other layouts and input methods.

use std::process::Stdio;

use serde_json::Value as Json;

use crate::driver::{Desktop, Process, Window, eventually};
use crate::has_notice;

const UTF_8: (&str, &str) = ("LC_ALL", "C.UTF-8");

/// Holds a key until it has repeated, and gives how many presses the window saw, and its state after them.
fn hold(desktop: &Desktop, window: &Window, key: &str) -> (u64, Json) {
    let presses = |state: &Json| state["presses"].as_u64().unwrap();
    let before = presses(&window.state());
    desktop.xdotool(&format!("keydown {key}"));
    window.wait("repeats", |state| presses(state) >= before + 8);
    // The key goes up before its modifiers, and the pointer's move is seen after its last repeat.
    key.rsplit('+').for_each(|key| drop(desktop.xdotool(&format!("keyup {key}"))));
    let x = 100 + before % 600;
    desktop.xdotool(&format!("mousemove --window {} {x} 1", window.id));
    let state = window.wait("the release", |state| state["pointer"][0] == x);
    (presses(&state) - before, state)
}

fn set_layout(desktop: &Desktop, layout: &str) {
    assert!(desktop.command("setxkbmap").arg(layout).status().expect("setxkbmap").success());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_held_key_repeats_only_small_steps() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["fit", "--seed", "7", "--at", "0.9"], &[]);
    window.wait("rest", |state| state["at_rest"] == true);
    hold(&desktop, &window, "s");
    hold(&desktop, &window, "ctrl+s");
    window.wait("two saves", |state| has_notice(state, "fit-7-2.png"));

    let (presses, state) = hold(&desktop, &window, "Right");
    assert_eq!(state["recipe"]["seed"], 7 + presses);
    assert_eq!(state["steps"], 4, "the press is a step, and all its repeats another");
    let (_, reseeded) = hold(&desktop, &window, "r");
    assert_eq!(reseeded["steps"], state["steps"].as_u64().unwrap() + 1);
    let (_, undone) = hold(&desktop, &window, "ctrl+z");
    assert_eq!(undone["recipe"]["sketch"], "splatter");
    assert_eq!(desktop.path("saved").read_dir().unwrap().count(), 2);

    // In a field every key repeats.
    window.fill("seed field", "12345");
    hold(&desktop, &window, "BackSpace");
    window.type_text("66");
    window.keys("KP_Enter");
    window.wait("the number pad's Enter", |state| state["recipe"]["seed"] == 66 && state["typing"] == false);

    window.keys("F5");
    window.wait("full screen", |state| state["screen"][3] == 960);
    assert_eq!(hold(&desktop, &window, "Right").1["slide"], 1);
}

/// Keys are given here by their X codes: 27 is R on a US keyboard, 38 is A, 52 is Z, 54 is C and 55 is V.
#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn shortcuts_go_by_place_on_a_russian_layout_and_by_letter_on_a_german_one() {
    let desktop = Desktop::new(1400, 960);
    set_layout(&desktop, "ru");
    let window = desktop.open(&["fit", "--seed", "7"], &[UTF_8]);
    window.keys("27");
    window.wait("a new seed", |state| state["recipe"]["seed"] != 7);
    window.keys("ctrl+52");
    window.wait("the undo", |state| state["recipe"]["seed"] == 7);
    window.click("scale field");
    window.keys("27 ctrl+38 ctrl+54 End ctrl+55 Return");
    window.wait("a letter and its copy", |state| has_notice(state, "\"кк\""));

    // Y and Z have changed places.
    set_layout(&desktop, "de");
    window.keys("ctrl+52");
    window.wait("the redo", |state| state["recipe"]["seed"] != 7);
    // An acute accent, then E.
    window.click("scale field");
    desktop.xdotool("key 21 26 Return");
    window.wait("one accented letter", |state| has_notice(state, "\"é\""));
}

#[test]
#[ignore = "needs Xvfb and uim; scripts/test runs it"]
fn an_input_method_composes_in_a_field_and_its_text_arrives_once() {
    let desktop = Desktop::new(1400, 960);
    // uim serves no program in the C locale, and no other need be installed.
    std::os::unix::fs::symlink("/usr/lib/locale/C.utf8", desktop.path("ko_KR.UTF-8")).unwrap();
    let environment = [("LOCPATH", "."), ("LC_ALL", "ko_KR.UTF-8"), ("XMODIFIERS", "@im=uim")];
    let mut method = desktop.command("uim-xim");
    method.arg("--engine=byeoru").envs(environment).stdout(Stdio::null()).stderr(Stdio::null());
    let _method = Process(method.spawn().expect("uim-xim"));
    let servers = || desktop.command("xprop").args(["-root", "XIM_SERVERS"]).output().unwrap().stdout;
    eventually(|| "uim".into(), || String::from_utf8_lossy(&servers()).contains("uim").then_some(()));

    let window = desktop.open(&["fit"], &environment);
    window.click("scale field");
    // Shift+Space turns to Korean, and the letters spell two syllables.
    let steps = [
        ("shift+space g", "ㅎ"),
        ("k", "하"),
        ("s", "한"),
        ("r", "ㄱ"),
        ("m", "그"),
        ("f", "글"),
        ("space", ""),
    ];
    for (keys, draft) in steps {
        desktop.xdotool(&format!("key {keys}"));
        window.wait(keys, |state| state["composing"] == draft);
    }
    desktop.xdotool("key Return");
    window.wait("the syllables, once", |state| has_notice(state, "\"한글\""));
}
