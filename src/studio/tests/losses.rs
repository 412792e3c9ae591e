//! Ways in which work could be lost, and is not.

use super::*;
use crate::source::Source;

#[test]
fn a_tuned_piece_that_another_displaces_is_an_undo_away_even_after_a_quit() {
    let displacements: [fn(&TempDir, Studio) -> Studio; 4] = [
        |home, studio| {
            studio.close().unwrap();
            let source = Source::resolve("fit".as_ref(), &catalog(), &folders(home), |_| ()).unwrap();
            launch(home, catalog(), Start::Source(source))
        },
        |home, mut studio| {
            let (recipe, path) = (testing::recipe(json!({"sketch": "fit"})), home.path().join("saved.png"));
            let view = AREA.fitting(recipe.canvas);
            studio.run(Command::Open(
                crate::export::save_frame(&testing::piece(&recipe), &recipe, view, &path).unwrap(),
            ));
            studio
        },
        |_, mut studio| {
            studio.run(Command::Paste(r#"{"sketch": "fit"}"#.into()));
            studio
        },
        |_, mut studio| {
            studio.run(Command::OpenSlide(0));
            studio
        },
    ];
    for displace in displacements {
        let (home, mut studio) = fresh();
        studio.run(Command::SwitchSketch(FIT));
        add_slide(&mut studio, "the defaults");
        set(&mut studio, "scale", 2.5);
        let tuned = studio.recipe().clone();
        studio.run(Command::SwitchSketch(SPLATTER));
        let mut studio = displace(&home, studio);
        until(&mut studio, |studio| *studio.recipe() == Recipe::new(&tuned.sketch));
        studio.close().unwrap();

        let mut studio = open(&home);
        studio.run(Command::Undo);
        studio.run(Command::SwitchSketch(FIT));
        assert_eq!(*studio.recipe(), tuned);
    }
}

#[test]
fn the_work_of_two_windows_is_there_at_the_next_start() {
    let (home, mut first) = fresh();
    add_slide(&mut first, "shared");
    first.session.flush().unwrap();
    let mut second = open(&home);
    add_slide(&mut first, "first");
    set(&mut first, "count", 77.0);
    lock(&mut first, "count", true);
    let deposition = first.recipe().clone();
    first.close().unwrap();
    second.run(Command::SwitchSketch(FIT));
    set(&mut second, "scale", 2.5);
    add_slide(&mut second, "second");
    let fit = second.recipe().clone();
    second.close().unwrap();

    for _ in 0..2 {
        let studio = open(&home);
        let document = studio.document();
        assert_eq!(titles(document), ["shared", "first", "second"]);
        assert_eq!((document.recipe(), &**document.piece_of("deposition").unwrap()), (&fit, &deposition));
        assert_eq!((document.locks().0.len(), steps(&studio)), (1, 9));
        studio.close().unwrap();
    }
}

#[test]
fn two_windows_with_different_shows_keep_both_whole() {
    let (home, mut first) = fresh();
    ["one", "two"].into_iter().for_each(|title| add_slide(&mut first, title));
    first.session.flush().unwrap();
    let mut second = open(&home);
    add_slide(&mut first, "three");
    second.run(Command::NewShow);
    add_slide(&mut second, "other");
    let other = second.document().show().clone();
    [first, second].into_iter().for_each(|studio| studio.close().unwrap());

    let mut studio = open(&home);
    assert_eq!(titles(studio.document()), ["one", "two", "three"]);
    until(&mut studio, |studio| has_notice(studio, "Another window's show is kept in"));
    assert_eq!(Show::open(&home.path().join("saved/unsaved-show-2.json"), &catalog()).unwrap(), *other);
}

#[test]
fn a_click_in_the_history_brings_back_only_what_that_step_changed() {
    let (home, mut studio) = fresh();
    studio.run(Edit::Seed(5));
    studio.run(Edit::Seed(6));
    let step = |studio: &Studio, index: usize| Command::GoToStep(studio.editor().history().steps()[index].id);
    studio.run(step(&studio, 1));
    assert_eq!((studio.recipe().seed, steps(&studio)), (5, 3));

    ["a", "b"].into_iter().for_each(|title| add_slide(&mut studio, title));
    lock(&mut studio, "count", true);
    let before = studio.document().clone();
    studio.run(step(&studio, 2));
    assert_eq!(
        (studio.recipe().seed, studio.document().show(), studio.document().locks()),
        (6, before.show(), before.locks())
    );
    studio.run(step(&studio, 3));
    assert_eq!((studio.recipe().seed, titles(studio.document())), (6, vec!["a".into()]));
    assert_eq!((steps(&studio), studio.editor().marked_step()), (7, studio.editor().history().steps()[3].id));
    until(&mut studio, |studio| has_notice(studio, "before the click is kept"));
    assert_eq!(
        Show::open(&home.path().join("saved/unsaved-show.json"), &catalog()).unwrap(),
        **before.show()
    );
    studio.run(Command::Undo);
    assert_eq!(*studio.document(), before);
}

#[test]
fn a_failed_write_is_tried_again_unasked_and_on_quitting() {
    for waits in [true, false] {
        let (home, mut studio) = fresh();
        studio.session.flush().unwrap();
        break_disk(&home, true);
        add_slide(&mut studio, "kept");
        until(&mut studio, |studio| has_notice(studio, "could not be saved"));
        (0..2).for_each(|_| studio.advance(60.0));
        assert!(studio.problem().unwrap().contains("could not be saved"));
        break_disk(&home, false);
        if waits {
            until(&mut studio, |studio| has_notice(studio, "being saved again"));
            drop(studio);
        } else {
            studio.close().unwrap();
        }
        assert_eq!(titles(open(&home).document()), ["kept"]);
    }
}

#[test]
fn if_the_session_cannot_be_written_even_on_quitting_the_work_goes_to_the_saved_folder() {
    let home = tempfile::tempdir().unwrap();
    write(&home.path().join("state"), "a file, where the folder should be");
    let mut studio = open(&home);
    set(&mut studio, "count", 77.0);
    add_slide(&mut studio, "kept");
    sweep_size(&mut studio, 3.0);
    let document = studio.document().clone();
    assert!(studio.close().unwrap_err().to_string().contains("Your pieces and slides are in"));
    let saved = |name: &str| home.path().join("saved").join(name);
    assert_eq!(
        Source::open(&saved("unsaved-deposition.json"), &catalog()).unwrap().recipe,
        *document.recipe()
    );
    assert_eq!(Show::open(&saved("unsaved-show.json"), &catalog()).unwrap(), **document.show());
}

#[test]
fn clicking_a_slide_and_using_the_piece_can_be_undone() {
    let (_home, mut studio) = fresh();
    add_slide(&mut studio, "plain");
    sweep_size(&mut studio, 3.0);
    add_slide(&mut studio, "swept");
    sweep_size(&mut studio, 9.0);
    let unfiled = studio.document().clone();
    for index in [0, 1] {
        studio.run(Command::OpenSlide(index));
        assert_eq!(studio.recipe().motion, unfiled.show().slides[index].recipe.motion);
    }
    (0..2).for_each(|_| studio.run(Command::Undo));
    assert_eq!(*studio.document(), unfiled);

    let (show, Slide { recipe, .. }) = (studio.document().show().clone(), studio.editor().as_slide());
    change_slide(&mut studio, 0, SlideChange::Piece(recipe));
    assert_eq!(studio.document().show().slides[0].recipe, *unfiled.recipe());
    studio.run(Command::Undo);
    assert_eq!(*studio.document().show(), show);
}

#[test]
fn a_show_that_no_file_holds_any_more_is_copied_before_a_new_one_begins() {
    let outside: [fn(&Path); 3] = [
        |file| write(file, r#"[{"recipe": "fit"}]"#),
        |file| write(file, "not a show"),
        |file| std::fs::remove_file(file).unwrap(),
    ];
    for spoil in outside {
        let (home, mut studio) = fresh();
        add_slide(&mut studio, "mine");
        let (show, file) = (studio.document().show().clone(), home.path().join("talk.json"));
        studio.run(Command::SaveShow(file.clone()));
        until(&mut studio, |studio| studio.show_file().is_some());
        spoil(&file);
        studio.run(Command::NewShow);
        assert!(studio.document().show().slides.is_empty());
        studio.close().unwrap();
        assert_eq!(Show::open(&home.path().join("saved/unsaved-show.json"), &catalog()).unwrap(), *show);
        let mut studio = open(&home);
        studio.run(Command::Undo);
        assert_eq!(*studio.document().show(), show);
        studio.run(Command::NewShow);
        studio.close().unwrap();
        assert_eq!(home.path().join("saved").read_dir().unwrap().count(), 1, "one copy is enough");
    }
}
