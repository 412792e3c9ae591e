//! The studio's life: opening, each frame, and closing.

use std::path::PathBuf;
use std::sync::Arc;

use super::hand::Hand;
use super::knobs::Knobs;
use super::launch::{Launch, Start};
use super::notices::Notices;
use super::presenter::Presenter;
use super::scripts::Scripts;
use super::state::{Files, Search, Studio};
use super::workspace::{Glance, Workspace};
use crate::document::{Edit, Step};
use crate::error::{Error, Result};
use crate::files::{self, IfTaken};
use crate::player::{PixelSize, Playback};
use crate::session::Session;
use crate::show::Slide;
use crate::toolkit::random::Random;
use crate::work::{Tasks, Wake, limit_freed_memory};

impl Studio {
    pub(crate) fn new(Launch { catalog, folders, start, inputs }: Launch, wake: Wake) -> Self {
        limit_freed_memory();
        let opened = Session::open(&folders.state, &catalog, &wake);
        let search = Search {
            dice: Random::unseeded(),
            mutation: 0.25,
            listed: String::new(),
            own_presets: Vec::new(),
            preset: None,
        };
        let mut notices = Notices::default();
        let mut studio = Self {
            knobs: Knobs::new(inputs, &folders.state, &wake, &mut notices),
            catalog,
            folders,
            editor: Workspace::new(opened.history, &wake),
            presenter: None,
            last_slide: 0,
            hand: Hand::default(),
            session: opened.session,
            search,
            files: Files::default(),
            scripts: Scripts::new(&wake),
            notices,
            tasks: Tasks::new(&wake),
            wake,
        };
        // Notices go away, at once if a show starts, and these say where the rest of the user's work is.
        studio.notices.all().iter().for_each(|notice| eprintln!("strew: {}", notice.text));
        for warning in &opened.warnings {
            eprintln!("strew: {warning}");
            studio.notices.warn(warning);
        }
        for show in opened.displaced {
            studio.keep_show(show, None, "Another window's show");
        }
        match start {
            Start::Session if opened.is_new => studio.editor.control(Playback::Replay),
            Start::Session => studio.catch_up_with_file(),
            Start::Source(source) => studio.open_source(source),
            Start::File(path) => studio.open(path),
            Start::ShowTab { show, file } => studio.open_show(show, Some(file)),
            Start::Show { show, file, unattended } => {
                studio.present(Arc::new(show.clone()), 0, unattended);
                // So that F5 brings this talk back after an Escape.
                if file.is_some() {
                    studio.replace_show(show, file);
                }
            }
        }
        studio.pass_on_changes();
        studio
    }

    /// Collects finished work and moves on by `seconds`. Call it at the start of each frame.
    pub(crate) fn advance(&mut self, seconds: f64) {
        self.finish_tasks();
        self.finish_trial();
        match self.session.take_news() {
            Some(Ok(())) => self.notices.say("The session is being saved again."),
            Some(Err(error)) => {
                self.notices.warn(&error.within("The session could not be saved, and Strew will keep trying"))
            }
            None => {}
        }
        self.notices.advance(seconds);
        let is_steered = self.tool().is_some();
        match &mut self.presenter {
            Some(presenter) => presenter.advance(seconds, is_steered),
            None => {
                if let Some(next_lap) =
                    self.editor.advance(seconds).filter(|next| next.recipe().sketch.endless)
                {
                    self.editor.glance(next_lap, Glance::Lap);
                }
            }
        }
        self.follow_knobs(seconds);
        self.pass_on_changes();
    }

    fn finish_tasks(&mut self) {
        while let Some(finish) = self.tasks.next_finished() {
            finish(self);
        }
    }

    /// Hands each new step to those who keep it: from the stage to the editor's history, and from there to the disk.
    pub(super) fn pass_on_changes(&mut self) {
        for step in self.presenter.iter_mut().flat_map(|presenter| presenter.take_tweaks()) {
            let mut document = self.editor.document().clone();
            if document.apply(Edit::Piece(step.document.recipe().clone())).is_ok() {
                let known = self.editor.history().steps().iter().find(|known| known.id == step.id);
                let parent = known
                    .map_or(step.parent.or(Some(self.editor.history().current().id)), |known| known.parent);
                self.editor.graft(Step { id: step.id, parent, document });
            }
        }
        self.session.keep(self.editor.take_entries());
        self.keep_up_with_script();
        if self.search.listed != self.recipe().name() {
            self.list_presets();
        }
    }

    /// Asks for the picture that fits `area`. Call it at the end of each frame.
    pub(crate) fn order_frame(&mut self, area: PixelSize) {
        self.active_mut().order_frame(area);
    }

    /// During a show, has the neighbouring slides painted, each for the area that it will have.
    pub(crate) fn prepare_slides(&mut self, area_for: impl Fn(&Slide) -> PixelSize) {
        if let Some(presenter) = &mut self.presenter {
            presenter.prepare(area_for);
        }
    }

    /// In how many seconds the studio needs another frame even if nothing wakes it.
    pub(crate) fn next_tick(&self) -> Option<f64> {
        let is_unattended = self.presenter.as_ref().is_some_and(|presenter| presenter.unattended);
        let is_busy = is_unattended || self.files.exporting.is_some() || self.scripts.is_reloading();
        let ticks = [
            self.player().next_tick(),
            self.active().until_sharp(),
            self.presenter.as_ref().and_then(Presenter::next_tick),
            is_busy.then_some(0.1),
            self.notices.next_change(),
            self.knobs.turn_left,
        ];
        ticks.into_iter().flatten().reduce(f64::min)
    }

    /// Finishes the saves under way and calls off any export, so that no file is left half-written.
    pub(crate) fn close(mut self) -> Result<()> {
        self.files.exporting.iter().for_each(|export| export.progress.cancel());
        self.stop_presenting();
        self.editor.close_step();
        self.pass_on_changes();
        self.tasks.wait();
        self.finish_tasks();
        self.pass_on_changes();
        self.tasks.wait();
        let typing =
            self.rescue_typing().map_err(|error| error.within("what was typed in the code pane is lost"));
        let session = self.session.flush().map_err(|fault| {
            let outcome = match self.rescue() {
                Ok(folder) => format!("Your pieces and slides are in {} instead", folder.display()),
                Err(error) => format!("Nor could its pieces and slides be: {error}"),
            };
            Error::Invalid(format!("the session could not be saved: {fault}. {outcome}"))
        });
        session.and(typing)
    }

    /// Writes the show and each sketch's piece to the saved folder. Gives that.
    fn rescue(&self) -> Result<PathBuf> {
        let (document, folder) = (self.document(), &self.folders.saved);
        let mut outcomes = vec![document.show().keep_copy(&folder.join("unsaved-show.json")).map(drop)];
        for piece in document.pieces() {
            let path = folder.join(format!("unsaved-{}.json", piece.name()));
            outcomes.push(files::write(&path, IfTaken::Number, piece.to_text().as_bytes()).map(drop));
        }
        outcomes.into_iter().collect::<Result<()>>().map(|()| folder.clone())
    }
}
