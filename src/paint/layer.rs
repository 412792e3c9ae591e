//! Finding the marks that reach a band.

use std::ops::Range;

use fearless_simd::{prelude::*, u16x32};
use rayon::prelude::*;

use super::view::View;
use crate::marks::Mark;

/// Rows of pixels in a band.
pub(super) const ROWS: usize = 32;
/// How many pixels past its true edge a mark may leave paint.
pub(super) const FRINGE: f32 = 1.0;
/// Marks whose bands are compared at once.
const GROUP: usize = 32;
/// About how many marks are fetched at once.
const BATCH: usize = 256;

/// Marks, and which bands each of them reaches.
pub(super) struct Layer<'a> {
    marks: &'a [Mark],
    reaches: Vec<Reach>,
}

/// The first and last band of each mark in a group. For a mark that cannot show, the first is past the last.
struct Reach {
    first: [u16; GROUP],
    last: [u16; GROUP],
}

impl<'a> Layer<'a> {
    pub(super) fn new(marks: &'a [Mark], view: View, rows: Range<u32>) -> Self {
        let (top, bottom) = (rows.start as f32, rows.end as f32);
        let reach = |group: &[Mark]| {
            let mut reach = Reach { first: [u16::MAX; GROUP], last: [0; GROUP] };
            for (index, mark) in group.iter().enumerate() {
                let (low, high) = mark.bounds();
                let (low, high) = (view.to_pixels(low), view.to_pixels(high));
                let across = high.x + FRINGE > 0.0 && low.x - FRINGE < view.width as f32;
                if across && high.y + FRINGE > top && low.y - FRINGE < bottom && mark.has_paint() {
                    reach.first[index] = ((low.y - FRINGE - top) / ROWS as f32) as u16;
                    reach.last[index] = ((high.y + FRINGE - top) / ROWS as f32) as u16;
                }
            }
            reach
        };
        Self { marks, reaches: marks.par_chunks(GROUP).with_min_len(256).map(reach).collect() }
    }

    pub(super) fn groups(&self) -> usize {
        self.reaches.len()
    }

    /// Fills `batch` with the next marks, from the top down, that reach band `number`. `unseen` counts the groups left.
    ///
    /// A band's marks lie far apart in memory. Copied in a loop with no branches, their cache misses overlap.
    #[inline(always)]
    pub(super) fn fetch<S: Simd>(&self, simd: S, number: u16, unseen: &mut usize, batch: &mut Vec<Mark>) {
        let (mut places, mut count) = ([0; BATCH + GROUP], 0);
        while *unseen > 0 && count < BATCH {
            *unseen -= 1;
            let Reach { first, last } = self.reaches[*unseen];
            let (first, last) = (u16x32::load_array(simd, first), u16x32::load_array(simd, last));
            let mut here = (first.simd_le(number) & last.simd_ge(number)).to_bitmask();
            while here != 0 {
                let index = here.ilog2();
                here ^= 1 << index;
                places[count] = *unseen * GROUP + index as usize;
                count += 1;
            }
        }
        batch.clear();
        batch.extend(places[..count].iter().map(|&place| self.marks[place]));
    }
}
