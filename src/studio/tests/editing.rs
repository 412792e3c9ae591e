//! Edits, gestures and undo.

use super::*;
use crate::marks::Canvas;

#[test]
fn a_drag_is_one_step_and_keeps_the_playhead_while_a_new_seed_replays() {
    let (_home, mut studio) = fresh();
    studio.run(Playback::Seek(0.4));
    let first = studio.recipe().clone();
    studio.run(Command::Begin(Gesture::Drag));
    for count in [100.0, 200.0, 300.0] {
        set(&mut studio, "count", count);
        studio.order_frame(AREA);
    }
    studio.run(Command::End(Gesture::Drag));
    until(&mut studio, is_exact);
    let dragged = studio.recipe().clone();
    assert_eq!((steps(&studio), dragged.time), (2, 0.4));
    assert_eq!(studio.player().shown.clone().unwrap().picture.into_image(), testing::picture(&dragged, 90));

    studio.run(Command::Reseed);
    let playhead = studio.player().playhead;
    assert!(playhead.time == 0.0 && playhead.is_playing && studio.recipe().seed != dragged.seed);
    for earlier in [dragged, first] {
        studio.run(Command::Undo);
        assert_eq!(studio.active().recipe_now(), earlier);
    }
}

#[test]
fn a_slider_that_is_held_still_sharpens_and_is_still_one_step() {
    let (_home, mut studio) = fresh();
    studio.run(Command::Begin(Gesture::Drag));
    for count in [100.0, 200.0] {
        set(&mut studio, "count", count);
        until(&mut studio, |studio| studio.active().is_showing());
        assert!(!is_exact(&studio) && studio.next_tick().is_some());
        studio.advance(0.25);
        until(&mut studio, is_exact);
    }
    studio.run(Command::End(Gesture::Drag));
    assert_eq!(steps(&studio), 2);
}

#[test]
fn a_piece_that_arrives_amid_a_drag_does_not_wipe_out_the_drag() {
    let (_home, mut studio) = fresh();
    let other = studio.recipe().with_seed(9);
    studio.run(Command::Begin(Gesture::Drag));
    set(&mut studio, "count", 77.0);
    let dragged = studio.recipe().clone();
    studio.run(Edit::Piece(other.clone()));
    set(&mut studio, "count", 88.0);
    for earlier in [other, dragged] {
        studio.run(Command::Undo);
        assert_eq!(*studio.recipe(), earlier);
    }
}

#[test]
fn the_repeats_of_a_held_key_share_a_step_with_nothing_else() {
    let (_home, mut studio) = fresh();
    studio.run(Command::Begin(Gesture::HeldKey));
    (0..5).for_each(|_| studio.run(Command::NudgeSeed(1)));
    [70.0, 80.0].into_iter().for_each(|count| set(&mut studio, "count", count));
    assert_eq!((steps(&studio), studio.recipe().seed), (4, 6));
}

#[test]
fn typing_is_one_step_and_is_on_disk_before_it_ends() {
    let (home, mut studio) = fresh();
    add_slide(&mut studio, "");
    studio.run(Command::Begin(Gesture::Typing(1)));
    ["P", "Pi", "Pip"]
        .into_iter()
        .for_each(|title| change_slide(&mut studio, 0, SlideChange::Title(title.into())));
    studio.session.flush().unwrap();
    drop(studio);

    let mut studio = open(&home);
    assert_eq!((titles(studio.document()), steps(&studio)), (vec!["Pip".into()], 3));
    studio.run(Command::Undo);
    assert_eq!(titles(studio.document()), [""]);
}

#[test]
fn undoing_what_the_canvas_does_not_show_is_said_and_leaves_it_playing() {
    let (_home, mut studio) = fresh();
    sweep_size(&mut studio, 3.0);
    let first = studio.document().clone();
    lock(&mut studio, "count", true);
    sweep_size(&mut studio, 4.0);
    add_slide(&mut studio, "a");
    studio.run(Playback::Replay);
    for part in ["slides", "motion", "locks"] {
        studio.run(Command::Undo);
        assert!(
            has_notice(&studio, &format!("Undid a change to the {part}"))
                && studio.player().playhead.is_playing
        );
    }
    assert_eq!(*studio.document(), first);
}

#[test]
fn an_edit_that_could_not_be_read_again_is_refused_and_changes_nothing() {
    let (_home, mut studio) = fresh();
    add_slide(&mut studio, "a");
    let before = studio.document().clone();
    let value = |param: &str, value| Edit::Value { param: param.into(), value };
    let change = |change| Edit::Slides(ShowEdit::Change { index: 0, change });
    for edit in [
        value("count", Value::Number(0.0)),
        value("count", Value::Number(2.5)),
        value("size", Value::Number(f64::NAN)),
        value("count", Value::Flag(true)),
        value("links", Value::Number(1.0)),
        value("rule", Value::Choice("fly".into())),
        value("nothing", Value::Number(1.0)),
        Edit::Canvas(Canvas::new(0.0, 5.0)),
        Edit::Playhead(1.5),
        Edit::Pin { name: "nothing".into(), seed: Some(1) },
        Edit::Motion(MotionEdit::Length(0.0)),
        Edit::Motion(MotionEdit::Remove(0)),
        Edit::Slides(ShowEdit::Remove(1)),
        change(SlideChange::Title("x".repeat(1001))),
        change(SlideChange::Speed(-1.0)),
    ] {
        studio.run(Command::ClearNotices);
        studio.run(edit.clone());
        assert!(*studio.document() == before && studio.notices()[0].is_error, "{edit:?}");
    }
}

#[test]
fn laps_of_a_loop_share_one_step() {
    let (_home, mut studio) = fresh();
    set(&mut studio, "count", 5.0);
    studio.run(Playback::Replay);
    while studio.recipe().seed < 5 {
        until(&mut studio, |studio| studio.active().is_showing());
        studio.advance(2.0);
    }
    assert_eq!(steps(&studio), 3);
    studio.run(Command::Undo);
    assert_eq!(studio.recipe().seed, 1);
}

#[test]
fn each_sketch_remembers_its_settings_and_the_session_remembers_everything() {
    let (home, mut studio) = fresh();
    set(&mut studio, "count", 77.0);
    studio.run(Playback::Seek(0.3));
    sweep_size(&mut studio, 3.0);
    lock(&mut studio, "count", true);
    let deposition = studio.document().recipe().clone();
    studio.run(Command::SwitchSketch(SPLATTER));
    set(&mut studio, "grid", 9.0);
    studio.run(Command::Resized([1111, 777]));
    add_slide(&mut studio, "a");
    let (document, history) = (studio.document().clone(), studio.editor().history().steps().to_vec());
    studio.close().unwrap();

    let mut studio = open(&home);
    assert_eq!((studio.document(), studio.window_size()), (&document, Some([1111, 777])));
    assert_eq!(studio.editor().history().steps(), history);
    studio.run(Command::SwitchSketch(DEPOSITION));
    assert_eq!((studio.document().recipe(), studio.player().playhead.time), (&deposition, 0.3));
    studio.run(Command::Undo);
    assert_eq!(*studio.document(), document);
}

#[test]
fn a_sketch_that_panics_or_never_ends_leaves_the_last_picture() {
    let (_home, mut studio) = fresh();
    until(&mut studio, is_exact);
    let good = studio.active().on_screen();
    studio.run(Command::SwitchSketch(FAULTY));
    for (fault, message) in [(1.0, "faulty crashed: it grew badly"), (2.0, "faulty crashed: it drew badly")] {
        set(&mut studio, "fault", fault);
        until(&mut studio, |studio| studio.problem() == Some(message));
        assert_eq!(studio.active().on_screen(), good);
    }
    set(&mut studio, "fault", 3.0);
    until(&mut studio, |studio| studio.player().progress() == Some(0.5));
    set(&mut studio, "fault", 0.0);
    until(&mut studio, |studio| studio.active().is_showing() && studio.problem().is_none());
}
