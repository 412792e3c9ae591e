use serde_json::{Value as Json, json};

use super::tree::{Nearest, Tree};
use super::*;
use crate::marks::Point;
use crate::recipe::Recipe;
use crate::testing;
use crate::toolkit::random::Random;

fn recipe(seed: u32, canvas: [u32; 2], params: Json) -> Recipe {
    testing::recipe(json!({"sketch": "deposition", "seed": seed, "canvas": canvas, "params": params}))
}

#[test]
fn pips_keep_both_distances_and_stay_inside() {
    for seed in 0..48 {
        let mut random = Random::new(seed, "test");
        let (min, starts) = (random.between(1.0, 6.0), random.pick(&[1, 1, 4]));
        let max = min * random.pick(&[1.0, 1.2, 2.0, 5.0]);
        let canvas = random.pick(&[[200, 200], [400, 12], [40, 60]]);
        let params = json!({
            "min_distance": min, "max_distance": max, "count": 400, "starts": starts,
            "rule": random.pick(&["nearest", "walk"]),
            "container": random.pick(&["rectangle", "ellipse"]),
            "start": random.pick(&["random", "center", "left", "bottom"]),
        });
        let run: Deposition = testing::grown(&recipe(seed, canvas, params.clone()));
        assert!(run.pips.len() > 20, "{params}");
        for (index, pip) in run.pips.iter().enumerate() {
            let nearest =
                run.pips[..index].iter().map(|other| other.at.distance(pip.at)).fold(f32::MAX, f32::min);
            assert!(nearest >= min * 0.9999, "{params}: {nearest}");
            assert!(
                if pip.parent.is_some() { nearest <= max * 1.0001 } else { index < starts },
                "{params}: {nearest}"
            );
            assert!(run.growth.placing.container.reflect(pip.at).distance(pip.at) < 0.05, "{params}");
        }
    }
}

#[test]
fn a_full_container_stops_and_says_so() {
    for rule in ["nearest", "walk"] {
        let full = recipe(1, [30, 30], json!({"count": 1_000_000, "rule": rule, "margin": 0}));
        assert!(testing::piece(&full).report.notes[0].contains("container is full"));
        let pips = testing::marks(&full);
        let places = (0..900).map(|index| Point::new((index % 30) as f32 + 0.5, (index / 30) as f32 + 0.5));
        assert!(places.filter(|place| pips.iter().all(|pip| pip.at.distance(*place) > 3.0)).count() < 5);
    }
    assert!(testing::piece(&recipe(1, [200, 200], json!({}))).report.notes.is_empty());
}

#[test]
fn the_tree_answers_as_a_linear_scan_does() {
    let (canvas, mut random) = (Canvas::new(300.0, 40.0), Random::new(3, "test"));
    let (mut tree, mut list) = (Tree::new(), Vec::<Point>::new());
    for round in 0..3000 {
        // Whole numbers give ties, and one spot is hit again and again.
        let point = random.point(canvas);
        let point = if round % 20 == 0 {
            Point::new(7.0, 7.0)
        } else {
            Point::new((point.x / 3.0).round(), point.y.round())
        };
        tree.insert(point);
        Nearest::insert(&mut list, point);
        let query = random.point(canvas);
        let query = Point::new(query.x.round(), query.y.round());
        assert_eq!(tree.nearest(query), list.nearest(query));
    }
}

#[test]
fn a_pip_is_born_large_and_faint_and_settles_about_its_centre() {
    let recipe = recipe(2, [200, 200], json!({}));
    let piece = testing::piece(&recipe);
    let pip_100_after = |milliseconds: f64| {
        testing::marks(&recipe.with_time((0.8 + milliseconds / 1000.0) / piece.timeline.seconds()))[100]
    };
    let [born, young, settled] = [0.0, 200.0, 504.0].map(pip_100_after);
    assert!(
        (born.radius - 4.0).abs() < 1e-3 && (born.opacity - 0.4).abs() < 1e-3 && born.color == Color::BLACK
    );
    assert!(young.radius < 4.0 && young.radius > 1.0 && young.at == born.at);
    assert_eq!(settled, Mark::disc(born.at, 1.0, Color::BLACK));
    assert_eq!(testing::marks(&recipe).iter().filter(|pip| pip.radius == 1.0).count(), 600);
}

#[test]
fn the_overlay_replays_each_birth_as_it_happened() {
    for rule in ["nearest", "walk"] {
        let run: Deposition = testing::grown(&recipe(4, [70, 70], json!({"rule": rule, "count": 250})));
        for (index, pair) in run.pips.windows(2).enumerate() {
            let birth = explain::replay(&run.growth, &run.pips, index + 1).unwrap();
            assert_eq!(
                (birth.kept.settled, Some(birth.kept.nearest.index)),
                (Some(pair[1].at), pair[1].parent)
            );
            assert_eq!(birth.refused.len() as u32, pair[1].refusals - pair[0].refusals);
        }
    }
}
