//! One band of rows, painted from the top mark down in blocks of 4 × 4 pixels.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*, u32x16};

use super::coverage::{Coverage, Disc, Line, Ring, Square};
use super::layer::{FRINGE, Layer, ROWS};
use super::pixels::{Backdrop, Pixel};
use super::view::View;
use crate::marks::{Mark, Shape};

/// Pixels along a block's side.
const BLOCK: usize = 4;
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
    /// The band's first row of pixels.
    top: u32,
    block_rows: usize,
    block_columns: usize,
    blocks: Vec<Block>,
    /// For each 64 columns of blocks, a bit in each row for every block that is not yet opaque.
    open: Vec<[u64; ROWS / BLOCK]>,
    open_count: usize,
    batch: Vec<Mark>,
}

impl Band {
    pub(super) fn new(view: View) -> Self {
        let block_columns = (view.width as usize).div_ceil(BLOCK);
        Self {
            view,
            top: 0,
            block_rows: 0,
            block_columns,
            blocks: Vec::new(),
            open: Vec::new(),
            open_count: 0,
            batch: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self, top: u32, rows: usize) {
        self.top = top;
        self.block_rows = rows.div_ceil(BLOCK);
        self.open_count = self.block_rows * self.block_columns;
        self.blocks.clear();
        self.blocks.resize(self.open_count, EMPTY);
        self.open.clear();
        self.open.resize(self.block_columns.div_ceil(64), [u64::MAX; ROWS / BLOCK]);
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
        for layer in layers.iter().rev() {
            let mut unseen = layer.groups();
            while unseen > 0 && self.open_count > 0 {
                let mut batch = std::mem::take(&mut self.batch);
                layer.fetch(simd, number, &mut unseen, &mut batch);
                for mark in &batch {
                    self.add(simd, mark);
                }
                self.batch = batch;
            }
        }
        self.finish(simd, backdrop, pixels);
    }

    /// Slips a mark under all the paint so far.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, mark: &Mark) {
        let (low, high) = mark.bounds();
        let (low, high) = (self.view.to_pixels(low), self.view.to_pixels(high));
        let rows = blocks(low.y - self.top as f32, high.y - self.top as f32, self.block_rows);
        let columns = blocks(low.x, high.x, self.block_columns);
        if !self.any_open(&rows, &columns) {
            return;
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
    fn any_open(&self, rows: &Range<usize>, columns: &Range<usize>) -> bool {
        words(columns).any(|word| {
            self.open[word][rows.clone()].iter().fold(0, |any, row| any | row) & bits(columns, word) != 0
        })
    }

    #[inline(always)]
    fn fill<S: Simd>(
        &mut self,
        simd: S,
        mark: &Mark,
        rows: Range<usize>,
        columns: Range<usize>,
        shape: impl Coverage,
    ) {
        let at = self.view.to_pixels(mark.at);
        let lane_x = f32x16::from_fn(simd, |lane| (lane % BLOCK) as f32 + 0.5);
        let lane_y = f32x16::from_fn(simd, |lane| (lane / BLOCK) as f32 + 0.5);
        let rgb = mark.color.0.map(f32::from);
        for row in rows {
            let above = (self.top as usize + row * BLOCK) as f32 - at.y;
            let y = lane_y + above;
            let columns = match shape.extent(above - FRINGE, above + BLOCK as f32 + FRINGE) {
                Some((left, right)) => blocks(at.x + left, at.x + right, self.block_columns),
                None => columns.clone(),
            };
            for word in words(&columns) {
                let mut open = self.open[word][row] & bits(&columns, word);
                while open != 0 {
                    let bit = open.trailing_zeros() as usize;
                    open &= open - 1;
                    let column = word * 64 + bit;
                    let block = &mut self.blocks[row * self.block_columns + column];
                    let clear = f32x16::load_array(simd, block.clear);
                    let paint = shape.at(lane_x + ((column * BLOCK) as f32 - at.x), y) * mark.opacity * clear;
                    for (sum, channel) in block.rgb.iter_mut().zip(rgb) {
                        *sum = (f32x16::load_array(simd, *sum) + paint * channel).to_array();
                    }
                    let clear = clear - paint;
                    block.clear = clear.to_array();
                    let closed = clear.simd_lt(OPAQUE).all_true();
                    self.open[word][row] &= !(u64::from(closed) << bit);
                    self.open_count -= usize::from(closed);
                }
            }
        }
    }

    #[inline(always)]
    fn finish<S: Simd>(&self, simd: S, backdrop: Backdrop, pixels: &mut [Pixel]) {
        let width = self.view.width as usize;
        for (blocks, strip) in self.blocks.chunks(self.block_columns).zip(pixels.chunks_mut(width * BLOCK)) {
            let height = strip.len() / width;
            for (column, block) in blocks.iter().enumerate() {
                let left = column * BLOCK;
                let mut tile = [[[0; 4]; BLOCK]; BLOCK];
                let across = BLOCK.min(width - left);
                if let Backdrop::Existing = backdrop {
                    for (row, line) in tile.iter_mut().enumerate().take(height) {
                        copy(&strip[row * width + left..], line, across);
                    }
                }
                resolve(simd, block, backdrop, tile.as_flattened_mut());
                for (row, line) in tile.iter().enumerate().take(height) {
                    copy(line, &mut strip[row * width + left..], across);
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

/// The blocks, of `count`, that paint between two pixel positions can reach.
#[inline(always)]
fn blocks(low: f32, high: f32, count: usize) -> Range<usize> {
    // Pixel centres lie half a pixel inside their block, which takes up that much of the fringe.
    let block = |place: f32| ((place / BLOCK as f32) as i32).clamp(0, count as i32) as usize;
    let end = block(high + (FRINGE - 0.5) + BLOCK as f32);
    block(low - (FRINGE - 0.5)).min(end)..end
}

/// The words of a row's bit set that hold these columns.
#[inline(always)]
fn words(columns: &Range<usize>) -> Range<usize> {
    if columns.is_empty() { 0..0 } else { columns.start / 64..columns.end.div_ceil(64) }
}

/// The bits of these columns within one of their [`words`].
#[inline(always)]
fn bits(columns: &Range<usize>, word: usize) -> u64 {
    let (first, past) = (word * 64, word * 64 + 64);
    (u64::MAX << columns.start.saturating_sub(first)) & (u64::MAX >> past.saturating_sub(columns.end))
}
