//! Fitting one shape among the others: it starts large, and shrinks until it touches nothing.

use std::ops::Range;

use super::grid::Neighbors;
use super::plan::Plan;
use super::shape::{Form, Shape};
use crate::marks::Point;

/// What is left of a shape's size each time that it shrinks.
const SHRINK: f32 = 0.93;

/// Where a shape is wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Place {
    /// At a fixed centre, this far along its stream.
    At(Point, f32),
    /// A step on from the shape with this number. The step shrinks with the shape, so the two stay in touch.
    After(u32, Way),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Forward,
    Backward,
}

impl Way {
    pub(super) fn sign(self) -> f32 {
        if self == Self::Forward { 1.0 } else { -1.0 }
    }
}

/// A shape that is wanted, before its size is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Request {
    pub(super) place: Place,
    pub(super) form: Form,
    /// The way that the stream runs forward here.
    pub(super) heading: Point,
    pub(super) largest: f32,
}

/// A shape in its stream.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bead {
    pub(super) shape: Shape,
    /// The distance from the stream's start, which is negative on the backward half.
    pub(super) along: f32,
}

/// How far along a stream its backward and forward ends are.
pub(super) fn ends(beads: &[Bead]) -> (f32, f32) {
    beads.iter().fold((f32::MAX, f32::MIN), |(tail, head), bead| (tail.min(bead.along), head.max(bead.along)))
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Stream {
    /// Its shapes: the start, the forward half, then the backward half.
    pub(super) beads: Range<usize>,
    /// Which of the starts it grew from, and along which field. A track of the first pass has neither.
    pub(super) start_and_field: Option<(u32, usize)>,
}

/// The shapes in the order that they were placed.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Packing {
    pub(crate) beads: Vec<Bead>,
    /// What was asked for each shape, from which the overlay replays its fitting.
    pub(super) requests: Vec<Request>,
    pub(super) streams: Vec<Stream>,
}

/// The shapes so far, as the next one meets them.
pub(super) struct Crowd<'a, N> {
    pub(super) plan: &'a Plan,
    pub(super) beads: &'a [Bead],
    pub(super) neighbors: &'a N,
    /// The number of the first shape in the stream that is growing.
    pub(super) stream_start: usize,
}

impl<N: Neighbors> Crowd<'_, N> {
    /// The largest shape that grants `request`, unless not even the smallest fits. `on_refusal` sees the larger ones.
    pub(super) fn shrink_to_fit(&self, request: &Request, mut on_refusal: impl FnMut(Shape)) -> Option<Bead> {
        let mut obstacle = None;
        let smallest = self.sized(request, self.plan.smallest);
        if !self.fits(&smallest, &mut obstacle) {
            return None;
        }
        let mut size = request.largest;
        while size > self.plan.smallest {
            let bead = self.sized(request, size);
            if self.fits(&bead, &mut obstacle) {
                return Some(bead);
            }
            on_refusal(bead.shape);
            size *= SHRINK;
        }
        Some(smallest)
    }

    fn sized(&self, request: &Request, size: f32) -> Bead {
        match request.place {
            Place::At(at, along) => Bead { shape: Shape { form: request.form, at, size }, along },
            Place::After(number, way) => {
                let last = self.beads[number as usize];
                let shape = Shape { form: request.form, size, ..last.shape };
                let touching = last.shape.touching_distance(&shape.padded(self.plan.hair), request.heading);
                let step = way.sign() * self.plan.step * touching;
                Bead {
                    shape: Shape { at: shape.at + request.heading * step, ..shape },
                    along: last.along + step,
                }
            }
        }
    }

    /// `obstacle` remembers the last shape hit, which a slightly smaller size usually hits too.
    fn fits(&self, bead: &Bead, obstacle: &mut Option<usize>) -> bool {
        let Plan { sheet, gap, hair, step, .. } = *self.plan;
        if !sheet.contains(bead.shape.at) || !self.plan.holds(&bead.shape) {
            return false;
        }
        let padded = bead.shape.padded(gap);
        let hits = |number: usize| {
            let other = &self.beads[number];
            if !padded.overlaps(&other.shape) {
                return false;
            }
            // Shapes close by in the same stream need no gap, and overlap if the step is short. Those further
            // along count as any other, and so a stream that orbits ends when it meets its own tail.
            let is_kin = number >= self.stream_start
                && (bead.along - other.along).abs() < 1.5 * (padded.reach() + other.shape.reach());
            !is_kin || (step >= 1.0 && bead.shape.padded(hair / 2.0).overlaps(&other.shape))
        };
        if !obstacle.is_some_and(hits) {
            *obstacle = self.neighbors.find(&padded, hits);
        }
        obstacle.is_none()
    }
}

/// A packing that is being made.
pub(super) struct Packer<'a, N> {
    pub(super) plan: &'a Plan,
    pub(super) packing: Packing,
    /// How many shapes have been wished for, as a measure of the work done.
    pub(super) effort: u64,
    neighbors: N,
}

impl<'a, N: Neighbors> Packer<'a, N> {
    pub(super) fn new(plan: &'a Plan, neighbors: N) -> Self {
        Self { plan, packing: Packing::default(), effort: 0, neighbors }
    }

    fn stream_start(&self) -> usize {
        self.packing.streams.last().map_or(0, |stream| stream.beads.end)
    }

    /// Adds a shape to the growing stream if one fits, and gives its number.
    pub(super) fn place(&mut self, request: Request) -> Option<u32> {
        self.effort += 1;
        let (plan, stream_start) = (self.plan, self.stream_start());
        let crowd = Crowd { plan, beads: &self.packing.beads, neighbors: &self.neighbors, stream_start };
        let bead = crowd.shrink_to_fit(&request, |_| ())?;
        self.neighbors.insert(&bead.shape);
        self.packing.beads.push(bead);
        self.packing.requests.push(request);
        Some(self.packing.beads.len() as u32 - 1)
    }

    /// Ends the growing stream, and takes it away again if it has too few shapes or is under `least_length` long.
    pub(super) fn end_stream(&mut self, least_length: f32, start_and_field: Option<(u32, usize)>) {
        let beads = self.stream_start()..self.packing.beads.len();
        let (tail, head) = ends(&self.packing.beads[beads.clone()]);
        let shortest = self.plan.shortest_for(start_and_field.map(|(start, _)| start));
        if beads.len() >= shortest && head - tail >= least_length {
            self.packing.streams.push(Stream { beads, start_and_field });
        } else {
            self.packing.requests.truncate(beads.start);
            self.packing.beads.drain(beads).rev().for_each(|bead| self.neighbors.remove(&bead.shape));
        }
    }
}
