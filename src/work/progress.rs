//! Watching and cancelling work on another thread.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::budget::{Budget, Claim};
use super::lock::lock;
use crate::error::{Error, Result};

/// Shared between a long job and whoever watches it: how far it is, and whether to stop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    cancelled: Arc<AtomicBool>,
    share: Arc<AtomicU32>,
    /// The part of the whole job that this step stands for.
    span: Option<Range<f32>>,
    /// For one of many jobs that share a budget of memory.
    claim: Option<Arc<Mutex<Claim>>>,
}

impl Progress {
    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(super) fn is_same_job(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.cancelled, &other.cancelled)
    }

    /// Fails once the job is cancelled.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    fn of_whole(&self, share: f32) -> f32 {
        let Range { start, end } = self.span.clone().unwrap_or(0.0..1.0);
        start + (end - start) * if share > 0.0 { share.min(1.0) } else { 0.0 }
    }

    /// Records that `share` of the work is done, and fails once it is cancelled. A step never moves the bar back.
    pub(crate) fn report(&self, share: f32) -> Result<()> {
        // The bits of floats from 0 to 1 are in the same order as the floats.
        let bits = self.of_whole(share).to_bits();
        if self.span.is_none() || bits > self.share.load(Relaxed) {
            self.share.store(bits, Relaxed);
        }
        self.check()
    }

    /// How far the whole job is.
    pub(crate) fn share(&self) -> f32 {
        f32::from_bits(self.share.load(Relaxed))
    }

    /// For work on the side: cancelled with the job, but with no say in its share.
    pub(crate) fn part(&self) -> Self {
        Self { cancelled: self.cancelled.clone(), claim: self.claim.clone(), ..Self::default() }
    }

    /// For work that its watcher may call off without cancelling the job.
    pub(crate) fn apart(&self) -> Self {
        Self { claim: self.claim.clone(), ..Self::default() }
    }

    /// Whether the job is waiting for room in its budget.
    pub(crate) fn is_waiting(&self) -> bool {
        self.claim.as_ref().is_some_and(|claim| claim.try_lock().is_err())
    }

    /// Waits for a place in `budget`, which the result and its copies then hold.
    pub(crate) fn within(&self, budget: &Budget) -> Result<Self> {
        let within = Self { claim: Some(Arc::new(Mutex::new(Claim::new(budget)))), ..self.clone() };
        within.make_room(0).map(|()| within)
    }

    /// Waits until the job's budget, if it has one, has room for this many marks.
    pub(crate) fn make_room(&self, marks: u64) -> Result<()> {
        self.claim.as_ref().map_or(Ok(()), |claim| lock(claim).raise(marks, || self.check()))
    }

    /// Whether the job has had to make more room than any job is given.
    pub(crate) fn is_large(&self) -> bool {
        self.claim.as_ref().is_some_and(|claim| !lock(claim).is_small())
    }

    /// The marks that the job has made room for, if it has a budget.
    pub(super) fn claimed(&self) -> Option<u64> {
        self.claim.as_ref().map(|claim| lock(claim).marks())
    }

    /// Runs a step that reports from 0 to 1, and counts that as `span` of this work.
    pub(crate) fn step<T, E: From<Error>>(
        &self,
        span: Range<f32>,
        work: impl FnOnce(&Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let step = Self { span: Some(self.of_whole(span.start)..self.of_whole(span.end)), ..self.clone() };
        let result = work(&step)?;
        step.report(1.0)?;
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_nest_and_only_move_forward() {
        let whole = Progress::default();
        let inner = |inner: &Progress| {
            inner.report(0.5)?;
            inner.report(0.1)?;
            assert_eq!(whole.share(), 0.625);
            whole.cancel();
            Ok(())
        };
        assert!(matches!(whole.step(0.5..1.0, |half| half.step(0.0..0.5, inner)), Err(Error::Cancelled)));
    }
}
