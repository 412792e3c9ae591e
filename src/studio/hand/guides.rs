//! Where the handles are, and which of them a press takes hold of.
//!
//! All is in canvas units. `reach` is how near the pointer has to come, so knobs keep their spacing at any zoom.

use crate::marks::{Canvas, Point};
use crate::stencil::Part;
use crate::toolkit::hand::{Dials, Handle};

/// From a point to its twist's knob, and from a frame to its turn's, in reaches.
const ARM: f32 = 3.2;

/// What dragging a knob does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Move,
    Size,
    Turn,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Body {
    Dot,
    /// Of this radius.
    Ring(f32),
    /// With these corners, clockwise from the top left.
    Frame([Point; 4]),
}

/// The handles of one point, or of one part of the stencil.
#[derive(Clone, Debug)]
pub(crate) struct Guide {
    pub(crate) index: usize,
    pub(crate) center: Point,
    pub(crate) body: Body,
    /// One that would be off the canvas is at its edge. Drags are relative, so it works as well there.
    pub(crate) knobs: Vec<(Role, Point)>,
    pub(crate) is_selected: bool,
}

/// The nearest place that is at least `inset` within the canvas.
pub(super) fn kept_on(canvas: Canvas, at: Point, inset: f32) -> Point {
    Point::new(at.x.min(canvas.width - inset).max(inset), at.y.min(canvas.height - inset).max(inset))
}

/// A step of `length`, turned clockwise from straight up.
fn upward(length: f32, degrees: f32) -> Point {
    Point::polar(length, (degrees - 90.0).to_radians())
}

impl Guide {
    pub(super) fn of_point(index: usize, handle: &Handle, dials: Dials, canvas: Canvas, reach: f32) -> Self {
        let Handle { at, radius, twist, .. } = *handle;
        let roomier_side = if at.x > canvas.center().x { -1.0 } else { 1.0 };
        let on_rim = at + Point::new(roomier_side * radius.max(1.5 * reach), 0.0);
        let knobs = [
            Some((Role::Move, kept_on(canvas, at, 0.0))),
            dials.radius.map(|_| (Role::Size, kept_on(canvas, on_rim, reach / 2.0))),
            dials.twist.map(|_| (Role::Turn, kept_on(canvas, at + upward(ARM * reach, twist), 0.0))),
        ];
        let body = dials.radius.map_or(Body::Dot, |_| Body::Ring(radius));
        Self { index, center: at, body, knobs: knobs.into_iter().flatten().collect(), is_selected: false }
    }

    /// Only the selected part has knobs.
    pub(super) fn of_part(index: usize, part: &Part, is_selected: bool, canvas: Canvas, reach: f32) -> Self {
        let corners = part.corners(canvas);
        let center = corners[0].toward(corners[2], 0.5);
        let above = corners[0].toward(corners[1], 0.5) + upward(ARM * reach, part.placement.turn);
        let knobs = corners.map(|corner| (Role::Size, corner)).into_iter();
        let knobs = knobs.chain([(Role::Turn, above), (Role::Move, center)]).filter(|_| is_selected);
        let knobs = knobs.map(|(role, at)| (role, kept_on(canvas, at, reach / 2.0))).collect();
        Self { index, center, body: Body::Frame(corners), knobs, is_selected }
    }

    /// If the body is at this place: what dragging it does, and a rank by which the least of several wins.
    fn body_at(&self, at: Point, reach: f32) -> Option<(Role, f32)> {
        match self.body {
            Body::Dot => None,
            Body::Ring(radius) => {
                let miss = (self.center.distance(at) - radius).abs();
                (miss < reach / 2.0).then_some((Role::Size, miss))
            }
            // A small frame wins, or one within another could never be reached.
            Body::Frame([corner, right, _, below]) => {
                let sides = [right - corner, below - corner];
                let is_inside =
                    sides.iter().all(|&side| (0.0..=side.dot(side)).contains(&side.dot(at - corner)));
                is_inside.then(|| (Role::Move, sides[0].length() * sides[1].length()))
            }
        }
    }
}

/// What a press takes hold of: the nearest knob within reach, or else a rim or a frame.
pub(crate) fn pick(guides: &[Guide], at: Point, reach: f32) -> Option<(&Guide, Role)> {
    // Of equals the selected one wins, and then the topmost.
    let in_order = || guides.iter().filter(|guide| guide.is_selected).chain(guides.iter().rev());
    let knobs = in_order()
        .flat_map(|guide| guide.knobs.iter().map(move |&(role, knob)| (guide, (role, knob.distance(at)))));
    let knob = knobs.filter(|(_, (_, miss))| *miss <= reach).min_by(|a, b| a.1.1.total_cmp(&b.1.1));
    let bodies = in_order().filter_map(|guide| Some((guide, guide.body_at(at, reach)?)));
    knob.or_else(|| bodies.min_by(|a, b| a.1.1.total_cmp(&b.1.1))).map(|(guide, (role, _))| (guide, role))
}
