//! Relaxation: all points feel their neighbours' pushes at once, and give way a little.

use std::sync::Arc;

use fearless_simd::dispatch;
use rayon::prelude::*;

use super::crowd::{BATCH, Crowd};
use super::forces::Forces;
use super::grid::Grid;
use super::params::Method;
use super::sampling::Plan;
use super::spacing::{Site, Spacing};
use crate::error::Result;
use crate::marks::Point;
use crate::toolkit::simd;
use crate::work::Progress;

/// The most positions that are kept for playback, unless the last frame alone has more.
pub(super) const KEPT_POSITIONS: usize = 8_000_000;
/// The longest move in one step, as a share of the point's radius.
const LONGEST_MOVE: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Relaxation {
    pub(crate) steps: u32,
    pub(crate) strength: f32,
}

/// Where the points are after some steps.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(super) step: u32,
    pub(super) points: Arc<[Point]>,
}

impl Relaxation {
    /// A frame for every step, or for every few if there are too many to keep. The last step always has one.
    ///
    /// It goes on from the `earlier` frames of a relaxation that it [continues](Self::continues).
    pub(crate) fn settle(
        self,
        points: &[Point],
        earlier: &[Frame],
        plan: &Plan,
        progress: &Progress,
    ) -> Result<Vec<Frame>> {
        if let Some(frames) = earlier.get(..self.steps as usize) {
            return Ok(frames.to_vec());
        }
        let (spacing, stride) = (&plan.spacing, self.stride(points.len()));
        // Neighbours are put side by side in memory, and back in their order for each frame.
        let Crowd { origins, .. } = Crowd::new(points, spacing);
        let points = earlier.last().map_or(points, |frame| &frame.points);
        let mut moving: Vec<Point> = origins.iter().map(|&origin| points[origin as usize]).collect();
        let mut grid = (plan.method != Method::Uniform).then(|| Grid::new(spacing));
        if let Some(grid) = &mut grid {
            moving.iter().for_each(|&at| grid.insert(spacing.site(at)));
        }
        let mut frames = earlier.to_vec();
        for step in earlier.len() as u32 + 1..=self.steps {
            progress.report((step - 1) as f32 / self.steps as f32)?;
            self.step(&mut moving, spacing, grid.as_mut());
            if step.is_multiple_of(stride) || step == self.steps {
                let mut points = vec![Point::default(); moving.len()];
                origins.iter().zip(&moving).for_each(|(&origin, &at)| points[origin as usize] = at);
                frames.push(Frame { step, points: points.into() });
            }
        }
        Ok(frames)
    }

    /// Whether it differs from `earlier` only in length, and both keep a frame for every step of this many points.
    pub(super) fn continues(self, earlier: Self, points: usize) -> bool {
        self.strength == earlier.strength && self.stride(points).max(earlier.stride(points)) <= 1
    }

    /// Steps from one kept frame to the next.
    pub(super) fn stride(self, points: usize) -> u32 {
        self.steps.div_ceil((KEPT_POSITIONS / points).max(1) as u32)
    }

    /// Moves every point once. With a `grid` of the points, none may come closer to another than their distance.
    fn step(self, points: &mut [Point], spacing: &Spacing, mut grid: Option<&mut Grid>) {
        let (crowd, level) = (Crowd::new(points, spacing), simd::level());
        let forces = Forces::new(&crowd, spacing.area, level).within(spacing.stencil.as_ref());
        let target = |(index, site): (usize, &Site)| {
            let step = forces.net_push(index) * self.strength;
            let step = step * (LONGEST_MOVE * site.radius / step.length()).min(1.0);
            let to = spacing.inside(site.at + step);
            let to = spacing.stencil.as_ref().map_or(Some(to), |stencil| stencil.near(to, site.radius));
            spacing.site(to.map_or(site.at, |to| spacing.inside(to)))
        };
        let targets: Vec<Site> = crowd.sites.par_iter().enumerate().with_min_len(BATCH).map(target).collect();
        for ((&site, &origin), mut target) in crowd.sites.iter().zip(&crowd.origins).zip(targets) {
            if let Some(grid) = &mut grid {
                grid.remove(site);
                // A move that would come too close is cut short, or else not made.
                let shorter =
                    [0.5, 0.2].into_iter().map(|share| spacing.site(site.at.toward(target.at, share)));
                let has_room = |site: &Site| {
                    spacing.is_in_stencil(site.at) && dispatch!(level, simd => grid.has_room(simd, *site))
                };
                target = std::iter::once(target).chain(shorter).find(has_room).unwrap_or(site);
                grid.insert(target);
            }
            points[origin as usize] = target.at;
        }
    }
}
