//! Appending to the journal off the UI thread, and trying again for as long as that fails.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::encode::Record;
use super::journal::Journal;
use crate::error::Result;
use crate::work::{Handler, Pool, Progress, Wake, Worker, lock};

/// The wait after a failed write is this many short naps, between which a flush can cut in.
const NAPS: u32 = 20;
const NAP: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
enum Attempts {
    One,
    UntilWritten,
}

#[derive(Default)]
struct Shared {
    unsent: Vec<Record>,
    /// Why the last write failed, if it did.
    fault: Option<String>,
}

struct Appender {
    journal: Journal,
    unwritten: Vec<Record>,
    shared: Arc<Mutex<Shared>>,
    wake: Wake,
}

impl Appender {
    fn write(&mut self) -> Result<()> {
        self.unwritten.append(&mut lock(&self.shared).unsent);
        if !self.unwritten.is_empty() {
            self.journal.append(&self.journal.take_turn()?, &self.unwritten)?;
            self.unwritten.clear();
        }
        Ok(())
    }
}

impl Handler for Appender {
    type Job = Attempts;
    type Output = ();
    const NAME: &'static str = "the session's writer";
    const POOL: Pool = Pool::Session;

    fn handle(&mut self, attempts: &Attempts, progress: &Progress) -> Result<()> {
        loop {
            let written = self.write();
            let fault = written.as_ref().err().map(ToString::to_string);
            if std::mem::replace(&mut lock(&self.shared).fault, fault.clone()) != fault {
                (self.wake)();
            }
            if written.is_ok() || matches!(attempts, Attempts::One) {
                return written;
            }
            for _ in 0..NAPS {
                progress.check()?;
                std::thread::sleep(NAP);
            }
        }
    }
}

pub(super) struct Writer {
    worker: Worker<Appender>,
    shared: Arc<Mutex<Shared>>,
}

impl Writer {
    /// `wake` is called when writing starts or stops failing.
    pub(super) fn new(journal: Journal, wake: &Wake) -> Self {
        let shared = Arc::<Mutex<Shared>>::default();
        let appender =
            Appender { journal, unwritten: Vec::new(), shared: shared.clone(), wake: wake.clone() };
        // A write that works is no reason to draw a frame.
        let quiet: Wake = Arc::new(|| ());
        Self { worker: Worker::new([appender], &quiet), shared }
    }

    pub(super) fn send(&self, records: Vec<Record>) {
        if !records.is_empty() {
            lock(&self.shared).unsent.extend(records);
            self.worker.with(|queue| {
                queue.finished.clear();
                queue.waiting = [Attempts::UntilWritten].into();
            });
        }
    }

    pub(super) fn fault(&self) -> Option<String> {
        lock(&self.shared).fault.clone()
    }

    /// Tries once more, now, to write all that was sent.
    pub(super) fn flush(&self) -> Result<()> {
        self.worker.with(|queue| {
            queue.cancel_all();
            queue.waiting.push_back(Attempts::One);
        });
        self.worker.wait();
        self.worker.take_finished().pop().map_or(Ok(()), |(_, written)| written)
    }
}
