//! Places in a file's name for a seed or a frame's number.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub(super) const SEED: &str = "{seed}";
pub(super) const FRAME: &str = "{frame}";

pub(super) fn has(path: &Path, place: &str) -> bool {
    path.iter().any(|part| part.to_str().is_some_and(|part| part.contains(place)))
}

pub(super) fn with_seed(path: &Path, seed: u32) -> PathBuf {
    fill(path, SEED, &seed.to_string())
}

/// Files count from 1, and all have five digits so that they sort in order.
pub(super) fn with_frame(path: &Path, index: u32) -> PathBuf {
    fill(path, FRAME, &format!("{:05}", index + 1))
}

fn fill(path: &Path, place: &str, value: &str) -> PathBuf {
    let parts = path.iter().map(|part| match part.to_str() {
        Some(text) => OsString::from(text.replace(place, value)),
        None => part.to_owned(),
    });
    parts.collect()
}
