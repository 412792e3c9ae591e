use serde_json::json;

use super::reel::Reel;
use super::*;
use crate::export::samples;
use crate::marks::Scene;
use crate::paint::{self, Pixel};
use crate::recipe::Motion;
use crate::testing;
use crate::toolkit::random::Random;
use crate::work::Progress;

/// Each frame of a GIF as a viewer shows it, with its delay.
fn watch(bytes: &[u8]) -> Vec<(Vec<Pixel>, u16)> {
    let mut options = ::gif::DecodeOptions::new();
    options.set_color_output(::gif::ColorOutput::RGBA);
    let decoder = options.read_info(bytes).unwrap();
    let width = usize::from(decoder.width());
    let mut screen = vec![[0; 4]; width * usize::from(decoder.height())];
    let show = |frame: ::gif::Frame| {
        let changes =
            screen[usize::from(frame.top) * width..].iter_mut().zip(frame.buffer.as_chunks::<4>().0);
        changes.filter(|(_, new)| new[3] > 0).for_each(|(old, new)| *old = *new);
        (screen.clone(), frame.delay)
    };
    decoder.into_iter().map(Result::unwrap).map(show).collect()
}

fn swept(recipe: &Recipe, typed: &str, bounces: bool) -> Result<Recipe> {
    let typed: Vec<String> = typed.split(' ').map(String::from).collect();
    Ok(recipe.with_motion(Motion::from_typed_sweep(&typed, Some(1.0), bounces, recipe)?))
}

#[test]
fn a_gif_keeps_time_at_any_rate_and_ends_on_the_exact_picture() {
    let recipe = samples::small_recipe().with_time(0.7);
    for fps in [1, 7, 24, 30, 50] {
        let options = Options { width: Some(61), fps: Some(fps), seconds: Some(2.0), ..Options::default() };
        let frames = watch(&samples::exported(&recipe, &options, "a.gif"));
        assert_eq!(frames.len() as u32, 3 * fps);
        assert_eq!(frames.iter().map(|(_, delay)| delay).sum::<u16>(), 300);
        assert!(frames.iter().all(|(_, delay)| *delay >= 2));
        let (first, last) = (testing::picture(&recipe.with_time(0.0), 61), testing::picture(&recipe, 61));
        assert!(error(&frames[0].0, &first.pixels) <= 2);
        assert!(frames[2 * fps as usize - 1..].iter().all(|(pixels, _)| error(pixels, &last.pixels) <= 2));
    }
}

fn error(shown: &[Pixel], exact: &[Pixel]) -> u8 {
    shown.as_flattened().iter().zip(exact.as_flattened()).map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

#[test]
fn a_gifs_palette_has_colours_that_only_early_frames_show() {
    let params = json!({ "count": 40, "size": 40, "palette": ["#f00"], "ground": "#00f" });
    let recipe = testing::recipe(json!({ "sketch": "deposition", "canvas": [20, 20], "params": params }));
    let recipe = swept(&recipe, "size=0..40", false).unwrap();
    let options = Options { width: Some(40), ..Options::default() };
    let frames = watch(&samples::exported(&recipe, &options, "a.gif"));
    assert!(frames[0].0.iter().all(|pixel| *pixel == [0, 0, 255, 255]));
    assert!(frames[frames.len() - 1].0.iter().all(|pixel| *pixel == [255, 0, 0, 255]));
}

#[test]
fn a_sweep_runs_end_to_end_and_a_bounce_loops_without_a_stutter() {
    let recipe = samples::small_recipe();
    let sizes = |bounce, fps| {
        let recipe = swept(&recipe, "size=2..4", bounce).unwrap();
        let options = Options { fps: Some(fps), ..Options::default() };
        let film = Film::new(&recipe, &options, Format::Mp4).unwrap();
        let reel = Reel::new(&film, &recipe, &Progress::default()).unwrap();
        let size = |frame| reel.recipe_at(frame).value("size").unwrap().to_string();
        (0..reel.count()).map(size).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(sizes(false, 3), "2 3 4 4 4 4");
    assert_eq!(sizes(true, 2), "2 3 4 3");
}

#[test]
fn a_sweep_that_would_do_nothing_is_refused() {
    let recipe = samples::small_recipe();
    let refusal = |typed| swept(&recipe, typed, false).unwrap_err().to_string();
    assert!(refusal("size=1..2 size=1..2").contains("twice"));
    assert!(refusal("link_width=1..2").contains("no effect"));
}

#[test]
fn a_loop_comes_back_to_its_start_in_even_steps_and_shows_no_frame_twice() {
    let key = |at, size| json!({"at": at, "ease": "linear", "params": {"size": size}});
    let recipe = samples::small_recipe();
    let motion = json!({"seconds": 2, "loop": true, "keys": [key(0.5, 2), key(1.5, 6)]});
    let recipe = recipe.with_motion(Motion::from_json(&motion, &recipe, None).unwrap());
    let film = Film::new(&recipe, &Options { fps: Some(4), ..Options::default() }, Format::Mp4).unwrap();
    let reel = Reel::new(&film, &recipe, &Progress::default()).unwrap();
    let sizes: Vec<_> =
        (0..reel.count()).map(|frame| reel.recipe_at(frame).values["size"].to_string()).collect();
    assert_eq!(sizes.join(" "), "4 3 2 3 4 5 6 5");
}

/// Frames reuse runs and stages on several threads. A still is read afresh from text that has no motion in it.
#[test]
fn a_keyed_frame_is_the_still_of_its_values() {
    let sketches = [
        ("deposition", json!({"count": 40}), [("count", 10, 80), ("size", 1, 6), ("min_distance", 1, 5)]),
        ("scatter", json!({}), [("min_distance", 6, 14), ("relax_steps", 0, 4), ("size", 1, 2)]),
        (
            "splatter",
            json!({"grid": 5, "rounds": 2000}),
            [("depth", 0, 2), ("steps", 3, 12), ("taper", 0, 3)],
        ),
        ("fit", json!({"streams": 6}), [("z", 0, 1), ("streams", 3, 9), ("scale", 1, 2)]),
    ];
    for seed in 0..testing::fuzz_rounds(12) {
        let (mut random, (sketch, params, numbers)) =
            (Random::new(seed, "frames"), &sketches[seed as usize % 4]);
        let key = |at: f64| {
            let mut key = json!({"at": at, "ease": random.pick(&["smooth", "linear", "hold"])});
            for &(name, least, most) in numbers {
                if random.chance(0.6) {
                    key["params"][name] = json!(least + random.below(most - least + 1));
                }
            }
            match random.below(5) {
                0 => key["seed"] = json!(random.below(9)),
                1 => key["time"] = json!(f64::from(random.below(11)) / 10.0),
                2 => {
                    key["params"]["palette"] = json!(random.pick(&["generated", "sampled", "red navy gold"]))
                }
                3 => key["stencil"] = json!([{"turn": random.below(90), "x": 0.45}]),
                _ => {}
            }
            key
        };
        let keys = [0.0, 0.3, 0.8].map(key);
        let motion = json!({"seconds": 1, "loop": random.pick(&[json!(true), json!(false), json!("bounce")]), "keys": keys});
        let stencil = "text:n";
        let recipe = testing::recipe(
            json!({"sketch": sketch, "canvas": [80, 60], "params": params, "stencil": stencil, "motion": motion}),
        );
        let options = Options { width: Some(48), fps: Some(4), hold: Some(0.0), ..Options::default() };
        let (film, progress) = (Film::new(&recipe, &options, Format::Frames).unwrap(), Progress::default());
        let reel = Reel::new(&film, &recipe, &progress).unwrap();
        let check = |(scene, still): (Scene, Recipe)| {
            assert!(still.motion.is_none());
            let alone = testing::picture(&testing::recipe(still.to_json()), 48);
            assert!(
                paint::paint(&scene, film.view).pixels == alone.pixels,
                "seed {seed}: {}",
                still.to_json()
            );
            Ok::<_, crate::error::Error>(())
        };
        let frames = Vec::from_iter(0..reel.count());
        reel.for_each(&frames, &progress, |frame, kept| reel.still(frame, kept, &progress), check).unwrap();
    }
}
