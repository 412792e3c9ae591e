//! Following a file while it is edited elsewhere.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::event::{AccessKind, AccessMode, ModifyKind, RenameMode};
use notify::{EventKind, RecursiveMode, Watcher};

use crate::error::{Error, Result};
use crate::files::folder_of;

/// Editors save in several steps, so the file is read once it has been still for this long, unless the system
/// says that it is closed or in its place.
const QUIET: Duration = Duration::from_millis(60);

pub(super) struct Watch {
    pub(super) path: PathBuf,
    _watcher: notify::RecommendedWatcher,
}

impl Watch {
    /// `on_change` is called on another thread, with the file.
    pub(super) fn new(path: &Path, on_change: impl Fn(PathBuf) + Send + 'static) -> Result<Self> {
        let path = path.canonicalize().map_err(Error::at(path))?;
        let (changed, changes) = mpsc::channel();
        let name = path.file_name().map(ToOwned::to_owned);
        let on_event = move |event: notify::Result<notify::Event>| {
            let Ok(event) = event else { return };
            let is_done = matches!(
                event.kind,
                EventKind::Access(AccessKind::Close(AccessMode::Write))
                    | EventKind::Modify(ModifyKind::Name(RenameMode::To))
            );
            // A rename is reported once more with both its names, which would only read the file again.
            let is_repeat = event.kind == EventKind::Modify(ModifyKind::Name(RenameMode::Both));
            if !is_repeat
                && (is_done || !event.kind.is_access())
                && event.paths.iter().any(|path| path.file_name() == name.as_deref())
            {
                let _ = changed.send(is_done);
            }
        };
        let cannot = |fault: notify::Error| {
            Error::Invalid(format!("changes to {} cannot be followed: {fault}", path.display()))
        };
        let mut watcher = notify::recommended_watcher(on_event).map_err(cannot)?;
        // The folder and not the file, since many editors save by putting a new file in the old one's place.
        watcher.watch(folder_of(&path), RecursiveMode::NonRecursive).map_err(cannot)?;

        let file = path.clone();
        std::thread::spawn(move || {
            while let Ok(mut is_done) = changes.recv() {
                // A file that was closed empty is about to be filled.
                while !(is_done && file.metadata().is_ok_and(|file| file.len() > 0)) {
                    let Ok(next) = changes.recv_timeout(QUIET) else { break };
                    is_done = next;
                }
                on_change(file.clone());
            }
        });
        Ok(Self { path, _watcher: watcher })
    }
}
