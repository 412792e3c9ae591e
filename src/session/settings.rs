//! What the session keeps beside the document. Undo leaves these alone.

use std::collections::{BTreeMap, BTreeSet};

use crate::document::ShowId;
use crate::show::ShowFile;
use crate::source::ScriptFile;

#[derive(Clone, Debug)]
pub(super) enum Setting {
    /// In points.
    WindowSize([u32; 2]),
    ShowFile(ShowId, ShowFile),
    /// For the script of this name.
    ScriptFile(String, ScriptFile),
    /// The fingerprint of a session of format 1 that has been taken in.
    Imported(String),
}

#[derive(Default)]
pub(super) struct Settings {
    pub(super) window_size: Option<[u32; 2]>,
    pub(super) show_files: BTreeMap<ShowId, ShowFile>,
    pub(super) script_files: BTreeMap<String, ScriptFile>,
    pub(super) imported: BTreeSet<String>,
}

impl Settings {
    pub(super) fn set(&mut self, setting: Setting) {
        match setting {
            Setting::WindowSize(size) => self.window_size = Some(size),
            Setting::ShowFile(show, file) => _ = self.show_files.insert(show, file),
            Setting::ScriptFile(name, file) => _ = self.script_files.insert(name, file),
            Setting::Imported(fingerprint) => _ = self.imported.insert(fingerprint),
        }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Setting> {
        let files = self.show_files.iter().map(|(show, file)| Setting::ShowFile(*show, file.clone()));
        let scripts =
            self.script_files.iter().map(|(name, file)| Setting::ScriptFile(name.clone(), file.clone()));
        let imported = self.imported.iter().cloned().map(Setting::Imported);
        self.window_size.map(Setting::WindowSize).into_iter().chain(files).chain(scripts).chain(imported)
    }
}
