//! Finding the room that chance has missed: beyond a sparse region, along a thin canvas, or after too few tries.

use fearless_simd::Simd;

use super::grid::Grid;
use super::spacing::{Site, Spacing};
use crate::marks::Point;
use crate::toolkit::random::Random;

/// A gap has room for a site this many times too wide, which without a map means no point within 1.4 distances.
///
/// Every place is within half a distance of a probe, so once no gap is left it is within two of a point.
const ROOMY: f32 = 1.8;

/// One pass over a lattice of probes. Points are never taken away, so a probe that is covered stays covered.
pub(super) struct Gaps {
    columns: u32,
    rows: u32,
    next: u32,
    /// The stencil's islands are probed last, since the lattice may miss a small one.
    next_island: usize,
}

impl Gaps {
    pub(super) fn new(spacing: &Spacing) -> Self {
        let probes = |side: f32| (side / Grid::cell_side(spacing)) as u32 + 1;
        Self {
            columns: probes(spacing.area.width),
            rows: probes(spacing.area.height),
            next: 0,
            next_island: 0,
        }
    }

    /// A site in the next gap.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        simd: impl Simd,
        spacing: &Spacing,
        grid: &Grid,
        random: &mut Random,
    ) -> Option<Site> {
        let pitch =
            Point::new(spacing.area.width / self.columns as f32, spacing.area.height / self.rows as f32);
        let reach = pitch.length() / 2.0;
        while self.next < self.columns * self.rows {
            let (column, row) = (self.next % self.columns, self.next / self.columns);
            self.next += 1;
            let place =
                |across, down| Point::new((column as f32 + across) * pitch.x, (row as f32 + down) * pitch.y);
            let middle = place(0.5, 0.5);
            let probe = match &spacing.stencil {
                None => middle,
                Some(stencil) => match stencil.near(middle, reach) {
                    Some(near) => near,
                    None => {
                        // The next probes of the row are passed over if they too are sure to be outside.
                        let outside = (stencil.clearance(middle, reach) / pitch.x) as u32;
                        self.next += outside.min(self.columns - 1 - column);
                        continue;
                    }
                },
            };
            let probe = spacing.site(spacing.inside(probe));
            if grid.has_room(simd, Site { radius: ROOMY * probe.radius, ..probe }) {
                // Off the lattice if possible, so that no rows show.
                let nearby = spacing.site(spacing.inside(place(random.unit(), random.unit())));
                return Some(if spacing.is_in_stencil(nearby.at) && grid.has_room(simd, nearby) {
                    nearby
                } else {
                    probe
                });
            }
        }
        while let Some(heart) = spacing.stencil.as_ref()?.heart(self.next_island) {
            self.next_island += 1;
            let site = spacing.site(spacing.inside(heart));
            if grid.has_room(simd, site) {
                return Some(site);
            }
        }
        None
    }
}

/// The sites at the corners of the area.
pub(super) fn corners(spacing: &Spacing) -> [Site; 4] {
    let (right, bottom) = (spacing.area.width, spacing.area.height);
    [(0.0, 0.0), (right, 0.0), (right, bottom), (0.0, bottom)].map(|(x, y)| spacing.site(Point::new(x, y)))
}

/// `first`, unless it would leave no room for a second point and a corner would.
pub(super) fn leaving_room(spacing: &Spacing, first: Site) -> Site {
    let corners = corners(spacing);
    let leaves_room = |site: &Site| corners.iter().any(|corner| !site.overlaps(*corner));
    std::iter::once(first)
        .chain(corners)
        .filter(|site| spacing.is_in_stencil(site.at))
        .find(leaves_room)
        .unwrap_or(first)
}
