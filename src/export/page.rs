//! Where the canvas lies on a page of paper or pixels.

use super::paper::MM_PER_INCH;
use super::warning::{Concern, Warning};
use super::{Options, Paper};
use crate::error::{Result, refuse};
use crate::marks::{Canvas, Flattener, Mark, Path, Point, StoredPath, widened};
use crate::paint::View;

/// The pixels that a still picture fits in, if its size is not given.
pub(super) const USUAL_BOX: [u32; 2] = [2000, 2000];
/// The size of a pixel in a vector file, as CSS defines it.
const CSS_DPI: f64 = 96.0;
/// With a bleed, a strip of paper under this many millimetres wide would look like a bad cut, and is covered.
const SLIVER: f64 = 1.0;

/// How far from the canvas a path may go, and how wide it may be, in the canvas's longer sides. Readers of SVG and PDF
/// fail on far larger numbers.
const PATH_REACH: f32 = 64.0;

/// Lengths are in millimetres on paper, and otherwise in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Page {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) is_paper: bool,
    /// How much of each edge is trimmed off. The width and height include it.
    pub(super) bleed: Option<f64>,
    /// The top left of the canvas. With a bleed, it may be off the page.
    pub(super) low: Point,
    /// Its bottom right.
    pub(super) high: Point,
    /// The length of a canvas unit.
    pub(super) scale: f32,
}

impl Page {
    pub(super) fn new(canvas: Canvas, options: &Options) -> Result<Self> {
        match options.paper.or(options.plotter.map(|_| Paper::A4)) {
            Some(paper) => Self::of_paper(canvas, paper, options),
            None => Ok(Self::of_pixels(view(canvas, options.width, USUAL_BOX)?)),
        }
    }

    pub(super) fn of_pixels(View { width, height, scale, .. }: View) -> Self {
        let (low, high) = (Point::default(), Point::new(width as f32, height as f32));
        Self { width: width.into(), height: height.into(), is_paper: false, bleed: None, low, high, scale }
    }

    /// The canvas in the middle of the paper, as large as the margin allows. With none, it runs into the bleed.
    fn of_paper(canvas: Canvas, paper: Paper, options: &Options) -> Result<Self> {
        let margin = options.margin_or_usual();
        let bleed = options.bleed;
        let paper = paper.checked()?.turned_for(canvas);
        if paper.width.min(paper.height) - 2.0 * margin < 1.0 {
            refuse!("a margin of {margin} mm leaves no room on {paper}");
        }
        let extra = bleed.unwrap_or(0.0);
        let sheet = Paper { width: paper.width + 2.0 * extra, height: paper.height + 2.0 * extra };
        let Paper { width, height } = sheet.checked().map_err(|error| error.within("with its bleed"))?;
        // The scales at which the canvas is `inset` from the sheet's sides, and from its top and bottom.
        let scales = |inset: f64| {
            [(width - 2.0 * inset) as f32 / canvas.width, (height - 2.0 * inset) as f32 / canvas.height]
        };
        let inside = |inset| scales(inset).into_iter().fold(f32::MAX, f32::min);
        let covering = |inset| scales(inset).into_iter().fold(0.0, f32::max);
        let scale = match options.runs_off_paper() {
            true if inside(0.0) >= covering(extra + SLIVER) => covering(0.0),
            true => inside(0.0),
            false => inside(extra + margin),
        };
        let middle = Point::new(width as f32, height as f32) * 0.5;
        let half = canvas.center() * scale;
        Ok(Self { width, height, is_paper: true, bleed, low: middle - half, high: middle + half, scale })
    }

    /// Says which canvas would fill the sheet, if this one runs off two edges and leaves the others bare.
    pub(super) fn unfilled_warning(&self, canvas: Canvas) -> Option<Warning> {
        let bare = f64::from(self.low.x.max(self.low.y)) - self.bleed?;
        (bare > SLIVER / 2.0).then(|| {
            let Paper { width, height } = self.trimmed();
            let scale = f64::from(canvas.long_side()) / width.max(height);
            // Four digits, or as many as a whole number needs.
            let steps = 10_f64.powi((3 - libm::log10f(canvas.long_side()).floor() as i32).max(0));
            let [width, height] = [width, height].map(|side| (side * scale * steps).round() / steps);
            let text = format!(
                "the canvas has another shape than the paper, and leaves {bare:.0} mm bare at two edges: \
                 --canvas {width}x{height} fills it"
            );
            Warning::new(Concern::UnfilledSheet, text)
        })
    }

    /// The size once the bleed is cut off.
    fn trimmed(&self) -> Paper {
        let cut = 2.0 * self.bleed.unwrap_or(0.0);
        Paper { width: self.width - cut, height: self.height - cut }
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

    /// The part of a box that is on the canvas.
    pub(super) fn clipped(&self, (low, high): (Point, Point)) -> (Point, Point) {
        let nearest = |point: Point| {
            Point::new(point.x.clamp(self.low.x, self.high.x), point.y.clamp(self.low.y, self.high.y))
        };
        (nearest(low), nearest(high))
    }

    pub(super) fn place(&self, mark: &Mark) -> Mark {
        mark.scaled(self.scale, self.low)
    }

    /// A mark's path and its width as a stroke, in the page's units.
    pub(super) fn place_path(&self, mark: &Mark, stored: &StoredPath) -> (Path, f32) {
        let corner = (self.high - self.low) * (1.0 / self.scale);
        let side = corner.x.max(corner.y);
        let frame = widened((Point::default(), corner), (PATH_REACH + 1.0) * side);
        let mut path = stored.path.confined(&Flattener::within(frame, 1e-5 * side));
        path.map(|point| self.low + point * self.scale);
        (path, 2.0 * mark.radius.min(PATH_REACH * side) * self.scale)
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
        match self.bleed {
            Some(bleed) => write!(out, "{}, and a bleed of {bleed} mm", self.trimmed()),
            None => self.paper().fmt(out),
        }
    }
}

/// The canvas at a chosen width, or else as large as fits in the `usual` box.
pub(super) fn view(canvas: Canvas, width: Option<u32>, usual: [u32; 2]) -> Result<View> {
    width.map_or(View::fitting(canvas, usual[0], usual[1]), |width| View::of_width(canvas, width)).checked()
}
