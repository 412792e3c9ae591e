//! A stencil on a canvas, as sketches read it: a field of signed distances.

use std::sync::{Arc, OnceLock};

use super::depths::depths;
use super::islands::Cells;
use super::parts::Stencil;
use super::scale::Scale;
use super::trace;
use crate::marks::{Canvas, Color, Point};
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
    scale: Scale,
    /// The cells that are just inside the outline.
    shore: OnceLock<Cells>,
    islands: OnceLock<Vec<Island>>,
    outline: OnceLock<Vec<Vec<Point>>>,
    overhanging_outline: OnceLock<Vec<Vec<Point>>>,
    fingerprint: u64,
}

/// A piece of a region that touches no other.
pub(crate) struct Island {
    cells: Cells,
    /// The place that is farthest from the outline.
    pub(crate) heart: Point,
}

impl Region {
    /// `coverage` is that of the `stencil` on the `canvas`.
    pub(super) fn new(
        coverage: &[u8],
        [columns, rows]: [usize; 2],
        cell: f32,
        canvas: Canvas,
        stencil: &Stencil,
    ) -> Self {
        let depths = depths(coverage, [columns, rows]);
        let inside = Cells::of(&depths, columns, |depth| depth > 0.0);
        let scale = Scale::new(&depths, &inside, columns, cell, canvas, stencil.is_even());
        Self(Arc::new(Grid {
            canvas,
            cell,
            columns,
            rows,
            depths,
            inside,
            scale,
            shore: OnceLock::new(),
            islands: OnceLock::new(),
            outline: OnceLock::new(),
            overhanging_outline: OnceLock::new(),
            fingerprint: fingerprint(format!("{stencil:?} {canvas:?}").as_bytes()),
        }))
    }

    pub(crate) fn canvas(&self) -> Canvas {
        self.0.canvas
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
    fn slope(&self, at: Point, reach: f32) -> Point {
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

    /// A place just inside the outline or, if there is no outline, anywhere.
    pub(crate) fn random_point_on_shore(&self, random: &mut Random) -> Point {
        let Grid { depths, columns, inside, shore, .. } = &*self.0;
        let shore = shore.get_or_init(|| Cells::of(depths, *columns, |depth| depth > 0.0 && depth < 1.5));
        self.point_among(if shore.count > 0 { shore } else { inside }, random)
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

    /// How wide the stencil's parts typically are, such as the stems of letters, whether or not it is inverted.
    pub(crate) fn thickness(&self) -> f32 {
        self.0.scale.thickness
    }

    /// See [`Stencil::is_even`].
    pub(crate) fn is_even(&self) -> bool {
        self.0.scale.is_even
    }

    /// The least that a sketch's tones should be, from 0 to 1, so that thin parts do not fade out where they are light.
    pub(crate) fn least_tone(&self) -> f32 {
        0.45 * (1.0 - self.thickness() / (0.3 * self.0.canvas.short_side())).max(0.0)
    }

    /// Within an even stencil, leaves out the colours in which thin parts would be lost on the `ground`, unless all are so.
    pub(crate) fn drop_faint(&self, colors: &mut Vec<Color>, ground: Color) {
        let shows =
            |color: &Color| (color.brightness() - ground.brightness()).abs() >= 0.5 * self.least_tone();
        if self.is_even() && colors.iter().any(shows) {
            colors.retain(shows);
        }
    }

    /// What to multiply a sketch's `length` by, so that about enough of it fit `across` the parts to draw them.
    pub(crate) fn finer(&self, length: f32, across: f32) -> f32 {
        self.0.scale.finer(length, across, self.area(), self.0.canvas)
    }

    /// Two depths differ by no more than this and the distance between their places.
    pub(crate) fn unevenness(&self) -> f32 {
        // A depth may be a cell from the distance to the nearest shore's middle, and is read between cells' middles.
        4.0 * self.0.cell
    }

    /// Whether all of a straight line is inside.
    pub(crate) fn contains_line(&self, from: Point, to: Point) -> bool {
        let (length, mut along) = (from.distance(to), 0.0);
        while along < length {
            match self.depth(from.toward(to, along / length)) {
                depth if depth > 0.0 => along += depth.max(0.25 * self.0.cell),
                _ => return false,
            }
        }
        self.contains(to)
    }

    pub(crate) fn is_on(&self, island: &Island, at: Point) -> bool {
        let Grid { cell, columns, rows, .. } = *self.0;
        let line = |place: f32, count: usize| ((place / cell) as usize).min(count - 1);
        island.cells.has((line(at.y, rows) * columns + line(at.x, columns)) as u32)
    }

    /// From the top of the canvas down.
    pub(crate) fn islands(&self) -> &[Island] {
        let Grid { columns, depths, inside, islands, .. } = &*self.0;
        let island = |cells: Cells| {
            let deepest = cells.iter().max_by(|&a, &b| depths[a].total_cmp(&depths[b])).unwrap_or(0);
            Island { heart: self.middle(deepest), cells }
        };
        islands.get_or_init(|| inside.islands(*columns as u32).into_iter().map(island).collect())
    }

    /// Closed loops, in canvas units.
    pub(crate) fn outline(&self) -> &[Vec<Point>] {
        self.0.outline.get_or_init(|| self.traced(0))
    }

    /// As [`Self::outline`], but where the region meets the canvas's edge, its loops close a little beyond it.
    pub(crate) fn overhanging_outline(&self) -> &[Vec<Point>] {
        self.0.overhanging_outline.get_or_init(|| self.traced(2))
    }

    /// The outline, with the cells at the edges repeated `extra` times.
    fn traced(&self, extra: usize) -> Vec<Vec<Point>> {
        let Grid { cell, columns, rows, ref depths, .. } = *self.0;
        let (across, corner) = (columns + 2 * extra, Point::new(extra as f32, extra as f32));
        let own = |line: usize, count: usize| line.saturating_sub(extra).min(count - 1);
        let depth = |index: usize| depths[own(index / across, rows) * columns + own(index % across, columns)];
        let mut loops = trace::loops([across, rows + 2 * extra], depth);
        loops.iter_mut().flatten().for_each(|at| *at = (*at - corner) * cell);
        loops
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
