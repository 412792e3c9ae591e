//! The shape that CSS, JSON, R, Python and tables share: rows of cells, with labels and brackets, and no comments.

use super::cell::{Cell, is_color_function, is_letter, starts_with_color_space};
use super::comment::Comments;
use super::row::{Group, Item, Row};
use crate::error::{Result, refuse};
use crate::limits;
use crate::text::excerpt;

pub(super) struct Outline {
    pub(super) rows: Vec<Row>,
    pub(super) is_stylesheet: bool,
}

pub(super) fn parse(text: &str) -> Result<Outline> {
    let line = usize::from(text.trim().contains('\n'));
    let comments = Comments::of(text);
    let mut parser = Parser { rest: text, line, is_stylesheet: false, has_open_quote: false, comments };
    let rows = parser.rows(None, 0)?;
    Ok(Outline { rows, is_stylesheet: parser.is_stylesheet })
}

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    is_stylesheet: bool,
    /// A quote on this line was never closed, so further ones mean nothing.
    has_open_quote: bool,
    comments: Comments,
}

/// The rows inside one pair of brackets, as they are gathered.
#[derive(Default)]
struct Level<'a> {
    rows: Vec<Row>,
    row: Row,
    /// How many of the row's items stand before its last comma.
    before_comma: usize,
    /// The last word as it was typed, whether it was quoted, and how many items it became.
    last_word: Option<(&'a str, bool, usize)>,
}

impl<'a> Level<'a> {
    fn push(&mut self, item: Item, line: usize) {
        if self.row.items.is_empty() && self.row.label.is_none() {
            self.row.line = line;
        }
        self.row.items.push(item);
    }

    fn push_word(&mut self, word: &'a str, is_quoted: bool, line: usize) {
        // The value `$navy` is a variable, not the colour of that name.
        let is_reference = !is_quoted && self.row.label.is_some() && word.starts_with(['$', '@']);
        let cells = if is_reference { vec![Cell::bare(word)] } else { Cell::split(word, is_quoted) };
        self.last_word = Some((word, is_quoted, cells.len()));
        cells.into_iter().for_each(|cell| self.push(Item::Cell(cell), line));
    }

    fn end_row(&mut self) {
        let row = std::mem::take(&mut self.row);
        if row.label.is_some() || !row.items.is_empty() {
            self.rows.push(row);
        }
        self.before_comma = 0;
        self.last_word = None;
    }

    /// Starts a row whose label is the last word. The words before it, as in `Dark red:`, are dropped.
    fn start_labelled(&mut self, line: usize) {
        let (label, _, count) = self.last_word.unwrap_or_default();
        let has_label = self.row.label.is_some();
        let items = &mut self.row.items;
        items.truncate(items.len().saturating_sub(count));
        let is_in_label = |item: &Item| match item {
            Item::Cell(cell) => !(cell.is_code() || (has_label && cell.number().is_some())),
            Item::Group(_) => !has_label,
        };
        while items.len() > self.before_comma.max(has_label.into()) && items.last().is_some_and(is_in_label) {
            items.pop();
        }
        self.end_row();
        self.row = Row { label: Some(label.to_owned()), items: Vec::new(), line };
    }
}

impl<'a> Parser<'a> {
    fn rows(&mut self, bracket: Option<char>, depth: usize) -> Result<Vec<Row>> {
        if depth > limits::NESTING {
            refuse!("brackets are nested deeper than the limit of {}", limits::NESTING);
        }
        let mut level = Level::default();
        loop {
            self.skip_comment(&level, bracket.is_some());
            let Some(next) = self.rest.chars().next() else {
                if bracket.is_some() && self.has_open_quote {
                    refuse!("the list is cut off in the middle of a colour");
                }
                break;
            };
            if self.rest.starts_with("<-") || next == ':' || next == '=' {
                self.take(if next == '<' { 2 } else { 1 });
                let is_variable = |(word, is_quoted, _): (&str, bool, _)| {
                    !is_quoted && ["--", "$", "@"].iter().any(|mark| word.starts_with(mark))
                };
                self.is_stylesheet |= next == ':' && level.last_word.is_some_and(is_variable);
                level.start_labelled(self.line);
            } else if let Some(text) = self.quoted(next) {
                level.push_word(text, true, self.line);
            } else if is_in_word(next) || next == '#' {
                self.word(&mut level, depth)?;
            } else {
                self.take(next.len_utf8());
                match next {
                    '(' | '[' | '{' => self.group("", next, &mut level, depth)?,
                    ')' | ']' | '}' if bracket.is_some() => break,
                    _ => self.separator(next, bracket, &mut level),
                }
            }
        }
        level.end_row();
        Ok(level.rows)
    }

    fn separator(&mut self, mark: char, bracket: Option<char>, level: &mut Level) {
        match mark {
            '\n' => {
                self.line += usize::from(self.line > 0);
                self.has_open_quote = false;
                // A value may start on the line after its label.
                if !level.row.items.is_empty() {
                    level.end_row();
                }
            }
            // Otherwise a semicolon stands between a spreadsheet's columns.
            ';' if level.row.label.is_some() || level.before_comma > 0 => {
                let label = level.row.label.as_deref();
                self.is_stylesheet |= label.is_some_and(|label| bracket == Some('{') || label == "color");
                level.end_row();
            }
            ',' => {
                level.before_comma = level.row.items.len();
                level.last_word = None;
            }
            _ => {}
        }
    }

    fn word(&mut self, level: &mut Level<'a>, depth: usize) -> Result<()> {
        let whole = self.rest;
        let mut letters = whole.char_indices().skip(1);
        let is_apostrophe =
            |at: usize| whole[at..].starts_with("'s") && !whole[at + 2..].starts_with(is_letter);
        let end = letters.find(|(at, letter)| !is_in_word(*letter) && !is_apostrophe(*at));
        let word = self.take(end.map_or(whole.len(), |(at, _)| at));
        // A dash may stand between two colours, and NumPy prints its numbers as calls.
        let has_space = starts_with_color_space(whole);
        let name = if has_space { word } else { word.rsplit(['-', '+']).next().unwrap_or(word) };
        let is_numpy = word.starts_with("np.") && ["float", "int"].iter().any(|kind| word.contains(kind));
        if (is_color_function(name) || name == "url" || is_numpy || has_space)
            && self.rest.trim_start_matches(' ').starts_with('(')
        {
            let arguments = self.arguments(word)?;
            level.push_word(&word[..word.len() - name.len()], false, self.line);
            let text = if is_numpy {
                arguments.trim_matches(['(', ')']).to_owned()
            } else {
                format!("{name}{arguments}")
            };
            level.push(Item::Cell(Cell::bare(&text)), self.line);
            level.last_word = None;
        } else if self.rest.starts_with('(') && !Cell::bare(word).is_code() {
            self.take(1);
            self.group(word, '(', level, depth)?;
        } else if word == "..." || word == "…" {
            refuse!("the list is printed with a part left out ({word}); print the whole of it");
        } else if !word.starts_with('!') {
            level.push_word(word, false, self.line);
        }
        Ok(())
    }

    fn group(&mut self, call: &str, bracket: char, level: &mut Level, depth: usize) -> Result<()> {
        let line = self.line;
        let rows = self.rows(Some(bracket), depth + 1)?;
        level.push(Item::Group(Group { call: call.to_owned(), bracket, rows }), line);
        level.last_word = None;
        Ok(())
    }

    /// Takes a function's brackets, with all that is in them.
    fn arguments(&mut self, name: &str) -> Result<String> {
        let mut depth = 0;
        let end = self.rest.find(|letter| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            letter == ')' && depth == 0
        });
        let Some(end) = end else { refuse!("the bracket after \"{}\" is never closed", excerpt(name)) };
        Ok(self.take(end + 1).trim_start().replace('\n', " "))
    }

    /// Takes a quoted text, if one starts here and ends on this line.
    fn quoted(&mut self, open: char) -> Option<&'a str> {
        let closers: &[char] = match open {
            _ if self.has_open_quote => return None,
            '"' => &['"'],
            '\'' => &['\''],
            '“' | '”' | '„' => &['”', '“'],
            '‘' => &['’'],
            _ => return None,
        };
        let inside = &self.rest[open.len_utf8()..];
        let mut is_escaped = false;
        let end = inside.char_indices().take_while(|(_, letter)| *letter != '\n').find(|(_, letter)| {
            let closes = !is_escaped && closers.contains(letter);
            is_escaped = !is_escaped && *letter == '\\';
            closes
        });
        self.has_open_quote = end.is_none();
        let (length, close) = end?;
        self.rest = &inside[length + close.len_utf8()..];
        Some(&inside[..length])
    }

    fn skip_comment(&mut self, level: &Level, is_in_brackets: bool) {
        while self.rest.starts_with("/*") {
            self.take(self.rest.find("*/").map_or(self.rest.len(), |at| at + 2));
        }
        let expects_value = self.is_stylesheet || (level.row.label.is_some() && level.row.items.is_empty());
        if self.comments.starts(self.rest, is_in_brackets, expects_value) {
            self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        if self.line > 0 && length > 1 {
            self.line += taken.matches('\n').count();
        }
        self.rest = rest;
        taken
    }
}

fn is_in_word(letter: char) -> bool {
    is_letter(letter) || "_-+.%$@!…".contains(letter)
}
