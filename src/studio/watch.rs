//! Following a recipe file while it is edited elsewhere.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{RecursiveMode, Watcher};

use crate::error::{Error, Result};
use crate::files::folder_of;
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::source::Source;

/// Editors save in several steps, so the file is read once it has been still for this long.
const QUIET: Duration = Duration::from_millis(60);

pub(super) struct Watch {
    pub(super) path: PathBuf,
    /// Why the file, as it was last saved, could not be read.
    pub(super) fault: Option<String>,
    _watcher: notify::RecommendedWatcher,
}

impl Watch {
    /// `on_change` is called on another thread, with the file and what it now holds.
    pub(super) fn new(
        path: &Path,
        catalog: &Catalog,
        on_change: impl Fn(PathBuf, Result<Recipe>) + Send + 'static,
    ) -> Result<Self> {
        let path = path.canonicalize().map_err(Error::at(path))?;
        let (changed, changes) = mpsc::channel();
        let name = path.file_name().map(ToOwned::to_owned);
        let on_event = move |event: notify::Result<notify::Event>| {
            let is_ours = |event: notify::Event| {
                !event.kind.is_access() && event.paths.iter().any(|path| path.file_name() == name.as_deref())
            };
            if event.is_ok_and(is_ours) {
                let _ = changed.send(());
            }
        };
        let cannot = |fault: notify::Error| {
            Error::Invalid(format!("changes to {} cannot be followed: {fault}", path.display()))
        };
        let mut watcher = notify::recommended_watcher(on_event).map_err(cannot)?;
        // The folder and not the file, since many editors save by putting a new file in the old one's place.
        watcher.watch(folder_of(&path), RecursiveMode::NonRecursive).map_err(cannot)?;

        let (file, catalog) = (path.clone(), catalog.clone());
        std::thread::spawn(move || {
            while changes.recv().is_ok() {
                while changes.recv_timeout(QUIET).is_ok() {}
                on_change(file.clone(), Source::open(&file, &catalog).map(|source| source.recipe));
            }
        });
        Ok(Self { path, fault: None, _watcher: watcher })
    }
}
