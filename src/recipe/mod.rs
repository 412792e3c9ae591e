//! A recipe: all that a picture depends on.

mod json;
mod piece;
mod sweep;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

pub(crate) use json::canvas_from_json;
pub(crate) use piece::{Overlay, Piece};
pub(crate) use sweep::{Glide, Sweep};

use crate::error::{Result, refuse};
use crate::marks::Canvas;
use crate::params::{Kind, Param, Value};
use crate::sketch::{Catalog, Definition};
use crate::text::find_name;
use crate::toolkit::palette::Swatches;
use crate::toolkit::photo::Photo;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub(crate) sketch: Arc<Definition>,
    /// Feeds each named seed that is not pinned.
    pub(crate) seed: u32,
    pub(crate) pins: BTreeMap<&'static str, u32>,
    pub(crate) canvas: Canvas,
    /// The playhead, from 0 to 1.
    pub(crate) time: f64,
    /// One for each of the sketch's parameters, in their order.
    pub(crate) values: Vec<Value>,
}

impl Recipe {
    /// The sketch's defaults, finished.
    pub(crate) fn new(sketch: &Arc<Definition>) -> Self {
        Self {
            sketch: sketch.clone(),
            seed: sketch.about.seed,
            pins: BTreeMap::new(),
            canvas: sketch.about.canvas,
            time: 1.0,
            values: sketch.params.iter().map(|param| param.default.clone()).collect(),
        }
    }

    /// A built-in preset of `sketch`.
    pub(crate) fn preset(sketch: &Arc<Definition>, typed: &str) -> Result<Self> {
        let presets = sketch.about.presets;
        let (name, json) = presets[find_name("preset", typed, presets.iter().map(|(name, _)| *name))?];
        Self::parse(json, &Catalog(vec![sketch.clone()]), None).map_err(|error| error.within(name))
    }

    pub(crate) fn name(&self) -> &'static str {
        self.sketch.about.name
    }

    /// The value of a named seed.
    pub(crate) fn named_seed(&self, name: &str) -> u32 {
        self.pins.get(name).copied().unwrap_or(self.seed)
    }

    /// Fails if changing the main seed would change nothing.
    pub(crate) fn check_reseedable(&self) -> Result<()> {
        if self.pins.len() >= self.sketch.about.seeds.len() {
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

    /// Whether both give the same run, wherever their playheads are.
    pub(crate) fn is_same_run(&self, other: &Self) -> bool {
        (&self.sketch, self.seed, &self.pins, self.canvas, &self.values)
            == (&other.sketch, other.seed, &other.pins, other.canvas, &other.values)
    }

    pub(crate) fn params(&self) -> impl Iterator<Item = (&Param, &Value)> {
        self.sketch.params.iter().zip(&self.values)
    }

    pub(crate) fn value(&self, name: &str) -> Option<&Value> {
        self.params().find(|(param, _)| param.name == name).map(|(_, value)| value)
    }

    /// Whether a parameter has any effect, given the others.
    pub(crate) fn uses(&self, param: &Param) -> bool {
        param
            .when
            .iter()
            .all(|(key, wanted)| self.value(key).is_some_and(|value| wanted.contains(&&*value.to_string())))
    }

    /// Sets parameters by name. A picture may be named by a path only if `folder` says where paths start.
    pub(crate) fn set_all<'a>(
        &mut self,
        settings: impl Iterator<Item = (&'a str, &'a serde_json::Value)>,
        folder: Option<&Path>,
    ) -> Result<()> {
        let mut values = Vec::new();
        for (key, json) in settings {
            let index = self.sketch.find_param(key)?;
            let param = &self.sketch.params[index];
            match param.read(json, folder).map_err(|error| error.within(param.name))? {
                // A photograph also sets a choice, so it goes first, and a choice that is spelled out wins.
                Value::Picture(Some(photo)) => self.use_photo(photo)?,
                value => values.push((index, value)),
            }
        }
        values.into_iter().for_each(|(index, value)| self.values[index] = value);
        Ok(())
    }

    /// Gives the sketch a photograph, switches it to using it, and gives the canvas the same shape.
    pub(crate) fn use_photo(&mut self, photo: Photo) -> Result<()> {
        let sketch = self.sketch.clone();
        let Some((index, (key, choice))) = sketch.picture_param() else {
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
        self.values[index] = Value::Picture(Some(photo));
        self.values[sketch.find_param(key)?] = Value::Choice(choice);
        Ok(())
    }

    /// The colours of the sketch's palette, if it has one.
    pub(crate) fn swatches(&self) -> Option<Swatches> {
        let ground = match self.value("ground") {
            Some(Value::Color(ground)) => *ground,
            _ => None,
        };
        self.values.iter().find_map(|value| match value {
            Value::Palette(palette) => Some(palette.swatches(self.named_seed("palette"), ground)),
            _ => None,
        })
    }
}

impl Definition {
    /// The position of the parameter that holds a photograph, and the choice that puts it to use.
    pub(crate) fn picture_param(&self) -> Option<(usize, (&'static str, &'static str))> {
        self.params.iter().enumerate().find_map(|(index, param)| match param.kind {
            Kind::Picture { selects } => Some((index, selects)),
            _ => None,
        })
    }
}
