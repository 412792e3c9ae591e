//! Codes that are paired with words. Whether a word such as `red` is a label depends on what stands around it.

use super::cell::Cell;
use super::numbers::quote;
use super::plain::words;
use super::row::{Item, Row, flatten};
use crate::error::{Result, refuse};

/// The codes, where brackets show that the words are labels: `#e63946 (red)` or `[('red', '#e63946')]`.
pub(super) fn bracketed(rows: &[Row], is_nested: bool) -> Option<Vec<Cell>> {
    let items = || rows.iter().flat_map(|row| &row.items);
    let is_group = |item: &Item| matches!(item, Item::Group(_));
    if items().any(|item| matches!(item, Item::Group(group) if !group.call.is_empty())) {
        return None;
    }
    let codes: Option<Vec<Cell>> = if items().all(is_group) {
        let tuples = items().map(|item| code_of_tuple(&flatten(std::slice::from_ref(item))?));
        tuples.collect::<Option<Vec<_>>>().filter(|codes| is_nested || codes.len() > 1)
    } else {
        let pairs = rows.iter().flat_map(|row| row.items.split_inclusive(is_group));
        pairs.map(code_beside_parentheses).collect()
    };
    codes.filter(|codes| !codes.is_empty())
}

fn code_of_tuple(cells: &[Cell]) -> Option<Cell> {
    let (first, last) = (cells.split_first()?, cells.split_last()?);
    let (code, label) = if first.0.is_code() { first } else { last };
    // Several names beside a code are a short palette.
    let is_one_name = label.len() == 1 || !label.iter().all(Cell::is_color);
    (code.is_code() && is_label(label) && is_one_name).then(|| code.clone())
}

fn code_beside_parentheses(pair: &[Item]) -> Option<Cell> {
    let (last @ Item::Group(group), before) = pair.split_last()? else { return None };
    let (outside, inside) = (flatten(before)?, flatten(std::slice::from_ref(last))?);
    let (code, label) = if is_label(&inside) { (outside, inside) } else { (inside, outside) };
    let [code] = <[Cell; 1]>::try_from(code).ok()?;
    (group.bracket == '(' && code.is_code() && is_label(&label)).then_some(code)
}

fn is_label(cells: &[Cell]) -> bool {
    !cells.iter().any(Cell::is_code) && cells.iter().any(|cell| !cell.is_hex() && cell.number().is_none())
}

/// The codes, where they take turns with words of which some are no colours, as when copied from a web page.
pub(super) fn captioned<'a>(lines: &'a [Vec<Cell>], headings: &[&str]) -> Option<Vec<&'a Cell>> {
    let is_unmixed = |line: &Vec<Cell>| line.len() == 1 || !line.iter().any(Cell::is_code);
    let (codes, names) = turns(lines)?;
    let is_odd = |cell: &&Cell| !cell.is_color();
    let odd_names = names.iter().filter(|name| name.iter().any(is_odd)).count();
    // A lone odd word may be a title or a mistyped code, and within one line a mistyped name.
    let is_caption = |cell: &&Cell| is_odd(cell) && !cell.is_hex() && !cell.is(headings);
    let has_captions = odd_names > 1
        || names.iter().any(|name| name.iter().any(is_caption) && (name.len() > 1 || lines.len() > 1));
    (has_captions && (lines.len() == 1 || lines.iter().all(is_unmixed))).then_some(codes)
}

/// Refuses a line of nothing but colours in which commas twice pair a code with a name: `#e63946 Red, #1d3557 Navy`.
pub(super) fn check_unpaired(text: &str) -> Result<()> {
    if text.trim().contains(['\n', '(', '[', '{', ':', '=', '/']) || !words(text).iter().all(Cell::is_color) {
        return Ok(());
    }
    let pair = |part| match <[Cell; 2]>::try_from(words(part)) {
        Ok([code, name]) if code.is_hex() && name.is_name() => Some((name, code)),
        Ok([name, code]) if code.is_hex() && name.is_name() => Some((name, code)),
        _ => None,
    };
    match &Vec::from_iter(text.split([',', ';']).filter_map(pair))[..] {
        [(name, code), _, ..] => ambiguous(std::slice::from_ref(name), &format!("#{}", code.text)),
        _ => Ok(()),
    }
}

fn ambiguous(name: &[Cell], code: &str) -> Result<()> {
    refuse!(
        "{} is ambiguous: the names beside the codes may be labels or more colours; \
         write labels as in \"{}: {code}\", or write every colour as a code",
        quote(name),
        name[0].text
    );
}

/// Refuses codes that take turns with words which are all names of colours.
pub(super) fn check_unambiguous(lines: &[Vec<Cell>]) -> Result<()> {
    // One line that starts with a code is how people type a list, as in `#c33 teal #fc0 navy`.
    if matches!(lines, [line] if line.first().is_some_and(Cell::is_code)) {
        return Ok(());
    }
    let Some((codes, names)) = turns(lines).or_else(|| named_rows(lines)) else { return Ok(()) };
    if names.iter().all(|name| name.iter().all(|it| it.is_color()) && name.iter().any(|it| it.is_name())) {
        let name: Vec<Cell> = names[0].iter().copied().cloned().collect();
        return ambiguous(&name, &codes[0].text);
    }
    Ok(())
}

/// The codes and the words, if two or more lines have one word at the same end, and all else is codes.
fn named_rows(lines: &[Vec<Cell>]) -> Option<(Vec<&Cell>, Vec<Vec<&Cell>>)> {
    let (codes, names): (Vec<&Cell>, Vec<&Cell>) = lines.iter().flatten().partition(|cell| cell.is_code());
    let rows_named_by = |end: fn(&[Cell]) -> Option<&Cell>| {
        let is_named = |line: &&Vec<Cell>| line.len() > 1 && end(line).is_some_and(|cell| !cell.is_code());
        lines.iter().filter(is_named).count()
    };
    let named = rows_named_by(<[Cell]>::first).max(rows_named_by(<[Cell]>::last));
    (named > 1 && named == names.len()).then(|| (codes, names.into_iter().map(|name| vec![name]).collect()))
}

/// The codes and the runs of words, if two or more of each take turns.
fn turns(lines: &[Vec<Cell>]) -> Option<(Vec<&Cell>, Vec<Vec<&Cell>>)> {
    let cells: Vec<&Cell> = lines.iter().flatten().collect();
    let runs = cells.chunk_by(|a, b| a.is_code() == b.is_code()).map(<[_]>::to_vec);
    let (codes, names): (Vec<_>, Vec<_>) = runs.partition(|run| run[0].is_code());
    let takes_turns = codes.len() > 1 && codes.len() == names.len() && codes.iter().all(|run| run.len() == 1);
    takes_turns.then(|| (codes.concat(), names))
}
