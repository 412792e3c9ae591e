//! Growth: the starts, and then one pip after another until there are enough or no more fit.

use super::container::Container;
use super::params::{Params, Rule};
use super::placing::{Attempt, Placing};
use super::shade::Shade;
use super::tree::Nearest;
use super::walk;
use crate::error::Result;
use crate::marks::{Canvas, Point};
use crate::toolkit::random::Random;
use crate::work::Progress;

/// After this many refusals in a row, the container counts as full.
const PATIENCE: u32 = 2000;

/// All that the pips' places depend on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Growth {
    seed: u32,
    pub(super) placing: Placing,
    pub(super) rule: Rule,
    pub(super) starts: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pip {
    pub(super) at: Point,
    /// The pip that it grew from. A start has none.
    pub(super) parent: Option<u32>,
    /// How many draws had been refused in all by its birth.
    pub(super) refusals: u32,
}

impl Growth {
    pub(crate) fn new(params: &Params, canvas: Canvas, seed: u32) -> Self {
        let Params { min_distance, rule, start, starts, .. } = *params;
        let container = Container::new(canvas, params.container, params.margin);
        let placing = Placing {
            container,
            shade: None,
            stencil: None,
            min_distance,
            max_distance: params.max_distance.max(min_distance),
        };
        let mut random = Random::new(seed, "starts");
        let starts = (0..starts).map(|number| container.start(start, number, starts, &mut random)).collect();
        Self { seed, placing, rule, starts }
    }

    pub(super) fn shaded(mut self, shade: Option<Shade>) -> Self {
        self.placing.shade = shade;
        self
    }

    /// Grows `count` pips, or as many as fit. `earlier` ones of the same growth, however many, save it some work.
    pub(crate) fn grow(
        &self,
        count: usize,
        earlier: &[Pip],
        mut index: impl Nearest,
        progress: &Progress,
    ) -> Result<Vec<Pip>> {
        if earlier.len() >= count {
            return Ok(earlier[..count].to_vec());
        }
        // Until one has a parent, there may be starts to come.
        let is_begun = earlier.last().is_some_and(|pip| pip.parent.is_some());
        let mut pips = if is_begun { earlier.to_vec() } else { Vec::new() };
        pips.iter().for_each(|pip| index.insert(pip.at));
        for &at in if is_begun { &[][..] } else { &self.starts } {
            if pips.len() < count
                && (pips.is_empty() || index.nearest(at).distance >= self.placing.min_distance)
            {
                pips.push(Pip { at, parent: None, refusals: 0 });
                index.insert(at);
            }
        }
        let mut refusals = pips.last().map_or(0, |pip| pip.refusals);
        while pips.len() < count {
            progress.report(pips.len() as f32 / count as f32)?;
            let mut random = self.random_for(pips.len());
            let kept = (0..PATIENCE).find_map(|_| {
                let attempt = self.attempt(&index, &mut random, &mut |_| ());
                refusals = refusals.saturating_add(attempt.settled.is_none().into());
                Some(Pip { at: attempt.settled?, parent: Some(attempt.nearest.index), refusals })
            });
            let Some(pip) = kept else { break };
            index.insert(pip.at);
            pips.push(pip);
        }
        Ok(pips)
    }

    /// Each pip has random numbers of its own, so that the overlay can replay its birth alone.
    pub(super) fn random_for(&self, pip: usize) -> Random {
        Random::numbered(self.seed, pip as u64)
    }

    /// Makes one draw. If it walks, `on_stride` sees each place that it reaches.
    pub(super) fn attempt(
        &self,
        pips: &impl Nearest,
        random: &mut Random,
        on_stride: &mut impl FnMut(Point),
    ) -> Attempt {
        let attempt = match self.rule {
            Rule::Nearest => self.placing.attempt(pips, random),
            Rule::Walk => walk::attempt(&self.placing, pips, random, on_stride),
        };
        Attempt {
            settled: attempt.settled.and_then(|at| self.placing.kept_within(attempt.nearest, at, pips)),
            ..attempt
        }
    }
}
