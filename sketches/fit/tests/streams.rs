//! Whole packings, and the overlay that replays them.

use serde_json::json;

use super::super::explain::replay;
use super::super::grid::AllPairs;
use super::super::packing::{Place, Way};
use super::super::{Fit, pack};
use super::{clearance, overlapping, recipe, traits, with};
use crate::marks::Mark;
use crate::recipe::Overlay;
use crate::testing;
use crate::work::Progress;

#[test]
fn no_two_solid_shapes_overlap_under_any_trait() {
    let traits = traits();
    let choices = traits
        .iter()
        .flat_map(|(name, choices)| choices.iter().map(move |choice| (name.as_str(), choice.as_str())));
    for (seed, (name, choice)) in (1..).zip(choices) {
        let marks = testing::marks(&with(&with(&recipe(seed, json!({})), name, choice), "fill", "solid"));
        assert!(marks.len() > 10, "{name} {choice}");
        assert_eq!(overlapping(&marks), None, "seed {seed}, {name} {choice}");
    }
}

#[test]
fn the_published_step_overlaps_only_within_a_stream() {
    for seed in 1..=4 {
        let params = json!({"step": 0.5, "fill": "solid", "sizes": "huge", "scale": 1.5});
        let run: Fit = testing::grown(&recipe(seed, params));
        assert!(overlapping(&run.marks).is_some());
        for stream in &run.packing.streams {
            for mark in &run.marks[stream.beads.clone()] {
                assert!(run.marks[..stream.beads.start].iter().all(|earlier| clearance(mark, earlier) > 0.0));
            }
        }
    }
}

#[test]
fn the_grid_packs_exactly_as_all_pairs_does() {
    for seed in 1..=12 {
        let sizes = ["extreme", "medium", "huge"][seed as usize % 3];
        let run: Fit = testing::grown(&recipe(seed, json!({"sizes": sizes, "streams": 300})));
        assert!(
            *run.packing == pack(&run.plan, AllPairs(0), u64::MAX, &Progress::default()).unwrap(),
            "{seed}"
        );
    }
}

#[test]
fn a_stream_touches_along_the_field_forward_and_then_backward() {
    let params = json!({"fill": "solid", "first_pass": "none", "angle_steps": "smooth", "sizes": "small"});
    for seed in 1..=6 {
        let Fit { plan, packing, marks, .. } = testing::grown(&recipe(seed, params.clone()));
        let (mut steps, mut with_the_field) = (0, 0);
        for stream in &packing.streams {
            assert!(stream.beads.len() >= plan.shortest);
            let (field, mut ways) = (&plan.fields[stream.start_and_field.unwrap().1], Vec::new());
            for number in stream.beads.clone().skip(1) {
                let Place::After(last, way) = packing.requests[number].place else {
                    panic!("a second start")
                };
                let (from, to) = (marks[last as usize], marks[number]);
                assert!(clearance(&from, &to) < f64::from(2.0 * plan.hair));
                let forward = (to.at - from.at) * (way.sign() / from.at.distance(to.at));
                with_the_field += u32::from(forward.dot(field.heading(from.at.toward(to.at, 0.5))) > 0.98);
                steps += 1;
                ways.push(way == Way::Backward);
            }
            assert!(ways.is_sorted());
        }
        assert!(with_the_field > steps * 9 / 10, "{with_the_field} of {steps}");
    }
}

#[test]
fn streams_that_orbit_end() {
    for seed in 1..=30 {
        let params =
            json!({"attractors": "one", "intensity": 3, "step": 0.1, "streams": 8, "sizes": "large"});
        assert!(testing::grown::<Fit>(&recipe(seed, params)).packing.beads.len() < 50_000);
    }
}

#[test]
fn colour_runs_along_the_joined_stream() {
    let params = json!({"palette": "black white", "colors": "whole", "blend": "gradient", "fill": "solid"});
    let Fit { packing, marks, .. } = testing::grown(&recipe(9, params));
    for stream in &packing.streams {
        let mut joined: Vec<usize> = stream.beads.clone().collect();
        joined.sort_by(|&a, &b| packing.beads[a].along.total_cmp(&packing.beads[b].along));
        let mut greys: Vec<u8> = joined.iter().map(|&number| marks[number].color.0[0]).collect();
        if greys[0] == 255 {
            greys.reverse();
        }
        assert!(greys.is_sorted() && greys[0] == 0 && greys[greys.len() - 1] == 255);
    }
}

#[test]
fn each_event_adds_one_shape_which_the_overlay_fits_again() {
    for (seed, first_pass) in [(1, "none"), (2, "circles"), (3, "spirals")] {
        let params =
            json!({"sizes": "huge", "shape": "mixed_shapes", "fill": "solid", "first_pass": first_pass});
        let recipe = recipe(seed, params);
        let (run, piece) = (testing::grown::<Fit>(&recipe), testing::piece(&recipe));
        for stream in &run.packing.streams {
            for number in stream.beads.clone() {
                let (refused, bead) = replay(&run, stream, number);
                assert_eq!(bead, Some(run.packing.beads[number]));
                assert!(refused.iter().all(|shape| shape.size > run.packing.beads[number].shape.size));
            }
        }
        for event in 0..=run.packing.beads.len() {
            let time = piece.timeline.time_of(event);
            assert_eq!(piece.scene(time, Overlay::None).unwrap().artwork().count(), event);
            let overlay = piece.explain(time).unwrap().unwrap();
            assert_eq!(overlay.counts[0], ("shapes", event as u64));
            assert!(overlay.marks.iter().all(Mark::is_finite) && !overlay.sentence.is_empty());
        }
    }
}
