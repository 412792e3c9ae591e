//! What the painter paints on.

use crate::marks::Color;

/// Red, green, blue and alpha, not premultiplied.
pub(crate) type Pixel = [u8; 4];

/// Painted pixels, row by row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Image {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) pixels: Vec<Pixel>,
}

/// What lies under the marks.
#[derive(Clone, Copy)]
pub(crate) enum Backdrop {
    Color(Color),
    Transparent,
    /// The opaque pixels that are already there.
    Existing,
}
