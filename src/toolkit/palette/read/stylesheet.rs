//! CSS, SCSS and Less: every declaration whose value is a colour, or a list or map of them.

use super::cell::Cell;
use super::numbers::{self, are_numbers, quote};
use super::outline::{Item, Row};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::Color;

/// How many levels a colour may differ by when it is declared again in another notation, such as `hsl`.
const ROUNDING: u8 = 4;

pub(super) fn read(rows: &[Row]) -> Result<Vec<Color>> {
    let mut sheet = Stylesheet::default();
    sheet.rules(rows, None)?;
    Ok(sheet.found.into_iter().map(|(_, color)| color).collect())
}

#[derive(Default)]
struct Stylesheet {
    /// Each colour, with the name that it was declared by.
    found: Vec<(String, Color)>,
}

impl Stylesheet {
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
        let is_variable = name.starts_with(['-', '$', '@']);
        let colors = match value {
            [_, second, _] if is_variable && are_numbers(value) => {
                let is_level = |cell: &Cell| cell.text.parse::<u8>().is_ok();
                let is_named_rgb = ["rgb", "black", "colo"].iter().any(|word| name.contains(word));
                if second.text.ends_with('%') && !value[0].text.ends_with('%') {
                    refuse!("{} is ambiguous without its function; write hsl(…) or the like", quote(value));
                }
                if !value.iter().all(is_level)
                    || !(is_named_rgb || value.iter().any(|it| it.number() > Some(1.0)))
                {
                    return Ok(());
                }
                vec![numbers::color(value, 255.0)?]
            }
            _ if value.iter().all(is_literal) => {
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
}

/// Whether a value is a colour by itself. A bare word such as `fade` or `700` is not one here.
fn is_literal(cell: &Cell) -> bool {
    let is_computed = cell.text.contains("var(") || cell.text.contains(['$', '@']);
    let is_bare_code = cell.is_code() && cell.text.contains(|letter: char| letter.is_ascii_alphabetic());
    let is_name = !cell.is_quoted && !cell.is_hex() && cell.is_color();
    (cell.is_marked_code() && !is_computed) || (cell.is_hex() && is_bare_code) || is_name
}
