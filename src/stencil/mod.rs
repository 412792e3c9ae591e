//! A stencil: words, shapes and brush strokes that say where a sketch should grow.
//!
//! [`Stencil`] is what a recipe holds. [`Region`] is that on one canvas, as a sketch reads it.

mod bitmap;
mod curves;
mod depths;
mod edit;
mod fonts;
mod import;
mod islands;
mod json;
mod laying;
mod outline;
mod part;
mod parts;
mod region;
mod scale;
mod svg;
#[cfg(test)]
pub(crate) mod tests;
mod trace;
mod words;

pub(crate) use edit::StencilEdit;
pub(crate) use fonts::installed_fonts;
pub(crate) use json::{Load, Store};
pub(crate) use outline::Outline;
pub(crate) use part::{Figure, Part, Placement};
pub(crate) use parts::Stencil;
pub use region::Region;
pub(crate) use trace::loops;
