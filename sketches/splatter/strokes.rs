//! The finished paint: a disc for every particle at every step.

use std::sync::Arc;

use super::brush::Brush;
use super::likeness::Likeness;
use crate::marks::swarm::{BATCH, Discs, Shapes};
use crate::marks::{Color, Mark, Point};

pub(super) struct Strokes {
    brush: Arc<Brush>,
    /// The colour that each particle starts with.
    colors: Vec<Color>,
    drifts: bool,
    likeness: Option<Likeness>,
    radii: Vec<f32>,
}

impl Strokes {
    pub(super) fn new(brush: &Arc<Brush>, likeness: Option<Likeness>) -> Self {
        Self {
            brush: brush.clone(),
            colors: brush.trails.cells.iter().map(|&cell| brush.color(cell)).collect(),
            drifts: brush.drift != 0.0 && brush.base.colors.is_none(),
            likeness,
            radii: (0..=brush.trails.steps).map(|step| brush.radius_at(step)).collect(),
        }
    }
}

impl Discs for Strokes {
    fn particles(&self) -> usize {
        self.colors.len()
    }

    fn steps(&self) -> usize {
        self.radii.len()
    }

    fn radius(&self, step: usize) -> f32 {
        self.radii[step]
    }

    fn places(&self, step: usize, batch: usize) -> [[f32; BATCH]; 2] {
        let ([mut xs, mut ys], layout) = (self.brush.trails.batch(batch, step), self.brush.layout);
        for (x, y) in xs.iter_mut().zip(&mut ys) {
            Point { x: *x, y: *y } = layout.place(*x, *y);
        }
        [xs, ys]
    }

    fn shapes(&self) -> Option<Shapes> {
        let Brush { trails, layout, opacity, .. } = &*self.brush;
        let numbers = [layout.crop, layout.scale, layout.canvas.height, *opacity]
            .into_iter()
            .chain(self.radii.iter().copied());
        Some(Shapes { paths: Arc::downgrade(trails) as _, numbers: numbers.collect() })
    }

    #[inline]
    fn disc(&self, step: usize, particle: usize) -> Mark {
        let Brush { trails, base, gradient, layout, drift, opacity, .. } = &*self.brush;
        let (x, y) = (trails.along(0, particle, step), trails.along(1, particle, step));
        let color = if self.drifts {
            let moved = trails.along(2, particle, step) - trails.along(2, particle, 0);
            gradient.at(base.values[trails.cells[particle]] as f32 + drift * moved)
        } else {
            self.colors[particle]
        };
        let at = layout.place(x, y);
        let color = match &self.likeness {
            Some(likeness) => likeness.color(trails.cells[particle], color, at, gradient),
            None => color,
        };
        Mark { opacity: *opacity, ..Mark::disc(at, self.radii[step], color) }
    }
}
