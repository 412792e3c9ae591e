//! Opening a script, and keeping up with its file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::pad::Pad;
use super::presenter::Presenter;
use super::reloader::{Trial, Tried, Version};
use super::scripts::{Fault, Followed};
use super::state::Studio;
use super::watch::Watch;
use crate::document::Edit;
use crate::player::Playback;
use crate::recipe::Piece;
use crate::sketch::Definition;
use crate::source::ScriptFile;

impl Studio {
    /// Opens a script by its name in the picker: as it was last left or, if it is new to the session, from its start.
    pub(super) fn choose_script(&mut self, name: &str) {
        let file = self.folders.script_files(&self.catalog).remove(name);
        let last = self.document().setup_of(name).map(|setup| setup.recipe.sketch.clone());
        let has_file = self.session.script_file(name).is_some_and(|file| file.path.is_file());
        match (last, file) {
            (Some(last), file) if has_file || file.is_none() => self.switch_to(last),
            (_, Some(file)) => self.open_script(file),
            (_, None) => {
                let bundled = self.catalog.library.bundled().find(|script| script.name == name).cloned();
                bundled.into_iter().for_each(|script| self.try_version(Version::Text(script)));
            }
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
                self.adopt_version(&sketch, piece);
                file.into_iter().for_each(|path| self.keep_script_file(ScriptFile::new(path, &script)));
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
        if let Some(script) = sketch.script() {
            self.scripts.pads.entry(script.name.clone()).or_insert_with(|| Pad::new(script)).follow(script);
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
        let Some(ScriptFile { path, fingerprint }) = file.filter(|file| file.path.is_file()) else { return };
        self.follow_script_file(&path);
        // The file may have been edited meanwhile. A slide stays as it was made until the file is saved again.
        if slide.is_none() {
            self.try_version(Version::File { path, unless: Some(fingerprint) });
        }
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
        let is_growing = self.player().progress().is_some() && !self.active().is_showing();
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
