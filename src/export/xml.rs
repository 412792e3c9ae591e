//! What a picture's SVG and a plot's have in common, and text made safe for them.

use std::io::{self, Write};

use super::page::Page;
use crate::marks::Point;

/// The element that holds the recipe.
pub(super) const RECIPE_ELEMENT: &str = "strew:recipe";

/// The ampersand is first, so that no entity is escaped twice.
const ENTITIES: [(&str, &str); 5] =
    [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&apos;")];

/// Opens an SVG the size of the page, with any more `attributes` on its root, and stores the recipe.
pub(super) fn open_svg(out: &mut dyn Write, page: &Page, attributes: &str, recipe: &str) -> io::Result<()> {
    let (width, height, unit) =
        (page.width as f32, page.height as f32, if page.is_paper { "mm" } else { "" });
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:strew="urn:strew"{attributes}"#)?;
    writeln!(out, r#" width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}">"#)?;
    writeln!(out, "<metadata><{RECIPE_ELEMENT}>{}</{RECIPE_ELEMENT}></metadata>", escape(recipe))
}

/// Text for the inside of an element. Quotes are left alone there, which keeps a recipe readable.
pub(super) fn escape(text: &str) -> String {
    let is_allowed =
        |letter: char| letter == '\n' || !(letter.is_control() || "\u{fffe}\u{ffff}".contains(letter));
    let text = text.replace(|letter| !is_allowed(letter), " ");
    ENTITIES[..3].iter().fold(text, |text, (plain, entity)| text.replace(plain, entity))
}

/// The reverse of [`escape`], also after an editor has escaped the quotes.
pub(super) fn unescape(text: String) -> String {
    ENTITIES.iter().rev().fold(text, |text, (plain, entity)| text.replace(entity, plain))
}

/// Points as `x,y x,y`.
pub(super) fn pairs(points: &[Point], round: &impl Fn(f32) -> f32) -> String {
    let pairs: Vec<String> =
        points.iter().map(|point| format!("{},{}", round(point.x), round(point.y))).collect();
    pairs.join(" ")
}
