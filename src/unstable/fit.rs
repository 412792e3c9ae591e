//! Fit's packing alone, with its grid or without, and whole pictures to compare its cost with.

use super::recipe;
use crate::paint::{self, View};
use crate::recipe::{Overlay, Piece};
use crate::sketch::{Haste, Stages};
use crate::sketches::fit::grid::{AllPairs, Grid};
use crate::sketches::fit::pack;
use crate::sketches::fit::plan::Plan;
use crate::work::Progress;

#[derive(Clone, Copy)]
pub enum Collisions {
    Grid,
    AllPairs,
}

/// Packs a recipe of Fit, and gives the number of shapes.
pub fn packed(json: &str, collisions: Collisions) -> usize {
    let (recipe, progress, stages) = (recipe(json), Progress::default(), Stages::default());
    let plan = Plan::new(&recipe.typed(), &recipe.context(&progress, &stages, Haste::Exact));
    let packing = match collisions {
        Collisions::Grid => pack(&plan, Grid::new(&plan), u64::MAX, &progress),
        Collisions::AllPairs => pack(&plan, AllPairs(0), u64::MAX, &progress),
    };
    packing.expect("nothing cancels it").beads.len()
}

/// Computes a recipe of any sketch from nothing, and paints it `width` pixels wide.
pub fn computed_and_painted(json: &str, width: u32) -> impl Sized + use<> {
    let recipe = recipe(json);
    let piece = Piece::grow(&recipe, &Progress::default()).expect("a run");
    paint::paint(&piece.scene(1.0, Overlay::None).expect("a scene"), View::of_width(recipe.canvas, width))
}
