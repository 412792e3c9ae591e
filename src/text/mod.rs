//! Text as people type it and editors save it: names, numbers and JSON files.

mod encoding;
mod json;
mod number;
mod seed;

pub(crate) use encoding::{decode, decode_loosely};
pub(crate) use json::{Fields, parse_json};
pub(crate) use number::{counted, grouped, number_from_json, number_to_json, parse_number};
pub(crate) use seed::{parse_seed, seed_from_json, seed_note};

use crate::error::{Error, Result};

/// Folds what does not matter in a name: letter case, outer spaces, and `-` or a space for `_`.
pub(crate) fn fold(name: &str) -> String {
    name.trim().to_lowercase().replace(['-', ' '], "_")
}

/// The position of `typed` among `names`, or an error that offers the nearest. `kind` is what is being named.
pub(crate) fn find_name<'a>(
    kind: &str,
    typed: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Result<usize> {
    let names: Vec<&str> = names.into_iter().collect();
    let wanted = fold(typed);
    if let Some(index) = names.iter().position(|name| fold(name) == wanted) {
        return Ok(index);
    }
    let typed = excerpt(typed);
    let wanted = fold(&typed);
    let likeness = |name: &str| strsim::jaro_winkler(&fold(name), &wanted);
    let nearest = names.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let all = if names.len() <= 12 { format!(" (one of: {})", names.join(", ")) } else { String::new() };
    Err(Error::Invalid(match nearest {
        Some(nearest) => format!("unknown {kind} \"{typed}\"; the nearest is \"{nearest}\"{all}"),
        None => format!("unknown {kind} \"{typed}\"; there are none"),
    }))
}

/// The start of `text`, short and printable enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut start: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(SHOWN).is_some() {
        start.push('…');
    }
    start
}

/// Reads a switch from JSON: a boolean, or a word or digit that plainly means one.
pub(crate) fn flag_from_json(json: &serde_json::Value) -> Result<bool> {
    let word = fold(&word_from_json(json));
    match word.as_str() {
        "true" | "on" | "yes" | "1" | "0x1" => Ok(true),
        "false" | "off" | "no" | "0" | "0x0" => Ok(false),
        _ => Err(Error::Invalid(format!("\"{}\" is neither true nor false", excerpt(&word)))),
    }
}

/// Any value as the word that was typed, quoted or not. A colour such as 112233 arrives as a number.
pub(crate) fn word_from_json(json: &serde_json::Value) -> String {
    json.as_str().map_or_else(|| json.to_string(), str::to_owned)
}

/// Reads text from JSON.
pub(crate) fn text_from_json(json: &serde_json::Value) -> Result<&str> {
    json.as_str()
        .ok_or_else(|| Error::Invalid(format!("expected text, found {}", excerpt(&json.to_string()))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_match_in_any_case_and_a_miss_offers_the_nearest() {
        let names = ["count", "min_distance"];
        assert_eq!(find_name("parameter", " Min-Distance", names).unwrap(), 1);
        let message = find_name("parameter", "min_distanse", names).unwrap_err().to_string();
        assert!(message.contains("\"min_distanse\"; the nearest is \"min_distance\""), "{message}");
    }
}
