//! Reading files, within a limit on their size.

use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result};
use crate::text::{decode, parse_json};

/// Reads a JSON file that a person may have typed, and hands it to `reader`. Any fault names the file.
pub(crate) fn read_json<T>(
    path: &Path,
    limit: u64,
    reader: impl FnOnce(&serde_json::Value) -> Result<T>,
) -> Result<T> {
    let bytes = read_limited(path, limit)?;
    let json = decode(&bytes).and_then(|text| parse_json(&text));
    json.and_then(|json| reader(&json)).map_err(|error| error.within(path.display()))
}

/// Reads a whole file of at most `limit` bytes.
pub(crate) fn read_limited(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let too_large =
        || Error::Invalid(format!("{}: the file is over the limit of {} MB", path.display(), limit >> 20));
    let file = std::fs::File::open(path).map_err(Error::at(path))?;
    if file.metadata().map_err(Error::at(path))?.len() > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(limit + 1).read_to_end(&mut bytes).map_err(Error::at(path))?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}
