//! Pieces as files.
//!
//! [`Options`] and a file's name become a checked plan before anything is computed, and every file is written
//! under a temporary name, so a refusal, a failure or a cancellation leaves nothing behind.

mod batch;
mod carried;
mod csv;
mod film;
mod format;
mod geometry;
mod icc;
mod jpeg;
mod names;
mod options;
mod page;
mod paper;
mod plan;
mod plot;
mod png;
mod quantize;
mod raster;
mod sameness;
#[cfg(test)]
mod samples;
mod sheet;
#[cfg(test)]
mod tests;
mod vector;
mod warning;
mod xml;

use std::path::{Path, PathBuf};

pub(crate) use batch::{Tally, export_batch};
pub(crate) use carried::{Carried, carried_recipe};
pub(crate) use film::mp4::encode as encode_mp4;
pub(crate) use format::Format;
pub(crate) use options::{Fill, Hatch, Options, Plotter};
pub(crate) use paper::{Paper, parse_length};
pub(crate) use plot::preview::{fill_for, preview as plot_preview};
pub(crate) use sheet::write_sheet;
pub(crate) use warning::Warning;

use crate::error::Result;
use crate::files::{Draft, IfTaken};
use crate::paint::View;
use crate::recipe::{Piece, Recipe};
use crate::work::Progress;
use plan::Plan;
use raster::Raster;

/// What an export made.
#[derive(Debug)]
pub(crate) struct Exported {
    /// The name that the file, or the first frame, got.
    pub(crate) path: PathBuf,
    /// Those that only the finished file shows. [`forecast`] gives the others.
    pub(crate) warnings: Vec<Warning>,
}

/// What can be said of an export before anything is computed.
#[derive(Debug)]
pub(crate) struct Forecast {
    /// One line on what would be written.
    pub(crate) summary: String,
    pub(crate) warnings: Vec<Warning>,
}

/// Says what [`write`] would write, or why it would refuse. It computes nothing.
pub(crate) fn forecast(recipe: &Recipe, options: &Options, path: &Path) -> Result<Forecast> {
    let plan = Plan::new(recipe, options, path)?;
    Ok(Forecast { summary: plan.to_string(), warnings: plan.warnings(recipe, options)? })
}

/// Grows `recipe` and writes it, at its playhead, to `path`.
pub(crate) fn write(
    recipe: &Recipe,
    options: &Options,
    path: &Path,
    if_taken: IfTaken,
    progress: &Progress,
) -> Result<Exported> {
    let path = names::with_seed(path, recipe.seed);
    Plan::new(recipe, options, &path)?.write(recipe, options, &path, if_taken, progress, &|_| {})
}

/// Writes the frame of `recipe`, which `piece` is the run of, as a PNG, under `path` or the first free name like it.
pub(crate) fn save_frame(piece: &Piece, recipe: &Recipe, view: View, path: &Path) -> Result<PathBuf> {
    let progress = Progress::default();
    let scene = piece.exact_scene(recipe.time)?;
    let (raster, recipe) = (Raster::bare(view.checked()?, false), recipe.to_text());
    let draft = Draft::new(path, IfTaken::Number)?;
    draft.write(|out| png::write_scene(out, &scene, &raster, &recipe, &progress))?;
    draft.finish()
}
