//! Seeds as people type them.

use serde_json::Value as Json;

use super::number::number_from_json;
use crate::error::Result;

pub(crate) fn seed_from_json(json: &Json) -> Result<u32> {
    Ok(number_from_json(json, 0.0..=u32::MAX.into(), true)? as u32)
}
