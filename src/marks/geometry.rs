//! Places and sizes in canvas units.

use std::ops::{Add, Mul, Sub};

/// A place on the canvas, or a step from one place to another. `y` runs downward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Across, from the left.
    pub x: f32,
    /// Down, from the top.
    pub y: f32,
}

impl Point {
    /// The point at `x`, `y`.
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// A step of `length` at `angle` radians, the same on every machine.
    pub fn polar(length: f32, angle: f32) -> Self {
        let (sin, cos) = libm::sincosf(angle);
        Self::new(length * cos, length * sin)
    }

    /// The distance to `other`.
    pub fn distance(self, other: Self) -> f32 {
        self.distance_squared(other).sqrt()
    }

    pub(crate) fn distance_squared(self, other: Self) -> f32 {
        (self - other).dot(self - other)
    }

    pub(crate) fn distance_to_segment(self, from: Self, to: Self) -> f32 {
        let share = (self - from).dot(to - from) / from.distance_squared(to).max(f32::MIN_POSITIVE);
        self.distance(from.toward(to, share.clamp(0.0, 1.0)))
    }

    pub(crate) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(crate) fn angle(self) -> f32 {
        libm::atan2f(self.y, self.x)
    }

    /// For sorting points so that equal ones come together.
    pub(crate) fn key(self) -> [u32; 2] {
        // Adding zero turns -0 into 0.
        [self.x, self.y].map(|place| (place + 0.0).to_bits())
    }

    /// The point `share` of the way to `other`.
    pub(crate) fn toward(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, step: Self) -> Self {
        Self::new(self.x + step.x, self.y + step.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, step: Self) -> Self {
        Self::new(self.x - step.x, self.y - step.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The top left and bottom right of a box.
pub(crate) type Bounds = (Point, Point);

/// The least box around some points.
pub(crate) fn bounds_of(points: impl IntoIterator<Item = Point>) -> Bounds {
    let nothing = (Point::new(f32::MAX, f32::MAX), Point::new(f32::MIN, f32::MIN));
    points.into_iter().fold(nothing, |(low, high), at| {
        (Point::new(low.x.min(at.x), low.y.min(at.y)), Point::new(high.x.max(at.x), high.y.max(at.y)))
    })
}

/// A box with each side moved outward.
#[inline]
pub(crate) fn widened((low, high): Bounds, by: f32) -> Bounds {
    (low - Point::new(by, by), high + Point::new(by, by))
}

/// The size of a piece, in canvas units. It sets the composition; the size of the output does not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    /// From left to right.
    pub width: f32,
    /// From top to bottom.
    pub height: f32,
}

impl Canvas {
    /// A canvas of this size.
    pub const fn new(width: f32, height: f32) -> Self {
        Self { width, height }
    }

    /// The middle.
    pub fn center(self) -> Point {
        Point::new(self.width / 2.0, self.height / 2.0)
    }

    /// The shorter side.
    pub fn short_side(self) -> f32 {
        self.width.min(self.height)
    }

    /// The canvas with this width over height. Its shorter side stays, as far as the limits allow.
    pub(crate) fn reshaped(self, aspect: f32) -> Self {
        let (stretch, longest) = (aspect.max(1.0 / aspect), *crate::limits::CANVAS_SIDE.end() as f32);
        let short = self.short_side().min((longest / stretch).floor().max(1.0));
        let long = if short >= 100.0 { (short * stretch).round() } else { short * stretch }.min(longest);
        if aspect >= 1.0 { Self::new(long, short) } else { Self::new(short, long) }
    }

    pub(crate) fn long_side(self) -> f32 {
        self.width.max(self.height)
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (0.0..=self.width).contains(&point.x) && (0.0..=self.height).contains(&point.y)
    }
}
