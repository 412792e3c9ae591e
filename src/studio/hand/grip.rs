//! What a drag has hold of, and the edit that each move of it makes.

use super::guides::{Role, kept_on};
use crate::document::Edit;
use crate::error::Result;
use crate::marks::{Canvas, Point};
use crate::params::Value;
use crate::recipe::Recipe;
use crate::stencil::{Placement, StencilEdit};
use crate::toolkit::hand::{Dials, Handle, Handles, Stroke};

/// Points and parts are as they were at the press, so that rounding does not add up over a drag.
pub(super) enum Grip {
    Point {
        param: String,
        dials: Dials,
        list: Vec<Handle>,
        pull: Pull,
    },
    Part {
        placement: Placement,
        pull: Pull,
    },
    /// Of a parameter or, with none, of the stencil. It begins once the brush is on the canvas.
    Stroke {
        param: Option<String>,
        radius: f32,
        strength: f32,
        is_begun: bool,
    },
}

/// A hold on one knob.
#[derive(Clone, Copy)]
pub(super) struct Pull {
    pub(super) index: usize,
    pub(super) role: Role,
    pub(super) center: Point,
    /// Where the press was.
    pub(super) from: Point,
}

impl Pull {
    /// The centre stays on the canvas, or no farther off it than it was, so that nothing is dragged out of reach.
    fn moved(self, to: Point, canvas: Canvas) -> Point {
        let along = |was: f32, by: f32, side: f32| (was + by).clamp(was.min(0.0), was.max(side));
        let by = to - self.from;
        Point::new(along(self.center.x, by.x, canvas.width), along(self.center.y, by.y, canvas.height))
    }

    fn growth(self, to: Point) -> f32 {
        let before = self.center.distance(self.from);
        if before > 0.0 { self.center.distance(to) / before } else { 1.0 }
    }

    /// `degrees`, turned as the pointer has turned about the centre. It is from -180 to 180.
    fn turned(self, degrees: f32, to: Point) -> f32 {
        let swept = (to - self.center).angle() - (self.from - self.center).angle();
        libm::remainderf(degrees + swept.to_degrees(), 360.0)
    }
}

pub(super) fn points_edit(param: &str, list: &[Handle], dials: Dials, canvas: Canvas) -> Edit {
    Edit::Value { param: param.into(), value: Value::Points(Handles::placed(list, dials, canvas)) }
}

impl Grip {
    /// The edit that brings it to the pointer, if one is needed.
    pub(super) fn drag(&mut self, to: Point, recipe: &Recipe) -> Result<Option<Edit>> {
        let canvas = recipe.canvas;
        Ok(match *self {
            Self::Point { ref param, dials, ref list, pull } => {
                let mut list = list.clone();
                let handle = &mut list[pull.index];
                match pull.role {
                    Role::Move => handle.at = pull.moved(to, canvas),
                    Role::Size => handle.radius *= pull.growth(to),
                    Role::Turn => handle.twist = pull.turned(handle.twist, to),
                }
                Some(points_edit(param, &list, dials, canvas))
            }
            Self::Part { placement, pull } => {
                let placement = if to == pull.from { placement } else { placed(placement, pull, to, canvas) };
                Some(Edit::Stencil(StencilEdit::Place { index: pull.index, placement }))
            }
            Self::Stroke { radius, is_begun: false, .. }
                if kept_on(canvas, to, 0.0).distance(to) > radius / 2.0 =>
            {
                None
            }
            Self::Stroke { param: None, radius, strength, ref mut is_begun } => {
                Some(Edit::Stencil(match std::mem::replace(is_begun, true) {
                    false => StencilEdit::BeginStroke { at: to, radius, erases: strength < 0.0 },
                    true => StencilEdit::ExtendStroke(to),
                }))
            }
            Self::Stroke { param: Some(ref param), radius, strength, ref mut is_begun } => {
                let Some(Value::Strokes(strokes)) = recipe.value(param) else { return Ok(None) };
                let strokes = match std::mem::replace(is_begun, true) {
                    false => strokes.with(Stroke::dab(to, radius, strength, canvas))?,
                    true => strokes.extended(to, canvas)?,
                };
                Some(Edit::Value { param: param.clone(), value: Value::Strokes(strokes) })
            }
        })
    }
}

/// Its numbers are rounded, so that they read well in the panel.
fn placed(mut placement: Placement, pull: Pull, to: Point, canvas: Canvas) -> Placement {
    let rounded = |number: f32, steps: f32| libm::roundf(number * steps) / steps + 0.0;
    match pull.role {
        Role::Move => {
            let at = pull.moved(to, canvas);
            placement.center =
                Point::new(rounded(at.x / canvas.width, 1e4), rounded(at.y / canvas.height, 1e4));
        }
        Role::Size => {
            let [least, most] = [Placement::SCALES.start(), Placement::SCALES.end()].map(|end| *end as f32);
            placement.scale = rounded(placement.scale * pull.growth(to), 1e3).clamp(least.next_up(), most);
        }
        Role::Turn => placement.turn = rounded(pull.turned(placement.turn, to), 10.0),
    }
    placement
}
