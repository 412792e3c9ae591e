//! Where on the canvas the points go: in one panel, or in two for the split view.

use crate::marks::{Canvas, Point};

/// The gap between the panels of the split view, as a share of the side that is split.
const GUTTER: f32 = 0.025;

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) canvas: Canvas,
    /// The size of a panel.
    pub(super) area: Canvas,
    /// The top left of the chosen method's panel.
    pub(super) corner: Point,
    /// The top left of the uniform panel, in the split view.
    pub(super) baseline: Option<Point>,
}

impl Layout {
    pub(super) fn new(canvas: Canvas, margin: f32, split: bool) -> Self {
        let margin = margin * canvas.short_side();
        let corner = Point::new(margin, margin);
        let (width, height) = (canvas.width - 2.0 * margin, canvas.height - 2.0 * margin);
        let (panel, second) = (0.5 * (1.0 - GUTTER), 0.5 * (1.0 + GUTTER));
        let (area, shift) = match split {
            false => (Canvas::new(width, height), Point::default()),
            true if width >= height => (Canvas::new(panel * width, height), Point::new(second * width, 0.0)),
            true => (Canvas::new(width, panel * height), Point::new(0.0, second * height)),
        };
        Self { canvas, area, corner: corner + shift, baseline: split.then_some(corner) }
    }
}
