//! Keys, made and moved with real input.

use serde_json::{Value as Json, json};

use crate::driver::{Desktop, Window};
use crate::steering::Mouse;

fn keys(state: &Json) -> Vec<Json> {
    state["recipe"]["motion"]["keys"].as_array().cloned().unwrap_or_default()
}

fn wait_for_keys(window: &Window, times: &[f64]) -> Vec<Json> {
    let has_them =
        |state: &Json| keys(state).iter().map(|key| key["at"].as_f64().unwrap()).eq(times.iter().copied());
    keys(&window.wait(&format!("keys at {times:?}"), has_them))
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn keys_are_made_dragged_copied_and_deleted() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["deposition", "--set", "count=100"], &[]);
    let mouse = Mouse(&desktop, &window);
    window.keys("End k");
    wait_for_keys(&window, &[0.0]);
    window.click("playhead");
    window.fill("count field", "300");
    window.keys("Return");
    assert_eq!(wait_for_keys(&window, &[0.0, 3.0])[1]["params"], json!({"count": 300}));

    for (menu, item, pointer) in
        [("ease", "hold", "/keys/1/ease"), ("repeat", "bounce", "/loop"), ("ease", "linear", "/keys/1/ease")]
    {
        window.click(menu);
        window.click(&format!("{menu} {item}"));
        window.wait(item, |state| state["recipe"]["motion"].pointer(pointer).is_some_and(|it| it == item));
    }
    window.keys("r");
    window.click("seed ✖");
    window.wait("one seed", |state| keys(state).iter().all(|key| key["seed"].is_null()));

    let ([start, y], [middle, _]) = (mouse.knob("key 0"), mouse.knob("key 1"));
    let at = |seconds: f64| [start + (middle - start) * seconds / 3.0, y];
    let steps = window.state()["steps"].as_u64().unwrap();
    mouse.hold(1, at(3.0), at(1.0));
    window.keys("Escape");
    mouse.button("mouseup 1");
    mouse.hold(1, at(3.0), at(2.0));
    mouse.button("mouseup 1");
    wait_for_keys(&window, &[0.0, 2.0]);
    assert_eq!(window.state()["steps"], steps + 1);

    desktop.xdotool("keydown ctrl");
    mouse.hold(1, at(0.0), at(4.0));
    mouse.button("mouseup 1");
    desktop.xdotool("keyup ctrl");
    assert_eq!(wait_for_keys(&window, &[0.0, 2.0, 4.0])[2]["params"], json!({"count": 100}));
    window.click("Copy");
    wait_for_keys(&window, &[0.0, 2.0, 4.0, 5.0]);
    window.click("key 2");
    window.keys("Delete");
    wait_for_keys(&window, &[0.0, 2.0, 5.0]);

    window.keys("Home period period period period period");
    let mut still = window.wait_for_rest()["recipe"].clone();
    assert!(still["clock"] == 0.5 && (101..300).contains(&still["params"]["count"].as_u64().unwrap()));
    still.as_object_mut().unwrap().retain(|key, _| key != "motion" && key != "clock");
    desktop.xdotool("mousemove 0 0");
    window.wait_to_show_recipe(&still);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn steps_and_variations_become_keys() {
    let desktop = Desktop::new(1024, 768);
    let window = desktop.open(&["deposition", "--set", "count=100"], &[]);
    let mouse = Mouse(&desktop, &window);
    let add = |name: &str| {
        window.point_at(name, 0.5);
        mouse.button("click 3");
        window.click("Add as a key");
    };
    window.keys("End");
    window.fill("count field", "200");
    window.keys("Return");
    add("step 2");
    wait_for_keys(&window, &[0.0]);
    add("step 1");
    assert_eq!(wait_for_keys(&window, &[0.0, 3.0])[1]["params"], json!({"count": 100}));
    window.keys("v");
    add("variation 4");
    add("variation 2");
    let keys = wait_for_keys(&window, &[0.0, 3.0, 6.0, 9.0]);
    assert!(keys[2]["seed"] == 5 && keys[3]["seed"] == 3, "{keys:?}");
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_recorded_drag_becomes_keys_in_one_step() {
    let desktop = Desktop::new(1024, 768);
    let window = desktop.open(&["deposition", "--set", "count=100"], &[]);
    let mouse = Mouse(&desktop, &window);
    window.keys("End");
    let steps = window.state()["steps"].as_u64().unwrap();
    window.click("Record");
    window.wait("the clock", |state| {
        state["recording"] == true && state["recipe"]["clock"].as_f64() > Some(0.2)
    });
    let [x, y] = mouse.knob("min_distance");
    mouse.hold(1, [x, y], [x - 20.0, y]);
    mouse.button("mouseup 1");
    let last = window.state()["recipe"]["params"]["min_distance"].clone();
    window.keys("space");
    let state = window.wait("the keys", |state| state["recording"] == false);
    let values: Vec<Json> =
        keys(&state).iter().filter_map(|key| key["params"].get("min_distance").cloned()).collect();
    assert!(values[0] == 3 && last != 3 && values.last() == Some(&last), "{values:?}");
    assert_eq!(state["steps"], steps + 1);
    window.keys("ctrl+z");
    window.wait("the still", |state| state["recipe"]["motion"].is_null());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_speaker_keys_and_records_and_stray_keys_leave_a_moving_slide_alone() {
    let desktop = Desktop::new(1366, 768);
    let keys_of_part = [(0, 0.3), (2, 0.7)].map(|(at, x)| json!({"at": at, "stencil": {"x": x}}));
    let slides = json!([
        {"recipe": "deposition", "stencil": "text:Hi", "motion": {"loop": "bounce", "keys": keys_of_part}},
        {"recipe": "deposition", "speed": 0},
    ]);
    std::fs::write(desktop.path("show.json"), slides.to_string()).unwrap();
    let window = desktop.open(&["present", "show.json"], &[]);
    window.wait("the part on its way", |state| state["shown"]["clock"].as_f64() > Some(0.3));
    window.keys("1 k ctrl+r space 1 o");
    let state = window.wait("the speaker's window", |state| state["places"]["Key"].is_array());
    assert!(
        state["recipe"]["sketch"] == "deposition" && keys(&state).len() == 2 && state["recording"] == false
    );

    window.keys("k o");
    window.wait("a third key, and the bare stage", |state| {
        keys(state).len() == 3 && state["places"]["Key"].is_null()
    });
    window.keys("1 o");
    let state = window.wait("the speaker's window", |state| state["places"]["Key"].is_array());
    assert_eq!(state["recipe"]["sketch"], "deposition", "a new key is no new stencil");

    window.keys("Right");
    window.wait("the still slide", |state| state["slide"] == 1);
    window.click("Key");
    wait_for_keys(&window, &[0.0]);
    window.click("Record");
    window.wait("a take", |state| state["recording"] == true);
    window.keys("ctrl+r");
    window.wait("its end", |state| state["recording"] == false);
    window.click("playhead");
    window.keys("k");
    wait_for_keys(&window, &[0.0, 3.0]);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_picture_keeps_its_size_on_a_key_between_keys_and_through_a_take() {
    let desktop = Desktop::new(1400, 768);
    let keys = json!([{"at": 0, "seed": 1, "time": 0.3}, {"at": 6, "seed": 2, "time": 1}]);
    let piece = json!({"sketch": "deposition", "motion": {"keys": keys}});
    std::fs::write(desktop.path("piece.json"), piece.to_string()).unwrap();
    let window = desktop.open(&["piece.json"], &[]);
    for width in [760, 1024, 1366] {
        window.resize(width, 700);
        window.click("playhead");
        let between = window.wait_for_rest()["places"]["canvas"].take();
        window.keys("Home");
        window.place("Delete");
        assert_eq!(window.wait_for_rest()["places"]["canvas"], between, "at {width}");
        let [heading, button] = ["In all keys", "seed ✖"].map(|name| window.place(name));
        assert!((heading[1] + heading[3] / 2).abs_diff(button[1] + button[3] / 2) <= 1, "at {width}");
        window.keys("ctrl+r");
        let take =
            window.wait("a take", |state| state["recording"] == true && state["places"]["Delete"].is_null());
        let later = window.wait("its layout", |state| state["frames"].as_u64() > take["frames"].as_u64());
        assert_eq!(later["places"]["canvas"], between, "recording at {width}");
        window.keys("space");
    }
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn wrapped_rows_keep_their_height_as_a_take_records_over_them_and_give_it_up_in_a_wider_window() {
    let desktop = Desktop::new(1400, 768);
    let key = |at, seed, time| json!({"at": at, "seed": seed, "time": time, "seeds": {"growth": seed, "palette": seed}});
    let piece = json!({"sketch": "deposition", "motion": {"keys": [key(0, 1, 0.3), key(6, 2, 1.0)]}});
    std::fs::write(desktop.path("piece.json"), piece.to_string()).unwrap();
    let window = desktop.open(&["piece.json"], &[]);
    let canvas_at = |width| {
        window.resize(width, 700);
        window.keys("Home");
        window.wait_for_rest()["places"]["canvas"].take()
    };
    let (wide, narrow) = (canvas_at(1366), canvas_at(800));
    assert!(narrow[3].as_u64() < wide[3].as_u64(), "{narrow} {wide}");

    // With the pointer outside, nothing but the new size asks for a frame.
    desktop.xdotool("mousemove 1399 767 sleep 1.5");
    window.resize(1366, 700);
    window.wait("the wide layout", |state| state["places"]["canvas"] == wide);

    canvas_at(800);
    let canvas_in_take = || {
        window.keys("ctrl+r r");
        let take = window.wait("a take", |state| state["recording"] == true);
        let mut later = window.wait("its layout", |state| state["frames"].as_u64() > take["frames"].as_u64());
        later["places"]["canvas"].take()
    };
    assert_eq!(canvas_in_take(), narrow);

    window.keys("space");
    window.click("Clear");
    window.wait("a still", |state| state["recipe"]["motion"].is_null());
    assert!(canvas_in_take()[3].as_u64() > narrow[3].as_u64(), "a take from a still has one row");
}
