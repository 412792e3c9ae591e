//! Sampling: distances, holes, counts and density.

use image::{Rgb, RgbImage};

use super::super::sampling::{Event, PATIENCE, Plan, Sampler};
use super::*;
use crate::marks::Canvas;
use crate::toolkit::photo::Photo;
use crate::toolkit::simd;

const SPACED: [&str; 2] = ["poisson", "rejection"];

/// Looks on a fine lattice, edges included, for a place that is two local distances from every point.
#[track_caller]
fn assert_no_hole(run: &Scatter) {
    let (area, pitch) = (run.layout.area, run.sample.plan.spacing.tightest() / 3.0);
    let places = |side: f32| {
        let steps = (side / pitch).ceil();
        (0..=steps as u32).map(move |step| side * step as f32 / steps)
    };
    let sites: Vec<_> = finished(run).iter().map(|&at| (at, local_distance(run, at))).collect();
    for place in places(area.height).flat_map(|y| places(area.width).map(move |x| Point::new(x, y))) {
        let own = local_distance(run, place);
        let is_covered = sites.iter().any(|(at, distance)| f64::from(at.distance(place)) < own + distance);
        assert!(is_covered, "a hole at {place:?}: {:?}", run.sample.plan);
    }
}

fn photo(shade: impl Fn(u32, u32) -> u8) -> String {
    let pixels = RgbImage::from_fn(64, 64, |x, y| Rgb([shade(x, y); 3]));
    Photo::from_pixels(pixels).unwrap().embedded().to_owned()
}

#[test]
fn no_pair_is_too_close_and_no_hole_is_left() {
    let cases = [
        ([30.0, 20.0], 5.0, 30),
        ([1.0, 1.0], 0.05, 30),
        ([2400.0, 2400.0], 200.0, 30),
        ([200.0, 150.0], 10.0, 4),
        ([200.0, 150.0], 10.0, 1),
        ([1.0, 600.0], 10.0, 30),
        ([600.0, 0.01], 10.0, 4),
        ([100_000.0, 0.01], 2000.0, 30),
    ];
    for (canvas, distance, k) in cases {
        for (seed, method) in (0..80).zip(SPACED.iter().cycle()) {
            let run = run(seed, canvas, json!({"method": method, "min_distance": distance, "k": k}));
            assert!(finished(&run).len() > 1);
            assert_spaced(&run, finished(&run));
            assert_no_hole(&run);
        }
    }
}

#[test]
fn the_same_holds_under_every_map() {
    let checks = photo(|x, y| if (x / 8 + y / 8) % 2 == 0 { 0 } else { 255 });
    for density in ["gradient", "radial", "noise", "picture"] {
        for (seed, method) in (0..16).zip(SPACED.iter().cycle()) {
            let params = json!({
                "method": method, "picture": checks, "density": density, "k": 4 + seed,
                "contrast": 1 + seed % 3, "bands": 1 + seed % 5, "invert": seed > 8, "margin": 0.07,
            });
            let run = run(seed, [220.0, 160.0], params);
            assert_spaced(&run, finished(&run));
            assert_no_hole(&run);
        }
    }
}

#[test]
fn distances_survive_printing_far_from_the_origin() {
    let params = json!({"min_distance": 1, "split": true, "margin": 0.1, "relax_steps": 1});
    let run = run(1, [100_000.0, 2.0], params);
    for points in [&run.sample.points, finished(&run)] {
        let far: Vec<Point> = points.iter().copied().filter(|at| at.x > 47_000.0).collect();
        assert!(far.len() > 1000);
        assert_spaced(&run, &far);
    }
}

#[test]
fn there_is_one_point_only_where_two_cannot_fit() {
    for (seed, method) in (0..100).zip(SPACED.iter().cycle()) {
        // The canvas's diagonal is 50.
        let count = |distance: f64| {
            let run = run(seed, [40.0, 30.0], json!({"method": method, "min_distance": distance}));
            assert_spaced(&run, finished(&run));
            finished(&run).len()
        };
        assert!([26.0, 35.0, 45.0, 49.9].into_iter().all(|distance| count(distance) >= 2));
        assert_eq!([50.1, 2000.0].map(count), [1, 1]);
    }
}

#[test]
fn the_default_takes_about_6300_points_and_uniform_takes_its_count() {
    for seed in 0..10 {
        let count = finished(&run(seed, [1000.0, 1000.0], json!({}))).len();
        assert!((6200..6400).contains(&count), "{count}");
        let uniform = run(seed, [300.0, 20.0], json!({"method": "uniform", "count": 1 + 50 * seed}));
        assert_eq!(finished(&uniform).len(), 1 + 50 * seed as usize);
    }
}

#[test]
fn counts_follow_the_map() {
    for (seed, method) in (0..12).zip(SPACED.iter().cycle()) {
        let invert = seed >= 6;
        let run =
            run(seed, [800.0, 800.0], json!({"method": method, "density": "gradient", "invert": invert}));
        let mut expected = [0.0; 4];
        for row in 0..400 {
            let density = (f64::from(row) + 0.5) / 400.0;
            expected[row as usize / 100] +=
                (2.0 - 1.5 * if invert { 1.0 - density } else { density }).powi(-2);
        }
        let counts = strips(&run, finished(&run));
        let scale = counts.iter().sum::<f64>() / expected.iter().sum::<f64>();
        // Rejection fills sparse regions first, so they are fuller when it gives up.
        let tolerance = if *method == "poisson" { 0.12 } else { 0.4 };
        for (count, expected) in counts.iter().zip(expected) {
            assert!((count / (scale * expected) - 1.0).abs() < tolerance, "{method}: {counts:?}");
        }
    }
}

#[test]
fn a_photograph_is_dense_where_dark_even_across_a_white_gulf() {
    let picture = photo(|_, y| [0, 255, 128, 0][y as usize / 16]);
    for seed in 0..10 {
        let counts = |params| {
            let run = run(seed, [600.0, 600.0], params);
            strips(&run, finished(&run))
        };
        let [top, white, grey, bottom] = counts(json!({"picture": picture}));
        assert!(top > 10.0 * white && (0.9..1.1).contains(&(top / bottom)));
        assert!((0.45..0.62).contains(&(grey / bottom)), "half the tone takes half the points");
        let [top, white, ..] = counts(json!({"picture": picture, "invert": true}));
        assert!(white > 10.0 * top);
        let [top, white, ..] = counts(json!({"picture": picture, "contrast": 0}));
        assert!((0.9..1.1).contains(&(top / white)));
    }
}

#[test]
fn rejection_stops_throwing_after_a_hundred_misses_in_a_row() {
    let run = run(3, [200.0, 200.0], json!({"method": "rejection"}));
    let mut sampler = Sampler::new(run.sample.plan.clone());
    let events = std::iter::from_fn(|| sampler.step(&mut |_| ()));
    let throws: Vec<Event> = events.filter(|event| *event != Event::Filled).collect();
    let runs = throws.split(|event| matches!(event, Event::Thrown { kept: true, .. }));
    let mut misses: Vec<u32> = runs.map(|misses| misses.len() as u32).collect();
    assert_eq!(misses.pop(), Some(PATIENCE));
    assert!(misses.iter().all(|&misses| misses < PATIENCE));
}

#[test]
fn candidates_fall_evenly_in_the_ring_and_only_those_without_room_are_refused() {
    let canvas = Canvas::new(400.0, 400.0);
    let (mut sampler, mut bins) = (Sampler::new(Plan::published(canvas, 10.0)), [[0.0_f32; 8]; 2]);
    let mut refused = Vec::new();
    while let Some(Event::Picked { chosen, kept }) = sampler.step(&mut |at| refused.push(at)) {
        assert!(if kept { refused.len() < 30 } else { refused.len() == 30 });
        let (earlier, new) = sampler.points.split_at(sampler.points.len() - usize::from(kept));
        for at in &refused {
            assert!(!canvas.contains(*at) || earlier.iter().any(|other| other.distance(*at) < 10.001));
        }
        for step in refused.drain(..).chain(new.iter().copied()).map(|at| at - chosen.at) {
            assert!((9.99..20.01).contains(&step.length()));
            let shares = [step.length() / 10.0 - 1.0, step.angle() / std::f32::consts::TAU + 0.5];
            bins.iter_mut()
                .zip(shares)
                .for_each(|(bins, share)| bins[((8.0 * share) as usize).min(7)] += 1.0);
        }
    }
    let mean = bins[0].iter().sum::<f32>() / 8.0;
    assert!(bins.as_flattened().iter().all(|count| (count / mean - 1.0).abs() < 0.05), "{bins:?}");
}

#[test]
fn every_instruction_set_gives_the_same_points() {
    let run = run(5, [300.0, 200.0], json!({"density": "noise"}));
    for level in simd::all_levels() {
        let mut sampler = Sampler::new(run.sample.plan.clone());
        sampler.level = level;
        while sampler.step(&mut |_| ()).is_some() {}
        assert_eq!(sampler.points, run.sample.points);
    }
}
