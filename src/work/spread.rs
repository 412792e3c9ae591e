//! Many pieces at once, on all cores.

use std::sync::Mutex;

use super::budget::Budget;
use super::lock::lock;
use super::progress::Progress;
use crate::error::Result;

/// Does each item's work within one [`Budget`], and starts no more after a failure.
///
/// The threads are not rayon's, which would start new pieces while waiting inside others.
pub(crate) fn on_all_cores<T: Sync>(
    items: &[T],
    progress: &Progress,
    work: impl Fn(&T, &Progress) -> Result<()> + Sync,
) -> Result<()> {
    let (waiting, done, budget) = (Mutex::new(items.iter()), Mutex::new(0), Budget::default());
    let next = || lock(&waiting).next();
    let worker = || {
        while let Some(item) = next() {
            work(item, &progress.part().within(&budget)?).inspect_err(|_| *lock(&waiting) = [].iter())?;
            let mut done = lock(&done);
            *done += 1;
            progress.report(*done as f32 / items.len() as f32)?;
        }
        Ok(())
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..rayon::current_num_threads()).map(|_| scope.spawn(worker)).collect();
        workers
            .into_iter()
            .try_for_each(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
