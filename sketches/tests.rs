//! What must hold for every sketch.

mod even;
mod portraits;
mod steering;

use serde_json::json;

use super::{catalog, deposition, fit, scatter};
use crate::explore::Locks;
use crate::marks::{Canvas, Mark};
use crate::paint::{self, View};
use crate::params::{Kind, Param, Value};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Haste, Stages};
use crate::testing;
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;
use crate::work::Progress;

/// Each sketch at a size where hundreds of runs are quick.
fn small_recipes() -> Vec<Recipe> {
    let recipes = [
        json!({"sketch": "splatter", "params": {"grid": 8, "steps": 6, "rounds": 20_000}}),
        json!({"sketch": "deposition", "canvas": [40, 40], "params": {"count": 60, "links": true}}),
        json!({"sketch": "scatter", "canvas": [90, 60], "params": {"count": 50, "density": "noise", "relax_steps": 2}}),
        json!({"sketch": "fit", "params": {"streams": 25}}),
    ];
    assert_eq!(recipes.len(), catalog().sketches().count());
    recipes.map(testing::recipe).to_vec()
}

/// The ends of a number's range and a place between, or every choice.
fn extremes(param: &Param, random: &mut Random) -> Vec<Value> {
    match &param.kind {
        Kind::Number(span) => {
            [0.0, 1.0, random.unit().into()].map(|share| Value::Number(span.at(&span.range, share))).to_vec()
        }
        Kind::Palette => ["sampled:1", "sampled:24", "generated", "#808080"]
            .map(|text| param.read(&text.into(), None).unwrap())
            .to_vec(),
        Kind::Picture { .. } => vec![Value::Picture(Photo::from_pixels(image::RgbImage::new(1, 1)).ok())],
        Kind::Points(_) | Kind::Strokes(_) => ["none", "0.5,0.5; 0.5,0.5", "-1,-1; 2,2"]
            .map(|text| param.read(&text.into(), None).unwrap())
            .to_vec(),
        _ => param.ladder(2),
    }
}

/// Grows and draws a recipe. It may be refused, with a reason, but not crash or give marks that are not numbers.
fn survives(recipe: &Recipe) -> Result<(), String> {
    let context = recipe.to_json().to_string();
    // Hurried, so that the largest counts are tried as drafts. Each sketch's own tests cover them exactly.
    let piece = match Piece::regrow(recipe, &Progress::default(), &Stages::default(), Haste::Dragging) {
        Ok(piece) => piece,
        Err(error) => {
            assert!(!error.to_string().contains("crashed"), "{error}: {context}");
            return Err(error.to_string());
        }
    };
    assert!(piece.timeline.seconds().is_finite(), "{context}");
    for time in [0.0, 0.37, 1.0] {
        let scene =
            piece.scene(time, Overlay::Captioned).unwrap_or_else(|error| panic!("{error}: {context}"));
        assert!(scene.layers().iter().all(|layer| layer.iter().all(Mark::is_finite)), "{context}");
        paint::paint(&scene, View::fitting(recipe.canvas, 24, 24));
    }
    Ok(())
}

#[test]
fn each_parameter_survives_its_whole_range() {
    let (mut random, mut refused) = (Random::new(1, "ranges"), Vec::new());
    for small in small_recipes() {
        for param in &small.sketch.params {
            let mut recipe = small.clone();
            for (key, values) in &param.when {
                recipe.set_all([(key.as_str(), &values[0].as_str().into())].into_iter(), None).unwrap();
            }
            if param.needs_picture {
                recipe.set_all([("picture", &"sample".into())].into_iter(), None).unwrap();
            }
            for value in extremes(param, &mut random) {
                recipe.values.set(&param.name, value);
                if let Err(refusal) = survives(&recipe) {
                    refused.push(format!("{} {}={}", small.name(), param.name, recipe.values[&param.name]));
                    assert!(refusal.contains("limit") || refusal.contains("photograph"), "{refusal}");
                }
            }
        }
    }
    // These need a photograph, or make too many points. Every other value of every parameter must give a picture.
    assert_eq!(
        refused,
        [
            "splatter source=brightness",
            "splatter source=colors",
            "scatter min_distance=0.01",
            "scatter density=picture"
        ]
    );
}

#[test]
fn extremes_survive_together_on_odd_canvases() {
    let rounds = testing::fuzz_rounds(24);
    for small in small_recipes() {
        let survivors = (0..rounds).filter(|&seed| {
            let (mut random, mut recipe) = (Random::new(seed, "together"), small.with_seed(seed));
            for _ in 0..5 {
                let param = random.pick(&small.sketch.params);
                let values = extremes(&param, &mut random);
                if !values.is_empty() {
                    recipe.values.set(&param.name, random.pick(&values));
                }
            }
            let mut side = || random.pick(&[0.01, 1.0, 37.0, 37.0, 100.0, 100.0, 100_000.0]);
            survives(&Recipe { canvas: Canvas::new(side(), side()), ..recipe }).is_ok()
        });
        assert!(survivors.count() as u32 > rounds / 4, "{}", small.name());
    }
}

#[test]
fn declarations_are_sound() {
    for sketch in catalog().sketches() {
        let recipe = Recipe::new(sketch);
        assert_eq!(Recipe::parse(&recipe.to_text(), &catalog(), None).unwrap(), recipe);
        assert!(sketch.presets.len() >= 6 && recipe.swatches().is_some());
        assert!(sketch.leading.iter().all(|name| sketch.param(name).is_some()));
        assert_eq!(Recipe::opening(sketch) != recipe, sketch.opens_on.is_some());
        for param in &sketch.params {
            assert!(param.help.ends_with('.'), "{}", param.name);
            assert!(param.span().is_none_or(
                |span| span.range.contains(span.taste.start()) && span.range.contains(span.taste.end())
            ));
            for (key, values) in &param.when {
                let other = sketch.find_param(key).unwrap();
                assert!(
                    values.iter().all(|value| other.read(&value.as_str().into(), None).is_ok()),
                    "{}",
                    param.name
                );
            }
        }
    }
}

#[test]
fn shuffles_are_not_blank_and_keep_what_is_locked() {
    for sketch in catalog().sketches() {
        let (recipe, mut random) = (Recipe::new(sketch), Random::new(5, "shuffles"));
        let has_contrast = |image: paint::Image| {
            let lumas: Vec<f32> = image
                .pixels
                .iter()
                .map(|&[red, green, blue, _]| crate::Color([red, green, blue]).brightness())
                .collect();
            lumas.iter().copied().fold(0.0, f32::max) - lumas.iter().copied().fold(1.0, f32::min) > 0.1
        };
        let visible = (0..16)
            .filter(|_| has_contrast(testing::picture(&Locks::default().shuffle(&recipe, &mut random), 160)))
            .count();
        assert!(visible >= 15, "{}: {visible}", recipe.name());

        let locks = Locks(
            sketch.params.iter().step_by(2).map(|param| (sketch.name.clone(), param.name.clone())).collect(),
        );
        for varied in [locks.shuffle(&recipe, &mut random), locks.mutate(&recipe, 1.0, &mut random)] {
            assert!(
                varied.values != recipe.values
                    && varied.params().zip(recipe.params()).step_by(2).all(|(a, b)| a.1 == b.1)
            );
            assert_eq!(Recipe::parse(&varied.to_text(), &catalog(), None).unwrap(), varied);
            assert_eq!(
                varied.swatches().unwrap().colors,
                recipe.swatches().unwrap().colors,
                "a locked palette keeps its colours"
            );
        }
    }
}

#[test]
fn an_overlay_has_words_shows_in_the_pixels_and_leaves_no_trace() {
    for recipe in small_recipes() {
        let piece = testing::piece(&recipe);
        let view = View::of_width(recipe.canvas, 96);
        for time in (0..=20).map(|step| f64::from(step) / 20.0) {
            let painted = |overlay| paint::paint(&piece.scene(time, overlay).unwrap(), view);
            let never_explained = testing::picture(&recipe.with_time(time), 96);
            let mut drawn_on = piece.scene(time, Overlay::None).unwrap();
            let guides = drawn_on.guides.len();
            piece.explain(time).unwrap().unwrap().draw_on(&mut drawn_on);
            assert!(drawn_on.guides.len() > guides + 1, "{} has only a veil at {time}", recipe.name());
            assert!(painted(Overlay::Captioned) != never_explained, "{} at {time}", recipe.name());
            assert!(painted(Overlay::None) == never_explained, "{} at {time}", recipe.name());
            let explanation = piece.explain(time).unwrap().unwrap();
            assert!(!explanation.sentence.is_empty() && !explanation.counts.is_empty());
        }
    }
}

#[test]
fn a_run_that_goes_on_from_an_earlier_one_is_the_same_as_a_fresh_one() {
    let deposition =
        |rule| json!({"sketch": "deposition", "canvas": [60, 60], "params": {"rule": rule, "starts": 5}});
    let scatter = |method| {
        let params = json!({"method": method, "count": 90, "density": "noise"});
        json!({"sketch": "scatter", "canvas": [120, 90], "params": params})
    };
    for (json, key, values) in [
        (deposition("nearest"), "count", [2, 4, 5, 40, 20, 21, 900, 1000, 3]),
        (deposition("walk"), "count", [30, 31, 1, 6, 60, 59, 900, 80, 90]),
        (scatter("poisson"), "relax_steps", [0, 1, 4, 2, 9, 10, 0, 3, 7]),
        (scatter("uniform"), "relax_steps", [5, 6, 1, 2, 12, 11, 0, 3, 7]),
    ] {
        let (mut recipe, stages) = (testing::recipe(json), Stages::default());
        for value in values {
            recipe.set_all([(key, &value.into())].into_iter(), None).unwrap();
            let [kept, fresh] = [&stages, &Stages::default()].map(|stages| {
                let piece = Piece::regrow(&recipe, &Progress::default(), stages, Haste::Exact).unwrap();
                [0.8, 1.0]
                    .map(|time| piece.scene(time, Overlay::Captioned).unwrap())
                    .map(|scene| (scene.layers().concat(), scene.labels))
            });
            assert!(kept == fresh, "{} {key} {value}", recipe.name());
        }
    }
}

#[test]
fn a_draft_leaves_no_trace_in_the_exact_picture() {
    for (json, key, value) in [
        (json!({"sketch": "splatter", "params": {"grid": 170, "steps": 100}}), "frequency", 2.0),
        (
            json!({"sketch": "deposition", "params": {"count": 150_000, "max_distance": 0.6, "min_distance": 0.3}}),
            "margin",
            0.1,
        ),
    ] {
        let (mut recipe, stages) = (testing::recipe(json), Stages::default());
        recipe.set_all([(key, &value.into())].into_iter(), None).unwrap();
        let grow = |haste| Piece::regrow(&recipe, &Progress::default(), &stages, haste).unwrap();
        assert!(grow(Haste::Dragging).report.is_draft, "{}", recipe.name());
        let exact = grow(Haste::Exact);
        assert!(exact.scene(1.0, Overlay::None).unwrap().artwork().eq(&testing::marks(&recipe)));
        assert!(!grow(Haste::Dragging).report.is_draft, "what is computed already needs no draft");
    }
}
