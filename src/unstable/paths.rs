//! Painting any list of marks, for a race over paths.

use crate::marks::{Canvas, Color, Marks, Scene};
use crate::paint::{self, View};

/// RGBA, row by row, of a white square on which a canvas unit is a pixel.
pub fn paint(marks: &Marks, side: u32) -> Vec<u8> {
    let view = View::of_width(Canvas::new(side as f32, side as f32), side);
    paint::paint(&Scene::new(Color::WHITE).settled(marks, marks.len()), view).pixels.into_flattened()
}
