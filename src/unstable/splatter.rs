//! Splatter's flow alone, and its discs for painters to race over.

use super::recipe;
use crate::marks::Scene;
use crate::paint::{self, View};
use crate::recipe::{Overlay, Piece};
use crate::sketches::splatter::flow::{Flow, Thinning, plain};
use crate::sketches::splatter::layout::Grid;
use crate::sketches::splatter::params::Params;
use crate::toolkit::simd;
use crate::work::Progress;

fn flow(json: &str) -> Flow {
    let recipe = recipe(json);
    let params: Params = recipe.typed();
    Flow::new(&params, Grid::new(recipe.canvas, params.grid, params.crop), recipe.seed)
}

pub fn vector_flow(json: &str) -> impl Sized + use<> {
    flow(json).trace(simd::level(), Thinning::NONE, &Progress::default())
}

pub fn plain_flow(json: &str) -> impl Sized + use<> {
    plain::trace(&flow(json))
}

/// In pixels.
pub struct Disc {
    pub x: f32,
    pub y: f32,
    pub radius: f32,
    pub rgb: [u8; 3],
}

/// A finished run, ready to be painted.
pub struct Painting(Scene, View);

impl Painting {
    pub fn new(json: &str, width: u32) -> Self {
        let piece = Piece::grow(&recipe(json), &Progress::default()).expect("a run");
        Self(piece.scene(1.0, Overlay::None).expect("a scene"), View::of_width(piece.recipe.canvas, width))
    }

    /// RGBA, row by row.
    pub fn paint(&self) -> Vec<u8> {
        paint::paint(&self.0, self.1).pixels.into_flattened()
    }

    pub fn discs(&self) -> Vec<Disc> {
        let scale = self.1.scale;
        self.0
            .artwork()
            .map(|mark| Disc {
                x: mark.at.x * scale,
                y: mark.at.y * scale,
                radius: mark.radius * scale,
                rgb: mark.color.0,
            })
            .collect()
    }
}
