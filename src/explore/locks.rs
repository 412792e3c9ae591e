//! Shuffling and mutating, around what the user has locked.

use std::collections::BTreeSet;

use crate::params::{Param, Value};
use crate::recipe::Recipe;
use crate::sketch::Definition;
use crate::toolkit::palette::Palette;
use crate::toolkit::random::Random;

/// The locked parameters, each by sketch and name. A named seed's lock is its pin, which is in the recipe.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Locks(pub(crate) BTreeSet<(String, String)>);

/// A new seed, short enough to read out.
pub(crate) fn fresh_seed(random: &mut Random, current: u32) -> u32 {
    let seed = 1 + random.below(99_999);
    if seed == current { seed + 1 } else { seed }
}

impl Locks {
    pub(crate) fn holds(&self, recipe: &Recipe, param: &Param) -> bool {
        self.0.iter().any(|(sketch, name)| sketch == recipe.name() && *name == param.name)
    }

    pub(crate) fn set(&mut self, sketch: &Definition, param: &Param, is_locked: bool) {
        let lock = (sketch.name.clone(), param.name.clone());
        if is_locked {
            self.0.insert(lock);
        } else {
            self.0.remove(&lock);
        }
    }

    /// Redraws the seed and every unlocked parameter.
    pub(crate) fn shuffle(&self, recipe: &Recipe, random: &mut Random) -> Recipe {
        let has_photo = recipe.photo().is_some();
        let mut shuffled = self.vary(recipe, |param, value| {
            if has_photo && param.holds_likeness { value.clone() } else { param.shuffled(value, random) }
        });
        // A locked palette means these colours, so the seed that chose them has to stay too.
        let is_seeded =
            |value: &Value| matches!(value, Value::Palette(Palette::Sampled(_) | Palette::Generated));
        let keeps_colors =
            recipe.params().any(|(param, value)| is_seeded(value) && self.holds(recipe, param));
        if let Some(name) = recipe.sketch.find_seed("palette").ok().filter(|_| keeps_colors) {
            shuffled.pins.insert(name.into(), recipe.named_seed(name));
        }
        shuffled.with_seed(fresh_seed(random, recipe.seed))
    }

    /// Nudges every unlocked parameter by up to `amount` of its tasteful range. The seeds stay.
    pub(crate) fn mutate(&self, recipe: &Recipe, amount: f32, random: &mut Random) -> Recipe {
        self.vary(recipe, |param, value| param.mutated(value, amount, random))
    }

    fn vary(&self, recipe: &Recipe, mut vary: impl FnMut(&Param, &Value) -> Value) -> Recipe {
        // The choice that puts a photograph to use stays as it is while it does so.
        let photo_choice = recipe.sketch.picture_param().and_then(|(_, choice)| choice);
        let is_kept = |param: &Param, value: &Value| {
            self.holds(recipe, param)
                || photo_choice.is_some_and(|selects| param.name == selects.param && selects.includes(value))
        };
        let values = recipe.params().map(|(param, value)| {
            (param.name.clone(), if is_kept(param, value) { value.clone() } else { vary(param, value) })
        });
        Recipe { values: values.collect(), ..recipe.clone() }
    }
}
