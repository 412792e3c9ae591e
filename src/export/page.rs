//! Where the canvas lies on a page of paper or pixels.

use super::paper::MM_PER_INCH;
use super::{Options, Paper};
use crate::error::{Result, refuse};
use crate::marks::{Canvas, Mark, Point};
use crate::paint::View;

/// The pixels that a still picture fits in, if its size is not given.
pub(super) const USUAL_BOX: [u32; 2] = [2000, 2000];
/// The size of a pixel in a vector file, as CSS defines it.
const CSS_DPI: f64 = 96.0;

/// Lengths are in millimetres on paper, and otherwise in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Page {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) is_paper: bool,
    /// The top left of the canvas.
    pub(super) low: Point,
    /// Its bottom right.
    pub(super) high: Point,
    /// The length of a canvas unit.
    pub(super) scale: f32,
}

impl Page {
    pub(super) fn new(canvas: Canvas, options: &Options) -> Result<Self> {
        match options.paper.or(options.plotter.map(|_| Paper::A4)) {
            Some(paper) => Self::of_paper(canvas, paper, options.margin.unwrap_or(Options::USUAL_MARGIN)),
            None => Ok(Self::of_pixels(view(canvas, options.width, USUAL_BOX)?)),
        }
    }

    pub(super) fn of_pixels(View { width, height, scale, .. }: View) -> Self {
        let (low, high) = (Point::default(), Point::new(width as f32, height as f32));
        Self { width: width.into(), height: height.into(), is_paper: false, low, high, scale }
    }

    /// The canvas in the middle of the paper, as large as the margin allows.
    fn of_paper(canvas: Canvas, paper: Paper, margin: f64) -> Result<Self> {
        let paper = paper.checked()?.turned_for(canvas);
        let Paper { width, height } = paper;
        if width.min(height) - 2.0 * margin < 1.0 {
            refuse!("a margin of {margin} mm leaves no room on {paper}");
        }
        let fit = |side: f64, length: f32| (side - 2.0 * margin) as f32 / length;
        let scale = fit(width, canvas.width).min(fit(height, canvas.height));
        let (middle, half) = (Point::new(width as f32, height as f32) * 0.5, canvas.center() * scale);
        Ok(Self { width, height, is_paper: true, low: middle - half, high: middle + half, scale })
    }

    /// The size in print.
    pub(super) fn paper(&self) -> Paper {
        let unit = if self.is_paper { 1.0 } else { MM_PER_INCH / CSS_DPI };
        Paper { width: self.width * unit, height: self.height * unit }
    }

    /// The canvas, in the page's units.
    pub(super) fn window(&self) -> Canvas {
        Canvas::new(self.high.x - self.low.x, self.high.y - self.low.y)
    }

    pub(super) fn place(&self, mark: &Mark) -> Mark {
        mark.scaled(self.scale, self.low)
    }

    /// Rounds a length to as many decimals as give six digits across the canvas.
    pub(super) fn rounding(&self) -> impl Fn(f32) -> f32 + use<> {
        let steps = 10_f64.powi(5 - (self.window().long_side() as u32).max(1).ilog10() as i32);
        // Adding zero turns -0 into 0.
        move |length| ((f64::from(length) * steps).round() / steps) as f32 + 0.0
    }
}

impl std::fmt::Display for Page {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if !self.is_paper {
            write!(out, "{} × {} px, ", self.width, self.height)?;
        }
        self.paper().fmt(out)
    }
}

/// The canvas at a chosen width, or else as large as fits in the `usual` box.
pub(super) fn view(canvas: Canvas, width: Option<u32>, usual: [u32; 2]) -> Result<View> {
    width.map_or(View::fitting(canvas, usual[0], usual[1]), |width| View::of_width(canvas, width)).checked()
}
