//! What is placed or drawn on the canvas by hand. All of it is kept in shares of the canvas, so it suits one of any size.

mod handles;
mod places;
mod stroke;
mod wash;

pub(crate) use handles::Dials;
pub use handles::{Handle, Handles};
pub(crate) use places::{SHARES, float_from_json, float_to_json, part_way, places_from_text, places_to_text};
pub(crate) use stroke::{Brush, Stroke, Strokes};
pub(crate) use wash::Wash;
