//! Work on other threads: running it, watching it and cancelling it.

mod lock;
mod progress;

pub(crate) use lock::lock;
pub(crate) use progress::Progress;
