//! Building, filing and starting shows.

use std::path::PathBuf;
use std::sync::Arc;

use super::presenter::Presenter;
use super::state::Studio;
use crate::document::{Edit, ShowId};
use crate::error::{Error, Result};
use crate::player::{Playback, Playhead};
use crate::show::{Show, ShowFile};
use crate::text::counted;

impl Studio {
    pub(super) fn open_slide(&mut self, index: usize) {
        let show = self.document().show().clone();
        let Some(slide) = show.slides.get(index) else { return };
        self.edit(Edit::Piece(slide.recipe.clone()));
        for playback in [
            Playback::Fit,
            Playback::Clock(slide.recipe.clock),
            Playback::Explain(slide.explain),
            Playback::Speed(Playhead::for_slide(slide).speed),
        ] {
            self.active_mut().control(playback);
        }
    }

    pub(super) fn save_show(&mut self, path: PathBuf) {
        let (show, id, own) =
            (self.document().show().clone(), self.document().show_id(), self.show_file().cloned());
        self.attempt(
            move || ShowFile::save(&show, &path, own.as_ref()),
            move |studio, file| {
                studio.notices.say(format!("Saved {}", file.path.display()));
                studio.session.set_show_file(id, file);
            },
        );
    }

    pub(super) fn copy_tour(&mut self) {
        if let Some(tour) = self.notices.check(Show::tour(&self.catalog)) {
            self.replace_show(tour, None);
        }
    }

    /// The editor's piece stays, so its script catches up. Any sooner, it could run behind the question about it.
    pub(super) fn open_show(&mut self, show: Show, path: Option<PathBuf>) {
        if !self.scripts.is_reloading() {
            self.catch_up_with_file();
        }
        self.replace_show(show, path);
    }

    /// Puts another show in the editor. Undo brings the old one back, and it is also saved if no file holds it.
    pub(super) fn replace_show(&mut self, show: Show, path: Option<PathBuf>) {
        let is_same = **self.document().show() == show;
        if !is_same {
            self.keep_show(self.document().show().clone(), self.show_file().cloned(), "The earlier show");
        }
        if !is_same || (path.is_none() && self.show_file().is_some()) {
            let id = ShowId(self.search.dice.identifier());
            self.edit(Edit::Show { show, id });
        }
        let (show, id) = (self.document().show().clone(), self.document().show_id());
        if !show.slides.is_empty() && self.presenter.is_none() {
            let slides = counted(show.slides.len(), "slide");
            self.notices.say(format!("The Show tab now has {slides}. F5 starts the show."));
            show.warning().into_iter().for_each(|warning| self.notices.warn(&Error::invalid(warning)));
        }
        if let Some(path) = path {
            self.attempt(
                move || ShowFile::opened(&path, &show),
                move |studio, file| studio.session.set_show_file(id, file),
            );
        }
    }

    /// Copies a show that is leaving the editor to the saved folder, unless its `file` holds it or it is the tour.
    pub(super) fn keep_show(&mut self, old: Arc<Show>, file: Option<ShowFile>, name: &'static str) {
        let (catalog, folder) = (self.catalog.clone(), self.folders.saved.clone());
        let work = move || {
            // The file is read again, since another program may have changed it.
            let holds_it = |other: Result<Show>| other.is_ok_and(|other| other == *old);
            if file.is_some_and(|file| holds_it(Show::open(&file.path, &catalog)))
                || holds_it(Show::tour(&catalog))
            {
                return Ok(None);
            }
            old.keep_copy(&folder.join("unsaved-show.json"))
                .map_err(|error| error.within(format!("{name} is only in the history")))
        };
        self.attempt(work, move |studio, copy| {
            // On stage the audience would read it.
            if let Some(path) = copy.filter(|_| studio.presenter.is_none()) {
                studio.notices.say(format!("{name} is kept in {}", path.display()));
            }
        });
    }

    pub(super) fn present_show_or_tour(&mut self, index: usize) {
        let own = self.document().show().clone();
        let show = if own.slides.is_empty() { Show::tour(&self.catalog).map(Arc::new) } else { Ok(own) };
        if let Some(show) = self.notices.check(show) {
            self.present(show, index, false);
        }
    }

    pub(super) fn present(&mut self, show: Arc<Show>, index: usize, unattended: bool) {
        self.stop_presenting();
        self.editor.control(Playback::Finish);
        self.editor.close_step();
        // The audience would read them.
        self.notices.clear();
        self.presenter = Presenter::new(show, index, unattended, &self.wake);
    }

    pub(super) fn stop_presenting(&mut self) {
        self.active_mut().stop_recording();
        self.active_mut().close_step();
        self.pass_on_changes();
        if let Some(presenter) = self.presenter.take() {
            self.last_slide = presenter.index();
        }
    }
}
