//! Which blocks of a band are not yet opaque.

use std::ops::Range;

use fearless_simd::{f32x16, i32x16, prelude::*};

use super::layer::{FRINGE, ROWS};

/// Pixels along a block's side.
pub(super) const BLOCK: usize = 4;

#[derive(Default)]
pub(super) struct OpenBlocks {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// For each 64 columns, a bit in each row for every block that is open.
    pub(super) bits: Vec<[u64; ROWS / BLOCK]>,
    pub(super) count: usize,
}

impl OpenBlocks {
    /// Opens every block of a band of this size in pixels.
    pub(super) fn reset(&mut self, width: usize, height: usize) {
        self.columns = width.div_ceil(BLOCK);
        self.rows = height.div_ceil(BLOCK);
        self.count = self.rows * self.columns;
        self.bits.clear();
        self.bits.resize(self.columns.div_ceil(64), [u64::MAX; ROWS / BLOCK]);
    }

    #[inline(always)]
    pub(super) fn any(&self, rows: &Range<usize>, columns: &Range<usize>) -> bool {
        words(columns).any(|word| {
            self.bits[word][rows.clone()].iter().fold(0, |any, row| any | row) & bits(columns, word) != 0
        })
    }
}

/// The blocks, of `count`, that paint between two pixel positions can reach.
#[inline(always)]
pub(super) fn blocks(low: f32, high: f32, count: usize) -> Range<usize> {
    // Pixel centres lie half a pixel inside their block, which takes up that much of the fringe.
    let block = |place: f32| ((place / BLOCK as f32) as i32).clamp(0, count as i32) as usize;
    let end = block(high + (FRINGE - 0.5) + BLOCK as f32);
    block(low - (FRINGE - 0.5)).min(end)..end
}

/// As [`blocks`], for 16 marks: the first block of each, and the one past its last.
#[inline(always)]
pub(super) fn blocks_of_lanes<S: Simd>(low: f32x16<S>, high: f32x16<S>, count: usize) -> [i32x16<S>; 2] {
    let first = ((low - (FRINGE - 0.5)) * (1.0 / BLOCK as f32)).max(0.0).min(count as f32);
    let end = ((high + (FRINGE - 0.5) + BLOCK as f32) * (1.0 / BLOCK as f32)).max(0.0).min(count as f32);
    // A place that is not a number may come out as anything.
    let last = i32x16::splat(low.simd, count as i32);
    [first.to_int::<i32x16<S>>().max(0), end.to_int::<i32x16<S>>().min(last)]
}

/// The words of a row's bit set that hold these columns.
#[inline(always)]
pub(super) fn words(columns: &Range<usize>) -> Range<usize> {
    if columns.is_empty() { 0..0 } else { columns.start / 64..columns.end.div_ceil(64) }
}

/// The bits of these columns within one of their [`words`].
#[inline(always)]
pub(super) fn bits(columns: &Range<usize>, word: usize) -> u64 {
    let (first, past) = (word * 64, word * 64 + 64);
    (u64::MAX << columns.start.saturating_sub(first)) & (u64::MAX >> past.saturating_sub(columns.end))
}
