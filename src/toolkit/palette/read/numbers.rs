//! Rows of numbers: RGB that counts to 255 or to 1, or short hex codes that happen to have no letters.

use super::cell::{Cell, from_shares};
use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::excerpt;

/// A part of a list. What numbers mean depends on the rest of the list.
pub(super) enum Entry {
    Color(Color),
    /// A label or a bracket may show that the numbers are channels.
    Numbers {
        cells: Vec<Cell>,
        are_channels: bool,
    },
}

pub(super) fn are_numbers(cells: &[Cell]) -> bool {
    !cells.is_empty() && cells.iter().all(|cell| cell.number().is_some())
}

pub(super) fn resolve(mut entries: Vec<Entry>) -> Result<Vec<Color>> {
    drop_row_numbers(&mut entries);
    let rows: Vec<&[Cell]> = entries.iter().filter_map(cells_of).collect();
    let all = || rows.iter().copied().flatten();
    let too_large = all().filter(|cell| value(cell) > 255.0).count();
    let is_table = rows.len() > 1 && rows.iter().all(|row| row.len() == 3 || is_rgba(row));
    let is_grey = |cell: &Cell| cell.text.bytes().all(|digit| cell.text.as_bytes()[0] == digit);
    let could_be_hex = all().all(|cell| cell.text.len() == 3 && cell.is_hex());
    let is_hex = could_be_hex
        && (all().all(is_grey)
            || too_large > if is_table { all().count() / 2 } else { 0 }
            || !rows.iter().all(|row| row.len() % 3 == 0 || is_rgba(row)));
    let is_share = |cell: &Cell| cell.text.ends_with('%') || value(cell) <= 1.0;
    let counts_to_one = all().all(is_share);
    let shows_fractions = all().any(|cell| cell.text.contains(['.', '%']));

    let mut colors = Vec::new();
    for entry in &entries {
        match entry {
            Entry::Color(color) => colors.push(*color),
            Entry::Numbers { cells, are_channels: false } if is_hex => {
                colors.extend(cells.iter().map(|cell| cell.color(false)).collect::<Result<Vec<_>>>()?);
            }
            Entry::Numbers { cells, are_channels: false } if could_be_hex && !is_table => {
                let [first, second, third] = [0, 1, 2].map(|at| &cells[at].text);
                refuse!(
                    "{} is ambiguous: write rgb({first}, {second}, {third}) for one colour, \
                     or #{first} #{second} #{third} for three",
                    quote(cells)
                )
            }
            Entry::Numbers { cells, .. } => {
                for channels in split_into_colors(cells)? {
                    let is_unclear = if counts_to_one {
                        !shows_fractions && channels.iter().any(|cell| value(cell) == 1.0)
                    } else {
                        channels[..3].iter().all(|cell| value(cell) <= 1.0)
                            && channels[..3].iter().any(|cell| value(cell).fract() != 0.0)
                    };
                    if is_unclear {
                        refuse!(
                            "{} is ambiguous: it may count to 1 or to 255; write #rrggbb",
                            quote(channels)
                        );
                    }
                    colors.push(color(channels, if counts_to_one { 1.0 } else { 255.0 })?);
                }
            }
        }
    }
    Ok(colors)
}

/// Reads three channels that count to `most`, and perhaps an alpha, which has to be opaque.
pub(super) fn color(cells: &[Cell], most: f64) -> Result<Color> {
    let share = |cell: &Cell| value(cell) / if cell.text.ends_with('%') { 100.0 } else { most };
    let shares = [0, 1, 2].map(|at| share(&cells[at]));
    if !shares.iter().all(|share| (0.0..=1.0).contains(share)) {
        refuse!("{} is not a colour; red, green and blue each run from 0 to {most}", quote(cells));
    }
    if cells.get(3).is_some_and(|alpha| share(alpha) != 1.0 && alpha.number() != Some(1.0)) {
        refuse!("{} is see-through or CMYK; colours here are opaque RGB", quote(cells));
    }
    Ok(from_shares(shares))
}

fn split_into_colors(cells: &[Cell]) -> Result<std::slice::Chunks<'_, Cell>> {
    if cells.len() == 4 {
        return Ok(cells.chunks(4));
    }
    if !cells.len().is_multiple_of(3) {
        refuse!("{} is not a colour; write #rrggbb, or three numbers for red, green and blue", quote(cells));
    }
    let has_decimal_commas = cells.iter().step_by(2).all(|cell| cell.text == "0" || cell.text == "1");
    if cells.len() > 3 && (has_decimal_commas || cells.chunks(4).all(is_rgba)) {
        refuse!("{} is ambiguous: write one colour to a line, with points in any fractions", quote(cells));
    }
    Ok(cells.chunks(3))
}

/// Takes away a first column that only counts the rows, as data frames print it.
fn drop_row_numbers(entries: &mut [Entry]) {
    let counts_from = |first: usize| {
        let is_numbered = |(number, entry)| {
            cells_of(entry).is_some_and(|cells| cells.len() == 4 && cells[0].text == format!("{number}"))
        };
        (first..).zip(entries.iter()).all(is_numbered)
    };
    let is_opaque = |cells: &[Cell]| is_rgba(cells) || cells.last().is_some_and(|alpha| value(alpha) == 1.0);
    if entries.len() > 1
        && (counts_from(0) || counts_from(1))
        && !entries.iter().filter_map(cells_of).all(is_opaque)
    {
        for entry in entries {
            if let Entry::Numbers { cells, are_channels } = entry {
                cells.remove(0);
                *are_channels = true;
            }
        }
    }
}

fn cells_of(entry: &Entry) -> Option<&[Cell]> {
    if let Entry::Numbers { cells, .. } = entry { Some(cells) } else { None }
}

fn is_rgba(cells: &[Cell]) -> bool {
    matches!(cells, [_, _, _, alpha] if alpha.text == "255")
}

fn value(cell: &Cell) -> f64 {
    cell.number().unwrap_or(f64::NAN)
}

pub(super) fn quote(cells: &[Cell]) -> String {
    format!("\"{}\"", excerpt(&cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")))
}
