//! The rule: draw a point, find its nearest pip, and then refuse it, keep it or pull it in.

use super::container::Container;
use super::shade::Shade;
use super::tree::{Nearest, Neighbor};
use crate::marks::Point;
use crate::toolkit::random::Random;

/// Where a new pip may go.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Placing {
    pub(super) container: Container,
    pub(super) shade: Option<Shade>,
    pub(super) min_distance: f32,
    pub(super) max_distance: f32,
}

/// One draw, and what became of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Attempt {
    pub(super) drawn: Point,
    pub(super) nearest: Neighbor,
    /// Where the new pip goes, unless the draw was refused.
    pub(super) settled: Option<Point>,
}

impl Placing {
    pub(super) fn draw(&self, random: &mut Random) -> Point {
        match &self.shade {
            Some(shade) => shade.draw(&self.container, random),
            None => self.container.draw(random),
        }
    }

    pub(super) fn attempt(&self, pips: &impl Nearest, random: &mut Random) -> Attempt {
        let drawn = self.draw(random);
        let nearest = pips.nearest(drawn);
        let settled = match nearest.distance {
            distance if distance < self.min_distance => None,
            distance if distance > self.max_distance => Some(self.pulled_in(drawn, nearest)),
            _ => Some(drawn),
        };
        Attempt { drawn, nearest, settled }
    }

    /// The place on the line from a pip to `point` at the mean of the two distances.
    pub(super) fn pulled_in(&self, point: Point, nearest: Neighbor) -> Point {
        nearest.at.toward(point, 0.5 * (self.min_distance + self.max_distance) / nearest.distance)
    }
}
