//! Where the grid of particles lies on the canvas.

use crate::marks::{Canvas, Point};

/// A grid that spans 0..1 along the canvas's shorter side, and goes on at the same spacing along the longer.
///
/// Cells are numbered up each column, from the bottom left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Layout {
    pub(super) grid: Grid,
    pub(super) canvas: Canvas,
    pub(super) crop: f32,
    /// Canvas units to one unit of the field.
    pub(super) scale: f32,
}

/// The part of a [`Layout`] that the base and the flow depend on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub(super) across: usize,
    pub(super) up: usize,
    /// Gaps between cells in one unit of the field.
    pub(super) gaps: usize,
}

impl Grid {
    pub(crate) fn new(canvas: Canvas, grid: u32, crop: f64) -> Self {
        let gaps = grid as usize - 1;
        let cells = |side: f32| {
            let length = (1.0 - 2.0 * crop) * f64::from(side) / f64::from(canvas.short_side()) + 2.0 * crop;
            (length * gaps as f64 - 1e-6).ceil() as usize + 1
        };
        Self { across: cells(canvas.width), up: cells(canvas.height), gaps }
    }

    pub(super) fn count(self) -> usize {
        self.across.saturating_mul(self.up)
    }

    /// The x and y in the field at which a cell's particle starts.
    pub(super) fn start(self, cell: usize) -> [f64; 2] {
        [cell / self.up, cell % self.up].map(|index| index as f64 / self.gaps as f64)
    }
}

impl Layout {
    pub(super) fn new(canvas: Canvas, grid: u32, crop: f64) -> Self {
        let scale = canvas.short_side() / (1.0 - 2.0 * crop) as f32;
        Self { grid: Grid::new(canvas, grid, crop), canvas, crop: crop as f32, scale }
    }

    pub(super) fn count(self) -> usize {
        self.grid.count()
    }

    /// The canvas point for a place in the field, where y runs upward.
    #[inline]
    pub(super) fn place(self, x: f32, y: f32) -> Point {
        Point::new((x - self.crop) * self.scale, self.canvas.height - (y - self.crop) * self.scale)
    }

    /// The x and y in the field for a canvas point.
    pub(super) fn in_field(self, at: Point) -> [f32; 2] {
        [at.x, self.canvas.height - at.y].map(|length| length / self.scale + self.crop)
    }

    /// The nearest cell.
    pub(super) fn cell_at(self, at: Point) -> usize {
        let [x, y] = self.in_field(at).map(|place| (place * self.grid.gaps as f32 + 0.5) as usize);
        x.min(self.grid.across - 1) * self.grid.up + y.min(self.grid.up - 1)
    }

    pub(super) fn cell_center(self, cell: usize) -> Point {
        let [x, y] = self.grid.start(cell);
        self.place(x as f32, y as f32)
    }

    /// The distance between neighbouring cells, in canvas units.
    pub(super) fn spacing(self) -> f32 {
        self.scale / self.grid.gaps as f32
    }
}
