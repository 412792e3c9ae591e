//! Pen plots: marks become contours, lose what is covered, are shared among the pens and are put in order.

mod contours;
mod cut;
mod figures;
mod grid;
mod hatch;
mod path;
mod pens;
pub(super) mod preview;
mod stroke;
pub(super) mod svg;
#[cfg(test)]
mod tests;
mod travel;

use rayon::prelude::*;

use super::geometry::{letter_loops, visible_marks};
use super::page::Page;
use super::{Fill, Plotter};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Color, Mark, Marks, Scene};
use crate::text::grouped;
use crate::work::Progress;
use cut::Cutter;
use figures::Figures;
use hatch::Hatching;
use pens::Pens;
use stroke::Stroke;

pub(super) struct Plot {
    page: Page,
    ground: Color,
    pen_width: f64,
    /// Each pen with its strokes in order. Light pens come first, since dark ink would soil them.
    layers: Vec<(Color, Vec<Stroke>)>,
}

impl Plot {
    pub(super) fn new(scene: &Scene, page: Page, plotter: Plotter, progress: &Progress) -> Result<Self> {
        let marks = progress.step(0.0..0.2, |part| visible_marks(scene, &page, part))?;
        let (pens, strokes) = progress.step(0.2..0.9, |part| draw(scene, &marks, page, plotter, part))?;

        let pen = plotter.pen_width as f32;
        // In a fill, the pen can step from one turn to the next, even at a square's corner.
        let bridge = pen * if plotter.fill == Fill::Concentric { 1.5 * contours::PITCH } else { 0.5 };
        let finish = |(color, strokes)| {
            let mut strokes = travel::order(strokes, &page, bridge, progress)?;
            strokes.retain(|stroke| stroke.is_whole || stroke.length() > pen);
            strokes.iter_mut().for_each(|stroke| stroke.thin_out(pen / 8.0));
            Ok((color, strokes))
        };
        let mut layers: Vec<_> = pens.share(strokes).into_par_iter().map(finish).collect::<Result<_>>()?;
        layers.retain(|(_, strokes)| !strokes.is_empty());
        let count = layers.iter().map(|(_, strokes)| strokes.len() as u64).sum();
        check_size(count, limits::PLOT_STROKES, "strokes", plotter)?;
        Ok(Self { page, ground: scene.ground, pen_width: plotter.pen_width, layers })
    }
}

/// The strokes, in no order, and the pens for them.
fn draw(
    scene: &Scene,
    marks: &Marks,
    page: Page,
    plotter: Plotter,
    progress: &Progress,
) -> Result<(Pens, Vec<Stroke>)> {
    let checked_cutter = |fill_pieces: f64| {
        let figures = Figures::new(marks, &page, plotter);
        check_size((figures.pieces() + fill_pieces) as u64, limits::PLOT_SEGMENTS, "line segments", plotter)
            .map(|()| Cutter::new(figures, scene.ground, &page, plotter))
    };
    let Fill::Hatch(hatch) = plotter.fill else {
        let strokes = cut(scene, marks, &page, &checked_cutter(0.0)?, progress)?;
        return Ok((Pens::for_strokes(&strokes, plotter.pens), strokes));
    };
    let pens = Pens::for_marks(marks, scene, &page, plotter.pens);
    let hatching = Hatching::new(hatch, plotter, &pens, scene.ground, page);
    let cutter = checked_cutter(hatching.pieces(marks))?;
    let mut strokes = progress.step(0.0..0.5, |part| cut(scene, marks, &page, &cutter, part))?;
    strokes.extend(progress.step(0.5..1.0, |part| hatching.strokes(marks, &cutter, part))?);
    Ok((pens, strokes))
}

/// What is left of the marks' contours, and the labels' outlines.
fn cut(
    scene: &Scene,
    marks: &[Mark],
    page: &Page,
    cutter: &Cutter,
    progress: &Progress,
) -> Result<Vec<Stroke>> {
    const AT_ONCE: usize = 1024;
    let mut strokes = Vec::new();
    for first in (0..marks.len()).step_by(AT_ONCE) {
        progress.report(first as f32 / marks.len() as f32)?;
        let numbers = (first..marks.len().min(first + AT_ONCE)).into_par_iter();
        strokes.par_extend(numbers.flat_map_iter(|number| cutter.mark_strokes(number, progress)));
    }
    progress.check()?;
    strokes.extend(
        scene.labels.iter().flat_map(|label| cutter.letter_strokes(&letter_loops(label, page), label.color)),
    );
    Ok(strokes)
}

fn check_size(count: u64, limit: u64, what: &str, plotter: Plotter) -> Result<()> {
    if count > limit {
        let fill = match plotter.fill {
            Fill::Outline => "",
            Fill::Concentric => ", use --fill outline",
            Fill::Hatch(_) => ", raise --hatch-spacing",
        };
        refuse!(
            "the plot would have {} {what}, and the limit is {}: lower the sketch's counts or --at{fill}, \
             or use a wider pen or smaller paper",
            grouped(count),
            grouped(limit)
        );
    }
    Ok(())
}
