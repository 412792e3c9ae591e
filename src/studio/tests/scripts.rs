//! Scripts: reloading, the code pane, trust, and the session.

use std::path::PathBuf;

use super::*;
use crate::script::{Rules, with_scripts};
use crate::sketch::Admits;

fn open(home: &TempDir) -> Studio {
    launch(home, with_scripts(catalog(), Rules::default(), Some(folders(home).trusted())), Start::Session)
}

/// Draws `count` discs, and then does `rest` on its third line.
fn version(rest: &str) -> String {
    "export const params = { count: 3 };\nexport function draw(s) { for (let i = 0; i < s.params.count; i++) s.disc(i, 9, 9);\n"
        .to_owned() + rest + "\n}\n"
}

fn source(studio: &Studio) -> &str {
    studio.recipe().sketch.script().map_or("", |script| &script.source)
}

fn typed(studio: &Studio) -> &str {
    studio.scripts().pad(studio.recipe().sketch.script().unwrap()).unwrap().text()
}

fn wait_to_show(studio: &mut Studio, rest: &str) {
    until(studio, |studio| source(studio) == version(rest) && !studio.scripts().is_reloading());
    studio.run(Playback::Finish);
    until(studio, |studio| is_exact(studio) && studio.active().is_showing() && studio.problem().is_none());
}

fn with_file() -> (TempDir, Studio, PathBuf) {
    let home = tempfile::tempdir().unwrap();
    let (mut studio, file) = (open(&home), home.path().join("work/dots.js"));
    write(&file, version("// 1"));
    studio.run(Command::Open(file.clone()));
    wait_to_show(&mut studio, "// 1");
    (home, studio, file)
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn each_save_that_runs_is_a_step_and_one_that_fails_keeps_the_picture() {
    let (home, mut studio, file) = with_file();
    set(&mut studio, "count", 5.0);
    let before = steps(&studio);
    for (rest, fault) in
        [("s.disc(", "dots.js:4: SyntaxError"), ("s.disc(NaN)", "dots.js:3: s.disc: x is NaN")]
    {
        write(&file, version(rest));
        until(&mut studio, |studio| {
            studio.problem().is_some_and(|text| text.starts_with(fault)) && is_exact(studio)
        });
        assert!(
            source(&studio) == version("// 1") && studio.active().is_showing() && steps(&studio) == before
        );
        assert_eq!((typed(&studio), studio.line_at_fault()), (&*version(rest), fault[8..9].parse().ok()));
    }
    // As editors do that put a new file in the old one's place.
    write(&home.path().join("work/swap"), version("// 2").replace('\n', "\r\n"));
    std::fs::rename(home.path().join("work/swap"), &file).unwrap();
    wait_to_show(&mut studio, "// 2");
    assert_eq!((testing::marks(&studio.active().on_screen()).len(), steps(&studio)), (5, before + 1));
    studio.run(Command::Undo);
    wait_to_show(&mut studio, "// 1");
    assert_eq!(read(&file).replace('\r', ""), version("// 2"));
}

#[test]
fn an_endless_loop_gives_way_to_the_next_save_and_to_escape() {
    let (_home, mut studio, file) = with_file();
    write(&file, version("for (;;);"));
    until(&mut studio, Studio::is_script_running);
    write(&file, version("while (s.params.count > 8);"));
    wait_to_show(&mut studio, "while (s.params.count > 8);");

    set(&mut studio, "count", 9.0);
    until(&mut studio, Studio::is_script_running);
    studio.run(Coding::Stop);
    until(&mut studio, |studio| studio.player().next_tick().is_none());
    assert!(studio.problem().unwrap().contains("stopped") && studio.player().shown.is_some());
    studio.run(Command::Undo);
    wait_to_show(&mut studio, "while (s.params.count > 8);");

    write(&file, version("for (;;);"));
    until(&mut studio, Studio::is_script_running);
    studio.run(Coding::Stop);
    until(&mut studio, |studio| !studio.scripts().is_reloading());
    assert!(studio.problem().unwrap().contains("stopped") && studio.active().is_showing());
}

#[test]
fn the_session_keeps_every_version_and_catches_up_with_the_file() {
    let (home, mut studio, file) = with_file();
    lock(&mut studio, "count", true);
    add_slide(&mut studio, "first");
    write(&file, version("// 2"));
    wait_to_show(&mut studio, "// 2");
    studio.run(Command::Undo);
    let document = studio.document().clone();
    studio.close().unwrap();

    let mut studio = open(&home);
    wait_to_show(&mut studio, "// 1");
    assert!(*studio.document() == document && studio.notices().is_empty());
    studio.run(Command::SwitchSketch(DEPOSITION));
    write(&file, version("// 3"));
    studio.run(Coding::Choose("dots".into()));
    wait_to_show(&mut studio, "// 3");
    studio.close().unwrap();
    let journal = read(&home.path().join("state/session-2.jsonl"));
    assert_eq!(["// 1", "// 2", "// 3"].map(|rest| journal.matches(rest).count()), [1; 3]);

    write(&file, version("// 4"));
    wait_to_show(&mut open(&home), "// 4");
}

#[test]
fn the_pane_runs_without_writing_and_never_saves_over_an_edit_made_outside() {
    let (home, mut studio, file) = with_file();
    for rest in ["// a", "// b"] {
        studio.run(Coding::Type(version(rest)));
        studio.run(Coding::Run);
        wait_to_show(&mut studio, rest);
    }
    studio.run(Command::Undo);
    assert_eq!((typed(&studio), read(&file)), (&*version("// a"), version("// 1")));
    studio.run(Coding::Save);
    assert_eq!(read(&file), version("// a"));
    wait_to_show(&mut studio, "// a");

    studio.run(Coding::Type(version("// mine")));
    write(&file, version("// theirs"));
    wait_to_show(&mut studio, "// theirs");
    assert_eq!(typed(&studio), version("// mine"));
    studio.run(Coding::Save);
    wait_to_show(&mut studio, "// mine");
    let copy = home.path().join("work/dots-2.js");
    assert_eq!([read(&file), read(&copy)], [version("// theirs"), version("// mine")]);
    assert!(has_notice(&studio, "dots-2.js") && studio.scripts().file() == Some(&copy));

    studio.run(Coding::Type(version("// never run")));
    studio.close().unwrap();
    assert_eq!(read(&home.path().join("saved/unsaved-dots-2.js")), version("// never run"));
}

#[test]
fn a_change_on_stage_leaves_the_show_and_the_file_as_they_are() {
    let (_home, mut studio, file) = with_file();
    add_slide(&mut studio, "code");
    studio.run(Command::Present(0));
    studio.run(Coding::Type(version("// live")));
    studio.run(Coding::Run);
    wait_to_show(&mut studio, "// live");
    studio.run(Command::StopPresenting);
    wait_to_show(&mut studio, "// 1");
    assert_eq!(studio.document().show().slides[0].recipe.sketch, studio.recipe().sketch);
    let has_it = |step: &crate::document::Step| step.document.recipe().to_text().contains("// live");
    assert!(studio.editor().history().steps().iter().any(has_it) && read(&file) == version("// 1"));
}

#[test]
fn a_script_that_arrives_in_something_else_waits_for_the_user() {
    let home = tempfile::tempdir().unwrap();
    let mut studio = open(&home);
    let recipe = |rest: &str| json!({"sketch": "gift", "script": version(rest)});
    let [file, show, beside, picture] =
        ["a.json", "show.json", "b.json", "c.svg"].map(|name| home.path().join(name));
    write(&file, recipe("// file").to_string());
    write(&show, json!([{"recipe": recipe("// show")}]).to_string());
    write(&beside, json!({"sketch": "gift.js"}).to_string());
    write(&home.path().join("gift.js"), version("// beside"));
    let elsewhere = crate::script::catalog().admitting(Admits::All);
    let made = Recipe::from_json(&recipe("// picture"), &elsewhere, None).unwrap();
    crate::export::write(
        &made,
        &Default::default(),
        &picture,
        crate::files::IfTaken::Refuse,
        &Default::default(),
    )
    .unwrap();

    let arrivals: [(&str, &dyn Fn() -> Command); 6] = [
        ("// file", &|| Command::Open(file.clone())),
        ("// beside", &|| Command::Open(beside.clone())),
        ("// picture", &|| Command::Open(picture.clone())),
        ("// recipe", &|| Command::Paste(recipe("// recipe").to_string())),
        ("// bare", &|| Command::Paste(version("// bare"))),
        ("// show", &|| Command::Open(show.clone())),
    ];
    let has_arrived = |studio: &Studio, rest| {
        source(studio) == version(rest) || !studio.document().show().slides.is_empty()
    };
    for (rest, arrive) in arrivals {
        for answer in [Coding::Decline, Coding::Agree] {
            studio.run(arrive());
            until(&mut studio, |studio| studio.scripts().request.is_some());
            assert!(
                *studio.scripts().request.as_ref().unwrap().script.source == version(rest)
                    && !has_arrived(&studio, rest)
            );
            studio.run(answer);
        }
        until(&mut studio, |studio| has_arrived(studio, rest));
    }
    drop(studio);
    std::fs::remove_file(home.path().join("state/session-2.jsonl")).unwrap();
    let mut studio = open(&home);
    studio.run(Command::Open(picture.clone()));
    wait_to_show(&mut studio, "// picture");
}

#[test]
fn the_picker_lists_the_users_folder_and_starts_new_scripts_there() {
    let home = tempfile::tempdir().unwrap();
    let mut studio = open(&home);
    write(&folders(&home).scripts().join("fit.js"), version("// own"));
    studio.run(Coding::List);
    until(&mut studio, |studio| {
        ["ribbons", "fit-js"].iter().all(|name| studio.scripts().names.contains(&name.to_string()))
    });
    studio.run(Coding::Choose("fit-js".into()));
    wait_to_show(&mut studio, "// own");
    for name in ["sketch", "sketch-2"] {
        studio.run(Coding::New);
        until(&mut studio, |studio| studio.recipe().name() == name);
        assert_eq!(studio.scripts().file(), Some(&*folders(&home).scripts().join(format!("{name}.js"))));
    }
}

#[test]
fn a_saved_picture_opens_as_it_was_made_though_its_file_has_changed() {
    let (_home, mut studio, file) = with_file();
    let saved = studio.recipe().to_text();
    studio.run(Command::SwitchSketch(DEPOSITION));
    write(&file, version("// 2"));
    studio.run(Command::Paste(saved));
    wait_to_show(&mut studio, "// 1");
    assert!(!studio.scripts().is_reloading() && source(&studio) == version("// 1"));
    studio.run(Coding::Reload);
    wait_to_show(&mut studio, "// 2");
}

#[test]
fn the_panes_own_work_is_never_taken_for_an_edit_made_outside() {
    let (home, mut studio, file) = with_file();
    studio.run(Coding::Type(version("// ran")));
    studio.run(Coding::Run);
    wait_to_show(&mut studio, "// ran");
    studio.close().unwrap();

    let mut studio = open(&home);
    wait_to_show(&mut studio, "// ran");
    studio.run(Coding::Type(version("broken(")));
    studio.run(Coding::Save);
    until(&mut studio, |studio| studio.problem().is_some() && !studio.scripts().is_reloading());
    assert_eq!(read(&file), version("broken("));
    studio.run(Coding::Discard);
    studio.run(Coding::Type(version("// mended")));
    studio.run(Coding::Save);
    assert_eq!(read(&file), version("// mended"));
}

#[test]
fn a_version_from_before_a_broken_edit_made_outside_is_not_saved_over_it() {
    for way_back in [Command::Undo, Coding::Discard.into()] {
        let (_home, mut studio, file) = with_file();
        studio.run(Coding::Type(version("// 2")));
        studio.run(Coding::Save);
        wait_to_show(&mut studio, "// 2");
        write(&file, version("unfinished("));
        until(&mut studio, |studio| typed(studio) == version("unfinished("));
        studio.run(way_back);
        assert_eq!(studio.problem(), None);
        studio.run(Coding::Save);
        assert_eq!(read(&file), version("unfinished("));
    }
}

#[test]
fn a_start_on_a_show_takes_in_what_was_saved_to_the_script_meanwhile() {
    let (home, studio, file) = with_file();
    let show = Show { slides: vec![Arc::new(Slide::new(studio.recipe().clone()))] };
    drop(studio);
    write(&file, version("// 2"));
    let catalog = with_scripts(catalog(), Rules::default(), Some(folders(&home).trusted()));
    let mut studio =
        launch(&home, catalog, Start::ShowTab { show: show.clone(), file: home.path().join("show.json") });
    wait_to_show(&mut studio, "// 2");
    assert_eq!(**studio.document().show(), show);
}

#[test]
fn a_start_on_a_show_that_names_a_changed_script_takes_in_the_change_too() {
    let (home, studio, file) = with_file();
    drop(studio);
    write(&file, version("// 2"));
    let show = home.path().join("work/show.json");
    write(&show, r#"[{"recipe": {"sketch": "dots.js"}}]"#);
    let catalog = with_scripts(catalog(), Rules::default(), Some(folders(&home).trusted()));
    let mut studio = launch(&home, catalog, Start::File(show));
    until(&mut studio, |studio| studio.scripts().request.is_some() && !studio.scripts().is_reloading());
    assert_eq!(source(&studio), version("// 1"), "nothing new runs behind the question");
    studio.run(Coding::Agree);
    wait_to_show(&mut studio, "// 2");
    assert_eq!(studio.document().show().slides.len(), 1);
}
