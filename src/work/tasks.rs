//! One-off work on threads of its own, with the results brought back to the thread that owns a `State`.

use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;

use super::worker::Wake;
use crate::error::{Result, catch_panic};

/// What the owner is to do when some work is over.
type Finish<State> = Box<dyn FnOnce(&mut State) + Send>;

/// Reaches the owner's state from another thread.
pub(crate) struct Sender<State>(mpsc::Sender<Finish<State>>, Wake);

impl<State> Sender<State> {
    pub(crate) fn send(&self, finish: impl FnOnce(&mut State) + Send + 'static) {
        // If this fails the owner has gone, and nobody is left to tell.
        if self.0.send(Box::new(finish)).is_ok() {
            (self.1)();
        }
    }
}

pub(crate) struct Tasks<State> {
    sender: Sender<State>,
    finished: Receiver<Finish<State>>,
    threads: Vec<JoinHandle<()>>,
}

impl<State: 'static> Tasks<State> {
    pub(crate) fn new(wake: &Wake) -> Self {
        let (sender, finished) = mpsc::channel();
        Self { sender: Sender(sender, wake.clone()), finished, threads: Vec::new() }
    }

    pub(crate) fn sender(&self) -> Sender<State> {
        Sender(self.sender.0.clone(), self.sender.1.clone())
    }

    /// Does `work` in the background, and then queues `finish`.
    pub(crate) fn spawn<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut State, Result<T>) + Send + 'static,
    ) {
        let sender = self.sender();
        self.threads.push(std::thread::spawn(move || {
            let result = catch_panic("a background task", work);
            sender.send(|state| finish(state, result));
        }));
    }

    pub(crate) fn next_finished(&mut self) -> Option<Finish<State>> {
        self.threads.retain(|thread| !thread.is_finished());
        self.finished.try_recv().ok()
    }

    /// Blocks until all the work is over.
    pub(crate) fn wait(&mut self) {
        self.threads.drain(..).for_each(|thread| drop(thread.join()));
    }
}
