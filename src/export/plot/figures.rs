//! The shapes of a plot's marks, by their numbers, whether they are paths or not.

use rayon::prelude::*;

use super::contours::{self, TOLERANCE};
use super::path::PathFigure;
use crate::export::Plotter;
use crate::export::geometry::{Edge, Figure, Span};
use crate::export::page::Page;
use crate::marks::{Bounds, Mark, Marks, widened};

/// Edges closer than this, in millimetres, are the same edge, and only the upper one is drawn.
const SAME: f32 = 2e-4;
/// As [`SAME`], for the edge of a path, whose curves have become straight pieces.
const SAME_PATH: f32 = 2.5 * TOLERANCE;

/// What becomes of a stretch that runs along a figure's outline.
#[derive(Clone, Copy)]
pub(super) enum Rim {
    Inside,
    Outside,
    Either,
}

pub(super) struct Figures<'a> {
    pub(super) marks: &'a [Mark],
    /// One for each mark, or none if no mark is a path.
    paths: Vec<Option<Box<PathFigure>>>,
    plotter: Plotter,
}

impl<'a> Figures<'a> {
    pub(super) fn new(marks: &'a Marks, page: &Page, plotter: Plotter) -> Self {
        let figure = |mark: &Mark| {
            mark.path_in(marks.paths()).map(|stored| Box::new(PathFigure::new(mark, stored, page, &plotter)))
        };
        let paths =
            if marks.paths().is_empty() { Vec::new() } else { marks.par_iter().map(figure).collect() };
        Self { marks, paths, plotter }
    }

    pub(super) fn path(&self, number: usize) -> Option<&PathFigure> {
        self.paths.get(number)?.as_deref()
    }

    /// About how many straight pieces all the contours have.
    pub(super) fn pieces(&self) -> f64 {
        let pieces = |(number, mark)| match self.path(number) {
            Some(path) => path.pieces(&self.plotter),
            None => contours::pieces(mark, &self.plotter),
        };
        self.marks.iter().enumerate().map(pieces).sum()
    }

    /// Gives `see` the stretches of `edge` that are in a mark, once its edges have moved inward by `inset`.
    pub(super) fn spans(&self, number: usize, inset: f32, edge: &Edge, rim: Rim, see: impl FnMut(Span)) {
        let sign = match rim {
            Rim::Inside => -1.0,
            Rim::Outside => 1.0,
            Rim::Either => 0.0,
        };
        match self.path(number) {
            Some(path) => path.spans(edge, inset + sign * SAME_PATH).into_iter().for_each(see),
            None => Figure::of(&self.marks[number], -inset).spans(edge, sign * SAME).for_each(see),
        }
    }

    /// Whether a mark may have any part in what is drawn within a box.
    pub(super) fn may_touch(&self, number: usize, bounds: Bounds) -> bool {
        let ((low, high), (start, end)) = (widened(bounds, SAME_PATH), self.marks[number].bounds());
        (start.x <= high.x && start.y <= high.y && low.x <= end.x && low.y <= end.y)
            && self.path(number).is_none_or(|path| path.may_touch((low, high)))
    }
}
