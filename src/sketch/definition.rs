//! Sketches with their types erased, so that the rest of Strew can handle any of them.

use std::sync::Arc;

use super::about::About;
use super::algorithm::Sketch;
use super::context::Context;
use super::script::{Declared, Script};
use super::timeline::{Moment, Timeline};
use crate::error::Result;
use crate::marks::{Canvas, Explanation, Scene};
use crate::params::{Kind, Lookup, Param, Params, Selection, Values};
use crate::text::find_name;

/// A finished run of any sketch.
pub(crate) trait Run: Send + Sync {
    fn timeline(&self) -> Timeline;
    fn draw(&self, moment: Moment) -> Scene;
    fn explain(&self, moment: Moment) -> Option<Explanation>;
}

struct Erased<S>(S);

impl<S: Sketch> Run for Erased<S> {
    fn timeline(&self) -> Timeline {
        self.0.timeline()
    }

    fn draw(&self, moment: Moment) -> Scene {
        self.0.draw(moment)
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        self.0.explain(moment)
    }
}

type Grow = Box<dyn Fn(&Values, &Context) -> Result<Box<dyn Run>> + Send + Sync>;

/// A preset that comes with a sketch.
pub(crate) struct Preset {
    pub(crate) name: String,
    /// The text of its recipe.
    pub(crate) json: String,
}

/// One version of a sketch: its facts and parameters, and the way to run it.
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) version: u32,
    pub(crate) summary: String,
    /// The names of its seeds.
    pub(crate) seeds: Vec<String>,
    /// The seed of a recipe that names none.
    pub(crate) seed: u32,
    pub(crate) canvas: Canvas,
    pub(crate) presets: Vec<Preset>,
    /// Whether playback starts again with the next seed, unless looping is switched off.
    pub(crate) endless: bool,
    /// The names of the parameters that the panel shows first.
    pub(crate) leading: Vec<String>,
    /// The preset that the studio first opens, in place of the defaults.
    pub(crate) opens_on: Option<String>,
    pub(crate) params: Vec<Param>,
    pub(crate) grow: Grow,
    /// For a sketch that is a script.
    pub(crate) declared: Option<Declared>,
}

impl Definition {
    pub(crate) fn of<S: Sketch>() -> Arc<Self> {
        let About { name, summary, version, seeds, canvas, seed, presets, endless, leading, opens_on } =
            S::ABOUT;
        Arc::new(Self {
            name: name.into(),
            version,
            summary: summary.into(),
            seeds: seeds.iter().map(|&seed| seed.into()).collect(),
            seed,
            canvas,
            presets: presets
                .iter()
                .map(|&(name, json)| Preset { name: name.into(), json: json.into() })
                .collect(),
            endless,
            leading: leading.iter().map(|&name| name.into()).collect(),
            opens_on: opens_on.map(String::from),
            params: S::Params::declare(),
            grow: Box::new(|values, context| {
                Ok(Box::new(Erased(S::grow(&S::Params::read(Lookup(values)), context)?)))
            }),
            declared: None,
        })
    }

    pub(crate) fn script(&self) -> Option<&Script> {
        self.declared.as_ref().map(|declared| &declared.script)
    }

    /// The parameter of exactly this name.
    pub(crate) fn param(&self, name: &str) -> Option<&Param> {
        self.params.iter().find(|param| param.name == name)
    }

    /// A parameter, by its name as typed.
    pub(crate) fn find_param(&self, typed: &str) -> Result<&Param> {
        let names = self.params.iter().map(|param| param.name.as_str());
        self.param(typed).map_or_else(|| Ok(&self.params[find_name("parameter", typed, names)?]), Ok)
    }

    /// The declared spelling of a named seed.
    pub(crate) fn find_seed(&self, typed: &str) -> Result<&str> {
        Ok(&self.seeds[find_name("seed", typed, self.seeds.iter().map(String::as_str))?])
    }

    pub(crate) fn preset_names(&self) -> impl Iterator<Item = &str> {
        self.presets.iter().map(|preset| preset.name.as_str())
    }

    /// The parameter that holds a photograph, and the selection that puts it to use if it needs one.
    pub(crate) fn picture_param(&self) -> Option<(&str, Option<&Selection>)> {
        self.params.iter().find_map(|param| match &param.kind {
            Kind::Picture { selects } => Some((param.name.as_str(), selects.as_ref())),
            _ => None,
        })
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.version == other.version && self.script() == other.script()
    }
}

impl std::fmt::Debug for Definition {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} version {}", self.name, self.version)
    }
}
