//! The one painter, for the window and for files.
//!
//! It works from the top mark down, in bands of rows on all cores, and skips whatever is already opaque.
//! The result does not depend on the number of threads, the instruction set or how the rows are split up.

mod band;
mod block;
mod coverage;
mod incremental;
mod labels;
mod layer;
mod open;
mod path;
mod picture;
mod pixels;
mod recolor;
mod scene;
mod sieve;
mod surface;
#[cfg(test)]
mod swarm_tests;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use incremental::IncrementalPainter;
pub(crate) use picture::{Patch, Picture};
pub(crate) use pixels::{Backdrop, Image, Pixel};
pub(crate) use recolor::RecoloringPainter;
pub(crate) use scene::{paint, paint_rows};
pub(crate) use view::View;
