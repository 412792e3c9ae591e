//! A recipe: all that a picture depends on.

mod carry;
mod clip;
mod grower;
mod json;
mod motion;
mod piece;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

pub(crate) use grower::Grower;
pub(crate) use json::canvas_from_json;
pub(crate) use motion::{Ease, Motion, MotionEdit, Repeat, Take, Track};
pub(crate) use piece::{Overlay, Piece};

use crate::error::{Result, refuse};
use crate::marks::{Canvas, Color};
use crate::params::{Param, Value, Values};
use crate::sketch::{Catalog, Definition};
use crate::stencil::Stencil;
use crate::text::find_name;
use crate::toolkit::palette::Swatches;
use crate::toolkit::photo::Photo;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub(crate) sketch: Arc<Definition>,
    /// Feeds each named seed that is not pinned.
    pub(crate) seed: u32,
    pub(crate) pins: BTreeMap<String, u32>,
    pub(crate) canvas: Canvas,
    /// The playhead, from 0 to 1.
    pub(crate) time: f64,
    pub(crate) values: Values,
    pub(crate) stencil: Stencil,
    /// It has no say in the still picture, but for its length, which a script can read.
    pub(crate) motion: Option<Arc<Motion>>,
    /// The moment of the motion that the values are from, in seconds. A script can read it.
    pub(crate) clock: f64,
}

impl Recipe {
    /// The sketch's defaults, finished.
    pub(crate) fn new(sketch: &Arc<Definition>) -> Self {
        Self {
            sketch: sketch.clone(),
            seed: sketch.seed,
            pins: BTreeMap::new(),
            canvas: sketch.canvas,
            time: 1.0,
            values: sketch.params.iter().map(|param| (param.name.clone(), param.default.clone())).collect(),
            stencil: Stencil::default(),
            motion: None,
            clock: 0.0,
        }
    }

    /// The piece that the studio shows when a sketch is first opened.
    pub(crate) fn opening(sketch: &Arc<Definition>) -> Self {
        let preset = |name: &String| Self::preset_of(sketch, name, &Catalog::new([])).ok();
        sketch
            .opens_on
            .as_ref()
            .and_then(preset)
            .map_or_else(|| Self::new(sketch), |preset| preset.with_seed(sketch.seed))
    }

    /// A built-in preset of the sketch of this name.
    pub(crate) fn preset(catalog: &Catalog, sketch: &str, typed: &str) -> Result<Self> {
        Self::preset_of(catalog.newest(sketch)?, typed, catalog)
    }

    /// A preset that comes with the newest version of a sketch. Its recipe says which version it is for.
    pub(crate) fn preset_of(sketch: &Arc<Definition>, typed: &str, catalog: &Catalog) -> Result<Self> {
        let sketch = catalog.newest_of(sketch);
        let preset = &sketch.presets[find_name("preset", typed, sketch.preset_names())?];
        let is_listed = catalog.sketches().any(|listed| listed == sketch);
        let catalog = if is_listed { catalog } else { &Catalog::new([sketch.clone()]) };
        Self::parse(&preset.json, catalog, None).map_err(|error| error.within(&preset.name))
    }

    pub(crate) fn name(&self) -> &str {
        &self.sketch.name
    }

    /// The value of a named seed.
    pub(crate) fn named_seed(&self, name: &str) -> u32 {
        self.pins.get(name).copied().unwrap_or(self.seed)
    }

    /// Fails if changing the main seed would change nothing.
    pub(crate) fn check_reseedable(&self) -> Result<()> {
        if self.pins.len() >= self.sketch.seeds.len() {
            refuse!("every named seed is pinned, so a new seed changes nothing; unpin one first");
        }
        Ok(())
    }

    pub(crate) fn with_seed(&self, seed: u32) -> Self {
        Self { seed, ..self.clone() }
    }

    pub(crate) fn with_time(&self, time: f64) -> Self {
        Self { time, ..self.clone() }
    }

    pub(crate) fn with_stencil(&self, stencil: &Stencil) -> Self {
        Self { stencil: stencil.clone(), ..self.clone() }
    }

    /// This piece with the stencil of the one that was open, if that had any.
    pub(crate) fn in_place_of(self, open: &Self) -> Self {
        if open.stencil.is_empty() { self } else { self.with_stencil(&open.stencil) }
    }

    /// Whether both give the same run, wherever their playheads are. [`Piece::is_run_of`] also heeds the clock.
    pub(crate) fn is_same_run(&self, other: &Self) -> bool {
        (&self.sketch, self.seed, &self.pins, self.canvas, &self.values, &self.stencil)
            == (&other.sketch, other.seed, &other.pins, other.canvas, &other.values, &other.stencil)
    }

    pub(crate) fn params(&self) -> impl Iterator<Item = (&Param, &Value)> {
        self.sketch.params.iter().map(|param| (param, &self.values[&param.name]))
    }

    pub(crate) fn value(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    /// Whether a parameter has any effect, given the others.
    pub(crate) fn uses(&self, param: &Param) -> bool {
        let is_met = |(key, wanted): &(String, Vec<String>)| {
            self.value(key).is_some_and(|value| wanted.contains(&value.to_string()))
        };
        param.when.iter().all(is_met)
            && !param.unless.is_some_and(|is_idle| is_idle(&self.values))
            && (!param.needs_picture || self.photo().is_some())
            && !(param.needs_stencil && self.stencil.is_empty())
    }

    pub(crate) fn photo(&self) -> Option<&Photo> {
        self.params().find_map(|(_, value)| match value {
            Value::Picture(photo) => photo.as_ref(),
            _ => None,
        })
    }

    /// Sets parameters by name. A picture may be named by a path only if `folder` says where paths start.
    pub(crate) fn set_all<'a>(
        &mut self,
        settings: impl Iterator<Item = (&'a str, &'a serde_json::Value)>,
        folder: Option<&Path>,
    ) -> Result<()> {
        let (sketch, mut values) = (self.sketch.clone(), Vec::new());
        for (key, json) in settings {
            let param = sketch.find_param(key)?;
            match param.read(json, folder).map_err(|error| error.within(&param.name))? {
                // A photograph also sets a choice, so it goes first, and a choice that is spelled out wins.
                Value::Picture(Some(photo)) => {
                    // Commands rely on getting the first such choice. Only a preset that awaits a photograph keeps its own.
                    if let Some((_, Some(selects))) = sketch.picture_param()
                        && !self.photo().is_some_and(Photo::is_sample)
                    {
                        self.values.set(&selects.param, Value::Choice(selects.choices[0].clone()));
                    }
                    self.use_photo(photo)?
                }
                value => values.push((&param.name, value)),
            }
        }
        values.into_iter().for_each(|(name, value)| self.values.set(name, value));
        Ok(())
    }

    /// Gives the sketch a photograph, switches it to using it, and gives the canvas the same shape.
    pub(crate) fn use_photo(&mut self, photo: Photo) -> Result<()> {
        let sketch = self.sketch.clone();
        let Some((picture, selects)) = sketch.picture_param() else {
            refuse!("{} does not use a photograph", self.name());
        };
        let (width, height) = photo.size();
        let long = self.canvas.long_side();
        // Very thin photographs are cropped to 10:1, since few sketches have room to work in less.
        let side = |pixels: u32| {
            let side = long * (pixels as f32 / width.max(height) as f32).max(0.1);
            if long >= 100.0 { side.round() } else { side.max(*crate::limits::CANVAS_SIDE.start() as f32) }
        };
        self.canvas = Canvas::new(side(width), side(height));
        self.values.set(picture, Value::Picture(Some(photo)));
        if let Some(selects) = selects.filter(|selects| !selects.includes(&self.values[&selects.param])) {
            self.values.set(&selects.param, Value::Choice(selects.choices[0].clone()));
        }
        Ok(())
    }

    /// The colour of the empty canvas, and one that stands out on it.
    pub(crate) fn ground_and_ink(&self) -> (Color, Color) {
        self.values.ground_and_ink(self.swatches())
    }

    /// The colours of the sketch's palette, if it has one.
    pub(crate) fn swatches(&self) -> Option<Swatches> {
        let ground = self.values.ground();
        self.params().find_map(|(_, value)| match value {
            Value::Palette(palette) => Some(palette.swatches(self.named_seed("palette"), ground)),
            _ => None,
        })
    }
}

/// Every number in a recipe has been checked against a range, so none is NaN.
impl Eq for Recipe {}

impl Hash for Recipe {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.name(), self.seed, &self.pins, &self.values).hash(hasher);
    }
}
