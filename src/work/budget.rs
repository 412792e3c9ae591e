//! Keeping pieces that are made side by side within one bound on memory, however many cores there are.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::lock::lock;
use crate::error::Result;
use crate::limits;

/// What a job counts as until it says more. It stands for its bands of pixels, and for a sketch that never says.
const LEAST: u64 = limits::MARKS / 16;

/// Together its jobs hold no more marks than one picture may.
#[derive(Clone, Debug, Default)]
pub(crate) struct Budget(Arc<(Mutex<u64>, Condvar)>);

/// One job's part of a [`Budget`], which it gives back when it is dropped.
#[derive(Debug)]
pub(super) struct Claim {
    budget: Budget,
    marks: u64,
}

impl Claim {
    pub(super) fn new(budget: &Budget) -> Self {
        Self { budget: budget.clone(), marks: 0 }
    }

    /// Whether it is no more than any job has.
    pub(super) fn is_small(&self) -> bool {
        self.marks <= LEAST
    }

    pub(super) fn marks(&self) -> u64 {
        self.marks
    }

    /// Blocks until there is room for `marks`, or `check` fails.
    ///
    /// It holds nothing while it waits, or two jobs might each wait for the other.
    pub(super) fn raise(&mut self, marks: u64, check: impl Fn() -> Result<()>) -> Result<()> {
        let marks = marks.clamp(LEAST, limits::MARKS);
        if marks > self.marks {
            self.release();
            let (taken, freed) = &*self.budget.0;
            let mut taken = lock(taken);
            while *taken + marks > limits::MARKS {
                check()?;
                taken = freed
                    .wait_timeout(taken, Duration::from_millis(50))
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
            }
            *taken += marks;
            self.marks = marks;
        }
        Ok(())
    }

    fn release(&mut self) {
        let (taken, freed) = &*self.budget.0;
        *lock(taken) -= std::mem::take(&mut self.marks);
        freed.notify_all();
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.release();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

    use super::*;
    use crate::error::Error;
    use crate::toolkit::random::Random;

    #[test]
    fn many_threads_all_finish_and_never_hold_more_than_one_picture_may() {
        let (budget, held, most) = (Budget::default(), AtomicU64::new(0), AtomicU64::new(0));
        let work = |thread| {
            let mut random = Random::new(thread, "claims");
            for _ in 0..20 {
                let (mut claim, marks) = (Claim::new(&budget), u64::from(random.below(15_000_000)));
                claim.raise(0, || Ok(())).unwrap();
                claim.raise(marks, || Ok(())).unwrap();
                most.fetch_max(held.fetch_add(marks, SeqCst) + marks, SeqCst);
                std::thread::sleep(Duration::from_micros(100));
                held.fetch_sub(marks, SeqCst);
            }
        };
        std::thread::scope(|scope| (0..24).for_each(|thread| drop(scope.spawn(move || work(thread)))));
        assert!((14_000_000..=limits::MARKS).contains(&most.into_inner()));
        assert_eq!(*lock(&budget.0.0), 0);
    }

    #[test]
    fn a_job_that_waits_can_be_cancelled() {
        let budget = Budget::default();
        let mut first = Claim::new(&budget);
        first.raise(u64::MAX, || Ok(())).unwrap();
        assert!(matches!(Claim::new(&budget).raise(1, || Err(Error::Cancelled)), Err(Error::Cancelled)));
    }
}
