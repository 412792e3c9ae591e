//! Stencils against brute force, and the files that they come from.

mod files;

use serde_json::{Value as Json, json};

use super::*;
use crate::marks::{Canvas, Point};
use crate::recipe::Recipe;
use crate::testing;
use crate::toolkit::random::Random;

const SQUARE: Canvas = Canvas::new(1000.0, 1000.0);

/// A ring round a hole with an islet in it, a thin bar, and a second islet: four islands on a square canvas.
pub(crate) fn obstacle_course() -> Json {
    json!({"strokes": [
        {"radius": 0.3, "points": "0.4,0.4"},
        {"radius": 0.17, "strength": -1, "points": "0.4,0.4"},
        {"radius": 0.06, "points": "0.4,0.4"},
        {"radius": 0.008, "points": "0.1,0.9 0.9,0.8"},
        {"radius": 0.04, "points": "0.88,0.15"},
    ]})
}

/// The depth in [`obstacle_course`], by plain geometry, at a place in shares of the canvas.
pub(crate) fn true_depth(at: Point) -> f32 {
    let from_middle = at.distance(Point::new(0.4, 0.4));
    let bar = 0.008 - at.distance_to_segment(Point::new(0.1, 0.9), Point::new(0.9, 0.8));
    let ring = (0.3 - from_middle).min(from_middle - 0.17);
    ring.max(0.06 - from_middle).max(bar).max(0.04 - at.distance(Point::new(0.88, 0.15)))
}

fn stencil(json: Json) -> Stencil {
    Stencil::from_json(&json, SQUARE, None).unwrap()
}

fn region(json: Json) -> Region {
    stencil(json).region(SQUARE).unwrap().unwrap()
}

#[test]
fn depths_and_directions_are_those_of_plain_geometry() {
    for (invert, sign) in [(false, 1.0), (true, -1.0)] {
        let region = region(json!({"parts": obstacle_course(), "invert": invert}));
        let (mut random, truth) =
            (Random::new(1, "depths"), |at: Point| sign * 1000.0 * true_depth(at * 0.001));
        for at in (0..20_000).map(|_| random.point(SQUARE)) {
            // Far from the outline a depth may be out by a cell, which is 1.56 units.
            assert!((region.depth(at) - truth(at)).abs() < 1.6, "{at:?}");
            assert!(region.contains(at) == (truth(at) > 0.0) || truth(at).abs() < 0.4, "{at:?}");
            if truth(at).abs() < 3.0 {
                assert!(truth(at + region.inward(at)) - truth(at) > 0.95, "{at:?}");
            }
        }
        assert!(region.outline().iter().flatten().all(|&at| truth(at).abs() < 0.4 || invert));
    }
}

#[test]
fn islands_have_their_true_areas_and_draws_are_even() {
    let (region, mut random) = (region(obstacle_course()), Random::new(2, "draws"));
    let disc = |radius: f32| std::f32::consts::PI * radius * radius;
    let areas = [disc(300.0) - disc(170.0), disc(40.0), disc(60.0), 16.0 * 806.2 + disc(8.0)];
    assert_eq!((region.islands().len(), region.outline().len()), (4, 5));
    let (whole, draws) = (areas.iter().sum::<f32>(), 100_000);
    assert!((region.area() / whole - 1.0).abs() < 0.01);
    let points: Vec<Point> = (0..draws).map(|_| region.random_point(&mut random)).collect();
    assert!(points.iter().all(|&at| region.contains(at)));
    for (island, area) in region.islands().iter().zip(areas) {
        let share = points.iter().filter(|&&at| region.is_on(island, at)).count() as f32 / draws as f32;
        assert!((share * whole / area - 1.0).abs() < 0.06, "{share} for {area}");
        assert!(
            region.contains(island.heart) && region.contains(region.random_point_on(island, &mut random))
        );
    }
}

#[test]
fn a_stroke_laid_point_by_point_is_the_one_laid_whole() {
    let (canvas, mut random) = (Canvas::new(613.0, 300.0), Random::new(3, "strokes"));
    let mut drawn = stencil(json!("text:Hi"));
    for step in 0..24 {
        let at = random.point(canvas);
        let begin = StencilEdit::BeginStroke { at, radius: 9.0, erases: step % 16 == 8 };
        drawn =
            drawn.edited(if step % 8 == 0 { begin } else { StencilEdit::ExtendStroke(at) }, canvas).unwrap();
        drawn.region(canvas).unwrap();
    }
    assert_eq!(drawn.parts().len(), 2);
    assert_eq!(Stencil::from_json(&drawn.to_json(), SQUARE, None).unwrap(), drawn);
    // A blank part on top makes it a stencil that nothing remembered can be resumed for.
    let whole =
        drawn.edited(StencilEdit::Words { index: 2, text: String::new(), font: None }, canvas).unwrap();
    let [drawn, whole] = [drawn, whole].map(|stencil| stencil.region(canvas).unwrap().unwrap());
    assert!((0..5000).map(|_| random.point(canvas)).all(|at| drawn.depth(at) == whole.depth(at)));
}

#[test]
fn a_first_stroke_does_as_it_looks_whether_or_not_the_stencil_is_inverted() {
    let (middle, corner) = (SQUARE.center(), Point::new(5.0, 5.0));
    let inverted = stencil(json!({"parts": [{"text": "I", "on": false}], "invert": true}));
    assert!(inverted.region(SQUARE).unwrap().is_none());
    for start in [Stencil::default(), inverted] {
        for erases in [false, true] {
            let drawn =
                start.edited(StencilEdit::BeginStroke { at: middle, radius: 50.0, erases }, SQUARE).unwrap();
            let region = drawn.region(SQUARE).unwrap().unwrap();
            assert_eq!([region.contains(middle), region.contains(corner)], [!erases, erases]);
        }
    }
}

#[test]
fn words_have_their_letters_and_holes_and_follow_their_placement() {
    let counts = |words: Json| [region(words.clone()).islands().len(), region(words).outline().len()];
    assert_eq!(counts(json!("text:Hi")), [3, 3]);
    assert_eq!(counts(json!("text:B8\\n<&o>")), [6, 13]);
    let bounds = |json| {
        let points = region(json).outline().concat();
        let most = |of: fn(&Point) -> f32| points.iter().map(of).fold(f32::MIN, f32::max).round();
        [-most(|at| -at.x), most(|at| at.x), -most(|at| -at.y), most(|at| at.y)]
    };
    let [left, right, ..] = bounds(json!("text:Strew"));
    let [.., top, bottom] = bounds(json!({"text": "Strew", "y": 0.3, "scale": 0.5, "turn": 90}));
    for (found, wanted) in [(left, 61.4), (right, 938.6), (top, 80.7), (bottom, 519.3)] {
        assert!((found - wanted).abs() < 2.0, "{found} for {wanted}");
    }
    let [_, _, top, bottom] = bounds(json!("text:generative art"));
    assert!(bottom - top > 250.0, "long words take two lines");
}

#[test]
fn a_saved_stencil_needs_no_font_unless_its_words_are_edited() {
    let recipe = testing::recipe(json!({"sketch": "fit", "stencil": ["text:Hi", obstacle_course()]}));
    let mut json = recipe.to_json();
    assert_eq!((json["format"].clone(), testing::recipe(json.clone())), (json!(2), recipe.clone()));
    json["stencil"]["parts"][0]["outline"]["loops"] = "0,0 900,0 0,900".into();
    assert_ne!(testing::recipe(json.clone()), recipe, "the stored points are what counts");
    json["stencil"]["parts"][0]["text"] = "Ho".into();
    assert_eq!(testing::recipe(json).stencil, stencil(json!(["text:Ho", obstacle_course()])));
    let plain = Recipe::new(&recipe.sketch).to_json();
    assert!(plain["format"] == 1 && plain.get("stencil").is_none());
}

#[test]
fn faults_are_named() {
    let long = format!("text:{}", "a".repeat(401));
    for (json, words) in [
        (json!("text: \n"), "no words"),
        (json!("text:a\u{10fffd}"), "U+10FFFD"),
        (json!(long), "limit of 400"),
        (json!("Strew"), "write \"text:Strew\""),
        (json!("logo.svg"), "by its path"),
        (json!({"text": "a", "font": "Open Snas"}), "unknown font"),
        (json!({"text": "a", "scale": 0}), "scale: 0 is outside"),
        (json!({"text": "a", "file": "b.svg"}), "just one of"),
        (json!({"strokes": "0.1,0.2 0.3"}), "no y"),
        (json!(vec![json!({"strokes": "0,0"}); 65]), "limit of 64"),
        (json!({"text": "a", "x": 2, "scale": 0.1}), "no room"),
    ] {
        let fault =
            Stencil::from_json(&json, SQUARE, None).and_then(|stencil| stencil.region(SQUARE)).unwrap_err();
        assert!(fault.to_string().contains(words), "{fault}");
    }
}

#[test]
fn odd_canvases_give_a_region_or_a_reason() {
    let mut random = Random::new(4, "odd");
    for [width, height] in [[0.01, 0.01], [0.01, 100_000.0], [100_000.0, 37.0], [1.0, 37.0]] {
        let canvas = Canvas::new(width, height);
        for invert in [false, true] {
            match stencil(json!({"parts": "text:o", "invert": invert})).region(canvas) {
                Ok(region) => {
                    assert!(region.clone().unwrap().contains(region.unwrap().random_point(&mut random)))
                }
                Err(fault) => assert!(!invert && fault.to_string().contains("no room")),
            }
        }
    }
}
