//! What a pen draws between going down and coming up.

use crate::marks::{Color, Point};

#[derive(Clone, Debug)]
pub(super) struct Stroke {
    /// Two or more, in millimetres.
    pub(super) points: Vec<Point>,
    pub(super) color: Color,
    /// Whether it holds an edge that nothing cut, and so is meant to be there however short it is.
    pub(super) is_whole: bool,
}

impl Stroke {
    pub(super) fn start(&self) -> Point {
        self.points[0]
    }

    pub(super) fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    pub(super) fn length(&self) -> f32 {
        self.points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }

    /// Drops each point that is nearer than `gap` to the last one kept, except the end.
    pub(super) fn thin_out(&mut self, gap: f32) {
        let end = self.points.split_off(self.points.len() - 1);
        self.points.dedup_by(|point, kept| point.distance(*kept) < gap);
        self.points.extend(end);
    }
}
