//! The scripts that a program comes with, those that its user trusts, and the means to run them.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use super::definition::Definition;
use super::script::{Declared, Script};
use crate::error::{Error, Result};
use crate::work::{Progress, lock};

/// What runs scripts. It lives in a layer of its own, since a script can grow recipes.
pub(crate) trait Interpreter: Send + Sync {
    /// Runs a script's top level.
    fn declare(&self, script: Script, progress: &Progress) -> Result<Declared>;
    /// Runs nothing.
    fn define(&self, declared: Declared) -> Result<Arc<Definition>>;
}

#[derive(Default)]
pub(crate) struct Library {
    interpreter: Option<Box<dyn Interpreter>>,
    bundled: Vec<Bundled>,
    /// Holds a copy of each script that the user has run or agreed to. Whole texts are compared, as a hash could be forged.
    trust_folder: Option<PathBuf>,
    /// Those that are trusted and not in the folder.
    trusted: Mutex<HashSet<Arc<str>>>,
}

struct Bundled {
    script: Script,
    sketch: OnceLock<Arc<Definition>>,
}

impl Library {
    pub(crate) fn new(
        interpreter: Box<dyn Interpreter>,
        bundled: impl Iterator<Item = Script>,
        trust_folder: Option<PathBuf>,
    ) -> Self {
        let bundled = bundled.map(|script| Bundled { script, sketch: OnceLock::new() }).collect();
        Self { interpreter: Some(interpreter), bundled, trust_folder, trusted: Mutex::default() }
    }

    pub(crate) fn interpreter(&self) -> Result<&dyn Interpreter> {
        self.interpreter.as_deref().ok_or_else(|| Error::invalid("this build of Strew cannot run scripts"))
    }

    pub(crate) fn bundled(&self) -> impl Iterator<Item = &Script> {
        self.bundled.iter().map(|bundled| &bundled.script)
    }

    /// By its place among [`Self::bundled`].
    pub(super) fn bundled_sketch(&self, index: usize) -> Result<&Arc<Definition>> {
        let Bundled { script, sketch } = &self.bundled[index];
        if let Some(sketch) = sketch.get() {
            return Ok(sketch);
        }
        let defined = self.run(script.clone(), &Progress::default())?;
        Ok(sketch.get_or_init(|| defined))
    }

    /// Trusts a script from now on, and makes its sketch.
    pub(crate) fn run_own(&self, script: Script, progress: &Progress) -> Result<Arc<Definition>> {
        self.interpreter()?;
        self.trust(&script);
        self.run(script, progress)
    }

    /// Makes again the sketch of a script from the user's session, which holds only those that have run.
    pub(crate) fn restore(&self, declared: Declared) -> Result<Arc<Definition>> {
        self.trust_for_now(&declared.script);
        self.interpreter()?.define(declared)
    }

    pub(super) fn run(&self, script: Script, progress: &Progress) -> Result<Arc<Definition>> {
        let interpreter = self.interpreter()?;
        interpreter.define(interpreter.declare(script, progress)?)
    }

    fn copy_of(&self, script: &Script) -> Option<PathBuf> {
        Some(self.trust_folder.as_ref()?.join(format!("{:016x}.js", script.fingerprint())))
    }

    pub(super) fn trusts(&self, script: &Script) -> bool {
        self.is_bundled(script) || lock(&self.trusted).contains(&script.source) || self.has_copy_of(script)
    }

    fn is_bundled(&self, script: &Script) -> bool {
        self.bundled().any(|bundled| bundled.source == script.source)
    }

    fn has_copy_of(&self, script: &Script) -> bool {
        let copy = self.copy_of(script).and_then(|path| std::fs::read(path).ok());
        copy.is_some_and(|copy| copy == script.source.as_bytes())
    }

    pub(crate) fn trust(&self, script: &Script) {
        // The copy is not synced, which would slow each reload. One that is cut short matches nothing.
        let write = |path: PathBuf| {
            std::fs::create_dir_all(path.parent()?).ok()?;
            let mut copy = tempfile::NamedTempFile::new_in(path.parent()?).ok()?;
            std::io::Write::write_all(&mut copy, script.source.as_bytes()).ok()?;
            copy.persist(path).ok()
        };
        if !(self.is_bundled(script) || self.has_copy_of(script))
            && self.copy_of(script).and_then(write).is_none()
        {
            self.trust_for_now(script);
        }
    }

    /// Until the program ends.
    pub(super) fn trust_for_now(&self, script: &Script) {
        lock(&self.trusted).insert(script.source.clone());
    }
}

impl std::fmt::Debug for Library {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_list().entries(self.bundled().map(|script| &script.name)).finish()
    }
}
