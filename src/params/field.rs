//! The declarations that stand to the right of `=` in [`params!`](crate::params).

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use super::declare::Choice;
use super::param::{Kind, Param, Selection, Span};
use super::value::{Value, Values};
use crate::marks::Color;
use crate::toolkit::hand::{Brush, Dials, Handles, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// The declaration of a parameter of type `T`.
pub struct Field<T>(Param, PhantomData<T>);

fn field<T>(kind: Kind, default: Value) -> Field<T> {
    Field(Param::unnamed(kind, default), PhantomData)
}

fn slider<T>(default: f64, range: RangeInclusive<f64>, whole: bool) -> Field<T> {
    field(
        Kind::Number(Span { taste: range.clone(), range, whole, log: false, step: None }),
        Value::Number(default),
    )
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

fn widen(range: RangeInclusive<impl Into<f64>>) -> RangeInclusive<f64> {
    let (low, high) = range.into_inner();
    low.into()..=high.into()
}

/// A slider for an `f32` or `f64`.
pub fn number<T: From<f32>>(default: f64, range: RangeInclusive<f64>) -> Field<T> {
    slider(default, range, false)
}

/// A slider for a whole number.
pub fn whole(default: u32, range: RangeInclusive<u32>) -> Field<u32> {
    slider(default.into(), widen(range), true)
}

/// A tick box.
pub fn flag(default: bool) -> Field<bool> {
    field(Kind::Flag, Value::Flag(default))
}

/// A menu of the variants of an enum made by [`choices!`](crate::choices).
pub fn choice<T: Choice>(default: T) -> Field<T> {
    field(
        Kind::Choice { names: owned(T::NAMES), taste: owned(T::NAMES) },
        Value::Choice(default.name().into()),
    )
}

/// The shared palette control. [`Context::swatches`](crate::Context::swatches) gives its colours.
pub fn palette(default: Palette) -> Field<Palette> {
    field(Kind::Palette, Value::Palette(default))
}

/// A colour that can be left on `auto`, which is `None`.
pub fn color(default: Option<Color>) -> Field<Option<Color>> {
    field(Kind::Color, Value::Color(default))
}

/// A photograph, or `None` until the user gives one.
pub fn picture() -> Field<Option<Photo>> {
    field(Kind::Picture { selects: None }, Value::Picture(None)).steady()
}

impl Field<Option<Photo>> {
    /// Has giving a photograph set the choice named `key` to the first of `values`, unless it is one of them already.
    pub(crate) fn selects(mut self, key: &'static str, values: &[impl Choice]) -> Self {
        let choices = values.iter().map(|value| value.name().into()).collect();
        self.0.kind = Kind::Picture { selects: Some(Selection { param: key.into(), choices }) };
        self
    }
}

/// Points that the user places and drags on the canvas. They start on `auto`, and shuffling leaves them alone.
/// [`Context::handles`](crate::Context::handles) reads them.
pub fn points() -> Field<Handles> {
    field(Kind::Points(Dials::default()), Value::Points(Handles::default())).steady()
}

/// Strokes that the user draws on the canvas.
pub(crate) fn strokes(brush: Brush) -> Field<Strokes> {
    field(Kind::Strokes(brush), Value::Strokes(Strokes::default())).steady()
}

impl Field<Handles> {
    /// Gives each point a radius. A new one's is this share of the canvas's short side.
    pub fn radius(mut self, share: f32) -> Self {
        if let Kind::Points(dials) = &mut self.0.kind {
            dials.radius = Some(share);
        }
        self
    }

    /// Gives each point a twist. A new one's is this many degrees.
    pub fn twist(mut self, degrees: f32) -> Self {
        if let Kind::Points(dials) = &mut self.0.kind {
            dials.twist = Some(degrees);
        }
        self
    }
}

impl<T> Field<T> {
    /// Keeps shuffling within this part of a slider's range.
    pub fn taste(mut self, range: RangeInclusive<impl Into<f64>>) -> Self {
        if let Kind::Number(span) = &mut self.0.kind {
            span.taste = widen(range);
        }
        self
    }

    /// Makes a slider logarithmic. Its range must start above zero.
    pub fn log(mut self) -> Self {
        if let Kind::Number(span) = &mut self.0.kind {
            span.log = *span.range.start() > 0.0;
        }
        self
    }

    /// Has shuffle and mutate leave it alone.
    pub fn steady(mut self) -> Self {
        self.0.steady = true;
        self
    }

    /// Shows the control only while the choice or flag named `key` has one of these values.
    pub fn when(mut self, key: &'static str, values: &'static [&'static str]) -> Self {
        self.0.when.push((key.into(), owned(values)));
        self
    }

    /// Shows the control only while there is a photograph. Shuffles leave it alone, as they do the photograph.
    pub(crate) fn with_picture(mut self) -> Self {
        self.0.needs_picture = true;
        self.steady()
    }

    /// Shows the control only while there is a stencil. Shuffles leave it alone, as they do the stencil.
    pub(crate) fn with_stencil(mut self) -> Self {
        self.0.needs_stencil = true;
        self.steady()
    }

    /// Hides the control while other settings leave it with no effect.
    pub(crate) fn unless(mut self, is_idle: fn(&Values) -> bool) -> Self {
        self.0.unless = Some(is_idle);
        self
    }

    /// Has shuffles leave it alone while there is a photograph, whose likeness depends on it.
    pub(crate) fn holds_likeness(mut self) -> Self {
        self.0.holds_likeness = true;
        self
    }

    #[doc(hidden)]
    pub fn named(self, name: &'static str, group: &'static str, help: &'static str) -> Param {
        Param { name: name.into(), group: group.into(), help: help.trim().into(), ..self.0 }
    }
}

impl<T: Choice> Field<T> {
    /// Has shuffling draw from these. Repeat one to make it likelier.
    pub fn among(mut self, choices: &[T]) -> Self {
        if let Kind::Choice { taste, .. } = &mut self.0.kind {
            *taste = choices.iter().map(|choice| choice.name().into()).collect();
        }
        self
    }
}
