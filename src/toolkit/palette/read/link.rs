//! The colours in a palette site's address. Nothing is fetched.

use super::cell::Cell;
use super::numbers::{self, are_numbers};
use crate::error::{Result, refuse};
use crate::marks::Color;

/// The link that the text ends with, unless it only says where a list came from.
pub(super) fn at_end(text: &str) -> Option<&str> {
    let (before, word) = text.trim().rsplit_once(char::is_whitespace).unwrap_or(("", text.trim()));
    address(word).filter(|_| !before.contains(['#', '[', '{']) && !before.contains("//"))
}

pub(super) fn are_several(text: &str) -> bool {
    let is_link = |line: &&str| line.split_whitespace().next().and_then(address).is_some();
    text.lines().filter(is_link).count() > 1
        || (text.split_whitespace().count() > 1
            && text.split_whitespace().all(|word| address(word).is_some()))
}

fn address(word: &str) -> Option<&str> {
    let word = word.trim_matches(['"', '\'', '<', '>', '(', ')', '.']);
    let (host, _) = word.split_once('/')?;
    let is_host =
        host.contains('.') && host.chars().all(|it| it.is_ascii_alphanumeric() || ".-".contains(it));
    let has_scheme = host.ends_with(':') && word.contains("://");
    (has_scheme || is_host).then_some(word)
}

pub(super) fn read(link: &str) -> Result<Vec<Color>> {
    let link = link.to_lowercase().replace("%2c", ",").replace("%20", ",").replace("%7c", "|");
    // Viz Palette puts a list of JSON in its address.
    let marks = ["%23", "%22", "%27", "%5b", "%5d", "\"", "'", "[", "]"];
    let link = marks.iter().fold(link, |link, mark| link.replace(mark, ""));
    let link = link.split_once("://").map_or(link.as_str(), |(_, rest)| rest);
    let (host, rest) = link.split_once('/').unwrap_or((link, ""));
    // Each part of the path, the query and the fragment, with its name if it has one.
    let parts = rest.split(['/', '?', '&', '|']).flat_map(split_at_fragment);
    let parts: Vec<(&str, &str)> = parts.map(|part| part.split_once('=').unwrap_or(("", part))).collect();

    // Adobe Color lists fractions.
    if let Some((_, values)) = parts.iter().find(|(name, _)| *name == "rgbvalues") {
        let cells: Vec<Cell> = values.split(',').map(Cell::bare).collect();
        if are_numbers(&cells) && cells.len().is_multiple_of(3) {
            return cells.chunks(3).map(|channels| numbers::color(channels, 1.0)).collect();
        }
    }
    // The chroma.js helper always lists two ramps, and uses the second only in a diverging palette.
    if let [_, kind @ ("s" | "d"), first, second, ..] = rest.split('|').collect::<Vec<_>>()[..]
        && let Some(ramps) = codes(&[first, if kind == "d" { second } else { "" }].join(","), false)
    {
        return Ok(ramps);
    }
    // Color Hunt joins its codes. On other sites such a run of digits is an id.
    let is_joined = host.ends_with("colorhunt.co");
    if let Some(colors) =
        parts.iter().filter_map(|(_, value)| codes(value, is_joined)).find(|it| it.len() > 1)
    {
        return Ok(colors);
    }
    // A lone code of digits only is a page's number, unless the address calls it a colour.
    let names_color = |word: &str| ["color", "colour", "hex"].iter().any(|name| word.ends_with(name));
    let mut colors = Vec::new();
    let mut before = "";
    for (name, value) in parts {
        let has_letters = value.contains(|letter: char| letter.is_alphabetic());
        let is_meant = names_color(name) || names_color(before) || (has_letters && !name.ends_with("id"));
        if is_meant && value.trim_start_matches('#').len() == 6 {
            colors.extend(codes(value, false).unwrap_or_default());
        }
        before = value;
    }
    if colors.is_empty() {
        refuse!(
            "this link does not spell out its colours, and Strew fetches nothing; paste them or save their file"
        );
    }
    Ok(colors)
}

/// Splits off a fragment, unless the `#` belongs to a colour in a list.
fn split_at_fragment(part: &str) -> Vec<&str> {
    match part.split_once('#') {
        Some((before, after)) if !before.ends_with(['=', '-', ',']) && !after.contains('#') => {
            vec![before, after]
        }
        _ => vec![part],
    }
}

/// The colours in a part that holds nothing else.
fn codes(part: &str, is_joined: bool) -> Option<Vec<Color>> {
    let mut words: Vec<&str> =
        part.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if let [joined] = words[..]
        && is_joined
        && joined.len().is_multiple_of(6)
    {
        words = (0..joined.len()).step_by(6).map(|at| joined.get(at..at + 6)).collect::<Option<_>>()?;
    }
    words.into_iter().map(|word| Color::parse(&format!("#{word}")).ok()).collect()
}
