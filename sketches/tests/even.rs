//! What an even stencil adds, judged from the marks.

use serde_json::{Value as Json, json};

use crate::marks::{Color, Mark, Shape};
use crate::testing;

fn marks(sketch: &str, params: &Json, parts: &Json, even: bool) -> Vec<Mark> {
    let stencil = json!({"parts": parts, "even": even});
    testing::marks(&testing::recipe(json!({"sketch": sketch, "params": params, "stencil": stencil})))
}

/// The longest line or, if there is none, the largest radius.
fn largest(marks: &[Mark]) -> f32 {
    let size =
        |mark: &Mark| if let Shape::Line { to } = mark.shape { mark.at.distance(to) } else { mark.radius };
    marks.iter().map(size).fold(0.0, f32::max)
}

#[test]
fn marks_never_shrink_as_a_size_or_a_distance_is_raised() {
    let strokes = json!({"style": "strokes", "length": 6, "min_distance": 14});
    let circles =
        json!({"shape": "circle", "sizes": "medium", "widths": "even", "streams": 60, "first_pass": "none"});
    for (sketch, mut params, slider, [least, most]) in [
        ("splatter", json!({"grid": 8, "steps": 3, "rounds": 1}), "size", [0.002, 0.05]),
        (
            "deposition",
            json!({"count": 20, "max_distance": 0.1, "links": true, "size": 0}),
            "min_distance",
            [0.5, 12.0],
        ),
        ("scatter", json!({}), "min_distance", [6.0, 120.0]),
        ("scatter", strokes.clone(), "min_distance", [6.0, 120.0]),
        ("scatter", strokes, "size", [0.2, 4.0]),
        ("fit", circles, "scale", [0.3, 3.0]),
    ] {
        let [stepped, even] = [false, true].map(|even| {
            let size = |step: i32| {
                params[slider] = json!(least * f64::powf(most / least, f64::from(step) / 40.0));
                largest(&marks(sketch, &params, &json!("text:Hi"), even))
            };
            (0..40).map(size).collect::<Vec<f32>>()
        });
        // A line's length is known only to the rounding of its ends.
        let runs_back = |sizes: &[f32]| sizes.windows(2).any(|pair| pair[1] < pair[0] - 1e-3);
        assert!(!runs_back(&even) && even[39] > 1.4 * even[0], "{sketch} {slider}: {even:?}");
        assert!(runs_back(&stepped), "{sketch} {slider}: {stepped:?}");
    }
}

#[test]
fn letters_beside_a_large_shape_get_more_marks() {
    let parts = json!([{"text": "Strew", "y": 0.8, "scale": 0.5}, {"strokes": {"radius": 0.25, "points": "0.5,0.3"}}]);
    let [stepped, even] = [false, true].map(|even| {
        marks("scatter", &json!({}), &parts, even).iter().filter(|mark| mark.at.y > 600.0).count()
    });
    assert!(even > 2 * stepped, "{even} against {stepped}");
}

#[test]
fn scatter_draws_no_letter_in_a_colour_like_the_ground_unless_it_has_no_other() {
    let dimmest = |palette: &str, even| {
        let params = json!({"palette": palette, "ground": "black"});
        let marks = marks("scatter", &params, &json!("text:Strew"), even);
        marks.iter().map(|mark| mark.color.brightness()).fold(1.0, f32::min)
    };
    let [near, grey] = [0x101010, 0x808080].map(|code| Color::hex(code).brightness());
    assert_eq!([false, true].map(|even| dimmest("#101010 #808080 white", even)), [near, grey]);
    assert_eq!(dimmest("#101010", true), near);
}
