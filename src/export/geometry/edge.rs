//! Straight and circular edges, and where they cross. A place along one is a share from 0 to 1.

use std::f32::consts::TAU;

use crate::marks::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Edge {
    Line {
        from: Point,
        to: Point,
    },
    /// Clockwise on screen, in radians.
    Arc {
        center: Point,
        radius: f32,
        start: f32,
        sweep: f32,
    },
}

impl Edge {
    pub(crate) fn circle(center: Point, radius: f32) -> Self {
        Self::Arc { center, radius, start: 0.0, sweep: TAU }
    }

    pub(crate) fn at(&self, share: f32) -> Point {
        match *self {
            Self::Line { from, to } => from.toward(to, share),
            Self::Arc { center, radius, start, sweep } => {
                center + Point::polar(radius, start + sweep * share)
            }
        }
    }

    /// How many straight pieces follow the edge to within `tolerance`.
    pub(crate) fn pieces(&self, tolerance: f32) -> f32 {
        match *self {
            Self::Line { .. } => 1.0,
            Self::Arc { radius, sweep, .. } => sweep * (radius / (8.0 * tolerance)).sqrt().max(2.0),
        }
    }

    /// Where this edge meets the endless line or whole circle that `other` is part of. Some may be outside 0 to 1.
    pub(super) fn crossings(&self, other: &Self) -> Option<[f32; 2]> {
        match (*self, *other) {
            (Self::Line { from, to }, Self::Line { from: a, to: b }) => {
                Some([cross(a - from, b - a) / cross(to - from, b - a); 2])
            }
            (Self::Line { from, to }, Self::Arc { center, radius, .. }) => through(from, to, center, radius),
            (Self::Arc { center, radius, start, sweep }, Self::Line { from, to }) => {
                let shares = through(from, to, center, radius)?;
                Some(shares.map(|share| turned((from.toward(to, share) - center).angle(), start) / sweep))
            }
            (Self::Arc { center, radius, start, sweep }, Self::Arc { center: far, radius: reach, .. }) => {
                let apart = center.distance(far);
                let cosine = (apart * apart + (radius - reach) * (radius + reach)) / (2.0 * apart * radius);
                (cosine.abs() < 1.0).then(|| {
                    let (toward, spread) = ((far - center).angle(), libm::acosf(cosine));
                    [toward - spread, toward + spread].map(|angle| turned(angle, start) / sweep)
                })
            }
        }
    }
}

/// How far clockwise `angle` is from `start`.
fn turned(angle: f32, start: f32) -> f32 {
    let turn = angle - start;
    turn - TAU * (turn / TAU).floor()
}

fn cross(a: Point, b: Point) -> f32 {
    a.x * b.y - a.y * b.x
}

/// Where an endless line enters and leaves a circle.
fn through(from: Point, to: Point, center: Point, radius: f32) -> Option<[f32; 2]> {
    let step = to - from;
    let nearest = (center - from).dot(step) / step.dot(step);
    let squared = (radius * radius - from.toward(to, nearest).distance_squared(center)) / step.dot(step);
    (squared > 0.0).then(|| [nearest - squared.sqrt(), nearest + squared.sqrt()])
}
