//! A swarm is painted by other code than a list of marks, and must give the same pixels.

use serde_json::json;

use super::scene::{contents, paint_marks};
use super::*;
use crate::explore::Locks;
use crate::marks::{Point, Scene};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Haste, Stages};
use crate::testing;
use crate::toolkit::random::Random;
use crate::toolkit::simd;
use crate::work::Progress;

fn as_list(scene: &Scene) -> Scene {
    Scene::new(scene.ground).moving(scene.artwork().copied())
}

fn with(recipe: &Recipe, settings: serde_json::Value) -> Recipe {
    let mut recipe = recipe.clone();
    recipe
        .set_all(settings.as_object().unwrap().iter().map(|(key, value)| (key.as_str(), value)), None)
        .unwrap();
    recipe
}

#[test]
fn a_swarm_gives_the_pixels_of_its_list_in_any_view_and_with_any_instructions() {
    for seed in 0..testing::fuzz_rounds(40) {
        let mut random = Random::new(seed, "swarm");
        let recipe = Locks::default().shuffle(&testing::recipe(json!({"sketch": "splatter"})), &mut random);
        let settings = json!({
            "grid": 2 + random.below(30), "steps": 1 + random.below(30), "rounds": 1000,
            "size": random.pick(&[0.0003, 0.01, 0.05]), "opacity": random.pick(&[0.3, 1.0]), "crop": random.pick(&[-0.3, 0.0, 0.3]),
        });
        let scene = testing::piece(&with(&recipe, settings))
            .scene(random.between(0.3, 1.2).into(), Overlay::None)
            .unwrap();
        let origin = Point::new(random.between(-50.0, 500.0), random.between(-50.0, 500.0));
        let view = View {
            width: 1 + random.below(330),
            height: 1 + random.below(130),
            scale: random.pick(&[0.03, 0.3, 5.0]),
            origin,
        };
        let expected = paint(&as_list(&scene), view).pixels;
        for level in simd::all_levels() {
            let mut pixels = vec![[0; 4]; expected.len()];
            paint_marks(level, &contents(&scene), view, 0, Backdrop::Color(scene.ground), &mut pixels);
            assert!(pixels == expected, "seed {seed}");
        }
    }
}

#[test]
fn discs_just_past_the_edge_count_in_the_last_blocks_of_a_swarm_too() {
    let recipe = testing::recipe(json!({"sketch": "splatter", "params": {"opacity": 0.3}}));
    let (scene, view) =
        (testing::piece(&recipe).scene(1.0, Overlay::None).unwrap(), View::of_width(recipe.canvas, 333));
    assert!(paint(&scene, view) == paint(&as_list(&scene), view));
}

#[test]
fn recoloring_is_exact_and_is_used_only_when_nothing_but_colour_has_changed() {
    let base =
        testing::recipe(json!({"sketch": "splatter", "params": {"grid": 30, "steps": 30, "size": 0.04}}));
    let (stages, progress, view) = (Stages::default(), Progress::default(), View::of_width(base.canvas, 150));
    let scene = |recipe: &Recipe| {
        Piece::regrow(recipe, &progress, &stages, Haste::Exact)
            .unwrap()
            .scene(recipe.time, Overlay::None)
            .unwrap()
    };
    let colors =
        [json!({"palette": "red blue"}), json!({"ground": "black"}), json!({"drift": 3}), json!({"span": 2})];
    let others = [
        json!({"size": 0.02}),
        json!({"taper": 2}),
        json!({"opacity": 0.5}),
        json!({"crop": 0.004}),
        json!({"depth": 2}),
    ];
    let others = others.map(|change| with(&base, change)).into_iter().chain([base.with_time(0.5)]);
    for (recipe, is_known) in colors
        .map(|change| (with(&base, change), true))
        .into_iter()
        .chain(others.map(|recipe| (recipe, false)))
    {
        let mut painter = RecoloringPainter::default();
        let first = painter.paint(&scene(&base), view, &progress).unwrap();
        let changed = scene(&recipe);
        assert_eq!(painter.knows(&changed, view), is_known, "{recipe:?}");
        let again = painter.paint(&changed, view, &progress).unwrap();
        assert!(
            again == paint(&as_list(&changed), view)
                && (again != first || recipe.values["ground"] != base.values["ground"])
        );
    }
}

#[test]
fn a_picture_that_was_cancelled_is_not_remembered() {
    let recipe = testing::recipe(json!({"sketch": "splatter", "params": {"grid": 9}}));
    let (scene, view) =
        (testing::piece(&recipe).scene(1.0, Overlay::None).unwrap(), View::of_width(recipe.canvas, 64));
    let (mut painter, progress) = (RecoloringPainter::default(), Progress::default());
    progress.cancel();
    assert!(painter.paint(&scene, view, &progress).is_err() && !painter.knows(&scene, view));
}

#[test]
fn fewer_steps_at_a_smaller_size_look_like_the_exact_picture() {
    let catalog = crate::sketches::catalog();
    for name in catalog.newest("splatter").unwrap().preset_names() {
        let recipe = Recipe::preset(&catalog, "splatter", name).unwrap();
        let scene = testing::piece(&recipe).scene(1.0, Overlay::None).unwrap();
        let exact = paint(&scene, View::of_width(recipe.canvas, 768));
        for (every, width) in [(2, 384), (3, 224)] {
            let decibels =
                paint(&scene.clone().thinned(every), View::of_width(recipe.canvas, width)).likeness(&exact);
            assert!(decibels >= 30.0, "{name}, one step in {every}: {decibels}");
        }
    }
}
