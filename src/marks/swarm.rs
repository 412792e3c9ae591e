//! Discs that are too many to be worth listing: one for each particle at each step.

use std::any::Any;
use std::sync::{Arc, OnceLock, Weak};

use rayon::prelude::*;

use super::Mark;

/// Particles in a batch.
pub(crate) const BATCH: usize = 16;

/// A disc's step and particle.
pub(crate) type DiscId = (u32, u32);

/// Works out any of a swarm's discs when asked. In paint order they go step by step, and within a step by particle.
pub(crate) trait Discs: Send + Sync {
    fn particles(&self) -> usize;
    fn steps(&self) -> usize;
    /// That of every disc of a step.
    fn radius(&self, step: usize) -> f32;
    /// The x and the y of the discs of [`BATCH`] particles. Any places past the last particle repeat its own.
    fn places(&self, step: usize, batch: usize) -> [[f32; BATCH]; 2];
    fn disc(&self, step: usize, particle: usize) -> Mark;

    /// Adds the marks of many discs to a list, in one call.
    fn make(&self, discs: &[DiscId], marks: &mut Vec<Mark>) {
        marks.extend(discs.iter().map(|&(step, particle)| self.disc(step as usize, particle as usize)));
    }

    /// All that the discs depend on but their colours, if that is known.
    fn shapes(&self) -> Option<Shapes> {
        None
    }
}

/// Equal for two swarms only if they differ in nothing but colour.
#[derive(Clone)]
pub(crate) struct Shapes {
    /// What holds the particles' places. It counts by its address, which stays taken while this lives.
    pub(crate) paths: Weak<dyn Any + Send + Sync>,
    pub(crate) numbers: Vec<f32>,
}

impl PartialEq for Shapes {
    fn eq(&self, other: &Self) -> bool {
        self.paths.ptr_eq(&other.paths) && self.numbers == other.numbers
    }
}

/// The painter asks only for the discs that may show. Whatever needs a list of them has one made, once.
pub(crate) struct Swarm {
    pub(crate) discs: Box<dyn Discs>,
    listed: OnceLock<Vec<Mark>>,
}

impl Swarm {
    pub(crate) fn new(discs: impl Discs + 'static) -> Self {
        Self { discs: Box::new(discs), listed: OnceLock::new() }
    }

    pub(super) fn listed(&self) -> &[Mark] {
        // The list is made outside the cell, since a thread that waits inside rayon may be given a task that asks for it.
        self.listed.get().unwrap_or_else(|| {
            let particles = self.discs.particles();
            let all = (0..particles * self.discs.steps()).into_par_iter();
            let list = all.map(|index| self.discs.disc(index / particles, index % particles)).collect();
            self.listed.get_or_init(|| list)
        })
    }
}

/// For a draft: some of a swarm's steps, with discs that lay about as much paint as those that they stand for.
pub(super) struct Thinned {
    swarm: Arc<Swarm>,
    dabs: Vec<Dab>,
}

/// What all the discs of one step share.
struct Dab {
    step: usize,
    radius: f32,
    /// How many of the true discs one of these is as opaque as.
    coats: f32,
}

impl Thinned {
    /// One in `every` of the first `steps`, counted from the last that has any paint, since that shows most.
    pub(super) fn new(swarm: &Arc<Swarm>, steps: usize, every: usize) -> Self {
        let discs = &*swarm.discs;
        let steps = (0..steps).rfind(|&step| discs.radius(step) > 0.0).map_or(0, |last| last + 1);
        let gap = if steps > 1 { mean_move(discs, steps / 2) } else { 0.0 };
        let dab = |step| {
            let (true_radius, every) = (discs.radius(step), every as f32);
            // While discs overlap, a stroke stays whole without widening. Beyond that it keeps its area.
            let area =
                every * (2.0 * true_radius * gap / std::f32::consts::PI).min(true_radius * true_radius);
            let radius = area.sqrt().max(true_radius);
            Dab { step, radius, coats: every * true_radius * true_radius / (radius * radius).max(1e-12) }
        };
        Self {
            swarm: swarm.clone(),
            dabs: (steps.saturating_sub(1) % every..steps).step_by(every).map(dab).collect(),
        }
    }
}

/// How far a particle typically moves to reach `step`.
fn mean_move(discs: &dyn Discs, step: usize) -> f32 {
    let sample = (0..discs.particles()).step_by(discs.particles().div_ceil(200).max(1));
    let count = sample.len().max(1) as f32;
    sample
        .map(|particle| discs.disc(step, particle).at.distance(discs.disc(step - 1, particle).at))
        .sum::<f32>()
        / count
}

impl Discs for Thinned {
    fn particles(&self) -> usize {
        self.swarm.discs.particles()
    }

    fn steps(&self) -> usize {
        self.dabs.len()
    }

    fn radius(&self, step: usize) -> f32 {
        self.dabs[step].radius
    }

    fn places(&self, step: usize, batch: usize) -> [[f32; BATCH]; 2] {
        self.swarm.discs.places(self.dabs[step].step, batch)
    }

    fn disc(&self, step: usize, particle: usize) -> Mark {
        let Dab { step, radius, coats } = self.dabs[step];
        let disc = self.swarm.discs.disc(step, particle);
        // Whole coats multiply, and a part of one is blended in, which is near enough and far quicker than a power.
        let clear = (1.0 - disc.opacity).powi(coats as i32) * (1.0 - disc.opacity * coats.fract());
        Mark { radius, opacity: 1.0 - clear, ..disc }
    }
}

impl std::fmt::Debug for Swarm {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Swarm({} × {})", self.discs.particles(), self.discs.steps())
    }
}
