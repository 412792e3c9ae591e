//! Threads that take jobs from a queue, for as long as their owner lives.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::lock::lock;
use super::pool::Pool;
use super::progress::Progress;
use crate::error::{Error, Result, catch_panic};

/// Called from any thread when there is something new, so that a sleeping window looks again.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

/// What one thread of a [`Worker`] does, and what it keeps from one job to the next.
pub(crate) trait Handler: Send + 'static {
    type Job: Clone + Send;
    type Output: Send;
    /// Who is blamed for a panic.
    const NAME: &'static str;
    const POOL: Pool;

    fn handle(&mut self, job: &Self::Job, progress: &Progress) -> Result<Self::Output>;

    /// Called when a job ends and no other is waiting.
    fn idle(&mut self) {}
}

pub(crate) struct Running<Job> {
    pub(crate) job: Job,
    pub(crate) progress: Progress,
    pub(crate) began: Instant,
}

impl<Job> Running<Job> {
    /// Whether it has run long enough to be worth telling the user of, and has not been called off.
    pub(crate) fn is_slow(&self) -> bool {
        self.began.elapsed() > Duration::from_millis(250) && self.progress.check().is_ok()
    }
}

pub(crate) struct Queue<H: Handler> {
    pub(crate) waiting: VecDeque<H::Job>,
    pub(crate) running: Vec<Running<H::Job>>,
    /// A job that was cancelled leaves nothing here.
    pub(crate) finished: Vec<(H::Job, Result<H::Output>)>,
    is_closed: bool,
}

impl<H: Handler> Queue<H> {
    pub(crate) fn is_busy(&self) -> bool {
        !(self.waiting.is_empty() && self.running.is_empty())
    }

    /// Drops the jobs that wait, and calls off those that run.
    pub(crate) fn cancel_all(&mut self) {
        self.waiting.clear();
        self.running.iter().for_each(|running| running.progress.cancel());
    }
}

struct Shared<H: Handler> {
    queue: Mutex<Queue<H>>,
    changed: Condvar,
}

/// Dropping it cancels its jobs and ends its threads.
pub(crate) struct Worker<H: Handler>(Arc<Shared<H>>);

impl<H: Handler> Worker<H> {
    /// Starts a thread for each handler. `wake` is called whenever a job ends.
    pub(crate) fn new(handlers: impl IntoIterator<Item = H>, wake: &Wake) -> Self {
        let queue =
            Queue { waiting: VecDeque::new(), running: Vec::new(), finished: Vec::new(), is_closed: false };
        let shared = Arc::new(Shared { queue: Mutex::new(queue), changed: Condvar::new() });
        for handler in handlers {
            let (shared, wake) = (shared.clone(), wake.clone());
            std::thread::spawn(move || H::POOL.run(|| shared.serve(handler, &wake)));
        }
        Self(shared)
    }

    /// Reads or changes the queue.
    pub(crate) fn with<T>(&self, change: impl FnOnce(&mut Queue<H>) -> T) -> T {
        let mut queue = lock(&self.0.queue);
        let result = change(&mut queue);
        if !queue.waiting.is_empty() || queue.is_closed {
            self.0.changed.notify_all();
        }
        result
    }

    pub(crate) fn take_finished(&self) -> Vec<(H::Job, Result<H::Output>)> {
        self.with(|queue| std::mem::take(&mut queue.finished))
    }

    /// Blocks until a result is there, no job is left, or `longest` has passed.
    pub(crate) fn wait_for_result(&self, longest: Duration) {
        let is_pending = |queue: &mut Queue<H>| queue.is_busy() && queue.finished.is_empty();
        drop(self.0.changed.wait_timeout_while(lock(&self.0.queue), longest, is_pending));
    }

    /// Blocks until no job waits or runs.
    pub(crate) fn wait(&self) {
        drop(self.0.changed.wait_while(lock(&self.0.queue), |queue| queue.is_busy()));
    }
}

impl<H: Handler> Drop for Worker<H> {
    fn drop(&mut self) {
        self.with(|queue| {
            queue.cancel_all();
            queue.is_closed = true;
        });
    }
}

impl<H: Handler> Shared<H> {
    fn serve(&self, mut handler: H, wake: &Wake) {
        loop {
            let is_idle = |queue: &mut Queue<H>| queue.waiting.is_empty() && !queue.is_closed;
            let mut queue =
                self.changed.wait_while(lock(&self.queue), is_idle).unwrap_or_else(PoisonError::into_inner);
            let Some(job) = queue.waiting.pop_front() else { return };
            let progress = Progress::default();
            queue.running.push(Running {
                job: job.clone(),
                progress: progress.clone(),
                began: Instant::now(),
            });
            drop(queue);

            let result = catch_panic(H::NAME, || handler.handle(&job, &progress));
            let mut queue = lock(&self.queue);
            queue.running.retain(|running| !running.progress.is_same_job(&progress));
            if progress.check().is_ok() && !matches!(result, Err(Error::Cancelled)) {
                queue.finished.push((job, result));
            }
            let is_last = queue.waiting.is_empty();
            drop(queue);
            self.changed.notify_all();
            wake();
            if is_last {
                handler.idle();
            }
        }
    }
}
