//! Scatter's sampling and relaxation, without marks.

use crate::marks::Canvas;
use crate::sketches::scatter::relaxation::Relaxation;
use crate::sketches::scatter::sampling::{Plan, Sample};
use crate::work::Progress;

pub struct Points(Sample);

impl Points {
    /// Bridson's sampling of a square, with the published 30 candidates.
    pub fn poisson(side: f32, distance: f32) -> Self {
        let plan = Plan::published(Canvas::new(side, side), distance);
        Self(plan.sample(&Progress::default()).expect("nothing cancels it"))
    }

    pub fn count(&self) -> usize {
        self.0.points.len()
    }

    /// Relaxes a copy at the published strength.
    pub fn relax(&self, steps: u32) -> impl Sized {
        Relaxation { steps, strength: 0.1 }.settle(&self.0.points, &[], &self.0.plan, &Progress::default())
    }
}
