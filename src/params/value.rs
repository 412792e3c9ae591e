//! What parameters are set to.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use serde_json::Value as Json;

use crate::marks::Color;
use crate::text::number_to_json;
use crate::toolkit::hand::{Handles, Strokes};
use crate::toolkit::palette::{Palette, Swatches};
use crate::toolkit::photo::Photo;

/// The value of one parameter.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Number(f64),
    Flag(bool),
    Choice(String),
    Palette(Palette),
    /// `None` leaves the colour to the palette.
    Color(Option<Color>),
    Picture(Option<Photo>),
    Points(Handles),
    Strokes(Strokes),
}

impl Value {
    pub(crate) fn is_choice(&self, choice: &str) -> bool {
        matches!(self, Self::Choice(name) if name == choice)
    }

    pub(crate) fn to_json(&self) -> Json {
        match self {
            Self::Number(number) => number_to_json(*number),
            Self::Flag(flag) => Json::from(*flag),
            Self::Choice(name) => Json::from(name.as_str()),
            Self::Palette(palette) => palette.to_json(),
            Self::Color(color) => color.map_or_else(|| "auto".into(), |color| color.to_string().into()),
            Self::Picture(photo) => photo.as_ref().map_or("none", Photo::embedded).into(),
            Self::Points(handles) => handles.to_json(),
            Self::Strokes(strokes) => strokes.to_json(),
        }
    }
}

impl std::fmt::Display for Value {
    /// A short form that `--set` reads back, except for a photograph, points and strokes.
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let counted = |count: usize, thing: &str| match count {
            0 => "none".into(),
            1 => format!("1 {thing}"),
            _ => format!("{count} {thing}s"),
        };
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Picture(Some(photo)) if !photo.is_sample() => write!(out, "a photograph"),
            Self::Points(handles) => {
                write!(out, "{}", handles.count().map_or("auto".into(), |count| counted(count, "point")))
            }
            Self::Strokes(strokes) => write!(out, "{}", counted(strokes.len(), "stroke")),
            Self::Palette(Palette::Own(colors)) => {
                write!(out, "{}", colors.iter().map(Color::to_string).collect::<Vec<_>>().join(","))
            }
            other => write!(out, "{}", other.to_json().to_string().trim_matches('"')),
        }
    }
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match self {
            // Adding zero turns -0 into 0, which it equals.
            Self::Number(number) => (number + 0.0).to_bits().hash(hasher),
            Self::Flag(flag) => flag.hash(hasher),
            Self::Choice(name) => name.hash(hasher),
            // Equal values need only hash alike, and comparing tells these apart.
            Self::Palette(_) | Self::Color(_) | Self::Picture(_) | Self::Points(_) | Self::Strokes(_) => {}
        }
    }
}

/// A value for each of a sketch's parameters, by name.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Values(BTreeMap<String, Value>);

impl Values {
    pub(crate) fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name)
    }

    /// The colour named `ground`, unless it is left to the palette.
    pub(crate) fn ground(&self) -> Option<Color> {
        if let Some(Value::Color(ground)) = self.get("ground") { *ground } else { None }
    }

    /// The colour of the empty canvas and one that stands out on it, given the colours of the palette if there is one.
    pub(crate) fn ground_and_ink(&self, swatches: Option<Swatches>) -> (Color, Color) {
        let plain = self.ground().unwrap_or(Color::WHITE);
        swatches.map_or((plain, plain.contrasting()), |swatches| (swatches.ground, swatches.ink))
    }

    /// Changes a parameter that the sketch declared, to a value of its kind.
    pub(crate) fn set(&mut self, name: &str, value: Value) {
        *self.0.get_mut(name).expect("a declared parameter") = value;
    }
}

impl std::ops::Index<&str> for Values {
    type Output = Value;
    fn index(&self, name: &str) -> &Value {
        &self.0[name]
    }
}

impl FromIterator<(String, Value)> for Values {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}
