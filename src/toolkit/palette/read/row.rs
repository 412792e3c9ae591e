//! The parts of an outline: rows of cells and brackets.

use super::cell::Cell;
use crate::error::Result;

/// A line, or a label and its value.
#[derive(Default)]
pub(super) struct Row {
    pub(super) label: Option<String>,
    pub(super) items: Vec<Item>,
    /// The line that it starts on, or 0 in a text of one line.
    pub(super) line: usize,
}

pub(super) enum Item {
    Cell(Cell),
    Group(Group),
}

/// What stands in brackets.
pub(super) struct Group {
    /// The function before the bracket, if any.
    pub(super) call: String,
    pub(super) bracket: char,
    pub(super) rows: Vec<Row>,
}

impl Row {
    /// Names the row's line in an error.
    pub(super) fn locate<T>(&self, result: Result<T>) -> Result<T> {
        let is_placed = |error: &crate::Error| self.line == 0 || error.to_string().starts_with("line ");
        result.map_err(
            |error| if is_placed(&error) { error } else { error.within(format!("line {}", self.line)) },
        )
    }

    /// Its cells, if it has no brackets.
    pub(super) fn cells(&self) -> Option<Vec<Cell>> {
        self.items
            .iter()
            .map(|item| if let Item::Cell(cell) = item { Some(cell.clone()) } else { None })
            .collect()
    }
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
