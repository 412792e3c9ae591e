//! Stencils and handles, through edits, undo and the session.

use super::*;
use crate::explore::PresetId;
use crate::marks::Point;
use crate::stencil::{Placement, StencilEdit};

fn edit(studio: &mut Studio, edit: StencilEdit) {
    studio.run(Edit::Stencil(edit));
}

fn type_words(studio: &mut Studio, text: &str) {
    edit(studio, StencilEdit::Words { index: 0, text: text.into(), font: None });
}

fn paint(studio: &mut Studio, y: f32) {
    studio.run(Command::Begin(Gesture::Drag));
    edit(studio, StencilEdit::BeginStroke { at: Point::new(0.0, y), radius: 2.0, erases: false });
    (1..50).for_each(|x| edit(studio, StencilEdit::ExtendStroke(Point::new(x as f32, y))));
}

#[test]
fn a_stroke_is_one_step_and_one_that_is_cancelled_is_none() {
    let (_home, mut studio) = fresh();
    let (before, count) = (studio.recipe().clone(), steps(&studio));
    paint(&mut studio, 5.0);
    studio.run(Command::CancelDrag);
    assert_eq!((studio.recipe(), steps(&studio)), (&before, count));
    paint(&mut studio, 5.0);
    studio.run(Command::End(Gesture::Drag));
    assert_eq!((studio.recipe().stencil.parts().len(), steps(&studio)), (1, count + 1));
    studio.run(Command::Undo);
    assert_eq!(*studio.recipe(), before);
}

#[test]
fn a_stencil_stays_through_sketches_presets_and_shuffles_until_it_is_removed() {
    let (_home, mut studio) = fresh();
    type_words(&mut studio, "Hi");
    let stencil = studio.recipe().stencil.clone();
    let preset = Command::ChoosePreset(PresetId::BuiltIn("silk".into()));
    for command in
        [Command::SwitchSketch(FIT), preset, Command::Shuffle, Command::Mutate, Command::Present(0)]
    {
        assert!(studio.recipe().stencil == stencil && !stencil.is_empty());
        studio.run(command);
    }
    studio.run(Command::StopPresenting);
    edit(&mut studio, StencilEdit::Clear);
    studio.run(Command::SwitchSketch(DEPOSITION));
    assert!(studio.recipe().stencil.is_empty());
}

#[test]
fn a_stencil_that_is_started_here_is_even_and_one_that_is_opened_stays_as_it_was() {
    let (_home, mut studio) = fresh();
    type_words(&mut studio, "Hi");
    assert!(crate::testing::recipe(studio.recipe().to_json()).stencil.is_even());
    studio.run(Edit::Piece(crate::testing::recipe(json!({"sketch": "fit", "stencil": "text:A"}))));
    type_words(&mut studio, "Hi");
    assert!(studio.recipe().to_json()["stencil"].get("even").is_none());
    edit(&mut studio, StencilEdit::Clear);
    paint(&mut studio, 5.0);
    assert!(studio.recipe().stencil.is_even());
}

#[test]
fn a_switch_never_replaces_the_stencil_that_a_piece_was_left_with() {
    let (_home, mut studio) = fresh();
    let pieces = [("fit", "text:A"), ("deposition", "text:B")].map(|(sketch, stencil)| {
        crate::testing::recipe(serde_json::json!({"sketch": sketch, "stencil": stencil}))
    });
    pieces.iter().for_each(|piece| studio.run(Edit::Piece(piece.clone())));
    for (index, piece) in [FIT, DEPOSITION].into_iter().zip(&pieces) {
        studio.run(Command::SwitchSketch(index));
        assert_eq!(studio.recipe().stencil, piece.stencil);
    }
}

#[test]
fn the_journal_holds_an_outline_or_a_stroke_once_and_damage_to_one_costs_only_its_part() {
    let (home, mut studio) = fresh();
    type_words(&mut studio, "Strew");
    for step in 1..=5 {
        edit(
            &mut studio,
            StencilEdit::Place {
                index: 0,
                placement: Placement { turn: step as f32, ..Placement::default() },
            },
        );
        paint(&mut studio, step as f32);
        studio.run(Command::End(Gesture::Drag));
    }
    add_slide(&mut studio, "one");
    let document = studio.document().clone();
    studio.close().unwrap();
    assert_eq!(*open(&home).document(), document);
    let journal = home.path().join("state/session-2.jsonl");
    let text = std::fs::read_to_string(&journal).unwrap();
    assert_eq!([text.matches("\"loops\"").count(), text.matches("\"points\"").count()], [1, 5]);

    write(&journal, text.replace("\"loops\":\"", "\"loops\":\"?"));
    let studio = open(&home);
    assert!(has_notice(&studio, "a part of a stencil"), "{:?}", studio.notices);
    assert_eq!(studio.recipe().stencil.parts(), &document.recipe().stencil.parts()[1..]);
}

#[test]
fn a_stencil_from_one_window_joins_the_work_of_another() {
    let (home, mut one) = fresh();
    let mut other = open(&home);
    one.run(Edit::Seed(77));
    type_words(&mut other, "Hi");
    let stencil = other.recipe().stencil.clone();
    one.close().unwrap();
    other.close().unwrap();
    let merged = open(&home);
    assert_eq!((merged.recipe().seed, &merged.recipe().stencil), (77, &stencil));
}

#[test]
fn a_dropped_svg_becomes_a_part_of_the_stencil() {
    let (home, mut studio) = fresh();
    let path = home.path().join("dot.svg");
    write(
        &path,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><circle cx='4' cy='4' r='3'/></svg>",
    );
    studio.run(Command::Open(path.clone()));
    studio.run(Command::OpenStencil(path));
    until(&mut studio, |studio| studio.recipe().stencil.parts().len() == 2);
}
