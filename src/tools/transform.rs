//! Moving, turning and stretching what is drawn.

use crate::marks::{Drawing, Mark, Path, Point, Shape};

/// A move, turn and stretch of the canvas. Each step acts within those before it, as in SVG. The default changes nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// Where a step across and a step down lead.
    across: Point,
    down: Point,
    origin: Point,
}

impl Default for Transform {
    fn default() -> Self {
        Self { across: Point::new(1.0, 0.0), down: Point::new(0.0, 1.0), origin: Point::default() }
    }
}

impl Transform {
    /// With its origin moved to `to`.
    pub fn translated(self, to: Point) -> Self {
        Self { origin: self.point(to), ..self }
    }

    /// Turned clockwise about its origin, by `angle` radians.
    pub fn rotated(self, angle: f32) -> Self {
        let turn = Point::polar(1.0, angle);
        Self { across: self.step(turn), down: self.step(Point::new(-turn.y, turn.x)), ..self }
    }

    /// Stretched from its origin. A factor below zero mirrors.
    pub fn scaled(self, across: f32, down: f32) -> Self {
        Self { across: self.across * across, down: self.down * down, ..self }
    }

    /// Where a place lands.
    pub fn point(&self, at: Point) -> Point {
        self.origin + self.step(at)
    }

    /// Where a path lands.
    pub fn path(&self, mut path: Path) -> Path {
        path.map(|at| self.point(at));
        path
    }

    /// Adds a mark where it lands. One that is stretched out of shape becomes a path, unless it is a line.
    ///
    /// The mark of a path is left out, since its points are elsewhere: use [`Self::path`] before drawing one.
    pub fn draw(&self, mark: Mark, drawing: &mut Drawing) {
        let shape = match mark.shape {
            Shape::Stroke { .. } | Shape::Fill { .. } => return,
            _ if *self == Self::default() => return drawing.add(mark),
            Shape::Line { to } => Shape::Line { to: self.point(to) },
            _ if !self.keeps_shapes() => return self.draw_stretched(mark, drawing),
            Shape::Ring { width } => Shape::Ring { width: self.length(width) },
            Shape::Square { angle } => Shape::Square { angle: self.step(Point::polar(1.0, angle)).angle() },
            same => same,
        };
        drawing.add(Mark { shape, at: self.point(mark.at), radius: self.length(mark.radius), ..mark });
    }

    fn step(&self, step: Point) -> Point {
        self.across * step.x + self.down * step.y
    }

    /// What becomes of a length, on average over all directions.
    pub(crate) fn length(&self, length: f32) -> f32 {
        length * (self.across.x * self.down.y - self.across.y * self.down.x).abs().sqrt()
    }

    pub(crate) fn keeps_shapes(&self) -> bool {
        let (across, down) = (self.across.dot(self.across), self.down.dot(self.down));
        (across - down).abs() + self.across.dot(self.down).abs() <= 1e-4 * across
    }

    fn draw_stretched(&self, Mark { shape, at, radius, color, opacity }: Mark, drawing: &mut Drawing) {
        let mut path = Path::new();
        if let Shape::Square { angle } = shape {
            let corners = quarter_turns(Point::polar(radius, angle));
            path.polyline(&[0, 1, 2, 3].map(|side| at + corners[side] + corners[side + 1]), true);
        } else {
            add_circle(&mut path, at, radius);
        }
        if let Shape::Ring { width } = shape {
            add_circle(&mut path, at, radius - width);
        }
        drawing.fill(self.path(path), color, opacity);
    }
}

/// A step, and the same after each quarter of a whole turn.
fn quarter_turns(step: Point) -> [Point; 5] {
    let aside = Point::new(-step.y, step.x);
    [step, aside, step * -1.0, aside * -1.0, step]
}

fn add_circle(path: &mut Path, center: Point, radius: f32) {
    /// The length of the handles with which a cubic curve comes nearest to a quarter of a circle.
    const HANDLE: f32 = 0.552_284_8;
    let spokes = quarter_turns(Point::new(radius, 0.0));
    path.move_to(center + spokes[0]);
    for pair in spokes.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        path.curve_to(center + from + to * HANDLE, center + to + from * HANDLE, center + to);
    }
    path.close();
}
