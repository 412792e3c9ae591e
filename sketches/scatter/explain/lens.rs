//! A close look at one place: drawn where it is if that is large enough to see, and otherwise enlarged in a corner.

use super::super::Scatter;
use super::super::grid::Grid;
use crate::marks::{Color, Explanation, Mark, Point};

/// Half the side of the enlargement, as a share of the canvas's shorter side.
const HALF_SIDE: f32 = 0.21;

/// Draws in the panel's coordinates, with widths in strokes. Dots, tints and arrows out of view are left out.
pub(super) struct Lens<'a> {
    run: &'a Scatter,
    overlay: &'a mut Explanation,
    center: Point,
    /// Half the side of the square that is looked at.
    reach: f32,
    zoom: f32,
    /// Where `center` appears on the canvas.
    anchor: Point,
}

impl<'a> Lens<'a> {
    pub(super) fn new(run: &'a Scatter, overlay: &'a mut Explanation, center: Point, reach: f32) -> Self {
        let (canvas, place, stroke) = (run.layout.canvas, run.layout.corner + center, overlay.stroke());
        let half = HALF_SIDE * canvas.short_side();
        // Judged by the whole run and not by this place, so that the enlargement does not come and go.
        if 8.0 * run.sample.plan.spacing.distance > 1.5 * half {
            return Self { run, overlay, center, reach, zoom: 1.0, anchor: place };
        }
        let square = |half: f32| Point::new(half, half);
        let anchor = Point::new(canvas.width, canvas.height) - square(half + 5.0 * stroke);
        overlay.rectangle(place - square(reach), place + square(reach), stroke, Explanation::FOCUS);
        overlay.mark(Mark::square(anchor, half + stroke, 0.0, Explanation::FOCUS));
        overlay.mark(Mark::square(anchor, half, 0.0, run.ground));
        Self { run, overlay, center, reach, zoom: half / reach, anchor }
    }

    fn is_enlarged(&self) -> bool {
        self.zoom != 1.0
    }

    /// Whether a disc is wholly in view.
    fn sees(&self, at: Point, radius: f32) -> bool {
        let offset = at - self.center;
        offset.x.abs().max(offset.y.abs()) + radius <= self.reach
    }

    fn place(&self, at: Point) -> Point {
        self.anchor + (at - self.center) * self.zoom
    }

    /// Bridson's grid: all of it, or the part that is enlarged.
    pub(super) fn grid(&mut self) {
        let (area, side) = (self.run.layout.area, Grid::cell_side(&self.run.sample.plan.spacing));
        let reach = if self.is_enlarged() { self.reach } else { 64.0 * self.run.layout.canvas.short_side() };
        let span = |middle: f32, end: f32| ((middle - reach).max(0.0), (middle + reach).min(end));
        let ((left, right), (top, bottom)) =
            (span(self.center.x, area.width), span(self.center.y, area.height));
        let lines = |from: f32, to: f32| {
            ((from / side).ceil() as u32..=(to / side) as u32).map(move |line| line as f32 * side)
        };
        let down = lines(left, right).map(|x| (Point::new(x, top), Point::new(x, bottom)));
        for (from, to) in down.chain(lines(top, bottom).map(|y| (Point::new(left, y), Point::new(right, y))))
        {
            self.line(from, to, 0.35, Explanation::FAINT);
        }
    }

    pub(super) fn line(&mut self, from: Point, to: Point, strokes: f32, color: Color) {
        self.overlay.mark(Mark::line(
            self.place(from),
            self.place(to),
            strokes * self.overlay.stroke(),
            color,
        ));
    }

    pub(super) fn arrow(&mut self, from: Point, to: Point, strokes: f32, color: Color) {
        if self.sees(from, 0.0) {
            self.overlay.arrow(self.place(from), self.place(to), strokes * self.overlay.stroke(), color);
        }
    }

    pub(super) fn dot(&mut self, at: Point, strokes: f32, color: Color) {
        if self.sees(at, 0.0) {
            self.overlay.mark(Mark::disc(self.place(at), strokes * self.overlay.stroke(), color));
        }
    }

    pub(super) fn cross(&mut self, at: Point) {
        let arm = 1.8 * self.overlay.stroke() / self.zoom;
        for arm in [Point::new(arm, arm), Point::new(arm, -arm)] {
            self.line(at - arm, at + arm, 1.0, Explanation::REFUSED);
        }
    }

    pub(super) fn circle(&mut self, at: Point, radius: f32, color: Color) {
        self.overlay.circle(self.place(at), radius * self.zoom, self.overlay.stroke(), color);
    }

    /// Tints the ring between two radii.
    pub(super) fn tint(&mut self, at: Point, inner: f32, outer: f32, color: Color) {
        let ring = Mark::ring(self.place(at), outer * self.zoom, (outer - inner) * self.zoom, color);
        if self.sees(at, outer) {
            self.overlay.mark(ring.with_opacity(0.18));
        }
    }
}
