//! Sweeps, as flags, shows and sessions give them. Each is a motion with a key at either end.

use serde_json::{Value as Json, json};

use super::keys::{Ease, Key, Motion, Repeat};
use super::track::{Setting, Track};
use crate::error::{Result, refuse};
use crate::params::{Param, Value};
use crate::recipe::Recipe;
use crate::sketch::Definition;
use crate::text::{Fields, flag_from_json, number_from_json};

/// A number, and where it starts and ends.
type Glide<'a> = (&'a Param, [f64; 2]);

impl Motion {
    /// Reads `{"params": {"z": [0, 1]}, "seconds": 6, "bounce": false}`.
    pub(crate) fn from_sweep(json: &Json, sketch: &Definition) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["params", "seconds", "bounce"])?;
        let glides: Vec<Glide> = fields.need("params", |params| {
            Fields::of(params)?.entries().map(|(key, ends)| read_glide(sketch, key, ends)).collect()
        })?;
        let seconds = fields.read("seconds", |json| number_from_json(json, Self::SECONDS, false))?;
        Ok(Self::sweep(&glides, seconds, fields.read("bounce", flag_from_json)?.unwrap_or(false)))
    }

    /// Reads each `KEY=FROM..TO`, and fails unless all would change `recipe`. `seconds` must be within range.
    pub(crate) fn from_typed_sweep(
        typed: &[String],
        seconds: Option<f64>,
        bounces: bool,
        recipe: &Recipe,
    ) -> Result<Self> {
        let mut glides: Vec<Glide> = Vec::new();
        for typed in typed {
            let parts = typed.split_once('=').and_then(|(key, ends)| Some((key, ends.split_once("..")?)));
            let Some((key, (from, to))) = parts else { refuse!("expected KEY=FROM..TO, found \"{typed}\"") };
            let (param, ends) = read_glide(&recipe.sketch, key, &json!([from, to]))?;
            if glides.iter().any(|(earlier, _)| earlier.name == param.name) {
                refuse!("{} is named twice", param.name);
            }
            if !recipe.uses(param) {
                refuse!("{} has no effect with the other settings of this piece", param.name);
            }
            glides.push((param, ends));
        }
        Ok(Self::sweep(&glides, seconds, bounces))
    }

    fn sweep(glides: &[Glide], seconds: Option<f64>, bounces: bool) -> Self {
        let seconds = seconds.unwrap_or(Self::USUAL_SECONDS);
        let key = |at: f64, end: usize| {
            let entry = |(param, ends): &Glide| {
                (Track::Param(param.name.clone()), Setting::Value(Value::Number(ends[end])))
            };
            Key { at, ease: Ease::Smooth, pose: glides.iter().map(entry).collect() }
        };
        let keys = if glides.is_empty() { Vec::new() } else { vec![key(0.0, 0), key(seconds, 1)] };
        Self { seconds, repeat: if bounces { Repeat::Bounce } else { Repeat::Once }, keys }
    }
}

fn read_glide<'a>(sketch: &'a Definition, key: &str, ends: &Json) -> Result<Glide<'a>> {
    let param = sketch.find_param(key)?;
    let Some(span) = param.span() else { refuse!("{key} is not a number, so it cannot glide") };
    let Some([from, to]) = ends.as_array().map(Vec::as_slice) else { refuse!("{key}: expected [from, to]") };
    let end =
        |json| number_from_json(json, span.range.clone(), span.whole).map_err(|error| error.within(key));
    Ok((param, [end(from)?, end(to)?]))
}
