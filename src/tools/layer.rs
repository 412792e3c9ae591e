//! A built-in sketch, grown within another.

use std::collections::HashMap;
use std::sync::Mutex;

use serde_json::{Value as Json, json};

use crate::error::{Result, refuse};
use crate::marks::{Color, Marks};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Context, Stages};
use crate::text::{Fields, flag_from_json, fold, parse_json, text_from_json};
use crate::work::lock;

/// How many layers are kept for the next run.
const MOST_KEPT: usize = 6;

/// What a built-in sketch has drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layer {
    /// The colour that it would lie on.
    pub ground: Color,
    /// In paint order.
    pub marks: Marks,
}

#[derive(Default)]
struct Kept {
    stages: Stages,
    exact: Option<(Recipe, Layer)>,
}

/// Grows the JSON of a built-in sketch's recipe. The next run reuses what it can of the layer of the same `name`.
///
/// `sketch` may name a preset, as `fit/silk` does. Unless the recipe says otherwise, it takes the canvas and the seeds
/// `layout` and `palette` from `context`. It grows within the stencil, unless its `stencil` is `false`.
pub fn grow(context: &Context, name: &str, recipe: &str) -> Result<Layer> {
    let recipe = read(&parse_json(recipe)?, context)?;
    let all = context.stage("layers", (), || Ok(Mutex::<HashMap<String, Kept>>::default()))?;
    let mut kept = lock(&all).remove(name).unwrap_or_default();
    let known = kept.exact.take().filter(|(known, _)| *known == recipe);
    let grown =
        known.map_or_else(|| compute(&recipe, &kept.stages, context), |(_, layer)| Ok((layer, false)));
    kept.exact =
        grown.as_ref().ok().filter(|(_, is_draft)| !is_draft).map(|(layer, _)| (recipe, layer.clone()));
    if lock(&all).len() < MOST_KEPT {
        lock(&all).insert(name.into(), kept);
    }
    let (layer, is_draft) = grown?;
    lock(&context.report).is_draft |= is_draft;
    Ok(layer)
}

/// Also says whether the layer is a draft.
fn compute(recipe: &Recipe, stages: &Stages, context: &Context) -> Result<(Layer, bool)> {
    let piece = Piece::regrow(recipe, &context.progress.part(), stages, context.haste)?;
    let (scene, mut marks) = (piece.scene(recipe.time, Overlay::None)?, Vec::new());
    scene.for_each_mark(|mark| marks.push(mark));
    Ok((Layer { ground: scene.ground, marks: marks.into() }, piece.report.is_draft))
}

fn read(json: &Json, context: &Context) -> Result<Recipe> {
    let (catalog, fields) = (crate::sketches::catalog(), Fields::of(json)?);
    let named = fields.need("sketch", text_from_json)?;
    let base = match named.split_once('/') {
        Some((sketch, preset)) => Recipe::preset(&catalog, sketch, preset)?,
        None => Recipe::new(catalog.find(named, None)?),
    };
    let seed = |name: &str| context.seeds.iter().find(|(known, _)| known == name).map(|(_, seed)| *seed);
    let mut whole = json!({
        "sketch": base.name(),
        "version": base.sketch.version,
        "seed": seed("layout"),
        "canvas": [context.canvas.width.to_string(), context.canvas.height.to_string()],
        "time": base.time,
    });
    // A preset may pin the colours that it was made for.
    whole["seeds"] = match (base.pins.get("palette").copied(), fields.read("seed", Ok)?) {
        (None, Some(_)) => json!({}),
        (pinned, _) => pinned.or(seed("palette")).map(|seed| json!({ "palette": seed })).into(),
    };
    let mut heeds_stencil = true;
    for (key, value) in fields.entries().filter(|(_, value)| !value.is_null()) {
        match fold(key).as_str() {
            "sketch" | "params" => {}
            "script" => refuse!("only a built-in sketch can be grown within another"),
            "stencil" => match flag_from_json(value) {
                Ok(flag) => heeds_stencil = flag,
                Err(_) => refuse!("stencil: a layer has the piece's stencil or, with `false`, none"),
            },
            key => whole[key] = value.clone(),
        }
    }
    let mut recipe = Recipe::from_json(&whole, &catalog, None)?;
    if recipe.sketch == base.sketch {
        recipe.values = base.values;
    }
    let canvas = recipe.canvas;
    fields.read("params", |params| recipe.set_all(Fields::of(params)?.entries(), None))?;
    recipe.canvas = canvas;
    if context.stencil().is_some() && heeds_stencil {
        recipe.stencil = context.stencil_parts.clone();
    }
    Ok(recipe)
}
