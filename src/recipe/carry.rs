//! Taking a piece over to the next version of its script.

use std::sync::Arc;

use super::Recipe;
use crate::sketch::Definition;

impl Recipe {
    /// This piece in `sketch`. What the user has set stays, unless `sketch` has another default for it.
    /// So does the motion, without the keys of parameters that are gone.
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
            if let Some(value) = param.suited(value) {
                carried.values.set(&param.name, value);
            }
        }
        carried.with_motion_of(self)
    }
}
