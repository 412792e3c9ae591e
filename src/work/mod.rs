//! Work on other threads: running it, watching it and cancelling it.

mod budget;
mod lock;
mod memory;
mod pool;
mod progress;
mod signals;
mod spread;
mod tasks;
mod worker;

pub(crate) use budget::Budget;
pub(crate) use lock::lock;
pub(crate) use memory::{limit_freed_memory, release_freed_memory};
pub(crate) use pool::Pool;
pub(crate) use progress::Progress;
pub(crate) use signals::on_interrupt;
pub(crate) use spread::{in_order, on_all_cores, room_for};
pub(crate) use tasks::Tasks;
pub(crate) use worker::{Handler, Wake, Worker};
