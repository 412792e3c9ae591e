//! Parameters that glide from one value to another.

use serde_json::{Map, Value as Json, json};

use super::Recipe;
use crate::error::{Result, refuse};
use crate::params::{Param, Value};
use crate::sketch::Definition;
use crate::text::{Fields, flag_from_json, number_from_json, number_to_json};

/// One parameter's part in a sweep.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Glide {
    /// The name of one of the sketch's numbers.
    pub(crate) param: String,
    pub(crate) from: f64,
    pub(crate) to: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sweep {
    pub(crate) glides: Vec<Glide>,
    /// How long one way takes.
    pub(crate) seconds: f64,
    /// Back and forth, and not just once.
    pub(crate) bounce: bool,
}

impl Default for Sweep {
    fn default() -> Self {
        Self { glides: Vec::new(), seconds: 6.0, bounce: false }
    }
}

impl Glide {
    fn read(sketch: &Definition, key: &str, ends: &Json) -> Result<Self> {
        let param = sketch.find_param(key)?;
        let Some(span) = param.span() else { refuse!("{key} is not a number, so it cannot glide") };
        let Some([from, to]) = ends.as_array().map(Vec::as_slice) else {
            refuse!("{key}: expected [from, to]")
        };
        let end =
            |json| number_from_json(json, span.range.clone(), span.whole).map_err(|error| error.within(key));
        Ok(Self { param: param.name.clone(), from: end(from)?, to: end(to)? })
    }

    fn ends(&self) -> Json {
        json!([number_to_json(self.from), number_to_json(self.to)])
    }

    /// Reads `KEY=FROM..TO`.
    pub(crate) fn parse(sketch: &Definition, typed: &str) -> Result<Self> {
        match typed.split_once('=').and_then(|(key, ends)| Some((key, ends.split_once("..")?))) {
            Some((key, (from, to))) => Self::read(sketch, key, &json!([from, to])),
            None => refuse!("expected KEY=FROM..TO, found \"{typed}\""),
        }
    }
}

impl Sweep {
    pub(crate) const SECONDS: std::ops::RangeInclusive<f64> = 0.1..=3600.0;

    /// How long it takes to reach the end or, when it bounces, to be back at the start.
    pub(crate) fn cycle(&self) -> f64 {
        if self.bounce { 2.0 * self.seconds } else { self.seconds }
    }

    /// `recipe` as it is `elapsed` seconds into the sweep. It eases away from each end.
    pub(crate) fn apply(&self, recipe: &Recipe, elapsed: f64) -> Recipe {
        let laps = elapsed / self.seconds;
        let share = if self.bounce { 1.0 - (laps % 2.0 - 1.0).abs() } else { laps.min(1.0) };
        let eased = share * share * (3.0 - 2.0 * share);
        let mut swept = recipe.clone();
        for glide in &self.glides {
            if let Some(span) = recipe.sketch.param(&glide.param).and_then(Param::span) {
                swept.values.set(&glide.param, Value::Number(span.glide(glide.from, glide.to, eased)));
            }
        }
        swept
    }

    /// Fails unless every glide would change `recipe`.
    pub(crate) fn check(&self, recipe: &Recipe) -> Result<()> {
        if self.glides.is_empty() {
            refuse!("name a parameter to sweep");
        }
        for (index, Glide { param: name, .. }) in self.glides.iter().enumerate() {
            let Some(param) = recipe.sketch.param(name).filter(|param| param.span().is_some()) else {
                refuse!("{} has no such number", recipe.name());
            };
            if self.glides[..index].iter().any(|earlier| earlier.param == *name) {
                refuse!("{name} is named twice");
            }
            if !recipe.uses(param) {
                refuse!("{name} has no effect with the other settings of this piece");
            }
        }
        Ok(())
    }

    pub(crate) fn from_json(json: &Json, sketch: &Definition) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["params", "seconds", "bounce"])?;
        let glides = fields.need("params", |params| {
            Fields::of(params)?.entries().map(|(key, ends)| Glide::read(sketch, key, ends)).collect()
        })?;
        let seconds = fields.read("seconds", |json| number_from_json(json, Self::SECONDS, false))?;
        let bounce = fields.read("bounce", flag_from_json)?.unwrap_or(false);
        Ok(Self { glides, seconds: seconds.unwrap_or(Self::default().seconds), bounce })
    }

    pub(crate) fn to_json(&self) -> Json {
        let params: Map<_, _> = self.glides.iter().map(|glide| (glide.param.clone(), glide.ends())).collect();
        json!({ "params": params, "seconds": number_to_json(self.seconds), "bounce": self.bounce })
    }

    /// The sweep without any glide that `sketch` has no room for, as when it was made for another version.
    pub(crate) fn suited_to(&self, sketch: &Definition) -> Self {
        let suits = |glide: &&Glide| Glide::read(sketch, &glide.param, &glide.ends()).is_ok();
        Self { glides: self.glides.iter().filter(suits).cloned().collect(), ..*self }
    }

    pub(crate) fn moves(&self, param: &str) -> bool {
        self.glides.iter().any(|glide| glide.param == param)
    }
}

/// Every number in a sweep has been checked against a range, so none is NaN.
impl Eq for Sweep {}
