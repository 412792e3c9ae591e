//! A grid of bits that shapes are added to and erased from.

use std::ops::Range;

use crate::marks::Point;

/// Bits along one side of a cell.
pub(super) const FINENESS: usize = 4;

#[derive(Clone)]
pub(super) struct Bitmap {
    /// Columns and rows of cells.
    pub(super) cells: [usize; 2],
    /// Words in a row of bits.
    stride: usize,
    words: Vec<u64>,
}

/// How a shape is put down.
#[derive(Clone, Copy)]
pub(super) struct Ink<'a> {
    pub(super) adds: bool,
    /// Of the same size. Nothing changes where it is clear.
    pub(super) clip: Option<&'a Bitmap>,
}

/// Which places a set of loops encloses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Winding {
    NonZero,
    Odd,
}

/// The bits, of `count`, whose middles lie between two places.
fn between(from: f32, to: f32, count: usize) -> Range<usize> {
    let bit = |place: f32| ((place + 0.5) as usize).min(count);
    bit(from)..bit(to)
}

impl Bitmap {
    pub(super) fn new(cells: [usize; 2], is_set: bool) -> Self {
        let stride = (cells[0] * FINENESS).div_ceil(64);
        Self { cells, stride, words: vec![if is_set { !0 } else { 0 }; stride * cells[1] * FINENESS] }
    }

    fn span(&mut self, row: usize, from: f32, to: f32, ink: Ink) {
        let Range { start, end } = between(from, to, self.cells[0] * FINENESS);
        if start >= end {
            return;
        }
        for word in start / 64..end.div_ceil(64) {
            let index = row * self.stride + word;
            let bits = (!0 << start.saturating_sub(64 * word)) & (!0 >> (64 * word + 64).saturating_sub(end));
            let bits = bits & ink.clip.map_or(!0, |clip| clip.words[index]);
            self.words[index] = if ink.adds { self.words[index] | bits } else { self.words[index] & !bits };
        }
    }

    /// Fills loops that are given in bits.
    pub(super) fn fill(&mut self, loops: &[Vec<Point>], winding: Winding, ink: Ink) {
        let rows = self.cells[1] * FINENESS;
        let sides = loops.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
        let edge = |(&a, &b): (&Point, &Point)| {
            let (top, bottom, turn) = if a.y < b.y { (a, b, 1) } else { (b, a, -1) };
            (between(top.y, bottom.y, rows), top, (bottom.x - top.x) / (bottom.y - top.y), turn)
        };
        let mut waiting: Vec<_> = sides.map(edge).filter(|(rows, ..)| !rows.is_empty()).collect();
        waiting.sort_by_key(|(rows, ..)| std::cmp::Reverse(rows.start));
        let (mut active, mut crossings) = (Vec::new(), Vec::<(f32, i32)>::new());
        for row in waiting.last().map_or(rows, |(rows, ..)| rows.start)..rows {
            active.extend(std::iter::from_fn(|| waiting.pop_if(|(rows, ..)| rows.start == row)));
            active.retain(|(rows, ..)| rows.end > row);
            if active.is_empty() && waiting.is_empty() {
                break;
            }
            crossings.clear();
            crossings.extend(
                active
                    .iter()
                    .map(|(_, top, slope, turn)| (top.x + (row as f32 + 0.5 - top.y) * slope, *turn)),
            );
            crossings.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            let mut turns = 0;
            for pair in crossings.windows(2) {
                turns += pair[0].1;
                if turns != 0 && (winding == Winding::NonZero || turns % 2 != 0) {
                    self.span(row, pair[0].0, pair[1].0, ink);
                }
            }
        }
    }

    /// Fills what a round brush covers on its way to `to`, but for its dab at `from`.
    pub(super) fn sweep(&mut self, [from, to]: [Point; 2], radius: f32, ink: Ink) {
        for row in between(to.y - radius, to.y + radius, self.cells[1] * FINENESS) {
            let down = row as f32 + 0.5 - to.y;
            let half = (radius * radius - down * down).max(0.0).sqrt();
            self.span(row, to.x - half, to.x + half, ink);
        }
        if from != to {
            let side = Point::new(from.y - to.y, to.x - from.x) * (radius / from.distance(to));
            self.fill(&[vec![from + side, to + side, to - side, from - side]], Winding::NonZero, ink);
        }
    }

    /// How many bits of each cell are set, row by row.
    pub(super) fn coverage(&self) -> Vec<u8> {
        const NIBBLES: u64 = 0x0f0f_0f0f_0f0f_0f0f;
        let mut counts = Vec::with_capacity(self.cells[0] * self.cells[1] + 16);
        for (row, band) in self.words.chunks(self.stride * FINENESS).enumerate() {
            for word in 0..self.stride {
                let (mut even, mut odd) = (0, 0);
                for bits in band[word..].iter().step_by(self.stride) {
                    let pairs = bits - (bits >> 1 & 0x5555_5555_5555_5555);
                    let fours = (pairs & 0x3333_3333_3333_3333) + (pairs >> 2 & 0x3333_3333_3333_3333);
                    even += fours & NIBBLES;
                    odd += fours >> 4 & NIBBLES;
                }
                let [even, odd] = [even, odd].map(u64::to_le_bytes);
                counts.extend_from_slice(&std::array::from_fn::<_, 16, _>(|cell| {
                    [even, odd][cell % 2][cell / 2]
                }));
            }
            counts.truncate((row + 1) * self.cells[0]);
        }
        counts
    }
}
