//! Numbered PNG frames. Each is an exact still with its own recipe.

use std::path::{Path, PathBuf};

use super::Film;
use super::reel::Reel;
use crate::error::{Error, Result};
use crate::export::raster::Raster;
use crate::export::{names, png};
use crate::files::{self, Draft, IfTaken};
use crate::recipe::{Grower, Recipe};
use crate::work::Progress;

/// No frame gets its name until all are written. Returns the first one's.
pub(crate) fn write(
    film: &Film,
    recipe: &Recipe,
    is_transparent: bool,
    (pattern, if_taken): (&Path, IfTaken),
    progress: &Progress,
) -> Result<PathBuf> {
    // A trial, so that a folder that cannot be written fails before the piece is grown.
    Draft::new(&names::with_frame(pattern, 0), if_taken)?;
    let reel = Reel::new(film, recipe, progress)?;
    let count = reel.count();
    let (pattern, if_taken) = match if_taken {
        IfTaken::Number => (free_pattern(pattern, count), IfTaken::Refuse),
        _ => (pattern.to_owned(), if_taken),
    };
    (0..count).try_for_each(|frame| files::check_name(&names::with_frame(&pattern, frame), if_taken))?;

    let raster = Raster::bare(film.view, is_transparent);
    let mut written = Vec::new();
    let write = |frame, grower: &mut Grower| {
        let draft = Draft::new(&names::with_frame(&pattern, frame), if_taken)?;
        let (scene, recipe) = reel.still(frame, grower, progress)?;
        draft.write(|out| png::write_scene(out, &scene, &raster, &recipe.to_text(), &progress.part()))?;
        draft.close()
    };
    reel.for_each(&Vec::from_iter(0..count), progress, write, |file| {
        written.push(file);
        Ok::<_, Error>(())
    })?;
    progress.check()?;
    written.into_iter().try_for_each(|file| file.finish().map(drop))?;
    Ok(names::with_frame(&pattern, 0))
}

/// Numbers the whole sequence, where numbering each file would mix it up with an older one.
fn free_pattern(pattern: &Path, count: u32) -> PathBuf {
    let is_free = |pattern: &PathBuf| (0..count).all(|frame| !names::with_frame(pattern, frame).exists());
    (1..u32::MAX).map(|number| files::numbered(pattern, number)).find(is_free).unwrap_or(pattern.to_owned())
}
