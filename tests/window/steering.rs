//! Words, the brush and each kind of handle, worked with the keys and the pointer.

use serde_json::{Value as Json, json};

use crate::driver::{Desktop, Window, eventually};
use crate::{has_notice, is_same_run};

type Pixel = [f64; 2];

pub(crate) struct Mouse<'a>(pub(crate) &'a Desktop, pub(crate) &'a Window<'a>);

impl Mouse<'_> {
    /// The pixel at these shares of the canvas on screen.
    fn on_canvas(&self, x: f64, y: f64) -> Pixel {
        let [left, top, width, height] = self.1.place("canvas").map(f64::from);
        [left + x * width, top + y * height]
    }

    pub(crate) fn knob(&self, name: &str) -> Pixel {
        let [left, top, width, height] = self.1.place(name).map(f64::from);
        [left + width / 2.0, top + height / 2.0]
    }

    fn go(&self, to: Pixel) {
        let [x, y] = to.map(|place| place.round() as i64);
        self.0.xdotool(&format!("mousemove --window {} {x} {y}", self.1.id));
        self.1.wait("the pointer", |state| state["pointer"] == json!([x, y]));
    }

    /// Takes `mousedown 1`, say.
    pub(crate) fn button(&self, event: &str) {
        let before = self.1.state()["presses"].as_u64();
        self.0.xdotool(event);
        self.1.wait("the button", |state| state["presses"].as_u64() > before && state["settled"] == true);
    }

    pub(crate) fn hold(&self, button: u8, from: Pixel, to: Pixel) {
        self.go(from);
        self.button(&format!("mousedown {button}"));
        for share in [0.25, 0.5, 1.0] {
            self.go([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
    }

    /// Drags, checks that this was one step of the studio's history, and gives the recipe.
    fn drag(&self, from: Pixel, to: Pixel) -> Json {
        let before = self.1.state();
        self.hold(1, from, to);
        self.button("mouseup 1");
        let state = self.1.state();
        assert!(!before["slide"].is_null() || state["steps"] == before["steps"].as_u64().unwrap() + 1);
        state["recipe"].clone()
    }

    /// A drag that the picture follows, and that Escape then takes back for good.
    fn cancel(&self, from: Pixel, to: Pixel) {
        let before = self.1.state();
        self.hold(1, from, to);
        self.1.wait("the picture to follow", |state| !is_same_piece(&state["shown"], &before["recipe"]));
        self.1.keys("Escape");
        self.go([to[0] + 9.0, to[1]]);
        self.button("mouseup 1");
        let after = self.1.wait_for_rest();
        assert!(is_same_piece(&after["shown"], &before["recipe"]) && after["steps"] == before["steps"]);
    }
}

fn is_same_piece(a: &Json, b: &Json) -> bool {
    is_same_run(a, b) && a["stencil"] == b["stencil"]
}

fn undo(window: &Window, to: &Json) {
    window.keys("ctrl+z");
    window.wait("the undo", |state| is_same_piece(&state["recipe"], to));
}

#[track_caller]
fn assert_near(number: &Json, wanted: f64, slack: f64) {
    assert!((number.as_f64().unwrap() - wanted).abs() <= slack, "{number} is not near {wanted}");
}

fn part(recipe: &Json) -> &Json {
    &recipe["stencil"]["parts"][0]
}

/// The place `factor` times as far from `center`, and a quarter turn on if `turns`.
fn about(center: Pixel, from: Pixel, factor: f64, turns: bool) -> Pixel {
    let [x, y] = [0, 1].map(|axis| factor * (from[axis] - center[axis]));
    if turns { [center[0] - y, center[1] + x] } else { [center[0] + x, center[1] + y] }
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn words_are_typed_live_and_placed_by_handles_and_numbers() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["scatter"], &[]);
    let mouse = Mouse(&desktop, &window);
    window.keys("End");
    let plain = window.wait_for_rest();
    // These letters would save and reseed, if they were taken for shortcuts.
    window.type_text("tsr");
    window.keys("Return");
    window.type_text("ok");
    window.wait("the words", |state| part(&state["shown"])["text"] == "sr\nok");
    window.keys("Escape");
    let typed = window.wait_for_rest();
    assert!(is_same_run(&typed["recipe"], &plain["recipe"]) && !desktop.path("saved").exists());
    assert_eq!(typed["steps"], plain["steps"].as_u64().unwrap() + 1);

    window.keys("h");
    window.wait_for_rest();
    let (middle, corner) = (mouse.knob("frame 0 move"), mouse.knob("frame 0 size"));
    let scaled = mouse.drag(corner, about(middle, corner, 0.5, false));
    assert_near(&part(&scaled)["scale"], 0.5, 0.02);
    let top = mouse.knob("frame 0 turn");
    let turned = mouse.drag(top, about(middle, top, 1.0, true));
    assert_near(&part(&turned)["turn"], 90.0, 2.0);
    mouse.cancel(middle, mouse.on_canvas(0.7, 0.7));
    let moved = mouse.drag(mouse.on_canvas(0.55, 0.55), mouse.on_canvas(0.35, 0.65));
    assert_near(&part(&moved)["x"], 0.3, 0.01);
    assert_near(&part(&moved)["y"], 0.6, 0.01);
    undo(&window, &turned);

    window.keys("Escape");
    window.click("Stencil");
    window.fill("part 0 turn field", "-15");
    window.keys("Return");
    window.click("Invert");
    let inverted = window.wait_for_rest()["recipe"].clone();
    assert!(part(&inverted)["turn"] == -15 && inverted["stencil"]["invert"] == true);
    window.wait_to_show_recipe(&inverted);
    window.fill("part 0 scale field", "99");
    window.keys("Return");
    window.wait("a refusal", |state| has_notice(state, "scale"));
    window.click("part 0 on");
    window.wait("the switch", |state| part(&state["recipe"])["on"] == false);
    window.click("part 0 remove");
    window.wait("no stencil", |state| is_same_piece(&state["recipe"], &plain["recipe"]));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn brushes_add_erase_shade_and_comb() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["scatter"], &[]);
    let mouse = Mouse(&desktop, &window);
    let across = |y| mouse.drag(mouse.on_canvas(0.2, y), mouse.on_canvas(0.8, y));
    window.keys("End h");
    let darker = across(0.3);
    window.click("Lighter");
    let shading = &across(0.7)["params"]["shading"];
    assert!(shading[0]["strength"].as_f64() > Some(0.0) && shading[1]["strength"].as_f64() < Some(0.0));
    undo(&window, &darker);

    window.click("tool Brush");
    mouse.cancel(mouse.on_canvas(0.2, 0.2), mouse.on_canvas(0.6, 0.6));
    let added = across(0.5);
    window.click("Erase");
    window.keys("bracketright");
    let erased = mouse.drag(mouse.on_canvas(0.5, 0.2), mouse.on_canvas(0.5, 0.8));
    assert_near(&part(&erased)["strokes"][1]["radius"], 0.05, 1e-4);
    window.keys("h");
    window.wait_to_show_recipe(&erased);
    let canvas = window.canvas();
    let has_marks = |x: f32, y: f32| {
        let [x, y] = [x, y].map(|share| (share * canvas.width() as f32) as u32);
        (0..144).any(|step| canvas[(x - 6 + step % 12, y - 6 + step / 12)] != canvas[(1, 1)])
    };
    assert_eq!([has_marks(0.3, 0.5), has_marks(0.5, 0.5), has_marks(0.3, 0.3)], [true, false, false]);
    undo(&window, &added);

    window.keys("4 End h");
    window.click("tool Comb");
    let points = across(0.5)["params"]["comb"][0]["points"].as_str().unwrap().to_owned();
    let ends = [points.split(' ').next(), points.split(' ').next_back()];
    for (end, x) in ends.into_iter().zip([0.2, 0.8]) {
        assert_near(&end.unwrap().split(',').next().unwrap().parse().unwrap(), x, 0.01);
    }
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn an_attractor_is_taken_over_dragged_sized_twisted_and_removed() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["fit", "--set", "attractors=few", "--set", "fields=one"], &[]);
    let mouse = Mouse(&desktop, &window);
    let own = |recipe: &Json| recipe["params"]["own_attractors"].as_array().unwrap().clone();
    window.keys("End h");
    let auto = window.wait_for_rest()["recipe"].clone();
    mouse.cancel(mouse.knob("point 0 move"), mouse.on_canvas(0.45, 0.55));
    let moved = mouse.drag(mouse.knob("point 0 move"), mouse.on_canvas(0.45, 0.55));
    assert!(own(&moved).len() > 1);
    assert_near(&own(&moved)[0]["x"], 0.45, 0.01);
    assert_near(&own(&moved)[0]["y"], 0.55, 0.01);

    let [middle, rim, arm] = ["move", "size", "turn"].map(|role| mouse.knob(&format!("point 0 {role}")));
    let sized = mouse.drag(rim, about(middle, rim, 0.5, false));
    assert_near(&own(&sized)[0]["radius"], own(&moved)[0]["radius"].as_f64().unwrap() / 2.0, 0.01);
    let twisted = mouse.drag(arm, about(middle, arm, 2.0, true));
    let twist = |recipe: &Json| own(recipe)[0]["twist"].as_f64().unwrap();
    assert_near(&(twist(&twisted) - twist(&sized)).rem_euclid(360.0).into(), 90.0, 4.0);
    assert_eq!(own(&twisted)[1..], own(&moved)[1..]);

    window.keys("Delete");
    window.wait("one fewer", |state| own(&state["recipe"]) == own(&moved)[1..]);
    [twisted, sized, moved, auto].iter().for_each(|recipe| undo(&window, recipe));
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn starts_are_planted_and_dragged_under_zoom_and_never_saved_in_the_picture() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["deposition", "--set", "planted=0.5,0.5"], &[]);
    let mouse = Mouse(&desktop, &window);
    let planted = |recipe: &Json| recipe["params"]["planted"].as_array().unwrap().clone();
    window.keys("End h");
    window.wait_for_rest();
    let (spot, side) = (mouse.on_canvas(0.25, 0.75), f64::from(window.place("canvas")[2]));
    let two = mouse.drag(spot, spot);
    assert_near(&planted(&two)[1]["y"], 0.75, 0.01);

    window.keys("plus plus");
    let [x, y] = mouse.knob("point 0 move");
    mouse.hold(3, [x + 90.0, y], [x + 30.0, y + 40.0]);
    mouse.button("mouseup 3");
    let panned = mouse.knob("point 0 move");
    assert!((panned[0] - x + 60.0).abs() <= 2.0 && (panned[1] - y - 40.0).abs() <= 2.0, "{panned:?}");
    let moved = mouse.drag(panned, [panned[0] + 100.0, panned[1]]);
    assert_near(&planted(&moved)[0]["x"], 0.5 + 100.0 / (4.0 * side), 0.001);
    assert!((mouse.knob("point 0 move")[0] - panned[0] - 100.0).abs() <= 1.0);

    window.keys("f");
    window.wait_for_rest();
    window.keys("s");
    let saved = eventually(|| "the file".into(), || image::open(desktop.path("saved/deposition-1.png")).ok());
    std::fs::write(desktop.path("same.json"), moved.to_string()).unwrap();
    let arguments = ["render", "same.json", "-o", "same.png", "--width", &saved.width().to_string()];
    desktop.command(crate::driver::STREW).args(arguments).output().unwrap();
    assert!(saved.into_rgb8() == image::open(desktop.path("same.png")).unwrap().into_rgb8());

    mouse.go(spot);
    desktop.xdotool("click 3");
    window.wait("one start", |state| planted(&state["recipe"]) == planted(&moved)[..1]);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_speaker_types_a_word_and_moves_it_on_a_bare_stage() {
    let desktop = Desktop::new(1366, 768);
    let slide = json!({"recipe": "scatter", "stencil": "text:old", "title": "A word"});
    std::fs::write(desktop.path("talk.json"), json!({"slides": [slide, slide]}).to_string()).unwrap();
    let window = desktop.open(&["present", "talk.json"], &[]);
    let mouse = Mouse(&desktop, &window);
    window.wait("full screen", |state| state["screen"] == json!([0, 0, 1366, 768]));
    window.keys("2 t");
    window.type_text("bead");
    window.keys("Escape");
    let state = window.wait("the word", |state| part(&state["shown"])["text"] == "bead");
    assert!(
        state["slide"] == 0 && state["recipe"]["sketch"] == "scatter" && state["places"]["Done"].is_null()
    );

    window.keys("2 h");
    window.wait("the word again", |state| {
        state["shown"]["sketch"] == "deposition" && part(&state["shown"])["text"] == "bead"
    });
    let moved = mouse.drag(mouse.knob("frame 0 move"), mouse.on_canvas(0.5, 0.25));
    assert_near(&part(&moved)["y"], 0.25, 0.01);
    window.keys("Right");
    window.wait("a bare slide", |state| state["slide"] == 1 && state["places"]["Done"].is_null());
}
