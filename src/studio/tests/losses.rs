//! Ways in which work could be lost, and is not.

use super::*;
use crate::explore::PresetId;
use crate::source::Source;

#[test]
fn a_tuned_piece_that_another_displaces_is_an_undo_away_even_after_a_quit() {
    let displacements: [fn(&TempDir, Studio) -> Studio; 4] = [
        |home, studio| {
            studio.close().unwrap();
            let source = Source::resolve("fit".as_ref(), &catalog(), &folders(home)).unwrap();
            launch(home, catalog(), Start::Source(source))
        },
        |home, mut studio| {
            let (recipe, path) = (testing::recipe(json!({"sketch": "fit"})), home.path().join("saved.png"));
            let view = AREA.fitting(recipe.canvas);
            studio.run(Command::Open(
                crate::export::save_frame(&testing::piece(&recipe), 1.0, view, &path).unwrap(),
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
        assert_eq!(
            (document.recipe(), &document.setup_of("deposition").unwrap().recipe),
            (&fit, &deposition)
        );
        assert_eq!((document.locks().0.len(), steps(&studio)), (1, 9));
        studio.close().unwrap();
    }
}

#[test]
fn a_failed_write_is_tried_again_unasked_and_on_quitting() {
    for waits in [true, false] {
        let (home, mut studio) = fresh();
        studio.session.flush().unwrap();
        break_disk(&home, true);
        add_slide(&mut studio, "kept");
        until(&mut studio, |studio| has_notice(studio, "could not be saved"));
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
fn clicking_a_slide_keeps_the_sweep_and_using_the_piece_can_be_undone() {
    let (_home, mut studio) = fresh();
    add_slide(&mut studio, "plain");
    let slides_own = sweep_size(&mut studio, 3.0);
    add_slide(&mut studio, "swept");
    set(&mut studio, "count", 77.0);
    let unfiled = sweep_size(&mut studio, 9.0);
    for (slide, sweep) in [(0, &unfiled), (1, &slides_own), (0, &Sweep::default())] {
        studio.run(Command::OpenSlide(slide));
        assert_eq!(studio.document().sweep(), sweep);
    }
    (0..2).for_each(|_| studio.run(Command::Undo));
    assert_eq!(*studio.document().sweep(), unfiled);

    set(&mut studio, "count", 88.0);
    let (show, Slide { recipe, sweep, .. }) = (studio.document().show().clone(), studio.editor().as_slide());
    change_slide(&mut studio, 0, SlideChange::Piece { recipe, sweep });
    assert_eq!(studio.document().show().slides[0].recipe, *studio.recipe());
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
    }
}

#[test]
fn a_preset_of_the_users_is_never_taken_for_a_built_in_one_of_its_name() {
    for (name, built_in) in [("defaults", PresetId::Defaults), ("oak", PresetId::BuiltIn("oak".into()))] {
        let home = tempfile::tempdir().unwrap();
        let file = home.path().join("state/presets/deposition/preset-mine.json");
        write(&file, json!({"name": name, "recipe": {"sketch": "deposition", "seed": 77}}).to_string());
        let mut studio = open(&home);
        until(&mut studio, |studio| studio.own_presets().len() == 1);
        let own = studio.own_presets()[0].clone();
        studio.run(Command::ChoosePreset(built_in.clone()));
        studio.run(Command::RemovePreset(own.clone()));
        studio.tasks.wait();
        assert!(file.exists() && studio.preset() == Some(&built_in));

        studio.run(Command::ChoosePreset(PresetId::Own(own.clone())));
        until(&mut studio, |studio| studio.recipe().seed == 77);
        studio.run(Command::RemovePreset(own));
        until(&mut studio, |studio| studio.own_presets().is_empty());
        assert!(!file.exists());
    }
}

#[test]
fn a_typo_in_a_preset_is_named() {
    let home = tempfile::tempdir().unwrap();
    write(
        &home.path().join("state/presets/deposition/preset-myoak.json"),
        "{\"name\": \"My oak v1.2\"\n\"recipe\": {}}",
    );
    for typed in ["deposition/My oak v1.2", "deposition/myoak"] {
        let message = Source::resolve(typed.as_ref(), &catalog(), &folders(&home)).err().unwrap().to_string();
        assert!(
            message.contains("preset-myoak.json: not valid JSON") && message.contains("line"),
            "{message}"
        );
    }
    let mut studio = open(&home);
    until(&mut studio, |studio| studio.own_presets().len() == 1);
    studio.run(Command::ChoosePreset(PresetId::Own(studio.own_presets()[0].clone())));
    until(&mut studio, |studio| has_notice(studio, "preset-myoak.json: not valid JSON"));
}
