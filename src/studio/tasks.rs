//! One-off work on threads of its own, with the results brought back to the UI thread.

use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;

use super::{Studio, Wake};
use crate::error::{Result, catch_panic};

/// What to do on the UI thread when some work is over.
type Finish = Box<dyn FnOnce(&mut Studio) + Send>;

/// Reaches the studio from another thread.
#[derive(Clone)]
pub(super) struct Sender(mpsc::Sender<Finish>, Wake);

impl Sender {
    pub(super) fn send(&self, finish: impl FnOnce(&mut Studio) + Send + 'static) {
        // If this fails the studio has closed, and nobody is left to tell.
        if self.0.send(Box::new(finish)).is_ok() {
            (self.1)();
        }
    }
}

pub(super) struct Tasks {
    sender: Sender,
    finished: Receiver<Finish>,
    threads: Vec<JoinHandle<()>>,
}

impl Tasks {
    pub(super) fn new(wake: &Wake) -> Self {
        let (sender, finished) = mpsc::channel();
        Self { sender: Sender(sender, wake.clone()), finished, threads: Vec::new() }
    }

    pub(super) fn sender(&self) -> Sender {
        self.sender.clone()
    }

    pub(super) fn next_finished(&mut self) -> Option<Finish> {
        self.threads.retain(|thread| !thread.is_finished());
        self.finished.try_recv().ok()
    }

    pub(super) fn wait(&mut self) {
        self.threads.drain(..).for_each(|thread| drop(thread.join()));
    }
}

impl Studio {
    /// Does `work` in the background, then `finish` on the UI thread. Closing the studio waits for the work.
    pub(crate) fn spawn<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, Result<T>) + Send + 'static,
    ) {
        let thread = self.start_thread(work, finish);
        self.tasks.threads.push(thread);
    }

    /// As [`Self::spawn`], where a failure only needs to be told.
    pub(crate) fn attempt<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.spawn(work, |studio, result| {
            if let Some(value) = studio.notices.check(result) {
                finish(studio, value);
            }
        });
    }

    /// As [`Self::spawn`], for work that writes nothing and may never end, such as a dialog.
    pub(crate) fn start_thread<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, Result<T>) + Send + 'static,
    ) -> JoinHandle<()> {
        let sender = self.tasks.sender();
        std::thread::spawn(move || {
            let result = catch_panic("a background task", work);
            sender.send(|studio| finish(studio, result));
        })
    }
}
