//! Setting a parameter, and any other that has to change with it.

use crate::error::Result;
use crate::params::Value;
use crate::recipe::Recipe;
use crate::toolkit::palette::Palette;

pub(super) fn set_value(recipe: &mut Recipe, name: &str, value: Value) -> Result<()> {
    let sketch = recipe.sketch.clone();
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
