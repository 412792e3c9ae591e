//! Painting a path on a band: its coverage is gathered piece by piece, and then laid on as one coat.
//!
//! Nothing is kept for a view. Each band flattens only those runs of the path that reach it.

mod fill;
mod stroke;
#[cfg(test)]
mod tests;

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::block::Block;
use super::open::{BLOCK, DEEP, FRINGE, OpenBlocks, blocks};
use super::view::View;
use crate::marks::{Bounds, Flattener, Mark, Point, StoredPath, widened};

/// How far a straight piece may stray from its curve, in pixels.
const TOLERANCE: f32 = 1.0 / 32.0;

/// The band that is painted on.
pub(super) struct Target<'a> {
    pub(super) view: View,
    pub(super) top: u32,
    pub(super) left: u32,
    pub(super) blocks: &'a mut [Block],
    pub(super) open: &'a mut OpenBlocks,
}

/// Room to work in, which each path leaves as it found it.
#[derive(Default)]
pub(super) struct PathPainter {
    fill: fill::Filler,
    stroke: stroke::Stroker,
}

impl PathPainter {
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&mut self, simd: S, mark: &Mark, path: &StoredPath, mut target: Target) {
        match path.is_filled {
            true => self.fill.paint(simd, mark, path, &mut target),
            false => self.stroke.paint(simd, mark, path, &mut target),
        }
    }
}

impl Target<'_> {
    /// For a path whose paint goes `reach` pixels from it. It is the same for every band and tile of the view.
    fn flattener(&self, reach: f32) -> Flattener {
        let View { width, height, scale, origin } = self.view;
        let whole = (Point::default(), Point::new(width as f32, height as f32));
        let frame = widened(whole, 1.001 * reach + 2.0 * BLOCK as f32);
        Flattener { origin, scale, tolerance: TOLERANCE.max(1e-5 * reach), frame }
    }

    /// The box, in pixels, from which such a path can reach the band.
    fn surroundings(&self, reach: f32) -> Bounds {
        let corner = Point::new(self.left as f32, self.top as f32);
        let size = Point::new(self.open.columns as f32, self.open.rows as f32) * BLOCK as f32;
        widened((corner, corner + size), reach + FRINGE)
    }

    #[inline(always)]
    fn to_pixels(&self, (low, high): Bounds) -> Bounds {
        (self.view.to_pixels(low), self.view.to_pixels(high))
    }

    /// The rows of blocks that paint between two heights can reach.
    #[inline(always)]
    fn rows(&self, top: f32, bottom: f32) -> Range<usize> {
        blocks(top - self.top as f32, bottom - self.top as f32, self.open.rows)
    }

    #[inline(always)]
    fn columns(&self, left: f32, right: f32) -> Range<usize> {
        blocks(left - self.left as f32, right - self.left as f32, self.open.columns)
    }

    /// Lays a mark's paint on an open block.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, column: usize, row: usize, coverage: f32x16<S>, mark: &Mark) {
        let block = &mut self.blocks[column * DEEP + row];
        if block.add(simd, coverage * mark.opacity, mark.color.0.map(f32::from)).1 {
            self.open.close(column, 1 << row);
        }
    }
}

/// The places of a word's set bits, lowest first.
#[inline(always)]
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}
