//! One band of rows, painted from the top mark down in blocks of 4 × 4 pixels.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*, u32x16};

use super::coverage::{Coverage, Disc, Line, Ring, Square};
use super::layer::{Content, HAUL, Haul, Layer};
use super::open::{BLOCK, DEEP, FRINGE, OpenBlocks, blocks, words};
use super::pixels::{Backdrop, Pixel};
use super::view::View;
use crate::marks::swarm::DiscId;
use crate::marks::{Mark, Shape};

/// Once less light than this gets through a whole block, nothing under it can show.
const OPAQUE: f32 = 1.0 / 2048.0;

/// The paint gathered so far on 16 pixels.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block {
    /// The share of light that still gets through to what is below.
    clear: [f32; 16],
    rgb: [[f32; 16]; 3],
}

const EMPTY: Block = Block { clear: [1.0; 16], rgb: [[0.0; 16]; 3] };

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
}

impl Band {
    pub(super) fn new(view: View) -> Self {
        let open = OpenBlocks::default();
        Self { view, top: 0, left: 0, width: 0, blocks: Vec::new(), open, shown: None, haul: Haul::default() }
    }

    /// Starts on some pixels of the view. Both ranges begin at a multiple of 4.
    pub(super) fn clear(&mut self, columns: Range<u32>, rows: Range<u32>) {
        self.top = rows.start;
        self.left = columns.start;
        self.width = columns.len();
        self.open.reset(columns.len(), rows.len());
        self.blocks.clear();
        self.blocks.resize(self.open.columns * DEEP, EMPTY);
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
                        self.add(simd, mark);
                    }
                }
            }
            let mut unseen = layer.groups();
            while unseen > 0 && self.open.count > 0 {
                layer.fetch(simd, number, &self.open, &mut unseen, &mut haul);
                for (index, mark) in haul.marks.iter().enumerate() {
                    let disc = haul.discs.get(index);
                    if (disc.is_none() || layer.region.has_in_band(mark, number)) && self.add(simd, mark) {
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
        marks: impl Iterator<Item = &'a Mark>,
        pixels: &mut [Pixel],
    ) {
        for mark in marks {
            self.add(simd, mark);
        }
        self.finish(simd, Backdrop::Existing, pixels);
    }

    /// Slips a mark under all the paint so far. Returns whether any of it shows.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, mark: &Mark) -> bool {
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
        }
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
        let lane_x = f32x16::from_fn(simd, |lane| (lane % BLOCK) as f32 + 0.5);
        let lane_y = f32x16::from_fn(simd, |lane| (lane / BLOCK) as f32 + 0.5);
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
                let clear = f32x16::load_array(simd, block.clear);
                let paint = shape.at(x, y) * mark.opacity * clear;
                for (sum, channel) in block.rgb.iter_mut().zip(rgb) {
                    *sum = (f32x16::load_array(simd, *sum) + paint * channel).to_array();
                }
                most_paint = most_paint.max(paint);
                let clear = clear - paint;
                block.clear = clear.to_array();
                closed |= u64::from(clear.simd_lt(OPAQUE).all_true()) << bit;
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

/// Puts the backdrop under a block's paint and rounds it to the 16 pixels of `tile`.
#[inline(always)]
fn resolve<S: Simd>(simd: S, block: &Block, backdrop: Backdrop, tile: &mut [Pixel]) {
    let clear = f32x16::load_array(simd, block.clear);
    let existing = u32x16::from_fn(simd, |lane| u32::from_le_bytes(tile[lane]));
    let alpha = match backdrop {
        Backdrop::Transparent => f32x16::splat(simd, 1.0) - clear,
        _ => f32x16::splat(simd, 1.0),
    };
    let mut packed = to_byte(alpha * 255.0) << 24;
    for channel in 0..3 {
        let paint = f32x16::load_array(simd, block.rgb[channel]);
        let shift = 8 * channel as u32;
        let value = match backdrop {
            Backdrop::Color(ground) => paint + clear * f32::from(ground.0[channel]),
            Backdrop::Transparent => paint / alpha.max(1e-6),
            Backdrop::Existing => paint + clear * ((existing >> shift) & 255).to_float::<f32x16<S>>(),
        };
        packed |= to_byte(value) << shift;
    }
    for (pixel, word) in tile.iter_mut().zip(packed.to_array()) {
        *pixel = word.to_le_bytes();
    }
}

/// Rounds to 0..=255. Adding 2²³ leaves the whole number in the low bits.
#[inline(always)]
fn to_byte<S: Simd>(value: f32x16<S>) -> u32x16<S> {
    (value.max(0.0).min(255.0) + 8_388_608.0).to_bits() & 255
}
