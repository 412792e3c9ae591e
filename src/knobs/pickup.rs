//! What a move of a knob, or a press of a pad, makes of a parameter.

use super::midi::Signal;
use crate::params::{Kind, Param, Value};

/// A knob this near to a value takes it: just over one of its 127 steps.
const NEAR: f64 = 0.008;

#[derive(Clone, Copy)]
pub(crate) struct Move {
    /// Where the control stood before, if that is known.
    pub(crate) from: Option<f64>,
    pub(crate) to: Signal,
}

impl Move {
    /// Whether it is a button going down. Some buttons never report coming up.
    pub(crate) fn is_press(self) -> bool {
        let to = self.to.position;
        to >= 0.5 && self.from.is_none_or(|from| from < 0.5 || (from == 1.0 && to == 1.0))
    }

    /// Whether a user who is binding `param` can have meant it. Some faders send a note when they are touched.
    pub(crate) fn suits(self, param: &Param) -> bool {
        self.to.control.has_position() || param.span().is_none()
    }

    /// The parameter's new value. There is none until a knob has reached `current`, so that nothing jumps.
    pub(crate) fn value(self, param: &Param, current: &Value) -> Option<Value> {
        let is_struck = !self.to.control.has_position();
        match (&param.kind, current) {
            (Kind::Flag, Value::Flag(flag)) => {
                Some(Value::Flag(if is_struck { !flag } else { self.to.position >= 0.5 }))
            }
            (Kind::Choice { names, .. }, _) => {
                let (index, count) = (names.iter().position(|name| current.is_choice(name))?, names.len());
                let choice = |index: usize| Value::Choice(names[index].clone());
                if is_struck {
                    return Some(choice((index + 1) % count));
                }
                let at = |position: f64| choice(((position * count as f64) as usize).min(count - 1));
                self.pick_up(current, (index as f64 + 0.5) / count as f64, at)
            }
            (Kind::Number(span), Value::Number(number)) if !is_struck => {
                let at = |position| Value::Number(span.at(&span.range, position));
                self.pick_up(current, span.share(&span.range, *number), at)
            }
            _ => None,
        }
    }

    /// `place` is where the knob would stand for `current`. Nothing notes that a knob has hold of a value, so whatever
    /// else changes the value (undo, a slide, a reload) takes it from the knob.
    fn pick_up(self, current: &Value, place: f64, at: impl Fn(f64) -> Value) -> Option<Value> {
        let to = self.to.position;
        let from = self.from.unwrap_or(to);
        let has_reached = (from.min(to) - NEAR..=from.max(to) + NEAR).contains(&place);
        (has_reached || at(from) == *current || at(to) == *current).then(|| at(to))
    }
}
