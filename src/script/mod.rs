//! Sketches in JavaScript, run by QuickJS.
//!
//! `strew.d.ts` declares all that a script can call. `prelude.js` builds that from the functions in `calls`.

#[cfg(feature = "scripts")]
mod engine;
mod reference;
mod starter;

use std::path::PathBuf;

pub(crate) use reference::reference;
pub(crate) use starter::write_starter;

use crate::limits;
use crate::sketch::Catalog;

/// How a program runs its scripts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    /// How long one run may take.
    pub(crate) seconds: f64,
    /// Whether `console.log` writes to standard error. Otherwise its first lines are a note on the piece.
    pub(crate) echoes: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self { seconds: limits::SCRIPT_SECONDS, echoes: false }
    }
}

/// `catalog`, with the scripts that come with Strew and the means to run others. Trust is kept in `trust_folder`.
#[cfg(feature = "scripts")]
pub(crate) fn with_scripts(mut catalog: Catalog, rules: Rules, trust_folder: Option<PathBuf>) -> Catalog {
    use crate::sketch::{Library, Script};

    let bundled = crate::sketches::SCRIPTS.iter().map(|(name, source)| {
        Script::new(&catalog.script_name(name), source).expect("a bundled script is short")
    });
    catalog.library = Library::new(Box::new(engine::Engine(rules)), bundled, trust_folder).into();
    catalog
}

#[cfg(not(feature = "scripts"))]
pub(crate) fn with_scripts(catalog: Catalog, _: Rules, _: Option<PathBuf>) -> Catalog {
    catalog
}

/// The built-in sketches and scripts, with a trust that lasts only as long as they do.
pub(crate) fn catalog() -> Catalog {
    with_scripts(crate::sketches::catalog(), Rules::default(), None)
}
