mod declaring;
mod drawing;
mod guards;

use serde_json::{Value as Json, json};

use crate::error::Result;
use crate::marks::{Mark, Scene};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::script::{Rules, with_scripts};
use crate::sketch::{Admits, Catalog};
use crate::work::Progress;

fn catalog_with(rules: Rules) -> Catalog {
    with_scripts(crate::sketches::catalog(), rules, None).admitting(Admits::All)
}

/// The recipe of the script `t.js`, with the keys of `rest`.
fn recipe(source: &str, mut rest: Json) -> Result<Recipe> {
    rest["sketch"] = "t".into();
    rest["script"] = source.into();
    Recipe::from_json(&rest, &catalog_with(Rules::default()), None)
}

/// A script whose second line is `body`.
fn drawing(body: &str) -> String {
    format!("export function draw(s) {{\n{body}\n}}")
}

fn piece(source: &str, rest: Json) -> Result<Piece> {
    Piece::grow(&recipe(source, rest)?, &Progress::default())
}

fn scene(source: &str, rest: Json) -> Scene {
    piece(source, rest).unwrap().scene(1.0, Overlay::None).unwrap()
}

fn marks(body: &str) -> Vec<Mark> {
    scene(&drawing(body), json!({})).artwork().copied().collect()
}

/// What a script gives to `console.log`.
fn printed(source: &str, rest: Json) -> String {
    piece(source, rest).unwrap().report.notes.concat()
}

fn value_of(expression: &str) -> String {
    printed(&drawing(&format!("console.log({expression})")), json!({}))
}

fn complaint(source: &str) -> String {
    piece(source, json!({})).err().unwrap_or_else(|| panic!("it ran: {source}")).to_string()
}
