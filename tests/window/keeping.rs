//! Nothing is lost: not to a click, a crash or a second window.

use crate::driver::{Desktop, Window, eventually};
use crate::has_notice;

fn wait_until_written(desktop: &Desktop, words: &str) {
    let has_them =
        || std::fs::read_to_string(desktop.path("session-2.jsonl")).is_ok_and(|text| text.contains(words));
    eventually(|| format!("{words} in the session"), || has_them().then_some(()));
}

fn quit(mut window: Window) {
    window.interrupt();
    eventually(|| "it to quit".into(), || window.has_ended().then_some(()));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_session_and_its_history_are_back_after_a_kill() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&[], &[]);
    window.resize(1100, 700);
    window.keys("4 x");
    window.click("scale lock");
    let before = window.wait_for_rest();
    wait_until_written(&desktop, "fit/scale");
    drop(window);

    let window = desktop.open(&[], &[]);
    let after = window.wait_for_rest();
    assert!(
        ["recipe", "locks", "screen", "steps"].iter().all(|key| after[key] == before[key]),
        "{}",
        after["screen"]
    );
    window.wait_to_show_recipe(&before["recipe"]);
    window.keys("3");
    quit(window);

    let window = desktop.open(&["fit"], &[]);
    window.keys("ctrl+z ctrl+z");
    window.wait("the tuned piece", |state| {
        state["recipe"] == before["recipe"] && state["locks"] == before["locks"]
    });
    window.keys("ctrl+z");
    window.wait("no lock", |state| state["locks"] == serde_json::json!([]) && has_notice(state, "the locks"));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn slide_edits_undo_one_by_one_and_two_windows_both_keep_their_slides() {
    let desktop = Desktop::new(1400, 960);
    let first = desktop.open(&["fit", "--seed", "1"], &[]);
    let second = desktop.open(&["scatter"], &[]);
    for (window, title) in [(&first, "From the first"), (&second, "From the second")] {
        window.focus();
        window.click("Show tab");
        window.click("Add this piece");
        let steps = window.state()["steps"].as_u64().unwrap();
        window.fill("slide title", title);
        window.keys("Escape r");
        window.click("Use this piece");
        window.click("slide 0 Remove");
        window.wait("a step for each", |state| state["steps"] == steps + 4 && state["slides"] == 0);
        window.keys("ctrl+z ctrl+z");
        window.wait("the slide back", |state| state["slides"] == 1 && state["places"]["Put back"].is_null());
    }
    quit(second);
    quit(first);

    let window = desktop.open(&[], &[]);
    window.click("Show tab");
    window.click("Save show");
    window.wait("the file", |state| has_notice(state, "show.json"));
    let show: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read(desktop.path("saved/show.json")).unwrap()).unwrap();
    let slides: Vec<String> =
        show.iter().map(|slide| format!("{} {}", slide["title"], slide["recipe"]["seed"])).collect();
    assert_eq!(slides, ["\"From the first\" 1", "\"From the second\" 1"]);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_wheel_scrolls_the_history_and_old_pieces_can_be_compared_without_losing_a_lock() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["fit", "--seed", "100", "--set", "streams=20"], &[]);
    (0..30).for_each(|_| window.keys("Right"));
    window.click("scale lock");
    window.point_at("step 30", 0.5);
    assert!(window.state()["places"]["step 2"].is_null());
    desktop.xdotool("click --repeat 30 --delay 10 4");
    window.place("step 0");
    for (step, seed) in [("step 2", 101), ("step 4", 103)] {
        window.click(step);
        let state = window.wait("the old piece", |state| state["recipe"]["seed"] == seed);
        assert!(
            state["steps"] == 34 && state["locks"][0][1] == "scale" && state["places"]["step 2"].is_array()
        );
    }
    window.keys("ctrl+z");
    assert_eq!(window.state()["recipe"]["seed"], 130);
}
