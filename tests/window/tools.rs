//! The bars under the canvas, and the stencil's list of parts.

use serde_json::Value as Json;

use crate::driver::Desktop;
use crate::steering::Mouse;

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn escape_takes_back_a_drag_of_the_playhead_or_the_brush_size_in_the_smallest_window() {
    let desktop = Desktop::new(1024, 768);
    let window = desktop.open(&["scatter", "--at", "0.25"], &[]);
    let mouse = Mouse(&desktop, &window);
    window.resize(720, 480);
    window.keys("h");
    window.wait_for_rest();
    let [left, _, width, _] = window.place("Loop");
    assert!(left + width <= 720, "Loop ends at {}", left + width);
    for track in ["playhead", "brush size"] {
        let [x, y] = mouse.knob(track);
        mouse.hold(1, [x, y], [x + 60.0, y]);
        window.keys("Escape");
        mouse.button("mouseup 1");
    }
    let middle = mouse.knob("canvas");
    mouse.hold(1, middle, middle);
    mouse.button("mouseup 1");
    let recipe = &window.wait_for_rest()["recipe"];
    assert!(recipe["time"] == 0.25 && recipe["params"]["shading"][0]["radius"] == 0.07, "{recipe}");
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn words_that_are_left_empty_leave_the_list() {
    let desktop = Desktop::new(1366, 900);
    let window = desktop.open(&["scatter", "--stencil", "text:one"], &[]);
    let parts = |state: &Json| state["recipe"]["stencil"]["parts"].as_array().map_or(0, Vec::len);
    window.keys("End");
    window.click("Stencil");
    window.click("Add words");
    window.click("part 1 words");
    window.click("part 1 font");
    window.click("part 1 font Open Sans ExtraBold");
    assert_eq!(parts(&window.wait_for_rest()), 2);
    window.click("Invert");
    window.wait("one part", |state| parts(state) == 1 && state["recipe"]["stencil"]["invert"] == true);

    window.keys("t BackSpace Escape");
    window.wait("no part", |state| parts(state) == 0);
    window.keys("ctrl+z");
    window.wait("the word", |state| state["recipe"]["stencil"]["parts"][0]["text"] == "one");
}
