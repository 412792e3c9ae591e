use serde_json::{Value as Json, json};

use super::*;
use crate::params::Value;
use crate::testing;
use crate::toolkit::random::Random;

fn animated(sketch: &str, motion: Json) -> Recipe {
    testing::recipe(json!({"sketch": sketch, "motion": motion}))
}

fn number(recipe: &Recipe, name: &str) -> f64 {
    recipe.values[name].to_string().parse().unwrap()
}

fn with_number(recipe: &Recipe, name: &str, number: f64) -> Recipe {
    let mut changed = recipe.clone();
    changed.values.set(name, Value::Number(number));
    changed
}

/// The oracle lays the keys out along three laps, and looks for the pair around the moment.
#[test]
fn numbers_ease_between_their_keys_and_seeds_cut() {
    for seed in 0..200 {
        let mut random = Random::new(seed, "keys");
        let repeat = random.pick(&[json!(false), json!(true), json!("bounce")]);
        let mut keys = Vec::new();
        for at in 0..8 {
            if at == 3 || random.chance(0.4) {
                let ease = random.pick(&["smooth", "linear", "hold"]);
                keys.push((f64::from(at), ease, f64::from(1 + random.below(30)) / 10.0));
            }
        }
        let key = |&(at, ease, value): &(f64, &str, f64)| json!({"at": at, "ease": ease, "seed": at, "params": {"depth": value, "frequency": value}});
        let motion = json!({"seconds": 8, "loop": repeat, "keys": keys.iter().map(key).collect::<Json>()});
        let recipe = animated("splatter", motion);
        assert_eq!(testing::recipe(recipe.to_json()), recipe);

        let laps: &[f64] = if repeat == true { &[-8.0, 0.0, 8.0] } else { &[0.0] };
        let laid: Vec<_> =
            laps.iter().flat_map(|lap| keys.iter().map(move |key| (key.0 + lap, key))).collect();
        for elapsed in (0..160).map(|eighths| f64::from(eighths) / 8.0) {
            let now = match repeat.as_bool() {
                Some(false) => elapsed.min(8.0),
                Some(true) => elapsed % 8.0,
                None => 8.0 - (elapsed % 16.0 - 8.0).abs(),
            };
            let (start, from) = *laid.iter().rfind(|key| key.0 <= now).unwrap_or(&laid[0]);
            let (end, to) = *laid.iter().find(|key| key.0 > now).unwrap_or(&(start, from));
            let share = if end > start { (now - start) / (end - start) } else { 0.0 };
            let share = match to.1 {
                "smooth" => 3.0 * share * share - 2.0 * share * share * share,
                "linear" => share,
                _ => 0.0,
            };
            let piece = recipe.at(elapsed);
            assert!(
                (number(&piece, "depth") - (from.2 + (to.2 - from.2) * share)).abs() < 1e-9,
                "{seed} at {elapsed}"
            );
            assert!((number(&piece, "frequency") - from.2 * libm::pow(to.2 / from.2, share)).abs() < 1e-9);
            assert_eq!(f64::from(piece.seed), from.0);
        }
    }
}

#[test]
fn colours_blend_in_oklab_and_points_and_parts_travel() {
    let recipe = testing::recipe(json!({"sketch": "deposition", "stencil": "text:o", "motion": {"keys": [
        {"at": 0, "time": 0, "params": {"palette": ["#f00", "#000"], "ground": "#000", "planted": "0.25,0.25"}},
        {"at": 2, "time": 1, "params": {"palette": ["#00f", "#fff"], "ground": "#fff", "planted": "0.75,0.5", "rule": "walk"},
            "stencil": [{"x": 1, "scale": 4, "turn": 90}]},
    ]}}));
    // CSS's color-mix(in oklab, …) gives these two colours.
    let halfway = testing::recipe(json!({
        "sketch": "deposition", "time": 0.5,
        "stencil": {"parts": [{"text": "o", "x": 0.75, "scale": 2, "turn": 45}]},
        "params": {"palette": ["#8c53a2", "#636363"], "ground": "#636363", "planted": "0.5,0.375"},
    }));
    assert_eq!(recipe.at(1.0).still(false).to_json(), halfway.to_json());
}

#[test]
fn a_fault_names_its_key_and_cause() {
    for (motion, expected) in [
        (json!([]), "motion: expected an object"),
        (json!({"secs": 1}), "the nearest is \"seconds\""),
        (json!({"seconds": 0}), "seconds: 0 is outside the range 0.1 to 3600"),
        (json!({"loop": "often"}), "loop: expected true, false or \"bounce\""),
        (json!({"keys": {}}), "keys: expected a list"),
        (json!({"keys": [{}]}), "key 1: \"at\" is missing"),
        (json!({"seconds": 2, "keys": [{"at": 3}]}), "key 1: at: 3 is outside the range 0 to 2"),
        (json!({"keys": [{"at": 1}, {"at": 1}]}), "key 2: at: 1 is not after the key before it"),
        (json!({"keys": [{"at": 0, "ease": "liner"}]}), "the nearest is \"linear\""),
        (json!({"keys": [{"at": 0, "params": {"dept": 1}}]}), "the nearest is \"depth\""),
        (json!({"keys": [{"at": 0, "params": {"depth": 9}}]}), "key 1: params: depth: 9 is outside"),
        (json!({"keys": [{"at": 0, "params": {"picture": "sample"}}]}), "belongs in the recipe"),
        (json!({"keys": [{"at": 0, "seeds": {"flo": 1}}]}), "the nearest is \"flow\""),
        (json!({"keys": [{"at": 0, "time": 2}]}), "time: 2 is outside"),
        (json!({"keys": [{"at": 0}, {"at": 1, "stencil": [{"x": 0}]}]}), "the stencil has no part 1"),
        (json!({"keys": (0..2001).map(|at| json!({"at": at})).collect::<Json>()}), "limit of 2,000 keys"),
    ] {
        let json = json!({"sketch": "splatter", "motion": motion});
        let message = Recipe::from_json(&json, &crate::sketches::catalog(), None).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_loop_with_different_keys_at_its_ends_bounces() {
    let keys = json!([{"at": 0, "params": {"depth": 1}}, {"at": 2, "params": {"depth": 2}}]);
    let recipe = animated("splatter", json!({"seconds": 4, "loop": true, "keys": keys}));
    let repeat = |edit| recipe.with_motion_edit(edit).unwrap().motion.unwrap().repeat;
    assert_eq!(repeat(MotionEdit::Move { index: 1, to: 4.0 }), Repeat::Bounce);
    assert_eq!(repeat(MotionEdit::Copy { index: 0, to: 4.0 }), Repeat::Loop);
}

#[test]
fn a_take_plays_back_as_it_was_performed_over_what_was_there() {
    for seed in 0..10 {
        let mut random = Random::new(seed, "take");
        let keys = json!([{"at": 0, "params": {"spread": 0}}, {"at": 3, "params": {"spread": 1}}]);
        let original = animated("splatter", json!({"seconds": 6, "loop": true, "keys": keys}));
        let (mut take, mut performed, mut depth) = (Take::new(&original), Vec::new(), 1.0);
        let pace = 1.0 + f64::from(random.below(30)) / 10.0;
        for clock in (1..400).map(|frame| f64::from(frame) / 50.0) {
            // The hand rests in every other second.
            if clock as u32 % 2 == 1 {
                depth += 0.02 * libm::sin(clock * pace);
                let before = take.piece().at(clock.min(6.0));
                take.note(clock, &before, &with_number(&before, "depth", depth));
            }
            performed.push((clock, depth));
        }
        let piece = take.finish(8.0);
        assert!(piece.seconds() == 9.0 && piece.keys().len() < 80, "{}", piece.keys().len());
        assert_eq!(testing::recipe(piece.to_json()), piece);
        for (clock, depth) in performed {
            let (now, before) = (piece.at(clock), original.at(clock.min(6.0)));
            assert!((number(&now, "depth") - depth).abs() / 8.0 < 2.0 * take::TOLERANCE, "{seed} at {clock}");
            assert!((number(&now, "spread") - number(&before, "spread")).abs() < 2.0 * take::TOLERANCE);
        }
    }
}

#[test]
fn a_take_leaves_the_other_controls_as_they_were_from_start_to_end() {
    for (ease, looping) in [("smooth", false), ("linear", false), ("hold", false), ("smooth", true)] {
        for (start, end) in [(2.0, 3.0), (0.0, 5.0), (5.0, 9.0), (8.0, 10.0), (9.0, 10.5)] {
            let key = |at: f64, size: f64| json!({"at": at, "params": {"size": size}, "ease": ease});
            let original = animated(
                "deposition",
                json!({"seconds": 12, "loop": looping, "keys": [key(0.0, 1.0), key(8.0, 39.0)]}),
            );
            let mut take = Take::new(&original.at(start));
            let before = take.piece().at(start + 0.5);
            take.note(start + 0.5, &before, &with_number(&before, "count", 77.0));
            let recorded = take.finish(end);
            assert_eq!(number(&recorded.at(end), "count"), 77.0);
            assert!(recorded.keys().iter().all(|key| key.at < 12.0));
            for at in (0..120).map(|tenths| f64::from(tenths) / 10.0 + 0.01) {
                let [was, is] = [&original, &recorded].map(|piece| number(&piece.at(at), "size"));
                assert!(
                    (was - is).abs() < 0.25,
                    "{ease} {looping} {start}..{end}, at {at}: {was} is now {is}"
                );
            }
        }
    }
}

#[test]
fn a_loop_whose_last_key_is_changed_bounces() {
    let piece = animated("deposition", json!({"loop": true, "keys": [{"at": 0}, {"at": 6}]})).at(6.0);
    let changed = with_number(&piece, "size", 9.0).with_key(&piece).unwrap();
    assert_eq!(changed.motion.unwrap().repeat, Repeat::Bounce);
}
