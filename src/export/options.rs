//! How a piece is to be written, as plain data that the command line and the dialog both fill in.

use std::ops::RangeInclusive;

use super::Paper;
use crate::error::{Result, refuse};
use crate::recipe::{Motion, Overlay};

/// The file's name picks the format. `None` takes that format's default; a setting that it cannot use is refused.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Options {
    /// In pixels. For every picture but a plot, and not together with `paper`.
    pub(crate) width: Option<u32>,
    /// For PNG, JPEG, SVG, PDF and plots.
    pub(crate) paper: Option<Paper>,
    /// The least space between the canvas and the paper's edge, in millimetres.
    pub(crate) margin: Option<f64>,
    /// Millimetres added to each edge of the paper, to be trimmed off. For PNG, JPEG, SVG and PDF.
    pub(crate) bleed: Option<f64>,
    /// Pixels to the inch, for PNG and JPEG.
    pub(crate) dpi: Option<f64>,
    /// For JPEG.
    pub(crate) quality: Option<u32>,
    /// Leaves out the ground and the paper. For PNG, SVG, PDF and numbered frames.
    pub(crate) transparent: bool,
    /// For every picture but a plot.
    pub(crate) overlay: Overlay,
    /// Makes an SVG a plot.
    pub(crate) plotter: Option<Plotter>,
    /// Frames a second. This and the rest are for GIF, MP4 and numbered frames.
    pub(crate) fps: Option<u32>,
    /// How long the growth takes, or one way of the motion. By default each keeps its own pace.
    pub(crate) seconds: Option<f64>,
    /// How many more seconds the last frame stays.
    pub(crate) hold: Option<f64>,
    /// Whether the motion is one that `--sweep` asked for, which a still would not show.
    pub(crate) sweeps: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plotter {
    /// The most pens to use. Like colours share one.
    pub(crate) pens: u32,
    /// In millimetres.
    pub(crate) pen_width: f64,
    pub(crate) fill: Fill,
}

/// How a pen draws a solid shape.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Fill {
    #[default]
    Outline,
    Concentric,
    /// The outline, with parallel lines inside it.
    Hatch(Hatch),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hatch {
    /// From one line to the next, in millimetres. By default it follows the pen's width.
    pub(crate) spacing: Option<f64>,
    /// Of the first pen's lines, in degrees anticlockwise from level. The other pens share out the half turn.
    pub(crate) angle: f64,
}

impl Default for Hatch {
    fn default() -> Self {
        Self { spacing: None, angle: 45.0 }
    }
}

impl Hatch {
    pub(crate) const USUAL_PEN_WIDTHS: f64 = 3.0;
    pub(crate) const SPACING: RangeInclusive<f64> = 0.05..=100.0;
    pub(crate) const ANGLE: RangeInclusive<f64> = -360.0..=360.0;
}

impl Default for Plotter {
    fn default() -> Self {
        Self { pens: 4, pen_width: 0.3, fill: Fill::default() }
    }
}

impl Plotter {
    pub(crate) const PENS: RangeInclusive<u32> = 1..=32;
    pub(crate) const PEN_WIDTH: RangeInclusive<f64> = 0.05..=10.0;
}

impl Options {
    pub(crate) const USUAL_MARGIN: f64 = 10.0;
    pub(crate) const USUAL_DPI: f64 = 300.0;
    pub(crate) const USUAL_QUALITY: u32 = 92;
    pub(crate) const BLEED: RangeInclusive<f64> = 0.0..=100.0;
    pub(crate) const QUALITY: RangeInclusive<u32> = 1..=100;
    pub(crate) const MARGIN: RangeInclusive<f64> = 0.0..=1000.0;
    pub(crate) const DPI: RangeInclusive<f64> = 10.0..=4800.0;
    pub(crate) const FPS: RangeInclusive<u32> = 1..=120;
    pub(crate) const HOLD: RangeInclusive<f64> = 0.0..=60.0;

    /// The margin that applies. A bleed is for ink that runs off the sheet, so by default it leaves none.
    pub(crate) fn margin_or_usual(&self) -> f64 {
        self.margin.unwrap_or(if self.bleed.is_some() { 0.0 } else { Self::USUAL_MARGIN })
    }

    /// Whether the canvas is enlarged to run into the bleed.
    pub(super) fn runs_off_paper(&self) -> bool {
        self.bleed.is_some() && self.margin_or_usual() == 0.0
    }

    /// Refuses a value out of its range, and settings that contradict each other.
    pub(super) fn check(&self) -> Result<()> {
        within("--margin", self.margin, Self::MARGIN)?;
        within("--bleed", self.bleed, Self::BLEED)?;
        within("--quality", self.quality, Self::QUALITY)?;
        within("--dpi", self.dpi, Self::DPI)?;
        within("--fps", self.fps, Self::FPS)?;
        within("--seconds", self.seconds, Motion::SECONDS)?;
        within("--hold", self.hold, Self::HOLD)?;
        within("--pens", self.plotter.map(|plotter| plotter.pens), Plotter::PENS)?;
        within("--pen-width", self.plotter.map(|plotter| plotter.pen_width), Plotter::PEN_WIDTH)?;
        if let Some(Plotter { fill: Fill::Hatch(hatch), .. }) = self.plotter {
            within("--hatch-spacing", hatch.spacing, Hatch::SPACING)?;
            within("--hatch-angle", Some(hatch.angle), Hatch::ANGLE)?;
        }
        if self.bleed.is_some() && self.paper.is_none() {
            refuse!("--bleed does not apply without --paper");
        }
        if self.width.is_some() && self.paper.is_some() {
            refuse!("--width and --paper both set the size; give one of them");
        }
        if self.margin.is_some() && self.paper.is_none() && self.plotter.is_none() {
            refuse!("--margin does not apply without --paper");
        }
        Ok(())
    }
}

fn within<T: PartialOrd + std::fmt::Display>(
    flag: &str,
    value: Option<T>,
    range: RangeInclusive<T>,
) -> Result<()> {
    match value {
        Some(value) if !range.contains(&value) => {
            refuse!("{flag}: {value} is outside the range {} to {}", range.start(), range.end())
        }
        _ => Ok(()),
    }
}
