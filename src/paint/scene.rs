//! Painting a scene, band by band.

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::band::Band;
use super::labels;
use super::layer::{Layer, ROWS};
use super::pixels::{Backdrop, Image, Pixel};
use super::view::View;
use crate::marks::{Mark, Scene};
use crate::toolkit::simd;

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
pub(super) fn paint_marks(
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
    pixels.par_chunks_mut(width * ROWS).enumerate().for_each_init(
        || Band::new(view),
        |band, (number, pixels)| {
            band.clear(top + (number * ROWS) as u32, pixels.len() / width);
            dispatch!(level, simd => band.paint(simd, &layers, number as u16, backdrop, pixels));
        },
    );
}
