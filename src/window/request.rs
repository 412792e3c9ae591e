//! What a view or a key can ask for. A view changes nothing itself.

use crate::error::Result;
use crate::studio::Command;

/// What the middle of the window shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Page {
    #[default]
    Canvas,
    Variations,
    Gallery,
}

/// What a key or a toolbar button does. On stage some do something else, or nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Play,
    Step(isize),
    Seek(f64),
    Loop,
    AddKey,
    Record,
    Reseed,
    NudgeSeed(i32),
    Sketch(usize),
    Shuffle,
    Mutate,
    Undo,
    Redo,
    Variations,
    Gallery,
    Explain,
    CodePane,
    NewScript,
    Words,
    Handles,
    /// By this factor.
    ResizeBrush(f32),
    /// The point or part that is selected or, with no tool out, the key at the playhead.
    Remove,
    Zoom(f32),
    FitWindow,
    Save,
    Export,
    Open,
    CopyRecipe,
    CopyPicture,
    Paste,
    Controls,
    FullScreen,
    Help,
    Back,
    Quit,
    Present {
        resume: bool,
    },
    NextSlide,
    PreviousSlide,
    GoToSlide(usize),
    Blank,
    Unattended,
    SwapScreens,
    OneWindow,
}

/// Something for the user to choose in a system dialog.
#[derive(Clone, Copy)]
pub(crate) enum Dialog {
    AnyFile,
    Photograph,
    Stencil,
    Show,
    Script,
    ExportFolder,
}

pub(crate) enum Request {
    Studio(Command),
    Action(Action),
    Dialog(Dialog),
    Page(Page),
}

/// The requests of one frame. They are carried out once every view has been drawn.
#[derive(Default)]
pub(crate) struct Outbox(Vec<Request>);

impl Outbox {
    pub(crate) fn send(&mut self, command: impl Into<Command>) {
        self.0.push(Request::Studio(command.into()));
    }

    pub(crate) fn request(&mut self, request: Request) {
        self.0.push(request);
    }

    /// Passes on what was typed if it is sound, and otherwise has the user told what is wrong with it.
    pub(crate) fn check<T>(&mut self, typed: Option<Result<T>>) -> Option<T> {
        typed?.map_err(|error| self.send(Command::Warn(error))).ok()
    }

    pub(crate) fn into_requests(self) -> Vec<Request> {
        self.0
    }
}
