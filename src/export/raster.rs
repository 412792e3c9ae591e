//! A page as pixels: the painted canvas, with paper around it if there is any.

use std::ops::Range;

use super::page::{self, Page};
use super::paper::MM_PER_INCH;
use super::{Options, Paper};
use crate::error::Result;
use crate::marks::{Canvas, Point, Scene};
use crate::paint::{self, Backdrop, Pixel, View};

/// About how many pixels are painted at once.
pub(super) const BAND_PIXELS: u32 = 4 << 20;

#[derive(Clone, Copy, Debug)]
pub(super) struct Raster {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) dpi: Option<f64>,
    pub(super) is_transparent: bool,
    /// What shows of the canvas, which has its corner at `left`, `top`.
    view: View,
    left: u32,
    top: u32,
}

impl Raster {
    pub(super) fn new(canvas: Canvas, options: &Options) -> Result<Self> {
        if options.paper.is_none() {
            let view = page::view(canvas, options.width, page::USUAL_BOX)?;
            return Ok(Self { dpi: options.dpi, ..Self::bare(view, options.transparent) });
        }
        let (page, dpi) = (Page::new(canvas, options)?, options.dpi.unwrap_or(Options::USUAL_DPI));
        let pixels = |length: f64| ((length * dpi / MM_PER_INCH).round() as u32).max(1);
        let (width, height) = (pixels(page.width), pixels(page.height));
        let window = page.window();
        let columns = pixels(window.width.into()).min(width);
        let rows = pixels(window.height.into());
        let view = match options.runs_off_paper() {
            // The canvas may be larger than the sheet, so this is its middle, at a scale that leaves no pixel bare.
            true => middle(canvas, columns, rows.min(height)),
            // One row to spare, so that rounding cannot make the height the side that limits.
            false => View::fitting(canvas, columns, (rows + 1).min(height)),
        };
        View { width, height, ..view }.checked()?;
        let (left, top) = ((width - view.width) / 2, (height - view.height) / 2);
        Ok(Self { width, height, dpi: Some(dpi), is_transparent: options.transparent, view, left, top })
    }

    /// The canvas alone.
    pub(super) fn bare(view: View, is_transparent: bool) -> Self {
        Self { width: view.width, height: view.height, dpi: None, is_transparent, view, left: 0, top: 0 }
    }

    pub(super) fn paint_rows(&self, scene: &Scene, rows: Range<u32>) -> Vec<Pixel> {
        let Self { view, left, top, .. } = *self;
        let (backdrop, paper) = match self.is_transparent {
            true => (Backdrop::Transparent, [0; 4]),
            false => (Backdrop::Color(scene.ground), [255; 4]),
        };
        if (view.width, view.height) == (self.width, self.height) {
            return paint::paint_rows(scene, view, rows, backdrop);
        }
        let mut pixels = vec![paper; self.width as usize * rows.len()];
        let [first, end] = [rows.start, rows.end].map(|row| row.saturating_sub(top).min(view.height));
        if first < end {
            // The painter's rows are exact only from a multiple of 4.
            let spare = first % 4;
            let painted = paint::paint_rows(scene, view, first - spare..end, backdrop);
            let lines = pixels.chunks_mut(self.width as usize).skip((top + first - rows.start) as usize);
            for (line, row) in lines.zip(painted.chunks(view.width as usize).skip(spare as usize)) {
                line[left as usize..][..row.len()].copy_from_slice(row);
            }
        }
        pixels
    }
}

/// As much of the canvas's middle as fills these pixels.
fn middle(canvas: Canvas, width: u32, height: u32) -> View {
    let scale = (width as f32 / canvas.width).max(height as f32 / canvas.height);
    let origin = canvas.center() - Point::new(width as f32, height as f32) * (0.5 / scale);
    View { width, height, scale, origin }
}

impl std::fmt::Display for Raster {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} × {} px", self.width, self.height)?;
        let Some(dpi) = self.dpi else { return Ok(()) };
        let length = |pixels: u32| f64::from(pixels) / dpi * MM_PER_INCH;
        write!(out, ", {}", Paper { width: length(self.width), height: length(self.height) })
    }
}
