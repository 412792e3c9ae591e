//! A path on the page: the lines that a pen follows to draw it, and what it covers.

mod offset;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::contours::{self, TOLERANCE};
use crate::export::geometry::{Edge, Place, Segment, Span, Stretches, Tree, without_repeated_edges};
use crate::export::page::Page;
use crate::export::{Fill, Plotter};
use crate::marks::{Bounds, Flattener, Mark, Point, StoredPath, widened};
use crate::work::Progress;
use offset::Offsets;

/// The step between the turns of a fill, in pen widths. It is half, since a path's last turn may stop short of its
/// middle by a whole step.
const PITCH: f64 = 0.5;

pub(super) struct PathFigure {
    mark: Mark,
    is_filled: bool,
    tree: Tree,
    /// The segments of each contour, and whether it is closed.
    contours: Vec<(Range<usize>, bool)>,
}

impl PathFigure {
    pub(super) fn new(mark: &Mark, stored: &StoredPath, page: &Page, plotter: &Plotter) -> Self {
        let radius = if stored.is_filled { 0.0 } else { mark.radius };
        let frame = widened((page.low, page.high), radius + 1.0 + plotter.pen_width as f32);
        let (mut segments, mut contours) = (Vec::new(), Vec::new());
        let is_one_line = !stored.is_filled && contours::is_thin(mark, plotter);
        let once = is_one_line.then(|| without_repeated_edges(&stored.path)).flatten();
        let path = once.as_ref().unwrap_or(&stored.path);
        for (points, is_closed) in path.flattened(&Flattener::within(frame, TOLERANCE)) {
            let mut points = simplified(&points);
            points.dedup();
            if is_closed && points.len() > 1 && points.first() == points.last() {
                points.pop();
            }
            let (first, is_dot) = (segments.len(), points.len() == 1);
            if is_dot && stored.is_filled {
                continue;
            }
            if is_closed || is_dot {
                points.push(points[0]);
            }
            segments.extend(points.windows(2).map(|ends| Segment::new(ends[0], ends[1])));
            contours.push((first..segments.len(), is_closed && !is_dot));
        }
        Self { mark: *mark, is_filled: stored.is_filled, tree: Tree::new(segments), contours }
    }

    /// The lines that a pen follows to draw the path, as if nothing covered it. Once cancelled, it gives only some.
    pub(super) fn edges(&self, plotter: &Plotter, progress: &Progress) -> Vec<Edge> {
        let (pen, radius) = (plotter.pen_width, f64::from(self.mark.radius));
        let offsets = || Offsets::new(&self.tree, &self.contours, self.is_filled, progress);
        let lines = match (self.is_filled, plotter.fill) {
            (true, _) if contours::is_thin(&self.mark, plotter) => {
                let (low, high) = self.mark.bounds();
                vec![dot(low.toward(high, 0.5).into(), pen)]
            }
            (true, Fill::Concentric) => self.inward_turns(offsets(), pen),
            (true, _) => self.tree.segments.clone(),
            (false, _) if contours::is_thin(&self.mark, plotter) => self.spine(pen),
            (false, Fill::Concentric) => {
                let (mut lines, mut offsets, room) = (self.spine(pen), offsets(), radius - pen / 2.0);
                let turns = (room / (PITCH * pen)).ceil();
                lines.extend((1..=turns as u32).flat_map(|turn| offsets.at(room * f64::from(turn) / turns)));
                lines
            }
            (false, _) => offsets().at(radius),
        };
        lines.into_iter().filter_map(Segment::to_edge).collect()
    }

    /// About how many [`Self::edges`] there are.
    pub(super) fn pieces(&self, plotter: &Plotter) -> f64 {
        let count = self.tree.segments.len() as f64;
        let (turn, depth) = match self.is_filled {
            _ if contours::is_thin(&self.mark, plotter) => return count,
            true if plotter.fill != Fill::Concentric => return count,
            true => (count, self.usual_depth()),
            false => {
                let ends = Edge::circle(Point::default(), self.mark.radius).pieces(TOLERANCE);
                (2.0 * count + f64::from(ends) * self.contours.len() as f64, self.mark.radius.into())
            }
        };
        turn * if plotter.fill == Fill::Concentric { 1.0 + depth / (PITCH * plotter.pen_width) } else { 1.0 }
    }

    /// The stretches of `edge` that are more than `depth` inside, in order. It may be negative.
    pub(super) fn spans(&self, edge: &Edge, depth: f32) -> Vec<Span> {
        let (mut spans, count) = (Vec::<Span>::new(), edge.pieces(TOLERANCE).ceil());
        if let Edge::Arc { center, radius, .. } = *edge
            && !self.may_touch(widened((center, center), radius + depth.abs()))
        {
            return spans;
        }
        for piece in (0..count as u32).map(|piece| piece as f32) {
            let line = match *edge {
                Edge::Line { from, to } => Segment::new(from, to),
                Edge::Arc { .. } => Segment::new(edge.at(piece / count), edge.at((piece + 1.0) / count)),
            };
            for (from, to) in self.stretches(line, depth.into()).0 {
                let [from, to] = [from, to].map(|share| (piece + share as f32) / count);
                match spans.last_mut() {
                    Some(last) if last.1 >= from => last.1 = to,
                    _ => spans.extend((from < to).then_some((from, to))),
                }
            }
        }
        spans
    }

    /// Whether the path's paint may reach a box.
    pub(super) fn may_touch(&self, (low, high): Bounds) -> bool {
        let diagonal = Segment::new(low, high);
        match self.is_filled {
            true => self.tree.may_touch(&diagonal, 0.0) || !self.tree.enclosed(&diagonal).0.is_empty(),
            false => self.tree.may_touch(&diagonal, self.mark.radius.into()),
        }
    }

    fn stretches(&self, mut line: Segment, depth: f64) -> Stretches {
        if line.from == line.to {
            line.to.x += 1e-6;
        }
        let without_near = |mut stretches: Stretches, reach: f64| {
            if reach > 0.0 {
                self.tree.remove_near(&line, reach, |_| 0.0, &mut stretches);
            }
            stretches
        };
        match self.is_filled {
            true if depth >= 0.0 => without_near(self.tree.enclosed(&line), depth),
            true => without_near(self.tree.enclosed(&line).others(), -depth).others(),
            false => without_near(Stretches::whole(), f64::from(self.mark.radius) - depth).others(),
        }
    }

    /// The middle of a stroke.
    fn spine(&self, pen: f64) -> Vec<Segment> {
        let mut lines = Vec::new();
        for segments in self.contours.iter().map(|(range, _)| &self.tree.segments[range.clone()]) {
            match segments.iter().map(Segment::length).sum::<f64>() > pen / 20.0 {
                true => lines.extend(segments),
                false => lines.push(dot(segments[0].from, pen)),
            }
        }
        lines
    }

    /// The turns of a solid fill, and its outline where it is too narrow for any.
    fn inward_turns(&self, mut offsets: Offsets, pen: f64) -> Vec<Segment> {
        let first = Tree::new(offsets.at(pen / 2.0));
        let mut lines = Vec::new();
        for line in &self.tree.segments {
            let mut bare = Stretches::whole();
            first.remove_near(line, pen, |_| 0.0, &mut bare);
            lines.extend(bare.0.into_iter().map(|stretch| line.part(stretch)));
        }
        lines.extend(first.segments);
        let further = (1..).map(|turn| offsets.at(pen / 2.0 + f64::from(turn) * PITCH * pen));
        lines.extend(further.take_while(|turn| !turn.is_empty()).flatten());
        lines
    }

    /// About how far it is from a fill's edge to its middle.
    fn usual_depth(&self) -> f64 {
        let length: f64 = self.tree.segments.iter().map(Segment::length).sum();
        2.0 * self.tree.area() / length.max(1e-9)
    }
}

/// A line without the points that no pen could show, so that the work depends on its shape and not on their number.
fn simplified(points: &[Point]) -> Vec<Point> {
    let (mut kept, mut from) = (vec![points[0]], 0);
    while from + 1 < points.len() {
        let is_straight = |to: usize| {
            let is_near =
                |point: &Point| point.distance_to_segment(points[from], points[to]) < TOLERANCE / 4.0;
            points[from + 1..to].iter().all(is_near)
        };
        let mut steps = 1;
        while from + 2 * steps < points.len() && is_straight(from + 2 * steps) {
            steps *= 2;
        }
        from += steps;
        kept.push(points[from]);
    }
    kept
}

/// A very short line, since programs drop lines of no length.
fn dot(at: Place, pen: f64) -> Segment {
    let nudge = Place { x: pen / 20.0, y: 0.0 };
    Segment { from: at - nudge, to: at + nudge }
}
