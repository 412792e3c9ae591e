//! Finding the nearest pip. Most draws land far from every pip, where a grid would search ring after empty ring.

use crate::marks::{Canvas, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbor {
    pub(super) index: u32,
    pub(super) at: Point,
    pub(super) distance: f32,
}

/// A growing set of points, numbered in the order of their insertion.
pub(crate) trait Nearest {
    fn insert(&mut self, point: Point);
    /// The nearest point; of equally near ones, the earliest. The set must not be empty.
    fn nearest(&self, to: Point) -> Neighbor;
}

/// A linear scan. It needs no building, which suits a single question.
impl Nearest for Vec<Point> {
    fn insert(&mut self, point: Point) {
        self.push(point);
    }

    fn nearest(&self, to: Point) -> Neighbor {
        let (mut index, mut least) = (0, f32::INFINITY);
        for (candidate, point) in self.iter().enumerate() {
            let squared = point.distance_squared(to);
            if squared < least {
                index = candidate;
                least = squared;
            }
        }
        Neighbor { index: index as u32, at: self[index], distance: least.sqrt() }
    }
}

/// Points in a leaf before it is split.
const LEAF: usize = 24;
/// Halving stops here, so that points too close to tell apart cannot split a leaf for ever.
const DEEPEST: u32 = 60;

/// A k-d tree that halves its cells, so that it stays shallow whatever the order of growth.
pub(crate) struct Tree {
    nodes: Vec<Node>,
    canvas: Canvas,
    count: u32,
}

struct Node {
    /// The corners of the smallest box around its points.
    low: Point,
    high: Point,
    /// Where its two halves are in `nodes`, or 0 for a leaf.
    halves: usize,
    points: Vec<(Point, u32)>,
}

impl Node {
    fn empty() -> Self {
        let far = Point::new(f32::INFINITY, f32::INFINITY);
        Self { low: far, high: far * -1.0, halves: 0, points: Vec::new() }
    }

    fn stretch_to(&mut self, point: Point) {
        self.low = Point::new(self.low.x.min(point.x), self.low.y.min(point.y));
        self.high = Point::new(self.high.x.max(point.x), self.high.y.max(point.y));
    }

    fn distance_squared(&self, to: Point) -> f32 {
        let outside = |low: f32, high: f32, place: f32| (low - place).max(place - high).max(0.0);
        let gap = Point::new(outside(self.low.x, self.high.x, to.x), outside(self.low.y, self.high.y, to.y));
        gap.dot(gap)
    }
}

impl Tree {
    pub(crate) fn new(canvas: Canvas) -> Self {
        Self { nodes: vec![Node::empty()], canvas, count: 0 }
    }

    /// Files a point under `node`, whose cell runs from `low` to `high`.
    fn file(&mut self, entry: (Point, u32), node: usize, (low, high): (Point, Point), depth: u32) {
        self.nodes[node].stretch_to(entry.0);
        let halves = self.nodes[node].halves;
        if halves != 0 {
            let middle = low.toward(high, 0.5);
            let (half, cell) = match high.x - low.x > high.y - low.y {
                true if entry.0.x < middle.x => (0, (low, Point::new(middle.x, high.y))),
                true => (1, (Point::new(middle.x, low.y), high)),
                false if entry.0.y < middle.y => (0, (low, Point::new(high.x, middle.y))),
                false => (1, (Point::new(low.x, middle.y), high)),
            };
            return self.file(entry, halves + half, cell, depth + 1);
        }
        self.nodes[node].points.push(entry);
        if self.nodes[node].points.len() > LEAF && depth < DEEPEST {
            self.nodes[node].halves = self.nodes.len();
            self.nodes.extend([Node::empty(), Node::empty()]);
            for entry in std::mem::take(&mut self.nodes[node].points) {
                self.file(entry, node, (low, high), depth);
            }
        }
    }

    /// Improves on `best`, whose distance is squared.
    fn search(&self, node: &Node, to: Point, best: &mut Neighbor) {
        for &(at, index) in &node.points {
            let distance = at.distance_squared(to);
            if distance < best.distance || (distance == best.distance && index < best.index) {
                *best = Neighbor { index, at, distance };
            }
        }
        if node.halves != 0 {
            let [a, b] = [0, 1]
                .map(|half| &self.nodes[node.halves + half])
                .map(|half| (half, half.distance_squared(to)));
            for (half, distance) in if a.1 <= b.1 { [a, b] } else { [b, a] } {
                if distance <= best.distance {
                    self.search(half, to, best);
                }
            }
        }
    }
}

impl Nearest for Tree {
    fn insert(&mut self, point: Point) {
        self.file(
            (point, self.count),
            0,
            (Point::default(), Point::new(self.canvas.width, self.canvas.height)),
            0,
        );
        self.count += 1;
    }

    fn nearest(&self, to: Point) -> Neighbor {
        let mut best = Neighbor { index: u32::MAX, at: to, distance: f32::MAX };
        self.search(&self.nodes[0], to, &mut best);
        Neighbor { distance: best.distance.sqrt(), ..best }
    }
}
