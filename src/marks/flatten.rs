//! Turning lines and curves into straight pieces, with bounded work however large they are.

use super::geometry::Bounds;
use super::{Point, blossom};

/// A curve that needs more pieces than this is halved first, so that the parts out of sight can be passed over.
const MOST_PIECES: f64 = 16.0;

type Place = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flattener {
    /// Points are measured from here, and then scaled. The other fields are in the units that result.
    pub(crate) origin: Point,
    pub(crate) scale: f32,
    /// How far a piece may stray from its curve.
    pub(crate) tolerance: f32,
    /// What lies outside is moved onto the nearest side, which leaves a fill the same within.
    pub(crate) frame: Bounds,
}

impl Flattener {
    /// One that neither moves nor scales.
    pub(crate) fn within(frame: Bounds, tolerance: f32) -> Self {
        Self { origin: Point::default(), scale: 1.0, tolerance: tolerance.max(f32::MIN_POSITIVE), frame }
    }

    pub(crate) fn place(&self, point: Point) -> Point {
        self.clamped(self.scaled(point))
    }

    /// Gives `piece` the ends of each straight piece of a line's two points or a curve's four, in order.
    ///
    /// Parts that lie to one side of `wanted` may be cut short. The pieces that reach it do not depend on it.
    #[inline]
    pub(crate) fn follow(&self, points: &[Point], wanted: Bounds, piece: &mut impl FnMut(Point, Point)) {
        match *points {
            [from, to] => self.line(self.scaled(from), self.scaled(to), piece),
            [a, b, c, d] => self.curve([a, b, c, d].map(|point| self.scaled(point)), wanted, piece),
            _ => {}
        }
    }

    fn curve(&self, curve: [Place; 4], wanted: Bounds, piece: &mut impl FnMut(Point, Point)) {
        let [a, b, c, d] = curve;
        let (low, high) = (wide(wanted.0), wide(wanted.1));
        let is_beside = |axis: usize| {
            curve.iter().all(|place| place[axis] < low[axis])
                || curve.iter().all(|place| place[axis] > high[axis])
        };
        if is_beside(0) || is_beside(1) {
            return self.line(a, d, piece);
        }
        // Wang's bound, from the second differences.
        let bend = |a: Place, b: Place, c: Place| {
            let [x, y] = [0, 1].map(|axis| (a[axis] - b[axis]) + (c[axis] - b[axis]));
            x * x + y * y
        };
        let squared = 0.75 * bend(a, b, c).max(bend(b, c, d)).sqrt() / f64::from(self.tolerance);
        if squared > MOST_PIECES * MOST_PIECES {
            for (from, to) in [(0.0, 0.5), (0.5, 1.0)] {
                let controls = [[from; 3], [from, from, to], [from, to, to], [to; 3]];
                self.curve(controls.map(|shares| blossom(curve, shares, mix)), wanted, piece);
            }
            return;
        }
        let (pieces, mut from) = (squared.sqrt() as u32 + 1, a);
        for step in 1..pieces {
            let to = blossom(curve, [f64::from(step) / f64::from(pieces); 3], mix);
            self.line(from, to, piece);
            from = to;
        }
        self.line(from, d, piece);
    }

    #[inline]
    fn line(&self, from: Place, to: Place, piece: &mut impl FnMut(Point, Point)) {
        let (low, high) = self.frame;
        let is_inside = |at: Point| (low.x <= at.x) & (at.x <= high.x) & (low.y <= at.y) & (at.y <= high.y);
        match (narrow(from), narrow(to)) {
            (from, to) if is_inside(from) && is_inside(to) => piece(from, to),
            _ => self.cut_line(from, to, 0, piece),
        }
    }

    /// Cuts a line where it crosses the frame's four sides, from this one on.
    #[inline(never)]
    fn cut_line(&self, from: Place, to: Place, side: usize, piece: &mut impl FnMut(Point, Point)) {
        let (low, high) = self.frame;
        let Some(&limit) = [low.x, low.y, high.x, high.y].get(side) else {
            return piece(self.clamped(from), self.clamped(to));
        };
        let (limit, axis, other) = (f64::from(limit), side % 2, 1 - side % 2);
        if from[axis].min(to[axis]) >= limit || from[axis].max(to[axis]) <= limit {
            return self.cut_line(from, to, side + 1, piece);
        }
        // Measured from the nearer end, since the other may be too far off to be exact.
        let near = if (from[axis] - limit).abs() < (to[axis] - limit).abs() { from } else { to };
        let mut crossing = [limit; 2];
        crossing[other] =
            near[other] + (limit - near[axis]) / (to[axis] - from[axis]) * (to[other] - from[other]);
        self.cut_line(from, crossing, side + 1, piece);
        self.cut_line(crossing, to, side + 1, piece);
    }

    #[inline]
    fn scaled(&self, point: Point) -> Place {
        let ([x, y], [left, top], scale) = (wide(point), wide(self.origin), f64::from(self.scale));
        [(x - left) * scale, (y - top) * scale]
    }

    fn clamped(&self, place: Place) -> Point {
        let (Point { x, y }, (low, high)) = (narrow(place), self.frame);
        Point::new(x.max(low.x).min(high.x), y.max(low.y).min(high.y))
    }
}

#[inline]
fn mix(from: Place, to: Place, share: f64) -> Place {
    [0, 1].map(|axis| from[axis] * (1.0 - share) + to[axis] * share)
}

#[inline]
fn wide(point: Point) -> Place {
    [point.x.into(), point.y.into()]
}

#[inline]
fn narrow([x, y]: Place) -> Point {
    Point::new(x as f32, y as f32)
}
