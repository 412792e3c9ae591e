//! Circles and turned squares: whether two overlap, and how far apart they just touch.

use std::f32::consts::SQRT_2;

use crate::marks::{Color, Mark, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    Circle,
    /// `facing` is a step of length 1 along one side.
    Square {
        facing: Point,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shape {
    pub(super) form: Form,
    pub(super) at: Point,
    /// The radius of the inscribed circle, which for a square is half its side.
    pub(super) size: f32,
}

impl Shape {
    /// The radius of the enclosing circle.
    pub(super) fn reach(&self) -> f32 {
        if self.form == Form::Circle { self.size } else { self.size * SQRT_2 }
    }

    pub(super) fn padded(self, padding: f32) -> Self {
        Self { size: self.size + padding, ..self }
    }

    /// The test in three stages, cheapest first: enclosing circles, inscribed circles, and only then the outlines.
    #[inline]
    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let distance_squared = self.at.distance_squared(other.at);
        let is_within = |distance: f32| distance_squared < distance * distance;
        is_within(self.reach() + other.reach())
            && (is_within(self.size + other.size) || self.overlaps_exactly(other))
    }

    pub(super) fn overlaps_exactly(&self, other: &Self) -> bool {
        let apart = other.at - self.at;
        match (self.form, other.form) {
            (Form::Circle, Form::Circle) => apart.length() < self.size + other.size,
            (Form::Circle, Form::Square { .. }) => other.overlaps_exactly(self),
            (Form::Square { facing }, Form::Circle) => {
                let [x, y] = shadows(apart, facing).map(|shadow| (shadow - self.size).max(0.0));
                x * x + y * y < other.size * other.size
            }
            (Form::Square { facing: mine }, Form::Square { facing: theirs }) => {
                separating_axes(apart, (mine, self.size), (theirs, other.size))
                    .iter()
                    .all(|(shadow, needed)| shadow < needed)
            }
        }
    }

    /// How far apart the centres are when `other` lies along `heading` and just touches. Places are ignored.
    pub(super) fn touching_distance(&self, other: &Self, heading: Point) -> f32 {
        match (self.form, other.form) {
            (Form::Circle, Form::Circle) => self.size + other.size,
            (Form::Circle, Form::Square { .. }) => other.touching_distance(self, heading),
            (Form::Square { facing }, Form::Circle) => {
                let [x, y] = shadows(heading, facing);
                let to_side = (self.size + other.size) / x.max(y);
                if to_side * x.min(y) <= self.size {
                    return to_side;
                }
                let corner_aside = self.size * (x - y);
                self.size * (x + y) + (other.size * other.size - corner_aside * corner_aside).max(0.0).sqrt()
            }
            (Form::Square { facing: mine }, Form::Square { facing: theirs }) => {
                separating_axes(heading, (mine, self.size), (theirs, other.size))
                    .iter()
                    .fold(f32::INFINITY, |least, (shadow, needed)| least.min(needed / shadow))
            }
        }
    }

    pub(super) fn mark(&self, color: Color) -> Mark {
        match self.form {
            Form::Circle => Mark::disc(self.at, self.size, color),
            Form::Square { facing } => Mark::square(self.at, self.size, facing.angle(), color),
        }
    }
}

/// `step` turned clockwise by the angle of `turn`, which has length 1.
pub(super) fn turned(step: Point, turn: Point) -> Point {
    Point::new(step.x * turn.x - step.y * turn.y, step.x * turn.y + step.y * turn.x)
}

/// How long `step` is along each side of a square.
fn shadows(step: Point, facing: Point) -> [f32; 2] {
    [step.dot(facing).abs(), (step.y * facing.x - step.x * facing.y).abs()]
}

/// Along the sides of two squares: the length of `step`, and the length that would part them.
fn separating_axes(step: Point, (a, a_size): (Point, f32), (b, b_size): (Point, f32)) -> [(f32, f32); 4] {
    let [cos, sin] = shadows(a, b);
    let (on_a, on_b) = (a_size + b_size * (cos + sin), b_size + a_size * (cos + sin));
    let ([a_along, a_across], [b_along, b_across]) = (shadows(step, a), shadows(step, b));
    [(a_along, on_a), (a_across, on_a), (b_along, on_b), (b_across, on_b)]
}
