//! A PDF's pages, and the recipe that each refers to.

use std::collections::BTreeMap;

use hayro_syntax::object::{Dict, Name};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};

use crate::export::carried::PDF_KEY;

/// From the number of each page's object to that of its recipe.
#[derive(Default)]
pub(super) struct Pages(BTreeMap<i64, Option<i64>>);

impl Pages {
    /// Takes note of an object if it is a page. A later one of the same number is an update.
    pub(super) fn note(&mut self, number: i64, dictionary: &Dict) {
        if dictionary.get::<Name>("Type").is_some_and(|kind| kind.as_str() == "Page") {
            self.0.insert(number, dictionary.get_ref(PDF_KEY).map(|recipe| recipe.obj_number.into()));
        }
    }

    /// Takes note of the pages in an object stream, whose objects start at `first`, after their index.
    pub(super) fn note_packed(&mut self, bytes: &[u8], first: usize) -> Option<()> {
        let (index, objects) = bytes.split_at_checked(first)?;
        let index = std::str::from_utf8(index).ok()?.split_ascii_whitespace();
        let index: Vec<u32> = index.map_while(|number| number.parse().ok()).collect();
        let entries = index.as_chunks::<2>().0;
        for (at, [number, start]) in entries.iter().enumerate() {
            let end = entries.get(at + 1).map_or(objects.len(), |[_, next]| *next as usize);
            let mut reader = Reader::new(objects.get(*start as usize..end)?.trim_ascii_start());
            if let Some(dictionary) = reader.read_with_context::<Dict>(&ReaderContext::dummy()) {
                self.note((*number).into(), &dictionary);
            }
        }
        Some(())
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// How many of the pages refer to this object.
    pub(super) fn referring_to(&self, recipe: i64) -> usize {
        self.0.values().filter(|number| **number == Some(recipe)).count()
    }
}
