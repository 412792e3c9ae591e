//! The pictures in the saved folder: listing, starring and moving them to the trash.

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::state::Studio;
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

impl Studio {
    pub(super) fn list_gallery(&mut self) {
        let folder = self.folders.saved.clone();
        self.attempt(move || list(&folder), |studio, pictures| studio.files.gallery = Some(pictures));
    }

    pub(super) fn star(&mut self, path: PathBuf, is_starred: bool) {
        self.attempt(
            move || set_star(&path, is_starred).map(|()| path),
            move |studio, path| {
                let pictures = studio.files.gallery.iter_mut().flatten();
                pictures.filter(|saved| saved.path == path).for_each(|saved| saved.is_starred = is_starred);
            },
        );
    }

    pub(super) fn move_to_trash(&mut self, path: PathBuf) {
        // The star goes too, or the next picture to be saved under this name would have it.
        let work = move || files::trash(&path).and_then(|()| set_star(&path, false)).map(|()| path);
        self.attempt(work, |studio, path| {
            studio
                .notices
                .say(format!("Moved {} to the trash.", path.file_name().unwrap_or_default().display()));
            studio.list_gallery();
        });
    }
}

fn set_star(picture: &Path, is_starred: bool) -> Result<()> {
    let stars = folder_of(picture).join(STARS);
    let star = stars.join(picture.file_name().unwrap_or_default());
    let done = match is_starred {
        true => std::fs::create_dir_all(&stars).and_then(|()| std::fs::File::create_new(&star).map(drop)),
        false => std::fs::remove_file(&star),
    };
    if star.exists() == is_starred { Ok(()) } else { done.map_err(Error::at(&star)) }
}

/// Newest first. No file is opened, so that a large folder lists at once.
fn list(folder: &Path) -> Result<Vec<Saved>> {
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
