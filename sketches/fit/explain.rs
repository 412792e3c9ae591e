//! Fit's overlay: the field, the stream that is growing, and the latest shape's fitting, replayed.

use super::Fit;
use super::field::Field;
use super::grid::{AllPairs, cell_widths};
use super::packing::{Bead, Crowd, Place, Stream, Way};
use super::shape::{Form, Shape, turned};
use crate::marks::{Color, Explanation, Mark, Point};

/// How many of the field's arrows fit across the shorter side.
const ARROWS: f32 = 14.0;
/// The most refused sizes that are drawn.
const SHOWN_REFUSALS: usize = 5;

/// Fits shape `number` again among those before it. Gives the sizes that were refused, and the result.
pub(super) fn replay(run: &Fit, stream: &Stream, number: usize) -> (Vec<Shape>, Option<Bead>) {
    let beads = &run.packing.beads[..number];
    let crowd =
        Crowd { plan: &run.plan, beads, neighbors: &AllPairs(number), stream_start: stream.beads.start };
    let mut refused = Vec::new();
    let bead = crowd.shrink_to_fit(&run.packing.requests[number], |shape| refused.push(shape));
    (refused, bead)
}

/// The overlay once `placed` shapes are down.
pub(super) fn explain(run: &Fit, placed: usize) -> Explanation {
    let overlay = Explanation::new(run.canvas, if placed == 0 { 0.0 } else { 0.6 });
    let mut board = Board { stroke: overlay.stroke(), overlay, run };
    board.overlay.count("shapes", placed);
    let Some(latest) = placed.checked_sub(1) else {
        board.field(&run.plan.fields[0]);
        board.overlay.say(
            "Noise gives every place a direction, and attractors bend it. Streams will follow the arrows.",
        );
        return board.overlay;
    };
    let earlier_streams = run.packing.streams.partition_point(|stream| stream.beads.end <= latest);
    let stream = &run.packing.streams[earlier_streams];
    let shape = run.packing.beads[latest].shape;
    let (refused, _) = replay(run, stream, latest);

    board.field(&run.plan.fields[stream.start_and_field.map_or(0, |(_, field)| field)]);
    board.frame();
    board.cells(shape);
    board.stream(stream, latest);
    board.fitting(shape, &refused);

    let mut overlay = board.overlay;
    overlay.count("streams", earlier_streams + 1);
    overlay.count("starts tried", stream.start_and_field.map_or(0, |(start, _)| start as usize + 1));
    overlay.count("sizes refused", refused.len());
    let growth = match (run.packing.requests[latest].place, stream.start_and_field) {
        (_, None) => "The first pass lays shapes along a large curve.",
        (Place::At(..), _) => "A stream starts at a random place.",
        (Place::After(_, Way::Forward), _) => "The stream grows forward along the field.",
        (Place::After(_, Way::Backward), _) => "Its forward half has ended, so the stream grows backward.",
    };
    overlay.say(match refused.len() {
        0 => format!("{growth} This shape fits at the first size tried."),
        1 => format!("{growth} This shape shrinks once to fit."),
        count => format!("{growth} This shape shrinks {count} times to fit."),
    });
    overlay
}

/// Draws things that are measured on the sheet.
struct Board<'a> {
    overlay: Explanation,
    run: &'a Fit,
    stroke: f32,
}

impl Board<'_> {
    fn on_canvas(&self, at: Point) -> Point {
        at * self.run.unit
    }

    fn frame(&mut self) {
        let run = self.run;
        for outline in run.plan.stencil.iter().flat_map(|stencil| stencil.region.outline()) {
            self.polygon(outline, 0.6 * self.stroke, Explanation::FAINT);
        }
        let Some(frame) = self.run.plan.frame else { return };
        let outline: Vec<Point> = frame.outline().map(|at| self.on_canvas(at)).collect();
        self.polygon(&outline, 0.6 * self.stroke, Explanation::FAINT);
    }

    fn polygon(&mut self, corners: &[Point], width: f32, color: Color) {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        self.overlay.marks.extend(sides.map(|(&from, &to)| Mark::line(from, to, width, color)));
    }

    fn field(&mut self, field: &Field) {
        let (sheet, ground) = (self.run.plan.sheet, self.run.ground);
        let color = ground.mix(ground.contrasting(), 0.55);
        let pitch = (sheet.short_side() / ARROWS).max(sheet.long_side() / 100.0);
        let middles = |side: f32| {
            let count = ((side / pitch) as u32).max(1);
            (0..count).map(move |index| side * (index as f32 + 0.5) / count as f32)
        };
        for at in middles(sheet.height).flat_map(|y| middles(sheet.width).map(move |x| Point::new(x, y))) {
            let half = field.heading(at) * (0.27 * pitch);
            let [from, to] = [at - half, at + half].map(|end| self.on_canvas(end));
            self.overlay.arrow(from, to, 0.8 * self.stroke, color);
        }
        for attractor in &field.attractors {
            let (center, stroke) = (self.on_canvas(attractor.center), self.stroke);
            self.overlay.circle(center, attractor.radius * self.run.unit, 0.8 * stroke, Explanation::ACTIVE);
            self.overlay.mark(Mark::disc(center, 3.0 * stroke, Explanation::ACTIVE));
            let words = if attractor.pulls { "pulls" } else { "pushes" };
            self.overlay.label(center + Point::new(0.0, 12.0 * stroke), words);
        }
    }

    /// The nine cells around `shape`, on the finest level where nine are enough.
    fn cells(&mut self, shape: Shape) {
        let (plan, stroke) = (&self.run.plan, self.stroke);
        let needed = 2.0 * shape.padded(plan.gap).reach();
        let levels = cell_widths(plan);
        let width =
            levels.reduce(|coarse, fine| if fine >= needed { fine } else { coarse }).unwrap_or(needed);
        let [left, top] = [shape.at.x, shape.at.y].map(|place| libm::floorf(place / width) - 1.0);
        let corner = |across: f32, down: f32| Point::new(left + across, top + down) * (width * self.run.unit);
        let block = Mark::square(corner(1.5, 1.5), 1.5 * width * self.run.unit, 0.0, Explanation::FOCUS);
        self.overlay.mark(block.with_opacity(0.12));
        for line in [0.0, 1.0, 2.0, 3.0] {
            for (from, to) in [(corner(line, 0.0), corner(line, 3.0)), (corner(0.0, line), corner(3.0, line))]
            {
                self.overlay.mark(Mark::line(from, to, 0.8 * stroke, Explanation::FOCUS));
            }
        }
        let is_high = shape.at.y < plan.sheet.height / 2.0;
        let (edge, away) = if is_high { (3.0, 9.0) } else { (0.0, -9.0) };
        self.overlay.label(corner(1.5, edge) + Point::new(0.0, away * stroke), "nine cells searched");
    }

    /// The growing stream in full colour, with a line through it that leaves the start both ways.
    fn stream(&mut self, stream: &Stream, latest: usize) {
        let Fit { packing, marks, marks_before, .. } = self.run;
        let (first, stroke) = (stream.beads.start, self.stroke);
        self.overlay.marks.extend(&marks[marks_before[first]..marks_before[latest + 1]]);
        // The latest shape is faded, so that its outlines show whatever its colour.
        let wash = packing.beads[latest].shape.mark(self.run.ground).with_opacity(0.75);
        self.overlay.mark(wash.scaled(self.run.unit, Point::default()));
        let center = |number: usize| packing.beads[number].shape.at * self.run.unit;
        // The ink over a wider line of the ground shows on any shape.
        for (width, color) in [(2.4 * stroke, self.run.ground), (stroke, self.run.ground.contrasting())] {
            for number in first..=latest {
                let Place::After(last, _) = packing.requests[number].place else { continue };
                let (from, to) = (center(last as usize), center(number));
                if number == latest
                    || packing.requests[number + 1].place == Place::After(first as u32, Way::Backward)
                {
                    self.overlay.arrow(from, to, width, color);
                } else {
                    self.overlay.mark(Mark::line(from, to, width, color));
                }
            }
            self.overlay.mark(Mark::disc(center(first), 1.5 * stroke + width, color));
        }
        if stream.start_and_field.is_some() && center(first).distance(center(latest)) > 40.0 * stroke {
            self.overlay.label(center(first) - Point::new(0.0, 12.0 * stroke), "start");
        }
    }

    /// Some of the sizes that hit something, the one that fits, and a square's two circles.
    fn fitting(&mut self, shape: Shape, refused: &[Shape]) {
        for &too_large in refused.iter().step_by(refused.len().div_ceil(SHOWN_REFUSALS).max(1)) {
            self.outline(too_large, 1.0, Explanation::REFUSED);
        }
        if shape.form != Form::Circle {
            for size in [shape.reach(), shape.size] {
                self.outline(Shape { form: Form::Circle, size, ..shape }, 1.2, Explanation::ACTIVE);
            }
            let is_high = shape.at.y < self.run.plan.sheet.height / 2.0;
            let away =
                (shape.reach() * self.run.unit + 10.0 * self.stroke) * if is_high { -1.0 } else { 1.0 };
            self.overlay
                .label(self.on_canvas(shape.at) + Point::new(0.0, away), "enclosing and inscribed circles");
        }
        self.outline(shape, 1.6, Explanation::KEPT);
    }

    fn outline(&mut self, shape: Shape, strokes: f32, color: Color) {
        let (at, size, width) = (self.on_canvas(shape.at), shape.size * self.run.unit, strokes * self.stroke);
        let Form::Square { facing } = shape.form else { return self.overlay.circle(at, size, width, color) };
        let corners = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
            .map(|(x, y)| at + turned(Point::new(x, y), facing) * size);
        self.polygon(&corners, width, color);
    }
}
