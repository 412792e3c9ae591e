//! Keys and recording, as the studio's commands make them.

use super::*;

/// The times of the keys, with the size that each has.
fn keys(studio: &Studio) -> Vec<(f64, String)> {
    let recipe = studio.active().document().recipe();
    recipe.keys().iter().map(|key| (key.at, recipe.at(key.at).values["size"].to_string())).collect()
}

fn key(at: f64, size: &str) -> (f64, String) {
    (at, size.into())
}

fn with_two_keys() -> (TempDir, Studio) {
    let (home, mut studio) = fresh();
    edit_motion(&mut studio, MotionEdit::Key);
    studio.run(Playback::Clock(3.0));
    set(&mut studio, "size", 6.0);
    assert_eq!(keys(&studio), [key(0.0, "2"), key(3.0, "6")]);
    (home, studio)
}

#[test]
fn playback_keeps_time_without_pictures_and_a_pause_gives_the_exact_still() {
    let (_home, mut studio) = with_two_keys();
    let before = steps(&studio);
    studio.run(Playback::Replay);
    (0..30).for_each(|_| studio.advance(0.25));
    studio.run(Playback::PlayOrPause);
    until(&mut studio, is_exact);
    let shown = studio.active().on_screen();
    assert_eq!((shown.clock, &shown.values["size"], steps(&studio)), (1.5, &Value::Number(4.0), before));
}

#[test]
fn while_it_plays_a_change_that_no_key_sets_is_for_the_whole_motion() {
    let (_home, mut studio) = with_two_keys();
    studio.run(Playback::Replay);
    studio.advance(1.0);
    set(&mut studio, "count", 77.0);
    assert!(studio.player().playhead.is_playing && keys(&studio).len() == 2);
    assert!([0.0, 3.0].iter().all(|&at| studio.recipe().at(at).values["count"] == Value::Number(77.0)));

    studio.run(Playback::Clock(3.0));
    edit_motion(&mut studio, MotionEdit::Steady(crate::recipe::Track::Param("size".into())));
    assert_eq!(keys(&studio), [key(0.0, "6"), key(3.0, "6")]);
}

#[test]
fn a_knob_that_makes_a_key_pauses_the_motion_only_while_it_turns() {
    let (_home, mut studio) = with_two_keys();
    studio.run(Playback::Replay);
    studio.advance(1.0);
    studio.run(Command::Begin(Gesture::Turn));
    for size in [7.0, 8.0] {
        set(&mut studio, "size", size);
        studio.advance(0.1);
    }
    studio.run(Command::End(Gesture::Turn));
    assert_eq!(keys(&studio), [key(0.0, "2"), key(1.0, "8"), key(3.0, "6")]);
    assert!(studio.player().playhead.is_playing);
}

#[test]
fn a_recording_of_drags_and_turns_is_one_step_and_survives_quitting() {
    let (home, mut studio) = fresh();
    let before = studio.document().clone();
    studio.run(Command::Record(true));
    for (gesture, size) in [(Gesture::Drag, 5.0), (Gesture::Turn, 9.0)] {
        studio.advance(4.0);
        studio.run(Command::Begin(gesture));
        set(&mut studio, "size", size);
        studio.run(Command::End(gesture));
        assert!(studio.active().is_recording() && studio.recipe().values["size"] == Value::Number(size));
    }
    studio.close().unwrap();

    let mut studio = open(&home);
    let sizes = [3.9, 4.0, 7.9, 8.0].map(|at| studio.recipe().at(at).values["size"].to_string());
    assert_eq!((sizes, studio.recipe().seconds()), (["2", "5", "5", "9"].map(String::from), 9.0));
    studio.run(Command::Undo);
    assert_eq!(*studio.document(), before);
}

#[test]
fn a_slider_that_is_still_held_when_a_recording_stops_leaves_the_take_alone() {
    let (_home, mut studio) = fresh();
    studio.run(Command::Record(true));
    studio.advance(1.0);
    studio.run(Command::Begin(Gesture::Drag));
    set(&mut studio, "size", 5.0);
    studio.run(Playback::PlayOrPause);
    let take = keys(&studio);
    set(&mut studio, "size", 5.0);
    assert!(take[0] == key(0.0, "2") && keys(&studio) == take);
}

#[test]
fn keys_stay_with_their_part_of_the_stencil_and_through_a_restart() {
    use crate::stencil::StencilEdit;
    let (home, mut studio) = fresh();
    let parts = json!({"parts": [{"text": "a"}, {"text": "b"}]});
    let motion = json!({"keys": [{"at": 0}, {"at": 2, "stencil": [null, {"turn": 90}]}]});
    studio.run(Edit::Piece(testing::recipe(
        json!({"sketch": "deposition", "stencil": parts, "motion": motion}),
    )));
    studio.run(Edit::Stencil(StencilEdit::Remove(0)));
    let document = studio.document().clone();
    assert_eq!(document.recipe().at(1.0).stencil.parts()[0].placement.turn, 45.0);
    studio.close().unwrap();
    assert_eq!(*open(&home).document(), document);
}

#[test]
fn a_film_reopens_as_its_animation_and_plays() {
    let (home, mut studio) = with_two_keys();
    let (recipe, path) = (studio.recipe().at(0.0), home.path().join("film.gif"));
    let options = crate::export::Options { width: Some(16), fps: Some(1), ..Default::default() };
    studio.run(Command::Export(Box::new(ExportJob { recipe: recipe.clone(), options, path: path.clone() })));
    edit_motion(&mut studio, MotionEdit::Clear);
    until(&mut studio, |studio| studio.exporting().is_none());
    studio.run(Command::Open(path));
    until(&mut studio, |studio| studio.player().playhead.is_playing);
    assert_eq!(studio.recipe().to_json(), recipe.to_json());
}

#[cfg(feature = "scripts")]
#[test]
fn a_script_is_an_animation_for_as_long_as_it_reads_the_time() {
    let home = tempfile::tempdir().unwrap();
    let catalog = crate::script::with_scripts(catalog(), Default::default(), Some(folders(&home).trusted()));
    let (mut studio, file) = (launch(&home, catalog, Start::Session), home.path().join("dot.js"));
    write(
        &file,
        "export const params = { moves: true };\nexport function draw(s) { s.disc(s.params.moves ? s.time : 0, 9, 9); }",
    );
    studio.run(Command::Open(file));
    until(&mut studio, |studio| studio.recipe().motion.is_some());
    studio.advance(2.0);
    until(&mut studio, |studio| {
        studio.player().shown.as_ref().is_some_and(|it| it.piece.recipe.clock == 2.0)
    });
    studio.run(Edit::Value { param: "moves".into(), value: Value::Flag(false) });
    until(&mut studio, |studio| studio.recipe().motion.is_none());
    assert_eq!(steps(&studio), 3);
}
