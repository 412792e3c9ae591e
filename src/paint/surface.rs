//! The blocks of a band, and where they lie in the view.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::block::Block;
use super::open::{BLOCK, DEEP, OpenBlocks, blocks};
use super::view::View;
use crate::marks::{Bounds, Mark, Point};

pub(super) struct Surface {
    pub(super) view: View,
    /// The first row and column of pixels.
    pub(super) top: u32,
    pub(super) left: u32,
    /// Down each column in turn.
    pub(super) blocks: Vec<Block>,
    pub(super) open: OpenBlocks,
}

impl Surface {
    pub(super) fn new(view: View) -> Self {
        Self { view, top: 0, left: 0, blocks: Vec::new(), open: OpenBlocks::default() }
    }

    /// Starts on some pixels of the view. Both ranges begin at a multiple of 4.
    pub(super) fn clear(&mut self, columns: Range<u32>, rows: Range<u32>) {
        self.top = rows.start;
        self.left = columns.start;
        self.open.reset(columns.len(), rows.len());
        self.blocks.clear();
        self.blocks.resize(self.open.columns * DEEP, Block::EMPTY);
    }

    #[inline(always)]
    pub(super) fn to_pixels(&self, (low, high): Bounds) -> Bounds {
        (self.view.to_pixels(low), self.view.to_pixels(high))
    }

    /// The rows of blocks that paint between two heights can reach.
    #[inline(always)]
    pub(super) fn rows(&self, top: f32, bottom: f32) -> Range<usize> {
        blocks(top - self.top as f32, bottom - self.top as f32, self.open.rows)
    }

    #[inline(always)]
    pub(super) fn columns(&self, left: f32, right: f32) -> Range<usize> {
        blocks(left - self.left as f32, right - self.left as f32, self.open.columns)
    }

    /// The top left of a block, in pixels.
    #[inline(always)]
    pub(super) fn corner(&self, column: usize, row: usize) -> Point {
        let place = |first: u32, block: usize| (first as usize + block * BLOCK) as i32 as f32;
        Point::new(place(self.left, column), place(self.top, row))
    }

    /// Lays a mark's paint on an open block.
    #[inline(always)]
    pub(super) fn add<S: Simd>(
        &mut self,
        simd: S,
        column: usize,
        row: usize,
        coverage: f32x16<S>,
        mark: &Mark,
    ) {
        let block = &mut self.blocks[column * DEEP + row];
        if block.add(simd, coverage * mark.opacity, mark.color.0.map(f32::from)).1 {
            self.open.close(column, 1 << row);
        }
    }
}
