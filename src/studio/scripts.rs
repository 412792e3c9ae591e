//! What the studio holds for scripts, and what a view can read of it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::Command;
use super::pad::Pad;
use super::reloader::Reloader;
use super::watch::Watch;
use crate::sketch::Script;
use crate::work::Wake;

pub(crate) struct Scripts {
    /// For the picker, once they are listed.
    pub(crate) names: Vec<String>,
    /// A script that waits for the user to agree.
    pub(crate) request: Option<Request>,
    pub(super) reloader: Reloader,
    /// The sketch and the slide that `followed` and `fault` are for.
    pub(super) place: (String, Option<usize>),
    pub(super) followed: Option<Followed>,
    pub(super) fault: Option<Fault>,
    /// What is in the code pane for each script, by name.
    pub(super) pads: BTreeMap<String, Pad>,
}

/// Why the script, as it was last saved or typed, did not run.
pub(super) struct Fault {
    pub(super) message: String,
    /// Of that version, if it could be read.
    pub(super) source: Option<Arc<str>>,
}

pub(super) struct Followed {
    pub(super) path: PathBuf,
    pub(super) _watch: Option<Watch>,
}

pub(crate) struct Request {
    pub(crate) script: Script,
    /// What it came in.
    pub(crate) place: String,
    /// What to do again once it is trusted.
    pub(super) retry: Box<Command>,
}

impl Scripts {
    pub(super) fn new(wake: &Wake) -> Self {
        Self {
            names: Vec::new(),
            request: None,
            reloader: Reloader::new(wake),
            place: Default::default(),
            followed: None,
            fault: None,
            pads: BTreeMap::new(),
        }
    }

    /// The file whose changes reload the open script.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.followed.as_ref().map(|followed| followed.path.as_path())
    }

    pub(crate) fn pad(&self, script: &Script) -> Option<&Pad> {
        self.pads.get(&script.name)
    }

    /// Whether a new version is being tried.
    pub(crate) fn is_reloading(&self) -> bool {
        self.reloader.is_busy()
    }
}
