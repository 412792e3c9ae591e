//! Painting a path on a band: its coverage is gathered piece by piece, and then laid on as one coat.
//!
//! Nothing is kept for a view. Each band flattens only those runs of the path that reach it.

mod crowd;
mod fill;
mod stroke;
#[cfg(test)]
mod tests;

use fearless_simd::{f32x16, prelude::*};

use super::open::{BLOCK, FRINGE};
use super::surface::Surface;
use super::view::View;
use crate::marks::{Bounds, Flattener, Mark, Point, StoredPath, widened};

/// How far a straight piece may stray from its curve, in pixels.
const TOLERANCE: f32 = 1.0 / 32.0;
/// Samples in a pixel, where coverage is counted.
const SAMPLES: i32 = 32;
/// Sample `n` is in row `n` of its pixel, and in the column that is this many times `n`, which spreads them evenly.
const STRIDE: usize = 13;

/// Room to work in, which each path leaves as it found it.
#[derive(Default)]
pub(super) struct PathPainter {
    fill: fill::Filler,
    stroke: stroke::Stroker,
}

impl PathPainter {
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&mut self, simd: S, mark: &Mark, path: &StoredPath, surface: &mut Surface) {
        match path.is_filled {
            true => self.fill.paint(simd, mark, path, surface),
            false => self.stroke.paint(simd, mark, path, surface),
        }
    }
}

/// For a path whose paint goes `reach` pixels from it. It is the same for every band and tile of the view.
fn flattener(View { width, height, scale, origin }: View, reach: f32) -> Flattener {
    let whole = (Point::default(), Point::new(width as f32, height as f32));
    let frame = widened(whole, 1.001 * reach + 2.0 * BLOCK as f32);
    Flattener { origin, scale, tolerance: TOLERANCE.max(1e-5 * reach), frame }
}

/// The box, in pixels, from which such a path can reach the band.
fn surroundings(surface: &Surface, reach: f32) -> Bounds {
    widened((surface.corner(0, 0), surface.corner(surface.open.columns, surface.open.rows)), reach + FRINGE)
}

/// The x and the y of 16 samples from `first`, from their pixel's corner.
#[inline(always)]
fn sample_places<S: Simd>(simd: S, first: usize) -> (f32x16<S>, f32x16<S>) {
    let place = |step: usize| ((step % SAMPLES as usize) as f32 + 0.5) / SAMPLES as f32;
    (
        f32x16::from_fn(simd, |lane| place((first + lane) * STRIDE)),
        f32x16::from_fn(simd, |lane| place(first + lane)),
    )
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
