//! Changing the piece, and getting back to earlier ones.

use std::sync::Arc;

use super::{Playhead, Studio};
use crate::explore::fresh_seed;
use crate::params::Value;
use crate::recipe::Recipe;
use crate::sketch::Definition;
use crate::toolkit::palette::Palette;

impl Studio {
    /// Makes the piece a step of the history, if it has changed.
    pub(super) fn commit(&mut self) {
        let recipe = self.recipe.with_time(self.resting_time());
        // Slides are in their show already. Only what the speaker makes of one is worth keeping.
        if let Some(presenter) = &mut self.presenter
            && !presenter.is_in_history
        {
            if presenter.untouched.is_same_run(&recipe) {
                return;
            }
            // The slide goes in first, so that undoing a tweak leads back to it.
            self.history.record(&presenter.untouched.with_time(recipe.time));
            presenter.is_in_history = true;
        }
        self.history.record(&recipe);
    }

    /// Whether the piece has changed since it was last committed.
    pub(super) fn is_uncommitted(&self) -> bool {
        let slide = self.presenter.as_ref().filter(|presenter| !presenter.is_in_history);
        !slide
            .map_or(&self.history.current().recipe, |presenter| &presenter.untouched)
            .is_same_run(&self.recipe)
    }

    /// Switches to another piece, paused at its playhead.
    pub(crate) fn adopt(&mut self, recipe: Recipe) {
        self.commit();
        self.become_piece(recipe);
    }

    pub(super) fn become_piece(&mut self, recipe: Recipe) {
        let left = self.recipe.with_time(self.resting_time());
        (self.recipe, self.sweeping, self.playhead.is_playing) = (recipe, None, false);
        if left.canvas != self.recipe.canvas {
            self.viewport.fit();
        }
        if left.sketch != self.recipe.sketch {
            self.playhead = Playhead::new(&self.recipe);
            let left_sweep = std::mem::take(&mut self.sweep);
            if self.presenter.is_none() {
                let arrived =
                    self.resting.extract_if(.., |(other, _)| other.sketch == self.recipe.sketch).last();
                self.sweep = arrived.map(|(_, sweep)| sweep).unwrap_or_default();
                self.resting.push((left, left_sweep));
            }
            self.list_presets();
        }
    }

    /// The settings that a sketch had when it was last in use.
    pub(super) fn last_piece_of(&self, sketch: &Arc<Definition>) -> Recipe {
        let mut pieces = std::iter::once(&self.recipe).chain(self.resting.iter().map(|(recipe, _)| recipe));
        pieces.find(|piece| piece.sketch == *sketch).cloned().unwrap_or_else(|| Recipe::new(sketch))
    }

    pub(crate) fn switch_sketch(&mut self, index: usize) {
        if let Some(sketch) = self.catalog.0.get(index).filter(|sketch| **sketch != self.recipe.sketch) {
            self.adopt(self.last_piece_of(sketch));
            self.watch = None;
            // A piece that was paused partway was left there on purpose.
            if self.recipe.time == 1.0 {
                self.replay();
            }
        }
    }

    /// Sets a parameter. The playhead stays where it is.
    pub(crate) fn set_value(&mut self, index: usize, value: Value) {
        if self.sweep.glides.iter().any(|glide| glide.param == index) && self.sweeping.is_some() {
            self.recipe = self.swept();
            self.stop_sweep();
        }
        let photo_choice = self.recipe.sketch.picture_param().filter(|(picture, _)| *picture == index);
        // Without its photograph, a sketch has to go back to what it used before.
        if let (Some((_, (key, _))), Value::Picture(None)) = (photo_choice, &value)
            && let Ok(choice) = self.recipe.sketch.find_param(key)
        {
            self.recipe.values[choice] = self.recipe.sketch.params[choice].default.clone();
        }
        // A generated palette brings its own ground, which should stay when the user takes its colours over.
        if let (Value::Palette(Palette::Generated), Value::Palette(Palette::Own(_))) =
            (&self.recipe.values[index], &value)
            && let (Ok(ground), Some(swatches)) =
                (self.recipe.sketch.find_param("ground"), self.recipe.swatches())
            && self.recipe.values[ground] == Value::Color(None)
        {
            self.recipe.values[ground] = Value::Color(Some(swatches.ground));
        }
        self.recipe.values[index] = value;
    }

    /// Changes the main seed and plays from the start.
    pub(crate) fn set_seed(&mut self, seed: u32) {
        if self.notices.check(self.recipe.check_reseedable()).is_some() {
            self.commit_unless_held();
            self.recipe.seed = seed;
            self.replay_new_seed();
        }
    }

    pub(crate) fn reseed(&mut self) {
        let seed = fresh_seed(&mut self.dice, self.recipe.seed);
        self.set_seed(seed);
    }

    /// Pins a named seed to `seed`, or with `None` lets it follow the main seed again.
    pub(crate) fn pin(&mut self, name: &'static str, seed: Option<u32>) {
        self.commit_unless_held();
        let before = self.recipe.named_seed(name);
        match seed {
            Some(seed) => self.recipe.pins.insert(name, seed),
            None => self.recipe.pins.remove(name),
        };
        // New colours are easiest to judge on the picture as it stands.
        if self.recipe.named_seed(name) != before && name != "palette" {
            self.replay_new_seed();
        }
    }

    pub(crate) fn reseed_named(&mut self, name: &'static str) {
        let seed = fresh_seed(&mut self.dice, self.recipe.named_seed(name));
        self.pin(name, Some(seed));
    }

    fn replay_new_seed(&mut self) {
        if self.sweeping.is_none() && !self.playhead.is_still() {
            self.replay();
        }
    }

    /// So that two keys pressed within one frame still make two steps.
    fn commit_unless_held(&mut self) {
        if !self.is_held {
            self.commit();
        }
    }

    pub(crate) fn shuffle(&mut self) {
        let shuffled = self.locks.shuffle(&self.recipe, &mut self.dice);
        self.adopt(shuffled.with_time(1.0));
    }

    pub(crate) fn mutate(&mut self) {
        let mutated = self.locks.mutate(&self.recipe, self.mutation, &mut self.dice);
        self.adopt(mutated.with_time(self.resting_time()));
    }

    pub(crate) fn undo(&mut self) {
        self.travel(|history| history.undo());
    }

    pub(crate) fn redo(&mut self) {
        self.travel(|history| history.redo());
    }

    pub(crate) fn go_to_step(&mut self, id: u64) {
        self.travel(|history| history.go_to(id));
    }

    fn travel(&mut self, go: impl FnOnce(&mut super::History) -> Option<Recipe>) {
        self.commit();
        if self.presenter.as_ref().is_none_or(|presenter| presenter.is_in_history)
            && let Some(recipe) = go(&mut self.history)
        {
            self.become_piece(recipe);
        }
    }
}
