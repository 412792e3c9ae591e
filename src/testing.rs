//! Helpers for unit tests.

use crate::marks::Mark;
use crate::paint::{self, Image, View};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Haste, Sketch, Stages};
use crate::work::Progress;

/// How many rounds a seeded fuzz test runs: `STREW_FUZZ` if it is set, and otherwise `usual`.
pub(crate) fn fuzz_rounds(usual: u32) -> u32 {
    std::env::var("STREW_FUZZ").map_or(usual, |rounds| rounds.parse().expect("STREW_FUZZ is a count"))
}

/// The recipe for JSON such as `{"sketch": "fit"}`.
pub(crate) fn recipe(json: serde_json::Value) -> Recipe {
    Recipe::from_json(&json, &crate::script::catalog(), None).unwrap()
}

pub(crate) fn piece(recipe: &Recipe) -> Piece {
    Piece::grow(recipe, &Progress::default()).unwrap()
}

/// A run with its own type, for tests that look inside it.
pub(crate) fn grown<S: Sketch>(recipe: &Recipe) -> S {
    let (stages, progress) = (Stages::default(), Progress::default());
    S::grow(&recipe.typed(), &recipe.context(&progress, &stages, Haste::Exact)).unwrap()
}

/// The marks of the artwork at the recipe's playhead.
pub(crate) fn marks(recipe: &Recipe) -> Vec<Mark> {
    piece(recipe).scene(recipe.time, Overlay::None).unwrap().artwork().copied().collect()
}

pub(crate) fn picture(recipe: &Recipe, width: u32) -> Image {
    paint::paint(
        &piece(recipe).scene(recipe.time, Overlay::None).unwrap(),
        View::of_width(recipe.canvas, width),
    )
}
