//! The pictures in the saved folder: listing, starring and moving them to the trash.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::error::{Error, Result};
use crate::files::{self, extension, folder_of};

/// A star is an empty file of the picture's name in this folder beside it. So stars move with the saved folder, and
/// two windows cannot undo each other's.
const STARS: &str = ".starred";

#[derive(Clone, Debug)]
pub(crate) struct Saved {
    pub(crate) path: PathBuf,
    pub(crate) modified: SystemTime,
    pub(crate) is_starred: bool,
}

/// The star goes too, or the next picture to be saved under this name would have it.
pub(super) fn move_to_trash(picture: &Path) -> Result<()> {
    files::trash(picture).and_then(|()| set_star(picture, false))
}

pub(super) fn set_star(picture: &Path, is_starred: bool) -> Result<()> {
    let stars = folder_of(picture).join(STARS);
    let star = stars.join(picture.file_name().unwrap_or_default());
    let done = match is_starred {
        true => std::fs::create_dir_all(&stars).and_then(|()| std::fs::File::create_new(&star).map(drop)),
        false => std::fs::remove_file(&star),
    };
    if star.exists() == is_starred { Ok(()) } else { done.map_err(Error::at(&star)) }
}

/// Newest first. No file is opened, so that a large folder lists at once.
pub(super) fn list(folder: &Path) -> Result<Vec<Saved>> {
    let entries = match std::fs::read_dir(folder) {
        Err(fault) if fault.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(Error::at(folder))?,
    };
    let stars = std::fs::read_dir(folder.join(STARS)).into_iter().flatten().flatten();
    let stars: HashSet<OsString> = stars.map(|star| star.file_name()).collect();
    let saved = |path: PathBuf| {
        let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
        Some(Saved {
            is_starred: stars.contains(path.file_name()?),
            modified: metadata.modified().ok()?,
            path,
        })
    };
    let paths = entries.flatten().map(|entry| entry.path());
    let mut pictures: Vec<Saved> = paths
        .filter(|path| ["png", "jpg", "jpeg", "svg", "pdf", "gif", "mp4"].contains(&extension(path).as_str()))
        .filter_map(saved)
        .collect();
    pictures.sort_by(|a, b| (b.modified, &b.path).cmp(&(a.modified, &a.path)));
    Ok(pictures)
}
