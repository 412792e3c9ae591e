//! A fine grid over the canvas, and which of its cells opaque marks cover whole. Lengths are in cells.

use std::ops::Range;

use super::{Edge, Figure};
use crate::marks::{Bounds, Mark, Point};

/// From a cell's centre to past its corners, with room for rounding.
pub(super) const REACH: f32 = 0.8;

/// A bit for each cell that is still open.
pub(super) struct Cover {
    pub(super) columns: usize,
    pub(super) rows: Vec<Vec<u64>>,
}

impl Cover {
    pub(super) fn new(columns: usize, rows: usize) -> Self {
        Self { columns, rows: vec![vec![u64::MAX; columns.div_ceil(64)]; rows] }
    }

    pub(super) fn shows(&self, mark: &Mark) -> bool {
        let (figure, (columns, rows)) = (Figure::of(mark, REACH), self.block(mark.bounds()));
        rows.into_iter().any(|row| {
            self.is_open(row, &columns) && cells(&figure, row, &columns).any(|run| self.is_open(row, &run))
        })
    }

    pub(super) fn add(&mut self, mark: &Mark) {
        let (figure, (columns, rows)) = (Figure::of(mark, -REACH), self.block(mark.bounds()));
        for row in rows {
            if self.is_open(row, &columns) {
                for (word, bits) in cells(&figure, row, &columns).flat_map(words) {
                    self.rows[row][word] &= !bits;
                }
            }
        }
    }

    /// The columns and rows of the cells around a box.
    pub(super) fn block(&self, (low, high): Bounds) -> (Range<usize>, Range<usize>) {
        let range = |low: f32, high: f32, count: usize| {
            ((low - 0.5) as usize).min(count)..((high + 1.5) as usize).min(count)
        };
        (range(low.x, high.x, self.columns), range(low.y, high.y, self.rows.len()))
    }

    pub(super) fn is_open(&self, row: usize, columns: &Range<usize>) -> bool {
        words(columns.clone()).any(|(word, bits)| self.rows[row][word] & bits != 0)
    }
}

/// The runs of cells, among `columns` of a row, whose centres are in the figure.
fn cells(figure: &Figure, row: usize, columns: &Range<usize>) -> impl Iterator<Item = Range<usize>> + use<> {
    let [from, to] = [columns.start, columns.end].map(|column| Point::new(column as f32, row as f32 + 0.5));
    let (first, count) = (columns.start, columns.len() as f32);
    let column = move |share: f32| first + (share * count + 0.5) as usize;
    figure.spans(&Edge::Line { from, to }, 0.0).map(move |(from, to)| column(from)..column(to))
}

/// The words of a row that hold these columns, each with their bits.
pub(super) fn words(columns: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    let below = |column: usize, word: usize| !u64::MAX.unbounded_shl(column.saturating_sub(word * 64) as u32);
    (columns.start / 64..columns.end.div_ceil(64))
        .map(move |word| (word, below(columns.end, word) & !below(columns.start, word)))
}
