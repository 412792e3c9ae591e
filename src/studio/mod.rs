//! The studio's state and logic, in plain types. The window shows it and passes on what the user does.

mod edits;
mod engine;
mod gallery;
mod history;
mod keeping;
mod notices;
mod playback;
mod playhead;
mod pools;
mod presenting;
mod presets;
mod session;
mod show_file;
mod tasks;
#[cfg(test)]
mod tests;
mod thumbnails;
mod viewport;
mod watch;

use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use engine::Frame;
pub(crate) use gallery::Saved;
pub(crate) use playhead::Playhead;
pub(crate) use presenting::Presenter;
pub(crate) use thumbnails::{Subject, Thumbnails};
pub(crate) use viewport::{Placement, Room};

use crate::explore::{Folders, Locks};
use crate::recipe::{Recipe, Sweep};
use crate::show::Show;
use crate::sketch::Catalog;
use crate::source::Source;
use crate::toolkit::random::Random;
use engine::Engine;
use history::History;
use keeping::Exporting;
use notices::Notices;
use session::SessionFile;
use show_file::ShowFile;
use tasks::Tasks;
use viewport::Viewport;
use watch::Watch;

/// Called from any thread when the studio has something new, so that a sleeping window looks again.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(crate) struct Launch {
    pub(crate) catalog: Catalog,
    pub(crate) folders: Folders,
    pub(crate) start: Start,
}

/// What the window opens on.
pub(crate) enum Start {
    Session,
    Source(Source),
    Show { show: Show, file: Option<PathBuf>, unattended: bool },
}

pub(crate) struct Studio {
    pub(crate) catalog: Catalog,
    pub(crate) folders: Folders,

    /// The piece being edited. Its `time` is the playhead.
    pub(crate) recipe: Recipe,
    pub(crate) history: History,
    /// The last piece and sweep of each of the other sketches.
    resting: Vec<(Recipe, Sweep)>,
    pub(crate) locks: Locks,
    /// How far a mutation goes, from 0 to 1.
    pub(crate) mutation: f32,
    dice: Random,
    /// The names of the user's presets for this sketch.
    pub(crate) own_presets: Vec<String>,
    /// The preset last chosen, with its name.
    preset: Option<(String, Recipe)>,

    pub(crate) playhead: Playhead,
    pub(crate) viewport: Viewport,
    pub(crate) explain: bool,
    pub(crate) sweep: Sweep,
    /// Seconds into the sweep, while it is on.
    pub(crate) sweeping: Option<f64>,
    /// The user is holding a control, so more changes are coming.
    is_held: bool,

    /// The show being built, and the file that it came from or was saved to.
    pub(crate) show: Show,
    pub(crate) show_file: Option<ShowFile>,
    /// The slide that was up when presenting last stopped.
    pub(crate) last_slide: usize,
    pub(crate) presenter: Option<Presenter>,

    engine: Engine,
    /// The last picture that was painted. A failure leaves it in place.
    pub(crate) shown: Option<Frame>,
    /// Why the piece could not be drawn.
    failure: Option<String>,
    pub(crate) notices: Notices,

    tasks: Tasks,
    pub(crate) exporting: Option<Exporting>,
    /// Where exports go, if not to the saved folder.
    pub(crate) export_folder: Option<PathBuf>,
    /// The saved folder's pictures, once they are listed.
    pub(crate) gallery: Option<Vec<Saved>>,
    watch: Option<Watch>,
    session: SessionFile,
    /// In points.
    pub(crate) window_size: Option<[u32; 2]>,
    wake: Wake,
}

impl Studio {
    pub(crate) fn new(Launch { catalog, folders, start }: Launch, wake: Wake) -> Self {
        let (recipe, tasks) = (Recipe::new(&catalog.0[0]), Tasks::new(&wake));
        let mut studio = Self {
            history: History::new(&recipe),
            playhead: Playhead::new(&recipe),
            recipe,
            resting: Vec::new(),
            locks: Locks::default(),
            mutation: 0.25,
            dice: Random::unseeded(),
            own_presets: Vec::new(),
            preset: None,
            viewport: Viewport::default(),
            explain: false,
            sweep: Sweep::default(),
            sweeping: None,
            is_held: false,
            show: Show::default(),
            show_file: None,
            last_slide: 0,
            presenter: None,
            engine: Engine::new(&wake),
            shown: None,
            failure: None,
            notices: Notices::default(),
            session: SessionFile::new(&folders, tasks.sender()),
            tasks,
            exporting: None,
            export_folder: None,
            gallery: None,
            watch: None,
            window_size: None,
            catalog,
            folders,
            wake,
        };
        if !studio.restore_session() {
            studio.replay();
        }
        studio.list_presets();
        match start {
            Start::Session => {}
            Start::Source(source) => studio.open_source(source),
            Start::Show { show, file, unattended } => {
                // So that F5 brings this talk back after an Escape.
                if file.is_some() {
                    studio.replace_show(show.clone(), file);
                }
                studio.present(show, 0, unattended);
            }
        }
        studio
    }

    /// Collects finished work and moves on by `seconds`. Call it at the start of each frame.
    pub(crate) fn advance(&mut self, seconds: f64) {
        while let Some(finish) = self.tasks.next_finished() {
            finish(self);
        }
        self.notices.advance(seconds);
        // Time spent waiting for a run is not played, so the clock moves before the new picture is taken in.
        self.play(seconds);
        self.collect_frame();
    }

    /// Takes stock of the frame's changes and asks for the picture that fits `room`. Call it at the end of each frame.
    pub(crate) fn settle(&mut self, room: Room, is_held: bool) {
        self.is_held = is_held;
        if !is_held {
            self.commit();
            self.keep_session();
        }
        self.order_frame(room);
    }

    /// What is wrong with the piece or the file that it comes from, until it is put right.
    pub(crate) fn problem(&self) -> Option<&str> {
        self.watch
            .as_ref()
            .filter(|_| self.presenter.is_none())
            .and_then(|watch| watch.fault.as_deref())
            .or(self.failure.as_deref())
    }

    /// Finishes the saves under way and calls off any export, so that no file is left half-written.
    pub(crate) fn close(mut self) {
        if let Some(exporting) = &self.exporting {
            exporting.progress.cancel();
        }
        self.keep_session();
        self.session.flush();
        self.tasks.wait();
    }
}
