//! Choosing presets, and keeping the user's own.

use super::Studio;
use crate::explore::UserPresets;
use crate::recipe::Recipe;

impl Studio {
    pub(crate) fn adopt_preset(&mut self, name: &str, recipe: Recipe) {
        self.preset = Some((name.to_owned(), recipe.clone()));
        self.adopt(recipe);
    }

    /// The name of the preset last chosen, while the piece still has its settings.
    pub(crate) fn preset_name(&self) -> Option<&str> {
        let (name, preset) = self.preset.as_ref()?;
        preset.with_seed(self.recipe.seed).is_same_run(&self.recipe).then_some(name)
    }

    pub(super) fn list_presets(&mut self) {
        self.own_presets.clear();
        let (presets, sketch) = (UserPresets::new(&self.folders), self.recipe.sketch.clone());
        self.attempt(
            move || Ok((presets.names(&sketch), sketch)),
            |studio, (names, sketch)| {
                if sketch == studio.recipe.sketch {
                    studio.own_presets = names;
                }
            },
        );
    }

    pub(crate) fn load_own_preset(&mut self, name: String) {
        let (presets, sketch) = (UserPresets::new(&self.folders), self.recipe.sketch.clone());
        self.attempt(
            move || Ok((presets.load(&sketch, &name)?, name)),
            |studio, (recipe, name)| studio.adopt_preset(&name, recipe),
        );
    }

    pub(crate) fn save_preset(&mut self, typed: String) {
        let (presets, recipe) = (UserPresets::new(&self.folders), self.recipe.clone());
        self.attempt(
            move || Ok((presets.save(&typed, &recipe)?, recipe)),
            |studio, (name, recipe)| {
                studio.notices.say(format!("Saved the preset \"{name}\"."));
                studio.preset = Some((name, recipe));
                studio.list_presets();
            },
        );
    }

    /// The panel offers this only for the preset that is open, so the history still has its piece.
    pub(crate) fn remove_preset(&mut self, name: String) {
        let (presets, sketch) = (UserPresets::new(&self.folders), self.recipe.sketch.clone());
        self.attempt(
            move || presets.remove(&sketch, &name),
            |studio, ()| {
                studio.notices.say("Removed the preset. Its piece is still open, in case you want it back.");
                studio.preset = None;
                studio.list_presets();
            },
        );
    }
}
