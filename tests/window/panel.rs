//! The panel on a small screen, pictures in its lists, the gallery's tools and the preview of a plot.

use std::collections::HashSet;

use crate::driver::{Desktop, STREW, Window, eventually};
use crate::has_notice;

fn wait_for_picture(window: &Window, name: &str) {
    let colors = || window.pixels(window.place(name)).pixels().collect::<HashSet<_>>().len();
    eventually(|| format!("a picture in {name}"), || (colors() > 40).then_some(()));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_small_screen_shows_long_sliders_first_and_every_section() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&[], &[]);
    let bottom = window.state()["screen"][3].as_u64().unwrap() as u32;
    for (key, slider) in [("1", "frequency"), ("2", "count"), ("3", "min_distance"), ("4", "scale")] {
        window.keys(key);
        let ([_, top, width, _], [_, last, _, height]) = (window.place(slider), window.place("Canvas"));
        assert!(top < bottom / 2 && width > 190 && last + height <= bottom, "{slider}: {top} {width} {last}");
    }
    window.click("Seed");
    window.fill("field seed field", "12");
    window.keys("Return");
    window.wait("the pin", |state| state["recipe"]["seeds"]["field"] == 12);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn scatter_opens_on_a_preset_and_presets_and_slides_are_pictures() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["deposition"], &[]);
    window.keys("3 End");
    let mut opening: serde_json::Value =
        serde_json::from_str(include_str!("../../sketches/scatter/presets/current.json")).unwrap();
    opening["seed"] = 1.into();
    window.wait_to_show_recipe(&opening);
    window.click("preset");
    wait_for_picture(&window, "preset foam");
    window.click("preset foam");
    window.keys("End");
    window.wait_to_show("scatter/foam");
    window.click("Show tab");
    window.click("Add this piece");
    wait_for_picture(&window, "slide 0 picture");
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_gallery_stars_filters_and_moves_to_the_trash() {
    let desktop = Desktop::new(1366, 768);
    for name in ["saved/oak.png", "saved/Elm.png", "saved/ash.png"] {
        assert!(
            desktop
                .command(STREW)
                .args(["render", "deposition", "--width", "50", "-o", name])
                .status()
                .unwrap()
                .success()
        );
    }
    let picture = std::fs::read(desktop.path("saved/Elm.png")).unwrap();
    let open = || {
        let window = desktop.open(&["fit"], &[("XDG_DATA_HOME", desktop.path("data").to_str().unwrap())]);
        window.keys("g");
        window.place("saved 2");
        window
    };
    let window = open();
    window.fill("gallery filter", "elm");
    window.wait("one picture", |state| state["places"]["saved 1"].is_null());
    window.click("saved 0 star");
    eventually(|| "the star".into(), || desktop.path("saved/.starred/Elm.png").exists().then_some(()));
    drop(window);

    let window = open();
    window.click("Starred");
    window.wait("one picture", |state| state["places"]["saved 1"].is_null());
    window.click("saved 0 trash");
    window.wait("the move", |state| has_notice(state, "Elm.png") && state["places"]["saved 0"].is_null());
    assert!(std::fs::read(desktop.path("data/Trash/files/Elm.png")).unwrap() == picture);
    assert!(!desktop.path("saved/Elm.png").exists() && desktop.path("saved/oak.png").exists());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_plot_of_dots_starts_solid_and_its_preview_follows_the_fill() {
    let desktop = Desktop::new(1366, 768);
    let piece = ["scatter", "--set", "min_distance=25", "--set", "size=0.8"];
    let window = desktop.open(&piece, &[]);
    window.keys("End ctrl+e");
    window.click("Plotter");
    wait_for_picture(&window, "plot preview");
    let ink = || window.pixels(window.place("plot preview")).pixels().filter(|pixel| pixel[0] < 100).count();
    let solid = ink();
    window.click("Export");
    window.wait("the file", |state| has_notice(state, "scatter-1-plot.svg"));
    let flags = ["--plotter", "--fill", "concentric", "-o", "same.svg"];
    desktop.command(STREW).arg("render").args(piece).args(flags).output().unwrap();
    let read = |name: &str| std::fs::read(desktop.path(name)).unwrap();
    assert!(read("saved/scatter-1-plot.svg") == read("same.svg"));

    window.click("outline");
    eventually(|| "hollow dots".into(), || (ink() + 3000 < solid).then_some(()));
}
