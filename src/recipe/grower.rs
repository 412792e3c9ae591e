//! Growing one exact piece after another, as the frames of a film need.

use std::sync::Arc;

use super::{Piece, Recipe};
use crate::error::Result;
use crate::sketch::{Haste, Stages};
use crate::work::Progress;

/// Keeps the last run and its stages.
#[derive(Default)]
pub(crate) struct Grower {
    last: Option<Arc<Piece>>,
    stages: Stages,
}

impl Grower {
    /// The run of `recipe`: the last one or the `spare`, if either is that, and otherwise a new one.
    pub(crate) fn run_of(
        &mut self,
        recipe: &Recipe,
        spare: Option<&Arc<Piece>>,
        progress: &Progress,
    ) -> Result<&Piece> {
        let known = self.last.take().into_iter().chain(spare.cloned()).find(|it| it.is_run_of(recipe));
        let grow = || Piece::regrow(recipe, progress, &self.stages, Haste::Exact).map(Arc::new);
        Ok(self.last.insert(known.map_or_else(grow, Ok)?))
    }
}
