//! The lines at a given distance from a path.
//!
//! Each side of each segment is moved outward and carried round its corner. Whatever is then nearer to another
//! segment is cut away.

use std::f64::consts::PI;
use std::ops::Range;

use crate::export::geometry::{Place, Segment, Stretches, Tree};
use crate::export::plot::contours::TOLERANCE;
use crate::work::Progress;

/// Where two segments are as near as each other to within this, the earlier one has the line.
const TIE: f64 = 1e-8;

/// The left of a segment, taken in one direction or the other.
#[derive(Clone, Copy)]
struct Side {
    number: usize,
    segment: Segment,
    direction: Place,
    /// How far the path turns away from this side at its start and at its end, in radians.
    turns: [f64; 2],
}

pub(super) struct Offsets<'a> {
    tree: &'a Tree,
    /// Whether only the lines that the path encloses are wanted.
    is_inward: bool,
    /// Those that had a line at the last distance. No other can have one further out.
    sides: Vec<Side>,
    progress: &'a Progress,
}

impl<'a> Offsets<'a> {
    /// `contours` are ranges of the tree's segments, each with whether it is closed.
    pub(super) fn new(
        tree: &'a Tree,
        contours: &[(Range<usize>, bool)],
        is_inward: bool,
        progress: &'a Progress,
    ) -> Self {
        let forward = |number: usize| {
            let segment = tree.segments[number];
            Side { number, segment, direction: segment.direction(), turns: [0.0; 2] }
        };
        let backward = |number: usize| {
            let side = forward(number);
            let segment = Segment { from: side.segment.to, to: side.segment.from };
            Side { segment, direction: side.direction * -1.0, ..side }
        };
        let mut sides = Vec::new();
        for (range, is_closed) in contours {
            let first = sides.len();
            sides.extend(range.clone().map(forward).chain(range.clone().rev().map(backward)));
            // An open contour's sides make one loop, there and back, and a closed one's make two.
            let length = if *is_closed { range.len() } else { 2 * range.len() };
            sides[first..].chunks_mut(length).for_each(measure_turns);
        }
        Self { tree, is_inward, sides, progress }
    }

    /// The lines at `distance`, which must be more than it was the last time.
    pub(super) fn at(&mut self, distance: f64) -> Vec<Segment> {
        let (mut lines, mut owners) = (Vec::new(), Vec::new());
        for (place, side) in self.sides.iter().enumerate() {
            for line in side.moved(distance).take_while(|_| self.progress.check().is_ok()) {
                let mut left = Stretches::whole();
                let extra = |other: usize| if other < side.number { TIE } else { -TIE };
                self.tree.remove_near(&line, distance, extra, &mut left);
                lines.extend(left.0.into_iter().map(|stretch| line.part(stretch)));
            }
            owners.resize(lines.len(), place);
        }
        if self.is_inward {
            let inside = self.tree.encloses_each(&lines);
            (lines, owners) =
                (0..lines.len()).filter(|&at| inside[at]).map(|at| (lines[at], owners[at])).unzip();
        }
        owners.dedup();
        self.sides = owners.into_iter().map(|place| self.sides[place]).collect();
        lines
    }
}

fn measure_turns(sides: &mut [Side]) {
    for index in 0..sides.len() {
        let next = (index + 1) % sides.len();
        let (from, to) = (sides[index].direction, sides[next].direction);
        let turn = match from.cross(to) {
            sine if sine > 0.0 => libm::atan2(sine, from.dot(to)),
            // Where a path doubles back, both its sides come to the same end, and one goes round it.
            0.0 if from.dot(to) < 0.0 && sides[next].number >= sides[index].number => PI,
            _ => 0.0,
        };
        sides[index].turns[1] = turn;
        sides[next].turns[0] = turn;
    }
}

impl Side {
    /// The side at `distance`, and the corner after it. A corner's pieces touch its arc from outside, so that no
    /// part of them is too near.
    fn moved(&self, distance: f64) -> impl Iterator<Item = Segment> + use<> {
        let widest = (8.0 * f64::from(TOLERANCE) / distance).sqrt().min(0.5);
        let [(_, before), (count, after)] = self.turns.map(|turn| {
            let count = (turn / widest).ceil().max(1.0);
            (count as u32, turn / count)
        });
        let (along, Segment { from, to }) = (self.direction * distance, self.segment);
        let out = Place { x: along.y, y: -along.x };
        let corner = move |piece: u32| {
            let (sine, cosine) = libm::sincos((f64::from(piece) + 0.5) * after);
            to + (out * cosine + along * sine) * (1.0 / libm::cos(after / 2.0))
        };
        let mut last = from + out - along * libm::tan(before / 2.0);
        (0..count).map(corner).map(move |to| Segment { from: std::mem::replace(&mut last, to), to })
    }
}
