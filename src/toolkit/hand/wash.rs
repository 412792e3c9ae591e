//! Strokes as a soft layer of paint, which says at any place how much darker it is and which way it was brushed.

use std::sync::{Arc, Mutex};

use super::stroke::Strokes;
use crate::marks::{Canvas, Point};
use crate::work::lock;

/// Cells along the canvas's longer side.
const CELLS: f32 = 240.0;
/// A stroke is at full strength within this share of its radius, and has faded at [`RIM`].
const CORE: f32 = 0.5;
const RIM: f32 = 1.3;

/// The last one that was laid, so that a stroke that is being drawn costs only its new end.
static LAST: Mutex<Option<Wash>> = Mutex::new(None);

#[derive(Clone)]
pub(crate) struct Wash {
    strokes: Strokes,
    canvas: Canvas,
    layers: Arc<Layers>,
}

#[derive(Clone)]
struct Layers {
    side: f32,
    columns: usize,
    /// What the strokes before the last have left.
    dry: Vec<Paint>,
    /// The last stroke, which does not build up on itself: each cell's distance in radii, and the way that it ran there.
    wet: Vec<(f32, Point)>,
    /// Both together.
    paint: Vec<Paint>,
}

#[derive(Clone, Copy, Default)]
struct Paint {
    shade: f32,
    way: Point,
}

impl Paint {
    fn toward(self, other: Self, share: f32) -> Self {
        Self {
            shade: self.shade + (other.shade - self.shade) * share,
            way: self.way.toward(other.way, share),
        }
    }
}

impl Wash {
    /// `None` if there are no strokes.
    pub(crate) fn new(strokes: &Strokes, canvas: Canvas) -> Option<Self> {
        if strokes.is_empty() {
            return None;
        }
        let last = lock(&LAST).clone().filter(|last| last.canvas == canvas);
        if let Some(same) = last.clone().filter(|last| last.strokes == *strokes) {
            return Some(same);
        }
        let resumed =
            last.and_then(|last| Some((strokes.resumes(&last.strokes)?, Layers::clone(&last.layers))));
        let ((first, laid), mut layers) = resumed.unwrap_or_else(|| ((0, 0), Layers::blank(canvas)));
        for (index, stroke) in strokes.iter().enumerate().skip(first) {
            if index > first {
                layers.dry.copy_from_slice(&layers.paint);
                layers.wet.fill((RIM, Point::default()));
            }
            for segment in stroke.segments_on(canvas, if index == first { laid } else { 0 }) {
                layers.sweep(segment, stroke.radius_on(canvas), stroke.strength());
            }
        }
        let wash = Self { strokes: strokes.clone(), canvas, layers: Arc::new(layers) };
        *lock(&LAST) = Some(wash.clone());
        Some(wash)
    }

    /// From -1 where it was painted lightest to 1 where darkest.
    pub(crate) fn shade(&self, at: Point) -> f32 {
        self.layers.at(at).shade
    }

    /// `value` moved toward `dark` or `light`, as the place was painted.
    pub(crate) fn shaded(&self, at: Point, value: f32, [light, dark]: [f32; 2]) -> f32 {
        let shade = self.shade(at);
        value + (if shade > 0.0 { dark } else { light } - value) * shade.abs()
    }

    /// The way that the brush ran. Its length, up to 1, is how firmly.
    pub(crate) fn way(&self, at: Point) -> Point {
        self.layers.at(at).way
    }
}

impl Layers {
    fn blank(canvas: Canvas) -> Self {
        let side = canvas.long_side() / CELLS;
        let [columns, rows] = [canvas.width, canvas.height].map(|length| (length / side) as usize + 2);
        let paint = vec![Paint::default(); columns * rows];
        Self { side, columns, dry: paint.clone(), wet: vec![(RIM, Point::default()); paint.len()], paint }
    }

    fn sweep(&mut self, [from, to]: [Point; 2], radius: f32, strength: f32) {
        let (side, radius) = (self.side, radius.max(self.side));
        let way = if from == to { Point::default() } else { (to - from) * from.distance(to).recip() };
        let lines = |a: f32, b: f32, count: usize| {
            let line = |place: f32| ((place / side + 1.0) as usize).min(count);
            line(a.min(b) - RIM * radius)..line(a.max(b) + RIM * radius)
        };
        for row in lines(from.y, to.y, self.paint.len() / self.columns) {
            for column in lines(from.x, to.x, self.columns) {
                let (cell, at) = (row * self.columns + column, Point::new(column as f32, row as f32) * side);
                let distance = at.distance_to_segment(from, to) / radius;
                // A stroke's first dab has no direction, so it gives way to the segment that leaves it.
                let (nearest, known) = self.wet[cell];
                if distance < nearest || (distance < RIM && known == Point::default()) {
                    self.wet[cell] = (distance, way);
                    let depth = ((RIM - distance) / (RIM - CORE)).min(1.0);
                    let cover = depth * depth * (3.0 - 2.0 * depth) * strength.abs();
                    self.paint[cell] = self.dry[cell].toward(Paint { shade: strength.signum(), way }, cover);
                }
            }
        }
    }

    fn at(&self, place: Point) -> Paint {
        let split = |length: f32, count: usize| {
            let line = (length / self.side).max(0.0).min(count as f32 - 1.001);
            (line as usize, line - (line as usize) as f32)
        };
        let (column, across) = split(place.x, self.columns);
        let (row, down) = split(place.y, self.paint.len() / self.columns);
        let along = |first: usize| self.paint[first].toward(self.paint[first + 1], across);
        along(row * self.columns + column).toward(along((row + 1) * self.columns + column), down)
    }
}

impl PartialEq for Wash {
    fn eq(&self, other: &Self) -> bool {
        self.strokes == other.strokes && self.canvas == other.canvas
    }
}

impl std::fmt::Debug for Wash {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Wash({:?} on {:?})", self.strokes, self.canvas)
    }
}
