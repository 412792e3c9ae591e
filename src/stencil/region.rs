//! A stencil on a canvas, as sketches read it: a field of signed distances.

use std::sync::{Arc, OnceLock};

use super::depths::depths;
use super::islands::Cells;
use super::trace;
use crate::marks::{Canvas, Point};
use crate::toolkit::random::{Random, fingerprint};

/// The part of the canvas that is inside the stencil. It is never empty.
///
/// It is cheap to copy and to compare, and can be among the inputs of a [stage](crate::Context::stage).
#[derive(Clone)]
pub struct Region(Arc<Grid>);

struct Grid {
    canvas: Canvas,
    /// The side of a cell, in canvas units.
    cell: f32,
    columns: usize,
    rows: usize,
    /// At the middle of each cell, in cells.
    depths: Vec<f32>,
    inside: Cells,
    thickness: f32,
    islands: OnceLock<Vec<Island>>,
    outline: OnceLock<Vec<Vec<Point>>>,
    fingerprint: u64,
}

/// A piece of a region that touches no other.
pub(crate) struct Island {
    cells: Cells,
    pub(crate) area: f32,
    /// The place that is farthest from the outline.
    pub(crate) heart: Point,
}

impl Region {
    /// `name` differs between regions that do.
    pub(super) fn new(
        coverage: &[u8],
        [columns, rows]: [usize; 2],
        cell: f32,
        canvas: Canvas,
        name: String,
    ) -> Self {
        let depths = depths(coverage, [columns, rows]);
        let inside = Cells::inside(&depths, columns);
        // Across a band, the mean depth is a quarter of the width.
        let mean =
            inside.iter().map(|index| f64::from(depths[index])).sum::<f64>() / f64::from(inside.count.max(1));
        Self(Arc::new(Grid {
            canvas,
            cell,
            columns,
            rows,
            depths,
            inside,
            thickness: (4.0 * mean as f32 * cell).min(canvas.short_side()),
            islands: OnceLock::new(),
            outline: OnceLock::new(),
            fingerprint: fingerprint(name.as_bytes()),
        }))
    }

    /// Whether a place is on the canvas and inside the stencil.
    pub fn contains(&self, at: Point) -> bool {
        self.0.canvas.contains(at) && self.depth(at) > 0.0
    }

    /// The distance to the stencil's outline: above zero inside, and below it outside. The canvas's edge is no outline.
    pub fn depth(&self, at: Point) -> f32 {
        let Grid { cell, columns, rows, ref depths, .. } = *self.0;
        let split = |place: f32, count: usize| {
            let place = (place / cell - 0.5).max(0.0).min((count - 1) as f32);
            let first = (place as usize).min(count - 2);
            (first, place - first as f32)
        };
        let ((column, across), (row, down)) = (split(at.x, columns), split(at.y, rows));
        let along = |index: usize| depths[index] + (depths[index + 1] - depths[index]) * across;
        let (top, bottom) = (along(row * columns + column), along((row + 1) * columns + column));
        (top + (bottom - top) * down) * cell
    }

    /// The way in which the depth grows, as a step of length 1, or of none where it is level. The outline runs across it.
    pub fn inward(&self, at: Point) -> Point {
        let slope = self.slope(at, 2.0 * self.0.cell);
        if slope.length() > 1e-4 { slope * (1.0 / slope.length()) } else { Point::default() }
    }

    /// The depth's rise for each unit across and down, measured over `reach` each way. It fades midway between outlines.
    pub(crate) fn slope(&self, at: Point, reach: f32) -> Point {
        let rise = |step: Point| (self.depth(at + step) - self.depth(at - step)) / (2.0 * reach);
        Point::new(rise(Point::new(reach, 0.0)), rise(Point::new(0.0, reach)))
    }

    /// A place inside, with equal chances everywhere.
    pub fn random_point(&self, random: &mut Random) -> Point {
        self.point_among(&self.0.inside, random)
    }

    pub(crate) fn random_point_on(&self, island: &Island, random: &mut Random) -> Point {
        self.point_among(&island.cells, random)
    }

    fn point_among(&self, cells: &Cells, random: &mut Random) -> Point {
        for _ in 0..8 {
            let middle = self.middle(cells.pick(random));
            let at = middle + Point::new(random.unit() - 0.5, random.unit() - 0.5) * self.0.cell;
            if self.contains(at) {
                return at;
            }
        }
        self.middle(cells.pick(random))
    }

    /// Of a cell. The last row and column may overhang the canvas.
    fn middle(&self, index: usize) -> Point {
        let Grid { canvas, cell, columns, .. } = *self.0;
        let along = |count: usize, side: f32| ((count as f32 + 0.5) * cell).min(side);
        Point::new(along(index % columns, canvas.width), along(index / columns, canvas.height))
    }

    /// In square canvas units.
    pub(crate) fn area(&self) -> f32 {
        let Grid { canvas, cell, ref inside, .. } = *self.0;
        (inside.count as f32 * cell * cell).min(canvas.width * canvas.height)
    }

    /// How wide its parts typically are, such as the stems of letters.
    pub(crate) fn thickness(&self) -> f32 {
        self.0.thickness
    }

    /// From the top of the canvas down.
    pub(crate) fn islands(&self) -> &[Island] {
        let Grid { cell, columns, depths, inside, islands, .. } = &*self.0;
        let island = |cells: Cells| {
            let deepest = cells.iter().max_by(|&a, &b| depths[a].total_cmp(&depths[b])).unwrap_or(0);
            Island { area: cells.count as f32 * cell * cell, heart: self.middle(deepest), cells }
        };
        islands.get_or_init(|| inside.islands(*columns as u32).into_iter().map(island).collect())
    }

    /// Closed loops, in canvas units.
    pub(crate) fn outline(&self) -> &[Vec<Point>] {
        let Grid { cell, columns, rows, depths, outline, .. } = &*self.0;
        outline.get_or_init(|| {
            let mut loops = trace::loops([*columns, *rows], |index| depths[index]);
            loops.iter_mut().flatten().for_each(|at| *at = *at * *cell);
            loops
        })
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.0.fingerprint == other.0.fingerprint
    }
}

impl std::fmt::Debug for Region {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Region({:x})", self.0.fingerprint)
    }
}
