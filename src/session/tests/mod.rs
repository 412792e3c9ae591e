mod damage;
mod format_1;
#[cfg(feature = "scripts")]
mod format_2;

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
fn a_show_with_more_photographs_than_a_show_file_can_hold_is_back_at_the_next_start() {
    let (home, photo) = (tempfile::tempdir().unwrap(), noisy_photo(1, 512));
    let mut opened = open(&home);
    opened.edit((0..129).map(|number| slide(&number.to_string(), Some(photo.clone()))));
    assert!(129 * photo.embedded().len() as u64 > crate::limits::SHOW_BYTES);
    let again = open(&home);
    assert_eq!((again.warning().as_str(), again.document()), ("", opened.document()));
}
