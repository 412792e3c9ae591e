//! Reading colours as other programs write them.
//!
//! Swatch files and links have readers of their own. Any other text loses what a console added to it, becomes an
//! outline of rows, labels and brackets, and is then read as a stylesheet or as a list.

mod ase;
mod cell;
mod comment;
mod console;
mod link;
mod list;
mod names;
mod numbers;
mod outline;
mod pairs;
mod plain;
mod row;
mod stylesheet;
mod swatch_file;
mod table;

use serde_json::Value as Json;

use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::decode_loosely;
use cell::Cell;

/// Bytes in a palette's file or text.
pub(super) const MOST_BYTES: u64 = 1 << 20;

pub(super) fn file(bytes: &[u8]) -> Result<Vec<Color>> {
    match bytes {
        [b'A', b'S', b'E', b'F', rest @ ..] => ase::read(rest),
        [_, _, _, _, 0xe0, 0xa5, ..] if bytes.contains(&0) => {
            refuse!("Aseprite's own format is not supported as a palette; save the palette as .gpl or .hex")
        }
        _ => match decode_loosely(bytes) {
            Ok(decoded) if !decoded.contains('\0') => text(&decoded),
            Err(fault) if matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, 0xfe, 0xff, ..]) => {
                Err(fault)
            }
            _ => refuse!("this kind of file is not supported as a palette; use .hex, .gpl, .ase or text"),
        },
    }
}

/// Reads any value but a text.
pub(super) fn json(json: &Json) -> Result<Vec<Color>> {
    // Strew writes a list with one colour to a text, and nothing in that is ambiguous.
    let plain =
        json.as_array().and_then(|items| items.iter().map(|it| Color::parse(it.as_str()?).ok()).collect());
    plain.map_or_else(|| text(&json.to_string()), Ok)
}

/// The colours of a recipe's or a flag's value, if it holds nothing else.
pub(super) fn plain_value(typed: &str) -> Option<Vec<Color>> {
    if typed.len() as u64 > MOST_BYTES { None } else { plain::read(typed) }
}

pub(super) fn text(typed: &str) -> Result<Vec<Color>> {
    if typed.len() as u64 > MOST_BYTES {
        refuse!("the text is over the limit of {} MB", MOST_BYTES >> 20);
    }
    let typed = typed.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if let Some(colors) = chain(&typed) {
        return Ok(colors);
    }
    if let Some(colors) = swatch_file::read(&typed) {
        return colors;
    }
    pairs::check_unpaired(&typed)?;
    match (outlined(&typed), link::at_end(&typed)) {
        (Ok(colors), _) if !colors.is_empty() => Ok(colors),
        _ if link::are_several(&typed) => refuse!("the text has several links; give one at a time"),
        (_, Some(address)) => link::read(address),
        (listed, None) => listed,
    }
}

fn outlined(typed: &str) -> Result<Vec<Color>> {
    let is_r = console::is_r(typed);
    let outline = outline::parse(&console::clean(typed))?;
    if outline.is_stylesheet { stylesheet::read(&outline.rows) } else { list::read(&outline.rows, is_r) }
}

/// Colours with `:`, `=` or `//` between them, which anywhere else mark a label or a comment.
fn chain(typed: &str) -> Option<Vec<Color>> {
    let words: Vec<&str> = typed.split([':', '=']).flat_map(|part| part.split("//")).map(str::trim).collect();
    let colors = words.iter().map(|word| Color::parse(word).ok()).collect::<Option<_>>()?;
    match words[..] {
        // A name beside a code is its label.
        [first, second] if Cell::bare(first).is_code() != Cell::bare(second).is_code() => None,
        _ => Some(colors),
    }
}
