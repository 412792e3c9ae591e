//! The sketches that a program has, in every version.

use std::sync::Arc;

use super::definition::Definition;
use crate::error::{Result, refuse};
use crate::text::find_name;

#[derive(Clone, Debug)]
pub(crate) struct Catalog {
    /// For each sketch, its versions from the oldest on.
    sketches: Vec<Vec<Arc<Definition>>>,
}

impl Catalog {
    pub(crate) fn new(definitions: impl IntoIterator<Item = Arc<Definition>>) -> Self {
        let mut sketches: Vec<Vec<Arc<Definition>>> = Vec::new();
        for definition in definitions {
            match sketches.iter_mut().find(|versions| versions[0].name == definition.name) {
                Some(versions) => versions.push(definition),
                None => sketches.push(vec![definition]),
            }
        }
        sketches.iter_mut().for_each(|versions| versions.sort_by_key(|definition| definition.version));
        Self { sketches }
    }

    /// Puts `guest` first, in place of any sketch of its name.
    pub(crate) fn with_guest(mut self, guest: Arc<Definition>) -> Self {
        self.sketches.retain(|versions| versions[0].name != guest.name);
        self.sketches.insert(0, vec![guest]);
        self
    }

    /// The newest version of each sketch.
    pub(crate) fn sketches(&self) -> impl DoubleEndedIterator<Item = &Arc<Definition>> {
        self.sketches.iter().filter_map(|versions| versions.last())
    }

    /// The sketch that a new user sees.
    pub(crate) fn first(&self) -> &Arc<Definition> {
        self.sketches().next().expect("a program has a sketch")
    }

    /// Every version of a sketch, from the oldest on. There is at least one.
    pub(crate) fn versions(&self, typed: &str) -> Result<&[Arc<Definition>]> {
        Ok(&self.sketches[find_name("sketch", typed, self.sketches().map(|sketch| sketch.name.as_str()))?])
    }

    pub(crate) fn newest(&self, typed: &str) -> Result<&Arc<Definition>> {
        self.versions(typed).map(|versions| &versions[versions.len() - 1])
    }

    /// One version of a sketch. Whatever names none means version 1, so that it keeps its picture for good.
    pub(crate) fn find(&self, typed: &str, version: Option<u32>) -> Result<&Arc<Definition>> {
        let version = version.unwrap_or(1);
        let Definition { name, version: newest, .. } = &**self.newest(typed)?;
        match self.versions(typed)?.iter().find(|definition| definition.version == version) {
            Some(definition) => Ok(definition),
            None if version > *newest => {
                refuse!(
                    "it was made by a newer Strew ({name} version {version}; this one has up to {newest})"
                )
            }
            None => refuse!("this program has no version {version} of {name}"),
        }
    }
}
