//! Bridson's grid: cells so small that each holds at most one point.

use std::f32::consts::SQRT_2;

use super::spacing::{Site, Spacing};
use crate::marks::Point;

/// Cells are tested in square blocks of this side, a row to a vector.
const BLOCK: usize = 4;

pub(super) struct Grid {
    cells_per_unit: f32,
    columns: usize,
    rows: usize,
    /// No site has a larger radius.
    widest: f32,
    /// Each cell's site. An empty cell's is infinitely far away, so testing it needs no branch.
    xs: Vec<f32>,
    ys: Vec<f32>,
    radii: Vec<f32>,
}

impl Grid {
    pub(super) fn cell_side(spacing: &Spacing) -> f32 {
        spacing.tightest() / SQRT_2
    }

    pub(super) fn new(spacing: &Spacing) -> Self {
        let cells_per_unit = Self::cell_side(spacing).recip();
        let [columns, rows] =
            [spacing.area.width, spacing.area.height].map(|side| (side * cells_per_unit) as usize + 1);
        // A block may run off the bottom into spare rows, and off the right into the next row, where it does no harm.
        let cells = columns * (rows + BLOCK) + BLOCK;
        let (xs, ys, radii) = (vec![f32::INFINITY; cells], vec![0.0; cells], vec![0.0; cells]);
        Self { cells_per_unit, columns, rows, widest: spacing.widest_radius(), xs, ys, radii }
    }

    pub(super) fn insert(&mut self, site: Site) {
        let cell = self.cell(site.at * self.cells_per_unit);
        (self.xs[cell], self.ys[cell], self.radii[cell]) = (site.at.x, site.at.y, site.radius);
    }

    pub(super) fn remove(&mut self, site: Site) {
        let cell = self.cell(site.at * self.cells_per_unit);
        self.xs[cell] = f32::INFINITY;
    }

    /// Whether `site`, which must be inside the area, overlaps none in the grid.
    #[inline]
    pub(super) fn has_room(&self, site: Site) -> bool {
        // The tightest distance is √2 cells, so of the 5 × 5 cells around a place it reaches only 4 × 4.
        const HALF: f32 = (BLOCK - 1) as f32 / 2.0;
        let place = site.at * self.cells_per_unit;
        let reach = (site.radius + self.widest) * self.cells_per_unit;
        self.block_is_clear(self.cell(place - Point::new(HALF, HALF)), site)
            && (reach < HALF || self.is_clear_within(reach, site))
    }

    /// Tests every block within `reach` cells of `site`.
    fn is_clear_within(&self, reach: f32, site: Site) -> bool {
        let starts = |place: f32, count: usize| {
            let place = place * self.cells_per_unit;
            ((place - reach) as usize..count.min((place + reach + 1.0) as usize)).step_by(BLOCK)
        };
        starts(site.at.y, self.rows).all(|row| {
            starts(site.at.x, self.columns)
                .all(|column| self.block_is_clear(row * self.columns + column, site))
        })
    }

    #[inline]
    fn block_is_clear(&self, corner: usize, site: Site) -> bool {
        let mut overlaps = [0_u32; BLOCK];
        for row in 0..BLOCK {
            let start = corner + row * self.columns;
            let cells = start..start + BLOCK;
            let (xs, ys, radii) = (&self.xs[cells.clone()], &self.ys[cells.clone()], &self.radii[cells]);
            for lane in 0..BLOCK {
                let other = Site { at: Point::new(xs[lane], ys[lane]), radius: radii[lane] };
                overlaps[lane] |= u32::from(site.overlaps(other));
            }
        }
        overlaps == [0; BLOCK]
    }

    /// The cell at a place measured in cells. Places above or left of the grid go to its edge.
    #[inline]
    fn cell(&self, place: Point) -> usize {
        place.y as u32 as usize * self.columns + place.x as u32 as usize
    }
}
