//! Reading and writing files.

mod names;
mod read;
mod trash;
mod write;

pub(crate) use names::{extension, folder_of, numbered, typed_path};
pub(crate) use read::{read_json, read_limited};
pub(crate) use trash::trash;
pub(crate) use write::{Draft, IfTaken, WriteError, check_name, write};
