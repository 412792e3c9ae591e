//! Marks, diagrams, the overlay, stages and limits.

use super::*;
use crate::marks::{Explanation, Mark};
use crate::params::Value;
use crate::recipe::{Overlay, Piece};
use crate::sketch::{Haste, Sketch, Stages};
use crate::work::Progress;

#[test]
fn the_artwork_is_one_dot_at_each_point_whatever_diagrams_are_on() {
    let params = json!({"relax_steps": 4, "density": "radial", "histogram": true, "exclusion": true});
    let recipe = recipe(1, [200.0, 100.0], params);
    let places: Vec<Point> = testing::marks(&recipe).iter().map(|mark| mark.at).collect();
    assert_eq!(places, finished(&testing::grown(&recipe)));
}

#[test]
fn the_split_view_has_as_many_points_on_each_side_at_all_times() {
    let recipe = recipe(1, [300.0, 100.0], json!({"split": true, "relax_steps": 5}));
    for time in [0.0, 0.3, 0.8, 1.0] {
        let marks = testing::marks(&recipe.with_time(time));
        assert_eq!(2 * marks.iter().filter(|mark| mark.at.x < 150.0).count(), marks.len());
    }
}

#[test]
fn the_overlay_agrees_with_the_run_at_every_event_in_both_directions() {
    for method in ["uniform", "rejection", "poisson"] {
        let params = json!({"method": method, "count": 40, "min_distance": 14, "k": 3, "relax_steps": 3});
        let run = run(4, [100.0, 80.0], params);
        let timeline = run.timeline();
        let at = |event| timeline.moment(timeline.time_of(event));
        let forward: Vec<Explanation> =
            (0..=timeline.events()).map(|event| run.explain(at(event)).unwrap()).collect();
        let mut before = 0;
        for (event, overlay) in forward.iter().enumerate() {
            let shown: Vec<Mark> = run.draw(at(event)).artwork().copied().collect();
            assert_eq!(overlay.counts[0], ("points", shown.len() as u64));
            let is_kept = |mark: &&Mark| mark.color == Explanation::KEPT;
            let kept = overlay.marks.iter().rfind(is_kept).map(|mark| mark.at);
            match shown[before..] {
                [] => assert_eq!(kept, None),
                [new] => assert!(kept.unwrap().distance(new.at) < 1e-4),
                _ => panic!("one event placed several points"),
            }
            before = shown.len();
        }
        for (event, overlay) in forward.iter().enumerate().rev() {
            assert_eq!(run.explain(at(event)).unwrap().marks, overlay.marks);
        }
    }
}

#[test]
fn only_the_stages_whose_inputs_changed_are_computed() {
    let (stages, progress) = (Stages::default(), Progress::default());
    let computed = |params| {
        Piece::regrow(&recipe(1, [200.0, 200.0], params), &progress, &stages, Haste::Exact)
            .unwrap()
            .report
            .computed
    };
    assert_eq!(computed(json!({"relax_steps": 5})), ["sampling", "relaxation"]);
    assert!(
        computed(json!({"relax_steps": 5, "palette": "sampled", "size": 1, "style": "rings"})).is_empty()
    );
    assert_eq!(computed(json!({"relax_steps": 6})), ["relaxation"]);
}

#[test]
fn a_costly_drag_gives_a_draft() {
    let recipe = recipe(1, [1000.0, 1000.0], json!({"min_distance": 1, "relax_steps": 200}));
    let piece = Piece::regrow(&recipe, &Progress::default(), &Stages::default(), Haste::Dragging).unwrap();
    assert!(piece.report.is_draft);
    assert!(piece.scene(1.0, Overlay::None).unwrap().artwork().count() < 100_000);
}

#[test]
fn what_cannot_be_done_is_refused_with_advice() {
    for (canvas, params, advice) in [
        ([1000.0, 1000.0], json!({"density": "picture"}), "--set picture=PATH"),
        ([1000.0, 1000.0], json!({"min_distance": 0.01}), "raise min_distance"),
        ([100_000.0, 0.01], json!({"min_distance": 0.1}), "raise min_distance"),
        ([1000.0, 1000.0], json!({"min_distance": 1, "relax_steps": 1000}), "lower relax_steps"),
    ] {
        let refusal = Piece::grow(&recipe(1, canvas, params), &Progress::default()).err().unwrap();
        assert!(refusal.to_string().contains(advice), "{refusal}");
    }
}

#[test]
fn the_ends_of_every_slider_give_finite_marks_on_odd_canvases() {
    let canvases = [[0.01, 0.01], [60.0, 40.0], [0.01, 300.0], [100_000.0, 0.01], [100_000.0, 100_000.0]];
    let looks = [("poisson", "strokes"), ("rejection", "rings"), ("uniform", "dots")];
    for (canvas, (method, style)) in canvases.into_iter().flat_map(|canvas| looks.map(|look| (canvas, look)))
    {
        let distance = if canvas[0] > 1000.0 { 2000 } else { 10 };
        let params = json!({
            "method": method, "style": style, "count": 30, "min_distance": distance, "relax_steps": 2,
            "density": if canvas[1] > 1000.0 { "none" } else { "noise" }, "field": "contours",
            "split": true, "histogram": true, "exclusion": true,
        });
        let usual = recipe(1, canvas, params);
        let mut recipes = vec![usual.clone()];
        for (param, _) in usual.params().filter(|_| canvas[1] < 1000.0) {
            for end in param.span().iter().flat_map(|span| [*span.range.start(), *span.range.end()]) {
                let is_slow = (param.name == "count" && end > 1.0)
                    || (param.name == "min_distance" && end < 1.0 && canvas != [0.01, 0.01]);
                let mut recipe = usual.clone();
                recipe.values.set(&param.name, Value::Number(end));
                recipes.extend((!is_slow).then_some(recipe));
            }
        }
        for piece in recipes.iter().map(testing::piece) {
            for time in [0.0, 0.4, 0.9, 1.0] {
                let scene = piece.scene(time, Overlay::Captioned).unwrap();
                assert!(scene.layers().concat().iter().all(Mark::is_finite), "{:?}", piece.recipe.values);
            }
        }
    }
}
