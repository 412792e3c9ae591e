//! Opening, following and saving files.

use super::*;

#[test]
fn a_watched_file_updates_the_piece_and_a_half_typed_one_leaves_it() {
    let (home, mut studio) = fresh();
    let (file, spare) = (home.path().join("piece.json"), home.path().join("piece.tmp"));
    write(&file, r#"{"sketch": "deposition", "seed": 5}"#);
    studio.run(Command::Open(file.clone()));
    until(&mut studio, |studio| studio.recipe().seed == 5 && is_exact(studio));
    write(&file, r#"{"sketch": "deposition", "seed": "#);
    until(&mut studio, |studio| studio.problem().is_some_and(|problem| problem.contains("not valid JSON")));
    assert_eq!(studio.active().on_screen().seed, 5);
    write(&spare, r#"{"sketch": "deposition", "seed": 6}"#);
    std::fs::rename(&spare, &file).unwrap();
    until(&mut studio, |studio| studio.active().on_screen().seed == 6 && studio.problem().is_none());
}

#[test]
fn saving_never_replaces_a_frame_and_the_gallery_reopens_it() {
    let (_home, mut studio) = fresh();
    studio.run(Command::ListGallery);
    for (count, time) in [(1, 0.5), (2, 0.75)] {
        studio.run(Playback::Seek(time));
        until(&mut studio, is_exact);
        studio.run(Command::SaveFrame);
        until(&mut studio, |studio| studio.gallery().is_some_and(|gallery| gallery.len() == count));
    }
    let (saved, newest) = (studio.recipe().clone(), studio.gallery().unwrap()[0].path.clone());
    assert!(newest.ends_with("deposition-1-2.png"));
    studio.run(Command::Shuffle);
    studio.run(Command::Open(newest));
    until(&mut studio, |studio| *studio.recipe() == saved);
}

#[test]
fn a_first_photograph_brings_the_portrait_preset_in_one_step_and_later_ones_keep_the_settings() {
    let (home, mut studio) = fresh();
    let (before, steps_before) = (studio.recipe().clone(), steps(&studio));
    let open = |studio: &mut Studio, name: &str, height: u32| {
        image::RgbImage::new(40, height).save(home.path().join(name)).unwrap();
        studio.run(Command::Open(home.path().join(name)));
        until(studio, |studio| studio.recipe().photo().is_some_and(|photo| photo.size() == (40, height)));
    };
    open(&mut studio, "first.png", 20);
    assert_eq!(studio.preset().map(|preset| preset.name()), Some("portrait"));
    assert!(studio.recipe().values["links"] == Value::Flag(true) && studio.recipe().canvas.height == 100.0);
    assert_eq!(steps(&studio), steps_before + 1);
    studio.run(Command::Undo);
    assert_eq!(*studio.recipe(), before);

    studio.run(Command::Redo);
    set(&mut studio, "count", 50.0);
    for (height, name) in (21..).zip(["photo.jpg", "photo.tif", "photo.bmp", "photo.gif", "photo.webp"]) {
        open(&mut studio, name, height);
    }
    assert_eq!(studio.recipe().values["count"], Value::Number(50.0));

    // Another sketch's portrait takes the same photograph, but one chosen in the panel leaves the user's settings.
    studio.run(Command::SwitchSketch(FIT));
    studio.run(Command::ChoosePreset(crate::explore::PresetId::BuiltIn("portrait".into())));
    assert_eq!(studio.recipe().photo().unwrap().size(), (40, 25));
    studio.run(Command::SwitchSketch(SPLATTER));
    set(&mut studio, "grid", 9.0);
    studio.run(Command::OpenPhoto(home.path().join("first.png")));
    until(&mut studio, |studio| studio.recipe().values["source"].is_choice("brightness"));
    assert_eq!(studio.recipe().values["grid"], Value::Number(9.0));
}

#[test]
fn saving_a_show_replaces_only_what_strew_wrote_even_after_an_undo() {
    let (home, mut studio) = fresh();
    let (typed, text) = (home.path().join("talk.json"), "[{\"recipe\": \"deposition\"}] // my notes");
    write(&typed, text);
    studio.run(Command::Open(typed.clone()));
    until(&mut studio, |studio| studio.show_file().is_some());
    let changes: [fn(&mut Studio); 3] = [
        |studio| add_slide(studio, "a"),
        |studio| add_slide(studio, "b"),
        |studio| studio.run(Command::Undo),
    ];
    for change in changes {
        change(&mut studio);
        let before = studio.show_file().cloned().unwrap();
        studio.run(Command::SaveShow(before.path.clone()));
        until(&mut studio, |studio| studio.show_file() != Some(&before));
        assert_eq!(
            Show::open(&home.path().join("talk-2.json"), &catalog()).unwrap(),
            **studio.document().show()
        );
    }
    assert_eq!(std::fs::read_to_string(typed).unwrap(), text);

    studio.run(Command::NewShow);
    assert!(studio.show_file().is_none());
    studio.run(Command::Undo);
    assert!(studio.show_file().unwrap().path.ends_with("talk-2.json"));
    studio.close().unwrap();
    assert!(!home.path().join("saved").exists(), "a show that its file holds needs no copy");
}

#[test]
fn a_palette_can_be_dropped_or_pasted_but_a_recipe_with_a_typo_is_not_taken_for_one() {
    let (home, mut studio) = fresh();
    let before = studio.recipe().clone();
    for (name, text, outcome) in [
        ("a.css", ":root { --sketch: #102030; --navy: #405060; }", Ok("#102030,#405060")),
        ("a.json", r##"["#102030", "#405060"]"##, Ok("#102030,#405060")),
        ("a.gpl", "GIMP Palette\nName: Sea\n16 32 48 red\n64 80 96 navy\n", Ok("#102030,#405060")),
        ("b.json", r##"{"sketch": "fit" "params": {"palette": ["#102030"]}}"##, Err("not valid JSON")),
        (
            "c.json",
            r##"{"sketch": "fit", "params": {"palete": ["#102030"]}}"##,
            Err("the nearest is \"palette\""),
        ),
    ] {
        write(&home.path().join(name), text);
        for command in [Command::Open(home.path().join(name)), Command::Paste(text.into())] {
            studio.run(Edit::Piece(before.clone()));
            studio.run(Command::ClearNotices);
            studio.run(command);
            until(&mut studio, |studio| *studio.recipe() != before || !studio.notices().is_empty());
            match outcome {
                Ok(colors) => assert_eq!(studio.recipe().values["palette"].to_string(), colors, "{name}"),
                Err(words) => assert!(has_notice(&studio, words) && *studio.recipe() == before, "{name}"),
            }
        }
    }
}

#[test]
fn a_dropped_list_that_is_neither_show_nor_palette_gets_the_fault_of_the_one_that_it_was_meant_as() {
    let (home, mut studio) = fresh();
    let file = home.path().join("list.json");
    for (text, words) in [
        (r#"[{"recipie": "deposition", "title": "Branches"}]"#, "the nearest is \"recipe\""),
        (r#"{"slides": []}"#, "the show has no slides"),
        (r##"["#102030", "#40506g"]"##, "is not a colour"),
    ] {
        write(&file, text);
        studio.run(Command::ClearNotices);
        studio.run(Command::Open(file.clone()));
        until(&mut studio, |studio| !studio.notices().is_empty());
        assert!(has_notice(&studio, words), "{:?}", studio.notices());
    }
}
