//! A value in a recipe or a flag that is nothing but colours. Saved recipes rely on how Strew 0.1 read these.

use super::cell::Cell;
use crate::limits;
use crate::marks::Color;

/// Gives `None` if a word is no colour, or if keys, a header or brackets give the words other roles.
pub(super) fn read(typed: &str) -> Option<Vec<Color>> {
    let list = if typed.contains("://") { end_of_link(typed)? } else { out_of_brackets(typed) };
    let cells = Some(words(list)).filter(|cells| cells.len() <= limits::COLORS)?;
    let colors: Vec<Color> = cells.iter().map(|cell| cell.color(false).ok()).collect::<Option<_>>()?;
    let is_code = |cell: &Cell| cell.is_code() || list.contains(&format!("#{}", cell.text));
    let has_keys = list.contains([':', '=']) && !cells.iter().all(is_code);
    let has_structure = has_keys || list.contains(['[', '{']) || is_table(list);
    (!colors.is_empty() && !has_structure).then_some(colors)
}

/// Splits at anything that cannot be part of a colour, except inside `rgb(…)` and its like.
pub(super) fn words(text: &str) -> Vec<Cell> {
    let mut bracketed = false;
    let words = text.split(|letter: char| {
        bracketed = letter == '(' || (bracketed && letter != ')');
        !bracketed && letter != ')' && !letter.is_alphanumeric()
    });
    words.filter(|word| !word.is_empty()).map(Cell::bare).collect()
}

/// The last part of an address, unless it is the name or number of a page in a site's folder.
fn end_of_link(typed: &str) -> Option<&str> {
    let (_, address) = typed.trim().split_once("://")?;
    let (folder, end) = address.trim_end_matches('/').rsplit_once('/')?;
    let is_number = words(end).len() == 1 && folder.contains('/') && !folder.contains("coolors.co/");
    let is_page = is_number || !words(end).iter().any(Cell::is_hex);
    (!is_page && !folder.contains("://")).then_some(end)
}

/// One pair of square brackets around a whole list with no comments gives no word a role.
fn out_of_brackets(typed: &str) -> &str {
    let quotes = ['"', '\''];
    let has_comment = typed.contains("//")
        || typed.contains("/*")
        || (typed.contains(quotes) && typed.match_indices('#').any(|(at, _)| !typed[..at].ends_with(quotes)));
    let inside = typed.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inside.filter(|inside| !has_comment && !words(inside).iter().all(is_level)).unwrap_or(typed)
}

fn is_level(cell: &Cell) -> bool {
    cell.text.parse::<u8>().is_ok()
}

/// Whether these are rows of decimal RGB, or names above their values as R prints them.
fn is_table(text: &str) -> bool {
    let rows = |breaks: &[char]| Vec::from_iter(text.split(breaks).filter(|row| !row.trim().is_empty()));
    let has_levels =
        |row: &&str| !row.contains('#') && words(row).windows(3).any(|three| three.iter().all(is_level));
    let (lines, rows) = (rows(&['\n', '\r']), rows(&['\n', '\r', ';']));
    let [first, _, ..] = lines[..] else { return rows.len() > 1 && rows.iter().all(has_levels) };
    let is_header = !first.contains(['"', '#']) && words(first).iter().all(Cell::is_name);
    let is_named = |pair: &[&str]| match pair {
        [names, values] => {
            !names.contains(['"', '#']) && values.matches('"').count() == 2 * words(values).len()
        }
        _ => false,
    };
    lines[usize::from(is_header)..].iter().all(has_levels) || (is_header && lines.chunks(2).all(is_named))
}
