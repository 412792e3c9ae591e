//! scatter.

pub(crate) fn run() {}
