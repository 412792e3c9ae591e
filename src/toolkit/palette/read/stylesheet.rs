//! CSS, SCSS and Less: every declaration whose value is a colour, or a list or map of them.

use std::collections::HashSet;

use super::cell::Cell;
use super::names::{Meaning, has_measure, meaning};
use super::numbers::{self, are_numbers, quote};
use super::row::{Item, Row};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::Color;
use crate::text::excerpt;

/// How many levels a colour may differ by when it is declared again in another notation, such as `hsl`.
const ROUNDING: u8 = 4;

pub(super) fn read(rows: &[Row]) -> Result<Vec<Color>> {
    let mut sheet = Stylesheet::default();
    sheet.survey(rows);
    sheet.rules(rows, None)?;
    Ok(sheet.found.into_iter().map(|(_, color)| color).collect())
}

#[derive(Default)]
struct Stylesheet {
    /// Each colour, with the name that it was declared by.
    found: Vec<(String, Color)>,
    /// Whether a code such as `2a9d8f` shows that this sheet leaves out the `#`.
    has_bare_codes: bool,
    /// The variables that `rgb(…)` is given.
    channels: HashSet<String>,
}

impl Stylesheet {
    fn survey(&mut self, rows: &[Row]) {
        for item in rows.iter().flat_map(|row| &row.items) {
            match item {
                Item::Group(group) => self.survey(&group.rows),
                Item::Cell(cell) if cell.text.starts_with("rgb") => {
                    let words = cell.text.split(['(', ')', ',', ' ', '/']);
                    self.channels.extend(words.filter(|word| is_variable(word)).map(str::to_owned));
                }
                Item::Cell(cell) => self.has_bare_codes |= cell.is_hex() && is_literal(cell),
            }
        }
    }

    /// `map` names the variable whose brackets these rows are in.
    fn rules(&mut self, rows: &[Row], map: Option<&str>) -> Result<()> {
        for row in rows {
            let groups = || {
                row.items.iter().filter_map(|item| if let Item::Group(it) = item { Some(it) } else { None })
            };
            let name = row.label.as_deref().or(map);
            if groups().any(|group| group.bracket == '{') {
                // All that stands before a block is its selector.
                groups()
                    .filter(|group| group.bracket == '{')
                    .try_for_each(|block| self.rules(&block.rows, None))?;
            } else if let (Some(name), Some(cells)) = (name, row.cells()) {
                row.locate(self.declaration(name, &cells))?;
            } else if let (Some(name), [Item::Group(group)]) = (name, &row.items[..])
                && group.call.is_empty()
            {
                self.rules(&group.rows, Some(name))?;
            }
        }
        Ok(())
    }

    fn declaration(&mut self, name: &str, value: &[Cell]) -> Result<()> {
        let meaning = match meaning(name) {
            _ if self.channels.contains(name) => Meaning::Color,
            _ if !is_variable(name) && !name.ends_with("color") && !self.has_bare_codes => Meaning::Other,
            // Three channels under a colour's name are a colour, whatever else the name says.
            Meaning::Other
                if value.len() == 3 && name.trim_start_matches(['-', '$', '@']).starts_with("colo") =>
            {
                Meaning::Color
            }
            _ if has_measure(name)
                && matches!(value, [cell] if cell.text.len() == 3 && cell.number().is_some()) =>
            {
                Meaning::Other
            }
            meaning => meaning,
        };
        let colors = match value {
            [_, second, _] if is_variable(name) && are_numbers(value) => {
                if meaning == Meaning::Other {
                    return Ok(());
                }
                if second.text.ends_with('%') && !value[0].text.ends_with('%') {
                    refuse!("{} is ambiguous without its function; write hsl(…) or the like", quote(value));
                }
                let are_levels = value.iter().all(|cell| cell.text.parse::<u8>().is_ok());
                let is_named_rgb = ["rgb", "black", "colo"].iter().any(|word| name.contains(word));
                if !are_levels || !(is_named_rgb || value.iter().any(|it| it.number() > Some(1.0))) {
                    return Ok(());
                }
                if meaning == Meaning::Unknown && !is_named_rgb {
                    refuse!(
                        "{} in {} is ambiguous: write rgb(…) for a colour, or give lengths their units",
                        quote(value),
                        excerpt(name)
                    );
                }
                vec![numbers::color(value, 255.0)?]
            }
            [_, ..] if self.are_colors(value, meaning)? => {
                value.iter().map(|cell| cell.color(false)).collect::<Result<_>>()?
            }
            _ => return Ok(()),
        };
        let name = name.trim_start_matches(['-', '$', '@']).trim_end_matches("-rgb").to_lowercase();
        let earlier = self.found.len();
        for color in colors {
            let is_repeat = |(known, old): &(String, Color)| {
                *known == name && old.0.iter().zip(color.0).all(|(old, new)| old.abs_diff(new) <= ROUNDING)
            };
            if self.found.len() <= limits::COLORS
                && (value.len() > 3 || !self.found[..earlier].iter().any(is_repeat))
            {
                self.found.push((name.clone(), color));
            }
        }
        Ok(())
    }

    /// Hex that could be a number or a word, such as `264653` or `add`, is judged by what stands around it.
    fn are_colors(&self, value: &[Cell], name: Meaning) -> Result<bool> {
        let doubtful = || value.iter().filter(|cell| !is_literal(cell));
        let could_be_code = |cell: &Cell| cell.is_hex() && matches!(cell.text.len(), 3 | 6);
        if !doubtful().all(|cell| name != Meaning::Other && could_be_code(cell)) {
            return Ok(false);
        }
        let is_clear = |cell: &&Cell| {
            let is_number = cell.number().is_some();
            (name == Meaning::Color && (!is_number || self.has_bare_codes))
                || (self.has_bare_codes && !is_number)
                || (cell.is_short_grey() && (!is_number || name == Meaning::Color || self.has_bare_codes))
                || cell.text.starts_with('0')
        };
        match doubtful().find(|cell| !is_clear(cell)) {
            Some(cell) if cell.is_code() || self.has_bare_codes || name == Meaning::Color => {
                refuse!("\"{0}\" is ambiguous: write #{0} if it is a colour, or leave it out", cell.text)
            }
            unclear => Ok(unclear.is_none()),
        }
    }
}

fn is_variable(name: &str) -> bool {
    name.starts_with(['-', '$', '@'])
}

/// Whether a value is a colour by itself. A bare word such as `fade` or `700` is not one here.
fn is_literal(cell: &Cell) -> bool {
    let is_computed = cell.text.contains("var(") || cell.text.contains(['$', '@']);
    let is_bare_code = cell.is_code() && cell.text.contains(|letter: char| letter.is_ascii_alphabetic());
    let is_name = !cell.is_quoted && !cell.is_hex() && cell.is_color();
    (cell.is_marked_code() && !is_computed) || (cell.is_hex() && is_bare_code) || is_name
}
