//! All that an input source can ask of the studio.

use std::path::PathBuf;

use super::gesture::Gesture;
use super::hand::Handling;
use super::knobs::Learning;
use super::presenter::Presenting;
use crate::document::{Edit, StepId};
use crate::error::{Error, Result};
use crate::explore::{OwnPreset, PresetId};
use crate::export::Options;
use crate::paint::Image;
use crate::player::Playback;
use crate::recipe::Recipe;

pub(crate) struct ExportJob {
    pub(crate) recipe: Recipe,
    pub(crate) options: Options,
    pub(crate) path: PathBuf,
}

/// Takes a painted picture, on a background thread.
pub(crate) type Deliver = Box<dyn FnOnce(Image) -> Result<()> + Send>;

/// What can be asked about scripts.
pub(crate) enum Coding {
    List,
    /// By its name in the list.
    Choose(String),
    New,
    /// All the text of the code pane.
    Type(String),
    /// Puts the piece's script back in the pane.
    Discard,
    /// Goes back to the version in the script's file, or to the one that comes with Strew.
    Reload,
    Run,
    /// Runs the pane's text, and writes it to the script's file.
    Save,
    Stop,
    /// To run the script that is waiting.
    Agree,
    Decline,
}

/// A command that changes the document does so by working out an [`Edit`].
pub(crate) enum Command {
    Edit(Edit),
    /// Makes the edits up to its end one step of history. It ends any other gesture.
    Begin(Gesture),
    End(Gesture),
    /// Ends a drag, and takes back all that it did.
    CancelDrag,
    Hand(Handling),
    Knobs(Learning),
    Undo,
    Redo,
    /// Brings back what a step changed, and leaves all else as it is.
    GoToStep(StepId),
    Playback(Playback),
    /// Starts or stops turning what is done to the piece into keys.
    Record(bool),

    /// By its place in the catalog.
    SwitchSketch(usize),
    Code(Coding),
    Reseed,
    ReseedNamed(String),
    NudgeSeed(i32),
    Shuffle,
    Mutate,
    /// How far a mutation goes, from 0 to 1.
    SetMutation(f32),
    ChoosePreset(PresetId),
    SavePreset(String),
    RemovePreset(OwnPreset),

    /// A recipe, a saved picture, a script, a show, a photograph or an SVG for the stencil, whichever the file is.
    Open(PathBuf),
    OpenPhoto(PathBuf),
    /// Adds an SVG or a picture to the stencil.
    OpenStencil(PathBuf),
    Paste(String),
    StopWatching,
    ListGallery,
    Star {
        path: PathBuf,
        is_starred: bool,
    },
    MoveToTrash(PathBuf),
    SaveFrame,
    CopyPicture(Deliver),
    Export(Box<ExportJob>),
    CancelExport,
    SetExportFolder(PathBuf),

    /// Brings a slide's piece into the editor.
    OpenSlide(usize),
    SaveShow(PathBuf),
    NewShow,
    CopyTour,
    /// Plays the show being built or, if it is empty, the tour, from this slide.
    Present(usize),
    ResumePresenting,
    StopPresenting,
    Presenting(Presenting),

    /// In points.
    Resized([u32; 2]),
    Say(String),
    Warn(Error),
    ClearNotices,
}

impl From<Edit> for Command {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Coding> for Command {
    fn from(coding: Coding) -> Self {
        Self::Code(coding)
    }
}

impl From<Handling> for Command {
    fn from(handling: Handling) -> Self {
        Self::Hand(handling)
    }
}

impl From<Learning> for Command {
    fn from(learning: Learning) -> Self {
        Self::Knobs(learning)
    }
}

impl From<Playback> for Command {
    fn from(playback: Playback) -> Self {
        Self::Playback(playback)
    }
}

impl From<Presenting> for Command {
    fn from(presenting: Presenting) -> Self {
        Self::Presenting(presenting)
    }
}
