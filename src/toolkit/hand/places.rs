//! Places and small numbers, as recipes write them.

use std::fmt::Write;
use std::ops::RangeInclusive;

use serde_json::Value as Json;

use crate::error::{Result, refuse};
use crate::marks::Point;
use crate::text::{excerpt, number_from_json, number_to_json, parse_json};

/// Where a place may be, in shares of the canvas: on it, or within one canvas of it.
pub(crate) const SHARES: RangeInclusive<f64> = -1.0..=2.0;

/// Through text, so that 0.1 stays 0.1 when it is widened.
pub(crate) fn float_to_json(number: f32) -> Json {
    number.to_string().parse().map_or(Json::Null, number_to_json)
}

pub(crate) fn float_from_json(json: &Json, range: RangeInclusive<f64>) -> Result<f32> {
    number_from_json(json, range, false).map(|number| number as f32)
}

/// The nearest number within `range`. What is not a number becomes the range's start.
pub(super) fn within(number: f32, range: RangeInclusive<f64>) -> f32 {
    number.max(*range.start() as f32).min(*range.end() as f32) + 0.0
}

/// The number `share` of the way from `from` to `to`. Rounding never takes it past either.
pub(crate) fn part_way(from: f32, to: f32, share: f64) -> f32 {
    (from + (to - from) * share as f32).clamp(from.min(to), from.max(to))
}

/// Writes `x,y x,y`, which stays on one line of a recipe however long it is.
pub(crate) fn places_to_text(places: &[Point]) -> String {
    let mut text = String::new();
    for place in places {
        // Writing to a string cannot fail.
        let _ = write!(text, "{},{} ", place.x, place.y);
    }
    text.pop();
    text
}

pub(crate) fn places_from_text(text: &str, range: RangeInclusive<f64>) -> Result<Vec<Point>> {
    let numbers = numbers_in(text)?;
    let (pairs, []) = numbers.as_chunks() else { refuse!("the last point has an x and no y") };
    let checked = |number: f64| float_from_json(&number.into(), range.clone());
    pairs.iter().map(|&[x, y]| Ok(Point::new(checked(x)?, checked(y)?))).collect()
}

/// The numbers between commas and spaces.
pub(super) fn numbers_in(text: &str) -> Result<Vec<f64>> {
    let read = |word: &str| match word.replace('−', "-").parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => refuse!("\"{}\" is not a number", excerpt(word)),
    };
    let words = text.split(|letter: char| letter == ',' || letter.is_whitespace());
    words.filter(|word| !word.is_empty()).map(read).collect()
}

/// The items of a list. `--set` gives one as text: JSON, or items between semicolons.
pub(super) fn items(json: &Json) -> Result<Vec<Json>> {
    Ok(match json {
        Json::Array(items) => items.clone(),
        Json::String(text) if text.trim_start().starts_with(['[', '{']) => items(&parse_json(text)?)?,
        Json::String(text) => {
            text.split(';').filter(|item| !item.trim().is_empty()).map(Json::from).collect()
        }
        Json::Object(_) => vec![json.clone()],
        other => refuse!("expected a list, found {}", excerpt(&other.to_string())),
    })
}
