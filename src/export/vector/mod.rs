//! SVG and PDF: the marks as true shapes, clipped to the canvas.

pub(super) mod pdf;
pub(super) mod svg;
#[cfg(test)]
mod tests;

use super::geometry::{Loop, letter_loops, visible_marks};
use super::page::Page;
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Color, Label, Marks, Scene};
use crate::text::grouped;
use crate::work::Progress;

/// What a vector file shows, from bottom to top, in the page's units.
pub(super) struct Drawing {
    page: Page,
    /// `None` if it is transparent.
    ground: Option<Color>,
    marks: Marks,
    labels: Vec<(Label, Vec<Loop>)>,
}

impl Drawing {
    pub(super) fn new(scene: &Scene, page: Page, is_transparent: bool, progress: &Progress) -> Result<Self> {
        let marks = visible_marks(scene, &page, progress)?;
        if marks.len() as u64 > limits::VECTOR_MARKS {
            refuse!(
                "{} marks show, and the limit for SVG and PDF is {}: lower the sketch's counts, or write a PNG",
                grouped(marks.len() as u64),
                grouped(limits::VECTOR_MARKS)
            );
        }
        let labels = scene.labels.iter().map(|label| (label.clone(), letter_loops(label, &page))).collect();
        Ok(Self { page, ground: (!is_transparent).then_some(scene.ground), marks, labels })
    }
}
