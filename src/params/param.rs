//! A parameter's declaration, and reading a value for it.

use std::ops::RangeInclusive;
use std::path::Path;

use serde_json::Value as Json;

use super::value::{Value, Values};
use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::{find_name, flag_from_json, fold, number_from_json, text_from_json, word_from_json};
use crate::toolkit::hand::{Brush, Dials, Handles, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// The values that a number may take.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) range: RangeInclusive<f64>,
    /// Where shuffling stays.
    pub(crate) taste: RangeInclusive<f64>,
    pub(crate) whole: bool,
    pub(crate) log: bool,
    /// If given, the slider stops only at multiples of this from the start of the range.
    pub(crate) step: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Number(Span),
    Flag,
    Choice {
        names: Vec<String>,
        taste: Vec<String>,
    },
    Palette,
    Color,
    /// Giving a picture also makes the selection that puts it to use, if it needs one.
    Picture {
        selects: Option<Selection>,
    },
    Points(Dials),
    Strokes(Brush),
}

/// The choices of one parameter that use a photograph. Giving one selects the first, unless another is selected.
#[derive(Clone, Debug)]
pub(crate) struct Selection {
    pub(crate) param: String,
    pub(crate) choices: Vec<String>,
}

impl Selection {
    pub(crate) fn includes(&self, value: &Value) -> bool {
        self.choices.iter().any(|choice| value.is_choice(choice))
    }
}

/// A declared parameter.
#[derive(Clone, Debug)]
pub struct Param {
    pub(crate) name: String,
    pub(crate) group: String,
    pub(crate) help: String,
    pub(crate) kind: Kind,
    pub(crate) default: Value,
    /// Shuffle and mutate leave it alone.
    pub(crate) steady: bool,
    /// It matters only while each named choice or flag has one of the listed values.
    pub(crate) when: Vec<(String, Vec<String>)>,
    /// It matters only while the sketch has a photograph.
    pub(crate) needs_picture: bool,
    pub(crate) needs_stencil: bool,
    /// It does not matter while this is true of the values.
    pub(crate) unless: Option<fn(&Values) -> bool>,
    /// A shuffle leaves it alone while there is a photograph.
    pub(crate) holds_likeness: bool,
}

impl Param {
    pub(crate) fn unnamed(kind: Kind, default: Value) -> Self {
        Self {
            name: String::new(),
            group: String::new(),
            help: String::new(),
            kind,
            default,
            steady: false,
            when: Vec::new(),
            needs_picture: false,
            needs_stencil: false,
            unless: None,
            holds_likeness: false,
        }
    }

    /// Reads and checks a value. A picture or a palette may be a path only if `folder` says where paths start.
    pub(crate) fn read(&self, json: &Json, folder: Option<&Path>) -> Result<Value> {
        let is = |word: &str| json.is_null() || json.as_str().is_some_and(|text| fold(text) == word);
        Ok(match &self.kind {
            Kind::Number(span) => Value::Number(number_from_json(json, span.range.clone(), span.whole)?),
            Kind::Flag => Value::Flag(flag_from_json(json)?),
            Kind::Choice { names, .. } => Value::Choice(
                names[find_name("choice", &word_from_json(json), names.iter().map(String::as_str))?].clone(),
            ),
            Kind::Palette => Value::Palette(Palette::read(json, folder)?),
            Kind::Points(dials) => Value::Points(Handles::read(json, *dials)?),
            Kind::Strokes(_) => Value::Strokes(Strokes::read(json)?),
            Kind::Color if is("auto") => Value::Color(None),
            Kind::Color => Value::Color(Some(Color::parse(&word_from_json(json))?)),
            Kind::Picture { .. } if is("none") || is("") => Value::Picture(None),
            Kind::Picture { .. } => {
                let text = text_from_json(json)?;
                Value::Picture(Some(match (Photo::from_embedded(text), folder) {
                    (Some(photo), _) => photo?,
                    (None, Some(folder)) => Photo::open(&folder.join(text))?,
                    (None, None) => refuse!("only a recipe file or --set can name a picture by its path"),
                }))
            }
        })
    }

    /// Fails unless [`Self::read`] could have given this value.
    pub(crate) fn check(&self, value: &Value) -> Result<()> {
        let is_sound = match (&self.kind, value) {
            (Kind::Picture { .. }, value) => matches!(value, Value::Picture(_)),
            // Strokes are checked as they are made, and reading them back would slow a long one.
            (Kind::Strokes(_), value) => matches!(value, Value::Strokes(_)),
            (_, Value::Picture(_)) => false,
            _ => self.read(&value.to_json(), None).map_err(|error| error.within(&self.name))? == *value,
        };
        if !is_sound {
            refuse!("{} cannot be {value}", self.name);
        }
        Ok(())
    }

    /// A value from another version of the sketch, if this parameter can take it. A number is brought within range.
    pub(crate) fn suited(&self, value: &Value) -> Option<Value> {
        let value = match (value, self.span()) {
            (&Value::Number(number), Some(span)) => Value::Number(span.glide(number, number, 0.0)),
            _ => value.clone(),
        };
        self.check(&value).is_ok().then_some(value)
    }

    /// Whether it is set on the canvas, by hand.
    pub(crate) fn is_by_hand(&self) -> bool {
        matches!(self.kind, Kind::Points(_) | Kind::Strokes(_))
    }

    pub(crate) fn span(&self) -> Option<&Span> {
        match &self.kind {
            Kind::Number(span) => Some(span),
            _ => None,
        }
    }

    /// What it accepts, in a few words.
    pub(crate) fn accepts(&self) -> String {
        match &self.kind {
            Kind::Number(span) => format!("{} to {}", span.range.start(), span.range.end()),
            Kind::Flag => "true, false".into(),
            Kind::Choice { names, .. } => names.join(", "),
            Kind::Palette => "sampled, generated, or colours".into(),
            Kind::Color => "auto, or a colour".into(),
            Kind::Picture { .. } => "none, sample, or a picture file".into(),
            Kind::Points(dials) => format!("auto, none, or points as {}; …", dials.keys().join(",")),
            Kind::Strokes(_) => "none, or strokes as x,y x,y …; …".into(),
        }
    }

    /// Whether it is a number, a switch or a choice, which a knob can work and a slide can show large.
    pub(crate) fn is_simple(&self) -> bool {
        matches!(self.kind, Kind::Number(_) | Kind::Flag | Kind::Choice { .. })
    }
}
