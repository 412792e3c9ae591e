//! A script, changed in an editor and in the code pane.
#![cfg(feature = "scripts")]

use serde_json::{Value as Json, json};

use crate::driver::Desktop;

const DOTS: &str = "export const params = { count: { value: 40, max: 500, step: 1 } };
export function draw(s) {
  for (let i = 0; i < s.params.count; i++) s.disc(s.random(1000), s.random(1000), 40, 'teal');
}
";

fn runs(state: &Json, words: &str) -> bool {
    state["shown"]["script"].as_str().is_some_and(|source| source.contains(words))
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_script_follows_its_file_and_its_pane_and_escape_stops_it() {
    let desktop = Desktop::new(1400, 960);
    let file = desktop.path("dots.js");
    std::fs::write(&file, DOTS).unwrap();
    let window = desktop.open(&[file.to_str().unwrap()], &[]);
    window.fill("count field", "70");
    window.keys("Return");
    std::fs::write(&file, DOTS.replace("teal", "plum")).unwrap();
    window.wait("the saved colour", |state| runs(state, "plum") && state["recipe"]["params"]["count"] == 70);
    window.wait_to_show_recipe(&window.wait_for_rest()["recipe"]);

    window.keys("c");
    window.click("code");
    window.keys("ctrl+End");
    window.type_text("for (;;);");
    window.keys("ctrl+Return");
    window.place("Stop");
    window.keys("Escape");
    window.wait("it to stop", |state| state["problem"].as_str().is_some_and(|text| text.contains("stopped")));
    window.click("Discard");
    window.click("code");
    window.keys("ctrl+End Up Left Return");
    window.type_text("s.rect(0, 0, 99, 99);");
    window.keys("ctrl+s");
    let state = window.wait("the typed line", |state| runs(state, ";\n  s.rect(0, 0, 99, 99);\n}"));
    assert_eq!(json!(std::fs::read_to_string(&file).unwrap()), state["recipe"]["script"]);
    assert!(!desktop.path("saved").read_dir().is_ok_and(|mut frames| frames.next().is_some()));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_strangers_script_is_shown_first_and_the_menu_opens_those_that_come_with_strew() {
    let desktop = Desktop::new(1400, 960);
    let file = desktop.path("gift.json");
    std::fs::write(&file, json!({"sketch": "gift", "script": DOTS}).to_string()).unwrap();
    let window = desktop.open(&[file.to_str().unwrap()], &[]);
    let state = window.wait("the question", |state| state["asking"] == "gift");
    assert_eq!(state["recipe"]["sketch"], "splatter");
    window.click("Run it");
    window.wait("the script", |state| runs(state, "teal"));
    window.click("scripts");
    window.click("script truchet");
    window.wait("the tiles", |state| state["shown"]["sketch"] == "truchet");
    window.wait_to_show("truchet");
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_show_with_a_script_asks_first_unless_the_command_trusts_it() {
    let desktop = Desktop::new(1024, 768);
    std::fs::write(desktop.path("dots.js"), DOTS).unwrap();
    std::fs::write(desktop.path("show.json"), r#"[{"recipe": "dots.js"}]"#).unwrap();
    desktop.open(&["show.json"], &[]).place("Run it");
    let window = desktop.open(&["show.json", "--trust"], &[]);
    window.keys("F5");
    window.wait("the script's slide", |state| state["slide"] == 0 && runs(state, "teal"));
}
