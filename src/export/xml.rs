//! What a picture's SVG and a plot's have in common, and text made safe for them.

use std::io::{self, Write};

use super::page::Page;
use crate::marks::Point;

/// The element that holds the recipe.
pub(super) const RECIPE_ELEMENT: &str = "strew:recipe";

pub(super) const NAMESPACE: &str = "urn:strew";

/// Opens an SVG the size of the page, with any more `attributes` on its root, and stores the recipe.
pub(super) fn open_svg(out: &mut dyn Write, page: &Page, attributes: &str, recipe: &str) -> io::Result<()> {
    let (width, height, unit) =
        (page.width as f32, page.height as f32, if page.is_paper { "mm" } else { "" });
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:strew="{NAMESPACE}"{attributes}"#)?;
    writeln!(out, r#" width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}">"#)?;
    writeln!(out, "<metadata><{RECIPE_ELEMENT}>{}</{RECIPE_ELEMENT}></metadata>", escape_json(recipe))
}

/// Text for the inside of an element. Quotes are left alone there, which keeps a recipe readable.
pub(super) fn escape(text: &str) -> String {
    quick_xml::escape::partial_escape(text.replace(|letter| !is_allowed(letter), " ")).into_owned()
}

/// As [`escape`], but with nothing lost: what XML cannot hold is spelled in JSON's own way.
fn escape_json(json: &str) -> String {
    let mut spelled = String::with_capacity(json.len());
    for letter in json.chars() {
        match is_allowed(letter) {
            true => spelled.push(letter),
            false => spelled += &format!("\\u{:04x}", u32::from(letter)),
        }
    }
    escape(&spelled)
}

fn is_allowed(letter: char) -> bool {
    letter == '\n' || !(letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'))
}

/// Points as `x,y x,y`.
pub(super) fn pairs(points: &[Point], round: &impl Fn(f32) -> f32) -> String {
    let pairs: Vec<String> =
        points.iter().map(|point| format!("{},{}", round(point.x), round(point.y))).collect();
    pairs.join(" ")
}

/// Keeps long attributes readable. libxml2 gives up once it holds 10 MB, and lets go of what it has read only if its
/// buffer of 4,000 bytes runs out between two elements. A longer line of blanks makes sure of that.
#[derive(Default)]
pub(super) struct LongValues {
    since_blanks: usize,
    /// In bytes.
    pub(super) longest: usize,
}

impl LongValues {
    /// Opens an element with its first attribute.
    pub(super) fn open(
        &mut self,
        out: &mut dyn Write,
        element: &str,
        name: &str,
        value: &str,
    ) -> io::Result<()> {
        self.longest = self.longest.max(value.len());
        self.since_blanks += value.len();
        if self.since_blanks > 2_000_000 {
            writeln!(out, "{:5000}", "")?;
            self.since_blanks = value.len();
        }
        write!(out, r#"<{element} {name}="{value}""#)
    }
}
