//! Many pieces at once, on all cores.

use std::sync::{Mutex, mpsc};

use super::budget::Budget;
use super::lock::lock;
use super::progress::Progress;
use crate::error::{Error, Result};
use crate::limits;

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

/// Does a `trial`, and says how many jobs of its size fit in one [`Budget`] and on the cores.
pub(crate) fn room_for<T>(
    progress: &Progress,
    trial: impl FnOnce(&Progress) -> Result<T>,
) -> Result<(T, usize)> {
    // One of a batch has the other cores taken already.
    if progress.claimed().is_some() {
        return Ok((trial(&progress.part())?, 1));
    }
    let measured = progress.part().within(&Budget::default())?;
    let result = trial(&measured)?;
    let fitting = limits::MARKS / measured.claimed().unwrap_or(limits::MARKS);
    Ok((result, (fitting as usize).clamp(1, rayon::current_num_threads())))
}

/// Shares the items out among `workers`, each with a state of its own, and hands the results to `take` in order.
///
/// No worker gets more than two results ahead of `take`.
pub(crate) fn in_order<I: Sync, S: Default, T: Send, E: From<Error>>(
    items: &[I],
    workers: usize,
    progress: &Progress,
    work: impl Fn(&I, &mut S) -> Result<T> + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    std::thread::scope(|scope| {
        let start = |first: usize| {
            let (work, (sender, receiver)) = (&work, mpsc::sync_channel(1));
            scope.spawn(move || {
                let mut state = S::default();
                // Sending fails once the results are no longer wanted.
                items
                    .iter()
                    .skip(first)
                    .step_by(workers)
                    .all(|item| sender.send(work(item, &mut state)).is_ok())
            });
            receiver
        };
        let results: Vec<_> = (0..workers).map(start).collect();
        for index in 0..items.len() {
            progress.report(index as f32 / items.len() as f32)?;
            // Only a worker that has panicked hangs up, and the scope passes that on.
            take(results[index % workers].recv().map_err(Error::invalid)??)?;
        }
        Ok(())
    })
}
