//! The commands for scripts: the picker's, the code pane's, and agreeing to run one.

use std::path::{Path, PathBuf};

use super::command::{Coding, Command};
use super::pad::Pad;
use super::reloader::Version;
use super::scripts::Request;
use super::state::Studio;
use crate::document::Edit;
use crate::error::{Error, Result};
use crate::files::{self, IfTaken};
use crate::player::Playback;
use crate::script::write_starter;
use crate::sketch::{Catalog, Declared, Script};
use crate::source::ScriptFile;

impl Studio {
    pub(super) fn code(&mut self, coding: Coding) {
        let sketch = self.recipe().sketch.clone();
        match (coding, sketch.script()) {
            (Coding::List, _) => self.list_scripts(),
            (Coding::Choose(name), _) => self.choose_script(&name),
            (Coding::New, _) => {
                let path = self.folders.scripts().join("sketch.js");
                self.attempt(move || write_starter(&path, IfTaken::Number), Self::open_script);
            }
            (Coding::Stop, _) => self.stop_script(),
            (Coding::Agree, _) => {
                if let Some(Request { script, retry, .. }) = self.scripts.request.take() {
                    self.catalog.library.trust(&script);
                    self.run(*retry);
                }
            }
            (Coding::Decline, _) => self.scripts.request = None,
            (_, None) => {}
            (Coding::Type(text), Some(script)) => self.pad_mut(script).set_text(text),
            (Coding::Discard, Some(script)) => {
                self.pad_mut(script).discard(script);
                self.scripts.reloader.cancel();
                self.scripts.fault = None;
            }
            (Coding::Reload, Some(script)) => self.open_original(&script.name),
            (Coding::Run, Some(script)) => _ = self.run_typed(script),
            (Coding::Save, Some(script)) => self.save_typed(script),
        }
    }

    pub(super) fn pad_mut(&mut self, script: &Script) -> &mut Pad {
        let file = self.session.script_file(&script.name);
        self.scripts.pads.entry(script.name.clone()).or_insert_with(|| Pad::resumed(script, file))
    }

    /// Those of the document come last. They came in a picture or a paste, or their files are elsewhere.
    fn list_scripts(&mut self) {
        let (folders, catalog) = (self.folders.clone(), self.catalog.clone());
        self.attempt(
            move || Ok(folders.script_names(&catalog)),
            |studio, mut names| {
                let open = studio.document().pieces().filter_map(|piece| piece.sketch.script());
                let others: Vec<_> =
                    open.map(|script| script.name.clone()).filter(|name| !names.contains(name)).collect();
                names.extend(others);
                studio.scripts.names = names;
            },
        );
    }

    fn run_typed(&mut self, open: &Script) -> Option<Script> {
        let typed = Script::new(&open.name, self.pad_mut(open).text());
        let typed = self.notices.check(typed)?;
        self.pad_mut(open).set_text(typed.source.to_string());
        if typed == *open {
            self.active_mut().control(Playback::Replay);
        }
        self.try_version(Version::Text(typed.clone()));
        Some(typed)
    }

    fn save_typed(&mut self, open: &Script) {
        let Some(typed) = self.run_typed(open) else { return };
        let own_file = self.session.script_file(&open.name).map(|file| file.path.clone());
        let path = own_file.unwrap_or_else(|| self.folders.scripts().join(open.file_name()));
        // Here and not in a task, so that a second save cannot take the first for an edit made elsewhere.
        let saved = save(&typed, &path, self.pad_mut(open).base(), &self.catalog);
        let Some(saved) = self.notices.check(saved) else { return };
        if saved == path {
            self.pad_mut(open).note_saved(&typed);
            self.keep_script_file(ScriptFile::new(&path, &typed));
            return self.notices.say(format!("Saved {}", path.display()));
        }
        self.notices.warn(&Error::Invalid(format!(
            "{} holds another version, and is left as it is. Yours is saved as {}",
            path.file_name().unwrap_or_default().display(),
            saved.display()
        )));
        self.move_to_copy(open, &typed, saved);
    }

    /// Goes on with the piece under the name of the copy, so that the next save has a file of its own.
    fn move_to_copy(&mut self, open: &Script, typed: &Script, copy: PathBuf) {
        let Some(declared) = &self.recipe().sketch.clone().declared else { return };
        let script = Script { name: self.catalog.script_name_of(&copy), ..open.clone() };
        let renamed = self.catalog.library.restore(Declared { script, exports: declared.exports.clone() });
        let Some(renamed) = self.notices.check(renamed) else { return };
        let mut pad = std::mem::replace(self.pad_mut(open), Pad::new(open));
        pad.note_saved(typed);
        self.scripts.pads.insert(renamed.name.clone(), pad);
        self.edit(Edit::Piece(self.recipe().carried_to(&renamed)));
        self.keep_script_file(ScriptFile::new(&copy, typed));
        self.open_script(copy);
    }

    /// As [`Self::attempt`], but if `work` meets a script that is not trusted, the user is asked and `retry` is run.
    pub(super) fn attempt_or_ask<T: Send + 'static>(
        &mut self,
        (place, retry): (String, Command),
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.tasks.spawn(work, |studio, result| match result {
            Ok(value) => finish(studio, value),
            Err(Error::Untrusted { name, code, .. }) => {
                let script = Script { name, source: code.into() };
                studio.scripts.request = Some(Request { script, place, retry: retry.into() });
            }
            Err(error) => studio.notices.warn(&error),
        });
    }

    /// Writes out any typing that has neither run nor been saved.
    pub(super) fn rescue_typing(&self) -> Result<()> {
        for (name, pad) in self.scripts.pads.iter().filter(|(_, pad)| pad.would_be_lost()) {
            let path = self.folders.saved.join(format!("unsaved-{name}.js"));
            let path = files::write(&path, IfTaken::Number, pad.text().as_bytes())?;
            eprintln!("strew: what was typed in the code pane is in {}", path.display());
        }
        Ok(())
    }
}

/// Replaces the file only if it has the fingerprint `base`, and otherwise writes a copy beside it. Gives the path that was written.
fn save(script: &Script, path: &Path, base: u64, catalog: &Catalog) -> Result<PathBuf> {
    let holds_base =
        catalog.read_script(path).is_ok_and(|old| old.fingerprint() == base || old.source == script.source);
    if !holds_base {
        return files::write(path, IfTaken::Number, script.source.as_bytes());
    }
    let has_returns = std::fs::read(path).is_ok_and(|old| old.contains(&b'\r'));
    let text = if has_returns { script.source.replace('\n', "\r\n") } else { script.source.to_string() };
    // Through any link, which would otherwise be replaced by a file.
    files::write(&path.canonicalize().map_err(Error::at(path))?, IfTaken::Replace, text.as_bytes())?;
    Ok(path.into())
}
