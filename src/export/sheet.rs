//! A grid of variations as one labelled PNG.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::sameness::Sameness;
use super::{Warning, png};
use crate::error::{Result, refuse};
use crate::explore::{Variation, Variations};
use crate::files::{self, Draft, IfTaken};
use crate::marks::{Color, Label, Point, Scene, font};
use crate::paint::{self, View};
use crate::recipe::{Overlay, Piece};
use crate::work::{Progress, lock, on_all_cores};

const PAPER: Color = Color::hex(0x1b1c20);
const WORDS: Color = Color::hex(0xd5d7dc);
/// A sheet is held in memory whole, so its limit is lower than that of a picture.
const MOST_PIXELS: u64 = 200_000_000;

/// Writes the cells in rows, each fitted into a box whose longer side is `cell` pixels.
///
/// Warns if the cells are a run of seeds that all give one picture.
pub(crate) fn write_sheet(
    variations: &Variations,
    cell: u32,
    path: &Path,
    if_taken: IfTaken,
    progress: &Progress,
) -> Result<(PathBuf, Option<Warning>)> {
    if files::extension(path) != "png" {
        refuse!("a sheet is a PNG, so its name must end in .png");
    }
    let cells = &variations.cells;
    let views = cells.iter().map(|variation| View::fitting(variation.recipe.canvas, cell, cell));
    let (width, height) =
        views.fold((1, 1), |(width, height), view| (view.width.max(width), view.height.max(height)));
    let (gap, strip) = ((cell / 30).max(4), (cell / 11).max(20));
    let (pitch_x, pitch_y) = (width + gap, height + strip);
    let columns = variations.columns_for(pitch_x as f32 / pitch_y as f32, 1.45).min(cells.len().max(1));
    let size = [(columns, pitch_x), (cells.len().div_ceil(columns), pitch_y)]
        .map(|(count, pitch)| count as u64 * u64::from(pitch) + u64::from(gap));
    if size[0] * size[1] > MOST_PIXELS {
        refuse!(
            "the sheet would be {} × {} pixels, and the limit is 200 million: use fewer or smaller cells",
            size[0],
            size[1]
        );
    }
    let view = View { width: size[0] as u32, height: size[1] as u32, scale: 1.0, origin: Point::default() }
        .checked()?;
    let draft = Draft::new(path, if_taken)?;
    let corner =
        |index: usize| (gap + (index % columns) as u32 * pitch_x, gap + (index / columns) as u32 * pitch_y);

    let mut paper = Scene::new(PAPER);
    paper.labels.extend(cells.iter().enumerate().map(|(index, Variation { label, .. })| {
        let (left, top) = corner(index);
        let at = Point::new(left as f32 + width as f32 / 2.0, (top + height) as f32 + 0.45 * strip as f32);
        let size = (0.58 * strip as f32).min(width as f32 / font::width(label, 1.0));
        Label { at, text: label.clone(), size, color: WORDS }
    }));
    let (sheet, sameness) = (Mutex::new(paint::paint(&paper, view)), Sameness::default());
    let are_seeds =
        cells.windows(2).all(|pair| pair[0].recipe.seed.checked_add(1) == Some(pair[1].recipe.seed));
    on_all_cores(&Vec::from_iter(0..cells.len()), progress, |&index, progress| {
        let Variation { recipe, label } = &cells[index];
        let scene = Piece::grow(recipe, progress).and_then(|piece| piece.scene(recipe.time, Overlay::None));
        let scene = scene.map_err(|error| error.within(label))?;
        if are_seeds {
            sameness.see(&scene);
        }
        let (image, (left, top)) =
            (paint::paint(&scene, View::fitting(recipe.canvas, cell, cell)), corner(index));
        lock(&sheet).paste(&image, left + (width - image.width) / 2, top + (height - image.height) / 2);
        Ok(())
    })?;
    let sheet = lock(&sheet);

    let header =
        png::Header { width: view.width, height: view.height, has_alpha: false, dpi: None, recipe: None };
    let index = |row: u32| row as usize * view.width as usize;
    draft.write(|out| {
        png::write(out, &header, &progress.part(), |rows| {
            sheet.pixels[index(rows.start)..index(rows.end)].to_vec()
        })
    })?;
    let warning = cells.first().and_then(|first| sameness.warning(&first.recipe));
    Ok((draft.finish()?, warning))
}
