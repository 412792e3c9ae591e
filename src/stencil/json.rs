//! Stencils as JSON, and as `--stencil` takes them.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::outline::Outline;
use super::part::{Figure, Part, Placement};
use super::parts::Stencil;
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Canvas, Point};
use crate::text::{Fields, flag_from_json, fold, text_from_json, word_from_json};
use crate::toolkit::hand::{SHARES, Strokes, float_from_json, float_to_json};
use crate::toolkit::random::fingerprint;

const WHOLE_KEYS: [&str; 3] = ["parts", "invert", "even"];
const KEYS: [&str; 12] =
    ["text", "font", "file", "strokes", "aspect", "outline", "outline_of", "x", "y", "scale", "turn", "on"];

/// Writes what is bulky in a stencil. A recipe spells it out, and the session keeps it apart.
pub(crate) trait Store {
    fn outline(&mut self, outline: &Outline) -> Json;
    fn strokes(&mut self, strokes: &Strokes) -> Json;
}

/// Reads what a [`Store`] wrote.
pub(crate) trait Load {
    fn outline(&mut self, json: &Json) -> Result<Outline>;
    fn strokes(&mut self, json: &Json) -> Result<Strokes>;
}

struct InPlace;

impl Store for InPlace {
    fn outline(&mut self, outline: &Outline) -> Json {
        outline.to_json()
    }

    fn strokes(&mut self, strokes: &Strokes) -> Json {
        strokes.to_json()
    }
}

impl Load for InPlace {
    fn outline(&mut self, json: &Json) -> Result<Outline> {
        Outline::from_json(json)
    }

    fn strokes(&mut self, json: &Json) -> Result<Strokes> {
        Strokes::read(json)
    }
}

impl Stencil {
    /// Reads a whole stencil, a list of parts, or one part. A file may be named only if `folder` says where paths start.
    pub(crate) fn from_json(json: &Json, canvas: Canvas, folder: Option<&Path>) -> Result<Self> {
        let is_whole = |key: &String| WHOLE_KEYS.contains(&fold(key).as_str());
        let (parts, is_inverted, is_even) = match json.as_object() {
            Some(map) if map.keys().any(is_whole) => {
                let fields = Fields::of(json)?.only(&WHOLE_KEYS)?;
                let flag = |key| fields.read(key, flag_from_json).map(Option::unwrap_or_default);
                (fields.need("parts", Ok)?, flag("invert")?, flag("even")?)
            }
            _ => (json, false, false),
        };
        let read = |json| Part::from_json(json, canvas, folder, &mut InPlace);
        let numbered = |(number, json)| read(json).map_err(|error| error.within(format!("part {number}")));
        let parts = match parts {
            Json::String(word) if fold(word) == "none" => Vec::new(),
            // One too many is enough to be refused, and each may be slow to read.
            Json::Array(parts) => {
                (1..=limits::STENCIL_PARTS + 1).zip(parts).map(numbered).collect::<Result<_>>()?
            }
            part => vec![read(part)?],
        };
        Self::new(parts, is_inverted, is_even)
    }

    /// Reads as much as it can of what [`Self::to_json_in`] wrote, and gives the faults of the rest.
    pub(crate) fn salvaged(json: &Json, canvas: Canvas, load: &mut impl Load) -> (Self, Vec<crate::Error>) {
        let mut faults = Vec::new();
        let listed = json["parts"].as_array().map_or(std::slice::from_ref(json), Vec::as_slice);
        let read = listed.iter().map(|json| Part::from_json(json, canvas, None, load));
        let parts = read.filter_map(|part| part.map_err(|fault| faults.push(fault)).ok()).collect();
        let stencil = Self::new(parts, json["invert"] == true, json["even"] == true)
            .map_err(|fault| faults.push(fault));
        (stencil.unwrap_or_default(), faults)
    }

    pub(crate) fn to_json(&self) -> Json {
        self.to_json_in(&mut InPlace)
    }

    pub(crate) fn to_json_in(&self, store: &mut impl Store) -> Json {
        let parts: Json = self.parts().iter().map(|part| part.to_json(store)).collect();
        match self.is_even() {
            true => json!({ "invert": self.is_inverted(), "even": true, "parts": parts }),
            false => json!({ "invert": self.is_inverted(), "parts": parts }),
        }
    }
}

/// Tells whether the words in a saved recipe have been edited since they were outlined.
fn words_hash(text: &str, font: Option<&str>) -> String {
    format!("#{:08x}", fingerprint(format!("{text}\0{}", font.unwrap_or("")).as_bytes()) >> 32)
}

impl Part {
    /// Reads an object, `"text:WORDS"` or a path.
    fn from_json(json: &Json, canvas: Canvas, folder: Option<&Path>, load: &mut impl Load) -> Result<Self> {
        if let Some(typed) = json.as_str() {
            return Figure::typed(typed, canvas, folder).map(Self::new);
        }
        let fields = Fields::of(json)?.only(&KEYS)?;
        let placement = Placement::default().changed_by(&fields)?;
        let outline = fields.read("outline", |json| load.outline(json))?;
        let text = fields.read("text", |json| Ok(word_from_json(json)))?;
        let strokes = fields.read("strokes", |json| load.strokes(json))?;
        let figure = match (text, fields.read("file", text_from_json)?, strokes, outline) {
            (Some(text), None, None, outline) => {
                let font = fields.read("font", text_from_json)?;
                let is_current = fields.read("outline_of", text_from_json)? == Some(&words_hash(&text, font));
                match outline.filter(|_| is_current) {
                    Some(outline) => Figure::Words { text, font: font.map(String::from), outline },
                    None => Figure::some_words(&text, font, canvas)?,
                }
            }
            (None, file, None, Some(outline)) => {
                Figure::Shape { file: file.unwrap_or("shape").into(), outline }
            }
            (None, Some(file), None, None) => Figure::named(file, folder)?,
            (None, None, Some(strokes), None) => {
                let aspect = fields.read("aspect", |json| float_from_json(json, 1e-8..=1e8))?;
                Figure::Brush { aspect: aspect.unwrap_or(canvas.width / canvas.height), strokes }
            }
            _ => refuse!("a part has just one of \"text\", \"file\" and \"strokes\""),
        };
        Ok(Self { figure, placement, is_on: fields.read("on", flag_from_json)?.unwrap_or(true) })
    }

    fn to_json(&self, store: &mut impl Store) -> Json {
        let mut json = self.placement.to_json();
        json["on"] = self.is_on.into();
        match &self.figure {
            Figure::Words { text, font, outline } => {
                json["text"] = text.as_str().into();
                json["font"] = font.as_deref().into();
                json["outline_of"] = words_hash(text, font.as_deref()).into();
                json["outline"] = store.outline(outline);
            }
            Figure::Shape { file, outline } => {
                json["file"] = file.as_str().into();
                json["outline"] = store.outline(outline);
            }
            Figure::Brush { aspect, strokes } => {
                json["aspect"] = float_to_json(*aspect);
                json["strokes"] = store.strokes(strokes);
            }
        }
        json
    }
}

impl Placement {
    /// With those of `x`, `y`, `scale` and `turn` that are given.
    pub(crate) fn changed_by(self, fields: &Fields) -> Result<Self> {
        let number = |key, range, usual| {
            fields.read(key, |json| float_from_json(json, range)).map(|given| given.unwrap_or(usual))
        };
        Ok(Self {
            center: Point::new(number("x", SHARES, self.center.x)?, number("y", SHARES, self.center.y)?),
            scale: number("scale", Self::SCALES, self.scale)?,
            turn: number("turn", Self::TURNS, self.turn)?,
        })
    }

    pub(crate) fn to_json(self) -> Json {
        let [x, y, scale, turn] = [self.center.x, self.center.y, self.scale, self.turn].map(float_to_json);
        json!({ "x": x, "y": y, "scale": scale, "turn": turn })
    }

    /// Fails unless a file could have given it.
    pub(super) fn checked(self) -> Result<Self> {
        if !(self.center.x + self.center.y + self.scale + self.turn).is_finite() {
            refuse!("a part's place, scale and turn must be numbers");
        }
        self.changed_by(&Fields::of(&self.to_json())?)
    }
}
