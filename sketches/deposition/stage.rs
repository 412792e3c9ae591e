//! Growth as a stage: what it reuses, and how it is drafted.

use std::sync::Arc;
use std::time::Duration;

use super::growth::{Growth, Pip};
use super::params::Rule;
use super::tree::Tree;
use crate::error::Result;
use crate::sketch::Context;

#[derive(Clone)]
pub(super) struct Grown {
    pub(super) pips: Arc<Vec<Pip>>,
    /// How many times too far apart a draft's pips are. They are drawn as much larger.
    pub(super) coarseness: f32,
}

/// A change of count alone goes on from the last run. A draft covers the same ground with fewer pips, further apart.
pub(super) fn grow(growth: &Growth, count: usize, context: &Context) -> Result<Grown> {
    let earlier: Option<Arc<Grown>> =
        context.earlier_stage("growth", |(earlier, _): &(Growth, usize)| earlier == growth);
    let earlier = earlier.as_ref().map_or(&[][..], |grown| &grown.pips);
    let wanted = count.saturating_sub(earlier.len());
    // The number of pips goes by this power of the size that they reach.
    let (nanoseconds, dimension) = if growth.rule == Rule::Walk { (3500, 1.7) } else { (800, 2.0) };
    let cost = Duration::from_nanos(nanoseconds * wanted as u64);
    let grown = context.draftable_stage("growth", (growth.clone(), count), cost, |share| {
        let (mut growth, mut count, mut earlier, mut coarseness) = (growth.clone(), count, earlier, 1.0);
        if share < 1.0 {
            let fewer = (wanted as f32 * share).ceil();
            coarseness = libm::powf(count as f32 / fewer, 1.0 / dimension);
            growth.placing.min_distance *= coarseness;
            growth.placing.max_distance *= coarseness;
            count = fewer as usize;
            earlier = &[];
        }
        Ok(Grown { pips: growth.grow(count, earlier, Tree::new(), context.progress)?.into(), coarseness })
    })?;
    Ok(Grown::clone(&grown))
}
