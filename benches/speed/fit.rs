//! fit.

pub(crate) fn run() {}
