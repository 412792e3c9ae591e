//! What the studio holds, and what a view can read of it.

use std::path::{Path, PathBuf};

use super::gallery::Saved;
use super::hand::{Hand, Tool};
use super::knobs::Knobs;
use super::notices::{Notice, Notices};
use super::presenter::Presenter;
use super::scripts::Scripts;
use super::watch::Watch;
use super::workspace::Workspace;
use crate::document::{Document, Edit};
use crate::error::Result;
use crate::explore::{Folders, OwnPreset, PresetId};
use crate::paint::Picture;
use crate::player::Player;
use crate::recipe::Recipe;
use crate::session::Session;
use crate::show::ShowFile;
use crate::sketch::Catalog;
use crate::toolkit::random::Random;
use crate::work::{Progress, Tasks, Wake};

pub(crate) struct Studio {
    pub(super) catalog: Catalog,
    pub(super) folders: Folders,
    pub(super) editor: Workspace,
    pub(super) presenter: Option<Presenter>,
    /// The slide that was up when presenting last stopped.
    pub(super) last_slide: usize,
    pub(super) hand: Hand,
    pub(super) knobs: Knobs,
    pub(super) session: Session,
    pub(super) search: Search,
    pub(super) files: Files,
    pub(super) scripts: Scripts,
    pub(super) notices: Notices,
    pub(super) tasks: Tasks<Self>,
    pub(super) wake: Wake,
}

/// The means of finding a piece.
pub(super) struct Search {
    pub(super) dice: Random,
    /// How far a mutation goes, from 0 to 1.
    pub(super) mutation: f32,
    /// The sketch that `own_presets` are for.
    pub(super) listed: String,
    pub(super) own_presets: Vec<OwnPreset>,
    /// The preset last chosen, and its piece.
    pub(super) preset: Option<(PresetId, Recipe)>,
}

/// Files that are being followed, listed or written.
#[derive(Default)]
pub(super) struct Files {
    /// On a recipe file.
    pub(super) watch: Option<Watch>,
    /// Why that file, as it was last saved, could not be read.
    pub(super) watch_fault: Option<String>,
    /// The saved folder's pictures, once they are listed.
    pub(super) gallery: Option<Vec<Saved>>,
    pub(super) exporting: Option<Exporting>,
    /// Where exports go, if not to the saved folder.
    pub(super) export_folder: Option<PathBuf>,
}

/// The export under way.
pub(crate) struct Exporting {
    pub(crate) path: PathBuf,
    pub(crate) progress: Progress,
}

impl Studio {
    pub(crate) fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub(crate) fn saved_folder(&self) -> &Path {
        &self.folders.saved
    }

    /// The user's own work. The locks and the show are always read from here.
    pub(crate) fn document(&self) -> &Document {
        self.editor.document()
    }

    pub(crate) fn editor(&self) -> &Workspace {
        &self.editor
    }

    pub(crate) fn presenter(&self) -> Option<&Presenter> {
        self.presenter.as_ref()
    }

    /// The workspace that is on screen: the presenter's during a show, and otherwise the editor.
    pub(crate) fn active(&self) -> &Workspace {
        self.presenter.as_ref().map_or(&self.editor, |presenter| &presenter.workspace)
    }

    /// The piece that is on screen, with the values that it has at the clock of its motion.
    pub(crate) fn recipe(&self) -> &Recipe {
        self.active().recipe()
    }

    pub(crate) fn player(&self) -> &Player {
        self.active().player()
    }

    /// The canvas's picture, and that of a slide that is fading out.
    pub(crate) fn pictures(&self) -> [Option<&Picture>; 2] {
        let leaving = self.presenter.as_ref().and_then(|presenter| presenter.fade.as_ref());
        [self.player().shown.as_ref(), leaving.map(|fade| &fade.frame)].map(|frame| Some(&frame?.picture))
    }

    pub(crate) fn hand(&self) -> &Hand {
        &self.hand
    }

    pub(crate) fn knobs(&self) -> &Knobs {
        &self.knobs
    }

    /// The tool that is in use on the canvas.
    pub(crate) fn tool(&self) -> Option<Tool> {
        self.hand.tool(self.recipe())
    }

    pub(crate) fn mutation(&self) -> f32 {
        self.search.mutation
    }

    pub(crate) fn own_presets(&self) -> &[OwnPreset] {
        &self.search.own_presets
    }

    /// The preset last chosen, while the piece still has its settings.
    pub(crate) fn preset(&self) -> Option<&PresetId> {
        let (id, preset) = self.search.preset.as_ref()?;
        preset
            .with_seed(self.recipe().seed)
            .with_stencil(&self.recipe().stencil)
            .is_same_run(self.recipe())
            .then_some(id)
    }

    pub(crate) fn show_file(&self) -> Option<&ShowFile> {
        self.session.show_file(self.document().show_id())
    }

    /// The recipe file whose changes are being followed.
    pub(crate) fn watched_file(&self) -> Option<&Path> {
        self.files.watch.as_ref().map(|watch| watch.path.as_path())
    }

    pub(crate) fn scripts(&self) -> &Scripts {
        &self.scripts
    }

    pub(crate) fn gallery(&self) -> Option<&[Saved]> {
        self.files.gallery.as_deref()
    }

    pub(crate) fn exporting(&self) -> Option<&Exporting> {
        self.files.exporting.as_ref()
    }

    pub(crate) fn export_folder(&self) -> &Path {
        self.files.export_folder.as_ref().unwrap_or(&self.folders.saved)
    }

    pub(crate) fn notices(&self) -> &[Notice] {
        self.notices.all()
    }

    /// In points.
    pub(crate) fn window_size(&self) -> Option<[u32; 2]> {
        self.session.window_size()
    }

    /// What is wrong with the piece, the file that it comes from or the session, until it is put right.
    pub(crate) fn problem(&self) -> Option<&str> {
        let failure = self
            .scripts
            .fault
            .as_ref()
            .map(|fault| fault.message.as_str())
            .or(self.player().failure.as_deref());
        if self.presenter.is_some() {
            return failure;
        }
        let watch = self.files.watch.as_ref().and(self.files.watch_fault.as_deref());
        watch.or(failure).or(self.session.fault())
    }

    pub(super) fn active_mut(&mut self) -> &mut Workspace {
        self.presenter.as_mut().map_or(&mut self.editor, |presenter| &mut presenter.workspace)
    }

    /// Sends an edit to the workspace that it is for. Returns whether it was made; a refusal becomes a notice.
    pub(super) fn edit(&mut self, edit: Edit) -> bool {
        // A program may turn a knob for hours, and what the user does meanwhile must be a step of its own.
        self.end_turn();
        let made = match (edit, &self.presenter) {
            // A slide's document has no locks, so a lock goes to the editor's, whichever sketch is open there.
            (edit @ (Edit::Lock { .. } | Edit::Locks(_) | Edit::Slides(_) | Edit::Show { .. }), _)
            | (edit, None) => self.editor.edit(edit),
            (Edit::Sketch(sketch), Some(_)) if self.active().document().piece_of(&sketch.name).is_none() => {
                let mut piece = self.document().last_piece_of(&sketch).with_stencil(&self.recipe().stencil);
                // The words keep their size on the screen only if the canvas keeps its shape.
                if !piece.stencil.is_empty() {
                    let shape = self.recipe().canvas;
                    piece.canvas = piece.canvas.reshaped(shape.width / shape.height);
                }
                self.active_mut().edit(Edit::Piece(piece))
            }
            (edit, Some(_)) => self.active_mut().edit(edit),
        };
        self.notices.check(made).is_some()
    }

    /// Does `work` in the background and, unless it fails, `finish` on this thread. A failure becomes a notice.
    pub(super) fn attempt<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.tasks.spawn(work, |studio, result| {
            if let Some(value) = studio.notices.check(result) {
                finish(studio, value);
            }
        });
    }
}
