//! A stroke, from each pixel's distance to the nearest piece of its path. That makes its ends and corners round.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::crowd::{self, Crowd};
use super::{flattener, set_bits, surroundings};
use crate::marks::{Bounds, Flattener, Mark, Point, Run, StoredPath, widened};
use crate::paint::block::centers;
use crate::paint::coverage::{Coverage, Line, line_strength, stripe};
use crate::paint::open::{BLOCK, DEEP, FRINGE, words};
use crate::paint::surface::Surface;

/// In pixels. It keeps the squares of distances finite.
const MOST_HALF_WIDTH: f32 = 1e12;

#[derive(Default)]
pub(super) struct Stroker {
    pieces: Vec<(Point, Point)>,
    nearest: Nearest,
    crowd: Crowd,
    /// For each column of blocks, a bit for each one that is sampled.
    crowded: Vec<u8>,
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

/// A stroke as one band sees it, in pixels.
struct Course<'a> {
    path: &'a StoredPath,
    half_width: f32,
    /// How far from a block a piece may be and still matter to it.
    reach: f32,
    flattener: Flattener,
    wanted: Bounds,
}

impl Course<'_> {
    /// Puts a run's pieces in `pieces`, unless it is too far from any open block.
    #[inline(always)]
    fn flatten(&self, run: &Run, surface: &Surface, pieces: &mut Vec<(Point, Point)>) -> bool {
        let (low, high) = surface.to_pixels(run.bounds);
        if low.y > self.wanted.1.y || high.y < self.wanted.0.y {
            return false;
        }
        let (low, high) = widened((low, high), self.reach);
        if !surface.open.any(&surface.rows(low.y, high.y), surface.columns(low.x, high.x)) {
            return false;
        }
        pieces.clear();
        for points in self.path.steps_of(run) {
            self.flattener.follow(points, self.wanted, &mut |from, to| pieces.push((from, to)));
        }
        true
    }
}

impl Stroker {
    #[inline(always)]
    pub(super) fn paint<S: Simd>(&mut self, simd: S, mark: &Mark, path: &StoredPath, surface: &mut Surface) {
        let half_width = (mark.radius * surface.view.scale).min(MOST_HALF_WIDTH);
        let may_crowd = Crowd::may_form(path, half_width);
        let reach = if may_crowd { half_width + crowd::MARGIN } else { half_width };
        let (flattener, wanted) = (flattener(surface.view, half_width), surroundings(surface, reach));
        let course = Course { path, half_width, reach, flattener, wanted };
        self.nearest.blocks.resize(surface.blocks.len(), FAR);
        for bits in [&mut self.nearest.touched, &mut self.nearest.covered, &mut self.crowded] {
            bits.resize(surface.open.columns + size_of::<u64>(), 0);
        }
        if may_crowd {
            self.crowd.start(surface);
        }
        let (mut first, mut end) = (usize::MAX, 0);
        for run in &path.runs {
            if !course.flatten(run, surface, &mut self.pieces) {
                continue;
            }
            for &(from, to) in &self.pieces {
                let piece = Piece::new(from, to, half_width, surface);
                piece.for_blocks(
                    surface,
                    #[inline(always)]
                    |rows, columns| self.nearest.add_blocks(simd, &piece, rows, columns, surface),
                );
                first = first.min(piece.columns.start);
                end = end.max(piece.columns.end);
            }
            if may_crowd {
                self.pieces.iter().for_each(|&(from, to)| self.crowd.measure(from, to, surface));
                // A contour's ends count as a pixel, so that dots can crowd too.
                for start in path.steps_of(run).filter(|points| points.len() == 1) {
                    self.crowd.count(flattener.place(start[0]), 1.0, surface);
                }
            }
        }
        if may_crowd && self.crowd.has_formed() {
            self.sample_crowd(simd, &course, first..end, surface);
        }
        let strength = line_strength((path.contour_length * surface.view.scale).min(1e6), half_width);
        for column in first..end {
            self.nearest.covered[column] = 0;
            let crowded = std::mem::take(&mut self.crowded[column]);
            for row in set_bits(std::mem::take(&mut self.nearest.touched[column]).into()) {
                let squares = std::mem::replace(&mut self.nearest.blocks[column * DEEP + row], FAR);
                let mut coverage = stripe(f32x16::load_array(simd, squares.0).sqrt(), half_width) * strength;
                if crowded >> row & 1 == 1 {
                    let sampled = self.crowd.take_coverage(simd, column * DEEP + row);
                    coverage = coverage + (sampled - coverage) * self.crowd.weight(column, row);
                }
                surface.add(simd, column, row, coverage, mark);
            }
        }
    }

    /// Goes along the stroke again, for the blocks among `columns` that it crowds.
    #[inline(always)]
    fn sample_crowd<S: Simd>(&mut self, simd: S, course: &Course, columns: Range<usize>, surface: &Surface) {
        for column in columns {
            for row in set_bits((self.nearest.touched[column] & !self.nearest.covered[column]).into()) {
                self.crowded[column] |= u8::from(self.crowd.weight(column, row) > 0.0) << row;
            }
        }
        for run in &course.path.runs {
            if !course.flatten(run, surface, &mut self.pieces) {
                continue;
            }
            for &(from, to) in &self.pieces {
                let piece = Piece::new(from, to, course.half_width, surface);
                piece.for_blocks(
                    surface,
                    #[inline(always)]
                    |rows, columns| {
                        let first = columns.start;
                        let crowded = u64::from_le_bytes(*word(&mut self.crowded, first));
                        for bit in set_bits(surface.open.among(rows, columns) & crowded) {
                            let corner = surface.corner(first + bit / DEEP, bit % DEEP) - from;
                            self.crowd.sample(
                                simd,
                                first * DEEP + bit,
                                corner,
                                &piece.line,
                                course.half_width,
                            );
                        }
                    },
                );
            }
        }
    }
}

impl Nearest {
    /// Takes in a piece, for the first eight of `columns`.
    #[inline(always)]
    fn add_blocks<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece,
        rows: &Range<usize>,
        columns: Range<usize>,
        surface: &Surface,
    ) {
        let (lane_x, lane_y) = centers(simd);
        let (first, mut covered) = (columns.start, 0);
        let wanted = surface.open.among(rows, columns) & !u64::from_le_bytes(*word(&mut self.covered, first));
        for bit in set_bits(wanted) {
            let Point { x, y } = surface.corner(first + bit / DEEP, bit % DEEP) - piece.from;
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

struct Piece {
    from: Point,
    line: Line,
    /// The square of the distance within which a pixel is wholly covered.
    covered_below: f32,
    /// The blocks around it.
    rows: Range<usize>,
    columns: Range<usize>,
}

impl Piece {
    #[inline(always)]
    fn new(from: Point, to: Point, half_width: f32, surface: &Surface) -> Self {
        // A pixel is wholly covered from half a pixel within the edge.
        let within = (0.999 * half_width - 0.5).max(0.0);
        Self {
            from,
            line: Line::with_strength(to - from, half_width, 1.0),
            covered_below: within * within,
            rows: surface.rows(from.y.min(to.y) - half_width, from.y.max(to.y) + half_width),
            columns: surface.columns(from.x.min(to.x) - half_width, from.x.max(to.x) + half_width),
        }
    }

    /// Gives `see` the rows and columns of the blocks that the piece may reach, a word of columns at a time.
    #[inline(always)]
    fn for_blocks(&self, surface: &Surface, mut see: impl FnMut(&Range<usize>, Range<usize>)) {
        if self.rows.is_empty() {
            return;
        }
        if self.line.extent(0.0, 0.0).is_none() {
            for columns in words(self.columns.clone()) {
                see(&self.rows, columns);
            }
            return;
        }
        for row in self.rows.clone() {
            let above = surface.corner(0, row).y - self.from.y;
            if let Some((left, right)) = self.line.extent(above - FRINGE, above + BLOCK as f32 + FRINGE) {
                let Range { start, end } = surface.columns(self.from.x + left, self.from.x + right);
                for columns in words(start.max(self.columns.start)..end.min(self.columns.end)) {
                    see(&(row..row + 1), columns);
                }
            }
        }
    }
}

#[inline(always)]
fn word(bits: &mut [u8], column: usize) -> &mut [u8; 8] {
    bits[column..].first_chunk_mut().expect("spare columns follow")
}
