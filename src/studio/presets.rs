//! Choosing presets, and keeping the user's own.

use super::command::Command;
use super::state::Studio;
use crate::document::Edit;
use crate::error::Result;
use crate::explore::{OwnPreset, PresetId, UserPresets};
use crate::player::Playback;
use crate::recipe::Recipe;

impl Studio {
    pub(super) fn choose_preset(&mut self, id: PresetId) {
        if let PresetId::Own(own) = id.clone() {
            let catalog = self.catalog.clone();
            let asking = (format!("The preset \"{}\"", own.name), Command::ChoosePreset(id.clone()));
            return self.attempt_or_ask(
                asking,
                move || own.load(&catalog),
                |studio, recipe| studio.adopt_in_stencil(id, recipe),
            );
        }
        let recipe = self.built_in_preset(&id);
        if let Some(recipe) = self.notices.check(recipe) {
            self.adopt_in_stencil(id, recipe);
        }
    }

    /// The open sketch's defaults or a preset that comes with it. The user's photograph takes the place of the sample.
    pub(crate) fn built_in_preset(&self, id: &PresetId) -> Result<Recipe> {
        let PresetId::BuiltIn(name) = id else {
            return Ok(Recipe::new(self.catalog.newest_of(&self.recipe().sketch)));
        };
        let mut preset = Recipe::preset_of(&self.recipe().sketch, name, &self.catalog)?;
        let pieces = std::iter::once(self.recipe()).chain(self.document().pieces().map(|piece| &**piece));
        let own = pieces.filter_map(Recipe::photo).find(|photo| !photo.is_sample());
        if let Some(own) = own.filter(|_| preset.photo().is_some()) {
            preset.use_photo(own.clone())?;
        }
        Ok(preset)
    }

    /// The stencil and the motion stay, unless the preset has its own.
    pub(super) fn adopt_in_stencil(&mut self, id: PresetId, recipe: Recipe) {
        let recipe = if recipe.stencil.is_empty() { recipe.in_place_of(self.recipe()) } else { recipe };
        if recipe.motion.is_some() {
            self.adopt_preset(id, recipe);
            self.active_mut().control(Playback::Replay);
        } else {
            self.search.preset = Some((id, recipe.clone()));
            self.edit(Edit::Variation(recipe));
        }
    }

    pub(super) fn adopt_preset(&mut self, id: PresetId, recipe: Recipe) {
        self.search.preset = Some((id, recipe.clone()));
        self.edit(Edit::Piece(recipe));
    }

    pub(super) fn list_presets(&mut self) {
        let (presets, sketch) = (UserPresets::new(&self.folders), self.recipe().name().to_owned());
        if std::mem::replace(&mut self.search.listed, sketch.clone()) != sketch {
            self.search.own_presets.clear();
        }
        self.attempt(
            move || Ok((presets.list(&sketch), sketch)),
            |studio, (own, sketch)| {
                if sketch == studio.search.listed {
                    studio.search.own_presets = own;
                }
            },
        );
    }

    pub(super) fn save_preset(&mut self, typed: String) {
        let (presets, recipe) = (UserPresets::new(&self.folders), self.recipe().clone());
        self.attempt(
            move || Ok((presets.save(&typed, &recipe)?, recipe)),
            |studio, (own, recipe)| {
                studio.notices.say(format!("Saved the preset \"{}\".", own.name));
                studio.search.preset = Some((PresetId::Own(own), recipe));
                studio.list_presets();
            },
        );
    }

    /// Only the preset that is open can be removed, so the history still has its piece.
    pub(super) fn remove_preset(&mut self, own: OwnPreset) {
        if self.preset() != Some(&PresetId::Own(own.clone())) {
            return;
        }
        self.attempt(
            move || own.remove(),
            |studio, ()| {
                studio.notices.say("Removed the preset. Its piece is still open, in case you want it back.");
                studio.search.preset = None;
                studio.list_presets();
            },
        );
    }
}
