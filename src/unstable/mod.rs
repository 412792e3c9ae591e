//! The inner parts that `benches/` times. Nothing here is public API, and any of it may change or go.
#![allow(missing_docs)]

pub mod deposition;
pub mod fit;
pub mod knobs;
pub mod live;
pub mod paths;
pub mod scatter;
pub mod script;
pub mod session;
pub mod splatter;
pub mod stencil;

use crate::recipe::Recipe;

fn recipe(json: &str) -> Recipe {
    Recipe::parse(json, &crate::script::catalog(), None).expect("a valid recipe")
}
