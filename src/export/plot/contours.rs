//! The lines that a pen follows to draw one mark, as if nothing covered it.

use crate::export::geometry::{Edge, Figure};
use crate::export::{Fill, Plotter};
use crate::marks::{Mark, Point, Shape};

/// The widest step between the turns of a fill, in pen widths. They overlap, so that no paper shows.
pub(super) const PITCH: f32 = 0.8;
/// How far a straight piece may stray from its curve, in millimetres.
pub(super) const TOLERANCE: f32 = 0.01;

/// Whether one pass down the middle of the mark is the best that the pen can do.
pub(super) fn is_thin(mark: &Mark, plotter: &Plotter) -> bool {
    half_thickness(mark) <= 0.75 * plotter.pen_width as f32
}

/// From the outside inward.
pub(super) fn of(mark: &Mark, plotter: &Plotter) -> impl Iterator<Item = Edge> {
    let (first, step, turns) = turns(mark, plotter);
    let has_spine = turns == 0 || plotter.fill == Fill::Concentric;
    let outlines = (0..turns).flat_map(move |turn| Figure::of(mark, -(first + step * turn as f32)).edges());
    outlines.chain(has_spine.then(|| spine(mark, plotter.pen_width as f32)))
}

/// About how many straight pieces a mark's contours have.
pub(super) fn pieces(mark: &Mark, plotter: &Plotter) -> f64 {
    let pieces = |edge: Edge| f64::from(edge.pieces(TOLERANCE));
    match turns(mark, plotter) {
        (_, _, 0) => of(mark, plotter).map(pieces).sum(),
        (_, _, turns) => f64::from(turns) * Figure::of(mark, 0.0).edges().map(pieces).sum::<f64>(),
    }
}

/// How far inside the mark's edge the first turn is, how far apart turns are, and how many there are.
fn turns(mark: &Mark, plotter: &Plotter) -> (f32, f32, u32) {
    let pen = plotter.pen_width as f32;
    match plotter.fill {
        _ if is_thin(mark, plotter) => (0.0, 0.0, 0),
        Fill::Outline | Fill::Hatch(_) => (0.0, 0.0, 1),
        Fill::Concentric => {
            let room = half_thickness(mark) - pen / 2.0;
            let turns = (room / (PITCH * pen)).ceil();
            (pen / 2.0, room / turns, turns as u32)
        }
    }
}

fn half_thickness(mark: &Mark) -> f32 {
    match mark.shape {
        Shape::Ring { width } if width < mark.radius => width / 2.0,
        _ => mark.radius,
    }
}

/// The middle of a mark. A dot is a very short line, since programs drop lines of no length.
fn spine(mark: &Mark, pen: f32) -> Edge {
    let nudge = Point::new(pen / 20.0, 0.0);
    match mark.shape {
        Shape::Ring { width } if width < mark.radius => Edge::circle(mark.at, mark.radius - width / 2.0),
        Shape::Line { to } if to.distance(mark.at) > nudge.x => Edge::Line { from: mark.at, to },
        _ => Edge::Line { from: mark.at - nudge, to: mark.at + nudge },
    }
}
