//! A show on two screens.

use image::RgbImage;
use image::imageops::crop_imm;
use serde_json::{Value as Json, json};

use crate::compositor::{Client, Sway};
use crate::driver::{Desktop, STREW, eventually};

const LAPTOP: &str = "HEADLESS-1";
const PROJECTOR: &str = "HEADLESS-2";

fn slide(seed: u32, ground: &str) -> Json {
    let recipe = json!({"sketch": "deposition", "seed": seed, "params": {"count": 80, "ground": ground}});
    json!({"title": "Pips", "notes": "Say hello.", "speed": 0, "recipe": recipe})
}

/// Presents a show on a laptop with a projector to its right.
fn present(slides: Json) -> (Sway, Client) {
    let sway = Sway::new(&format!("resolution 1280x720\noutput {PROJECTOR} resolution 1024x768"));
    sway.run("swaymsg create_output");
    eventually(|| "the projector".into(), || sway.output(PROJECTOR));
    std::fs::write(sway.path("show.json"), slides.to_string()).unwrap();
    let client = sway.open(&["present", "show.json"]);
    wait_for_windows(&sway, &[false, true]);
    (sway, client)
}

/// Waits for full-screen windows, from left to right, of which those that are `true` are the audience's.
fn wait_for_windows(sway: &Sway, wanted: &[bool]) {
    let is_so = || {
        let windows =
            sway.windows().into_iter().map(|(title, is_full)| (title.starts_with("Audience"), is_full));
        windows.eq(wanted.iter().map(|&is_audience| (is_audience, true))).then_some(())
    };
    eventually(|| format!("{wanted:?}, and not {:?}", sway.windows()), is_so);
}

/// Waits until a screen has, at the probe's `place`, exactly what `strew render` gives for the slide with `seed`.
fn wait_to_show(sway: &Sway, client: &Client, output: &str, place: &str, seed: u32) {
    let is_shown = || {
        let state =
            client.wait("the slide", |state| state["at_rest"] == true && state["shown"]["seed"] == seed);
        let [left, top, width, height]: [u32; 4] =
            serde_json::from_value(state["places"][place].clone()).ok()?;
        std::fs::write(sway.path("check.json"), state["recipe"].to_string()).unwrap();
        let mut render = sway.command(STREW);
        render.args(["render", "check.json", "--force", "-o", "check.png", "--width", &format!("{width}")]);
        assert!(render.output().unwrap().status.success());
        let canvas = crop_imm(&sway.output(output)?, left, top, width, height).to_image();
        (canvas == image::open(sway.path("check.png")).unwrap().into_rgb8()).then_some(())
    };
    eventually(|| format!("seed {seed} on {output}"), is_shown);
}

fn is_black(screen: &RgbImage) -> bool {
    screen.iter().all(|&channel| channel == 0)
}

#[test]
#[ignore = "needs sway; scripts/test runs it"]
fn the_audience_sees_only_the_slide_and_one_key_swaps_the_screens() {
    let (sway, client) = present(json!([slide(1, "#ffffff"), slide(2, "#ffffff")]));
    wait_to_show(&sway, &client, PROJECTOR, "audience canvas", 1);
    let places = client.state()["places"].clone();
    for name in ["Shuffle", "notes", "next slide", "timer", "pick 1"] {
        assert!(places[name].is_array(), "{name}");
    }
    assert!(is_black(&crop_imm(&sway.output(PROJECTOR).unwrap(), 0, 0, 120, 768).to_image()));

    // Keys work whichever window has the focus.
    for (output, key, seed) in [(PROJECTOR, "Right", 2), (LAPTOP, "Left", 1)] {
        sway.run(&format!("swaymsg focus output {output}"));
        sway.press(&client, key);
        wait_to_show(&sway, &client, PROJECTOR, "audience canvas", seed);
    }
    sway.press(&client, "period");
    eventually(|| "a blank projector".into(), || sway.output(PROJECTOR).filter(is_black));
    assert!(client.state()["places"]["notes"].is_array());
    sway.press(&client, "b");

    sway.press(&client, "w");
    wait_for_windows(&sway, &[true, false]);
    client.wait("the speaker's new size", |state| state["screen"] == json!([0, 0, 1024, 768]));
    wait_to_show(&sway, &client, LAPTOP, "audience canvas", 1);
    sway.press(&client, "Escape");
    let is_studio = || matches!(sway.windows()[..], [(_, false)]).then_some(());
    eventually(|| format!("the studio alone, and not {:?}", sway.windows()), is_studio);
    client.wait("the studio", |state| state["places"]["Gallery"].is_array());
    sway.press(&client, "F5");
    wait_for_windows(&sway, &[true, false]);
}

#[test]
#[ignore = "needs sway; scripts/test runs it"]
fn the_show_goes_on_when_the_audience_window_is_closed() {
    let (sway, client) = present(json!([slide(3, "#ffffff")]));
    sway.run("swaymsg [title=Audience] kill");
    wait_for_windows(&sway, &[false]);
    wait_to_show(&sway, &client, LAPTOP, "canvas", 3);
    sway.run(&format!("swaymsg focus output {LAPTOP}"));
    sway.press(&client, "o");
    wait_to_show(&sway, &client, PROJECTOR, "audience canvas", 3);
    sway.press(&client, "o");
    wait_to_show(&sway, &client, LAPTOP, "canvas", 3);
    sway.run("swaymsg kill");
    eventually(|| "no window".into(), || sway.windows().is_empty().then_some(()));
}

#[test]
#[ignore = "needs sway; scripts/test runs it"]
fn a_fade_mixes_the_two_slides_and_ends_on_the_exact_picture() {
    let mut slides = json!([slide(1, "#ff0000"), slide(2, "#0000ff")]);
    slides[1]["fade"] = json!(5);
    let (sway, client) = present(slides);
    wait_to_show(&sway, &client, PROJECTOR, "audience canvas", 1);
    let left = client.state()["places"]["audience canvas"][0].as_u64().unwrap() as u32;
    sway.press(&client, "Right");
    let ground = || Some(sway.output(PROJECTOR)?[(left + 2, 2)].0);
    let [red, green, blue] =
        eventually(|| "a mix".into(), || ground().filter(|color| (20..235).contains(&color[0])));
    assert!(green == 0 && (254..=256).contains(&(u32::from(red) + u32::from(blue))), "{red} {green} {blue}");
    wait_to_show(&sway, &client, PROJECTOR, "audience canvas", 2);
}

#[test]
#[cfg(feature = "scripts")]
#[ignore = "needs sway; scripts/test runs it"]
fn the_audience_sees_the_code_while_it_is_open() {
    let (sway, client) = present(json!([{"recipe": {"sketch": "truchet", "seed": 4}, "speed": 0}]));
    sway.press(&client, "c");
    let places =
        client.wait("the code", |state| state["places"]["audience code"].is_array())["places"].clone();
    let number = |name: &str, index: usize| places[name][index].as_u64().unwrap();
    assert!(number("audience canvas", 0) + number("audience canvas", 2) <= number("audience code", 0));
    wait_to_show(&sway, &client, PROJECTOR, "audience canvas", 4);
    sway.press(&client, "c");
    client.wait("no code", |state| state["places"]["audience code"].is_null());
}

#[test]
#[ignore = "needs X.Org's dummy driver; scripts/test runs it"]
fn under_x11_the_show_follows_screens_that_come_and_go() {
    let desktop = Desktop::with_outputs();
    let xrandr =
        |line: &str| assert!(desktop.command("xrandr").args(line.split(' ')).status().unwrap().success());
    let (laptop, projector) =
        ("--output DUMMY0 --mode 1024x768 --pos 0x0", "--output DUMMY1 --mode 800x600 --pos 1024x0");
    xrandr("--addmode DUMMY1 800x600");
    xrandr(laptop);
    let grounds = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 0]];
    let show =
        grounds.map(|[red, green, blue]: [u8; 3]| slide(1, &format!("#{red:02x}{green:02x}{blue:02x}")));
    std::fs::write(desktop.path("show.json"), json!(show).to_string()).unwrap();
    let window = desktop.open(&["present", "show.json"], &[]);
    // Waits for slide `index` at the probe's `place`, in the window whose screen starts at `left`.
    let wait_for = |index: usize, place: &str, left: u32| {
        let is_shown = || {
            let state = window.state();
            let [x, y, side, _]: [u32; 4] = serde_json::from_value(state["places"][place].clone()).ok()?;
            let screen = desktop.screen();
            let is_ground = |x| screen.get_pixel_checked(left + x, y + 2).map(|it| it.0 == grounds[index]);
            let has_notes = state["places"]["notes"].is_array();
            (is_ground(x + 2)?
                && is_ground(x + side - 3)?
                && !is_ground(x - 3)?
                && has_notes == (place != "canvas"))
                .then_some(())
        };
        eventually(|| format!("slide {index} as {place} from {left}"), is_shown);
    };
    wait_for(0, "canvas", 0);
    xrandr(projector);
    wait_for(0, "audience canvas", 1024);
    window.keys("Right w");
    wait_for(1, "audience canvas", 0);
    window.keys("w");
    wait_for(1, "audience canvas", 1024);

    xrandr("--output DUMMY1 --off");
    wait_for(1, "canvas", 0);
    window.keys("Right");
    xrandr(projector);
    wait_for(2, "audience canvas", 1024);
    // With the speaker's screen gone, the other is the only one, and starts at 0.
    xrandr("--output DUMMY0 --off");
    wait_for(2, "canvas", 0);
    window.keys("Right");
    wait_for(3, "canvas", 0);
}
