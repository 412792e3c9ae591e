//! Whole pieces with and without a stencil, and a stroke as it is drawn.

use std::time::Instant;

use super::recipe;
use crate::marks::{Canvas, Point};
use crate::paint::{self, View};
use crate::recipe::{Overlay, Piece};
use crate::stencil::{Stencil, StencilEdit};
use crate::work::Progress;

/// Reads a recipe, grows it and paints it 1000 pixels wide. Gives the number of marks.
pub fn painted(json: &str) -> usize {
    let recipe = recipe(json);
    let piece = Piece::grow(&recipe, &Progress::default()).expect("a piece");
    let scene = piece.scene(1.0, Overlay::None).expect("a scene");
    paint::paint(&scene, View::of_width(recipe.canvas, 1000));
    scene.shown + scene.moving.len()
}

/// Draws a stencil's stroke of so many points. Gives the seconds that each took to be added and laid.
pub fn stroke(points: u32) -> Vec<f64> {
    let (canvas, mut stencil) = (Canvas::new(1000.0, 1000.0), Stencil::default());
    let step = |number: u32| {
        // It goes round and round one circle, so that only its length changes.
        let at = canvas.center() + Point::polar(300.0, 0.05 * number as f32);
        let begin = StencilEdit::BeginStroke { at, radius: 40.0, erases: false };
        let began = Instant::now();
        stencil = stencil
            .edited(if number == 0 { begin } else { StencilEdit::ExtendStroke(at) }, canvas)
            .expect("an edit");
        stencil.region(canvas).expect("a region");
        began.elapsed().as_secs_f64()
    };
    (0..points).map(step).collect()
}
