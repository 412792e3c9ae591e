//! A stroke, from each pixel's distance to the nearest piece of its path. That makes its ends and corners round.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::{Target, set_bits};
use crate::marks::{Mark, Point, StoredPath, widened};
use crate::paint::block::centers;
use crate::paint::coverage::{Coverage, Line, line_strength, stripe};
use crate::paint::open::{BLOCK, DEEP, FRINGE, words};

/// In pixels. It keeps the squares of distances finite.
const MOST_HALF_WIDTH: f32 = 1e12;

#[derive(Default)]
pub(super) struct Stroker {
    pieces: Vec<(Point, Point)>,
    nearest: Nearest,
}

#[derive(Default)]
struct Nearest {
    blocks: Vec<Distances>,
    /// For each column of blocks, a bit for each one that a piece has come near. Spare columns follow.
    touched: Vec<u8>,
    /// The same for those that are wholly within the stroke, which no further piece can change.
    covered: Vec<u8>,
}

/// The square of each pixel's distance.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Distances([f32; 16]);

const FAR: Distances = Distances([f32::MAX; 16]);

impl Stroker {
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&mut self, simd: S, mark: &Mark, path: &StoredPath, target: &mut Target) {
        let half_width = (mark.radius * target.view.scale).min(MOST_HALF_WIDTH);
        let (flattener, wanted) = (target.flattener(half_width), target.surroundings(half_width));
        self.nearest.blocks.resize(target.blocks.len(), FAR);
        self.nearest.touched.resize(target.open.columns + size_of::<u64>(), 0);
        self.nearest.covered.resize(target.open.columns + size_of::<u64>(), 0);
        let (mut first, mut end) = (usize::MAX, 0);
        for run in &path.runs {
            let (low, high) = target.to_pixels(run.bounds);
            if low.y > wanted.1.y || high.y < wanted.0.y {
                continue;
            }
            let (low, high) = widened((low, high), half_width);
            if !target.open.any(&target.rows(low.y, high.y), target.columns(low.x, high.x)) {
                continue;
            }
            self.pieces.clear();
            for points in path.steps_of(run) {
                flattener.follow(points, wanted, &mut |from, to| self.pieces.push((from, to)));
            }
            for &(from, to) in &self.pieces {
                let columns = self.nearest.add_piece(simd, from, to, half_width, target);
                first = first.min(columns.start);
                end = end.max(columns.end);
            }
        }
        let strength = line_strength((path.contour_length * target.view.scale).min(1e6), half_width);
        for column in first..end {
            self.nearest.covered[column] = 0;
            for row in set_bits(std::mem::take(&mut self.nearest.touched[column]).into()) {
                let squares = std::mem::replace(&mut self.nearest.blocks[column * DEEP + row], FAR);
                let coverage = stripe(f32x16::load_array(simd, squares.0).sqrt(), half_width) * strength;
                target.add(simd, column, row, coverage, mark);
            }
        }
    }
}

impl Nearest {
    /// Gives the columns of blocks that the piece may have changed.
    #[inline(always)]
    fn add_piece<S: Simd>(
        &mut self,
        simd: S,
        from: Point,
        to: Point,
        half_width: f32,
        target: &Target,
    ) -> Range<usize> {
        let rows = target.rows(from.y.min(to.y) - half_width, from.y.max(to.y) + half_width);
        let columns = target.columns(from.x.min(to.x) - half_width, from.x.max(to.x) + half_width);
        if rows.is_empty() {
            return columns;
        }
        let line = Line::with_strength(to - from, half_width, 1.0);
        // A pixel is wholly covered from half a pixel within the edge.
        let within = (0.999 * half_width - 0.5).max(0.0);
        let piece = Piece { from, line, covered_below: within * within };
        if piece.line.extent(0.0, 0.0).is_none() {
            self.add_blocks(simd, &piece, rows, columns.clone(), target);
            return columns;
        }
        for row in rows {
            let above = (target.top as usize + row * BLOCK) as f32 - from.y;
            if let Some((left, right)) = piece.line.extent(above - FRINGE, above + BLOCK as f32 + FRINGE) {
                let Range { start, end } = target.columns(from.x + left, from.x + right);
                self.add_blocks(
                    simd,
                    &piece,
                    row..row + 1,
                    start.max(columns.start)..end.min(columns.end),
                    target,
                );
            }
        }
        columns
    }

    #[inline(always)]
    fn add_blocks<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece,
        rows: Range<usize>,
        columns: Range<usize>,
        target: &Target,
    ) {
        let (lane_x, lane_y) = centers(simd);
        for columns in words(columns) {
            let (first, mut covered) = (columns.start, 0);
            let wanted =
                target.open.among(&rows, columns) & !u64::from_le_bytes(*word(&mut self.covered, first));
            for bit in set_bits(wanted) {
                let x = (target.left as usize + (first + bit / DEEP) * BLOCK) as i32 as f32 - piece.from.x;
                let y = (target.top as usize + bit % DEEP * BLOCK) as i32 as f32 - piece.from.y;
                let block = &mut self.blocks[first * DEEP + bit].0;
                let least =
                    piece.line.distance_squared(lane_x + x, lane_y + y).min(f32x16::load_array(simd, *block));
                *block = least.to_array();
                covered |= u64::from(least.simd_lt(piece.covered_below).all_true()) << bit;
            }
            for (bits, new) in [(&mut self.touched, wanted), (&mut self.covered, covered)] {
                let word = word(bits, first);
                *word = (u64::from_le_bytes(*word) | new).to_le_bytes();
            }
        }
    }
}

struct Piece {
    from: Point,
    line: Line,
    /// The square of the distance within which a pixel is wholly covered.
    covered_below: f32,
}

#[inline(always)]
fn word(bits: &mut [u8], column: usize) -> &mut [u8; 8] {
    bits[column..].first_chunk_mut().expect("spare columns follow")
}
