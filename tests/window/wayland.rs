//! The window under Wayland.

use std::process::Stdio;

use image::imageops::crop_imm;
use serde_json::{Value as Json, json};

use crate::compositor::{Client, Sway};
use crate::driver::{Desktop, Process, STREW, eventually};
use crate::{has_notice, is_same_run};

/// Waits until the canvas on the screen is exactly what `strew render` gives at that size.
fn wait_to_show(sway: &Sway, client: &Client, scale: u32) {
    let is_shown = || {
        let state = client.wait("rest", |state| state["at_rest"] == true);
        let [left, top, width, height] = serde_json::from_value(state["places"]["canvas"].clone()).ok()?;
        let [left, top]: [u32; 2] = [left, top];
        std::fs::write(sway.path("check.json"), state["recipe"].to_string()).unwrap();
        let mut render = sway.command(STREW);
        render.args(["render", "check.json", "--force", "-o", "check.png", "--width", &format!("{width}")]);
        assert!(render.output().unwrap().status.success());
        let window = sway.focused();
        let origin = |axis: &str| {
            scale
                * (window["rect"][axis].as_u64().unwrap() + window["window_rect"][axis].as_u64().unwrap())
                    as u32
        };
        let canvas =
            crop_imm(&sway.screen(), origin("x") + left, origin("y") + top, width, height).to_image();
        (canvas == image::open(sway.path("check.png")).unwrap().into_rgb8()).then_some(())
    };
    eventually(|| format!("the rendered pixels at scale {scale}"), is_shown);
}

#[test]
#[ignore = "needs sway; scripts/test runs it"]
fn opens_takes_keys_and_stays_sharp_at_scale_2_and_in_full_screen() {
    let sway = Sway::new("resolution 2000x1300 scale 2");
    let client = sway.open(&["fit", "--seed", "7", "--at", "0.9"]);
    assert_eq!(sway.focused()["shell"], "xdg_shell");
    sway.press(&client, "Right");
    client.wait("the next seed", |state| state["recipe"]["seed"] == 8);
    sway.press(&client, "ctrl+z");
    client.wait("the undo", |state| state["recipe"]["seed"] == 7);
    sway.press(&client, "End");
    wait_to_show(&sway, &client, 2);
    assert_eq!(client.state()["screen"][2], 2 * sway.focused()["window_rect"]["width"].as_u64().unwrap());

    let whole = json!([0, 0, 2000, 1300]);
    assert_ne!(client.state()["screen"], whole);
    sway.press(&client, "F11");
    client.wait("full screen", |state| state["screen"] == whole);
    wait_to_show(&sway, &client, 2);
    sway.run("swaymsg output HEADLESS-1 scale 1");
    client.wait("a narrower panel", |state| state["places"]["canvas"][0].as_u64() < Some(700));
    wait_to_show(&sway, &client, 1);
    sway.press(&client, "F11");
    client.wait("a window", |state| state["screen"] != whole);
}

#[test]
#[ignore = "needs sway; scripts/test runs it"]
fn the_clipboard_carries_recipes_and_pictures_to_and_from_other_programs() {
    let sway = Sway::new("resolution 1200x800");
    let client = sway.open(&["fit", "--seed", "7", "--at", "0.9"]);
    sway.press(&client, "ctrl+v");
    client.wait("an empty clipboard", |state| has_notice(state, "holds no text"));

    sway.press(&client, "ctrl+c");
    let state = client.wait("the copy", |state| has_notice(state, "Copied the recipe"));
    let copied: Json =
        eventually(|| "a recipe".into(), || serde_json::from_slice(&sway.run("wl-paste")).ok());
    assert!(is_same_run(&copied, &state["recipe"]));
    sway.press(&client, "r");
    client.wait("another seed", |state| state["recipe"]["seed"] != 7);
    sway.press(&client, "ctrl+v");
    client.wait("its own recipe", |state| state["recipe"]["seed"] == 7);

    sway.press(&client, "End");
    client.wait("rest", |state| state["at_rest"] == true);
    sway.press(&client, "ctrl+shift+c");
    client.wait("the copy", |state| has_notice(state, "Copied the picture"));
    let picture = eventually(
        || "a picture".into(),
        || image::load_from_memory(&sway.run("wl-paste -t image/png")).ok(),
    );
    sway.press(&client, "s");
    client.wait("the save", |state| has_notice(state, "fit-7.png"));
    assert!(picture.into_rgb8() == image::open(sway.path("saved/fit-7.png")).unwrap().into_rgb8());

    let owner = sway.copy(r#"{"sketch": "deposition", "seed": 31}"#);
    sway.press(&client, "ctrl+v");
    client.wait("the paste", |state| {
        state["recipe"]["sketch"] == "deposition" && state["recipe"]["seed"] == 31
    });
    assert!(
        sway.command("sh").args(["-c", &format!("kill -STOP {}", owner.0.id())]).status().unwrap().success()
    );
    sway.press(&client, "ctrl+v");
    client.wait("it to give up on a frozen program", |state| has_notice(state, "does not answer"));
}

/// Weston has no data control. It runs in an X window here, so that there is an X11 clipboard to be mistaken for its own.
#[test]
#[ignore = "needs weston; scripts/test runs it"]
fn a_compositor_that_keeps_its_clipboard_is_reported_unless_it_is_gnome() {
    let desktop = Desktop::new(1100, 760);
    let mut weston = desktop.command("weston");
    weston.args(["--backend=x11-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "--no-config"]);
    weston.args(["--socket=weston", "--width=1000", "--height=700"]).stderr(Stdio::null());
    let _weston = Process(weston.spawn().expect("weston"));
    eventually(|| "weston".into(), || desktop.path("weston").exists().then_some(()));
    let open = |name: &str| {
        let mut command = desktop.command(STREW);
        command.arg("fit").env("WAYLAND_DISPLAY", "weston").env("XDG_CURRENT_DESKTOP", name);
        let client = Client::open(&mut command, &desktop.path(""));
        let has_keys = || {
            desktop.xdotool("key End");
            (client.state()["presses"] != 0).then_some(())
        };
        eventually(|| "the focus".into(), has_keys);
        client.wait("rest", |state| state["at_rest"] == true);
        client
    };

    let client = open("weston");
    for key in ["ctrl+c", "ctrl+shift+c", "ctrl+v"] {
        desktop.xdotool(&format!("key {key}"));
        let state = client.wait(key, |state| has_notice(state, "does not let Strew use the clipboard"));
        assert!(!has_notice(&state, "Copied"));
        desktop.xdotool("key Escape");
        client.wait("no notices", |state| state["notices"] == json!([]));
    }
    drop(client);

    let client = open("ubuntu:GNOME");
    desktop.xdotool("key ctrl+c");
    client.wait("the copy", |state| has_notice(state, "Copied the recipe"));
    let copied = desktop.command("xclip").args(["-o", "-selection", "clipboard"]).output().unwrap().stdout;
    assert_eq!(serde_json::from_slice::<Json>(&copied).unwrap()["sketch"], "fit");
}
