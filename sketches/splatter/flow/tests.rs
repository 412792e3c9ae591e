use serde_json::{Value as Json, json};

use super::*;
use crate::recipe::Recipe;
use crate::testing;

fn flow_of(recipe: &Recipe) -> Flow {
    let params: Params = recipe.typed();
    Flow::new(&params, Grid::new(recipe.canvas, params.grid, params.crop), recipe.named_seed("flow"))
}

fn flow(seed: u32, params: Json) -> Flow {
    flow_of(&testing::recipe(json!({"sketch": "splatter", "seed": seed, "params": params})))
}

/// The distances, sorted, between where the vector code and the plain code leave the particles.
fn errors(flow: &Flow) -> Vec<f64> {
    let trails = flow.trace(simd::level(), Thinning::NONE, &Progress::default()).unwrap();
    let error = |(particle, plain): (usize, [f64; 3])| {
        (0..3)
            .map(|axis| (f64::from(trails.at(particle, flow.steps)[axis]) - plain[axis]).powi(2))
            .sum::<f64>()
            .sqrt()
    };
    let mut errors: Vec<f64> = plain::trace(flow).into_iter().enumerate().map(error).collect();
    errors.sort_by(f64::total_cmp);
    errors
}

#[test]
fn a_draft_does_about_the_share_of_the_work_that_it_is_asked_for() {
    for share in (3..750).map(|thousandths| thousandths as f32 / 1000.0) {
        let Thinning { leap, stride } = Thinning::for_share(share, flow(1, json!({})).grid);
        assert!((0.65..1.3).contains(&(share * (leap * stride * stride) as f32).recip()), "{share}");
    }
}

#[test]
fn octave_seeds_are_those_of_r() {
    for (recipe, numbers, _) in super::super::tests::references() {
        assert_eq!(json!(flow_of(&recipe).octave_seeds()), numbers["octave_seeds_by_potential"]);
    }
}

#[test]
fn vector_differences_are_the_plain_ones_in_the_table_and_far_outside_it() {
    for (seed, frequency, step_size) in [(1, 1.0, 0.0002), (u32::MAX, 12.0, 0.003), (0, 0.3, 0.003)] {
        let params = json!({"derivative": "published", "grid": 15, "steps": 12, "frequency": frequency, "step_size": step_size, "depth": -1.5});
        assert!(errors(&flow(seed, params)).last().unwrap() < &1e-6, "seed {seed}");
    }
}

#[test]
fn the_analytic_gradient_agrees_with_differences() {
    for (seed, mut params) in (1..).zip([
        json!({"depth": 1.013}),
        json!({"frequency": 9, "octaves": 2, "depth": 0.377}),
        json!({"gain": 0.8, "ridge": 0.7, "spread": 1}),
    ]) {
        params["grid"] = 50.into();
        params["steps"] = 1.into();
        let flow = flow(seed, params);
        // A step is about 0.003 long. Differences lose accuracy as the noise gets finer than the default.
        assert!(errors(&flow)[1250] < if seed == 1 { 3e-7 } else { 1e-5 }, "seed {seed}");

        // The published differences blur the ridges. Far finer ones agree nearly everywhere.
        let trails = flow.trace(simd::level(), Thinning::NONE, &Progress::default()).unwrap();
        let agrees = |cell: &usize| {
            let (start, moved) = (flow.start(*cell), trails.at(*cell, 1));
            let curl = plain::curl(&trails.field, start, 1e-8);
            (0..3)
                .all(|axis| (start[axis] + curl[axis] * flow.step_size - f64::from(moved[axis])).abs() < 3e-6)
        };
        // On the edges of the lattice's cells, which the grid's diagonal follows, the noise itself has small jumps.
        assert!((0..2500).filter(agrees).count() > 2400, "seed {seed}");
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for params in [
        json!({"grid": 13}),
        json!({"grid": 13, "frequency": 11}),
        json!({"grid": 9, "derivative": "published"}),
    ] {
        let flow = flow(7, params);
        let mut places = simd::all_levels()
            .into_iter()
            .map(|level| flow.trace(level, Thinning::NONE, &Progress::default()).unwrap().places);
        let first = places.next().unwrap();
        assert!(places.all(|other| other == first));
    }
}
