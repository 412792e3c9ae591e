//! The files that a new script starts as.

use std::path::{Path, PathBuf};

use super::reference::TYPES;
use crate::error::Result;
use crate::files::{self, IfTaken, folder_of, read_limited};
use crate::limits;

/// Writes a starter script, and gives its path. Beside it go the types for editors, unless their name is another file's.
pub(crate) fn write_starter(path: &Path, if_taken: IfTaken) -> Result<PathBuf> {
    let script = files::write(path, if_taken, include_bytes!("starter.js"))?;
    let types = folder_of(&script).join("strew.d.ts");
    let heading = TYPES.split(',').next().unwrap_or(TYPES);
    let is_ours =
        read_limited(&types, limits::SCRIPT_BYTES).is_ok_and(|old| old.starts_with(heading.as_bytes()));
    if is_ours || !types.exists() {
        files::write(&types, IfTaken::Replace, TYPES.as_bytes())?;
    }
    Ok(script)
}
