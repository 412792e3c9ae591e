//! Lists, dictionaries and records, as in JSON, R and Python.

use super::cell::Cell;
use super::names::{Meaning, meaning};
use super::numbers::{self, Entry, are_numbers};
use super::row::{Group, Item, Row, flatten};
use super::table::{self, OTHER_SPACES};
use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::excerpt;

/// Keys whose values describe a colour or a palette.
const DESCRIPTIONS: [&str; 16] = [
    "name",
    "names",
    "title",
    "label",
    "labels",
    "id",
    "author",
    "description",
    "url",
    "link",
    "source",
    "type",
    "tags",
    "dtype",
    "comment",
    "group",
];
/// Keys whose values are the colours themselves.
const CONTENTS: [&str; 7] = ["color", "colour", "colors", "colours", "palette", "swatches", "value"];
/// Keys under which a record spells its colour, from the best way down.
const SPELLINGS: [&str; 3] = ["hex", "rgb", "rgba"];
/// Functions that take red, green and blue, or only gather their arguments.
const PLAIN_CALLS: [&str; 9] = ["", "c", "color", "array", "tensor", "list", "tuple", "vec3", "fromrgb"];

pub(super) fn read(rows: &[Row], is_r: bool) -> Result<Vec<Color>> {
    let mut list = List { entries: Vec::new(), is_r };
    list.rows(rows, false)?;
    numbers::resolve(list.entries)
}

struct List {
    entries: Vec<Entry>,
    is_r: bool,
}

impl List {
    fn rows(&mut self, rows: &[Row], is_nested: bool) -> Result<()> {
        if let Some(entries) = table::read(rows, self.is_r, is_nested)? {
            self.entries.extend(entries);
            return Ok(());
        }
        if let Some(cells) = channels(rows) {
            self.entries.push(Entry::Numbers { cells, are_channels: true });
            return Ok(());
        }
        // A record gives one colour in several ways, of which one is enough.
        let spelling = SPELLINGS.into_iter().find(|name| rows.iter().any(|row| key(row) == *name));
        let has_contents = rows.iter().any(|row| CONTENTS.contains(&key(row).as_str()));
        let is_spelled = rows.iter().any(spells_a_color);
        for row in rows {
            let name = key(row);
            let is_repeat = SPELLINGS.contains(&name.as_str()) || OTHER_SPACES.contains(&name.as_str());
            let result = match (&row.label, spelling) {
                (None, _) => self.items(&row.items, is_nested && row.cells().is_none()),
                (_, Some(spelling)) if is_repeat && name != spelling => Ok(()),
                _ if is_spelled && names_a_color(row) => Ok(()),
                (Some(label), _) => self.labelled(label, row, has_contents || spelling.is_some()),
            };
            row.locate(result)?;
        }
        Ok(())
    }

    /// `has_contents` is whether a key nearby names the colours, so that other keys may hold anything.
    fn labelled(&mut self, label: &str, row: &Row, has_contents: bool) -> Result<()> {
        let name = key(row);
        let cells = flatten(&row.items).unwrap_or_default();
        let has_code = cells.iter().any(Cell::is_marked_code);
        let holds_colors =
            SPELLINGS.contains(&name.as_str()) || spells_a_color(row) || CONTENTS.contains(&name.as_str());
        let is_plain = row.cells().is_some();
        let meaning = meaning(label);
        let label = Cell::bare(label);
        if label.is_marked_code() && !has_code {
            self.entries.push(Entry::Color(label.color(self.is_r)?));
            return Ok(());
        }
        if OTHER_SPACES.contains(&name.as_str()) && !has_code {
            refuse!("colours given as {name} are not supported; write #rrggbb or RGB");
        }
        let is_description = DESCRIPTIONS.contains(&name.as_str()) && !has_code;
        let is_count = cells.len() == 1 && are_numbers(&cells);
        let is_unset = cells.len() == 1 && cells[0].is(&["true", "false", "null", "none"]);
        let is_other = has_contents && is_plain && !has_code;
        let is_doubtful = !holds_colors && !is_description && (is_count || is_other);
        if is_doubtful && are_meant_as_colors(&cells, meaning, has_contents)? {
            return cells.iter().try_for_each(|cell| {
                self.entries.push(Entry::Color(cell.color(self.is_r)?));
                Ok(())
            });
        }
        if !holds_colors && (is_description || is_doubtful || is_unset) {
            return Ok(());
        }
        // Under a key that names many colours, three numbers may be three of them.
        self.items(&row.items, !name.ends_with('s') && name != "palette" && name != "hex")
    }

    fn items(&mut self, items: &[Item], are_channels: bool) -> Result<()> {
        for run in items.chunk_by(|a, b| matches!((a, b), (Item::Cell(_), Item::Cell(_)))) {
            match run {
                [Item::Group(group)] => self.group(group, are_channels)?,
                cells => {
                    self.cells(flatten(cells).unwrap_or_default(), are_channels && run.len() == items.len())?
                }
            }
        }
        Ok(())
    }

    fn group(&mut self, group: &Group, is_nested: bool) -> Result<()> {
        let rows: Option<Vec<_>> =
            group.rows.iter().map(|row| row.cells().filter(|_| row.label.is_none())).collect();
        let rows = rows.unwrap_or_default();
        // An indented list has one item to a line.
        let is_one_row = rows.len() == 1 || rows.iter().all(|row| row.len() == 1);
        let cells = rows.concat();
        let call = group.call.rsplit(['.', ':']).next().unwrap_or("").to_lowercase();
        if cells.iter().any(|cell| cell.number().is_some()) && !PLAIN_CALLS.contains(&call.as_str()) {
            refuse!("\"{}(…)\" is not supported as a colour; write #rrggbb or RGB", excerpt(&group.call));
        }
        if is_one_row && !cells.is_empty() {
            return self.cells(cells, is_nested || group.bracket == '(');
        }
        self.rows(&group.rows, true)
    }

    fn cells(&mut self, cells: Vec<Cell>, are_channels: bool) -> Result<()> {
        if are_numbers(&cells) {
            let are_channels = are_channels && matches!(cells.len(), 3 | 4);
            self.entries.push(Entry::Numbers { cells, are_channels });
            return Ok(());
        }
        // Beside a name, numbers such as 233 196 106 would pass for hex.
        let is_channel = |cell: &Cell| cell.number().is_some_and(|it| it <= 255.0 && it % 111.0 != 0.0);
        if let Some(three) = cells.windows(3).find(|three| three.iter().all(is_channel)) {
            refuse!(
                "{} is ambiguous among other words: write rgb(…), or # before each",
                numbers::quote(three)
            );
        }
        for cell in cells {
            self.entries.push(Entry::Color(cell.color(self.is_r)?));
        }
        Ok(())
    }
}

/// Whether values with no `#` are colours, under a key that could hold anything.
fn are_meant_as_colors(cells: &[Cell], key: Meaning, has_contents: bool) -> Result<bool> {
    let [first, ..] = cells else { return Ok(false) };
    if key == Meaning::Other || !cells.iter().all(Cell::is_color) {
        return Ok(false);
    }
    let is_text =
        |cell: &Cell| cell.is_quoted || cell.text.starts_with('0') || cell.text.parse::<u32>().is_err();
    let is_clear = |cell: &Cell| match key {
        Meaning::Color if cell.number().is_some() => {
            // Three digits are far more often a font's weight or a status than a colour.
            cells.len() == 1 && (is_text(cell) || (!has_contents && cell.text.len() > 3))
        }
        Meaning::Color => true,
        _ => is_text(cell) && (cell.is_code() || cell.is_short_grey() || cell.text.starts_with('0')),
    };
    if !has_contents && first.is_quoted && !is_clear(first) {
        refuse!(
            "\"{0}\" is ambiguous: write #{0} for a colour, or leave out the quotes of a number",
            first.text
        );
    }
    Ok(cells.iter().all(is_clear))
}

/// Whether a row is like `"color": "navy"`, which is only a label in a record that spells its colour too.
fn names_a_color(row: &Row) -> bool {
    let is_words = |cells: Vec<Cell>| !cells.iter().any(Cell::is_code) && !are_numbers(&cells);
    ["color", "colour"].contains(&key(row).as_str()) && row.cells().is_some_and(is_words)
}

/// Whether a row gives a record's colour exactly, as a code or as channels.
fn spells_a_color(row: &Row) -> bool {
    let name = key(row);
    let is_exact = |cells: Vec<Cell>| match &cells[..] {
        [cell] => {
            cell.is_marked_code() || (cell.is_color() && cell.is_hex() && (cell.is_quoted || cell.is_code()))
        }
        _ => matches!(cells.len(), 3 | 4) && are_numbers(&cells),
    };
    let has_record = |item: &Item| matches!(item, Item::Group(group) if channels(&group.rows).is_some() || group.rows.iter().any(spells_a_color));
    (SPELLINGS.contains(&name.as_str()) || ["value", "code", "hexcode", "hex_code"].contains(&name.as_str()))
        && flatten(&row.items).map_or_else(|| row.items.iter().any(has_record), is_exact)
}

/// A row's label in lower case, without the `$` that design tokens put before it.
fn key(row: &Row) -> String {
    row.label.as_deref().unwrap_or("").trim_start_matches('$').to_lowercase()
}

/// The numbers of a record such as `{"r": 38, "g": 70, "b": 83}`, unless it has a hex code too.
fn channels(rows: &[Row]) -> Option<Vec<Cell>> {
    let find = |names: [&str; 2]| {
        let mut found = rows.iter().filter(|row| names.contains(&key(row).as_str()));
        let cells = found.next().filter(|_| found.next().is_none())?.cells()?;
        (cells.len() == 1 && are_numbers(&cells)).then_some(cells)
    };
    let alpha = find(["a", "alpha"]).unwrap_or_default();
    let cells = [find(["r", "red"])?, find(["g", "green"])?, find(["b", "blue"])?, alpha].concat();
    Some(cells).filter(|_| !rows.iter().any(|row| key(row) == "hex"))
}
