//! Pieces as files.

mod carried;
mod csv;
mod format;
mod names;
mod options;
mod page;
mod paper;
mod png;
mod raster;
mod sheet;

use std::path::{Path, PathBuf};

pub(crate) use carried::{Carried, carried_recipe};
pub(crate) use options::{Fill, Options, Plotter};
pub(crate) use paper::Paper;
pub(crate) use sheet::write_sheet;

use crate::error::Result;
use crate::files::{self, Draft, IfTaken};
use crate::paint::View;
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::Progress;

/// The longer side of a picture whose size is not given.
const USUAL_SIDE: u32 = 2000;

/// Says in one line what [`export`] would write, or why it would refuse. It computes nothing.
pub(crate) fn describe(recipe: &Recipe, options: &Options, path: &Path) -> Result<String> {
    format::Format::of(path, options)?;
    options.check()?;
    Ok(raster::Raster::new(recipe.canvas, options)?.to_string())
}

/// Grows `recipe` and writes it, at its playhead, to `path`. Returns the name that the file got.
pub(crate) fn export(
    recipe: &Recipe,
    options: &Options,
    path: &Path,
    if_taken: IfTaken,
    progress: &Progress,
) -> Result<PathBuf> {
    let format = files::extension(path);
    let view = match options.width {
        Some(width) => View::of_width(recipe.canvas, width),
        None => View::fitting(recipe.canvas, USUAL_SIDE, USUAL_SIDE),
    }
    .checked()?;
    let draft = Draft::new(path, if_taken)?;
    let scene = || Piece::grow(recipe, progress)?.scene(recipe.time, options.overlay);
    draft.write(|out| match format.as_str() {
        "png" => png::write_scene(out, &scene()?, view, &recipe.to_text(), progress),
        "csv" => csv::write(out, &scene()?, progress),
        "json" => Ok(out.write_all(recipe.to_text().as_bytes())?),
        _ => Err(crate::Error::invalid("the name must end in .png, .csv or .json").into()),
    })?;
    draft.finish()
}

/// Writes the frame of a grown piece at `time` as a PNG, under `path` or the first free name like it.
pub(crate) fn save_frame(piece: &Piece, time: f64, view: View, path: &Path) -> Result<PathBuf> {
    if piece.report.is_draft {
        return export(
            &piece.recipe.with_time(time),
            &Options { width: Some(view.width), ..Options::default() },
            path,
            IfTaken::Number,
            &Progress::default(),
        );
    }
    let draft = Draft::new(path, IfTaken::Number)?;
    let (scene, recipe) = (piece.scene(time, Overlay::None)?, piece.recipe.with_time(time).to_text());
    draft.write(|out| png::write_scene(out, &scene, view, &recipe, &Progress::default()))?;
    draft.finish()
}
