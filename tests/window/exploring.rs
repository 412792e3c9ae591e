//! Finding a piece, and getting back to it.

use serde_json::json;

use crate::driver::{Desktop, eventually};
use crate::{has_notice, is_same_run};

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_lock_holds_through_a_shuffle_and_undo_takes_back_a_reseed() {
    let desktop = Desktop::new(1400, 960);
    let window =
        desktop.open(&["splatter", "--set", "frequency=3.3", "--set", "steps=20", "--at", "0.9"], &[]);
    window.click("frequency lock");
    window.click("flow pin");
    window.click("Shuffle");
    let shuffled = window.wait_for_rest()["recipe"].clone();
    assert!(
        shuffled["params"]["frequency"] == 3.3 && shuffled["params"]["steps"] != 20 && shuffled["seed"] != 18
    );
    assert_eq!(shuffled["seeds"], json!({"flow": 18}));

    window.keys("r");
    let reseeded =
        window.wait("a new seed", |state| state["shown"]["seed"] != shuffled["seed"])["recipe"].clone();
    window.keys("ctrl+z");
    window.wait_to_show_recipe(&shuffled);
    window.keys("ctrl+shift+z");
    assert!(is_same_run(&window.state()["recipe"], &reseeded));
    window.click("step 1");
    assert_eq!(window.state()["recipe"]["params"]["steps"], 20);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_variation_is_adopted_and_the_search_goes_on_from_it() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["fit", "--seed", "40"], &[]);
    window.keys("v");
    window.wait_for_rest();
    let colors = |name: &str| {
        window.pixels(window.place(name)).pixels().collect::<std::collections::HashSet<_>>().len()
    };
    eventually(
        || "every thumbnail".into(),
        || (0..12).all(|index| colors(&format!("variation {index}")) > 20).then_some(()),
    );
    window.click("variation 5");
    let picked = window.state()["recipe"].clone();
    assert_eq!(picked["seed"], 45);
    window.click("Mutations");
    window.click("variation 3");
    window.keys("Escape");
    let mutated = window.wait_for_rest()["recipe"].clone();
    assert!(mutated["seed"] == 45 && mutated["params"] != picked["params"]);
    window.wait_to_show_recipe(&mutated);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_gallery_of_a_thousand_and_a_preset_both_reopen_a_piece() {
    let desktop = Desktop::new(1400, 960);
    std::fs::create_dir(desktop.path("saved")).unwrap();
    image::RgbImage::new(64, 64).save(desktop.path("old.png")).unwrap();
    (0..999).for_each(|number| {
        std::fs::hard_link(desktop.path("old.png"), desktop.path(&format!("saved/{number}.png"))).unwrap()
    });
    let window = desktop.open(&["scatter", "--seed", "77", "--set", "min_distance=25"], &[]);
    window.keys("End");
    let kept = window.wait_for_rest()["recipe"].clone();
    window.keys("s");
    window.wait("the save", |state| has_notice(state, "scatter-77.png"));
    window.click("Save preset…");
    window.type_text("../a: b?");
    window.keys("Return");
    window.wait("the preset", |state| has_notice(state, "Saved the preset"));

    window.keys("x 2 g");
    window.click("saved 0");
    window.wait("the saved piece", |state| state["recipe"] == kept);
    window.keys("x");
    window.click("preset");
    window.click("preset ★ ../a: b?");
    window.wait("the preset's piece", |state| state["recipe"] == kept);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn zooming_repaints_from_the_marks_and_one_key_fits_again() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["scatter", "--set", "size=0.9"], &[]);
    window.keys("End");
    let recipe = window.wait_for_rest()["recipe"].clone();
    window.point_at("canvas", 0.3);
    desktop.xdotool("click --repeat 20 --delay 20 4");
    // Dots that were mostly soft edge are now hundreds of pixels across, with edges still one pixel wide.
    let is_sharp = || {
        let canvas = window.canvas();
        let share = |range: std::ops::Range<u8>| {
            canvas.pixels().filter(|pixel| range.contains(&pixel[0])).count() as f64
                / (canvas.len() / 3) as f64
        };
        share(40..230) < 0.01 && share(0..5) > 0.05
    };
    eventually(|| "a sharp close view".into(), || is_sharp().then_some(()));
    // End changes nothing here. Waiting for it lets the last turns of the wheel be taken in before F.
    window.keys("End f");
    window.wait_to_show_recipe(&recipe);
}
