//! `strew render` as a user runs it, with its files checked by other people's readers.

mod batches;
mod failures;
mod films;
mod plots;
mod stills;
mod studio;
