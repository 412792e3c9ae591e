use std::path::Path;

use serde_json::json;

use super::reel::Reel;
use super::*;
use crate::export::{forecast, samples};
use crate::paint::Pixel;
use crate::recipe::Glide;
use crate::testing;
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

fn sweep_of(recipe: &Recipe, typed: &str, bounce: bool) -> Option<Sweep> {
    Some(Sweep { glides: vec![Glide::parse(&recipe.sketch, typed).unwrap()], seconds: 1.0, bounce })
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
    let options =
        Options { width: Some(40), sweep: sweep_of(&recipe, "size=0..40", false), ..Options::default() };
    let frames = watch(&samples::exported(&recipe, &options, "a.gif"));
    assert!(frames[0].0.iter().all(|pixel| *pixel == [0, 0, 255, 255]));
    assert!(frames[frames.len() - 1].0.iter().all(|pixel| *pixel == [255, 0, 0, 255]));
}

#[test]
fn a_sweep_runs_end_to_end_and_a_bounce_loops_without_a_stutter() {
    let recipe = samples::small_recipe();
    let sizes = |bounce, fps| {
        let options =
            Options { fps: Some(fps), sweep: sweep_of(&recipe, "size=2..4", bounce), ..Options::default() };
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
    let refusal =
        |sweep| forecast(&recipe, &Options { sweep, ..Options::default() }, Path::new("a.gif")).unwrap_err();
    let twice = sweep_of(&recipe, "size=1..2", false)
        .map(|sweep| Sweep { glides: [sweep.glides.clone(), sweep.glides].concat(), ..sweep });
    assert!(refusal(twice).to_string().contains("twice"));
    assert!(refusal(sweep_of(&recipe, "link_width=1..2", false)).to_string().contains("no effect"));
    assert!(refusal(Some(Sweep::default())).to_string().contains("name a parameter"));
}
