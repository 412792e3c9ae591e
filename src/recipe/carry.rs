//! Taking a piece over to the next version of its script.

use std::sync::Arc;

use super::Recipe;
use crate::params::Value;
use crate::sketch::Definition;

impl Recipe {
    /// This piece in `sketch`. What the user has set stays, unless `sketch` has another default for it.
    pub(crate) fn carried_to(&self, sketch: &Arc<Definition>) -> Self {
        let mut carried =
            Self { seed: self.seed, time: self.time, ..Self::new(sketch) }.with_stencil(&self.stencil);
        carried.pins = self.pins.clone();
        carried.pins.retain(|name, _| sketch.seeds.contains(name));
        if sketch.canvas == self.sketch.canvas {
            carried.canvas = self.canvas;
        }
        for (old, value) in self.params() {
            let Some(param) = sketch.param(&old.name).filter(|param| param.default == old.default) else {
                continue;
            };
            let value = match (value, param.span()) {
                (&Value::Number(number), Some(span)) => Value::Number(span.glide(number, number, 0.0)),
                _ => value.clone(),
            };
            if param.check(&value).is_ok() {
                carried.values.set(&param.name, value);
            }
        }
        carried
    }
}
