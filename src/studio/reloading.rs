//! Opening a script, and keeping up with its file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::presenter::Presenter;
use super::reloader::{Trial, Tried, Version};
use super::scripts::{Fault, Followed};
use super::state::Studio;
use super::watch::Watch;
use crate::document::Edit;
use crate::player::Playback;
use crate::recipe::Piece;
use crate::sketch::{Definition, Script};
use crate::source::ScriptFile;

impl Studio {
    /// Opens a script by its name in the picker: as it was last left or, if it is new to the session, from its start.
    pub(super) fn choose_script(&mut self, name: &str) {
        match self.document().piece_of(name).map(|piece| piece.sketch.clone()) {
            Some(last) => {
                self.switch_to(last);
                self.catch_up_with_file();
            }
            None => self.open_original(name),
        }
    }

    pub(super) fn open_original(&mut self, name: &str) {
        let known =
            self.session.script_file(name).map(|file| file.path.clone()).filter(|path| path.is_file());
        let file = known.or_else(|| self.folders.script_files(&self.catalog).remove(name));
        let bundled = self.catalog.library.bundled().find(|script| script.name == name).cloned();
        match file.map(|path| Version::File { path, unless: None }).or(bundled.map(Version::Text)) {
            Some(version) => self.try_version(version),
            None => {
                self.notices.say(format!("{name} has no file. Save file, in the code pane, gives it one."))
            }
        }
    }

    /// Takes in what was saved while the script was out of sight. It is not for a piece that came in a picture or a
    /// slide, which stays as it was made until the file is saved again.
    pub(super) fn catch_up_with_file(&mut self) {
        self.keep_up_with_script();
        let file = self.scripts.file().and(self.session.script_file(self.recipe().name()));
        if let Some(ScriptFile { path, fingerprint, .. }) = file.cloned() {
            self.try_version(Version::File { path, unless: Some(fingerprint) });
        }
    }

    pub(super) fn open_script(&mut self, path: PathBuf) {
        self.try_version(Version::File { path, unless: None });
    }

    pub(super) fn try_version(&mut self, version: Version) {
        let name = match &version {
            Version::File { path, .. } => self.catalog.script_name_of(path),
            Version::Text(script) => script.name.clone(),
        };
        let piece = Some(self.recipe().clone()).filter(|piece| piece.name() == name);
        self.scripts.reloader.start(Trial { version, piece, catalog: self.catalog.clone() });
    }

    /// Takes in the version that was tried, if one is done.
    pub(super) fn finish_trial(&mut self) {
        let Some((trial, result)) = self.scripts.reloader.take_finished() else { return };
        let file = if let Version::File { path, .. } = &trial.version { Some(path) } else { None };
        let Tried { script, sketch, piece } = match result {
            Ok(Some(tried)) => tried,
            Ok(None) => return,
            Err(error) => {
                return self.scripts.fault = Some(Fault { message: error.to_string(), source: None });
            }
        };
        match sketch {
            Ok(sketch) => {
                if matches!(trial.version, Version::File { unless: Some(_), .. })
                    && sketch != self.recipe().sketch
                {
                    let name = script.file_name();
                    self.notices
                        .say(format!("{name} has changed. Undo brings back the version from before."));
                }
                self.adopt_version(&sketch, piece);
                match file {
                    Some(path) => self.keep_script_file(ScriptFile::new(path, &script)),
                    None => self.note_typed(&script),
                }
            }
            Err(error) => {
                // So that mending a file that would not open is enough to open it.
                file.into_iter()
                    .for_each(|path| self.follow_script_file(&ScriptFile::new(path, &script).path));
                self.scripts.fault =
                    Some(Fault { message: error.to_string(), source: Some(script.source.clone()) });
            }
        }
        if let Some(pad) = self.scripts.pads.get_mut(&script.name).filter(|_| file.is_some()) {
            pad.show_file(&script);
        }
    }

    fn adopt_version(&mut self, sketch: &Arc<Definition>, piece: Option<Piece>) {
        self.switch_to(sketch.clone());
        // From the piece as it is now, since a slider may have moved during the trial.
        if *sketch != self.recipe().sketch {
            piece.into_iter().for_each(|piece| self.active_mut().offer(piece));
            self.edit(Edit::Piece(self.recipe().carried_to(sketch)));
        }
        self.scripts.fault = None;
    }

    fn note_typed(&mut self, script: &Script) {
        let pad = self.pad_mut(script);
        let base = Some(pad.base()).filter(|_| pad.text() == &*script.source);
        let file = self.session.script_file(&script.name).filter(|file| Some(file.fingerprint) == base);
        if let Some(file) = file.cloned() {
            self.session
                .set_script_file(&script.name, ScriptFile { typed: Some(script.fingerprint()), ..file });
        }
    }

    /// Notes the open script's file, and follows it.
    pub(super) fn keep_script_file(&mut self, file: ScriptFile) {
        let (name, path) = (self.recipe().name().to_owned(), file.path.clone());
        self.session.set_script_file(&name, file);
        self.keep_up_with_script();
        self.follow_script_file(&path);
    }

    fn follow_script_file(&mut self, path: &Path) {
        if self.scripts.file() == Some(path) || !path.is_file() {
            return;
        }
        let (studio, file) = (self.tasks.sender(), path.to_owned());
        let changed = move |_| {
            let file = file.clone();
            studio.send(move |studio: &mut Self| {
                if studio.scripts.file() == Some(&file) {
                    studio.open_script(file);
                }
            });
        };
        let watch = self.notices.check(Watch::new(path, changed));
        self.scripts.followed = Some(Followed { path: path.into(), _watch: watch });
    }

    /// Brings the code pane and the followed file into line with the piece that is on screen.
    pub(super) fn keep_up_with_script(&mut self) {
        let sketch = self.recipe().sketch.clone();
        if sketch.script().is_some_and(|script| self.pad_mut(script).follow(script)) {
            self.scripts.fault = None;
        }
        let slide = self.presenter.as_ref().map(Presenter::index);
        if self.scripts.place.0 == sketch.name && self.scripts.place.1 == slide {
            return;
        }
        self.scripts.place = (sketch.name.clone(), slide);
        self.scripts.reloader.cancel();
        self.scripts.followed = None;
        self.scripts.fault = None;
        let file = sketch.script().and_then(|_| self.session.script_file(&sketch.name)).cloned();
        file.into_iter().for_each(|file| self.follow_script_file(&file.path));
    }

    /// The line of the code pane's text that is at fault.
    pub(crate) fn line_at_fault(&self) -> Option<usize> {
        let script = self.recipe().sketch.script()?;
        let failed =
            self.scripts.fault.as_ref().map_or(Some(&script.source), |fault| fault.source.as_ref())?;
        script
            .line_in(self.problem()?)
            .filter(|_| self.scripts.pad(script).is_some_and(|pad| pad.text() == &**failed))
    }

    /// Whether a script has run long enough for the user to want to stop it.
    pub(crate) fn is_script_running(&self) -> bool {
        // In a motion the picture may be of this piece, and the next frame never come.
        let is_awaited = !self.active().is_showing() || self.recipe().motion.is_some();
        let is_growing = self.player().progress().is_some() && is_awaited;
        self.scripts.reloader.is_slow() || (is_growing && self.recipe().sketch.script().is_some())
    }

    pub(super) fn stop_script(&mut self) {
        if self.scripts.is_reloading() {
            self.scripts.reloader.cancel();
            let message = "The script was stopped. The picture is from the last version that ran.".into();
            self.scripts.fault = Some(Fault { message, source: None });
        } else {
            self.active_mut().control(Playback::Interrupt);
        }
    }
}
