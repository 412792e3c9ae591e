//! Where a swarm's discs lie on the pixels, roughly but in few bytes. Most are hidden, and this is all that is read of them.

use std::ops::Range;

use fearless_simd::{f32x16, i32x16, prelude::*, u16x16};

use super::open::{BLOCK, FRINGE, OpenBlocks, ROWS};
use super::view::View;
use crate::marks::swarm::BATCH;

/// The `top` of a disc that cannot show.
const NOWHERE: u16 = u16::MAX;
/// Pixels that a box is widened by, so that it holds all the blocks of a disc however its sums are rounded.
const SPARE: f32 = FRINGE - 0.5 + 0.0625;

/// The first column and row of pixels that each disc of a batch may reach. It is one line of the processor's cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Sieve {
    left: [u16; BATCH],
    top: [u16; BATCH],
}

/// How many pixels past its first column and row a disc may reach.
pub(super) fn side(radius: f32, view: View) -> u16 {
    (2.0 * (radius * view.scale + SPARE) + 1.0) as u16
}

impl Sieve {
    pub(super) const EMPTY: Self = Self { left: [0; BATCH], top: [NOWHERE; BATCH] };

    /// Rows are counted from the first of `rows`.
    #[inline(always)]
    pub(super) fn new<S: Simd>(
        simd: S,
        [x, y]: [[f32; BATCH]; 2],
        radius: f32,
        view: View,
        rows: &Range<f32>,
    ) -> Self {
        let (x, y) = (f32x16::load_array(simd, x), f32x16::load_array(simd, y));
        let View { origin, scale, width, .. } = view;
        let (left, right) =
            ((x - radius - origin.x) * scale - SPARE, (x + radius - origin.x) * scale + SPARE);
        let (top, bottom) =
            ((y - radius - origin.y) * scale - SPARE, (y + radius - origin.y) * scale + SPARE);
        // This must pass all that `Region` does: a disc just past an edge still helps to close the last block.
        // A place that is not a number fails each test.
        let shows = right.simd_ge(0.0)
            & left.simd_lt(width as f32 + FRINGE)
            & bottom.simd_ge(rows.start)
            & top.simd_lt(rows.end + FRINGE);
        let left = shows.select(left.max(0.0), f32x16::splat(simd, 0.0));
        let top = shows.select((top - rows.start).max(0.0), f32x16::splat(simd, NOWHERE.into()));
        let (left, top) = (left.to_int::<i32x16<S>>().to_array(), top.to_int::<i32x16<S>>().to_array());
        let mut sieve = Self::EMPTY;
        for lane in 0..BATCH {
            sieve.left[lane] = left[lane] as u16;
            sieve.top[lane] = top[lane] as u16;
        }
        sieve
    }

    /// The first and last column, and the first and last row, that any of the discs may reach.
    #[inline(always)]
    pub(super) fn extent<S: Simd>(&self, simd: S, side: u16) -> Option<[[u16; 2]; 2]> {
        let (left, top) = (u16x16::load_array(simd, self.left), u16x16::load_array(simd, self.top));
        let is_nowhere = top.simd_eq(NOWHERE);
        (!is_nowhere.all_true()).then_some([
            [is_nowhere.select(top, left).reduce_min(), left.reduce_max().saturating_add(side)],
            [
                top.reduce_min(),
                is_nowhere.select(u16x16::splat(simd, 0), top).reduce_max().saturating_add(side),
            ],
        ])
    }

    /// A bit for each disc that may reach an `open` block of band `number`.
    #[inline(always)]
    pub(super) fn sift<S: Simd>(&self, simd: S, side: u16, number: u16, open: &OpenBlocks) -> u64 {
        let first = number * ROWS as u16;
        let (tops, last) = (u16x16::load_array(simd, self.top), (first + (ROWS as u16 - 1)).min(NOWHERE - 1));
        let mut here = (tops.simd_le(last) & tops.simd_ge(first.saturating_sub(side))).to_bitmask();
        let (mut passed, [first, side]) = (0, [first, side].map(usize::from));
        while here != 0 {
            let lane = here.trailing_zeros() as usize % BATCH;
            here &= here - 1;
            let (left, top) = (usize::from(self.left[lane]), usize::from(self.top[lane]));
            let rows = top.saturating_sub(first) / BLOCK..(top + side - first).min(ROWS - 1) / BLOCK + 1;
            let columns = (left / BLOCK).min(open.columns)..((left + side) / BLOCK + 1).min(open.columns);
            passed |= u64::from(open.any(&rows, columns)) << lane;
        }
        passed
    }
}
