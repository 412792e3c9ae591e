//! Undo and redo. It is a tree, so that a change after an undo loses nothing.

use crate::recipe::Recipe;

/// How many steps are kept.
const MOST_STEPS: usize = 500;

pub(crate) struct Step {
    pub(crate) id: u64,
    pub(crate) recipe: Recipe,
    /// The step that it was made from.
    parent: Option<u64>,
    /// The step that redo goes to: the one last undone from here.
    redo: Option<u64>,
    /// Made by looping playback and not by the user.
    is_automatic: bool,
}

pub(crate) struct History {
    /// Oldest first.
    steps: Vec<Step>,
    current: usize,
}

impl History {
    pub(super) fn new(recipe: &Recipe) -> Self {
        Self {
            steps: vec![Step {
                id: 0,
                recipe: recipe.clone(),
                parent: None,
                redo: None,
                is_automatic: false,
            }],
            current: 0,
        }
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn current(&self) -> &Step {
        &self.steps[self.current]
    }

    /// Adds a step if the run has changed, and otherwise notes where its playhead is.
    pub(super) fn record(&mut self, recipe: &Recipe) {
        let current = &mut self.steps[self.current];
        if current.recipe.is_same_run(recipe) {
            current.recipe.time = recipe.time;
            return;
        }
        current.redo = None;
        let (parent, id) = (Some(current.id), self.steps.last().map_or(0, |last| last.id + 1));
        if self.steps.len() == MOST_STEPS {
            self.steps.remove(usize::from(self.current == 0));
        }
        self.steps.push(Step { id, recipe: recipe.clone(), parent, redo: None, is_automatic: false });
        self.current = self.steps.len() - 1;
    }

    /// Records a lap of looping playback. Laps in a row share a step, or they would crowd out the user's own.
    pub(super) fn record_lap(&mut self, recipe: &Recipe) {
        if self.current().is_automatic && self.current == self.steps.len() - 1 {
            self.steps[self.current].recipe = recipe.clone();
        } else if !self.current().recipe.is_same_run(recipe) {
            self.record(recipe);
            self.steps[self.current].is_automatic = true;
        }
    }

    fn position(&self, id: Option<u64>) -> Option<usize> {
        self.steps.binary_search_by_key(&id?, |step| step.id).ok()
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.position(self.current().parent).is_some()
    }

    pub(crate) fn can_redo(&self) -> bool {
        self.position(self.current().redo).is_some()
    }

    pub(super) fn undo(&mut self) -> Option<Recipe> {
        let (id, parent) = (self.current().id, self.position(self.current().parent)?);
        self.steps[parent].redo = Some(id);
        self.go_to(self.steps[parent].id)
    }

    pub(super) fn redo(&mut self) -> Option<Recipe> {
        self.go_to(self.current().redo?)
    }

    pub(super) fn go_to(&mut self, id: u64) -> Option<Recipe> {
        self.current = self.position(Some(id))?;
        // From here redo retraces the way to the step's latest descendant.
        let child = self.steps.iter().rev().find(|step| step.parent == Some(id)).map(|step| step.id);
        let step = &mut self.steps[self.current];
        step.redo = step.redo.or(child);
        Some(step.recipe.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing;

    fn seeded(seed: u32) -> Recipe {
        testing::recipe(serde_json::json!({"sketch": "splatter", "seed": seed}))
    }

    fn seed(recipe: Option<Recipe>) -> Option<u32> {
        recipe.map(|recipe| recipe.seed)
    }

    #[test]
    fn a_change_after_an_undo_keeps_the_other_branch() {
        let mut history = History::new(&seeded(0));
        [1, 2].map(seeded).iter().for_each(|recipe| history.record(recipe));
        assert_eq!(seed(history.undo()), Some(1));
        history.record(&seeded(3));
        assert!(!history.can_redo());
        assert_eq!([history.undo(), history.undo(), history.undo()].map(seed), [Some(1), Some(0), None]);
        assert_eq!([history.redo(), history.redo(), history.redo()].map(seed), [Some(1), Some(3), None]);
        assert_eq!(seed(history.go_to(2)), Some(2));
    }

    #[test]
    fn laps_share_a_step_and_the_oldest_steps_go_first() {
        let mut history = History::new(&seeded(0));
        (1..50).for_each(|lap| history.record_lap(&seeded(lap)));
        assert_eq!((history.steps().len(), seed(history.undo())), (2, Some(0)));
        (100..700).for_each(|number| history.record(&seeded(number)));
        assert_eq!(std::iter::from_fn(|| seed(history.undo())).last(), Some(700 - MOST_STEPS as u32));
    }
}
