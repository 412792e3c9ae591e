//! Filling shapes with parallel lines.
//!
//! Each pen has one set of lines across the whole page, at an angle of its own. A shape inks the stretches of them
//! that it shows on, so shapes that overlap share their lines, and no stretch is drawn twice.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use super::contours;
use super::cut::Cutter;
use super::pens::Pens;
use super::stroke::Stroke;
use crate::error::Result;
use crate::export::geometry::{Edge, Span};
use crate::export::page::Page;
use crate::export::{Hatch, Plotter};
use crate::marks::{Color, Mark, Point};
use crate::work::Progress;

pub(super) struct Hatching<'a> {
    pens: &'a Pens,
    /// For each pen, a step of length 1 along its lines.
    directions: Vec<Point>,
    spacing: f32,
    plotter: Plotter,
    ground: Color,
    page: Page,
}

/// One of the page's lines: its pen, and how many spacings it is from the page's corner.
type Line = (usize, i32);

impl<'a> Hatching<'a> {
    pub(super) fn new(hatch: Hatch, plotter: Plotter, pens: &'a Pens, ground: Color, page: Page) -> Self {
        let count = pens.colors.len();
        let degrees = |pen: usize| hatch.angle + 180.0 * pen as f64 / count as f64;
        let directions = (0..count).map(|pen| Point::polar(1.0, -degrees(pen).to_radians() as f32)).collect();
        let spacing = hatch.spacing.unwrap_or(Hatch::USUAL_PEN_WIDTHS * plotter.pen_width) as f32;
        Self { pens, directions, spacing, plotter, ground, page }
    }

    /// How many lines cross the marks, before any are cut or joined.
    pub(super) fn pieces(&self, marks: &[Mark]) -> f64 {
        marks.iter().filter_map(|mark| self.crossing(mark)).map(|(_, lines, _)| lines.len() as f64).sum()
    }

    pub(super) fn strokes(
        &self,
        marks: &[Mark],
        cutter: &Cutter,
        progress: &Progress,
    ) -> Result<Vec<Stroke>> {
        const AT_ONCE: usize = 256;
        let mut inked: BTreeMap<Line, Vec<Span>> = BTreeMap::new();
        for first in (0..marks.len()).step_by(AT_ONCE) {
            progress.report(first as f32 / marks.len() as f32)?;
            let numbers = (first..marks.len().min(first + AT_ONCE)).into_par_iter();
            let found: Vec<_> =
                numbers.flat_map_iter(|number| self.stretches(&marks[number], number, cutter)).collect();
            for (line, stretch) in found {
                self.join(inked.entry(line).or_default(), stretch);
            }
        }
        let strokes = inked.into_iter().flat_map(|(line, stretches)| {
            stretches.into_iter().map(move |(from, to)| Stroke {
                points: vec![self.point(line, from), self.point(line, to)],
                color: self.pens.colors[line.0],
                is_whole: false,
            })
        });
        Ok(strokes.collect())
    }

    /// Where a mark shows on each line, in millimetres along it.
    fn stretches(&self, mark: &Mark, number: usize, cutter: &Cutter) -> Vec<(Line, Span)> {
        let Some((pen, lines, (start, end))) = self.crossing(mark) else { return Vec::new() };
        let covers = cutter.neighbours(number, false);
        let along = |share: f32| start + (end - start) * share;
        let mut stretches = Vec::new();
        for line in lines.map(|index| (pen, index)) {
            let edge = Edge::Line { from: self.point(line, start), to: self.point(line, end) };
            let spans = cutter.showing(number, &covers, &edge);
            stretches.extend(spans.into_iter().map(|(from, to)| (line, (along(from), along(to)))));
        }
        stretches
    }

    /// A mark's pen, the lines that may cross it on the canvas, and the stretch of them that may.
    fn crossing(&self, mark: &Mark) -> Option<(usize, Range<i32>, Span)> {
        if mark.color == self.ground || contours::is_thin(mark, &self.plotter) {
            return None;
        }
        let pen = self.pens.nearest(mark.color);
        let (low, high) = self.page.clipped(mark.bounds());
        let corners = [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)];
        let extent = |direction: Point| {
            let places = corners.map(|corner| corner.dot(direction));
            (places.into_iter().fold(f32::MAX, f32::min), places.into_iter().fold(f32::MIN, f32::max))
        };
        let (near, far) = extent(self.across(pen));
        let lines = (near / self.spacing).ceil() as i32..(far / self.spacing).ceil() as i32;
        Some((pen, lines, extent(self.directions[pen])))
    }

    /// Adds a stretch to a line's, which are in order and have no gap that the pen would close anyway.
    fn join(&self, stretches: &mut Vec<Span>, (from, to): Span) {
        let gap = self.plotter.pen_width as f32 / 2.0;
        let first = stretches.partition_point(|&(_, end)| end < from - gap);
        let past = stretches.partition_point(|&(start, _)| start <= to + gap);
        let touched = stretches[first..past].iter();
        let joined = touched.fold((from, to), |(from, to), &(start, end)| (from.min(start), to.max(end)));
        stretches.splice(first..past, [joined]);
    }

    fn across(&self, pen: usize) -> Point {
        Point::new(-self.directions[pen].y, self.directions[pen].x)
    }

    fn point(&self, (pen, index): Line, along: f32) -> Point {
        self.across(pen) * (index as f32 * self.spacing) + self.directions[pen] * along
    }
}
