//! Finding the shapes near a place: a grid keyed by centre, with a level for each order of size.

use super::plan::Plan;
use super::shape::Shape;
use crate::marks::Point;

/// A way to find the shapes that a new one may hit. Shapes are numbered in the order of their insertion.
pub(crate) trait Neighbors {
    fn insert(&mut self, shape: &Shape);

    /// Takes out `shape`, which is the latest one still there.
    fn remove(&mut self, shape: &Shape);

    /// The number of a shape for which `hits` is true. It is asked of at least all that overlap `shape`.
    fn find(&self, shape: &Shape, hits: impl FnMut(usize) -> bool) -> Option<usize>;
}

/// No grid: every one of this many shapes is a neighbour.
pub(crate) struct AllPairs(pub(crate) usize);

impl Neighbors for AllPairs {
    fn insert(&mut self, _: &Shape) {
        self.0 += 1;
    }

    fn remove(&mut self, _: &Shape) {
        self.0 -= 1;
    }

    fn find(&self, _: &Shape, mut hits: impl FnMut(usize) -> bool) -> Option<usize> {
        (0..self.0).find(|&number| hits(number))
    }
}

/// How many times wider a level's cells are than those of the next.
const LEVEL_RATIO: f32 = 3.0;
/// The end of a cell's list.
const END: u32 = u32::MAX;

/// The cell widths of the levels, from coarse to fine. The first is as wide as the largest shape.
pub(super) fn cell_widths(plan: &Plan) -> impl Iterator<Item = f32> + use<> {
    let diameters = plan.diameters();
    std::iter::successors(Some(*diameters.end()), move |width| {
        Some(width / LEVEL_RATIO).filter(|finer| finer >= diameters.start())
    })
}

/// A shape lives in the finest level whose cells are as wide as it is, so that no cell is crowded.
pub(crate) struct Grid {
    levels: Vec<Level>,
    entries: Vec<Entry>,
}

/// Enough of a shape to rule most neighbours out, and small enough that a large packing stays in the cache.
struct Entry {
    at: Point,
    reach: f32,
    /// The shape that came into its cell before it.
    earlier: u32,
}

struct Level {
    width: f32,
    columns: usize,
    rows: usize,
    /// For each cell, the latest shape in it.
    latest: Vec<u32>,
}

impl Level {
    fn column_and_row(&self, at: Point) -> (usize, usize) {
        (
            ((at.x / self.width) as usize).min(self.columns - 1),
            ((at.y / self.width) as usize).min(self.rows - 1),
        )
    }
}

impl Grid {
    pub(crate) fn new(plan: &Plan) -> Self {
        let sheet = plan.sheet;
        let level = |width: f32| {
            let [columns, rows] = [sheet.width, sheet.height].map(|side| (side / width) as usize + 1);
            Level { width, columns, rows, latest: vec![END; columns * rows] }
        };
        Self { levels: cell_widths(plan).map(level).collect(), entries: Vec::new() }
    }

    fn cell_of(&mut self, shape: &Shape) -> &mut u32 {
        let finest = self.levels.iter().rposition(|level| level.width >= 2.0 * shape.reach());
        let level = &mut self.levels[finest.unwrap_or(0)];
        let (column, row) = level.column_and_row(shape.at);
        &mut level.latest[row * level.columns + column]
    }
}

impl Neighbors for Grid {
    fn insert(&mut self, shape: &Shape) {
        let number = self.entries.len() as u32;
        let earlier = std::mem::replace(self.cell_of(shape), number);
        self.entries.push(Entry { at: shape.at, reach: shape.reach(), earlier });
    }

    fn remove(&mut self, shape: &Shape) {
        *self.cell_of(shape) = self.entries.pop().map_or(END, |entry| entry.earlier);
    }

    fn find(&self, shape: &Shape, mut hits: impl FnMut(usize) -> bool) -> Option<usize> {
        let reach = shape.reach();
        for level in &self.levels {
            // One cell each way makes 3 × 3. Only on levels finer than the shape's own does it take more.
            let span = (reach / level.width + 0.5) as usize + 1;
            let (column, row) = level.column_and_row(shape.at);
            let columns = column.saturating_sub(span)..(column + span + 1).min(level.columns);
            for row in row.saturating_sub(span)..(row + span + 1).min(level.rows) {
                for &latest in &level.latest[row * level.columns..][columns.clone()] {
                    let mut number = latest;
                    while number != END {
                        let entry = &self.entries[number as usize];
                        // With a little to spare, so that rounding never overrules the true test.
                        let within = 1.001 * (reach + entry.reach);
                        if entry.at.distance_squared(shape.at) <= within * within && hits(number as usize) {
                            return Some(number as usize);
                        }
                        number = entry.earlier;
                    }
                }
            }
        }
        None
    }
}
