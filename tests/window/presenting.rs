//! Giving a talk, and preparing one.

use image::{RgbImage, imageops};
use serde_json::json;

use crate::driver::{Desktop, STREW, Window, eventually};
use crate::has_notice;

fn screen(window: &Window) -> RgbImage {
    window.pixels(serde_json::from_value(window.state()["screen"].clone()).unwrap())
}

/// Whether a picture has more in it than a ground.
fn is_drawn(picture: &RgbImage) -> bool {
    let corner = picture[(2, 2)];
    picture
        .pixels()
        .filter(|pixel| (0..3).any(|channel| pixel[channel].abs_diff(corner[channel]) > 30))
        .count()
        > picture.len() / 1000
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_whole_tour_by_key_through_a_resize() {
    let desktop = Desktop::new(1280, 800);
    let window = desktop.open(&["present"], &[]);
    let slides = window.wait("full screen", |state| state["screen"] == json!([0, 0, 1280, 800]))["slides"]
        .as_u64()
        .unwrap();
    assert!(slides >= 16);
    let mut last = RgbImage::new(64, 32);
    for slide in 0..slides {
        if slide == slides / 2 {
            window.keys("F11");
            window.wait("a window", |state| state["screen"][3] != 800);
            window.resize(1024, 740);
        }
        window.wait("the slide's own picture", |state| {
            state["slide"] == slide
                && state["shown"]["canvas"] == state["recipe"]["canvas"]
                && state["problem"].is_null()
        });
        last = eventually(
            || format!("slide {slide} to be drawn, and unlike the last"),
            || {
                let canvas = window.canvas();
                let small = imageops::thumbnail(&canvas, 64, 32);
                let change: u32 = small.iter().zip(last.iter()).map(|(a, b)| u32::from(a.abs_diff(*b))).sum();
                (is_drawn(&canvas) && change > 2 * small.len() as u32).then_some(small)
            },
        );
        window.keys(["Right", "Next", "Down"][slide as usize % 3]);
    }
    assert_eq!(window.state()["slide"], slides - 1);

    window.keys("Prior Left b");
    eventually(
        || "a blank screen".into(),
        || screen(&window).iter().all(|&channel| channel == 0).then_some(()),
    );
    window.keys("b Tab");
    assert_eq!(window.wait("the panel", |state| state["places"]["Shuffle"].is_array())["slide"], slides - 3);
    window.keys("Escape");
    window.wait("the studio", |state| state["slide"].is_null() && state["places"]["Gallery"].is_array());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_show_is_built_saved_and_played() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["deposition", "--at", "0.9"], &[]);
    window.click("Show tab");
    window.click("Add this piece");
    window.fill("slide title", "Pips <&> \"more\"");
    window.keys("Escape 3");
    window.click("Add this piece");
    window.keys("4");
    window.keys("k End r");
    window.wait("two keys", |state| state["recipe"]["motion"]["keys"][1].is_object());
    window.click("Add this piece");
    window.click("slide 1 Remove");
    window.click("slide 1 Move up");
    window.fill("show file field", "talk.v2");
    window.click("Save show");
    window.wait("the file", |state| has_notice(state, "talk.v2.json"));
    drop(window);

    let show: serde_json::Value =
        serde_json::from_slice(&std::fs::read(desktop.path("saved/talk.v2.json")).unwrap()).unwrap();
    assert!(
        show[0]["recipe"]["motion"]["keys"][1]["seed"].is_number()
            && show[1]["title"] == "Pips <&> \"more\""
            && show[2].is_null()
    );
    let window = desktop.open(&["present", "saved/talk.v2.json"], &[]);
    window.keys("Right");
    window.wait("the second slide, played to its playhead", |state| state["shown"] == show[1]["recipe"]);
    window.keys("Escape");
    // While the window manager is reshaping the window, the focus flickers and a held Shift can be missed.
    window.wait("the studio's own size", |state| state["screen"][2] != 1400);
    window.wait_to_show_recipe(&window.wait_for_rest()["recipe"]);
    window.focus();
    desktop.xdotool("keydown shift sleep 0.2");
    window.keys("F5");
    desktop.xdotool("keyup shift");
    window.wait("full screen", |state| state["screen"][2] == 1400);
    window.focus();
    window.keys("2 x");
    let resumed =
        window.wait("the same talk, where it stopped", |state| state["slide"] == 1 && state["slides"] == 2);
    assert!(crate::is_same_run(&resumed["recipe"], &show[1]["recipe"]), "stray keys leave a slide alone");
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_show_opens_in_the_studio_which_warns_of_boxes_until_the_audience_can_see() {
    let desktop = Desktop::new(1280, 800);
    let slides = json!([{"recipe": "deposition", "title": "→"}, {"recipe": "fit", "caption": "種"}]);
    std::fs::write(desktop.path("show.json"), slides.to_string()).unwrap();
    let window = desktop.open(&["show.json"], &[]);
    window.wait("the warning", |state| has_notice(state, "slide 2: caption: the typeface has no"));
    window.keys("F5");
    assert_eq!(window.wait("the stage", |state| state["slide"] == 0)["notices"], json!([]));
    window.keys("Escape");
    window.wait("a window", |state| state["slide"].is_null() && state["screen"][3] != 800);
    window.click("Show tab");
    window.place("show warning");
    window.click("slide 1 Remove");
    window.wait("no warning", |state| state["places"]["show warning"].is_null());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_show_that_is_named_at_the_start_has_its_faults_told_and_no_notice_on_its_stage() {
    let desktop = Desktop::new(1024, 768);
    let refusal = |show: &str, arguments: &[&str]| {
        std::fs::write(desktop.path("show.json"), show).unwrap();
        let output = desktop.command(STREW).args(arguments).env_remove("DISPLAY").output().unwrap();
        assert!(!output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    let fault = refusal(r##"[{"caption": "#ff0000"}]"##, &["show.json"]);
    assert!(fault.contains("slide 1: \"recipe\" is missing"), "{fault}");
    let fault = refusal(r#"[{"recipe": "deposition"}]"#, &["show.json", "--seed", "3"]);
    assert!(fault.contains("is a show"), "{fault}");

    std::fs::write(desktop.path("knobs.json"), "damaged").unwrap();
    let mut command = desktop.command(STREW);
    command.args(["present", "show.json"]).stderr(std::fs::File::create(desktop.path("told")).unwrap());
    assert_eq!(desktop.open_with(command).state()["notices"], json!([]));
    assert!(std::fs::read_to_string(desktop.path("told")).unwrap().contains("knobs.json"));
}
