//! The paths that the flow gives, and how a draft thins them.

use super::super::layout::Grid;
use super::Field;
use super::kernel::{Batch, LANES};

/// The corners that a draft cuts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Thinning {
    /// The particles take this many steps at once.
    pub(super) leap: usize,
    /// Only every so many cells each way have one.
    pub(crate) stride: usize,
}

impl Thinning {
    pub(crate) const NONE: Self = Self { leap: 1, stride: 1 };

    /// Longer steps change a picture less than fewer particles do, so they come first. They also take up what the
    /// stride leaves over, since a jump in the work between two shares would make a draft flicker.
    pub(super) fn for_share(share: f32, grid: Grid) -> Self {
        const LONGEST_LEAP: f32 = 8.0;
        if share >= 1.0 {
            return Self::NONE;
        }
        let stride = (share * LONGEST_LEAP).recip().sqrt().ceil().min(grid.gaps.div_ceil(8) as f32);
        let leap = (share * stride * stride).recip().round().clamp(2.0, LONGEST_LEAP);
        Self { leap: leap as usize, stride: stride as usize }
    }

    /// The share of the last change in the flow by which it goes on changing over the steps of a leap, on average.
    pub(super) fn bend(self) -> f32 {
        (self.leap - 1) as f32 / (2 * self.leap) as f32
    }
}

/// Where every particle is at every step.
pub(crate) struct Trails {
    pub(in super::super) field: Field,
    pub(crate) steps: usize,
    pub(crate) thinning: Thinning,
    /// The cell that each particle started on.
    pub(crate) cells: Vec<usize>,
    /// Leap by leap, the places of each batch of particles. That is the order in which they are painted.
    pub(super) places: Vec<Batch<f32>>,
}

impl Trails {
    pub(crate) fn particles(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub(crate) fn at(&self, particle: usize, step: usize) -> [f32; 3] {
        [0, 1, 2].map(|axis| self.along(axis, particle, step))
    }

    /// One of the numbers of [`Self::at`]. Each lies in another line of the processor's cache.
    #[inline(always)]
    pub(crate) fn along(&self, axis: usize, particle: usize, step: usize) -> f32 {
        let (from, to, share) = self.around(particle / LANES, step);
        between(from[axis][particle % LANES], to[axis][particle % LANES], share)
    }

    /// The x and the y of a batch of particles.
    #[inline]
    pub(crate) fn batch(&self, batch: usize, step: usize) -> [[f32; LANES]; 2] {
        let (from, to, share) = self.around(batch, step);
        let mut places = [from[0], from[1]];
        if share > 0.0 {
            for (place, to) in places.as_flattened_mut().iter_mut().zip(to.as_flattened()) {
                *place = between(*place, *to, share);
            }
        }
        places
    }

    /// The known places before and after a step, and how far it is from one to the other.
    #[inline(always)]
    fn around(&self, batch: usize, step: usize) -> (&Batch<f32>, &Batch<f32>, f32) {
        let (leap, batches) = (self.thinning.leap, self.cells.len().div_ceil(LANES));
        let known = |number: usize| &self.places[number * batches + batch];
        if leap == 1 {
            return (known(step), known(step), 0.0);
        }
        (known(step / leap), known(step.div_ceil(leap)), (step % leap) as f32 / leap as f32)
    }

    pub(crate) fn mean_depth(&self, step: usize) -> f32 {
        ((0..self.particles()).map(|particle| f64::from(self.at(particle, step)[2])).sum::<f64>()
            / self.particles() as f64) as f32
    }
}

#[inline]
fn between(from: f32, to: f32, share: f32) -> f32 {
    if share == 0.0 { from } else { from + (to - from) * share }
}
