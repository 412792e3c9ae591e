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
