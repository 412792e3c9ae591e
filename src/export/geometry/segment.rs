//! Straight segments and stretches of them, in double precision: a path's neighbouring pieces are all but parallel.

use std::ops::{Add, Mul, Sub};

use super::Edge;
use crate::marks::Point;

/// A place on the page, or a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Place {
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Above zero if `other` is clockwise of this step, on screen.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

impl From<Point> for Place {
    fn from(Point { x, y }: Point) -> Self {
        Self { x: x.into(), y: y.into() }
    }
}

impl Add for Place {
    type Output = Self;
    fn add(self, step: Self) -> Self {
        Self { x: self.x + step.x, y: self.y + step.y }
    }
}

impl Sub for Place {
    type Output = Self;
    fn sub(self, step: Self) -> Self {
        Self { x: self.x - step.x, y: self.y - step.y }
    }
}

impl Mul<f64> for Place {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

/// From one share of a segment to another. It is empty unless the first is less.
pub(crate) type Stretch = (f64, f64);

const EMPTY: Stretch = (f64::MAX, f64::MIN);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub(crate) from: Place,
    pub(crate) to: Place,
}

impl Segment {
    pub(crate) fn new(from: Point, to: Point) -> Self {
        Self { from: from.into(), to: to.into() }
    }

    pub(crate) fn step(&self) -> Place {
        self.to - self.from
    }

    pub(crate) fn length(&self) -> f64 {
        self.step().dot(self.step()).sqrt()
    }

    /// A step of length 1 along the segment. A dot's is level.
    pub(crate) fn direction(&self) -> Place {
        if self.from == self.to { Place { x: 1.0, y: 0.0 } } else { self.step() * (1.0 / self.length()) }
    }

    pub(crate) fn part(&self, (from, to): Stretch) -> Self {
        Self { from: self.from + self.step() * from, to: self.from + self.step() * to }
    }

    /// `None` if it is too short to have two ends in single precision.
    pub(crate) fn to_edge(self) -> Option<Edge> {
        let [from, to] = [self.from, self.to].map(|end| Point::new(end.x as f32, end.y as f32));
        (from != to).then_some(Edge::Line { from, to })
    }

    /// The share of this segment at which `other` crosses its endless line, if it does.
    pub(crate) fn crossing(&self, &Self { from, to }: &Self) -> Option<f64> {
        let step = self.step();
        let [before, after] = [from, to].map(|end| step.cross(end - self.from));
        ((before > 0.0) != (after > 0.0)).then(|| {
            let crossing = from + (to - from) * (before / (before - after));
            step.dot(crossing - self.from) / step.dot(step)
        })
    }

    /// The stretch of this segment's endless line that is within `reach` of `other`.
    pub(crate) fn near(&self, other: &Self, reach: f64) -> Stretch {
        let (step, start, along) = (self.step(), self.from - other.from, other.direction());
        let squared = step.dot(step);
        let near_end = |end: Place| {
            let aside = step.cross(end - self.from);
            let spread = reach * reach * squared - aside * aside;
            let middle = step.dot(end - self.from);
            if spread > 0.0 {
                ((middle - spread.sqrt()) / squared, (middle + spread.sqrt()) / squared)
            } else {
                EMPTY
            }
        };
        let between = |start: f64, rate: f64, low: f64, high: f64| {
            if rate == 0.0 {
                return if low < start && start < high { (f64::MIN, f64::MAX) } else { EMPTY };
            }
            let (first, second) = ((low - start) / rate, (high - start) / rate);
            (first.min(second), first.max(second))
        };
        let beside = between(along.dot(start), along.dot(step), 0.0, other.length());
        let close = between(along.cross(start), along.cross(step), -reach, reach);
        let body = (beside.0.max(close.0), beside.1.min(close.1));
        let parts =
            [body, near_end(other.from), near_end(other.to)].into_iter().filter(|(from, to)| from < to);
        parts.fold(EMPTY, |all, part| (all.0.min(part.0), all.1.max(part.1)))
    }
}

/// Stretches of one segment, in order and apart.
#[derive(Debug)]
pub(crate) struct Stretches(pub(crate) Vec<Stretch>);

impl Stretches {
    pub(crate) fn whole() -> Self {
        Self(vec![(0.0, 1.0)])
    }

    pub(crate) fn remove(&mut self, (from, to): Stretch) {
        let first = self.0.partition_point(|&(_, end)| end <= from);
        let past = self.0.partition_point(|&(start, _)| start < to);
        if from < to && first < past {
            let left = [(self.0[first].0, from), (to, self.0[past - 1].1)];
            self.0.splice(first..past, left.into_iter().filter(|(from, to)| from < to));
        }
    }

    /// The rest of the segment.
    pub(crate) fn others(&self) -> Self {
        let starts = std::iter::once(0.0).chain(self.0.iter().map(|stretch| stretch.1));
        let ends = self.0.iter().map(|stretch| stretch.0).chain([1.0]);
        Self(starts.zip(ends).filter(|(from, to)| from < to).collect())
    }
}
