use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use super::live::{Opened, Session};
use crate::document::{Document, Edit, History};
use crate::params::Value;
use crate::show::{Show, ShowEdit, Slide};
use crate::sketches::catalog;
use crate::testing;
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;
use crate::work::Wake;

fn open(home: &TempDir) -> Opened {
    Session::open(home.path(), &catalog(), &(Arc::new(|| ()) as Wake))
}

fn journal(home: &TempDir) -> PathBuf {
    home.path().join("session-2.jsonl")
}

fn size(home: &TempDir) -> u64 {
    journal(home).metadata().unwrap().len()
}

impl Opened {
    fn document(&self) -> &Document {
        &self.history.current().document
    }

    /// Makes a step of each edit, and writes them.
    fn edit(&mut self, edits: impl IntoIterator<Item = Edit>) {
        for edit in edits {
            let mut document = self.document().clone();
            document.apply(edit).unwrap();
            self.history.push(document);
        }
        self.session.keep(self.history.take_entries());
        self.session.flush().unwrap();
    }

    fn warning(&self) -> String {
        self.warnings.iter().map(ToString::to_string).collect()
    }
}

fn noisy_photo(seed: u32, side: u32) -> Photo {
    let mut random = Random::new(seed, "photo");
    Photo::from_pixels(image::RgbImage::from_fn(side, side, |_, _| {
        image::Rgb([(); 3].map(|()| random.word() as u8))
    }))
    .unwrap()
}

fn slide(title: &str, photo: Option<Photo>) -> Edit {
    let mut slide =
        Slide::from_json(&json!({"recipe": "scatter", "title": title}), &catalog(), None).unwrap();
    photo.into_iter().for_each(|photo| slide.recipe.use_photo(photo).unwrap());
    Edit::Slides(ShowEdit::Insert { index: usize::MAX, slide: Arc::new(slide) })
}

#[test]
fn a_step_adds_no_more_to_a_long_history_than_to_a_short_one_and_a_photograph_is_stored_once() {
    let (home, photo) = (tempfile::tempdir().unwrap(), noisy_photo(1, 64));
    let picture = || Edit::Value { param: "picture".into(), value: Value::Picture(Some(photo.clone())) };
    let mut opened = open(&home);
    opened.edit([picture(), slide("a", Some(photo.clone()))]);
    let cost_of = |opened: &mut Opened, seed| {
        let before = std::fs::read(journal(&home)).unwrap();
        opened.edit([Edit::Seed(seed)]);
        std::fs::read(journal(&home))
            .unwrap()
            .strip_prefix(&before[..])
            .expect("the file is only added to")
            .len()
    };
    let early = cost_of(&mut opened, 5000);
    opened.edit((0..300).map(|number| slide(&number.to_string(), Some(photo.clone()))));
    let mut opened = open(&home);
    opened.edit((1000..1600).map(Edit::Seed));
    // Ids are random, and may be a digit or two shorter.
    assert!(cost_of(&mut opened, 5001) < early + 20 && early < 1500, "{early}");
    assert_eq!(std::fs::read_to_string(journal(&home)).unwrap().matches(photo.embedded()).count(), 1);
    assert_eq!(open(&home).history.steps(), opened.history.steps());
}

#[test]
fn a_crash_at_any_byte_of_a_write_loses_only_that_write() {
    let home = tempfile::tempdir().unwrap();
    let mut opened = open(&home);
    opened.edit([slide("é", None)]);
    let (before, start) = (opened.document().clone(), size(&home) as usize);
    opened.edit([slide("ü", Some(noisy_photo(1, 2)))]);
    let bytes = std::fs::read(journal(&home)).unwrap();
    for end in (start..bytes.len()).step_by(13).chain([bytes.len()]) {
        std::fs::write(journal(&home), &bytes[..end]).unwrap();
        let mut again = open(&home);
        assert!([&before, opened.document()].contains(&again.document()), "{end}");
        again.edit([Edit::Seed(7), slide("ü", Some(noisy_photo(1, 2)))]);
        let last = open(&home);
        assert_eq!(
            (again.warning() + &last.warning(), last.document()),
            (String::new(), again.document()),
            "{end}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn what_a_full_disk_refused_is_written_whole_once_there_is_room() {
    let home = tempfile::tempdir().unwrap();
    let (mut opened, aside) = (open(&home), home.path().join("aside"));
    opened.edit([slide("a", None)]);
    std::fs::rename(journal(&home), &aside).unwrap();
    std::os::unix::fs::symlink("/dev/full", journal(&home)).unwrap();
    let mut document = opened.document().clone();
    document.apply(slide("b", Some(noisy_photo(1, 8)))).unwrap();
    opened.history.push(document);
    opened.session.keep(opened.history.take_entries());
    assert!(opened.session.flush().unwrap_err().to_string().contains("No space left"));
    std::fs::rename(&aside, journal(&home)).unwrap();
    opened.session.flush().unwrap();
    assert_eq!(open(&home).history.steps(), opened.history.steps());
}

#[test]
fn a_long_journal_is_written_afresh_and_a_window_that_is_open_goes_on_with_it() {
    let home = tempfile::tempdir().unwrap();
    let mut first = open(&home);
    first.edit([slide("gone", Some(noisy_photo(1, 8))), Edit::Slides(ShowEdit::Remove(0))]);
    first.edit((0..3000).map(Edit::Seed));
    first.history.go_to(first.history.previous().unwrap());
    first.edit([]);
    let before = size(&home);
    let second = open(&home);
    assert!(size(&home) < before / 2 && second.history.steps().len() == History::MOST_STEPS);
    for opened in [second, open(&home)] {
        assert_eq!(opened.history.steps(), first.history.steps());
        assert_eq!(
            (opened.history.current(), opened.history.next()),
            (first.history.current(), first.history.next())
        );
    }
    // The first window wrote this photograph before, but to a file that is gone.
    first.edit([slide("back", Some(noisy_photo(1, 8)))]);
    let last = open(&home);
    assert_eq!((last.warning().as_str(), last.document()), ("", first.document()));
}

#[test]
fn what_is_faulty_in_a_journal_is_named_once_and_all_else_is_kept() {
    let home = tempfile::tempdir().unwrap();
    let mut opened = open(&home);
    let lock =
        |param: &str| Edit::Lock { sketch: catalog().first().clone(), param: param.into(), is_locked: true };
    let depth = Edit::Value { param: "depth".into(), value: Value::Number(1.25) };
    opened.edit([lock("depth"), lock("size"), depth, Edit::Seed(77), slide("one", None), slide("two", None)]);
    let text = std::fs::read_to_string(journal(&home)).unwrap();
    let spoilt =
        text.replace("splatter/size", "splatter/nothing").replace("\"octaves\":5", "\"octaves\":500")
            + "}{\n";
    std::fs::write(journal(&home), &spoilt).unwrap();

    let again = open(&home);
    for words in
        ["is damaged", "octaves: 500", "a lock: unknown parameter \"nothing\"", "session-set-aside.jsonl"]
    {
        assert!(again.warning().contains(words), "{}", again.warning());
    }
    assert_eq!(
        (again.document().recipe(), again.document().show()),
        (opened.document().recipe(), opened.document().show())
    );
    assert_eq!((again.document().locks().0.len(), again.history.steps().len()), (1, 7));
    assert_eq!(std::fs::read_to_string(home.path().join("session-set-aside.jsonl")).unwrap(), spoilt);
    assert_eq!(open(&home).warning(), "");
}

#[test]
fn a_journal_that_is_mangled_anyhow_opens_and_can_be_added_to() {
    let home = tempfile::tempdir().unwrap();
    open(&home).edit([Edit::Seed(5), slide("a", Some(noisy_photo(1, 2))), Edit::Seed(6)]);
    let bytes = std::fs::read(journal(&home)).unwrap();
    for seed in 0..testing::fuzz_rounds(60) {
        let (home, mut random, mut bytes) =
            (tempfile::tempdir().unwrap(), Random::new(seed, "fuzz"), bytes.clone());
        for _ in 0..=random.below(4) {
            let at = random.below(bytes.len() as u32) as usize;
            bytes[at] = random.pick(b"019az\"{}[],:\n\0\xff");
        }
        std::fs::write(journal(&home), bytes).unwrap();
        let mut opened = open(&home);
        opened.edit([slide("new", None)]);
        assert_eq!(open(&home).document(), opened.document(), "seed {seed}");
    }
}

fn released(name: &str) -> Json {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises/0.1").join(name);
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn with_old_session(text: impl AsRef<[u8]>) -> TempDir {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("session.json"), text).unwrap();
    home
}

/// Whether `new` has all that `old` has. It may have more keys.
fn holds(new: &Json, old: &Json) -> bool {
    match (old.as_object(), old.as_array()) {
        (Some(old), _) => old.iter().all(|(key, old)| holds(&new[key], old)),
        (_, Some(old)) => new.as_array().is_some_and(|new| {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
        }),
        _ => new == old,
    }
}

#[test]
fn the_show_and_session_of_release_0_1_open_whole_and_are_taken_in_once() {
    let show = released("show.json");
    assert!(holds(&Show::from_json(&show, &catalog(), None).unwrap().to_json(), &show));

    let old = released("session.json");
    let home = with_old_session(old.to_string());
    open(&home).edit([]);
    let mut opened = open(&home);
    let (document, file) =
        (opened.document(), opened.session.show_file(opened.document().show_id()).unwrap());
    let other = |old: &Json| {
        let setup = document.setup_of(old["recipe"]["sketch"].as_str().unwrap()).unwrap();
        json!({"recipe": setup.recipe.to_json(), "sweep": setup.sweep.to_json()})
    };
    let new = json!({
        "format": 1,
        "recipe": document.recipe().to_json(),
        "sweep": document.sweep().to_json(),
        "others": old["others"].as_array().unwrap().iter().map(other).collect::<Json>(),
        "locks": document.locks().0.iter().map(|(sketch, param)| format!("{sketch}/{param}")).collect::<Json>(),
        "window": opened.session.window_size(),
        "show": document.show().to_json(),
        "show_file": {"path": file.path, "fingerprint": file.fingerprint},
    });
    assert!(holds(&new, &old) && opened.warnings.is_empty());

    opened.edit([Edit::Seed(5)]);
    assert_eq!(open(&home).history.steps(), opened.history.steps());
    assert_eq!(std::fs::read_to_string(home.path().join("session.json")).unwrap(), old.to_string());
}

#[test]
fn one_bad_field_of_an_old_session_costs_only_itself() {
    let whole = open(&with_old_session(released("session.json").to_string())).document().clone();
    let kept = |document: &Document| {
        [document.setups().count(), document.locks().0.len(), document.show().slides.len()]
    };
    for (pointer, bad, words, lost) in [
        ("/locks/0", json!("fit/nothing"), "a lock: unknown parameter \"nothing\"", [0, 1, 0]),
        ("/window", json!("wide"), "window: expected a width", [0, 0, 0]),
        ("/recipe/params/scale", json!(-5), "the fit piece: recipe: params: scale: -5", [0, 0, 0]),
        ("/sweep/params", json!({"nothing": [0, 1]}), "the fit piece: sweep: params: unknown", [0, 0, 0]),
        (
            "/others/0/recipe/version",
            json!(9),
            "the splatter piece: recipe: it was made by a newer",
            [1, 0, 0],
        ),
        ("/show/0/speed", json!("fast"), "slide 1: speed", [0, 0, 0]),
        ("/show/0/recipe/sketch", json!("nothing"), "slide 1: recipe: unknown sketch", [0, 0, 1]),
    ] {
        let mut old = released("session.json");
        *old.pointer_mut(pointer).unwrap() = bad;
        let opened = open(&with_old_session(old.to_string()));
        assert!(opened.warning().contains(words), "{}", opened.warning());
        assert_eq!(
            kept(opened.document()),
            std::array::from_fn(|part| kept(&whole)[part] - lost[part]),
            "{pointer}"
        );
        let (recipe, whole) = (opened.document().recipe(), whole.recipe());
        assert!(
            recipe.seed == whole.seed && recipe.values["streams"] == whole.values["streams"],
            "{pointer}"
        );
    }
}

#[test]
fn an_old_session_that_cannot_be_read_at_all_is_kept() {
    for text in ["{\"recipe\": {\"ske", "{\"format\": 9}"] {
        let home = with_old_session(text);
        let opened = open(&home);
        assert!(opened.is_new && opened.warning().contains("session-set-aside.json"));
        assert_eq!(std::fs::read_to_string(home.path().join("session-set-aside.json")).unwrap(), text);
    }
}

#[test]
fn a_show_with_more_photographs_than_a_show_file_can_hold_is_back_at_the_next_start() {
    let (home, photo) = (tempfile::tempdir().unwrap(), noisy_photo(1, 512));
    let mut opened = open(&home);
    opened.edit((0..129).map(|number| slide(&number.to_string(), Some(photo.clone()))));
    assert!(129 * photo.embedded().len() as u64 > crate::limits::SHOW_BYTES);
    let again = open(&home);
    assert_eq!((again.warning().as_str(), again.document()), ("", opened.document()));
}
