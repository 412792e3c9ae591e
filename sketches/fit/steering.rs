//! A stencil and combing strokes, as the sheet sees them.

use super::frame::SIDE;
use super::shape::{Form, Shape, turned};
use crate::marks::{Canvas, Point};
use crate::stencil::Region;
use crate::toolkit::hand::{Strokes, Wash};
use crate::toolkit::random::Random;

/// At this depth the outline has half of its say over the field.
const OUTLINE_REACH: f32 = 0.09 * SIDE;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Within {
    pub(super) region: Region,
    /// Canvas units to one of the sheet's.
    unit: f32,
}

impl Within {
    pub(super) fn new(region: Region, canvas: Canvas, sheet: Canvas) -> Self {
        Self { region, unit: canvas.width / sheet.width }
    }

    fn depth(&self, at: Point) -> f32 {
        self.region.depth(at * self.unit) / self.unit
    }

    pub(super) fn thickness(&self) -> f32 {
        self.region.thickness() / self.unit
    }

    /// The least and greatest size and the gap, each made small enough to draw the stencil's parts.
    pub(super) fn sizes(&self, smallest: f32, largest: f32, gap: f32) -> [f32; 3] {
        let finer = |length: f32, across: f32| length * self.region.finer(length * self.unit, across);
        let smallest = finer(smallest, 45.0);
        [smallest, finer(largest, 7.0).max(smallest), finer(gap, 60.0)]
    }

    /// Where start number `start` goes. The last ones, which need not run far, are on each island in turn.
    pub(super) fn start(&self, start: u32, starts: u32, random: &mut Random) -> Point {
        let island = self.region.islands().get((starts - 1 - start) as usize);
        island.map_or_else(|| self.region.random_point(random), |island| island.heart) * self.unit.recip()
    }

    pub(super) fn holds(&self, shape: &Shape) -> bool {
        let depth = self.depth(shape.at);
        let Form::Square { facing } = shape.form else { return depth >= shape.size };
        // Between its inscribed and its enclosing circle, a square fits if its corners, and the sides by them, do.
        let sides = [facing, turned(facing, Point::new(0.0, 1.0))].map(|side| side * shape.size);
        let is_inside =
            |[along, across]: [f32; 2]| self.depth(shape.at + sides[0] * along + sides[1] * across) > 0.0;
        let corner_fits =
            |[x, y]: [f32; 2]| [[x, y], [0.55 * x, y], [x, 0.55 * y]].into_iter().all(is_inside);
        depth >= shape.reach()
            || (depth >= shape.size
                && [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].into_iter().all(corner_fits))
    }

    /// `way` turned by `share` toward the outline, and less far from it. It goes round the way that is nearer to `onward`.
    pub(super) fn turn(&self, way: Point, at: Point, share: f32, onward: Point) -> Point {
        let (inward, remoteness) = (self.region.inward(at * self.unit), self.depth(at) / OUTLINE_REACH);
        let along = Point::new(-inward.y, inward.x);
        let [way, along] = [way, along].map(|step| if step.dot(onward) < 0.0 { step * -1.0 } else { step });
        let squared = remoteness * remoteness;
        unit_or(way.toward(along, share / (1.0 + squared * squared)), way)
    }
}

/// Strokes that the field runs along.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Comb(Wash);

impl Comb {
    pub(super) fn new(strokes: &Strokes, sheet: Canvas) -> Option<Self> {
        Wash::new(strokes, sheet).map(Self)
    }

    /// A stream may run either way along a stroke, and takes the one nearer to `onward`, so that it never turns back.
    pub(super) fn turn(&self, way: Point, at: Point, onward: Point) -> Point {
        let combed = self.0.way(at);
        if combed == Point::default() {
            return way;
        }
        let [way, combed] = [way, combed].map(|step| if step.dot(onward) < 0.0 { step * -1.0 } else { step });
        way * (1.0 - combed.length()) + combed
    }
}

fn unit_or(step: Point, otherwise: Point) -> Point {
    if step.length() > 1e-6 { step * step.length().recip() } else { otherwise }
}
