//! Undo and redo. History is a tree, so that a change after an undo loses nothing.

use super::contents::{Document, Part};
use crate::toolkit::random::Random;

/// However old they are, this many steps back from the current one are kept.
const SURE_UNDOS: usize = 100;

/// Random, so that no two windows make the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StepId(pub(crate) u64);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    pub(crate) id: StepId,
    /// The step that it was made from.
    pub(crate) parent: Option<StepId>,
    pub(crate) document: Document,
}

impl Step {
    pub(crate) fn new(parent: Option<StepId>, document: Document) -> Self {
        Self { id: StepId(Random::unseeded().identifier()), parent, document }
    }
}

/// One change to a history, for whoever keeps a copy of it.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The step that was added, amended or gone to.
    pub(crate) step: Step,
    /// The document that was current until then. There is none if the step did not become the current one.
    pub(crate) left: Option<Document>,
}

pub(crate) struct History {
    /// Oldest first.
    steps: Vec<Step>,
    current: usize,
    /// Steps that have been current, with the latest last. Redo retraces them.
    visited: Vec<StepId>,
    entries: Vec<Entry>,
}

impl History {
    pub(crate) const MOST_STEPS: usize = 1000;

    pub(crate) fn new(document: Document) -> Self {
        let mut history = Self::restored(vec![Step::new(None, document)], Vec::new());
        history.arrive(0);
        history
    }

    /// A history of at least one step. It stands on the one that was `visited` last, or else on the newest.
    pub(crate) fn restored(steps: Vec<Step>, visited: Vec<StepId>) -> Self {
        let mut history = Self { current: steps.len() - 1, steps, visited, entries: Vec::new() };
        let last_visited = history.visited.iter().rev().find_map(|&id| history.position(id));
        history.current = last_visited.unwrap_or(history.current);
        history.trim();
        history
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn visited(&self) -> &[StepId] {
        &self.visited
    }

    pub(crate) fn current(&self) -> &Step {
        &self.steps[self.current]
    }

    pub(crate) fn contains(&self, id: StepId) -> bool {
        self.position(id).is_some()
    }

    /// What a step changed.
    pub(crate) fn change_in(&self, step: &Step) -> Part {
        let parent = step.parent.and_then(|id| self.position(id));
        parent
            .and_then(|parent| self.steps[parent].document.difference(&step.document))
            .unwrap_or(Part::Piece)
    }

    /// The changes since this was last called.
    pub(crate) fn take_entries(&mut self) -> Vec<Entry> {
        std::mem::take(&mut self.entries)
    }

    /// Adds a step after the current one, and goes to it.
    pub(crate) fn push(&mut self, document: Document) -> StepId {
        self.steps.push(Step::new(Some(self.current().id), document));
        self.arrive(self.steps.len() - 1);
        self.trim();
        self.current().id
    }

    /// Rewrites the current step.
    pub(crate) fn amend(&mut self, document: Document) {
        let left = std::mem::replace(&mut self.steps[self.current].document, document);
        self.entries.push(Entry { step: self.current().clone(), left: Some(left) });
    }

    /// Takes in a step that was made elsewhere, or a later state of one, and stays where it is.
    pub(crate) fn graft(&mut self, step: Step) {
        match self.position(step.id) {
            Some(index) => self.steps[index] = step.clone(),
            None => self.steps.push(step.clone()),
        }
        self.entries.push(Entry { step, left: None });
        self.trim();
    }

    pub(crate) fn go_to(&mut self, id: StepId) {
        if let Some(index) = self.position(id) {
            self.arrive(index);
        }
    }

    /// The step that undo goes to.
    pub(crate) fn previous(&self) -> Option<StepId> {
        self.current().parent.filter(|&parent| self.contains(parent))
    }

    /// The step that redo goes to: of those made from this one, the one that was current last.
    pub(crate) fn next(&self) -> Option<StepId> {
        let here = Some(self.current().id);
        let children = self.steps.iter().filter(|step| step.parent == here);
        let visit = |step: &Step| Some((self.visited.iter().rposition(|&id| id == step.id)?, step.id));
        children.filter_map(visit).max_by_key(|&(when, _)| when).map(|(_, id)| id)
    }

    fn position(&self, id: StepId) -> Option<usize> {
        self.steps.iter().rposition(|step| step.id == id)
    }

    fn arrive(&mut self, index: usize) {
        let (left, step) = (self.current().document.clone(), self.steps[index].clone());
        self.current = index;
        self.visited.retain(|&id| id != step.id);
        self.visited.push(step.id);
        self.entries.push(Entry { step, left: Some(left) });
    }

    /// Drops the oldest steps, down to the limit.
    fn trim(&mut self) {
        let excess = self.steps.len().saturating_sub(Self::MOST_STEPS);
        if excess == 0 {
            return;
        }
        let way_back =
            std::iter::successors(Some(self.current), |&index| self.position(self.steps[index].parent?));
        let kept: Vec<StepId> = way_back.take(1 + SURE_UNDOS).map(|index| self.steps[index].id).collect();
        let oldest = self.steps.iter().map(|step| step.id).filter(|id| !kept.contains(id));
        let dropped: Vec<StepId> = oldest.take(excess).collect();
        self.steps.retain(|step| !dropped.contains(&step.id));
        self.visited.retain(|id| !dropped.contains(id));
        self.current = self.position(kept[0]).expect("the current step is kept");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing;

    fn seeded(seed: u32) -> Document {
        Document::new(testing::recipe(serde_json::json!({"sketch": "splatter", "seed": seed})))
    }

    fn go(history: &mut History, way: fn(&History) -> Option<StepId>) -> Option<u32> {
        history.go_to(way(history)?);
        Some(history.current().document.recipe().seed)
    }

    #[test]
    fn a_change_after_an_undo_keeps_the_other_branch() {
        let mut history = History::new(seeded(0));
        let [_, second] = [1, 2].map(|seed| history.push(seeded(seed)));
        assert_eq!(go(&mut history, History::previous), Some(1));
        history.push(seeded(3));
        assert_eq!([(); 3].map(|()| go(&mut history, History::previous)), [Some(1), Some(0), None]);
        assert_eq!([(); 3].map(|()| go(&mut history, History::next)), [Some(1), Some(3), None]);
        history.go_to(second);
        assert_eq!([History::previous, History::next].map(|way| go(&mut history, way)), [Some(1), Some(2)]);
    }

    #[test]
    fn the_oldest_steps_go_first_but_not_those_just_behind_the_current_one() {
        let mut history = History::new(seeded(0));
        (1..1200).for_each(|seed| _ = history.push(seeded(seed)));
        assert_eq!(std::iter::from_fn(|| go(&mut history, History::previous)).last(), Some(200));
        (5000..5050).for_each(|seed| _ = history.push(seeded(seed)));
        assert_eq!(history.steps().len(), History::MOST_STEPS);
        assert_eq!(std::iter::from_fn(|| go(&mut history, History::previous)).last(), Some(200));
    }
}
