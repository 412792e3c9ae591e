//! The palette files in text that paint programs save: GIMP's .gpl, JASC's .pal and Paint.NET's .txt.

use super::cell::Cell;
use super::numbers::{self, are_numbers};
use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::excerpt;

/// Gives `None` if the text does not start as one of them.
pub(super) fn read(text: &str) -> Option<Result<Vec<Color>>> {
    let is_remark = |line: &str| line.starts_with(['#', ';']) || line.starts_with("//");
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let is_paint_net = lines.clone().next()?.1.to_lowercase().replace(' ', "").starts_with(";paint.net");
    let lines = lines.filter(|(_, line)| !is_remark(line));
    let first = lines.clone().next()?.1.to_lowercase();
    let has_alpha = text.lines().any(|line| line.trim() == "Channels: RGBA");
    let heading = match first.as_str() {
        _ if is_paint_net => 0,
        "gimp palette" => 1,
        "jasc-pal" => 3,
        _ => return None,
    };
    let is_setting =
        |line: &str| ["Name:", "Columns:", "Channels:"].iter().any(|name| line.starts_with(name));
    let color = |(number, line)| {
        let color =
            if is_paint_net { alpha_first(line) } else { levels(line, if has_alpha { 4 } else { 3 }) };
        color.map_err(|error| error.within(format!("line {number}")))
    };
    Some(lines.skip(heading).filter(|(_, line)| !is_setting(line)).map(color).collect())
}

/// A line of `count` numbers and then a name.
fn levels(line: &str, count: usize) -> Result<Color> {
    let cells: Vec<Cell> = line.split_whitespace().take(count).map(Cell::bare).collect();
    if cells.len() < count || !are_numbers(&cells) {
        refuse!("\"{}\" does not start with a number each for red, green and blue", excerpt(line));
    }
    numbers::color(&cells, 255.0)
}

fn alpha_first(line: &str) -> Result<Color> {
    match line.split_at_checked(2) {
        Some((alpha, rgb)) if rgb.len() == 6 => Color::parse(&format!("#{rgb}{alpha}")),
        _ => Color::parse(line),
    }
}
