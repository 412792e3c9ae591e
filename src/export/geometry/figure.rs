//! The region that a disc, ring, square or line paints.

use std::f32::consts::{FRAC_PI_2, PI};

use super::Edge;
use crate::marks::{Mark, Point, Shape};

/// A stretch of an edge, from one share of it to another.
pub(crate) type Span = (f32, f32);

/// The shapes whose outline is a few lines and arcs, which a path's is not.
#[derive(Clone, Copy, Debug)]
enum Form {
    Disc,
    Ring { width: f32 },
    Square,
    Line { to: Point },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Figure {
    form: Form,
    at: Point,
    radius: f32,
    /// The direction of a square's sides.
    along: Point,
}

impl Figure {
    /// The mark with every edge moved outward by `swell`, or inward if that is negative.
    pub(crate) fn of(mark: &Mark, swell: f32) -> Self {
        let (form, along) = match mark.shape {
            Shape::Ring { width } if width + swell < mark.radius => {
                (Form::Ring { width: width + 2.0 * swell }, Point::default())
            }
            Shape::Square { angle } => (Form::Square, Point::polar(1.0, angle)),
            Shape::Line { to } if to != mark.at => (Form::Line { to }, Point::default()),
            _ => (Form::Disc, Point::default()),
        };
        Self { form, at: mark.at, radius: mark.radius + swell, along }
    }

    /// How far inside the figure a point is. It is negative outside.
    pub(crate) fn depth(&self, point: Point) -> f32 {
        let (offset, along) = (point - self.at, self.along);
        match self.form {
            Form::Disc => self.radius - offset.length(),
            Form::Ring { width } => width / 2.0 - (self.radius - width / 2.0 - offset.length()).abs(),
            Form::Square => self.radius - offset.dot(along).abs().max(offset.dot(quarter_turn(along)).abs()),
            Form::Line { to } => {
                let step = to - self.at;
                self.radius - offset.distance(step * (offset.dot(step) / step.dot(step)).clamp(0.0, 1.0))
            }
        }
    }

    /// The outline. Each edge but a ring's starts where the last one ends.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> + use<> {
        let Self { at, radius, along, .. } = *self;
        let circle = Edge::circle(at, radius);
        let (edges, count) = match self.form {
            Form::Disc => ([circle; 4], 1),
            Form::Ring { width } => ([circle, Edge::circle(at, radius - width), circle, circle], 2),
            Form::Square => {
                let corners = corners(at, along * radius);
                (
                    std::array::from_fn(|side| Edge::Line {
                        from: corners[side],
                        to: corners[(side + 1) % 4],
                    }),
                    4,
                )
            }
            Form::Line { to } => {
                let start = (to - at).angle() - FRAC_PI_2;
                let side = Point::polar(radius, start);
                let edges = [
                    Edge::Line { from: at + side, to: to + side },
                    Edge::Arc { center: to, radius, start, sweep: PI },
                    Edge::Line { from: to - side, to: at - side },
                    Edge::Arc { center: at, radius, start: start + PI, sweep: PI },
                ];
                (edges, 4)
            }
        };
        edges.into_iter().take(count)
    }

    /// The stretches of `edge` that are inside. Where it runs along the outline, it must be over `least` deep.
    pub(crate) fn spans(&self, edge: &Edge, least: f32) -> impl Iterator<Item = Span> + use<> {
        let (mut cuts, mut count) = ([1.0; 10], 1);
        cuts[0] = 0.0;
        for share in self.edges().filter_map(|own| edge.crossings(&own)).flatten() {
            if 0.0 < share && share < 1.0 {
                cuts[count] = share;
                count += 1;
            }
        }
        cuts[1..count].sort_unstable_by(f32::total_cmp);
        let (figure, edge) = (*self, *edge);
        let stretches = (0..count).map(move |index| (cuts[index], cuts[index + 1]));
        stretches.filter(move |&(from, to)| from < to && figure.depth(edge.at((from + to) / 2.0)) > least)
    }
}

/// A square's corners, clockwise on screen.
pub(crate) fn square_corners(at: Point, half_side: f32, angle: f32) -> [Point; 4] {
    corners(at, Point::polar(half_side, angle))
}

fn corners(at: Point, across: Point) -> [Point; 4] {
    let down = quarter_turn(across);
    [at - across - down, at + across - down, at + across + down, at - across + down]
}

fn quarter_turn(step: Point) -> Point {
    Point::new(-step.y, step.x)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::samples;

    #[test]
    fn spans_hold_the_points_that_are_inside_and_no_others() {
        let figures: Vec<Figure> =
            samples::jumble(1, 60).artwork().map(|mark| Figure::of(mark, 0.0)).collect();
        for (figure, edge) in
            figures.iter().flat_map(|a| figures.iter().flat_map(Figure::edges).map(move |b| (a, b)))
        {
            let spans: Vec<Span> = figure.spans(&edge, 0.0).collect();
            for share in (0..50).map(|step| (step as f32 + 0.5) / 50.0) {
                let depth = figure.depth(edge.at(share));
                let is_inside = spans.iter().any(|&(from, to)| (from..=to).contains(&share));
                assert!(depth.abs() < 0.01 || is_inside == (depth > 0.0), "{figure:?} {edge:?} at {share}");
            }
        }
    }
}
