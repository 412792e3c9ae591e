//! The flow: every particle takes small steps along the curl of three ridged noise potentials.

mod kernel;
mod lattice;
pub(crate) mod plain;
mod spill;
#[cfg(test)]
mod tests;
mod trails;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::layout::{Grid, Layout};
use super::params::{Derivative, Params};
use crate::error::Result;
use crate::sketch::Context;
use crate::toolkit::r_random::RRandom;
use crate::toolkit::random::Random;
use crate::toolkit::simd;
use crate::work::Progress;
use kernel::{Batch, LANES, RUN};
use lattice::Lattice;
pub(super) use spill::Spill;
pub(crate) use trails::{Thinning, Trails};

/// A first guess at the seconds that one octave of one step of one particle takes.
const ANALYTIC_COST: f64 = 7e-9;
const PUBLISHED_COST: f64 = 60e-9;

/// All that the trails depend on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Flow {
    seed: u32,
    grid: Grid,
    steps: usize,
    step_size: f64,
    frequency: f64,
    octaves: usize,
    lacunarity: f64,
    gain: f64,
    ridge: f64,
    depth: f64,
    spread: f64,
    derivative: Derivative,
}

/// Three potentials, each a ridged sum of the same octaves with seeds of its own.
pub(super) struct Field {
    octaves: Vec<Octave>,
    ridge: f64,
}

struct Octave {
    frequency: f64,
    strength: f64,
    lattice: Lattice,
}

pub(super) fn stage(
    params: &Params,
    layout: Layout,
    spill: Option<Spill>,
    context: &Context,
) -> Result<Arc<Trails>> {
    let flow = Flow::new(params, layout.grid, context.seed("flow"));
    let per_octave = if flow.derivative == Derivative::Published { PUBLISHED_COST } else { ANALYTIC_COST };
    let particles = spill.as_ref().map_or(layout.count(), Spill::count);
    let cost = Duration::from_secs_f64(particles as f64 * (flow.steps * flow.octaves) as f64 * per_octave);
    context.draftable_stage("flow", (flow, spill.clone()), cost, |share| {
        // The exact gradient is nearer to the published paths than any thinning of them, and far quicker.
        let (flow, share) = match flow.derivative {
            Derivative::Published if share < 1.0 => (
                Flow { derivative: Derivative::Analytic, ..flow },
                share * (PUBLISHED_COST / ANALYTIC_COST) as f32,
            ),
            _ => (flow, share),
        };
        let thinning = Thinning::for_share(share, flow.grid);
        let Some(spill) = spill else { return flow.trace(simd::level(), thinning, context.progress) };
        let (cells, starts) = spill.starts(thinning.stride);
        let start = |(&cell, [x, y]): (&usize, [f64; 2])| [x, y, flow.start(cell)[2]];
        let starts: Vec<_> = cells.iter().zip(starts).map(start).collect();
        let mut trails = flow.trace_from(cells, &starts, simd::level(), thinning, context.progress)?;
        spill.retime(&mut trails);
        Ok(trails)
    })
}

impl Flow {
    pub(crate) fn new(params: &Params, grid: Grid, seed: u32) -> Self {
        let Params { step_size, frequency, lacunarity, gain, ridge, depth, spread, derivative, .. } = *params;
        let (steps, octaves) = (params.steps as usize, params.octaves as usize);
        Self {
            seed,
            grid,
            steps,
            step_size,
            frequency,
            octaves,
            lacunarity,
            gain,
            ridge,
            depth,
            spread,
            derivative,
        }
    }

    /// For each potential, the seed of each of its octaves.
    fn octave_seeds(&self) -> Vec<Vec<u32>> {
        RRandom::seeds(self.seed, 3).into_iter().map(|seed| RRandom::seeds(seed, self.octaves)).collect()
    }

    fn field(&self) -> Field {
        let seeds = self.octave_seeds();
        let [width, height] = self.grid.start(self.grid.count() - 1);
        let middle = [width / 2.0, height / 2.0, self.depth];
        let roam = width.max(height) / 2.0 + self.spread / 2.0 + 0.25;
        let octave = |index: usize| {
            let power = |base: f64| (0..index).fold(1.0, |power, _| power * base);
            let frequency = self.frequency * power(self.lacunarity);
            let seeds = [0, 1, 2].map(|potential| seeds[potential][index]);
            let lattice = Lattice::new(seeds, middle.map(|axis| axis * frequency), roam * frequency);
            Octave { frequency, strength: power(self.gain), lattice }
        };
        Field { octaves: (0..self.octaves).into_par_iter().map(octave).collect(), ridge: self.ridge }
    }

    fn start(&self, cell: usize) -> [f64; 3] {
        let [x, y] = self.grid.start(cell);
        [x, y, self.depth + self.spread * (f64::from(Random::numbered(self.seed, cell as u64).unit()) - 0.5)]
    }

    /// Follows the particles through all the steps. Only the exact gradient can leap.
    pub(crate) fn trace(&self, level: Level, thinning: Thinning, progress: &Progress) -> Result<Trails> {
        let stride = thinning.stride;
        let Grid { across, up, .. } = self.grid;
        let cells: Vec<usize> = (0..across)
            .step_by(stride)
            .flat_map(|x| (0..up).step_by(stride).map(move |y| x * up + y))
            .collect();
        let starts: Vec<_> = cells.iter().map(|&cell| self.start(cell)).collect();
        self.trace_from(cells, &starts, level, thinning, progress)
    }

    /// Follows particles from these starts, which are on these cells.
    fn trace_from(
        &self,
        cells: Vec<usize>,
        starts: &[[f64; 3]],
        level: Level,
        thinning: Thinning,
        progress: &Progress,
    ) -> Result<Trails> {
        let leap = thinning.leap;
        let starts: Vec<Batch<f64>> =
            starts.chunks(LANES).map(|starts| batch(starts, |&start| start)).collect();
        let field = self.field();
        let mut places = vec![[[0.0; LANES]; 3]; starts.len() * (self.steps.div_ceil(leap) + 1)];
        places.iter_mut().zip(&starts).for_each(|(place, start)| *place = narrow(start));
        match self.derivative {
            Derivative::Analytic => {
                let leaps = Self {
                    steps: self.steps.div_ceil(leap),
                    step_size: self.step_size * leap as f64,
                    ..*self
                };
                leaps.follow_gradient(level, &field, &mut places, thinning.bend(), progress)?
            }
            Derivative::Published => self.follow_differences(level, &field, starts, &mut places, progress)?,
        }
        Ok(Trails { field, steps: self.steps, thinning, cells, places })
    }

    /// With the exact gradient no particle depends on another, so each run of batches goes to the end alone.
    fn follow_gradient(
        &self,
        level: Level,
        field: &Field,
        places: &mut [Batch<f32>],
        bend: f32,
        progress: &Progress,
    ) -> Result<()> {
        let batches = places.len() / (self.steps + 1);
        let mut runs: Vec<Vec<&mut [Batch<f32>]>> = (0..batches.div_ceil(RUN)).map(|_| Vec::new()).collect();
        for step in places.chunks_mut(batches) {
            runs.iter_mut().zip(step.chunks_mut(RUN)).for_each(|(run, batches)| run.push(batches));
        }
        let (finished, count) = (AtomicUsize::new(0), runs.len());
        runs.into_par_iter().with_max_len(1).try_for_each(|mut steps| {
            progress.report(finished.fetch_add(1, Relaxed) as f32 / count as f32)?;
            dispatch!(level, simd => kernel::follow_gradient(simd, field, self.step_size as f32, bend, &mut steps));
            Ok(())
        })
    }

    /// The published differences span a share of the whole cloud's extent, so all particles step together.
    fn follow_differences(
        &self,
        level: Level,
        field: &Field,
        mut cloud: Vec<Batch<f64>>,
        places: &mut [Batch<f32>],
        progress: &Progress,
    ) -> Result<()> {
        for (step, places) in places.chunks_mut(cloud.len()).enumerate().skip(1) {
            progress.report(step as f32 / self.steps as f32)?;
            let delta = difference_step(|axis| cloud.iter().flat_map(move |batch| batch[axis]));
            cloud.par_iter_mut().zip(places).for_each(|(batch, place)| {
                dispatch!(level, simd => kernel::step_by_differences(simd, field, self.step_size, delta, batch));
                *place = narrow(batch);
            });
        }
        Ok(())
    }
}

/// A ten-thousandth of the particles' widest extent on any axis.
fn difference_step<I: Iterator<Item = f64>>(along: impl Fn(usize) -> I) -> f64 {
    let extent = |axis| {
        let (low, high) =
            along(axis).fold((f64::MAX, f64::MIN), |(low, high), place| (low.min(place), high.max(place)));
        high - low
    };
    1e-4 * (0..3).map(extent).fold(1e-6, f64::max)
}

/// Turns up to [`LANES`] places on their side. Spare lanes repeat the last one.
fn batch<I, T: Copy>(items: &[I], place: impl Fn(&I) -> [T; 3]) -> Batch<T> {
    let places: [[T; 3]; LANES] = std::array::from_fn(|lane| place(&items[lane.min(items.len() - 1)]));
    [0, 1, 2].map(|axis| places.map(|place| place[axis]))
}

fn narrow(batch: &Batch<f64>) -> Batch<f32> {
    batch.map(|axis| axis.map(|place| place as f32))
}

impl Field {
    /// The curl at one place.
    pub(super) fn velocity(&self, place: [f32; 3]) -> [f32; 3] {
        plain::curl(self, place.map(f64::from), 1e-5).map(|axis| axis as f32)
    }
}
