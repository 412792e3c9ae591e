//! export.

pub(crate) fn run() {}
