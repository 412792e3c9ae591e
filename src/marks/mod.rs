//! What a sketch hands to the painter and the writers: marks in canvas units, in paint order.

mod color;
mod drawing;
mod explanation;
mod flatten;
pub(crate) mod font;
mod geometry;
mod legs;
mod mask;
mod path;
#[cfg(test)]
pub(crate) mod samples;
mod scene;
pub(crate) mod swarm;
mod table;
#[cfg(test)]
mod tests;

pub use color::Color;
pub use drawing::Drawing;
pub use explanation::Explanation;
pub(crate) use explanation::arrow;
pub(crate) use flatten::Flattener;
pub(crate) use geometry::{Bounds, bounds_of, widened};
pub use geometry::{Canvas, Point};
pub(crate) use legs::{Leg, blossom};
pub(crate) use mask::Mask;
pub use path::Path;
pub(crate) use path::Verb;
pub(crate) use scene::{Label, Settled};
pub use scene::{Marks, Scene};
use table::PathNumber;
pub(crate) use table::{Run, StoredPath};

use crate::error::{Result, refuse};
use crate::limits;
use crate::text::grouped;

/// What a mark looks like. Its size is the mark's radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Disc,
    /// The radius is the outer one, and the band is `width` thick.
    Ring {
        width: f32,
    },
    /// The radius is half the side. The angle is in radians, clockwise on screen.
    Square {
        angle: f32,
    },
    /// The radius is half the width. Both ends are round.
    Line {
        to: Point,
    },
    /// A line along a path, whose points lie in the box from the mark's place to `to`. The radius is half the width.
    Stroke {
        to: Point,
        path: PathNumber,
    },
    /// The inside of a path, in such a box. The radius is half the box's longer side.
    Fill {
        to: Point,
        path: PathNumber,
    },
}

// The painter's speed depends on how many marks fit in the cache.
const _: () = assert!(size_of::<Mark>() == 32);

/// One disc, ring, square or line, or one path of a [`Drawing`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub(crate) shape: Shape,
    pub(crate) at: Point,
    pub(crate) radius: f32,
    pub(crate) color: Color,
    pub(crate) opacity: f32,
}

impl Mark {
    /// A filled circle.
    pub fn disc(at: Point, radius: f32, color: Color) -> Self {
        Self { shape: Shape::Disc, at, radius, color, opacity: 1.0 }
    }

    /// A circle's outline, from `radius` inward by `width`.
    pub fn ring(at: Point, radius: f32, width: f32, color: Color) -> Self {
        Self { shape: Shape::Ring { width: width.min(radius) }, ..Self::disc(at, radius, color) }
    }

    /// A filled square about `at`, turned clockwise by `angle` radians.
    pub fn square(at: Point, half_side: f32, angle: f32, color: Color) -> Self {
        Self { shape: Shape::Square { angle }, ..Self::disc(at, half_side, color) }
    }

    /// A straight stroke with round ends.
    pub fn line(from: Point, to: Point, width: f32, color: Color) -> Self {
        Self { shape: Shape::Line { to }, ..Self::disc(from, width / 2.0, color) }
    }

    /// The same mark, from 0 (unseen) to 1 (solid).
    pub fn with_opacity(self, opacity: f32) -> Self {
        Self { opacity: opacity.clamp(0.0, 1.0), ..self }
    }

    /// The same mark in another colour.
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Its middle, or a line's start.
    pub fn at(&self) -> Point {
        self.at
    }

    /// For a square it is half the side, and for a line half the width.
    pub fn radius(&self) -> f32 {
        self.radius
    }

    /// Its colour.
    pub fn color(&self) -> Color {
        self.color
    }

    /// The mark in a copy of the picture that is `factor` times the size, with its top left at `corner`.
    /// It is not for paths, whose points are not in the mark.
    pub(crate) fn scaled(self, factor: f32, corner: Point) -> Self {
        let shape = match self.shape {
            Shape::Ring { width } => Shape::Ring { width: width * factor },
            Shape::Line { to } => Shape::Line { to: corner + to * factor },
            same => same,
        };
        Self { shape, at: corner + self.at * factor, radius: self.radius * factor, ..self }
    }

    /// The top left and bottom right of a box around the mark.
    #[inline]
    pub(crate) fn bounds(&self) -> (Point, Point) {
        let (end, reach) = match self.shape {
            Shape::Line { to } | Shape::Stroke { to, .. } => (to, self.radius),
            Shape::Fill { to, .. } => (to, 0.0),
            Shape::Square { .. } => (self.at, self.radius * std::f32::consts::SQRT_2),
            Shape::Disc | Shape::Ring { .. } => (self.at, self.radius),
        };
        (
            Point::new(self.at.x.min(end.x) - reach, self.at.y.min(end.y) - reach),
            Point::new(self.at.x.max(end.x) + reach, self.at.y.max(end.y) + reach),
        )
    }

    /// Whether every number in the mark is finite.
    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        let extra = match self.shape {
            Shape::Disc => 0.0,
            Shape::Ring { width } => width,
            Shape::Square { angle } => angle,
            Shape::Line { to } | Shape::Stroke { to, .. } | Shape::Fill { to, .. } => to.x + to.y,
        };
        (self.at.x + self.at.y + self.radius + self.opacity + extra).is_finite()
    }

    /// Whether the mark would leave any paint.
    #[inline]
    pub(crate) fn has_paint(&self) -> bool {
        self.radius > 0.0 && self.opacity > 0.0 && self.is_finite()
    }
}

/// Refuses a run that would make more than [`limits::MARKS`] marks. `advice` says what to lower.
pub(crate) fn check_count(count: f64, advice: &str) -> Result<()> {
    if count > limits::MARKS as f64 {
        refuse!(
            "this could make {} marks, and the limit is {}: {advice}",
            grouped(count as u64),
            grouped(limits::MARKS)
        );
    }
    Ok(())
}
