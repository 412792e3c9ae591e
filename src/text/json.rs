//! JSON as editors save it: any Unicode encoding, with comments and trailing commas.

use jsonc_parser::ast;
use serde_json::{Map, Value as Json};

use super::{excerpt, find_name, fold, number_from_json};
use crate::error::{Error, Result, refuse};
use crate::limits;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let unit: Option<fn([u8; 2]) -> u16> = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = match unit {
        Some(unit) => {
            let (pairs, rest) = bytes.as_chunks::<2>();
            match String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()) {
                Ok(text) if rest.is_empty() => text,
                _ => refuse!("the text is damaged UTF-16; save it as UTF-8"),
            }
        }
        None => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(fault) => {
                let line = bytes[..fault.valid_up_to()].split(|&byte| byte == b'\n').count();
                refuse!("line {line} is neither UTF-8 nor UTF-16 text; save the file as UTF-8")
            }
        },
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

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
        plain => plain.into(),
    })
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
    fn every_encoding_reads_the_same() {
        let text = "// é\r\n{\"a\": [1, \"ü\",], /* b */}\r\n";
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
        for text in [text, &marked] {
            for bytes in [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
                assert_eq!(parse_json(&decode(&bytes).unwrap()).unwrap(), serde_json::json!({"a": [1, "ü"]}));
            }
        }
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
        assert!(decode(b"{\n\"caf\xe9\"}").unwrap_err().to_string().contains("line 2"));
    }
}
