//! Lines and curves, joined into contours.

use super::Point;
use super::flatten::Flattener;
use super::geometry::{Bounds, bounds_of};

/// One or more contours of straight lines and curves, for a [`Drawing`](super::Drawing) to stroke or fill.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub(super) verbs: Vec<Verb>,
    pub(super) points: Vec<Point>,
    /// Where the last contour starts among `points`.
    start: usize,
}

/// One step along a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Verb {
    Move,
    Line,
    /// A cubic Bézier curve.
    Curve,
    /// A line back to the contour's start, which it holds again as a point of its own.
    Close,
}

impl Verb {
    pub(super) fn point_count(self) -> usize {
        if self == Self::Curve { 3 } else { 1 }
    }
}

impl Path {
    /// A path with no contours.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts a contour. It leaves no paint unless something is added to it.
    pub fn move_to(&mut self, to: Point) {
        if self.verbs.pop_if(|verb| *verb == Verb::Move).is_some() {
            self.points.pop();
        }
        self.start = self.points.len();
        self.push(Verb::Move, &[to]);
    }

    /// Adds a straight line. On an empty path, it starts a contour.
    pub fn line_to(&mut self, to: Point) {
        if self.verbs.is_empty() {
            return self.move_to(to);
        }
        self.reopen();
        self.push(Verb::Line, &[to]);
    }

    /// Adds a cubic Bézier curve with two control points. On an empty path, it starts at the first.
    pub fn curve_to(&mut self, c1: Point, c2: Point, to: Point) {
        if self.verbs.is_empty() {
            self.move_to(c1);
        }
        self.reopen();
        self.push(Verb::Curve, &[c1, c2, to]);
    }

    /// Joins the contour to its start. A line or curve that follows begins a new contour there.
    pub fn close(&mut self) {
        if self.verbs.last().is_some_and(|verb| *verb != Verb::Close) {
            self.push(Verb::Close, &[self.points[self.start]]);
        }
    }

    /// Adds a contour of straight lines. A single point is stroked as a dot.
    pub fn polyline(&mut self, points: &[Point], closed: bool) {
        let [first, rest @ ..] = points else { return };
        self.move_to(*first);
        let rest = if rest.is_empty() { points } else { rest };
        self.verbs.resize(self.verbs.len() + rest.len(), Verb::Line);
        self.points.extend(rest);
        if closed {
            self.close();
        }
    }

    /// Adds a smooth contour through the points: a centripetal Catmull–Rom spline, which makes no loop or cusp
    /// between two of them, however unevenly they are spaced.
    pub fn spline(&mut self, points: &[Point], closed: bool) {
        let mut points = points.to_vec();
        points.dedup();
        if closed && points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        let count = points.len();
        if count < 3 {
            return self.polyline(&points, closed);
        }
        // From each point to the next: the time that it takes, and the mean velocity.
        let leg = |index: usize| {
            let step = points[(index + 1) % count] - points[index];
            let [x, y] = [step.x, step.y].map(f64::from);
            let time = (x * x + y * y).sqrt().sqrt() as f32;
            (time, step * (1.0 / time))
        };
        let legs: Vec<(f32, Point)> = (0..count - usize::from(!closed)).map(leg).collect();
        let velocity = |index: usize| {
            let (before, after) = match closed {
                true => (legs[(index + count - 1) % count], legs[index % count]),
                false => (legs[index.saturating_sub(1)], legs[index.min(count - 2)]),
            };
            before.1.toward(after.1, before.0 / (before.0 + after.0))
        };
        self.move_to(points[0]);
        for (index, (time, _)) in legs.iter().enumerate() {
            let (from, to) = (points[index], points[(index + 1) % count]);
            self.curve_to(from + velocity(index) * (time / 3.0), to - velocity(index + 1) * (time / 3.0), to);
        }
        if closed {
            self.close();
        }
    }

    /// Moves every point. Curves follow exactly if the change is affine.
    pub(crate) fn map(&mut self, change: impl Fn(Point) -> Point) {
        self.points.iter_mut().for_each(|point| *point = change(*point));
    }

    /// How many points the path holds. Control points count, and so does the return to a closed contour's start.
    pub(crate) fn point_count(&self) -> usize {
        self.points.len()
    }

    /// Each contour as a polyline, with whether it is closed. A closed one does not repeat its start.
    #[cfg(test)]
    pub(crate) fn contours(&self) -> Vec<(Vec<Point>, bool)> {
        let Some((low, high)) = self.bounds() else { return Vec::new() };
        let half = high * 0.5 - low * 0.5;
        self.flattened(&Flattener::within((low, high), 1e-4 * half.x.max(half.y)))
    }

    /// As [`Self::contours`], in a given way.
    pub(crate) fn flattened(&self, flattener: &Flattener) -> Vec<(Vec<Point>, bool)> {
        let mut contours: Vec<(Vec<Point>, bool)> = Vec::new();
        for (verb, points) in self.steps() {
            match contours.last_mut() {
                Some((line, is_closed)) if verb != Verb::Move => {
                    flattener.follow(points, flattener.frame, &mut |_, to| line.push(to));
                    *is_closed = verb == Verb::Close;
                    while *is_closed && line.len() > 1 && line.first() == line.last() {
                        line.pop();
                    }
                }
                _ => contours.push((vec![flattener.place(points[0])], false)),
            }
        }
        contours
    }

    /// The path with whatever leaves the flattener's frame flattened by it, which must neither move nor scale.
    pub(crate) fn confined(&self, flattener: &Flattener) -> Self {
        let mut path = Self::new();
        for (verb, points) in self.steps() {
            match verb {
                Verb::Move => path.move_to(flattener.place(points[0])),
                _ if points.iter().all(|&point| flattener.place(point) == point) => {
                    path.push(verb, &points[1..]);
                }
                _ => {
                    flattener.follow(points, flattener.frame, &mut |_, to| path.line_to(to));
                    if verb == Verb::Close {
                        path.close();
                    }
                }
            }
        }
        path
    }

    /// Each step with its points, which for all but a move begin with the end of the step before.
    pub(crate) fn steps(&self) -> impl Iterator<Item = (Verb, &[Point])> {
        steps(&self.verbs, &self.points, 0)
    }

    /// A box around the path, unless it has no points or one that is not finite.
    pub(super) fn bounds(&self) -> Option<Bounds> {
        let is_finite = self.points.iter().all(|point| point.x.is_finite() && point.y.is_finite());
        (is_finite && !self.points.is_empty()).then(|| bounds_of(self.points.iter().copied()))
    }

    /// The path with every contour closed.
    pub(super) fn closed(mut self) -> Self {
        if self.verbs.windows(2).any(|pair| pair[0] != Verb::Close && pair[1] == Verb::Move) {
            let open = std::mem::take(&mut self);
            for (verb, points) in open.steps() {
                if verb == Verb::Move {
                    self.close();
                    self.move_to(points[0]);
                } else {
                    self.push(verb, &points[1..]);
                }
            }
        }
        self.close();
        self
    }

    /// Removes a contour that has only been started.
    pub(super) fn drop_last_move(&mut self) {
        if self.verbs.pop_if(|verb| *verb == Verb::Move).is_some() {
            self.points.pop();
            let last = self.verbs.iter().rev().take_while(|verb| **verb != Verb::Move);
            self.start =
                self.points.len().saturating_sub(1 + last.map(|verb| verb.point_count()).sum::<usize>());
        }
    }

    fn reopen(&mut self) {
        if self.verbs.last() == Some(&Verb::Close) {
            self.move_to(self.points[self.start]);
        }
    }

    fn push(&mut self, verb: Verb, points: &[Point]) {
        self.verbs.push(verb);
        self.points.extend(points);
    }
}

/// As [`Path::steps`], for some verbs whose own points begin at `next`.
pub(super) fn steps<'a>(
    verbs: &'a [Verb],
    points: &'a [Point],
    mut next: usize,
) -> impl Iterator<Item = (Verb, &'a [Point])> {
    verbs.iter().map(move |&verb| {
        let first = next - usize::from(verb != Verb::Move);
        next += verb.point_count();
        (verb, &points[first..next])
    })
}
