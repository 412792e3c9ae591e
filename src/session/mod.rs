//! The session: the history and a few settings, kept on disk so that they are back after a quit or a crash.
//!
//! It is a journal that every window appends to. docs/architecture.md describes the format.

mod bulk;
mod decode;
mod encode;
mod format_1;
mod journal;
mod line;
mod live;
mod restore;
mod salvage;
mod settings;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use live::Session;
