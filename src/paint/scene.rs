//! Painting a scene, band by band.

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::band::Band;
use super::labels;
use super::layer::{Content, Layer, Region};
use super::open::ROWS;
use super::pixels::{Backdrop, Image, Pixel};
use super::view::View;
use crate::marks::Scene;
use crate::marks::swarm::DiscId;
use crate::toolkit::simd;

/// Paints a whole scene on its ground.
pub(crate) fn paint(scene: &Scene, view: View) -> Image {
    let pixels = paint_rows(scene, view, 0..view.height, Backdrop::Color(scene.ground));
    Image { width: view.width, height: view.height, pixels }
}

/// Paints some rows of a scene. If the first is a multiple of 4, they are exactly those rows of the whole.
pub(crate) fn paint_rows(scene: &Scene, view: View, rows: Range<u32>, backdrop: Backdrop) -> Vec<Pixel> {
    let mut pixels = vec![[0; 4]; view.width as usize * rows.len()];
    paint_marks(simd::level(), &contents(scene), view, rows.start, backdrop, &mut pixels);
    labels::paint(&scene.labels, view, rows, &mut pixels);
    pixels
}

pub(super) fn contents(scene: &Scene) -> [Content<'_>; 3] {
    let [moving, guides] = Content::unsettled(scene);
    [Content::of(&scene.settled, 0..scene.shown), moving, guides]
}

/// Paints `layers`, bottom first, into the rows of `view` that start at `top`.
pub(super) fn paint_marks(
    level: Level,
    layers: &[Content],
    view: View,
    top: u32,
    backdrop: Backdrop,
    pixels: &mut [Pixel],
) {
    paint_bands(level, layers, view, top, backdrop, pixels, |_| true);
}

/// As [`paint_marks`]. `begin` is given each band before it is painted, and may call it off. Gives each one's `shown`.
pub(super) fn paint_bands(
    level: Level,
    layers: &[Content],
    view: View,
    top: u32,
    backdrop: Backdrop,
    pixels: &mut [Pixel],
    begin: impl Fn(&mut Band) -> bool + Sync,
) -> Vec<Vec<DiscId>> {
    if pixels.is_empty() {
        return Vec::new();
    }
    let width = view.width as usize;
    let region = Region::new(view, top..top + (pixels.len() / width) as u32);
    let layers: Vec<Layer> =
        layers.iter().map(|content| Layer::new(level, content.clone(), region)).collect();
    let paint = |band: &mut Band, (number, pixels): (usize, &mut [Pixel])| {
        if begin(band) {
            let top = top + (number * ROWS) as u32;
            band.clear(0..view.width, top..top + (pixels.len() / width) as u32);
            dispatch!(level, simd => band.paint(simd, &layers, number as u16, backdrop, pixels));
        }
        band.shown.take().unwrap_or_default()
    };
    pixels.par_chunks_mut(width * ROWS).enumerate().map_init(|| Band::new(view), paint).collect()
}
