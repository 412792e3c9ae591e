//! The rule: draw a point, find its nearest pip, and then refuse it, keep it or pull it in.

use super::container::Container;
use super::shade::Shade;
use super::tree::{Nearest, Neighbor};
use crate::marks::Point;
use crate::stencil::Region;
use crate::toolkit::random::Random;

/// The share of draws that fall along a stencil's outline, which brings branches right up to it.
const ON_SHORE: f32 = 0.25;
/// The turns, in radians, by which a branch that meets the outline tries to go on along it.
const SWERVES: [f32; 4] = [0.6, -0.6, 1.2, -1.2];

/// Where a new pip may go.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Placing {
    pub(super) container: Container,
    pub(super) shade: Option<Shade>,
    /// It takes the place of the container.
    pub(super) stencil: Option<Region>,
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
        let anywhere = |random: &mut Random| match &self.stencil {
            Some(stencil) if random.chance(ON_SHORE) => stencil.random_point_on_shore(random),
            Some(stencil) => stencil.random_point(random),
            None => self.container.draw(random),
        };
        match &self.shade {
            Some(shade) => shade.draw(anywhere, random),
            None => anywhere(random),
        }
    }

    /// Where a walker is after a stride. It bounces off the container, and does not take one that would leave a stencil.
    pub(super) fn walked(&self, from: Point, length: f32, angle: f32) -> Point {
        let Some(stencil) = &self.stencil else {
            return self.container.reflect(from + Point::polar(length, angle));
        };
        let to = from + Point::polar(length.min(stencil.depth(from) + stencil.thickness()), angle);
        if stencil.contains(to) { to } else { from }
    }

    /// `wanted`, unless the link to it would leave the stencil. Then it is a place as far away to one side, if one has room.
    pub(super) fn kept_within(&self, parent: Neighbor, wanted: Point, pips: &impl Nearest) -> Option<Point> {
        let Some(stencil) = self.stencil.as_ref().filter(|stencil| !stencil.contains_line(parent.at, wanted))
        else {
            return Some(wanted);
        };
        let step = wanted - parent.at;
        let swerved =
            SWERVES.into_iter().map(|turn| parent.at + Point::polar(step.length(), step.angle() + turn));
        swerved
            .filter(|&at| stencil.contains_line(parent.at, at))
            .find(|&at| pips.nearest(at).distance >= self.min_distance)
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
