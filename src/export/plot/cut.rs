//! Cutting away what a pen must not draw, since ink cannot be painted over and plotters ignore clip paths.

use super::contours::{self, TOLERANCE};
use super::figures::{Figures, Rim};
use super::grid::Grid;
use super::stroke::Stroke;
use crate::export::geometry::{Edge, Figure, Loop, Span};
use crate::export::page::Page;
use crate::export::{Fill, Plotter};
use crate::marks::{Color, Mark, Point, blossom, bounds_of};
use crate::work::Progress;

const LINES_AT_ONCE: usize = 32;

/// An edge that is being cut by its neighbours, from the top down.
struct Cut {
    edge: Edge,
    /// The stretches that have been in none so far.
    open: Vec<Span>,
    /// Those of the others that are drawn, each with its ink.
    kept: Vec<(Span, Color)>,
}

pub(super) struct Cutter<'a> {
    marks: &'a [Mark],
    figures: Figures<'a>,
    ground: Color,
    plotter: Plotter,
    /// The marks that hide what is under them.
    covers: Grid,
    /// Two squares whose overlap is the part of the canvas that keeps all ink on it.
    frame: [Figure; 2],
}

impl<'a> Cutter<'a> {
    pub(super) fn new(figures: Figures<'a>, ground: Color, page: &Page, plotter: Plotter) -> Self {
        let (marks, window) = (figures.marks, page.window());
        let size = |mark: &Mark| {
            let (low, high) = mark.bounds();
            f64::from((high.x - low.x).min(window.width) * (high.y - low.y).min(window.height))
        };
        let typical_side = (marks.iter().map(size).sum::<f64>() / marks.len().max(1) as f64).sqrt();
        let mut covers = Grid::new(page, typical_side as f32);
        for (number, mark) in (0..).zip(marks) {
            if mark.opacity >= 1.0 && (mark.color == ground || !contours::is_thin(mark, &plotter)) {
                covers.insert(number, mark.bounds());
            }
        }
        let half = Point::new(1.0, 1.0) * window.long_side();
        let frame = [page.low + half, page.high - half]
            .map(|at| Figure::of(&Mark::square(at, half.x, 0.0, ground), -plotter.pen_width as f32 / 2.0));
        Self { marks, figures, ground, plotter, covers, frame }
    }

    /// What is left of one mark's contours.
    ///
    /// An outline is drawn where the picture changes colour: not between like marks, and for a mark in the
    /// ground's colour, in the ink of the mark that it bites into.
    pub(super) fn mark_strokes(&self, number: usize, progress: &Progress) -> Vec<Stroke> {
        let mark = &self.marks[number];
        let is_blank = mark.color == self.ground;
        let is_border = self.plotter.fill != Fill::Concentric
            && mark.opacity >= 1.0
            && (is_blank || !contours::is_thin(mark, &self.plotter));
        let mut strokes = Vec::new();
        if is_blank && !is_border {
            return strokes;
        }
        let neighbours = self.neighbours(number, is_border);
        let Some(path) = self.figures.path(number) else {
            for edge in contours::of(mark, &self.plotter) {
                let mut cut = self.uncut(edge);
                for &other in &neighbours {
                    if cut.open.is_empty() {
                        break;
                    }
                    self.cut_by(other, number, &mut cut);
                }
                self.finish(mark, cut, &mut strokes);
            }
            return strokes;
        };
        let lines = path.edges(&self.plotter, progress);
        for lines in lines.chunks(LINES_AT_ONCE).take_while(|_| progress.check().is_ok()) {
            self.cut_lines(number, lines, &neighbours, &mut strokes);
        }
        strokes
    }

    /// Cuts a few of a path's lines together, so that one test passes over a neighbour that is not near them.
    fn cut_lines(&self, number: usize, lines: &[Edge], neighbours: &[usize], strokes: &mut Vec<Stroke>) {
        let mut cuts: Vec<Cut> = lines.iter().map(|&line| self.uncut(line)).collect();
        let open_bounds = |cuts: &[Cut]| {
            let open = || cuts.iter().filter(|cut| !cut.open.is_empty());
            open().next().map(|_| bounds_of(open().flat_map(|cut| [cut.edge.at(0.0), cut.edge.at(1.0)])))
        };
        let mut bounds = open_bounds(&cuts);
        for &other in neighbours {
            let Some(open) = bounds else { break };
            if self.figures.may_touch(other, open) {
                let open = cuts.iter_mut().filter(|cut| !cut.open.is_empty());
                open.for_each(|cut| self.cut_by(other, number, cut));
                bounds = open_bounds(&cuts);
            }
        }
        cuts.into_iter().for_each(|cut| self.finish(&self.marks[number], cut, strokes));
    }

    fn uncut(&self, edge: Edge) -> Cut {
        Cut { edge, open: self.on_canvas(&edge), kept: Vec::new() }
    }

    /// Settles the stretches of a mark's edge that lie in another mark.
    fn cut_by(&self, other_number: usize, number: usize, Cut { edge, open, kept }: &mut Cut) {
        let (mark, other, is_above) = (&self.marks[number], &self.marks[other_number], other_number > number);
        let rim = if is_above { Rim::Inside } else { Rim::Outside };
        self.figures.spans(other_number, self.overlap(mark, other), edge, rim, |span| {
            take(open, span, |taken| {
                if !is_above && other.color != mark.color {
                    kept.push((taken, if mark.color == self.ground { other.color } else { mark.color }));
                }
            });
        });
    }

    fn finish(&self, mark: &Mark, Cut { edge, open, mut kept }: Cut, strokes: &mut Vec<Stroke>) {
        if mark.color != self.ground {
            kept.extend(open.into_iter().map(|span| (span, mark.color)));
        }
        trace(&edge, kept, strokes);
    }

    /// The stretches of the straight `edge` that are on the canvas, inside a mark, and under none of `covers`.
    pub(super) fn showing(&self, number: usize, covers: &[usize], edge: &Edge) -> Vec<Span> {
        let mut on_canvas = self.on_canvas(edge);
        let mut open = Vec::new();
        self.figures.spans(number, 0.0, edge, Rim::Either, |span| {
            take(&mut on_canvas, span, |taken| open.push(taken))
        });
        for &cover in covers {
            if open.is_empty() {
                break;
            }
            let is_near =
                |&(from, to): &Span| self.figures.may_touch(cover, bounds_of([edge.at(from), edge.at(to)]));
            if self.figures.path(cover).is_none() || open.iter().any(is_near) {
                self.figures.spans(cover, 0.0, edge, Rim::Inside, |span| take(&mut open, span, drop));
            }
        }
        open
    }

    /// The outlines of letters, which nothing covers.
    pub(super) fn letter_strokes(&self, loops: &[Loop], color: Color) -> Vec<Stroke> {
        const PIECES: u8 = 4;
        let mut strokes = Vec::new();
        for &curve in loops.iter().flatten() {
            let at = |piece: u8| blossom(curve, [f32::from(piece) / f32::from(PIECES); 3], Point::toward);
            for edge in (0..PIECES).map(|piece| Edge::Line { from: at(piece), to: at(piece + 1) }) {
                trace(
                    &edge,
                    self.on_canvas(&edge).into_iter().map(|span| (span, color)).collect(),
                    &mut strokes,
                );
            }
        }
        strokes
    }

    /// The covering marks near a mark, from the top down: those above it and, if asked, those below.
    pub(super) fn neighbours(&self, number: usize, with_lower: bool) -> Vec<usize> {
        let (low, high) = self.marks[number].bounds();
        let is_wanted = |&other: &usize| {
            let (start, end) = self.marks[other].bounds();
            (other > number || (with_lower && other < number))
                && (start.x <= high.x && start.y <= high.y && low.x <= end.x && low.y <= end.y)
        };
        let mut near: Vec<usize> =
            self.covers.near((low, high)).map(|other| other as usize).filter(is_wanted).collect();
        near.sort_unstable_by(|a, b| b.cmp(a));
        near.dedup();
        near
    }

    /// How far a fill runs on under another mark.
    fn overlap(&self, mark: &Mark, other: &Mark) -> f32 {
        let pen_widths = match other.color {
            color if self.plotter.fill != Fill::Concentric || color == self.ground => 0.0,
            // Up to that mark's first turn, or a trail of close marks would be left blank.
            color if color == mark.color => 0.5,
            // Just enough that no paper shows between the two inks.
            _ => contours::PITCH - 0.5,
        };
        pen_widths * self.plotter.pen_width as f32
    }

    fn on_canvas(&self, edge: &Edge) -> Vec<Span> {
        let (mut first, mut both) = (self.frame[0].spans(edge, 0.0).collect(), Vec::new());
        self.frame[1].spans(edge, 0.0).for_each(|span| take(&mut first, span, |taken| both.push(taken)));
        both
    }
}

/// Removes a span from `spans`, and hands over each piece that was there.
fn take(spans: &mut Vec<Span>, (from, to): Span, mut taken: impl FnMut(Span)) {
    let mut after = None;
    spans.retain_mut(|(start, end)| {
        if from < *end && *start < to {
            taken((start.max(from), end.min(to)));
            after = after.or((to < *end).then_some((to, *end)));
            *end = from;
        }
        start < end
    });
    spans.extend(after);
}

/// Turns spans of an edge into strokes, carrying on the last stroke where one starts at its end.
fn trace(edge: &Edge, mut spans: Vec<(Span, Color)>, strokes: &mut Vec<Stroke>) {
    spans.sort_by(|((a, _), _), ((b, _), _)| a.total_cmp(b));
    let is_whole = spans.iter().map(|((from, to), _)| to - from).sum::<f32>() > 0.999;
    for ((from, to), color) in spans {
        let pieces = (edge.pieces(TOLERANCE) * (to - from)).ceil().max(1.0);
        let points = (0..=pieces as u32).map(|piece| edge.at(from + (to - from) * piece as f32 / pieces));
        match strokes.last_mut() {
            Some(last) if last.color == color && last.end().distance(edge.at(from)) < TOLERANCE => {
                last.points.extend(points.skip(1));
                last.is_whole |= is_whole;
            }
            _ => strokes.push(Stroke { points: points.collect(), color, is_whole }),
        }
    }
}
