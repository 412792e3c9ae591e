//! Painted pixels that are cheap to copy and to change a little: a copy shares every tile that it does not change.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use fearless_simd::dispatch;
use rayon::prelude::*;

use super::band::Band;
use super::layer::{Content, Region};
use super::open::{FRINGE, ROWS};
use super::pixels::{Backdrop, Image, Pixel};
use super::scene::paint_marks;
use super::view::View;
use crate::marks::{Mark, StoredPath};
use crate::toolkit::simd;

/// A tile is this many pixels wide, and one band high.
const TILE: u32 = 64;

/// The marks that reach a tile, each with the paths that it may refer to.
type TileMarks<'a> = Vec<(&'a Mark, &'a [StoredPath])>;

/// Some of a picture's pixels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Patch {
    pub(crate) columns: Range<u32>,
    pub(crate) rows: Range<u32>,
}

#[derive(Clone)]
pub(crate) struct Picture {
    base: Arc<Image>,
    /// The tiles that differ from `base`, by row and column.
    tiles: BTreeMap<(u32, u32), Arc<[Pixel]>>,
}

impl From<Image> for Picture {
    fn from(image: Image) -> Self {
        Self { base: Arc::new(image), tiles: BTreeMap::new() }
    }
}

impl Picture {
    pub(crate) fn size(&self) -> (u32, u32) {
        (self.base.width, self.base.height)
    }

    pub(crate) fn into_image(mut self) -> Image {
        self.flatten();
        Arc::unwrap_or_clone(self.base)
    }

    /// Moves the tiles into the base, and gives that.
    pub(super) fn flatten(&mut self) -> &mut Image {
        let patches: Vec<Patch> = self.tiles.keys().map(|&tile| self.patch(tile)).collect();
        let image = Arc::make_mut(&mut self.base);
        for (patch, tile) in patches.into_iter().zip(std::mem::take(&mut self.tiles).into_values()) {
            for (row, line) in patch.rows.zip(tile.chunks(patch.columns.len())) {
                image.pixels[(row * image.width + patch.columns.start) as usize..][..line.len()]
                    .copy_from_slice(line);
            }
        }
        image
    }

    /// Gives `write` each part that may differ from `earlier`, with its pixels. Later parts lie over earlier ones.
    pub(crate) fn changes(&self, earlier: Option<&Self>, mut write: impl FnMut(Patch, &[Pixel])) {
        let earlier = earlier.filter(|earlier| Arc::ptr_eq(&earlier.base, &self.base));
        if earlier.is_none() {
            write(Patch { columns: 0..self.base.width, rows: 0..self.base.height }, &self.base.pixels);
        }
        let old_tiles = earlier.iter().flat_map(|earlier| earlier.tiles.keys());
        for &tile in old_tiles.filter(|tile| !self.tiles.contains_key(tile)) {
            write(self.patch(tile), &self.pixels_of(tile));
        }
        for (tile, pixels) in &self.tiles {
            if !earlier
                .and_then(|earlier| earlier.tiles.get(tile))
                .is_some_and(|old| Arc::ptr_eq(old, pixels))
            {
                write(self.patch(*tile), pixels);
            }
        }
    }

    /// Paints `layers`, bottom first, over the picture. It costs in proportion to the tiles that they reach.
    pub(super) fn paint_over(&mut self, layers: &[Content], view: View) {
        let Some(reached) = self.marks_by_tile(layers, view) else {
            return paint_marks(
                simd::level(),
                layers,
                view,
                0,
                Backdrop::Existing,
                &mut self.flatten().pixels,
            );
        };
        let paint = |band: &mut Band, (tile, marks): ((u32, u32), TileMarks)| {
            let (Patch { columns, rows }, mut pixels) = (self.patch(tile), self.pixels_of(tile));
            band.clear(columns, rows);
            dispatch!(simd::level(), simd => band.paint_over(simd, marks.iter().rev().copied(), &mut pixels));
            (tile, Arc::from(pixels))
        };
        let painted: Vec<_> = reached.into_par_iter().map_init(|| Band::new(view), paint).collect();
        self.tiles.extend(painted);
    }

    /// For each tile that any mark reaches, those marks. `None` if they reach so many that tiles would save nothing.
    fn marks_by_tile<'a>(
        &self,
        layers: &[Content<'a>],
        view: View,
    ) -> Option<BTreeMap<(u32, u32), TileMarks<'a>>> {
        let (region, last_row, last_column) =
            (Region::new(view, 0..view.height), (view.height - 1) / ROWS as u32, (view.width - 1) / TILE);
        let (mut reached, tiles) =
            (BTreeMap::<_, Vec<_>>::new(), (last_row as usize + 1) * (last_column as usize + 1));
        for layer in layers {
            let Content::List(marks, paths) = *layer else { return None };
            if marks.len() > 16 * tiles {
                return None;
            }
            for (mark, (top, bottom)) in marks.iter().filter_map(|mark| Some((mark, region.bands_of(mark)?)))
            {
                let (low, high) = mark.bounds();
                let [left, right] = [view.to_pixels(low).x - FRINGE, view.to_pixels(high).x + FRINGE]
                    .map(|x| x as u32 / TILE);
                for row in u32::from(top)..=last_row.min(bottom.into()) {
                    (left..=right.min(last_column))
                        .for_each(|column| reached.entry((row, column)).or_default().push((mark, paths)));
                }
                if reached.len() > tiles / 2 {
                    return None;
                }
            }
        }
        Some(reached)
    }

    fn patch(&self, (row, column): (u32, u32)) -> Patch {
        let (left, top) = (column * TILE, row * ROWS as u32);
        Patch {
            columns: left..self.base.width.min(left + TILE),
            rows: top..self.base.height.min(top + ROWS as u32),
        }
    }

    fn pixels_of(&self, tile: (u32, u32)) -> Vec<Pixel> {
        self.tiles.get(&tile).map(|pixels| pixels.to_vec()).unwrap_or_else(|| {
            let Patch { columns, rows } = self.patch(tile);
            let line = |row: u32| {
                &self.base.pixels[(row * self.base.width + columns.start) as usize..][..columns.len()]
            };
            rows.map(line).collect::<Vec<_>>().concat()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::{Canvas, Color, Point};
    use crate::toolkit::random::Random;

    #[test]
    fn tiles_give_the_pixels_of_whole_bands_and_their_changes_keep_a_copy_in_step() {
        let (canvas, mut random) = (Canvas::new(701.0, 403.0), Random::new(1, "tiles"));
        let view = View::of_width(canvas, 701);
        let mut whole =
            Image { width: view.width, height: view.height, pixels: vec![[9, 90, 200, 255]; 701 * 403] };
        let (mut kept, mut last, mut copy) = (Picture::from(whole.clone()), None, whole.clone());
        let mut sent = Vec::new();
        for frame in 0..120 {
            let mut mark = |_| {
                let (at, size) =
                    (random.point(canvas) * 1.1 - Point::new(30.0, 20.0), random.between(0.1, 14.0));
                let (color, to) = (Color::hex(random.word()), at + Point::polar(60.0, random.angle()));
                let shapes = [
                    Mark::disc(at, size, color),
                    Mark::square(at, size, 0.3, color),
                    Mark::line(at, to, size, color),
                ];
                random.pick(&shapes).with_opacity(random.between(0.2, 2.0))
            };
            let count = if frame % 40 == 39 { 400 } else { 2 };
            let [settled, moving] = [count, 2].map(|count| (0..count).map(&mut mark).collect::<Vec<_>>());
            kept.paint_over(&[Content::List(&settled, &[])], view);
            let mut shown = kept.clone();
            shown.paint_over(&[Content::List(&moving, &[])], view);

            paint_marks(
                simd::level(),
                &[Content::List(&settled, &[])],
                view,
                0,
                Backdrop::Existing,
                &mut whole.pixels,
            );
            let mut expected = whole.clone();
            paint_marks(
                simd::level(),
                &[Content::List(&moving, &[])],
                view,
                0,
                Backdrop::Existing,
                &mut expected.pixels,
            );
            sent.push(0);
            shown.changes(last.as_ref(), |Patch { columns, rows }, pixels| {
                sent[frame] += pixels.len();
                for (row, line) in rows.zip(pixels.chunks(columns.len())) {
                    copy.pixels[(row * 701 + columns.start) as usize..][..line.len()].copy_from_slice(line);
                }
            });
            assert!(shown.clone().into_image() == expected && copy == expected, "frame {frame}");
            last = Some(shown);
        }
        sent.sort_unstable();
        assert!(sent[110] < whole.pixels.len() / 5, "{sent:?}");
    }
}
