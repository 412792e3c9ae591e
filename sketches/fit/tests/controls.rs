//! What the traits, sliders, seeds and canvas promise.

use std::collections::BTreeSet;

use serde_json::json;

use super::{overlapping, recipe, traits, with};
use crate::marks::{Canvas, Mark};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Haste, Stages};
use crate::testing;
use crate::work::Progress;

/// The share of pixels that clearly differ.
fn difference(a: &Recipe, b: &Recipe) -> f32 {
    let [a, b] = [a, b].map(|recipe| testing::picture(recipe, 160));
    let differs = |(a, b): &(&[u8; 4], &[u8; 4])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 24);
    a.pixels.iter().zip(&b.pixels).filter(differs).count() as f32 / a.pixels.len() as f32
}

fn assert_sound(recipe: &Recipe) -> Vec<Mark> {
    let piece = testing::piece(recipe);
    for time in [0.0, 0.4, 1.0] {
        let scene = piece.scene(time, Overlay::Captioned).unwrap();
        assert!(scene.layers().concat().iter().all(Mark::is_finite), "{}", recipe.to_json());
    }
    piece.scene(1.0, Overlay::None).unwrap().artwork().copied().collect()
}

#[test]
fn every_choice_of_every_trait_visibly_changes_the_picture() {
    let params = json!({
        "palette": "navy crimson gold teal", "shape": "square", "fill": "nested", "sizes": "large",
        "starts": "anywhere", "spacing": "close", "streams": 1000,
    });
    let base = recipe(9, params);
    for (name, choices) in &traits() {
        for (index, choice) in choices.iter().enumerate() {
            for earlier in &choices[..index] {
                let share =
                    difference(&with(&base, name, choice.as_str()), &with(&base, name, earlier.as_str()));
                assert!(share > 0.05, "{name}: {choice} against {earlier} changes {share}");
            }
        }
    }
}

#[test]
fn auto_reports_its_picks_and_setting_one_trait_leaves_the_others() {
    for seed in 1..=3 {
        let base = recipe(seed, json!({"streams": 30}));
        let chosen = testing::piece(&base).report.chosen;
        assert_eq!(chosen.len(), traits().len());
        for (name, choices) in &traits() {
            let others: Vec<_> = chosen.iter().copied().filter(|(other, _)| *other != name).collect();
            assert_eq!(testing::piece(&with(&base, name, choices[0].as_str())).report.chosen, others);
        }
        let spelled_out =
            chosen.iter().fold(base.clone(), |recipe, (name, choice)| with(&recipe, name, *choice));
        assert_eq!(testing::marks(&spelled_out), testing::marks(&base));
    }
}

#[test]
fn auto_reaches_every_choice() {
    let chosen = |seed| testing::piece(&recipe(seed, json!({"streams": 1, "scale": 4}))).report.chosen;
    let seen: BTreeSet<_> = (0..200).flat_map(chosen).collect();
    assert_eq!(seen.len(), traits().iter().map(|(_, choices)| choices.len()).sum::<usize>());
}

#[test]
fn colours_never_repack_and_the_field_always_does() {
    let (base, stages) = (recipe(2, json!({"noise": "worley", "attractors": "none"})), Stages::default());
    let repacks = |recipe: &Recipe| {
        !Piece::regrow(recipe, &Progress::default(), &stages, Haste::Exact)
            .unwrap()
            .report
            .computed
            .is_empty()
    };
    let pinned = |name| Recipe { pins: [(String::from(name), 77)].into(), ..base.clone() };
    assert!(repacks(&base));
    for (name, value) in [
        ("palette", "red"),
        ("ground", "tan"),
        ("colors", "single"),
        ("blend", "stepped"),
        ("fill", "nested"),
    ] {
        assert!(!repacks(&with(&base, name, value)), "{name}");
    }
    assert!(!repacks(&pinned("palette")));
    assert!(repacks(&pinned("field")) && repacks(&base) && repacks(&with(&base, "z", 0.01)));
}

#[test]
fn a_costly_drag_gives_the_first_streams_as_a_draft() {
    let costly = recipe(3, json!({"sizes": "tiny", "scale": 0.5, "streams": 100_000, "starts": "anywhere"}));
    let draft = Piece::regrow(&costly, &Progress::default(), &Stages::default(), Haste::Dragging).unwrap();
    let drafted: Vec<Mark> = draft.scene(1.0, Overlay::None).unwrap().artwork().copied().collect();
    let exact = testing::marks(&costly);
    assert!(
        draft.report.is_draft && (1000..exact.len()).contains(&drafted.len()) && exact.starts_with(&drafted)
    );
}

#[test]
fn too_many_marks_are_refused_and_a_run_can_be_cancelled() {
    let huge = recipe(1, json!({"sizes": "extreme", "scale": 0.2, "step": 0.1}));
    assert!(Piece::grow(&huge, &Progress::default()).is_err_and(|error| error.to_string().contains("limit")));
    let progress = Progress::default();
    progress.cancel();
    assert!(Piece::grow(&recipe(1, json!({})), &progress).is_err());
}

#[test]
fn the_ends_of_every_slider_are_sound() {
    for seed in 1..=3 {
        let base = recipe(seed, json!({"streams": 100, "sizes": "huge", "palette": "teal"}));
        for param in &base.sketch.params {
            for end in param.span().iter().flat_map(|span| [*span.range.start(), *span.range.end()]) {
                // The most streams differ from fewer only in the time that they take.
                assert_sound(&with(&base, &param.name, end.min(20_000.0)));
            }
        }
    }
}

#[test]
fn any_canvas_gets_shapes_that_do_not_overlap() {
    let sides =
        [(0.01, 0.01), (1e5, 1e5), (1e5, 0.01), (0.01, 1e5), (30.0, 1000.0), (4000.0, 500.0), (1.0, 3.0)];
    for (seed, (width, height)) in (1..).zip(sides.repeat(3)) {
        let base = recipe(seed, json!({"fill": "solid", "streams": 500}));
        let marks = assert_sound(&Recipe { canvas: Canvas::new(width, height), ..base });
        assert!(marks.len() > 5, "seed {seed} on {width} × {height}");
        assert_eq!(overlapping(&marks), None, "seed {seed} on {width} × {height}");
    }
}

#[test]
fn the_canvas_size_does_not_change_the_composition() {
    let base = recipe(2, json!({}));
    for side in [0.01, 37.0, 1e5] {
        assert!(
            difference(&base, &Recipe { canvas: Canvas::new(side, side), ..base.clone() }) < 0.001,
            "{side}"
        );
    }
}

#[test]
fn the_presets_differ() {
    let sketch = recipe(1, json!({})).sketch;
    let presets: Vec<_> = sketch
        .preset_names()
        .map(|name| Recipe::preset(&crate::sketches::catalog(), "fit", name).unwrap())
        .collect();
    assert!(presets.len() >= 10 && presets.windows(2).all(|pair| difference(&pair[0], &pair[1]) > 0.5));
}
