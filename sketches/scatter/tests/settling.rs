//! Relaxation.

use super::super::crowd::Crowd;
use super::super::forces::{Forces, REACH};
use super::super::relaxation::Relaxation;
use super::*;
use crate::toolkit::simd;
use crate::work::Progress;

/// The standard deviation as a share of the mean.
fn spread(numbers: &[f64]) -> f64 {
    let mean = numbers.iter().sum::<f64>() / numbers.len() as f64;
    (numbers.iter().map(|number| (number / mean - 1.0).powi(2)).sum::<f64>() / numbers.len() as f64).sqrt()
}

#[test]
fn points_stay_inside_leave_the_edges_uncrowded_and_even_out() {
    for (seed, method) in (0..18).zip(["uniform", "rejection", "poisson"].iter().cycle()) {
        let run = run(seed, [400.0, 300.0], json!({"method": method, "count": 750, "relax_steps": 50}));
        let (area, points) = (run.layout.area, finished(&run));
        assert_eq!(points.len(), run.sample.points.len());
        assert!(run.frames.iter().flat_map(|frame| frame.points.iter()).all(|&at| area.contains(at)));

        let (before, after) = (spread(&nearest(&run, &run.sample.points)), spread(&nearest(&run, points)));
        assert!(after < 0.8 * before, "{method}: the spread went from {before} to {after}");

        for depth in [2.0, 12.0, 25.0] {
            let is_near_edge = |at: &&Point| at.x.min(400.0 - at.x).min(at.y).min(300.0 - at.y) < depth;
            let share = points.iter().filter(is_near_edge).count() as f32 / points.len() as f32;
            let fair = 1.0 - (1.0 - depth / 200.0) * (1.0 - depth / 150.0);
            assert!(share < 1.2 * fair, "{method}: {share} of the points are within {depth} of an edge");
        }
    }
}

#[test]
fn the_density_and_the_distances_survive() {
    for seed in 0..6 {
        let (steps, strength) = if seed == 0 { (500, 0.4) } else { (50, 0.1) };
        let params = json!({"density": "gradient", "relax_steps": steps, "strength": strength});
        let run = run(seed, [300.0, 500.0], params);
        let (before, after) = (&run.sample.points, finished(&run));
        for (before, after) in strips(&run, before).iter().zip(strips(&run, after)) {
            assert!((0.88..1.12).contains(&(after / before)), "{before} points became {after}");
        }
        assert!(seed == 0 || spread(&nearest(&run, after)) < 0.8 * spread(&nearest(&run, before)));
        assert_spaced(&run, after);
        assert_spaced(&run, &run.frames[0].points);
    }
}

#[test]
fn coincident_points_part_and_close_pairs_do_not_explode() {
    let run = run(1, [100.0, 100.0], json!({"method": "uniform", "count": 63}));
    let clump = [(50.0, 50.0), (50.0, 50.0), (50.0, 50.0), (50.00001, 50.0), (0.0, 0.0), (0.0, 0.0)];
    let mut last = clump.map(|(x, y)| Point::new(x, y)).to_vec();
    let relaxation = Relaxation { steps: 50, strength: 0.1 };
    for frame in relaxation.settle(&last, &[], &run.sample.plan, &Progress::default()).unwrap() {
        assert!(last.iter().zip(frame.points.iter()).all(|(from, to)| from.distance(*to) < 2.6));
        last = frame.points.to_vec();
    }
    assert_spaced(&run, &last);
}

#[test]
fn forces_match_a_sum_over_all_points_and_their_reflections() {
    for (seed, [width, height]) in (0..).zip([[200.0, 150.0], [200.0, 12.0], [30.0, 30.0]]) {
        let run = run(seed, [width, height], json!({"density": "noise"}));
        let crowd = Crowd::new(finished(&run), &run.sample.plan.spacing);
        let forces = simd::all_levels().into_iter().map(|level| Forces::new(&crowd, run.layout.area, level));
        let forces: Vec<Forces> = forces.collect();
        let mirrored = |place: f32, side: f64| [place, -place, 2.0 * side as f32 - place];
        for (index, site) in crowd.sites.iter().enumerate() {
            let mut expected = Point::default();
            for other in &crowd.sites {
                let images = mirrored(other.at.x, width)
                    .map(|x| mirrored(other.at.y, height).map(|y| Point::new(x, y)));
                for away in images.as_flattened().iter().map(|&image| site.at - image) {
                    let apart = away.length() / site.spacing(*other);
                    if apart > 0.0 && apart < REACH {
                        let force = (1.0 - (apart / REACH).powi(2)).powi(2) / apart.max(0.6).powi(2);
                        expected = expected + away * (force / apart);
                    }
                }
            }
            assert!(forces[0].net_push(index).distance(expected) < 0.01);
            assert!(forces.iter().all(|at_level| at_level.net_push(index) == forces[0].net_push(index)));
        }
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            testing::marks(&recipe(2, [1000.0, 1000.0], json!({"density": "noise", "relax_steps": 3})))
        })
    });
    assert_eq!(one, three);
}

#[test]
fn a_long_relaxation_keeps_a_bounded_number_of_frames() {
    let relaxation = Relaxation { steps: 1000, strength: 0.1 };
    assert_eq!([6300, 80_000, 400_000, 9_000_000].map(|points| relaxation.stride(points)), [1, 10, 50, 1000]);
}
