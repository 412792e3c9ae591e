//! From the canvas to pixels.

use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Canvas, Point};
use crate::text::grouped;

/// How canvas units land on pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Pixels to the canvas unit.
    pub(crate) scale: f32,
    /// The place on the canvas at the top left corner of the pixels.
    pub(crate) origin: Point,
}

impl View {
    /// The whole canvas, `width` pixels wide.
    pub(crate) fn of_width(canvas: Canvas, width: u32) -> Self {
        let height =
            (f64::from(width) * f64::from(canvas.height) / f64::from(canvas.width)).round().max(1.0) as u32;
        Self { width, height, scale: width as f32 / canvas.width, origin: Point::default() }
    }

    /// The whole canvas, as large as fits in a box of pixels.
    pub(crate) fn fitting(canvas: Canvas, width: u32, height: u32) -> Self {
        let by_height = f64::from(height) * f64::from(canvas.width) / f64::from(canvas.height);
        let view = Self::of_width(canvas, width.min(by_height as u32).max(1));
        if view.height <= height.max(1) {
            return view;
        }
        // The canvas is less than a pixel wide at this height.
        Self { height: height.max(1), scale: height.max(1) as f32 / canvas.height, ..view }
    }

    /// Refuses a size past the limits.
    pub(crate) fn checked(self) -> Result<Self> {
        let Self { width, height, .. } = self;
        if width == 0
            || width.max(height) > limits::PIXEL_SIDE
            || u64::from(width) * u64::from(height) > limits::PIXELS
        {
            let (side, all) = (grouped(limits::PIXEL_SIDE.into()), grouped(limits::PIXELS));
            refuse!("{width} × {height} pixels is outside the limits of 1 to {side} a side and {all} in all");
        }
        Ok(self)
    }

    #[inline]
    pub(crate) fn to_pixels(self, point: Point) -> Point {
        (point - self.origin) * self.scale
    }
}
