//! The one painter, for the window and for files.
//!
//! It works from the top mark down, in bands of rows on all cores, and skips whatever is already opaque.
//! The result does not depend on the number of threads, the instruction set or how the rows are split up.

mod band;
mod coverage;
mod incremental;
mod labels;
mod layer;
#[cfg(test)]
mod tests;

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

pub(crate) use incremental::IncrementalPainter;

use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Canvas, Color, Mark, Point, Scene};
use crate::text::grouped;
use crate::toolkit::simd;
use band::Band;
use layer::Layer;

/// Red, green, blue and alpha, not premultiplied.
pub(crate) type Pixel = [u8; 4];

/// Painted pixels, row by row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Image {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) pixels: Vec<Pixel>,
}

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

/// What lies under the marks.
#[derive(Clone, Copy)]
pub(crate) enum Backdrop {
    Color(Color),
    Transparent,
    /// The opaque pixels that are already there.
    Existing,
}

/// Paints a whole scene on its ground.
pub(crate) fn paint(scene: &Scene, view: View) -> Image {
    let pixels = paint_rows(scene, view, 0..view.height, Backdrop::Color(scene.ground));
    Image { width: view.width, height: view.height, pixels }
}

/// Paints some rows of a scene. If the first is a multiple of 4, they are exactly those rows of the whole.
pub(crate) fn paint_rows(scene: &Scene, view: View, rows: Range<u32>, backdrop: Backdrop) -> Vec<Pixel> {
    let mut pixels = vec![[0; 4]; view.width as usize * rows.len()];
    paint_marks(simd::level(), &scene.layers(), view, rows.start, backdrop, &mut pixels);
    labels::paint(&scene.labels, view, rows, &mut pixels);
    pixels
}

/// Paints `layers`, bottom first, into the rows of `view` that start at `top`.
fn paint_marks(
    level: Level,
    layers: &[&[Mark]],
    view: View,
    top: u32,
    backdrop: Backdrop,
    pixels: &mut [Pixel],
) {
    if pixels.is_empty() {
        return;
    }
    let width = view.width as usize;
    let rows = top..top + (pixels.len() / width) as u32;
    let layers: Vec<Layer> = layers.iter().map(|marks| Layer::new(marks, view, rows.clone())).collect();
    pixels.par_chunks_mut(width * band::ROWS).enumerate().for_each_init(
        || Band::new(view),
        |band, (number, pixels)| {
            band.clear(top + (number * band::ROWS) as u32, pixels.len() / width);
            dispatch!(level, simd => band.paint(simd, &layers, number as u16, backdrop, pixels));
        },
    );
}
