//! The canvas, the panel and saving.

use crate::driver::{Desktop, STREW, eventually};
use crate::has_notice;

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn drag_reseed_save_and_the_saved_recipe_renders_what_was_on_screen() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&[], &[]);
    window.wait("it to paint itself", |state| state["shown"]["time"].as_f64() > Some(0.05));
    window.keys("End");
    window.wait_to_show("splatter");
    let before = window.canvas();

    window.point_at("frequency", 0.55);
    desktop.xdotool("mousedown 1");
    [0.6, 0.65, 0.7].into_iter().for_each(|share| window.point_at("frequency", share));
    let dragged = window.wait("the picture to follow", |state| state["shown"] == state["recipe"]);
    assert!(
        dragged["recipe"]["params"]["frequency"].as_f64() > Some(2.0) && dragged["recipe"]["time"] == 1.0
    );
    eventually(|| "new pixels while the button is down".into(), || (window.canvas() != before).then_some(()));
    desktop.xdotool("mouseup 1");
    window.wait("one step for the drag", |state| state["steps"] == 2);

    window.keys("r space");
    window.click("playhead");
    window.keys("period period comma");
    let seed = window.wait_for_rest()["recipe"]["seed"].clone();
    assert_ne!(seed, dragged["recipe"]["seed"]);
    window.keys("s");
    let name = format!("saved/splatter-{seed}.png");
    window.wait("word of where it went", |state| has_notice(state, &name));
    // Escape clears the notice from over the canvas, and does not quit.
    window.keys("Escape Escape");
    window.wait_to_show(&name);
    assert!(window.canvas() == image::open(desktop.path(&name)).unwrap().into_rgb8());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn resizing_minimising_and_scale_factors_keep_the_piece_sharp() {
    let desktop = Desktop::new(2100, 1400);
    for (scale, width, height) in [("1", 1024, 640), ("1.5", 1537, 1001), ("2", 2048, 1280)] {
        let window = desktop.open(&["fit", "--canvas", "900x600"], &[("WINIT_X11_SCALE_FACTOR", scale)]);
        window.keys("End");
        let recipe = window.wait_for_rest()["recipe"].clone();
        window.resize(width, height);
        window.wait_to_show_recipe(&recipe);
        desktop.xdotool(&format!("windowminimize --sync {}", window.id));
        window.focus();
        window.keys("Tab");
        window.wait("the panel to go", |state| state["places"]["Shuffle"].is_null());
        window.wait_to_show_recipe(&recipe);
    }
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn fields_take_typing_and_the_clipboard_carries_recipes() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["deposition", "--at", "0.9"], &[]);
    window.fill("min_distance field", "2,5");
    window.keys("Return");
    let typed =
        window.wait("a decimal comma", |state| state["recipe"]["params"]["min_distance"] == 2.5)["recipe"]
            .clone();
    // R, 1 and S are shortcuts only outside a field.
    window.fill("count field", "r1s");
    window.keys("Return");
    assert_eq!(
        window.wait("a refusal", |state| has_notice(state, "count: \"r1s\" is not a number"))["recipe"],
        typed
    );
    window.fill("count field", "2000000");
    window.keys("Return");
    assert_eq!(window.wait("the range", |state| has_notice(state, "range 1 to 1000000"))["recipe"], typed);

    window.keys("ctrl+c 4 ctrl+v");
    window.wait("the pasted recipe", |state| state["recipe"] == typed);
    window.fill("hex codes field", "#c33 teal");
    window.keys("ctrl+a ctrl+x ctrl+v ctrl+v Return");
    window.wait("four colours", |state| {
        state["recipe"]["params"]["palette"]
            == serde_json::json!(["#cc3333", "#008080", "#cc3333", "#008080"])
    });

    window.wait("their picture", |state| state["shown"] == state["recipe"]);
    window.keys("ctrl+shift+c");
    window.wait("the copy", |state| has_notice(state, "Copied the picture"));
    let png = desktop
        .command("xclip")
        .args(["-o", "-selection", "clipboard", "-t", "image/png"])
        .output()
        .unwrap()
        .stdout;
    window.keys("Escape");
    let copied = image::load_from_memory(&png).unwrap().into_rgb8();
    eventually(|| "the copied pixels".into(), || (window.canvas() == copied).then_some(()));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_typed_value_counts_however_its_field_is_left() {
    let desktop = Desktop::new(1400, 960);
    let window = desktop.open(&["fit"], &[]);
    window.fill("seed field", "99");
    window.fill("scale field", "2");
    window.keys("Tab");
    window.wait("both values, and the keys back", |state| {
        state["recipe"]["seed"] == 99 && state["recipe"]["params"]["scale"] == 2 && state["typing"] == false
    });
    window.fill("seed field", "222");
    window.click("scatter");
    assert_eq!(window.state()["recipe"]["seed"], 1);
    window.fill("seed field", "333");
    window.keys("Escape");
    assert_eq!(window.state()["recipe"]["seed"], 1);
    window.keys("4");
    assert_eq!(window.state()["recipe"]["seed"], 222);
    window.fill("seed field", "444");
    window.keys("F5 Escape");
    window.wait("the studio", |state| state["slide"].is_null() && state["recipe"]["seed"] == 444);

    // A menu left open does not swallow the Escape that ends a show.
    window.wait("its own size", |state| state["screen"][2] != 1400);
    window.click("preset");
    window.keys("F5 Escape");
    window.wait("the studio again", |state| state["slide"].is_null());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_export_dialog_writes_the_piece_and_cancel_leaves_nothing() {
    let desktop = Desktop::new(1400, 960);
    let mut window = desktop.open(&["splatter", "--at", "0.5"], &[]);
    window.keys("ctrl+e");
    window.fill("export width field", "30000");
    window.keys("Return");
    window.click("Export");
    window.click("Cancel");
    window.wait("the cancel", |state| has_notice(state, "cancelled"));
    assert_eq!(std::fs::read_dir(desktop.path("saved")).map_or(0, Iterator::count), 0);

    window.fill("export width field", "321");
    window.keys("Return");
    window.click("Export");
    window.wait("the file", |state| has_notice(state, "splatter-18.png"));
    desktop
        .command(STREW)
        .args(["render", "splatter", "--at", "0.5", "--width", "321", "-o", "same.png"])
        .output()
        .unwrap();
    assert!(
        std::fs::read(desktop.path("saved/splatter-18.png")).unwrap()
            == std::fs::read(desktop.path("same.png")).unwrap()
    );

    window.fill("export width field", "30000");
    window.click("Export");
    let files = || std::fs::read_dir(desktop.path("saved")).unwrap().count();
    eventually(|| "a file under way".into(), || (files() == 2).then_some(()));
    window.interrupt();
    eventually(|| "it to quit".into(), || window.has_ended().then_some(()));
    assert_eq!(files(), 1);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn with_no_graphics_adapter_it_says_so() {
    let desktop = Desktop::new(800, 600);
    let output =
        desktop.command(STREW).env("WGPU_BACKEND", "metal").env("RUST_BACKTRACE", "1").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        message.contains("no graphics adapter")
            && message.contains("strew render")
            && !message.contains("panicked"),
        "{message}"
    );
    assert_eq!(output.status.code(), Some(1));
}

/// `scripts/test-install` names the program. Without that, it is a copy of this build, away from the checkout.
#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn an_installed_program_lists_presents_and_saves_from_any_folder() {
    let desktop = Desktop::new(1280, 800);
    let program = std::env::var("STREW_INSTALLED").unwrap_or_else(|_| {
        // Copied by another process, since a file that any thread here has open for writing cannot be run.
        assert!(desktop.command("cp").args([STREW, "strew"]).status().unwrap().success());
        desktop.path("strew").display().to_string()
    });
    let list = desktop.command(&program).arg("list").output().unwrap().stdout;
    assert!(String::from_utf8_lossy(&list).contains("published, wave"));

    let window = desktop.open_with(desktop.command(&program));
    window.keys("F5 Right Right");
    window.wait("the tour", |state| {
        state["slide"] == 2 && state["shown"]["sketch"] == state["recipe"]["sketch"]
    });
    window.keys("Escape");
    window.wait_for_rest();
    window.keys("s");
    window.wait("the save", |state| has_notice(state, "Pictures/Strew/splatter-18.png"));
    window.keys("Escape");
    window.wait_to_show("Pictures/Strew/splatter-18.png");
}
