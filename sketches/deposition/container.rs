//! The region that pips grow in.

use std::f32::consts::PI;

use super::params::{Outline, Start};
use crate::marks::{Canvas, Point};
use crate::toolkit::random::Random;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Container {
    outline: Outline,
    center: Point,
    /// Half its width and half its height.
    half: Point,
}

impl Container {
    pub(super) fn new(canvas: Canvas, outline: Outline, margin: f32) -> Self {
        let margin = margin * canvas.short_side();
        Self { outline, center: canvas.center(), half: canvas.center() - Point::new(margin, margin) }
    }

    /// The point for coordinates that run from −1 to 1 across the container.
    fn at(&self, unit: Point) -> Point {
        self.center + Point::new(unit.x * self.half.x, unit.y * self.half.y)
    }

    /// 0 at the centre and 1 on the outline.
    fn remoteness(&self, point: Point) -> f32 {
        let unit =
            Point::new((point.x - self.center.x) / self.half.x, (point.y - self.center.y) / self.half.y);
        match self.outline {
            Outline::Rectangle => unit.x.abs().max(unit.y.abs()),
            Outline::Ellipse => unit.length(),
        }
    }

    /// `point` if it is inside, and otherwise its reflection in the outline.
    pub(super) fn reflect(&self, point: Point) -> Point {
        if self.remoteness(point) <= 1.0 { point } else { self.hold(point.toward(self.hold(point), 2.0)) }
    }

    /// `point` if it is inside, and otherwise a place on the outline near it.
    fn hold(&self, point: Point) -> Point {
        let (low, high) = (self.center - self.half, self.center + self.half);
        let boxed = Point::new(point.x.clamp(low.x, high.x), point.y.clamp(low.y, high.y));
        match self.remoteness(boxed) {
            remoteness if remoteness > 1.0 => self.center.toward(boxed, 0.9999 / remoteness),
            _ => boxed,
        }
    }

    /// A uniform point inside.
    pub(super) fn draw(&self, random: &mut Random) -> Point {
        loop {
            let unit = Point::new(random.between(-1.0, 1.0), random.between(-1.0, 1.0));
            if self.outline == Outline::Rectangle || unit.dot(unit) <= 1.0 {
                return self.at(unit);
            }
        }
    }

    /// The place `turn` radians round the outline.
    pub(super) fn rim(&self, turn: f32) -> Point {
        let toward = Point::polar(1.0, turn);
        let reach = if self.outline == Outline::Rectangle { toward.x.abs().max(toward.y.abs()) } else { 1.0 };
        self.at(toward * (1.0 / reach))
    }

    /// Where start number `index` of `count` goes.
    pub(super) fn start(&self, start: Start, index: u32, count: u32, random: &mut Random) -> Point {
        // From −1 to 1 along an edge, evenly spaced.
        let along = (2 * index + 1) as f32 / count as f32 - 1.0;
        let edge = if self.outline == Outline::Ellipse { (1.0 - along * along).sqrt() } else { 1.0 };
        self.at(match start {
            Start::Random => return self.draw(random),
            Start::Center if count == 1 => Point::default(),
            Start::Center => Point::polar(0.3, PI * (along + 0.5)),
            Start::Left => Point::new(-edge, along),
            Start::Right => Point::new(edge, along),
            Start::Top => Point::new(along, -edge),
            Start::Bottom => Point::new(along, edge),
        })
    }
}
