//! Finding the nearest pip. Most draws land far from every pip, where a grid would search ring after empty ring.

use fearless_simd::{Level, dispatch, f32x16, prelude::*};

use crate::marks::Point;
use crate::toolkit::simd;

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

/// A node's entries, which one vector measures at once.
const WIDTH: usize = 16;
/// A node is at least half full, so this many levels hold more points than a `u32` can number.
const MOST_LEVELS: usize = 12;

/// An R-tree (Guttman, 1984): boxes within boxes, all of whose points are at the same depth.
pub(crate) struct Tree {
    nodes: Vec<Node>,
    root: u32,
    /// How many levels there are above that of the points.
    height: usize,
    count: u32,
    level: Level,
}

/// A point and its number or, higher up, a node and the smallest box around its points.
#[derive(Clone, Copy)]
struct Entry {
    low: Point,
    high: Point,
    number: u32,
}

impl Entry {
    fn joined(self, other: Self) -> Self {
        let low = Point::new(self.low.x.min(other.low.x), self.low.y.min(other.low.y));
        Self { low, high: Point::new(self.high.x.max(other.high.x), self.high.y.max(other.high.y)), ..self }
    }
}

/// Entries, turned on their side. A spare place holds a box that is endlessly far away.
struct Node {
    low: [[f32; WIDTH]; 2],
    high: [[f32; WIDTH]; 2],
    numbers: [u32; WIDTH],
    count: usize,
}

impl Node {
    fn of(entries: &[Entry]) -> Self {
        let far = [[f32::INFINITY; WIDTH]; 2];
        let mut node = Self { low: far, high: far, numbers: [0; WIDTH], count: entries.len() };
        entries.iter().enumerate().for_each(|(place, &entry)| node.set(place, entry));
        node
    }

    fn get(&self, place: usize) -> Entry {
        let corner = |[x, y]: &[[f32; WIDTH]; 2]| Point::new(x[place], y[place]);
        Entry { low: corner(&self.low), high: corner(&self.high), number: self.numbers[place] }
    }

    fn set(&mut self, place: usize, Entry { low, high, number }: Entry) {
        for ([x, y], corner) in [(&mut self.low, low), (&mut self.high, high)] {
            x[place] = corner.x;
            y[place] = corner.y;
        }
        self.numbers[place] = number;
    }

    #[inline(always)]
    fn distances_squared<S: Simd>(&self, simd: S, to: Point) -> f32x16<S> {
        let [left, top] = [f32x16::load_array(simd, self.low[0]), f32x16::load_array(simd, self.low[1])];
        let [right, bottom] =
            [f32x16::load_array(simd, self.high[0]), f32x16::load_array(simd, self.high[1])];
        let across = (left - to.x).max(-right + to.x).max(0.0);
        let down = (top - to.y).max(-bottom + to.y).max(0.0);
        across * across + down * down
    }
}

/// The first lane that holds `value`.
#[inline(always)]
fn lane_of<S: Simd>(values: f32x16<S>, value: f32) -> usize {
    values.simd_eq(value).to_bitmask().trailing_zeros() as usize % WIDTH
}

impl Tree {
    pub(crate) fn new() -> Self {
        Self { nodes: vec![Node::of(&[])], root: 0, height: 0, count: 0, level: simd::level() }
    }

    /// Adds an entry to a node. A full one is halved across its longer side, and the entries for both halves are given.
    fn add(&mut self, number: u32, entry: Entry) -> Option<[Entry; 2]> {
        let node = &mut self.nodes[number as usize];
        if node.count < WIDTH {
            node.set(node.count, entry);
            node.count += 1;
            return None;
        }
        let mut entries: [Entry; WIDTH + 1] =
            std::array::from_fn(|place| if place < WIDTH { node.get(place) } else { entry });
        let around = |entries: &[Entry]| entries.iter().copied().fold(entries[0], Entry::joined);
        let size = around(&entries).high - around(&entries).low;
        let middle = |entry: &Entry| {
            if size.x > size.y { entry.low.x + entry.high.x } else { entry.low.y + entry.high.y }
        };
        entries.sort_unstable_by(|a, b| middle(a).total_cmp(&middle(b)));
        let (first, second) = entries.split_at(WIDTH / 2);
        *node = Node::of(first);
        self.nodes.push(Node::of(second));
        Some([
            Entry { number, ..around(first) },
            Entry { number: self.nodes.len() as u32 - 1, ..around(second) },
        ])
    }

    /// Files a point in the nearest box at each level, and then splits nodes upward for as long as they are full.
    #[inline(always)]
    fn file<S: Simd>(&mut self, simd: S, point: Entry) {
        let (mut path, mut number) = ([(0, 0); MOST_LEVELS], self.root);
        for turn in &mut path[..self.height] {
            let node = &mut self.nodes[number as usize];
            let distances = node.distances_squared(simd, point.low);
            let place = lane_of(distances, distances.reduce_min());
            node.set(place, node.get(place).joined(point));
            *turn = (number, place);
            number = node.numbers[place];
        }
        let mut halves = self.add(number, point);
        for &(parent, place) in path[..self.height].iter().rev() {
            let Some([first, second]) = halves else { return };
            self.nodes[parent as usize].set(place, first);
            halves = self.add(parent, second);
        }
        if let Some(halves) = halves {
            self.root = self.nodes.len() as u32;
            self.nodes.push(Node::of(&halves));
            self.height += 1;
        }
    }

    /// Opens boxes from the nearest on, until none is left that is as near as the best point.
    #[inline(always)]
    fn search<S: Simd>(&self, simd: S, to: Point) -> Neighbor {
        let mut best = Neighbor { index: u32::MAX, at: to, distance: f32::MAX };
        let (mut node, mut depth) = (&self.nodes[self.root as usize], 0);
        let mut distances = node.distances_squared(simd, to);
        // For each level above, the node and the distances of the entries that are still to be opened.
        let mut above = [(node, distances); MOST_LEVELS];
        let lanes = f32x16::from_fn(simd, |lane| lane as f32);
        loop {
            let distance = distances.reduce_min();
            if distance <= best.distance {
                let place = lane_of(distances, distance);
                distances = lanes.simd_eq(place as f32).select(f32x16::splat(simd, f32::INFINITY), distances);
                let index = node.numbers[place];
                if depth < self.height {
                    above[depth] = (node, distances);
                    depth += 1;
                    node = &self.nodes[index as usize];
                    distances = node.distances_squared(simd, to);
                } else if distance < best.distance || index < best.index {
                    best = Neighbor { index, at: node.get(place).low, distance };
                }
            } else if depth > 0 {
                depth -= 1;
                (node, distances) = above[depth];
            } else {
                return Neighbor { distance: best.distance.sqrt(), ..best };
            }
        }
    }
}

impl Nearest for Tree {
    fn insert(&mut self, point: Point) {
        let entry = Entry { low: point, high: point, number: self.count };
        dispatch!(self.level, simd => self.file(simd, entry));
        self.count += 1;
    }

    fn nearest(&self, to: Point) -> Neighbor {
        dispatch!(self.level, simd => self.search(simd, to))
    }
}
