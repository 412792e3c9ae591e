use std::time::{Duration, Instant};

use serde_json::json;
use tempfile::TempDir;

use super::*;
use crate::params::Value;
use crate::sketch::{About, Context, Definition, Moment, Sketch, Timeline};
use crate::{Color, Result, Scene, testing};

const ROOM: Room = Room { width: 120, height: 90 };

crate::params! {
    struct Settings {
        "All" {
            /// Where it goes wrong: 1 growing, 2 drawing, 3 never finishing.
            fault: u32 = whole(0, 0..=3),
        }
    }
}

struct Faulty(u32);

impl Sketch for Faulty {
    type Params = Settings;
    const ABOUT: About = About::new("faulty", "Goes wrong on request");

    fn grow(params: &Settings, context: &Context) -> Result<Self> {
        assert!(params.fault != 1, "it grew badly");
        if params.fault == 3 {
            loop {
                context.progress(0.5)?;
            }
        }
        Ok(Self(params.fault))
    }

    fn timeline(&self) -> Timeline {
        Timeline::new(1, 1.0)
    }

    fn draw(&self, _: Moment) -> Scene {
        assert!(self.0 != 2, "it drew badly");
        Scene::new(Color::BLACK)
    }
}

/// A studio whose sketches are deposition, splatter and one that fails.
fn open(home: &TempDir) -> Studio {
    let all = crate::sketches::catalog();
    let catalog = Catalog(vec![all.0[1].clone(), all.0[0].clone(), Definition::of::<Faulty>()]);
    let folders = Folders { saved: home.path().join("saved"), state: home.path().join("state") };
    let mut studio = Studio::new(Launch { catalog, folders, start: Start::Session }, Arc::new(|| ()));
    studio.pause_at_rest();
    studio
}

fn fresh() -> (TempDir, Studio) {
    let home = tempfile::tempdir().unwrap();
    let studio = open(&home);
    (home, studio)
}

/// Runs frames in which no time passes, until `is_done`.
fn until(studio: &mut Studio, is_done: impl Fn(&Studio) -> bool) {
    let began = Instant::now();
    loop {
        studio.advance(0.0);
        studio.prepare_slides(|_| ROOM);
        studio.settle(ROOM, false);
        if is_done(studio) {
            return;
        }
        assert!(
            began.elapsed() < Duration::from_secs(120),
            "stuck: {:?}, {:?}",
            studio.problem(),
            studio.notices
        );
        std::thread::sleep(Duration::from_millis(2));
    }
}

fn set(studio: &mut Studio, name: &str, number: f64) {
    studio.set_value(studio.recipe.sketch.find_param(name).unwrap(), Value::Number(number));
}

#[test]
fn a_drag_is_one_step_and_keeps_the_playhead_while_a_new_seed_replays() {
    let (_home, mut studio) = fresh();
    studio.seek(0.4);
    studio.settle(ROOM, false);
    let first = studio.recipe.clone();
    for count in [100.0, 200.0, 300.0] {
        set(&mut studio, "count", count);
        studio.settle(ROOM, true);
    }
    until(&mut studio, Studio::is_at_rest);
    let dragged = studio.recipe.clone();
    assert_eq!((studio.history.steps().len(), dragged.time), (2, 0.4));
    assert_eq!(*studio.shown.as_ref().unwrap().image, testing::picture(&dragged, 90));

    studio.reseed();
    assert!(studio.recipe.time == 0.0 && studio.playhead.is_playing && studio.recipe.seed != dragged.seed);
    studio.undo();
    assert_eq!(studio.recipe, dragged);
    studio.undo();
    assert_eq!(studio.recipe, first);
}

#[test]
fn each_sketch_remembers_its_settings_and_the_session_remembers_everything() {
    let (home, mut studio) = fresh();
    set(&mut studio, "count", 77.0);
    studio.seek(0.3);
    let sweep = Sweep::from_json(&json!({"params": {"size": [1, 3]}}), &studio.recipe.sketch).unwrap();
    studio.sweep = sweep.clone();
    let deposition = studio.recipe.clone();
    studio.switch_sketch(1);
    set(&mut studio, "grid", 9.0);
    studio.locks.toggle(&deposition, &deposition.sketch.params[3]);
    studio.window_size = Some([1111, 777]);
    studio.show.slides.push(studio.as_slide());
    let (splatter, locks, show) = (studio.recipe.with_time(1.0), studio.locks.clone(), studio.show.clone());
    studio.close();

    let mut studio = open(&home);
    assert_eq!(
        (&studio.recipe, &studio.locks, &studio.show, studio.window_size),
        (&splatter, &locks, &show, Some([1111, 777]))
    );
    studio.switch_sketch(0);
    assert_eq!((&studio.recipe, &studio.sweep), (&deposition, &sweep));
    studio.undo();
    assert_eq!(studio.recipe, splatter);
}

#[test]
fn a_damaged_session_is_set_aside_with_a_message() {
    let home = tempfile::tempdir().unwrap();
    let state = home.path().join("state");
    std::fs::create_dir(&state).unwrap();
    for (text, name) in
        [("{\"recipe\": {\"ske", "session-set-aside.json"), ("{\"format\": 9}", "session-set-aside-2.json")]
    {
        std::fs::write(state.join("session.json"), text).unwrap();
        let studio = open(&home);
        assert!(studio.notices.all()[0].text.contains(name));
        studio.close();
        assert_eq!(std::fs::read_to_string(state.join(name)).unwrap(), text);
    }
}

#[test]
fn a_sketch_that_panics_or_never_ends_leaves_the_last_picture() {
    let (_home, mut studio) = fresh();
    until(&mut studio, Studio::is_at_rest);
    let good = studio.on_screen();
    studio.switch_sketch(2);
    for (fault, message) in [(1.0, "faulty crashed: it grew badly"), (2.0, "faulty crashed: it drew badly")] {
        set(&mut studio, "fault", fault);
        until(&mut studio, |studio| studio.problem() == Some(message));
        assert_eq!(studio.on_screen(), good);
    }
    set(&mut studio, "fault", 3.0);
    until(&mut studio, |studio| studio.progress() == Some(0.5));
    set(&mut studio, "fault", 0.0);
    until(&mut studio, |studio| studio.is_grown() && studio.problem().is_none());
}

#[test]
fn a_watched_file_updates_the_piece_and_a_half_typed_one_leaves_it() {
    let (home, mut studio) = fresh();
    let (file, spare) = (home.path().join("piece.json"), home.path().join("piece.tmp"));
    std::fs::write(&file, r#"{"sketch": "deposition", "seed": 5}"#).unwrap();
    studio.open(file.clone());
    until(&mut studio, |studio| studio.recipe.seed == 5 && studio.is_at_rest());
    std::fs::write(&file, r#"{"sketch": "deposition", "seed": "#).unwrap();
    until(&mut studio, |studio| studio.problem().is_some_and(|problem| problem.contains("not valid JSON")));
    assert_eq!(studio.on_screen().seed, 5);
    std::fs::write(&spare, r#"{"sketch": "deposition", "seed": 6}"#).unwrap();
    std::fs::rename(&spare, &file).unwrap();
    until(&mut studio, |studio| studio.on_screen().seed == 6 && studio.problem().is_none());
}

#[test]
fn saving_never_replaces_a_frame_and_the_gallery_reopens_it() {
    let (_home, mut studio) = fresh();
    studio.list_gallery();
    for (count, time) in [(1, 0.5), (2, 0.75)] {
        studio.seek(time);
        until(&mut studio, Studio::is_at_rest);
        studio.save_frame(ROOM);
        until(&mut studio, |studio| studio.gallery.as_ref().is_some_and(|gallery| gallery.len() == count));
    }
    let (saved, newest) = (studio.recipe.clone(), studio.gallery.as_ref().unwrap()[0].path.clone());
    assert!(newest.ends_with("deposition-1-2.png"));
    studio.shuffle();
    studio.open(newest);
    until(&mut studio, |studio| studio.recipe == saved);
}

#[test]
fn a_picture_with_no_recipe_becomes_a_photograph() {
    let (home, mut studio) = fresh();
    image::RgbImage::new(30, 20).save(home.path().join("photo.jpg")).unwrap();
    studio.open(home.path().join("photo.jpg"));
    until(&mut studio, |studio| studio.recipe.name() == "splatter");
    assert_eq!(
        (studio.recipe.value("source"), studio.recipe.canvas.height),
        (Some(&Value::Choice("brightness")), 667.0)
    );
}

fn three_slides(studio: &Studio) -> Show {
    let slide = |seed: u32, speed: u32| json!({"speed": speed, "recipe": {"sketch": "deposition", "seed": seed, "params": {"count": 50}}});
    Show::from_json(&json!([slide(10, 1), slide(20, 0), slide(30, 1)]), &studio.catalog, None).unwrap()
}

#[test]
fn neighbouring_slides_show_at_once_and_escape_loses_neither_piece_nor_tweak() {
    let (_home, mut studio) = fresh();
    let before = studio.recipe.clone();
    studio.present(three_slides(&studio), 0, false);
    for (forward, seed) in [(true, 20), (true, 30), (true, 30), (false, 20), (false, 10), (true, 20)] {
        until(&mut studio, |studio| studio.is_grown() && !studio.is_preparing_slides());
        if forward {
            studio.next_slide()
        } else {
            studio.previous_slide()
        }
        assert_eq!(studio.on_screen().seed, seed);
    }
    assert_eq!(studio.history.steps().len(), 1);
    set(&mut studio, "count", 9.0);
    let tweaked = studio.recipe.clone();
    studio.undo();
    assert_eq!(studio.recipe, studio.presenter.as_ref().unwrap().slide().recipe);
    studio.stop_presenting();
    assert_eq!(studio.recipe, before);
    assert!(studio.history.steps().iter().any(|step| step.recipe == tweaked));
}

#[test]
fn an_unattended_show_goes_round_with_new_seeds() {
    let (_home, mut studio) = fresh();
    studio.present(three_slides(&studio), 0, true);
    let mut seeds = vec![];
    while seeds.len() < 5 {
        until(&mut studio, Studio::is_grown);
        seeds.push(studio.recipe.seed);
        seeds.dedup();
        studio.advance(1.0);
    }
    assert_eq!(seeds, [10, 20, 30, 11, 21]);

    studio.next_slide();
    studio.toggle_play();
    (0..200).for_each(|_| studio.advance(1.0));
    assert_eq!(studio.recipe.seed, 31, "a pause holds the slide");
}

#[test]
fn unsaved_slides_are_kept_when_another_show_comes() {
    let (home, mut studio) = fresh();
    studio.show = three_slides(&studio);
    studio.replace_show(Show::default(), None);
    until(&mut studio, |studio| studio.show.slides.is_empty());
    assert_eq!(
        Show::open(&home.path().join("saved/unsaved-show.json"), &studio.catalog).unwrap(),
        three_slides(&studio)
    );
}

#[test]
fn saving_a_show_replaces_only_what_strew_wrote() {
    let (home, mut studio) = fresh();
    let (typed, text) = (home.path().join("talk.json"), "[{\"recipe\": \"deposition\"}] // my notes");
    std::fs::write(&typed, text).unwrap();
    studio.open(typed.clone());
    until(&mut studio, |studio| studio.show.slides.len() == 1);
    for _ in 0..2 {
        studio.show.slides.push(studio.as_slide());
        let before = studio.show_file.clone();
        studio.save_show(before.clone().unwrap().path);
        until(&mut studio, |studio| studio.show_file != before);
        assert_eq!(Show::open(&home.path().join("talk-2.json"), &studio.catalog).unwrap(), studio.show);
    }
    assert_eq!(std::fs::read_to_string(typed).unwrap(), text);
}

/// Whether `new` has all that `old` has. It may have more keys.
fn holds(new: &serde_json::Value, old: &serde_json::Value) -> bool {
    match (old.as_object(), old.as_array()) {
        (Some(old), _) => old.iter().all(|(key, old)| holds(&new[key], old)),
        (_, Some(old)) => new.as_array().is_some_and(|new| {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
        }),
        _ => new == old,
    }
}

#[test]
fn the_show_and_session_of_each_release_open_whole() {
    let (folder, catalog) = (
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises/0.1"),
        crate::sketches::catalog(),
    );
    let stored = |name: &str| serde_json::from_slice(&std::fs::read(folder.join(name)).unwrap()).unwrap();
    assert!(holds(&Show::open(&folder.join("show.json"), &catalog).unwrap().to_json(), &stored("show.json")));
    assert!(holds(
        &session::Session::open(&folder.join("session.json"), &catalog).unwrap().to_json(),
        &stored("session.json")
    ));
}
