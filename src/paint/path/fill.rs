//! An even-odd fill, from 32 samples in each pixel.
//!
//! Each sample has a height of its own, and a bit. An edge flips that bit in the first pixel whose sample is to its
//! right, and the flips are then carried along the row. Unlike a sum of areas, this is right where several edges share
//! a pixel, and does not depend on where a tile begins.

use fearless_simd::{f32x16, prelude::*, u32x16};

use super::{SAMPLES, flattener, sample_places, set_bits, surroundings};
use crate::marks::{Mark, Point, StoredPath};
use crate::paint::open::{BLOCK, DEEP};
use crate::paint::surface::Surface;

#[derive(Default)]
pub(super) struct Filler {
    pieces: Vec<(Point, Point)>,
    flips: Flips,
}

#[derive(Default)]
struct Flips {
    /// For each block, by column and then row of pixels.
    blocks: Vec<[[u32; BLOCK]; BLOCK]>,
    /// For each column of blocks, a bit for each one that has any.
    touched: Vec<u8>,
}

impl Filler {
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&mut self, simd: S, mark: &Mark, path: &StoredPath, surface: &mut Surface) {
        let (flattener, wanted) = (flattener(surface.view, 0.0), surroundings(surface, 0.0));
        let (mut left, mut right) = (f32::MAX, f32::MIN);
        for (low, high) in path.runs.iter().map(|run| surface.to_pixels(run.bounds)) {
            if low.y <= wanted.1.y && high.y >= wanted.0.y {
                left = left.min(low.x);
                right = right.max(high.x);
            }
        }
        let columns = surface.columns(left - 1.0, right + 1.0);
        if !surface.open.any(&(0..surface.open.rows), columns.clone()) {
            return;
        }
        self.flips.blocks.resize(surface.blocks.len(), Default::default());
        self.flips.touched.resize(surface.open.columns, 0);
        for run in &path.runs {
            let (low, high) = surface.to_pixels(run.bounds);
            if low.y <= wanted.1.y && high.y >= wanted.0.y && low.x <= wanted.1.x {
                self.pieces.clear();
                for points in path.steps_of(run) {
                    flattener.follow(points, wanted, &mut |from, to| self.pieces.push((from, to)));
                }
                for &(from, to) in &self.pieces {
                    self.flips.add_edge(simd, from, to, surface);
                }
            }
        }
        self.flips.paint(simd, columns, mark, surface);
    }
}

impl Flips {
    #[inline(always)]
    fn add_edge<S: Simd>(&mut self, simd: S, from: Point, to: Point, surface: &Surface) {
        let (upper, lower) = if from.y < to.y { (from, to) } else { (to, from) };
        let (top, left) = (surface.top as i32, surface.left as i32);
        let bottom = top + (surface.open.rows * BLOCK) as i32;
        let right = left + (surface.open.columns * BLOCK) as i32;
        // The rows of samples that the edge crosses.
        let first = ((upper.y * SAMPLES as f32 + 0.5) as i32).max(top * SAMPLES);
        let end = ((lower.y * SAMPLES as f32 + 0.5) as i32).min(bottom * SAMPLES);
        if first >= end {
            return;
        }
        let slope = (lower.x - upper.x) / (lower.y - upper.y);
        let (least, most) = if from.x < to.x { (from.x, to.x) } else { (to.x, from.x) };
        let (early, late) = (leads(simd, 0, slope), leads(simd, 16, slope));
        for row in first / SAMPLES..(end - 1) / SAMPLES + 1 {
            let mut unflipped =
                u32::MAX << (first - row * SAMPLES).max(0) & u32::MAX >> ((row + 1) * SAMPLES - end).max(0);
            let x = upper.x + (row as f32 - upper.y) * slope;
            let start = (x + slope.min(0.0)).max(least).min(most) as i32;
            let past = (x + slope.max(0.0)).max(least).min(most) as i32 + 1;
            for column in start.max(left)..past.min(right) {
                let ahead = column as f32 - x;
                let passed = early.simd_lt(ahead).to_bitmask() | late.simd_lt(ahead).to_bitmask() << 16;
                self.flip(column - left, row - top, unflipped & passed as u32);
                unflipped &= !passed as u32;
            }
            if past < right {
                self.flip((past - left).max(0), row - top, unflipped);
            }
        }
    }

    #[inline(always)]
    fn flip(&mut self, x: i32, y: i32, samples: u32) {
        let (x, y) = (x as usize, y as usize);
        self.blocks[x / BLOCK * DEEP + y / BLOCK][x % BLOCK][y % BLOCK] ^= samples;
        self.touched[x / BLOCK] |= 1 << (y / BLOCK);
    }

    /// Paints what the flips enclose, and clears them. All must be within `columns`.
    #[inline(always)]
    fn paint<S: Simd>(
        &mut self,
        simd: S,
        columns: std::ops::Range<usize>,
        mark: &Mark,
        surface: &mut Surface,
    ) {
        // For each row of pixels, the samples that are inside. For each row of blocks, a bit if any is.
        let (mut inside, mut any_inside) = ([[0_u32; BLOCK]; DEEP], 0_u8);
        for column in columns {
            let (touched, open) = (std::mem::take(&mut self.touched[column]), surface.open.column(column));
            for row in set_bits((touched | any_inside & open).into()) {
                let inside = &mut inside[row];
                if touched >> row & 1 == 0 && *inside == [u32::MAX; BLOCK] {
                    surface.add(simd, column, row, f32x16::splat(simd, 1.0), mark);
                    continue;
                }
                let mut counts = [0; BLOCK * BLOCK];
                for (x, flips) in std::mem::take(&mut self.blocks[column * DEEP + row]).iter().enumerate() {
                    for y in 0..BLOCK {
                        inside[y] ^= flips[y];
                        counts[y * BLOCK + x] = inside[y].count_ones();
                    }
                }
                any_inside = any_inside & !(1 << row) | u8::from(*inside != [0; BLOCK]) << row;
                if open >> row & 1 == 1 {
                    let counts = u32x16::load_array(simd, counts).to_float::<f32x16<S>>();
                    surface.add(simd, column, row, counts * (1.0 / SAMPLES as f32), mark);
                }
            }
        }
    }
}

/// For 16 samples from `first`, how far to the right of each an edge is that passes through their pixel's corner.
#[inline(always)]
fn leads<S: Simd>(simd: S, first: usize, slope: f32) -> f32x16<S> {
    let (x, y) = sample_places(simd, first);
    y * slope - x
}
