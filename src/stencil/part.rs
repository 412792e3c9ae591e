//! One part of a stencil: what it shows, and where.

use std::ops::RangeInclusive;

use super::outline::Outline;
use crate::marks::{Canvas, Point};
use crate::toolkit::hand::Strokes;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    pub(crate) figure: Figure,
    pub(crate) placement: Placement,
    pub(crate) is_on: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Figure {
    /// With no `font`, they are in the bundled one.
    Words { text: String, font: Option<String>, outline: Outline },
    /// From the SVG or the picture of this name.
    Shape { file: String, outline: Outline },
    /// In a frame of this width over height: that of the canvas which they were drawn on.
    Brush { aspect: f32, strokes: Strokes },
}

/// Where a part's frame lies. By default it is centred, and as large as fits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    /// Of the frame's middle, in shares of the canvas.
    pub(crate) center: Point,
    pub(crate) scale: f32,
    /// In degrees, clockwise.
    pub(crate) turn: f32,
}

impl Placement {
    pub(crate) const SCALES: RangeInclusive<f64> = 0.01..=20.0;
    pub(crate) const TURNS: RangeInclusive<f64> = -360.0..=360.0;
}

impl Default for Placement {
    fn default() -> Self {
        Self { center: Point::new(0.5, 0.5), scale: 1.0, turn: 0.0 }
    }
}

impl Part {
    pub(crate) fn new(figure: Figure) -> Self {
        Self { figure, placement: Placement::default(), is_on: true }
    }

    /// Whether it is on, and has anything in it.
    pub(crate) fn shows(&self) -> bool {
        self.is_on && self.figure.point_count() > 0
    }

    /// Whether it is words, and none have been typed.
    pub(crate) fn is_blank(&self) -> bool {
        matches!(&self.figure, Figure::Words { text, .. } if text.trim().is_empty())
    }

    /// Canvas units to one of the frame's.
    pub(super) fn zoom(&self, canvas: Canvas) -> f32 {
        let frame = self.figure.frame();
        (canvas.width / frame.width).min(canvas.height / frame.height) * self.placement.scale
    }

    /// Takes a place in the frame to the canvas.
    pub(super) fn onto(&self, canvas: Canvas) -> impl Fn(Point) -> Point + use<> {
        let Placement { center, turn, .. } = self.placement;
        let center = Point::new(center.x * canvas.width, center.y * canvas.height);
        let (middle, across) =
            (self.figure.frame().center(), Point::polar(self.zoom(canvas), turn.to_radians()));
        move |at| center + across * (at.x - middle.x) + Point::new(-across.y, across.x) * (at.y - middle.y)
    }

    /// The corners of the frame in canvas units, clockwise from its top left.
    pub(crate) fn corners(&self, canvas: Canvas) -> [Point; 4] {
        let (Canvas { width, height }, onto) = (self.figure.frame(), self.onto(canvas));
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| onto(Point::new(x, y)))
    }
}

impl Figure {
    pub(super) fn frame(&self) -> Canvas {
        match self {
            Self::Words { outline, .. } | Self::Shape { outline, .. } => outline.frame(),
            Self::Brush { aspect, .. } => Canvas::new(*aspect, 1.0),
        }
    }

    pub(super) fn point_count(&self) -> usize {
        match self {
            Self::Words { outline, .. } | Self::Shape { outline, .. } => outline.point_count(),
            Self::Brush { strokes, .. } => strokes.point_count(),
        }
    }
}
