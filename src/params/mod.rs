//! Parameters. One declaration gives the typed field, the control, the JSON, validation and shuffling.

mod declare;
pub mod field;
mod shuffle;

use std::ops::RangeInclusive;
use std::path::Path;

use serde_json::Value as Json;

pub use declare::{Choice, ParamType, Params, Values};

use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::{
    find_name, flag_from_json, fold, number_from_json, number_to_json, text_from_json, word_from_json,
};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// The value of one parameter.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Flag(bool),
    Choice(&'static str),
    Palette(Palette),
    /// `None` leaves the colour to the palette.
    Color(Option<Color>),
    Picture(Option<Photo>),
}

impl Value {
    pub(crate) fn to_json(&self) -> Json {
        match self {
            Self::Number(number) => number_to_json(*number),
            Self::Flag(flag) => Json::from(*flag),
            Self::Choice(name) => Json::from(*name),
            Self::Palette(palette) => palette.to_json(),
            Self::Color(color) => color.map_or_else(|| "auto".into(), |color| color.to_string().into()),
            Self::Picture(photo) => photo.as_ref().map_or("none", Photo::embedded).into(),
        }
    }
}

impl std::fmt::Display for Value {
    /// A short form that `--set` reads back, except for a photograph.
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Picture(Some(_)) => write!(out, "a photograph"),
            Self::Palette(Palette::Own(colors)) => {
                write!(out, "{}", colors.iter().map(Color::to_string).collect::<Vec<_>>().join(","))
            }
            other => write!(out, "{}", other.to_json().to_string().trim_matches('"')),
        }
    }
}

/// The values that a number may take.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) range: RangeInclusive<f64>,
    /// Where shuffling stays.
    pub(crate) taste: RangeInclusive<f64>,
    pub(crate) whole: bool,
    pub(crate) log: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Number(Span),
    Flag,
    Choice {
        names: &'static [&'static str],
        taste: Vec<&'static str>,
    },
    Palette,
    Color,
    /// Giving a picture also sets the choice `selects.0` to `selects.1`, which puts the picture to use.
    Picture {
        selects: (&'static str, &'static str),
    },
}

/// A declared parameter.
#[derive(Clone, Debug)]
pub struct Param {
    pub(crate) name: &'static str,
    pub(crate) group: &'static str,
    pub(crate) help: &'static str,
    pub(crate) kind: Kind,
    pub(crate) default: Value,
    /// Shuffle and mutate leave it alone.
    pub(crate) steady: bool,
    /// It matters only while each named choice or flag has one of the listed values.
    pub(crate) when: Vec<(&'static str, &'static [&'static str])>,
}

impl Param {
    /// Reads and checks a value. A picture may be a path only if `folder` says where paths start.
    pub(crate) fn read(&self, json: &Json, folder: Option<&Path>) -> Result<Value> {
        let is = |word: &str| json.is_null() || json.as_str().is_some_and(|text| fold(text) == word);
        Ok(match &self.kind {
            Kind::Number(span) => Value::Number(number_from_json(json, span.range.clone(), span.whole)?),
            Kind::Flag => Value::Flag(flag_from_json(json)?),
            Kind::Choice { names, .. } => {
                Value::Choice(names[find_name("choice", &word_from_json(json), names.iter().copied())?])
            }
            Kind::Palette => Value::Palette(Palette::from_json(json)?),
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
            Kind::Picture { .. } => "none, or a PNG, JPEG or WebP file".into(),
        }
    }
}
