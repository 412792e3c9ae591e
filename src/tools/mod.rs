//! Strew's algorithms as parts for other sketches. Scripts have the same ones.

mod layer;
mod placing;
#[cfg(test)]
mod tests;
mod transform;

pub use layer::{Layer, grow};
pub use placing::{contours, pack, poisson};
pub use transform::Transform;

pub use crate::toolkit::cells::{delaunay, voronoi};
pub use crate::toolkit::neighbors::Neighbors;
pub use crate::toolkit::noise::Noise;
pub use crate::toolkit::photo::Photo;
