//! Telling what a dropped file or some pasted text is.

use std::path::Path;

use crate::error::{Error, Result};
use crate::files::{extension, read_limited};
use crate::limits;
use crate::recipe::Recipe;
use crate::show::Show;
use crate::sketch::{Catalog, Script};
use crate::source::{Origin, Source};
use crate::stencil::Figure;
use crate::text::decode;
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// A recipe or a slide with a typo has colours in it too, and must not pass for a palette.
const RECIPE_KEYS: &[&str] = &["sketch", "params", "recipe"];
/// A palette may have these too, so they only settle whose fault is told.
const SHOW_KEYS: &[&str] = &["slides", "title", "caption", "notes"];

pub(super) enum Incoming {
    Piece(Source),
    Show(Show),
    Photo(Photo),
    Shape(Figure),
    Palette(Palette),
}

impl Incoming {
    pub(super) fn from_file(path: &Path, catalog: &Catalog) -> Result<Self> {
        let has = |keys: &[&str]| {
            let text = read_limited(path, limits::SHOW_BYTES).and_then(|bytes| decode(&bytes));
            text.is_ok_and(|text| has_key(&text, keys))
        };
        let is_palette = || Palette::EXTENSIONS.contains(&extension(path).as_str()) && !has(RECIPE_KEYS);
        match Source::open_if_recipe(path, catalog) {
            Ok(Some(source)) => Ok(Self::Piece(source)),
            Ok(None) if extension(path) == "svg" => Figure::open(path).map(Self::Shape),
            Ok(None) => Photo::open(path)
                .map(Self::Photo)
                .map_err(|fault| Error::Invalid(format!("{fault}; it carries no recipe either"))),
            Err(asking @ Error::Untrusted { .. }) => Err(asking),
            Err(error) => match is_palette().then(|| Palette::open(path)) {
                Some(Ok(palette)) => Ok(Self::Palette(palette)),
                Some(Err(fault)) if !(has(SHOW_KEYS) && Show::is_in(path)) => Err(fault),
                _ if Show::is_in(path) => Show::open(path, catalog).map(Self::Show),
                _ => Err(error),
            },
        }
    }

    pub(super) fn from_text(text: &str, catalog: &Catalog) -> Result<Self> {
        match Recipe::parse(text, catalog, None) {
            Ok(recipe) => Ok(Self::Piece(Source { recipe, origin: Origin::Picture })),
            Err(asking @ Error::Untrusted { .. }) => Err(asking),
            Err(_) if is_meant_as_script(text) => {
                let recipe = Recipe::new(&catalog.admit(Script::new("pasted", text)?)?);
                Ok(Self::Piece(Source { recipe, origin: Origin::Picture }))
            }
            Err(fault) if has_key(text, RECIPE_KEYS) => Err(fault.within("the pasted text is not a recipe")),
            Err(_) => Palette::parse(text)
                .map(Self::Palette)
                .map_err(|fault| fault.within("the pasted text is not a recipe, nor a palette")),
        }
    }
}

/// In a recipe, a script's lines are all within one.
fn is_meant_as_script(text: &str) -> bool {
    text.contains("draw") && text.lines().any(|line| line.trim_start().starts_with("export "))
}

/// Whether text that is something like JSON has one of `keys`.
fn has_key(text: &str, keys: &[&str]) -> bool {
    let text = text.to_lowercase();
    let is_key = |(at, key): (usize, &str)| {
        let is_in_a_name =
            text[..at].ends_with(|letter: char| letter.is_alphanumeric() || "-_$@.".contains(letter));
        !is_in_a_name && text[at + key.len()..].trim_start_matches(['"', '\'', '”', ' ']).starts_with(':')
    };
    text.contains('{') && keys.iter().any(|key| text.match_indices(key).any(is_key))
}
