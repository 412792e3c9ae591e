//! The sketches that a program has, in every version.

use std::path::Path;
use std::sync::Arc;

use super::definition::Definition;
use super::library::Library;
use super::script::Script;
use crate::error::{Error, Result, refuse};
use crate::files::read_limited;
use crate::limits;
use crate::text::{decode, find_name, fold};
use crate::work::Progress;

#[derive(Clone, Debug)]
pub(crate) struct Catalog {
    /// For each sketch, its versions from the oldest on.
    sketches: Vec<Vec<Arc<Definition>>>,
    pub(crate) library: Arc<Library>,
    admits: Admits,
}

/// Which scripts are run when they are found inside something else.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Admits {
    None,
    Trusted,
    All,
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
        Self { sketches, library: Arc::default(), admits: Admits::Trusted }
    }

    /// Puts `guest` first, in place of any sketch of its name.
    pub(crate) fn with_guest(mut self, guest: Arc<Definition>) -> Self {
        self.sketches.retain(|versions| versions[0].name != guest.name);
        self.sketches.insert(0, vec![guest]);
        self
    }

    /// The newest version of each sketch in Rust.
    pub(crate) fn sketches(&self) -> impl DoubleEndedIterator<Item = &Arc<Definition>> {
        self.sketches.iter().filter_map(|versions| versions.last())
    }

    /// The sketch that a new user sees.
    pub(crate) fn first(&self) -> &Arc<Definition> {
        self.sketches().next().expect("a program has a sketch")
    }

    /// Every version of a sketch, from the oldest on. There is at least one.
    pub(crate) fn versions(&self, typed: &str) -> Result<&[Arc<Definition>]> {
        let names = self.sketches().map(|sketch| sketch.name.as_str());
        let index =
            find_name("sketch", typed, names.chain(self.library.bundled().map(|script| &*script.name)))?;
        match self.sketches.get(index) {
            Some(versions) => Ok(versions),
            None => self.library.bundled_sketch(index - self.sketches.len()).map(std::slice::from_ref),
        }
    }

    /// The newest version of a sketch. A script is its own.
    pub(crate) fn newest_of<'a>(&'a self, sketch: &'a Arc<Definition>) -> &'a Arc<Definition> {
        self.sketches()
            .find(|newest| newest.name == sketch.name && sketch.script().is_none())
            .unwrap_or(sketch)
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

    /// The name that a script gets. It is never that of a sketch in Rust, whose piece and presets it would displace.
    pub(crate) fn script_name(&self, typed: &str) -> String {
        let name = Script::plain_name(typed);
        let is_taken =
            self.sketches().any(|sketch| sketch.script().is_none() && fold(&sketch.name) == fold(&name));
        if is_taken { name + "-js" } else { name }
    }

    pub(crate) fn script_name_of(&self, file: &Path) -> String {
        self.script_name(&file.file_stem().unwrap_or_default().to_string_lossy())
    }

    pub(crate) fn read_script(&self, file: &Path) -> Result<Script> {
        let text = decode(&read_limited(file, limits::SCRIPT_BYTES)?);
        text.and_then(|text| Script::new(&self.script_name_of(file), &text))
            .map_err(|error| error.within(file.display()))
    }

    /// The sketch of a script that came inside something else, or that something else names. It runs only if trusted.
    pub(crate) fn admit(&self, script: Script) -> Result<Arc<Definition>> {
        match self.admits {
            Admits::All => self.library.trust_for_now(&script),
            Admits::Trusted if self.library.trusts(&script) => {}
            Admits::Trusted | Admits::None => {
                return Err(Error::Untrusted {
                    message: format!("it has a script, {}, that you have not run before", script.file_name()),
                    code: script.source.to_string(),
                    name: script.name,
                });
            }
        }
        self.library.run(script, &Progress::default())
    }

    pub(crate) fn admitting(&self, admits: Admits) -> Self {
        Self { admits, ..self.clone() }
    }
}
