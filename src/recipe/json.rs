//! Recipes as JSON: strict about meaning, easy about spelling.

use std::path::Path;
use std::sync::Arc;

use serde_json::{Map, Value as Json, json};

use super::{Motion, Recipe};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::Canvas;
use crate::params::Param;
use crate::sketch::{Catalog, Definition, Script};
use crate::stencil::Stencil;
use crate::text::{
    Fields, number_from_json, number_to_json, parse_json, seed_from_json, seed_note, text_from_json,
    word_from_json,
};

/// Format 2 adds the stencil, points, strokes, the script and motion. A recipe with none of them is still written as format 1.
const FORMAT: u32 = 2;
const KEYS: [&str; 12] = [
    "format", "sketch", "version", "seed", "seeds", "canvas", "time", "params", "stencil", "script",
    "motion", "clock",
];

impl Recipe {
    /// Reads a recipe. A picture may be named by a path only if `folder` says where paths start.
    pub(crate) fn parse(text: &str, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        if text.len() as u64 > limits::RECIPE_BYTES {
            refuse!("the recipe is over the limit of {} MB", limits::RECIPE_BYTES >> 20);
        }
        Self::from_json(&parse_json(text)?, catalog, folder)
    }

    pub(crate) fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let fields = Fields::of(json)?.format(FORMAT)?.only(&KEYS)?;
        let sketch = &sketch_of(&fields, catalog, folder)?;
        let mut recipe = Self::new(sketch);
        recipe.seed = fields.read("seed", seed_from_json)?.unwrap_or(recipe.seed);
        recipe.time = fields.read("time", |json| number_from_json(json, 0.0..=1.0, false))?.unwrap_or(1.0);
        fields.read("seeds", |seeds| {
            Fields::of(seeds)?.entries().try_for_each(|(typed, seed)| {
                let name = sketch.find_seed(typed)?;
                recipe.pins.insert(name.into(), seed_from_json(seed).map_err(|error| error.within(name))?);
                Ok(())
            })
        })?;
        fields.read("params", |params| recipe.set_all(Fields::of(params)?.entries(), folder))?;
        recipe.canvas = fields.read("canvas", canvas_from_json)?.unwrap_or(recipe.canvas);
        let stencil = fields.read("stencil", |json| Stencil::from_json(json, recipe.canvas, folder))?;
        recipe.stencil = stencil.unwrap_or_default();
        let motion = fields.read("motion", |json| Motion::from_json(json, &recipe, folder))?;
        let clocks = Motion::clocks(motion.as_ref());
        recipe.clock = fields.read("clock", |json| number_from_json(json, clocks, false))?.unwrap_or(0.0);
        Ok(motion.into_iter().fold(recipe, |recipe, motion| recipe.with_motion(motion)))
    }

    /// Which number each seed became that `json` gives as a word or a hash.
    pub(crate) fn seed_notes(json: &Json) -> Result<Vec<String>> {
        let fields = Fields::of(json)?;
        let pins = fields.read("seeds", Fields::of)?;
        let pins = pins.iter().flat_map(Fields::entries).map(|(_, seed)| seed);
        let seeds = fields.read("seed", Ok)?.into_iter().chain(pins);
        Ok(seeds.filter_map(|seed| seed_note(&word_from_json(seed))).collect())
    }

    /// The recipe with everything spelled out, but for what could have been done by hand and was not.
    pub(crate) fn to_json(&self) -> Json {
        let steers = |param: &Param| param.is_by_hand() || param.needs_stencil;
        let written = || self.params().filter(|(param, value)| !steers(param) || **value != param.default);
        let params: Map<_, _> =
            written().map(|(param, value)| (param.name.clone(), value.to_json())).collect();
        let is_steered = !self.stencil.is_empty() || written().any(|(param, _)| steers(param));
        let is_timed = self.motion.is_some() || self.clock > 0.0;
        // Through text, so that 0.1 stays 0.1 when it is widened.
        let side = |side: f32| number_to_json(side.to_string().parse().unwrap_or(side.into()));
        let mut json = json!({
            "format": if is_steered || is_timed || self.sketch.script().is_some() { FORMAT } else { 1 },
            "sketch": self.name(),
            "version": self.sketch.version,
            "seed": self.seed,
            "seeds": self.pins,
            "canvas": [side(self.canvas.width), side(self.canvas.height)],
            "time": self.time,
            "params": params,
        });
        if !self.stencil.is_empty() {
            json["stencil"] = self.stencil.to_json();
        }
        if let Some(motion) = &self.motion {
            json["motion"] = motion.to_json();
        }
        if self.clock > 0.0 {
            json["clock"] = number_to_json(self.clock);
        }
        if let Some(script) = self.sketch.script() {
            json["script"] = (*script.source).into();
        }
        json
    }

    /// The text of a recipe file.
    pub(crate) fn to_text(&self) -> String {
        format!("{:#}\n", self.to_json())
    }
}

/// The sketch that a recipe names, or the script that it carries or names.
fn sketch_of(fields: &Fields, catalog: &Catalog, folder: Option<&Path>) -> Result<Arc<Definition>> {
    let version = fields.read("version", |json| Ok(number_from_json(json, 1.0..=1e9, true)? as u32))?;
    let is_path = |text: &str| !text.contains('\n') && Script::is_file_name(Path::new(text));
    let script = match fields.read("script", text_from_json)? {
        Some(script) => script,
        None => match fields.need("sketch", text_from_json)? {
            name if is_path(name) => name,
            name => return catalog.find(name, version).cloned(),
        },
    };
    if let Some(version) = version.filter(|version| *version > Script::API) {
        refuse!("it was made by a newer Strew (script API {version}; this one has up to {})", Script::API);
    }
    let name = fields.read("sketch", text_from_json)?.unwrap_or_default();
    catalog.admit(match (is_path(script), folder) {
        (false, _) => Script::new(&catalog.script_name(name), script)?,
        (true, Some(folder)) => catalog.read_script(&folder.join(script))?,
        (true, None) => refuse!("only a recipe file can name a script by its path"),
    })
}

/// Reads `[1000, 800]` or `"1000x800"`.
pub(crate) fn canvas_from_json(json: &Json) -> Result<Canvas> {
    let sides: Vec<Json> = match json {
        Json::Array(sides) => sides.clone(),
        Json::String(text) => text.split(['x', 'X', '×']).map(Json::from).collect(),
        _ => Vec::new(),
    };
    let [width, height] = &sides[..] else { refuse!("expected a width and a height, such as 1000x800") };
    let side = |json| number_from_json(json, limits::CANVAS_SIDE, false).map(|side| side as f32);
    Ok(Canvas::new(side(width)?, side(height)?))
}
