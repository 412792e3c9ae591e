//! Saving, copying and exporting the picture, and tending the gallery, all off the UI thread.

use std::path::PathBuf;

use super::command::{Deliver, ExportJob};
use super::gallery;
use super::state::{Exporting, Studio};
use crate::error::Error;
use crate::export::{self, Exported, Warning};
use crate::files::IfTaken;
use crate::paint::{self, View};
use crate::player::Frame;
use crate::work::{Pool, Progress};

/// A warning for the window, which has fields where the command line has flags of the same names.
pub(crate) fn without_flags(warning: &Warning) -> String {
    format!("Warning: {warning}").replace(" --at", " the playhead").replace(" --", " ")
}

impl Studio {
    /// The frame now showing, and the view of all of it at the size that fits the window.
    fn whole_frame(&mut self) -> Option<(Frame, View)> {
        let Some(frame) = self.player().shown.clone() else {
            self.notices.say("There is no picture yet.");
            return None;
        };
        let view = self.player().whole_view(&frame.piece.recipe);
        Some((frame, view))
    }

    pub(super) fn save_frame(&mut self) {
        let Some((Frame { piece, recipe, .. }, view)) = self.whole_frame() else { return };
        let path = self.folders.saved.join(format!("{}-{}.png", recipe.name(), recipe.seed));
        self.attempt(move || export::save_frame(&piece, &recipe, view, &path), Self::announce_file);
    }

    pub(super) fn copy_picture(&mut self, deliver: Deliver) {
        let Some((Frame { piece, recipe, .. }, view)) = self.whole_frame() else { return };
        let work = move || deliver(paint::paint(&piece.exact_scene(recipe.time)?, view));
        self.attempt(work, |studio, ()| studio.notices.say("Copied the picture."));
    }

    /// Starts an export, unless one is under way.
    pub(super) fn export(&mut self, ExportJob { recipe, options, path }: ExportJob) {
        if self.files.exporting.is_some() {
            return;
        }
        let progress = Progress::default();
        self.files.exporting = Some(Exporting { path: path.clone(), progress: progress.clone() });
        let work =
            move || Pool::Export.run(|| export::write(&recipe, &options, &path, IfTaken::Number, &progress));
        self.tasks.spawn(work, |studio, result| {
            studio.files.exporting = None;
            match result {
                Ok(Exported { path, warnings }) => {
                    studio.announce_file(path);
                    warnings
                        .iter()
                        .for_each(|warning| studio.notices.warn(&Error::Invalid(without_flags(warning))));
                }
                Err(Error::Cancelled) => studio.notices.say("The export was cancelled."),
                Err(error) => studio.notices.warn(&error),
            }
        });
    }

    fn announce_file(&mut self, path: PathBuf) {
        self.notices.say(format!("Saved {}", path.display()));
        if self.files.gallery.is_some() {
            self.list_gallery();
        }
    }

    pub(super) fn list_gallery(&mut self) {
        let folder = self.folders.saved.clone();
        self.attempt(
            move || gallery::list(&folder),
            |studio, pictures| studio.files.gallery = Some(pictures),
        );
    }

    pub(super) fn star(&mut self, path: PathBuf, is_starred: bool) {
        self.attempt(
            move || gallery::set_star(&path, is_starred).map(|()| path),
            move |studio, path| {
                let pictures = studio.files.gallery.iter_mut().flatten();
                pictures.filter(|saved| saved.path == path).for_each(|saved| saved.is_starred = is_starred);
            },
        );
    }

    pub(super) fn move_to_trash(&mut self, path: PathBuf) {
        let work = move || gallery::move_to_trash(&path).map(|()| path);
        self.attempt(work, |studio, path| {
            studio
                .notices
                .say(format!("Moved {} to the trash.", path.file_name().unwrap_or_default().display()));
            studio.list_gallery();
        });
    }
}
