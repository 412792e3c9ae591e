//! Finding the points or circles near a place.
//!
//! They are kept in balanced k-d trees whose sizes halve, after Bentley and Saxe. So adding one is cheap, and neither
//! their order nor their spread can slow a search.

use crate::marks::Point;

/// A branch with no more than this many is searched one by one.
const LEAF: usize = 12;

/// Points or circles, numbered from 0 as they are added. Distances are to a circle's edge, and below zero inside it.
#[derive(Clone, Debug, Default)]
pub struct Neighbors {
    /// From the largest to the smallest.
    trees: Vec<Tree>,
    /// Those that are in no tree yet.
    latest: Vec<Circle>,
    count: usize,
}

#[derive(Clone, Copy, Debug)]
struct Circle {
    at: Point,
    radius: f32,
    number: u32,
}

/// Branch `n` splits its circles in half between branches `2n + 1` and `2n + 2`.
#[derive(Clone, Debug)]
struct Tree {
    circles: Vec<Circle>,
    branches: Vec<Branch>,
}

/// A box around the centres of some circles, and the largest of their radii.
#[derive(Clone, Copy, Debug, Default)]
struct Branch {
    low: Point,
    high: Point,
    widest: f32,
}

impl Neighbors {
    /// Adds a circle, or with a radius of 0 a point, and gives its number.
    pub fn add(&mut self, at: Point, radius: f32) -> usize {
        self.latest.push(Circle { at, radius, number: self.count as u32 });
        if self.latest.len() == LEAF {
            let mut circles = std::mem::take(&mut self.latest);
            while let Some(smallest) = self.trees.pop_if(|tree| tree.circles.len() <= circles.len()) {
                circles.extend(smallest.circles);
            }
            self.trees.push(Tree::new(circles));
        }
        self.count += 1;
        self.count - 1
    }

    /// The number of the nearest, and the distance to it. Of two that are as near, it is the earlier.
    pub fn nearest(&self, at: Point) -> Option<(usize, f32)> {
        let mut best: Option<(f32, u32)> = None;
        self.search(at, f32::INFINITY, |number, distance| {
            best.insert(best.filter(|best| *best < (distance, number)).unwrap_or((distance, number))).0
        });
        best.map(|(distance, number)| (number as usize, distance))
    }

    /// The numbers of all that are no farther than `reach`, in order.
    pub fn within(&self, at: Point, reach: f32) -> Vec<usize> {
        let mut numbers = Vec::new();
        self.search(at, reach, |number, _| {
            numbers.push(number as usize);
            reach
        });
        numbers.sort_unstable();
        numbers
    }

    /// Shows `see` each circle within reach. It answers with the reach from then on.
    fn search(&self, at: Point, mut reach: f32, mut see: impl FnMut(u32, f32) -> f32) {
        for tree in &self.trees {
            tree.search(0, &tree.circles, at, &mut reach, &mut see);
        }
        search_each(&self.latest, at, &mut reach, &mut see);
    }
}

impl FromIterator<(Point, f32)> for Neighbors {
    /// From places, each with its radius. This is quicker than adding them one by one.
    fn from_iter<I: IntoIterator<Item = (Point, f32)>>(circles: I) -> Self {
        let circles: Vec<_> =
            (0..).zip(circles).map(|(number, (at, radius))| Circle { at, radius, number }).collect();
        Self { count: circles.len(), trees: vec![Tree::new(circles)], latest: Vec::new() }
    }
}

fn search_each(circles: &[Circle], at: Point, reach: &mut f32, see: &mut impl FnMut(u32, f32) -> f32) {
    for circle in circles {
        let distance = circle.at.distance(at) - circle.radius;
        if distance <= *reach {
            *reach = see(circle.number, distance);
        }
    }
}

impl Tree {
    fn new(mut circles: Vec<Circle>) -> Self {
        let mut branches = Vec::new();
        Self::split(0, &mut circles, &mut branches);
        Self { circles, branches }
    }

    fn split(index: usize, circles: &mut [Circle], branches: &mut Vec<Branch>) {
        let branch = Branch::around(circles);
        branches.resize(branches.len().max(index + 1), Branch::default());
        branches[index] = branch;
        if circles.len() > LEAF {
            let (size, half) = (branch.high - branch.low, circles.len() / 2);
            let along = |circle: &Circle| if size.x > size.y { circle.at.x } else { circle.at.y };
            circles.select_nth_unstable_by(half, |a, b| along(a).total_cmp(&along(b)));
            let (first, second) = circles.split_at_mut(half);
            Self::split(2 * index + 1, first, branches);
            Self::split(2 * index + 2, second, branches);
        }
    }

    fn search(
        &self,
        index: usize,
        circles: &[Circle],
        at: Point,
        reach: &mut f32,
        see: &mut impl FnMut(u32, f32) -> f32,
    ) {
        if circles.len() <= LEAF {
            return search_each(circles, at, reach, see);
        }
        let (first, second) = circles.split_at(circles.len() / 2);
        let mut halves = [(2 * index + 1, first), (2 * index + 2, second)]
            .map(|(index, circles)| (self.branches[index].least_distance(at), index, circles));
        if halves[1].0 < halves[0].0 {
            halves.reverse();
        }
        for (distance, index, circles) in halves {
            if distance <= *reach {
                self.search(index, circles, at, reach, see);
            }
        }
    }
}

impl Branch {
    fn around(circles: &[Circle]) -> Self {
        let far = Point::new(f32::INFINITY, f32::INFINITY);
        let empty = Self { low: far, high: far * -1.0, widest: f32::NEG_INFINITY };
        circles.iter().fold(empty, |Self { low, high, widest }, &Circle { at, radius, .. }| Self {
            low: Point::new(low.x.min(at.x), low.y.min(at.y)),
            high: Point::new(high.x.max(at.x), high.y.max(at.y)),
            widest: widest.max(radius),
        })
    }

    fn least_distance(&self, at: Point) -> f32 {
        let Self { low, high, widest } = *self;
        Point::new(at.x.max(low.x).min(high.x), at.y.max(low.y).min(high.y)).distance(at) - widest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::Canvas;
    use crate::toolkit::random::Random;

    #[test]
    fn searches_agree_with_a_scan_however_the_circles_lie() {
        let canvas = Canvas::new(100.0, 100.0);
        for seed in 0..30 {
            let mut random = Random::new(seed, "neighbors");
            let circle = |number: u32, random: &mut Random| match seed % 3 {
                0 => (random.point(canvas), random.between(0.0, 9.0)),
                1 => (Point::new(number as f32 / 4.0, 50.0), 0.0),
                _ => (Point::new(random.below(9) as f32, random.below(9) as f32) * 10.0, 1.0),
            };
            let mut all: Vec<_> = (0..seed * 7).map(|number| circle(number, &mut random)).collect();
            let mut index: Neighbors = all.iter().copied().collect();
            for number in 0..300 {
                let (at, reach) = (random.point(canvas), random.between(0.0, 20.0));
                let distances =
                    || all.iter().map(|(center, radius)| center.distance(at) - radius).enumerate();
                assert_eq!(index.nearest(at), distances().min_by(|a, b| a.1.total_cmp(&b.1)));
                let near = distances().filter(|(_, distance)| *distance <= reach).map(|(number, _)| number);
                assert_eq!(index.within(at, reach), near.collect::<Vec<_>>());
                let (at, radius) = circle(number, &mut random);
                assert_eq!(index.add(at, radius), all.len());
                all.push((at, radius));
            }
        }
    }
}
