//! JSON as editors save it, with comments and trailing commas.

use jsonc_parser::ast;
use serde_json::{Map, Value as Json};

use super::{excerpt, find_name, fold, number_from_json};
use crate::error::{Error, Result, refuse};
use crate::limits;

/// Parses JSON with comments and trailing commas. A key that stands twice is an error, since one would be lost.
pub(crate) fn parse_json(text: &str) -> Result<Json> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    // Text copied from a chat or a web page often comes inside a Markdown fence.
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    let text = fenced.map_or(text.as_str(), |inside| inside.trim_start_matches(char::is_alphanumeric));
    let options = jsonc_parser::ParseOptions { allow_missing_commas: false, ..Default::default() };
    match jsonc_parser::parse_to_ast(text, &Default::default(), &options) {
        Ok(parsed) => convert(parsed.value.ok_or_else(|| Error::invalid("there is nothing in it"))?, 0),
        Err(fault) => {
            let curly = text.get(fault.range().start..).is_some_and(|rest| rest.starts_with(['“', '”']));
            refuse!("not valid JSON: {fault}{}", if curly { "; use straight quotes (\")" } else { "" })
        }
    }
}

fn convert(value: ast::Value, depth: usize) -> Result<Json> {
    if depth > limits::NESTING {
        refuse!("brackets are nested deeper than the limit of {}", limits::NESTING);
    }
    Ok(match value {
        ast::Value::Array(array) => {
            array.elements.into_iter().map(|element| convert(element, depth + 1)).collect::<Result<_>>()?
        }
        ast::Value::Object(object) => {
            let mut seen = std::collections::HashSet::new();
            let mut map = Map::new();
            for property in object.properties {
                let key = property.name.into_string();
                if !seen.insert(fold(&key)) {
                    refuse!("\"{}\" is given twice", excerpt(&key));
                }
                map.insert(key, convert(property.value, depth + 1)?);
            }
            Json::Object(map)
        }
        ast::Value::NumberLit(number) if needs_its_digits(number.value) => number.value.into(),
        plain => plain.into(),
    })
}

/// Whether a number has to stay text: hex may be a colour, and a long hash would be rounded.
fn needs_its_digits(number: &str) -> bool {
    let is_whole = number.bytes().all(|byte| byte.is_ascii_digit());
    // Such as the colour 1234e5, or the hash 1234e56.
    let is_bare_hex = number.len() >= 6 && !is_whole && number.bytes().all(|byte| byte.is_ascii_hexdigit());
    number.contains(['x', 'X']) || is_bare_hex || (is_whole && number.parse::<u64>().is_err())
}

/// A JSON object whose keys are matched as people type them.
pub(crate) struct Fields<'a>(&'a Map<String, Json>);

impl<'a> Fields<'a> {
    pub(crate) fn of(json: &'a Json) -> Result<Self> {
        match json {
            Json::Object(map) => Ok(Self(map)),
            other => refuse!("expected an object in braces, found {}", excerpt(&other.to_string())),
        }
    }

    /// Refuses any key but these. Editors add `$schema`, which is let through.
    pub(crate) fn only(self, keys: &[&str]) -> Result<Self> {
        for key in self.0.keys().filter(|key| *key != "$schema") {
            find_name("key", key, keys.iter().copied())?;
        }
        Ok(self)
    }

    /// Refuses a file whose `format` is later than `current`. Call it first: a newer file may have new keys.
    pub(crate) fn format(self, current: u32) -> Result<Self> {
        match self.read("format", |json| number_from_json(json, 1.0..=1e9, true))? {
            Some(format) if format > f64::from(current) => {
                refuse!("it was made by a newer Strew (format {format}; this one reads up to {current})")
            }
            _ => Ok(self),
        }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (&'a str, &'a Json)> + use<'a> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Reads the value at `key` if there is one, naming the key in any error.
    pub(crate) fn read<T>(&self, key: &str, reader: impl FnOnce(&'a Json) -> Result<T>) -> Result<Option<T>> {
        let found = self.entries().find(|(typed, value)| fold(typed) == key && !value.is_null());
        found.map(|(_, value)| reader(value).map_err(|error| error.within(key))).transpose()
    }

    /// As [`Self::read`], for a key that must be there.
    pub(crate) fn need<T>(&self, key: &str, reader: impl FnOnce(&'a Json) -> Result<T>) -> Result<T> {
        self.read(key, reader)?.ok_or_else(|| Error::Invalid(format!("\"{key}\" is missing")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hex_keeps_its_digits_and_is_still_a_number() {
        let json = parse_json("[0x0000ff, -0X10]").unwrap();
        assert_eq!(json[0], "0x0000ff");
        assert_eq!([0, 1].map(|at| number_from_json(&json[at], -1e3..=1e3, true).unwrap()), [255.0, -16.0]);
    }

    #[test]
    fn a_markdown_fence_is_looked_through() {
        assert_eq!(parse_json("```json\r\n[1]\r\n```\r\n").unwrap(), serde_json::json!([1]));
    }

    #[test]
    fn faults_are_named() {
        let message = |text: &str| parse_json(text).unwrap_err().to_string();
        assert!(message("{\"a\": 1, \"A\": 2}").contains("twice"));
        assert!(message("{\n\"a\": }").contains("line 2"));
        assert!(message("{“a”: 1}").contains("straight quotes"));
        assert!(message(&format!("{}{}", "[".repeat(40), "]".repeat(40))).contains("limit of 32"));
        assert!(message(&"[".repeat(1_000_000)).contains("nest"));
    }
}
