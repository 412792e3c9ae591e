//! The colours that a palette gives for one seed.

use crate::marks::Color;

/// A palette's actual colours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Swatches {
    /// The colour of the empty canvas.
    pub ground: Color,
    /// A colour that stands out on the ground.
    pub ink: Color,
    /// The colours, at least one.
    pub colors: Vec<Color>,
}
