//! Deposition's growth alone, with its tree or without.

use super::recipe;
use crate::sketches::deposition::growth::Growth;
use crate::sketches::deposition::params::Params;
use crate::sketches::deposition::tree::Tree;
use crate::work::Progress;

#[derive(Clone, Copy)]
pub enum Search {
    Tree,
    LinearScan,
}

/// Grows a recipe of Deposition, and gives the number of pips.
pub fn grown(json: &str, search: Search) -> usize {
    let (recipe, progress) = (recipe(json), Progress::default());
    let params: Params = recipe.typed();
    let (growth, count) = (Growth::new(&params, recipe.canvas, recipe.seed), params.count as usize);
    let pips = match search {
        Search::Tree => growth.grow(count, &[], Tree::new(), &progress),
        Search::LinearScan => growth.grow(count, &[], Vec::new(), &progress),
    };
    pips.expect("nothing cancels it").len()
}
