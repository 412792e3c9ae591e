//! Reading and writing files.

mod names;
mod read;
mod write;

pub(crate) use names::{extension, folder_of, numbered};
pub(crate) use read::{read_json, read_limited};
pub(crate) use write::{Draft, IfTaken, Unnamed, WriteError, check_name, write};
