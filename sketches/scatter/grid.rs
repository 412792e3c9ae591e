//! Bridson's grid: cells so small that each holds at most one point.

use std::f32::consts::SQRT_2;

use fearless_simd::{f32x4, f32x8, mask32x4, prelude::*};

use super::spacing::{Site, Spacing};
use crate::marks::Point;

/// Cells are tested in square blocks of this side, a row to a vector.
const BLOCK: usize = 4;
/// The side of the square of cells that counts as close to a place.
const WINDOW: usize = 8;
/// The place of an empty cell's site. It is too far away to overlap anything, so testing it needs no branch.
const NOWHERE: [f32; 2] = [f32::INFINITY; 2];

#[derive(Default)]
pub(super) struct Grid {
    cells_per_unit: f32,
    columns: usize,
    rows: usize,
    /// No site has a larger radius.
    widest: f32,
    places: Vec<[f32; 2]>,
    /// Only under a map. Without one, all are the widest.
    radii: Option<Vec<f32>>,
}

impl Grid {
    pub(super) fn cell_side(spacing: &Spacing) -> f32 {
        spacing.tightest() / SQRT_2
    }

    pub(super) fn new(spacing: &Spacing) -> Self {
        let cells_per_unit = Self::cell_side(spacing).recip();
        let [columns, rows] =
            [spacing.area.width, spacing.area.height].map(|side| (side * cells_per_unit) as usize + 1);
        // A search may run off the bottom into spare rows, and off the right into the next row, where it does no harm.
        let cells = columns * (rows + WINDOW) + WINDOW;
        let (places, radii) = (vec![NOWHERE; cells], spacing.map.is_some().then(|| vec![0.0; cells]));
        Self { cells_per_unit, columns, rows, widest: spacing.widest_radius(), places, radii }
    }

    pub(super) fn insert(&mut self, site: Site) {
        let cell = self.corner(site.at, 1);
        self.places[cell] = [site.at.x, site.at.y];
        if let Some(radii) = &mut self.radii {
            radii[cell] = site.radius;
        }
    }

    pub(super) fn remove(&mut self, site: Site) {
        let cell = self.corner(site.at, 1);
        self.places[cell] = NOWHERE;
    }

    /// Fills `sites` with those in the cells around `place`.
    #[inline(always)]
    pub(super) fn close_to<S: Simd>(&self, simd: S, place: Point, sites: &mut Vec<Site>) {
        let (corner, mut taken) = (self.corner(place, WINDOW), 0_u64);
        for row in 0..WINDOW {
            let start = corner + row * self.columns;
            let (left, right) = self.places[start..start + WINDOW].as_flattened().split_at(WINDOW);
            let xs = f32x8::from_slice(simd, left).unzip_low(f32x8::from_slice(simd, right));
            taken |= xs.simd_lt(f32::INFINITY).to_bitmask() << (row * WINDOW);
        }
        sites.clear();
        while taken != 0 {
            let bit = taken.trailing_zeros() as usize;
            taken &= taken - 1;
            let cell = corner + bit / WINDOW * self.columns + bit % WINDOW;
            let ([x, y], radius) =
                (self.places[cell], self.radii.as_ref().map_or(self.widest, |radii| radii[cell]));
            sites.push(Site { at: Point::new(x, y), radius });
        }
    }

    /// Whether `site`, which must be inside the area, overlaps none in the grid. Call it within a `dispatch!`.
    #[inline(always)]
    pub(super) fn has_room<S: Simd>(&self, simd: S, site: Site) -> bool {
        // The tightest distance is √2 cells, so of the 5 × 5 cells around a place it reaches only 4 × 4.
        if !self.block_is_clear(simd, self.corner(site.at, BLOCK), site) {
            return false;
        }
        let reach = (site.radius + self.widest) * self.cells_per_unit;
        if reach < (BLOCK - 1) as f32 / 2.0 {
            return true;
        }
        let place = site.at * self.cells_per_unit;
        for row in block_starts(place.y, reach, self.rows) {
            for column in block_starts(place.x, reach, self.columns) {
                if !self.block_is_clear(simd, row * self.columns + column, site) {
                    return false;
                }
            }
        }
        true
    }

    /// [`Site::overlaps`] for the sixteen cells from `corner` on.
    #[inline(always)]
    fn block_is_clear<S: Simd>(&self, simd: S, corner: usize, site: Site) -> bool {
        let mut overlaps = mask32x4::splat(simd, false);
        for row in 0..BLOCK {
            let start = corner + row * self.columns;
            let (left, right) = self.places[start..start + BLOCK].as_flattened().split_at(BLOCK);
            let (xs, ys) = f32x4::from_slice(simd, left).deinterleave(f32x4::from_slice(simd, right));
            let radii = match &self.radii {
                Some(radii) => f32x4::from_slice(simd, &radii[start..start + BLOCK]),
                None => f32x4::splat(simd, self.widest),
            };
            let (across, down, spacing) = (xs - site.at.x, ys - site.at.y, radii + site.radius);
            overlaps |= (across * across + down * down).simd_lt(spacing * spacing);
        }
        !overlaps.any_true()
    }

    /// The top left cell of the square, `side` cells wide, that is best centred on `place` within the grid.
    #[inline(always)]
    fn corner(&self, place: Point, side: usize) -> usize {
        let back = (side - 1) as f32 / 2.0;
        let place = place * self.cells_per_unit - Point::new(back, back);
        place.y as u32 as usize * self.columns + place.x as u32 as usize
    }
}

/// The first rows, or columns, of blocks that cover `reach` cells either side of `place`.
fn block_starts(place: f32, reach: f32, count: usize) -> impl Iterator<Item = usize> {
    ((place - reach) as usize..count.min((place + reach + 1.0) as usize)).step_by(BLOCK)
}
