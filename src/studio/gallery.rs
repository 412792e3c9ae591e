//! The pictures in the saved folder.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::error::{Error, Result};
use crate::files::extension;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Saved {
    pub(crate) path: PathBuf,
    pub(crate) modified: SystemTime,
}

/// Newest first. No file is opened, so that a large folder lists at once.
pub(super) fn list(folder: &Path) -> Result<Vec<Saved>> {
    let entries = match std::fs::read_dir(folder) {
        Err(fault) if fault.kind() == std::io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(Error::at(folder))?,
    };
    let saved = |path: PathBuf| {
        let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
        Some(Saved { path, modified: metadata.modified().ok()? })
    };
    let paths = entries.flatten().map(|entry| entry.path());
    let mut pictures: Vec<Saved> = paths
        .filter(|path| ["png", "jpg", "jpeg", "svg", "pdf", "gif", "mp4"].contains(&extension(path).as_str()))
        .filter_map(saved)
        .collect();
    pictures.sort_by(|a, b| (b.modified, &b.path).cmp(&(a.modified, &a.path)));
    Ok(pictures)
}
