//! A path taken apart into single lines and curves, and put together again.

use super::{Path, Point};

/// A straight line, or a cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub(crate) from: Point,
    pub(crate) controls: Option<[Point; 2]>,
    pub(crate) to: Point,
}

impl Leg {
    pub(crate) fn line(from: Point, to: Point) -> Self {
        Self { from, controls: None, to }
    }

    /// From the points of one of [`Path::steps`]. A move is no leg.
    pub(crate) fn of(points: &[Point]) -> Option<Self> {
        match *points {
            [from, to] => Some(Self::line(from, to)),
            [from, first, second, to] => Some(Self { from, controls: Some([first, second]), to }),
            _ => None,
        }
    }

    pub(crate) fn reversed(self) -> Self {
        Self { from: self.to, controls: self.controls.map(|[first, second]| [second, first]), to: self.from }
    }
}

impl Path {
    /// Adds a leg, in a new contour unless the path ends at its start.
    pub(crate) fn add_leg(&mut self, Leg { from, controls, to }: Leg) {
        if self.points.last() != Some(&from) {
            self.move_to(from);
        }
        match controls {
            Some([first, second]) => self.curve_to(first, second, to),
            None => self.line_to(to),
        }
    }

    /// Joins legs into closed contours. An even number of them must end at every point.
    pub(crate) fn looped(legs: &[Leg]) -> Self {
        // End 2n is the start of leg n, and 2n + 1 its finish.
        let leg_from =
            |end: usize| if end.is_multiple_of(2) { legs[end / 2] } else { legs[end / 2].reversed() };
        let mut ends = Vec::from_iter(0..2 * legs.len());
        ends.sort_by_key(|&end| leg_from(end).from.key());
        let mut partners = vec![0; ends.len()];
        for &[one, other] in ends.as_chunks().0 {
            (partners[one], partners[other]) = (other, one);
        }
        let (mut path, mut is_used) = (Self::new(), vec![false; legs.len()]);
        for first in 0..legs.len() {
            let mut end = 2 * first;
            while !std::mem::replace(&mut is_used[end / 2], true) {
                let (leg, next) = (leg_from(end), partners[end ^ 1]);
                if end == 2 * first {
                    path.move_to(leg.from);
                }
                if leg.controls.is_some() || (leg.from != leg.to && next != 2 * first) {
                    path.add_leg(leg);
                }
                end = next;
            }
            path.close();
        }
        path
    }
}

/// De Casteljau's steps along a cubic curve, with a share for each. Three equal shares give that point of the curve,
/// and two values give a control point of the part between them.
#[inline(always)]
pub(crate) fn blossom<P: Copy, S: Copy>(
    [a, b, c, d]: [P; 4],
    [first, second, third]: [S; 3],
    mix: impl Fn(P, P, S) -> P,
) -> P {
    let (a, b, c) = (mix(a, b, first), mix(b, c, first), mix(c, d, first));
    mix(mix(a, b, second), mix(b, c, second), third)
}
