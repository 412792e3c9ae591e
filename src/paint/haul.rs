//! The next marks for a band to paint. They lie far apart in memory, and copied in one loop their cache misses overlap.

use fearless_simd::{f32x16, prelude::*};

use super::layer::DiscId;
use super::open::{OpenBlocks, blocks_of_lanes};
use super::view::View;
use crate::marks::Mark;
use crate::marks::swarm::{BATCH, Discs};

#[derive(Default)]
pub(super) struct Haul {
    /// Items of a layer, from the top down.
    pub(super) items: Vec<u32>,
    pub(super) marks: Vec<Mark>,
    /// Which disc each mark is, if they are a swarm's.
    pub(super) discs: Vec<DiscId>,
    places: Vec<[[f32; BATCH]; 2]>,
}

impl Haul {
    /// Makes marks of those discs in the batches that `items` names which reach an `open` block of the band at `top`.
    #[inline(always)]
    pub(super) fn sift<S: Simd>(
        &mut self,
        simd: S,
        view: View,
        top: u32,
        open: &OpenBlocks,
        discs: &dyn Discs,
        first_step: usize,
    ) {
        let (particles, batches) = (discs.particles(), discs.particles().div_ceil(BATCH) as u32);
        let locate = |item: u32| (first_step + (item / batches) as usize, (item % batches) as usize);
        self.places.clear();
        self.places.extend(
            self.items.iter().map(|&item| locate(item)).map(|(step, batch)| discs.places(step, batch)),
        );
        for (&item, &[x, y]) in self.items.iter().zip(&self.places) {
            let ((step, batch), View { origin, scale, .. }) = (locate(item), view);
            let radius = discs.radius(step);
            // The same sums as the band does for one mark, for a whole batch at once.
            let (x, y) = (f32x16::load_array(simd, x), f32x16::load_array(simd, y));
            let top = top as f32;
            let [first_row, end_row] = blocks_of_lanes(
                (y - radius - origin.y) * scale - top,
                (y + radius - origin.y) * scale - top,
                open.rows,
            );
            let [first_column, end_column] = blocks_of_lanes(
                (x - radius - origin.x) * scale,
                (x + radius - origin.x) * scale,
                open.columns,
            );
            let mut here = (first_row.simd_lt(end_row) & first_column.simd_lt(end_column)).to_bitmask();
            let [first_row, end_row, first_column, end_column] =
                [first_row.to_array(), end_row.to_array(), first_column.to_array(), end_column.to_array()];
            while here != 0 {
                let lane = here.ilog2() as usize % BATCH;
                here ^= 1 << lane;
                let rows = first_row[lane] as usize..end_row[lane] as usize;
                let columns = first_column[lane] as usize..end_column[lane] as usize;
                if open.any(&rows, columns) && batch * BATCH + lane < particles {
                    self.discs.push((step as u32, (batch * BATCH + lane) as u32));
                    self.marks.push(discs.disc(step, batch * BATCH + lane));
                }
            }
        }
    }
}
