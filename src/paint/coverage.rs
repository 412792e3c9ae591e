//! How much of a pixel each shape covers, from the pixel's distance to its edge. Lengths are in pixels.
//!
//! Shapes thinner than a pixel keep their true area, so fine detail fades evenly as a picture shrinks.

use fearless_simd::{f32x16, prelude::*};

use crate::marks::Point;

pub(super) trait Coverage {
    /// The share covered of the pixels whose centres are at `x`, `y` from the mark's own position.
    fn at<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S>;

    /// How far left and right the shape goes between two heights, if that is worth knowing.
    #[inline(always)]
    fn extent(&self, _top: f32, _bottom: f32) -> Option<(f32, f32)> {
        None
    }
}

pub(super) struct Disc {
    /// The distance at which coverage ends.
    reach: f32,
    strength: f32,
}

impl Disc {
    #[inline(always)]
    pub(super) fn new(radius: f32) -> Self {
        // A soft edge one pixel wide adds π/12 to the area, which a slightly smaller radius takes back.
        let squared = radius * radius;
        Self { reach: (squared - 1.0 / 12.0).max(0.25).sqrt() + 0.5, strength: (3.0 * squared).min(1.0) }
    }

    #[inline(always)]
    fn at_distance<S: Simd>(&self, distance: f32x16<S>) -> f32x16<S> {
        (-distance + self.reach).max(0.0).min(1.0) * self.strength
    }
}

impl Coverage for Disc {
    #[inline(always)]
    fn at<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
        self.at_distance((x * x + y * y).sqrt())
    }
}

pub(super) struct Ring {
    outer: Disc,
    hole: Disc,
}

impl Ring {
    #[inline(always)]
    pub(super) fn new(radius: f32, width: f32) -> Self {
        Self { outer: Disc::new(radius), hole: Disc::new((radius - width).max(0.0)) }
    }
}

impl Coverage for Ring {
    #[inline(always)]
    fn at<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
        let distance = (x * x + y * y).sqrt();
        (self.outer.at_distance(distance) - self.hole.at_distance(distance)).max(0.0)
    }
}

/// How much of a pixel at `distance` from the middle of a stripe lies within it.
#[inline(always)]
pub(super) fn stripe<S: Simd>(distance: f32x16<S>, half_width: f32) -> f32x16<S> {
    (-distance + (half_width + 0.5)).max(0.0).min((2.0 * half_width).min(1.0))
}

pub(super) struct Square {
    half_side: f32,
    along: Point,
}

impl Square {
    #[inline(always)]
    pub(super) fn new(half_side: f32, angle: f32) -> Self {
        Self { half_side, along: Point::polar(1.0, angle) }
    }
}

impl Coverage for Square {
    #[inline(always)]
    fn at<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
        let Point { x: cos, y: sin } = self.along;
        stripe((x * cos + y * sin).abs(), self.half_side) * stripe((y * cos - x * sin).abs(), self.half_side)
    }
}

pub(super) struct Line {
    end: Point,
    inverse_length_squared: f32,
    half_width: f32,
    strength: f32,
}

impl Line {
    #[inline(always)]
    pub(super) fn new(end: Point, half_width: f32) -> Self {
        Self::with_strength(end, half_width, line_strength(end.length(), half_width))
    }

    #[inline(always)]
    pub(super) fn with_strength(end: Point, half_width: f32, strength: f32) -> Self {
        Self { end, inverse_length_squared: 1.0 / end.dot(end).max(1e-12), half_width, strength }
    }

    /// The square of the distance to the line's middle.
    #[inline(always)]
    pub(super) fn distance_squared<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
        let along = ((x * self.end.x + y * self.end.y) * self.inverse_length_squared).max(0.0).min(1.0);
        let (x, y) = (x - along * self.end.x, y - along * self.end.y);
        x * x + y * y
    }
}

impl Coverage for Line {
    #[inline(always)]
    fn at<S: Simd>(&self, x: f32x16<S>, y: f32x16<S>) -> f32x16<S> {
        stripe(self.distance_squared(x, y).sqrt(), self.half_width) * self.strength
    }

    #[inline(always)]
    fn extent(&self, top: f32, bottom: f32) -> Option<(f32, f32)> {
        if self.end.y.abs() < 8.0 {
            return None;
        }
        let x_at = |y: f32| (y / self.end.y).clamp(0.0, 1.0) * self.end.x;
        let (a, b) = (x_at(top - self.half_width), x_at(bottom + self.half_width));
        Some((a.min(b) - self.half_width, a.max(b) + self.half_width))
    }
}

/// Round ends narrower than a pixel come out too heavy, which shows on very short lines. This factor makes up for it.
#[inline(always)]
pub(super) fn line_strength(length: f32, half_width: f32) -> f32 {
    use std::f32::consts::PI;
    let body = 2.0 * half_width * length;
    let ends = PI * half_width * half_width;
    let painted_ends =
        if half_width < 0.5 { PI * half_width * (0.5 + 2.0 / 3.0 * half_width * half_width) } else { ends };
    (body + ends + 1e-12) / (body + painted_ends + 1e-12)
}
