//! One band of rows, painted from the top mark down in blocks of 4 × 4 pixels.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::block::{Block, centers, resolve};
use super::coverage::{Coverage, Disc, Line, Ring, Square};
use super::layer::{Content, HAUL, Haul, Layer};
use super::open::{BLOCK, DEEP, FRINGE, OpenBlocks, blocks, words};
use super::path::{PathPainter, Target};
use super::pixels::{Backdrop, Pixel};
use super::view::View;
use crate::marks::swarm::DiscId;
use crate::marks::{Mark, Shape, StoredPath};

pub(super) struct Band {
    view: View,
    /// The band's first row and column of pixels, and how many columns it has.
    top: u32,
    left: u32,
    width: usize,
    /// Down each column in turn.
    blocks: Vec<Block>,
    open: OpenBlocks,
    /// If wanted, the discs of a swarm that have left paint, from the top down.
    pub(super) shown: Option<Vec<DiscId>>,
    haul: Haul,
    path_painter: PathPainter,
}

impl Band {
    pub(super) fn new(view: View) -> Self {
        let open = OpenBlocks::default();
        Self {
            view,
            top: 0,
            left: 0,
            width: 0,
            blocks: Vec::new(),
            open,
            shown: None,
            haul: Haul::default(),
            path_painter: PathPainter::default(),
        }
    }

    /// Starts on some pixels of the view. Both ranges begin at a multiple of 4.
    pub(super) fn clear(&mut self, columns: Range<u32>, rows: Range<u32>) {
        self.top = rows.start;
        self.left = columns.start;
        self.width = columns.len();
        self.open.reset(columns.len(), rows.len());
        self.blocks.clear();
        self.blocks.resize(self.open.columns * DEEP, Block::EMPTY);
    }

    /// Paints the marks that reach band `number`, then the backdrop, and writes the pixels.
    #[inline(always)]
    pub(super) fn paint<S: Simd>(
        &mut self,
        simd: S,
        layers: &[Layer],
        number: u16,
        backdrop: Backdrop,
        pixels: &mut [Pixel],
    ) {
        let mut haul = std::mem::take(&mut self.haul);
        for layer in layers.iter().rev() {
            if let Content::Picked { discs, bands } = layer.content {
                for picked in bands[usize::from(number)].chunks(HAUL) {
                    haul.marks.clear();
                    discs.make(picked, &mut haul.marks);
                    for mark in &haul.marks {
                        self.add(simd, mark, &[]);
                    }
                }
            }
            let (mut unseen, paths) = (layer.groups(), layer.content.paths());
            while unseen > 0 && self.open.count > 0 {
                layer.fetch(simd, number, &self.open, &mut unseen, &mut haul);
                for (index, mark) in haul.marks.iter().enumerate() {
                    let disc = haul.discs.get(index);
                    if (disc.is_none() || layer.region.has_in_band(mark, number))
                        && self.add(simd, mark, paths)
                    {
                        self.shown.iter_mut().for_each(|shown| shown.extend(disc));
                    }
                }
            }
        }
        self.haul = haul;
        self.finish(simd, backdrop, pixels);
    }

    /// Paints `marks`, which are given from the top down, over the pixels that are there.
    #[inline(always)]
    pub(super) fn paint_over<'a, S: Simd>(
        &mut self,
        simd: S,
        marks: impl Iterator<Item = (&'a Mark, &'a [StoredPath])>,
        pixels: &mut [Pixel],
    ) {
        for (mark, paths) in marks {
            self.add(simd, mark, paths);
        }
        self.finish(simd, Backdrop::Existing, pixels);
    }

    /// Slips a mark under all the paint so far. Returns whether any of it shows, or for a path, may.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, mark: &Mark, paths: &[StoredPath]) -> bool {
        let (low, high) = mark.bounds();
        let (low, high) = (self.view.to_pixels(low), self.view.to_pixels(high));
        let rows = blocks(low.y - self.top as f32, high.y - self.top as f32, self.open.rows);
        let columns = blocks(low.x - self.left as f32, high.x - self.left as f32, self.open.columns);
        if !self.open.any(&rows, columns.clone()) {
            return false;
        }
        let scale = self.view.scale;
        let (at, radius) = (self.view.to_pixels(mark.at), mark.radius * scale);
        match mark.shape {
            Shape::Disc => self.fill(simd, mark, rows, columns, Disc::new(radius)),
            Shape::Ring { width } => self.fill(simd, mark, rows, columns, Ring::new(radius, width * scale)),
            Shape::Square { angle } => self.fill(simd, mark, rows, columns, Square::new(radius, angle)),
            Shape::Line { to } => {
                self.fill(simd, mark, rows, columns, Line::new(self.view.to_pixels(to) - at, radius))
            }
            Shape::Stroke { .. } | Shape::Fill { .. } => self.add_path(simd, mark, paths),
        }
    }

    /// Kept out of line, so that the loop over other marks stays small.
    #[inline(never)]
    fn add_path<S: Simd>(&mut self, simd: S, mark: &Mark, paths: &[StoredPath]) -> bool {
        let Some(path) = mark.path_in(paths) else { return false };
        let Self { view, top, left, blocks, open, path_painter, .. } = self;
        let target = Target { view: *view, top: *top, left: *left, blocks, open };
        simd.vectorize(
            #[inline(always)]
            || path_painter.paint(simd, mark, path, target),
        );
        true
    }

    #[inline(always)]
    fn fill<S: Simd>(
        &mut self,
        simd: S,
        mark: &Mark,
        rows: Range<usize>,
        columns: Range<usize>,
        shape: impl Coverage,
    ) -> bool {
        let (at, mut shows) = (self.view.to_pixels(mark.at), false);
        if shape.extent(0.0, 0.0).is_none() {
            return self.fill_blocks(simd, mark, rows, columns, &shape);
        }
        for row in rows {
            let above = (self.top as usize + row * BLOCK) as f32 - at.y;
            let Some((left, right)) = shape.extent(above - FRINGE, above + BLOCK as f32 + FRINGE) else {
                continue;
            };
            let columns =
                blocks(at.x + left - self.left as f32, at.x + right - self.left as f32, self.open.columns);
            shows |= self.fill_blocks(simd, mark, row..row + 1, columns, &shape);
        }
        shows
    }

    #[inline(always)]
    fn fill_blocks<S: Simd>(
        &mut self,
        simd: S,
        mark: &Mark,
        rows: Range<usize>,
        columns: Range<usize>,
        shape: &impl Coverage,
    ) -> bool {
        let at = self.view.to_pixels(mark.at);
        let (lane_x, lane_y) = centers(simd);
        let rgb = mark.color.0.map(f32::from);
        let mut most_paint = f32x16::splat(simd, 0.0);
        for columns in words(columns) {
            let (first, mut closed) = (columns.start, 0);
            let mut open = self.open.among(&rows, columns);
            while open != 0 {
                let bit = open.trailing_zeros() as usize;
                open &= open - 1;
                let x = lane_x + ((self.left as usize + (first + bit / DEEP) * BLOCK) as i32 as f32 - at.x);
                let y = lane_y + ((self.top as usize + bit % DEEP * BLOCK) as i32 as f32 - at.y);
                let block = &mut self.blocks[first * DEEP + bit];
                let (paint, is_opaque) = block.add(simd, shape.at(x, y) * mark.opacity, rgb);
                most_paint = most_paint.max(paint);
                closed |= u64::from(is_opaque) << bit;
            }
            self.open.close(first, closed);
        }
        most_paint.simd_gt(0.0).any_true()
    }

    #[inline(always)]
    fn finish<S: Simd>(&self, simd: S, backdrop: Backdrop, pixels: &mut [Pixel]) {
        let width = self.width;
        for (column, blocks) in self.blocks.chunks(DEEP).enumerate() {
            let left = column * BLOCK;
            let across = BLOCK.min(width - left);
            for (block, strip) in blocks.iter().zip(pixels.chunks_mut(width * BLOCK)) {
                let mut tile = [[[0; 4]; BLOCK]; BLOCK];
                if let Backdrop::Existing = backdrop {
                    for (line, row) in tile.iter_mut().zip(strip.chunks(width)) {
                        copy(&row[left..], line, across);
                    }
                }
                resolve(simd, block, backdrop, tile.as_flattened_mut());
                for (line, row) in tile.iter().zip(strip.chunks_mut(width)) {
                    copy(line, &mut row[left..], across);
                }
            }
        }
    }
}

/// Copies one row of a block. A whole row is a single move, where any other length is a call.
#[inline(always)]
fn copy(from: &[Pixel], to: &mut [Pixel], count: usize) {
    match (from.first_chunk::<BLOCK>(), to.first_chunk_mut::<BLOCK>()) {
        (Some(from), Some(to)) if count == BLOCK => *to = *from,
        _ => to[..count].copy_from_slice(&from[..count]),
    }
}
