//! The size of each brush. It is no part of the document, so a drag of it is taken back here.

use std::ops::RangeInclusive;

use super::tool::Tool;
use crate::toolkit::hand::Brush;

/// Radii, in shares of the canvas's short side.
pub(super) struct Sizes {
    /// Of the stencil's brush, a comb and a shade.
    radii: [f32; 3],
    /// As they were before the drag under way changed one.
    before: Option<[f32; 3]>,
}

impl Default for Sizes {
    fn default() -> Self {
        Self { radii: [0.04, 0.1, 0.07], before: None }
    }
}

fn number(tool: &Tool) -> Option<usize> {
    match tool {
        Tool::Brush => Some(0),
        Tool::Strokes(_, Brush::Comb) => Some(1),
        Tool::Strokes(_, Brush::Shade | Brush::Density) => Some(2),
        _ => None,
    }
}

impl Sizes {
    pub(super) const RADII: RangeInclusive<f32> = 0.004..=0.4;

    /// If the tool is a brush.
    pub(super) fn of(&self, tool: &Tool) -> Option<f32> {
        number(tool).map(|number| self.radii[number])
    }

    pub(super) fn set(&mut self, tool: &Tool, radius: f32, is_dragging: bool) {
        let Some(number) = number(tool) else { return };
        if is_dragging {
            self.before.get_or_insert(self.radii);
        }
        self.radii[number] = radius.clamp(*Self::RADII.start(), *Self::RADII.end());
    }

    pub(super) fn end_drag(&mut self) {
        self.before = None;
    }

    pub(super) fn cancel_drag(&mut self) {
        self.radii = self.before.take().unwrap_or(self.radii);
    }
}
