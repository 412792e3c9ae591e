//! What the document holds for one sketch.

use crate::error::Result;
use crate::params::Value;
use crate::recipe::{Recipe, Sweep};
use crate::toolkit::palette::Palette;

/// A sketch's piece, and the sweep that goes with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Setup {
    /// Its `time` is where the playhead stops.
    pub(crate) recipe: Recipe,
    pub(crate) sweep: Sweep,
}

impl Setup {
    pub(crate) fn new(recipe: Recipe) -> Self {
        Self { recipe, sweep: Sweep::default() }
    }

    /// Whether both are the same, but for their playheads and their stencils, which go from sketch to sketch.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.recipe.with_stencil(&other.recipe.stencil).is_same_run(&other.recipe)
            && self.sweep == other.sweep
    }

    /// Whether it is a sketch's defaults or its opening piece, and so holds no work of the user's.
    pub(crate) fn is_default(&self) -> bool {
        self.recipe.sketch.script().is_none()
            && [Recipe::new, Recipe::opening]
                .iter()
                .any(|piece| self.is_like(&Self::new(piece(&self.recipe.sketch))))
    }

    /// Sets a parameter, and any other that has to change with it.
    pub(super) fn set_value(&mut self, name: &str, value: Value) -> Result<()> {
        let (sketch, recipe) = (self.recipe.sketch.clone(), &mut self.recipe);
        let param = sketch.find_param(name)?;
        param.check(&value)?;
        // Without its photograph, a sketch has to go back to what it used before.
        if let Some((_, Some(selects))) = sketch.picture_param().filter(|_| value == Value::Picture(None)) {
            recipe.values.set(&selects.param, sketch.find_param(&selects.param)?.default.clone());
        }
        // A generated palette brings its own ground, which should stay when the user takes its colours over.
        if recipe.values[&param.name] == Value::Palette(Palette::Generated)
            && matches!(value, Value::Palette(Palette::Own(_)))
            && recipe.value("ground") == Some(&Value::Color(None))
        {
            let ground = recipe.swatches().map(|swatches| swatches.ground);
            recipe.values.set("ground", Value::Color(ground));
        }
        recipe.values.set(&param.name, value);
        Ok(())
    }
}
