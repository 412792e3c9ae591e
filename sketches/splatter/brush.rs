//! Paint: the marks that each view makes of the base and the trails.

use std::sync::Arc;

use super::base::Base;
use super::flow::Trails;
use super::layout::Layout;
use super::params::Params;
use crate::marks::{Color, Mark, Point, arrow};
use crate::sketch::Moment;
use crate::toolkit::palette::Gradient;

pub(super) struct Brush {
    pub(super) layout: Layout,
    pub(super) base: Arc<Base>,
    pub(super) trails: Arc<Trails>,
    pub(super) gradient: Gradient,
    /// The radius of the first discs, in canvas units.
    radius: f32,
    taper: f32,
    pub(super) opacity: f32,
    pub(super) drift: f32,
}

impl Brush {
    pub(super) fn new(
        params: &Params,
        layout: Layout,
        base: Arc<Base>,
        trails: Arc<Trails>,
        stops: Vec<Color>,
    ) -> Self {
        // A draft has fewer particles, and wider strokes make up for them.
        let radius = params.size * layout.canvas.short_side() * (trails.thinning.stride as f32).sqrt();
        let Params { taper, opacity, drift, .. } = *params;
        Self { layout, base, trails, gradient: Gradient::new(&stops), radius, taper, opacity, drift }
    }

    /// The colour that a cell's particle starts with.
    pub(super) fn color(&self, cell: usize) -> Color {
        match &self.base.colors {
            Some(colors) => colors[cell],
            None => self.gradient.at(self.base.values[cell] as f32),
        }
    }

    pub(super) fn place(&self, particle: usize, step: usize) -> Point {
        let [x, y, _] = self.trails.at(particle, step);
        self.layout.place(x, y)
    }

    pub(super) fn radius_at(&self, step: usize) -> f32 {
        self.radius * libm::powf(1.0 - step as f32 / self.trails.steps as f32, self.taper)
    }

    /// The particles where they are now, without trails.
    pub(super) fn particles(&self, moment: Moment) -> impl Iterator<Item = Mark> {
        let radius = self.radius.min(0.45 * self.layout.spacing() * self.trails.thinning.stride as f32);
        let next = (moment.done + 1).min(self.trails.steps);
        self.trails.cells.iter().enumerate().map(move |(particle, &cell)| {
            let at = self.place(particle, moment.done).toward(self.place(particle, next), moment.fraction);
            Mark::disc(at, radius, self.color(cell)).with_opacity(self.opacity)
        })
    }

    /// A square for each cell.
    pub(super) fn tiles(&self, color: impl Fn(usize) -> Color) -> impl Iterator<Item = Mark> {
        // Each reaches under the later ones above it and to its right, so that no ground shows at the joins.
        let spacing = self.layout.spacing();
        let lap = Point::new(0.25 * spacing, -0.25 * spacing);
        (0..self.layout.count()).map(move |cell| {
            Mark::square(self.layout.cell_center(cell) + lap, 0.75 * spacing, 0.0, color(cell))
        })
    }

    /// The flow as arrows, `count` across the shorter side, at the particles' mean depth at `step`.
    pub(super) fn arrows(&self, step: usize, count: usize, color: Color) -> Vec<Mark> {
        let grid = self.layout.grid;
        let lines = |cells: usize| ((cells - 1) * count / grid.gaps).min(20 * count);
        let middle = |line: usize| (line as f32 + 0.5) / count as f32;
        let depth = self.trails.mean_depth(step);
        let places: Vec<[f32; 3]> = (0..lines(grid.across))
            .flat_map(|x| (0..lines(grid.up)).map(move |y| [middle(x), middle(y), depth]))
            .collect();
        let velocities: Vec<Point> = places
            .iter()
            .map(|&place| self.trails.field.velocity(place))
            .map(|[x, y, _]| Point::new(x, -y))
            .collect();
        let typical = velocities.iter().map(|velocity| velocity.length()).sum::<f32>() / places.len() as f32;
        let gap = self.layout.scale / count as f32;
        let draw = |(&[x, y, _], velocity): (&[f32; 3], Point)| {
            // Longer for a faster flow, but never into the next arrow's place.
            let half = velocity * (0.6 * gap / (velocity.length() + 0.5 * typical + 1e-9));
            let at = self.layout.place(x, y);
            arrow(at - half, at + half, gap / 13.0, color)
        };
        places.iter().zip(velocities).flat_map(draw).collect()
    }
}
