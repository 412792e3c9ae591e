//! Tables: one colour to a row beside its label, perhaps under a title and a header.

use super::cell::Cell;
use super::numbers::{Entry, are_numbers, quote};
use super::pairs;
use super::row::{Item, Row, flatten};
use crate::error::{Result, refuse};

/// Three numbers with one of these names are not RGB.
pub(super) const OTHER_SPACES: [&str; 11] =
    ["hsl", "hsv", "hsb", "hcl", "hwb", "lab", "lch", "oklab", "oklch", "cmyk", "bgr"];
const HEADINGS: [&str; 9] = ["hex", "color", "colour", "colors", "colours", "palette", "code", "name", "rgb"];
const RED: [&str; 2] = ["r", "red"];
const GREEN: [&str; 2] = ["g", "green"];
const BLUE: [&str; 2] = ["b", "blue"];

/// Gives `None` unless the rows have labels or a header to leave out.
pub(super) fn read(rows: &[Row], is_r: bool, is_nested: bool) -> Result<Option<Vec<Entry>>> {
    let Some(lines) = lines(rows) else { return Ok(None) };
    let colors = |cells: Vec<&Cell>| -> Result<_> {
        cells.into_iter().map(|cell| cell.color(is_r).map(Entry::Color)).collect::<Result<_>>().map(Some)
    };
    if let Some(codes) = pairs::bracketed(rows, is_nested) {
        return colors(codes.iter().collect());
    }
    if let Some(values) = named_vector(&lines).or_else(|| pairs::captioned(&lines, &HEADINGS)) {
        return colors(values);
    }
    if rows.iter().all(|row| row.cells().is_some()) {
        pairs::check_unambiguous(&lines)?;
    }
    let headings = &lines[..lines.iter().take_while(|line| is_heading(line)).count()];
    // A line below the header is a row, even if its colour is missing.
    let header_at = headings.iter().rposition(|line| is_header(line));
    let (head, body) = lines.split_at(header_at.map_or(headings.len(), |at| at + 1));
    let header = head.last().map_or(&[][..], Vec::as_slice);
    if let Some(entries) = by_columns(header, body, is_r) {
        return Ok(Some(entries));
    }
    let picks: Vec<&[Cell]> = body.iter().filter_map(|line| pick(line)).collect();
    let labelled = body.iter().filter(|line| pick(line).is_some_and(|pick| pick.len() < line.len())).count();
    let has_numbers = picks.iter().any(|pick| pick.len() > 1);
    let odd_words = |lines: &[Vec<Cell>]| lines.iter().flatten().filter(|cell| !cell.is_color()).count();
    // One odd word above the colours is more likely a mistyped colour than a title.
    let is_titled = header.iter().any(|cell| cell.is(&HEADINGS))
        || odd_words(head) > 1
        || (has_numbers && !head.is_empty());
    let is_plain_list = !has_numbers && odd_words(&lines) == 0 && !has_label_column(&lines);
    if body.is_empty() || is_plain_list || (labelled < 2 && !is_titled) {
        return Ok(None);
    }
    if let Some(line) = body.iter().find(|line| pick(line).is_none()) {
        return match header_at {
            Some(_) if !has_numbers && odd_words(body) == 0 => colors(body.iter().flatten().collect()),
            None if picks.is_empty() || odd_words(&lines) == 0 => Ok(None),
            _ => refuse!("the row {} does not give one colour, as hex or as three numbers", quote(line)),
        };
    }
    let order = if has_numbers { channel_order(header)? } else { [0, 1, 2] };
    let has_alpha = header.iter().any(|cell| cell.is(&["a", "alpha"]));
    // Where the header ends with a channel, a fourth number stands first: an alpha, or the row's number.
    let is_shifted = header.last().is_some_and(|last| [RED, GREEN, BLUE].iter().any(|name| last.is(name)));
    let entry = |pick: &[Cell]| match pick {
        [code] => code.color(is_r).map(Entry::Color),
        _ => {
            let (before, rest) = pick.split_at(if is_shifted { pick.len() - 3 } else { 0 });
            let (channels, after) = rest.split_at(3);
            let alpha = if has_alpha && is_shifted { before } else { after };
            let cells = order.iter().map(|at| &channels[*at]).chain(alpha).cloned().collect();
            Ok(Entry::Numbers { cells, are_channels: true })
        }
    };
    picks.into_iter().map(entry).collect::<Result<_>>().map(Some)
}

/// Whether every line has its code at the same end, and beside it a name.
fn has_label_column(lines: &[Vec<Cell>]) -> bool {
    let is_row = |split: Option<(&Cell, &[Cell])>| {
        split.is_some_and(|(code, label)| {
            code.is_code() && !label.is_empty() && !label.iter().all(Cell::is_code)
        })
    };
    lines.iter().all(|line| is_row(line.split_first())) || lines.iter().all(|line| is_row(line.split_last()))
}

/// The table's lines. In a list of pairs, each bracket is one.
fn lines(rows: &[Row]) -> Option<Vec<Vec<Cell>>> {
    let items = || rows.iter().flat_map(|row| &row.items);
    if rows.iter().any(|row| row.label.is_some()) {
        None
    } else if items().all(|item| matches!(item, Item::Group(_))) {
        items().map(|item| flatten(std::slice::from_ref(item))).collect()
    } else {
        rows.iter().map(|row| flatten(&row.items)).collect()
    }
}

/// R prints a vector with names as lines of bare names, each above a line of quoted values.
fn named_vector(lines: &[Vec<Cell>]) -> Option<Vec<&Cell>> {
    let (pairs, rest) = lines.as_chunks::<2>();
    let is_pair = |[names, values]: &[Vec<Cell>; 2]| {
        names.len() >= values.len()
            && names.iter().all(|name| !name.is_quoted && !name.is_marked_code())
            && values.iter().all(|value| value.is_quoted && value.number().is_none())
    };
    let has_header =
        |[names, _]: &[Vec<Cell>; 2]| names.len() > 1 && names.iter().any(|name| name.is(&HEADINGS));
    let is_vector =
        !pairs.is_empty() && rest.is_empty() && pairs.iter().all(is_pair) && !has_header(&pairs[0]);
    is_vector.then(|| pairs.iter().flat_map(|[_, values]| values).collect())
}

/// Whether a line could be a title or a header.
fn is_heading(line: &[Cell]) -> bool {
    let is_number = |cell: &&Cell| cell.number().is_some() || cell.text.chars().all(char::is_numeric);
    let has_odd_word = line.iter().any(|cell| !is_number(&cell) && !cell.is_color());
    (has_odd_word || (is_header(line) && line.len() == 3))
        && line.iter().filter(is_number).count() < 2
        && !line.iter().any(Cell::is_code)
        && !is_channel_row(line)
}

fn is_header(line: &[Cell]) -> bool {
    let has = |names: &[&str]| line.iter().any(|cell| cell.is(names));
    has(&HEADINGS) || (has(&RED) && has(&GREEN) && has(&BLUE))
}

/// Whether a line is like `red 38 42`.
fn is_channel_row(line: &[Cell]) -> bool {
    line.split_first().is_some_and(|(name, levels)| name.is(&["red", "green", "blue"]) && are_numbers(levels))
}

/// R's `col2rgb` prints a row for each channel and a column for each colour.
fn by_columns(header: &[Cell], body: &[Vec<Cell>], is_r: bool) -> Option<Vec<Entry>> {
    let [red, green, blue] = body else { return None };
    let is_row = |(line, name): (&Vec<Cell>, [&str; 2])| {
        line.len() == red.len() && is_channel_row(line) && line[0].is(&name)
    };
    let has_named_columns = header.len() == 3 && !header[0].is(&RED);
    let is_matrix =
        body.iter().zip([RED, GREEN, BLUE]).all(is_row) && (is_r || red.len() != 4 || has_named_columns);
    let column = |at: usize| Entry::Numbers {
        cells: [red, green, blue].map(|line| line[at].clone()).into(),
        are_channels: true,
    };
    is_matrix.then(|| (1..red.len()).map(column).collect())
}

/// The part of a line that is its colour: its one code, or its one run of three or four numbers.
fn pick(line: &[Cell]) -> Option<&[Cell]> {
    let has_marks = line.iter().any(Cell::is_marked_code);
    let is_code = |cell: &Cell| if has_marks { cell.is_marked_code() } else { cell.is_code() };
    let mut codes = line.iter().filter(|cell| is_code(cell));
    if let Some(code) = codes.next() {
        let is_respelled = |other: &Cell| {
            other.text.contains('(') != code.text.contains('(')
                && other.color(false).ok() == code.color(false).ok()
        };
        let is_short_code = |cell: &Cell| cell.text.len() == 3 && cell.is_hex() && cell.number().is_none();
        let is_list = !has_marks && line.iter().all(Cell::is_color) && line.iter().any(is_short_code);
        return (codes.all(is_respelled) && !is_list).then(|| std::slice::from_ref(code));
    }
    let runs = line.chunk_by(|a, b| a.number().is_some() == b.number().is_some());
    let mut runs = runs.filter(|run| run.len() >= 3 && are_numbers(run));
    runs.next().filter(|run| run.len() <= 4 && runs.next().is_none())
}

/// Which of a row's numbers are red, green and blue, by the header.
fn channel_order(header: &[Cell]) -> Result<[usize; 3]> {
    let places = [RED, GREEN, BLUE].map(|name| header.iter().position(|cell| cell.is(&name)));
    if !places.contains(&None) {
        return Ok(places.map(|place| places.iter().filter(|other| **other < place).count()));
    }
    if header.iter().any(|cell| cell.is(&OTHER_SPACES) || cell.is(&["h", "hue", "l", "c", "cyan"])) {
        refuse!("the columns {} are not supported; give red, green and blue, or hex", quote(header));
    }
    Ok([0, 1, 2])
}
