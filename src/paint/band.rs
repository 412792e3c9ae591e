//! One band of rows, painted from the top mark down in blocks of 4 × 4 pixels.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::block::{centers, resolve};
use super::coverage::{Coverage, Disc, Line, Ring, Square};
use super::layer::{Content, HAUL, Haul, Layer};
use super::open::{BLOCK, DEEP, FRINGE, words};
use super::path::PathPainter;
use super::pixels::{Backdrop, Pixel};
use super::surface::Surface;
use super::view::View;
use crate::marks::swarm::DiscId;
use crate::marks::{Mark, Shape, StoredPath};

pub(super) struct Band {
    surface: Surface,
    /// In pixels.
    width: usize,
    /// If wanted, the discs of a swarm that have left paint, from the top down.
    pub(super) shown: Option<Vec<DiscId>>,
    haul: Haul,
    path_painter: PathPainter,
}

impl Band {
    pub(super) fn new(view: View) -> Self {
        Self {
            surface: Surface::new(view),
            width: 0,
            shown: None,
            haul: Haul::default(),
            path_painter: PathPainter::default(),
        }
    }

    /// Starts on some pixels of the view. Both ranges begin at a multiple of 4.
    pub(super) fn clear(&mut self, columns: Range<u32>, rows: Range<u32>) {
        self.width = columns.len();
        self.surface.clear(columns, rows);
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
            while unseen > 0 && self.surface.open.count > 0 {
                layer.fetch(simd, number, &self.surface.open, &mut unseen, &mut haul);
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
        let (low, high) = self.surface.to_pixels(mark.bounds());
        let (rows, columns) = (self.surface.rows(low.y, high.y), self.surface.columns(low.x, high.x));
        if !self.surface.open.any(&rows, columns.clone()) {
            return false;
        }
        let scale = self.surface.view.scale;
        let (at, radius) = (self.surface.view.to_pixels(mark.at), mark.radius * scale);
        match mark.shape {
            Shape::Disc => self.fill(simd, mark, rows, columns, Disc::new(radius)),
            Shape::Ring { width } => self.fill(simd, mark, rows, columns, Ring::new(radius, width * scale)),
            Shape::Square { angle } => self.fill(simd, mark, rows, columns, Square::new(radius, angle)),
            Shape::Line { to } => {
                self.fill(simd, mark, rows, columns, Line::new(self.surface.view.to_pixels(to) - at, radius))
            }
            Shape::Stroke { .. } | Shape::Fill { .. } => self.add_path(simd, mark, paths),
        }
    }

    /// Kept out of line, so that the loop over other marks stays small.
    #[inline(never)]
    fn add_path<S: Simd>(&mut self, simd: S, mark: &Mark, paths: &[StoredPath]) -> bool {
        let Some(path) = mark.path_in(paths) else { return false };
        simd.vectorize(
            #[inline(always)]
            || self.path_painter.paint(simd, mark, path, &mut self.surface),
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
        let (at, mut shows) = (self.surface.view.to_pixels(mark.at), false);
        if shape.extent(0.0, 0.0).is_none() {
            return self.fill_blocks(simd, mark, rows, columns, &shape);
        }
        for row in rows {
            let above = self.surface.corner(0, row).y - at.y;
            let Some((left, right)) = shape.extent(above - FRINGE, above + BLOCK as f32 + FRINGE) else {
                continue;
            };
            let columns = self.surface.columns(at.x + left, at.x + right);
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
        let at = self.surface.view.to_pixels(mark.at);
        let (lane_x, lane_y) = centers(simd);
        let rgb = mark.color.0.map(f32::from);
        let mut most_paint = f32x16::splat(simd, 0.0);
        for columns in words(columns) {
            let (first, mut closed) = (columns.start, 0);
            let mut open = self.surface.open.among(&rows, columns);
            while open != 0 {
                let bit = open.trailing_zeros() as usize;
                open &= open - 1;
                let corner = self.surface.corner(first + bit / DEEP, bit % DEEP) - at;
                let (x, y) = (lane_x + corner.x, lane_y + corner.y);
                let block = &mut self.surface.blocks[first * DEEP + bit];
                let (paint, is_opaque) = block.add(simd, shape.at(x, y) * mark.opacity, rgb);
                most_paint = most_paint.max(paint);
                closed |= u64::from(is_opaque) << bit;
            }
            self.surface.open.close(first, closed);
        }
        most_paint.simd_gt(0.0).any_true()
    }

    #[inline(always)]
    fn finish<S: Simd>(&self, simd: S, backdrop: Backdrop, pixels: &mut [Pixel]) {
        let width = self.width;
        for (column, blocks) in self.surface.blocks.chunks(DEEP).enumerate() {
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
