//! Tables: one colour to a row beside its label, perhaps under a title and a header.

use super::cell::Cell;
use super::list::OTHER_SPACES;
use super::numbers::{Entry, are_numbers, quote};
use super::outline::{Item, Row};
use crate::error::{Result, refuse};

const HEADINGS: [&str; 9] = ["hex", "color", "colour", "colors", "colours", "palette", "code", "name", "rgb"];
const RED: [&str; 2] = ["r", "red"];
const GREEN: [&str; 2] = ["g", "green"];
const BLUE: [&str; 2] = ["b", "blue"];

/// Gives `None` unless the rows have labels or a header to leave out.
pub(super) fn read(rows: &[Row], is_r: bool) -> Result<Option<Vec<Entry>>> {
    let Some(lines) = lines(rows) else { return Ok(None) };
    let colors = |cells: Vec<&Cell>| -> Result<_> {
        cells.into_iter().map(|cell| cell.color(is_r).map(Entry::Color)).collect::<Result<_>>().map(Some)
    };
    if let Some(values) = named_vector(&lines) {
        return colors(values);
    }
    let (head, body) = lines.split_at(lines.iter().take_while(|line| is_heading(line)).count());
    let header = head.last().map_or(&[][..], Vec::as_slice);
    if let Some(entries) = by_columns(header, body, is_r) {
        return Ok(Some(entries));
    }
    let picks: Option<Vec<&[Cell]>> = body.iter().map(|line| pick(line)).collect();
    let Some(picks) = picks.filter(|picks| !picks.is_empty()) else {
        let is_list = !body.is_empty() && header.iter().any(|cell| cell.is(&HEADINGS));
        return if is_list { colors(body.iter().flatten().collect()) } else { Ok(None) };
    };
    let labelled = picks.iter().zip(body).filter(|(pick, line)| pick.len() < line.len()).count();
    let has_numbers = picks.iter().any(|pick| pick.len() > 1);
    let odd_words = head.iter().flatten().filter(|cell| !cell.is_color()).count();
    // One odd word above the colours is more likely a mistyped colour than a title.
    let is_titled = header.iter().any(|cell| cell.is(&HEADINGS)) || odd_words > 1;
    let has_heading = is_titled || (has_numbers && !head.is_empty());
    if (labelled < 2 && !has_heading) || (!head.is_empty() && odd_words == 0 && !has_numbers) {
        return Ok(None);
    }
    if has_numbers {
        check_columns(header)?;
    }
    let entry = |pick: &[Cell]| match pick {
        [code] => code.color(is_r).map(Entry::Color),
        cells => Ok(Entry::Numbers { cells: cells.to_vec(), are_channels: true }),
    };
    picks.into_iter().map(entry).collect::<Result<_>>().map(Some)
}

/// All the cells, in brackets or not, unless there is a label among them.
pub(super) fn flatten(items: &[Item]) -> Option<Vec<Cell>> {
    let mut cells = Vec::new();
    for item in items {
        match item {
            Item::Cell(cell) => cells.push(cell.clone()),
            Item::Group(group) => {
                for row in &group.rows {
                    cells.extend(flatten(&row.items).filter(|_| row.label.is_none())?);
                }
            }
        }
    }
    Some(cells)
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
    let is_header =
        |[names, _]: &[Vec<Cell>; 2]| names.len() > 1 && names.iter().any(|name| name.is(&HEADINGS));
    let is_vector =
        !pairs.is_empty() && rest.is_empty() && pairs.iter().all(is_pair) && !is_header(&pairs[0]);
    is_vector.then(|| pairs.iter().flat_map(|[_, values]| values).collect())
}

fn is_heading(line: &[Cell]) -> bool {
    let names_channels = [RED, GREEN, BLUE].iter().all(|name| line.iter().any(|cell| cell.is(name)));
    let words = line.iter().filter(|cell| cell.number().is_none());
    let odd_words = words.clone().filter(|cell| !cell.is_color()).count();
    let numbers = line.len() - words.count();
    let is_channel_list = names_channels && line.len() == 3;
    (odd_words > 0 || is_channel_list)
        && numbers < 3
        && !line.iter().any(Cell::is_code)
        && !is_channel_row(line)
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

/// Refuses a header which says that the numbers are not red, green and blue, in that order.
fn check_columns(header: &[Cell]) -> Result<()> {
    let places = [RED, GREEN, BLUE].map(|name| header.iter().position(|cell| cell.is(&name)));
    let is_other = |cell: &Cell| cell.is(&OTHER_SPACES) || cell.is(&["h", "hue", "l", "c", "cyan"]);
    let is_rgb = if places.contains(&None) { !header.iter().any(is_other) } else { places.is_sorted() };
    if !is_rgb {
        refuse!(
            "the columns {} are not supported; give red, green and blue in that order, or hex",
            quote(header)
        );
    }
    Ok(())
}
