//! The three ways to place points, an event at a time, so that the overlay can replay any of them.

use fearless_simd::{Level, Simd, dispatch};

use super::candidates::{Candidates, LANES};
use super::gaps::{self, Gaps};
use super::grid::Grid;
use super::params::Method;
use super::spacing::{Site, Spacing};
use crate::error::Result;
use crate::marks::{Canvas, Point};
use crate::toolkit::random::Random;
use crate::toolkit::simd;
use crate::work::Progress;

/// Rejection gives up after this many misses in a row.
pub(super) const PATIENCE: u32 = 100;

/// All that the points' places depend on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub(super) seed: u32,
    pub(super) method: Method,
    pub(super) count: u32,
    pub(super) k: u32,
    pub(super) spacing: Spacing,
}

/// A finished sampling.
pub(crate) struct Sample {
    pub(crate) plan: Plan,
    pub(crate) points: Vec<Point>,
    /// For each point, how many events had happened once it was placed.
    births: Vec<u32>,
    pub(super) events: usize,
}

impl Plan {
    /// Bridson's sampling of a whole canvas, with no map.
    pub(crate) fn published(canvas: Canvas, distance: f32) -> Self {
        let spacing = Spacing::new(canvas, canvas, distance, None);
        Self { seed: 1, method: Method::Poisson, count: 0, k: 30, spacing }
    }

    pub(super) fn expected_count(&self) -> f64 {
        if self.method == Method::Uniform { self.count.into() } else { self.spacing.expected_count() }
    }

    pub(crate) fn sample(self, progress: &Progress) -> Result<Sample> {
        let expected = self.expected_count() as f32;
        let (mut sampler, mut births, mut events) = (Sampler::new(self), vec![0], 0_u32);
        while sampler.step(&mut |_| ()).is_some() {
            events += 1;
            births.resize(sampler.points.len(), events);
            if events.is_multiple_of(1024) {
                progress.report((births.len() as f32 / expected).min(1.0))?;
            }
        }
        Ok(Sample { plan: sampler.plan, points: sampler.points, births, events: events as usize })
    }
}

impl Sample {
    /// How many points there are after some events. The first is there from the start.
    pub(super) fn placed(&self, events: usize) -> usize {
        self.births.partition_point(|&birth| birth as usize <= events)
    }
}

/// What happened in one step. A site that was kept is the latest point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    /// A uniform point was added.
    Dropped,
    /// A candidate was thrown anywhere.
    Thrown { candidate: Site, kept: bool },
    /// An active point tried its candidates, and retired unless one was kept.
    Picked { chosen: Site, kept: bool },
    /// The method had stopped, and a point was put in a gap that it left.
    Filled,
}

pub(super) struct Sampler {
    plan: Plan,
    pub(super) level: Level,
    random: Random,
    grid: Grid,
    gaps: Gaps,
    /// Those of the latest chosen point.
    neighbors: Vec<Site>,
    pub(super) points: Vec<Point>,
    /// The points that may still have room around them.
    pub(super) active: Vec<Site>,
    /// Throws refused since the last one that was kept.
    pub(super) misses: u32,
}

impl Sampler {
    /// Places the first point.
    pub(super) fn new(plan: Plan) -> Self {
        let (spacing, mut random) = (&plan.spacing, Random::new(plan.seed, "points"));
        let first = spacing.site(spacing.draw(&mut random));
        let mut sampler = Self {
            level: simd::level(),
            random,
            grid: Grid::default(),
            gaps: Gaps::new(spacing),
            neighbors: Vec::new(),
            points: Vec::new(),
            active: Vec::new(),
            misses: 0,
            plan,
        };
        if sampler.plan.method == Method::Uniform {
            sampler.points.push(first.at);
        } else {
            sampler.grid = Grid::new(&sampler.plan.spacing);
            sampler.keep(gaps::leaving_room(&sampler.plan.spacing, first));
        }
        sampler
    }

    /// Makes the next event, if there is one. `on_refusal` sees each candidate that is turned down.
    pub(super) fn step(&mut self, on_refusal: &mut impl FnMut(Point)) -> Option<Event> {
        dispatch!(self.level, simd => match self.plan.method {
            Method::Uniform => (self.points.len() < self.plan.count as usize).then(|| self.drop_anywhere()),
            Method::Rejection if self.misses < PATIENCE => Some(self.throw(simd, on_refusal)),
            Method::Poisson if !self.active.is_empty() => Some(self.pick(simd, on_refusal)),
            Method::Rejection | Method::Poisson => self.fill_gap(simd),
        })
    }

    fn drop_anywhere(&mut self) -> Event {
        self.points.push(self.plan.spacing.draw(&mut self.random));
        Event::Dropped
    }

    #[inline(always)]
    fn throw(&mut self, simd: impl Simd, on_refusal: &mut impl FnMut(Point)) -> Event {
        let candidate = self.plan.spacing.site(self.plan.spacing.draw(&mut self.random));
        let kept = self.grid.has_room(simd, candidate);
        if kept {
            self.keep(candidate);
            self.misses = 0;
        } else {
            on_refusal(candidate.at);
            self.misses += 1;
        }
        Event::Thrown { candidate, kept }
    }

    /// Bridson's step: a random active point tries up to `k` candidates, one to two distances away.
    #[inline(always)]
    fn pick(&mut self, simd: impl Simd, on_refusal: &mut impl FnMut(Point)) -> Event {
        let index = self.random.below(self.active.len() as u32) as usize;
        let (chosen, spacing, k) = (self.active[index], &self.plan.spacing, self.plan.k as usize);
        self.grid.close_to(simd, chosen.at, &mut self.neighbors);
        for tried in (0..k).step_by(LANES) {
            let candidates = Candidates::around(simd, chosen, &mut self.random);
            // Nearly all fail on a close neighbour, and need neither the map nor a search of their own.
            let blocked = candidates.blocked_by(&self.neighbors, spacing.tightest() / 2.0);
            for lane in 0..LANES.min(k - tried) {
                let at = candidates.at(lane);
                if blocked & (1 << lane) == 0
                    && spacing.holds(at)
                    && let candidate = spacing.site(at)
                    && self.grid.has_room(simd, candidate)
                {
                    self.keep(candidate);
                    return Event::Picked { chosen, kept: true };
                }
                on_refusal(at);
            }
        }
        self.active.swap_remove(index);
        Event::Picked { chosen, kept: false }
    }

    #[inline(always)]
    fn fill_gap(&mut self, simd: impl Simd) -> Option<Event> {
        let (spacing, grid, is_alone) = (&self.plan.spacing, &self.grid, self.points.len() == 1);
        let far_corner = || {
            gaps::corners(spacing)
                .into_iter()
                .find(|&corner| is_alone && spacing.is_in_stencil(corner.at) && grid.has_room(simd, corner))
        };
        let site = self.gaps.next(simd, spacing, grid, &mut self.random).or_else(far_corner)?;
        self.keep(site);
        Some(Event::Filled)
    }

    fn keep(&mut self, site: Site) {
        self.grid.insert(site);
        self.points.push(site.at);
        if self.plan.method == Method::Poisson {
            self.active.push(site);
        }
    }
}
