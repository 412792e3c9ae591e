//! What the studio is started with.

use std::path::PathBuf;

use crate::explore::Folders;
use crate::knobs::Inputs;
use crate::show::Show;
use crate::sketch::Catalog;
use crate::source::Source;

pub(crate) struct Launch {
    pub(crate) catalog: Catalog,
    pub(crate) folders: Folders,
    pub(crate) start: Start,
    pub(crate) inputs: Inputs,
}

/// What the window opens on.
pub(crate) enum Start {
    Session,
    Source(Source),
    /// As if it had been dropped on the window.
    File(PathBuf),
    ShowTab {
        show: Show,
        file: PathBuf,
    },
    Show {
        show: Show,
        file: Option<PathBuf>,
        unattended: bool,
    },
}
