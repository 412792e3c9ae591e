//! Shows on stage.

use super::*;

fn present(studio: &mut Studio, unattended: bool) {
    let slide = |seed: u32, speed: u32| json!({"speed": speed, "recipe": {"sketch": "deposition", "seed": seed, "params": {"count": 50}}});
    let show = Show::from_json(&json!([slide(10, 1), slide(20, 0), slide(30, 1)]), &catalog(), None).unwrap();
    studio.present(Arc::new(show), 0, unattended);
}

#[test]
fn neighbouring_slides_show_at_once_and_escape_loses_neither_piece_nor_tweak() {
    use Presenting::{Next, Previous};
    let (_home, mut studio) = fresh();
    let before = studio.document().clone();
    present(&mut studio, false);
    for (turn, seed) in [(Next, 20), (Next, 30), (Next, 30), (Previous, 20), (Previous, 10), (Next, 20)] {
        until(&mut studio, |studio| {
            studio.active().is_showing() && !studio.presenter().unwrap().is_preparing()
        });
        studio.run(turn);
        assert_eq!(studio.active().on_screen().seed, seed);
    }
    assert_eq!(steps(&studio), 1);
    set(&mut studio, "count", 9.0);
    let tweaked = studio.recipe().clone();
    (0..2).for_each(|_| studio.run(Command::Undo));
    assert_eq!(*studio.recipe(), studio.presenter().unwrap().slide().recipe);
    assert_eq!(*studio.document(), before);
    studio.run(Command::StopPresenting);
    assert_eq!(*studio.active().document(), before);
    assert!(studio.editor().history().steps().iter().any(|step| *step.document.recipe() == tweaked));
}

#[test]
fn a_tweak_on_stage_outlasts_a_change_of_slide_amid_the_drag_and_a_crash() {
    let (home, mut studio) = fresh();
    let before = studio.document().clone();
    present(&mut studio, false);
    let slide = studio.recipe().clone();
    studio.run(Command::Begin(Gesture::Drag));
    set(&mut studio, "count", 9.0);
    let tweaked = studio.recipe().clone();
    studio.run(Presenting::Next);
    studio.session.flush().unwrap();
    drop(studio);

    let mut studio = open(&home);
    assert_eq!(*studio.document(), before);
    studio.run(Command::GoToStep(studio.editor().history().steps()[2].id));
    for recipe in [&tweaked, &slide, before.recipe()] {
        assert_eq!(studio.recipe(), recipe);
        studio.run(Command::Undo);
    }
}

#[test]
fn an_unattended_show_goes_round_with_new_seeds() {
    let (_home, mut studio) = fresh();
    present(&mut studio, true);
    let mut seeds = vec![];
    while seeds.len() < 5 {
        until(&mut studio, |studio| studio.active().is_showing());
        seeds.push(studio.recipe().seed);
        seeds.dedup();
        studio.advance(1.0);
    }
    assert_eq!((seeds, steps(&studio)), (vec![10, 20, 30, 11, 21], 1));

    studio.run(Presenting::Next);
    studio.run(Playback::PlayOrPause);
    (0..200).for_each(|_| studio.advance(1.0));
    assert_eq!(studio.recipe().seed, 31, "a pause holds the slide");
}

#[test]
fn words_on_stage_show_whole_hold_the_slide_and_keep_its_shape_in_another_sketch() {
    use crate::studio::hand::{Handling, Tool};
    let (_home, mut studio) = fresh();
    present(&mut studio, true);
    studio.run(Edit::Canvas(crate::marks::Canvas::new(300.0, 100.0)));
    studio.run(Handling::Take(Tool::Words));
    assert_eq!((studio.player().playhead.time, studio.player().playhead.is_playing), (1.0, false));
    studio.run(Edit::Stencil(crate::stencil::StencilEdit::Words { index: 0, text: "Hi".into(), font: None }));
    (0..200).for_each(|_| studio.advance(1.0));
    studio.run(Command::SwitchSketch(FIT));
    assert_eq!(studio.presenter().unwrap().index(), 0);
    assert_eq!(studio.recipe().canvas.width, 3.0 * studio.recipe().canvas.height);
}

fn present_staged(studio: &mut Studio) {
    let slide = |seed: u32| json!({"speed": 0, "fade": 2, "controls": ["count"], "recipe": {"sketch": "deposition", "seed": seed, "params": {"count": 50}}});
    let show = Show::from_json(&json!([slide(10), slide(20), slide(30)]), &catalog(), None).unwrap();
    studio.present(Arc::new(show), 0, false);
    until(studio, |studio| studio.active().is_showing());
}

#[test]
fn a_fade_waits_for_the_new_picture_and_never_starts_from_a_blank_screen() {
    let (_home, mut studio) = fresh();
    present_staged(&mut studio);
    let fade = |studio: &Studio| {
        studio
            .presenter()
            .unwrap()
            .fade
            .as_ref()
            .map(|fade| (fade.index, fade.frame.piece.recipe.seed, fade.share))
    };
    assert_eq!(fade(&studio), None);
    // No picture is ordered meanwhile.
    for index in [2, 1] {
        studio.run(Presenting::GoTo(index));
        studio.advance(5.0);
        assert_eq!(fade(&studio), Some((0, 10, 0.0)));
    }
    until(&mut studio, |studio| studio.active().is_showing());
    studio.advance(1.0);
    assert!(fade(&studio).is_some_and(|(.., share)| (0.5..0.6).contains(&share)));
    assert_eq!(studio.next_tick(), Some(0.0));
    studio.advance(1.0);
    assert_eq!(fade(&studio), None);
    studio.run(Presenting::ToggleBlank);
    studio.run(Presenting::Next);
    assert_eq!(fade(&studio), None);
}

#[test]
fn a_named_control_is_in_sight_while_it_is_held_and_a_little_longer() {
    let (_home, mut studio) = fresh();
    present_staged(&mut studio);
    let after = |studio: &mut Studio, seconds| {
        studio.advance(seconds);
        let controls = studio.presenter().unwrap().controls.in_sight();
        controls.map(|control| format!("{} {}", control.name, control.value)).collect::<String>()
    };
    set(&mut studio, "size", 0.5);
    assert_eq!(after(&mut studio, 0.1), "");
    studio.run(Command::Begin(Gesture::Drag));
    set(&mut studio, "count", 9.0);
    assert_eq!([0.1, 60.0].map(|seconds| after(&mut studio, seconds)), ["count 9"; 2]);
    studio.run(Command::End(Gesture::Drag));
    assert_eq!([1.0, 1.5].map(|seconds| after(&mut studio, seconds)), ["count 9", ""]);
    set(&mut studio, "count", 12.0);
    studio.run(Presenting::Next);
    assert_eq!(after(&mut studio, 0.1), "");
}
