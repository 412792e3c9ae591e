//! Laying a stencil's parts on a canvas. The last few results are kept, since every run and thumbnail asks again.

use std::sync::{Arc, Mutex};

use super::bitmap::{Bitmap, FINENESS, Ink, Winding};
use super::part::{Figure, Part};
use super::parts::Stencil;
use super::region::Region;
use crate::error::{Result, refuse};
use crate::marks::{Canvas, Point};
use crate::work::lock;

/// Cells in a region: 640 by 640 on a square canvas.
const CELLS: f32 = 640.0 * 640.0;
/// The most cells along one side.
const LONGEST: f32 = 2560.0;
const REMEMBERED: usize = 4;

/// The newest is first.
static RECENT: Mutex<Vec<Arc<Laid>>> = Mutex::new(Vec::new());

struct Laid {
    stencil: Stencil,
    canvas: Canvas,
    /// Before it is inverted.
    bitmap: Bitmap,
    region: Region,
}

impl Stencil {
    /// The stencil on a canvas, or `None` if no part is on.
    pub(crate) fn region(&self, canvas: Canvas) -> Result<Option<Region>> {
        if self.showing().next().is_none() {
            return Ok(None);
        }
        let recent: Vec<_> = lock(&RECENT).iter().filter(|laid| laid.canvas == canvas).cloned().collect();
        let region = match recent.iter().find(|laid| laid.stencil == *self) {
            Some(laid) => laid.region.clone(),
            None => {
                let laid = Arc::new(Laid::new(self, canvas, &recent));
                let mut recent = lock(&RECENT);
                recent.insert(0, laid.clone());
                recent.truncate(REMEMBERED);
                laid.region.clone()
            }
        };
        if region.area() == 0.0 {
            refuse!("the stencil leaves no room on the canvas; move it, enlarge it or invert it");
        }
        Ok(Some(region))
    }

    /// If this is `earlier` with more drawn in its top part: the stroke and the point to go on from.
    fn resumes(&self, earlier: &Self) -> Option<(usize, usize)> {
        let ((top, under), (old_top, old_under)) =
            (self.parts().split_last()?, earlier.parts().split_last()?);
        let is_same_place =
            under == old_under && top.placement == old_top.placement && top.is_on && old_top.is_on;
        match (&top.figure, &old_top.figure) {
            (
                Figure::Brush { aspect, strokes },
                Figure::Brush { aspect: old_aspect, strokes: old_strokes },
            ) if is_same_place && aspect == old_aspect => strokes.resumes(old_strokes),
            _ => None,
        }
    }
}

impl Laid {
    fn new(stencil: &Stencil, canvas: Canvas, recent: &[Arc<Self>]) -> Self {
        let cell = (canvas.width * canvas.height / CELLS).sqrt().max(canvas.long_side() / LONGEST);
        // While a stroke is being drawn, only its new end is laid.
        let resumed = recent.iter().find_map(|laid| Some((laid, stencil.resumes(&laid.stencil)?)));
        let bitmap = match (resumed, stencil.parts().last()) {
            (Some((laid, from)), Some(top)) => {
                let mut bitmap = laid.bitmap.clone();
                lay(top, from, canvas, cell, &mut bitmap);
                bitmap
            }
            _ => {
                // With nothing yet to erase from, an eraser starts on the whole canvas.
                let first = stencil.showing().next().map(|part| &part.figure);
                let is_full =
                    matches!(first, Some(Figure::Brush { strokes, .. }) if strokes[0].strength() < 0.0);
                let cells =
                    [canvas.width, canvas.height].map(|side| ((side / cell - 1e-3).ceil() as usize).max(2));
                let mut bitmap = Bitmap::new(cells, is_full);
                stencil.showing().for_each(|part| lay(part, (0, 0), canvas, cell, &mut bitmap));
                bitmap
            }
        };
        let mut coverage = bitmap.coverage();
        if stencil.is_inverted() {
            coverage.iter_mut().for_each(|count| *count = (FINENESS * FINENESS) as u8 - *count);
        }
        let region = Region::new(&coverage, bitmap.cells, cell, canvas, stencil);
        Self { stencil: stencil.clone(), canvas, bitmap, region }
    }
}

/// Lays a part. A brush's starts at this stroke, and this point of it.
fn lay(part: &Part, (stroke, point): (usize, usize), canvas: Canvas, cell: f32, bitmap: &mut Bitmap) {
    let (onto, bits) = (part.onto(canvas), FINENESS as f32 / cell);
    let place = |at: Point| onto(at) * bits;
    match &part.figure {
        Figure::Words { outline, .. } | Figure::Shape { outline, .. } => {
            let loops: Vec<_> =
                outline.loops().iter().map(|points| points.iter().copied().map(place).collect()).collect();
            bitmap.fill(&loops, Winding::NonZero, Ink { adds: true, clip: None });
        }
        Figure::Brush { strokes, .. } => {
            let frame = part.figure.frame();
            for (index, drawn) in strokes.iter().enumerate().skip(stroke) {
                let radius = drawn.radius_on(frame) * part.zoom(canvas) * bits;
                for segment in drawn.segments_on(frame, if index == stroke { point } else { 0 }) {
                    bitmap.sweep(
                        segment.map(place),
                        radius,
                        Ink { adds: drawn.strength() >= 0.0, clip: None },
                    );
                }
            }
        }
    }
}
