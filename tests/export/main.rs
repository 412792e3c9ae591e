//! `strew render` as a user runs it, with its files checked by other people's readers.

mod batches;
#[cfg(target_os = "linux")]
mod drives;
mod failures;
mod films;
mod plots;
mod prints;
mod rewritten;
mod stills;
mod studio;
mod talks;
mod warnings;
