//! Edges that one path runs along more than once.
//!
//! In an even-odd fill, two such edges cancel. The painter shows nothing of them, but a pen would draw both, and a
//! reader of PDF shows a hairline.

use std::ops::ControlFlow;

use super::{Segment, Tree};
use crate::marks::{Leg, Path, Point, bounds_of};

/// Points are the same within this share of the path's largest coordinate, which is a few errors of rounding.
const SAME: f32 = 5e-7;
/// How often a path's lines may be split, on average. Beyond that, only whole ones are compared.
const MOST_SPLITS: usize = 32;

/// A fill without the edges that cancel. `None` if it has no area.
pub(super) fn without_cancelled_edges(path: Path) -> Option<Path> {
    let legs = Legs::of(&path, |contour, same| !is_straight(contour, same));
    let kept = legs.first_of_each(|count| count % 2 == 1);
    let is_changed = legs.lost_contour || kept.len() < legs.all.len();
    (!kept.is_empty()).then(|| if is_changed { Path::looped(&kept) } else { path })
}

/// A stroke that goes along each of its edges once. `None` if it does so already.
pub(crate) fn without_repeated_edges(path: &Path) -> Option<Path> {
    let legs = Legs::of(path, |_, _| true);
    let kept = legs.first_of_each(|_| true);
    (kept.len() < legs.all.len()).then(|| {
        let mut path = Path::new();
        kept.into_iter().for_each(|leg| path.add_leg(leg));
        path
    })
}

/// A path's legs, so moved and split that any two which overlap are equal.
struct Legs {
    all: Vec<Leg>,
    lost_contour: bool,
}

impl Legs {
    /// `is_wanted` is given each contour's points, and the distance within which two are the same.
    fn of(path: &Path, is_wanted: impl Fn(&[Point], f32) -> bool) -> Self {
        let steps: Vec<&[Point]> = path.steps().map(|(_, points)| points).collect();
        let corners = Corners::new(steps.concat());
        let (mut legs, mut splits_left) =
            (Self { all: Vec::new(), lost_contour: false }, MOST_SPLITS * steps.len());
        for contour in steps.chunk_by(|_, points| points.len() > 1) {
            if !is_wanted(&contour.concat(), corners.same) {
                legs.lost_contour = true;
                continue;
            }
            let first = legs.all.len();
            for leg in contour.iter().filter_map(|points| Leg::of(points)) {
                let [mut from, to] = [leg.from, leg.to].map(|end| corners.merged(end));
                match leg.controls.map(|controls| controls.map(|control| corners.merged(control))) {
                    Some(controls) => legs.all.push(Leg { from, controls: Some(controls), to }),
                    None if from == to => {}
                    None => {
                        let stops = if splits_left > 0 { corners.between(from, to) } else { Vec::new() };
                        splits_left = splits_left.saturating_sub(stops.len());
                        for stop in stops.into_iter().chain([to]) {
                            legs.all.push(Leg::line(std::mem::replace(&mut from, stop), stop));
                        }
                    }
                }
            }
            if legs.all.len() == first {
                let dot = corners.merged(contour[0][0]);
                legs.all.push(Leg::line(dot, dot));
            }
        }
        legs
    }

    /// In order, the first of each set of equal legs whose count is wanted.
    fn first_of_each(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<Leg> {
        let key = |leg: Leg| (leg.from.key(), leg.to.key(), leg.controls.map(|both| both.map(Point::key)));
        let mut keys = Vec::from_iter(self.all.iter().map(|&leg| key(leg).min(key(leg.reversed()))).zip(0..));
        keys.sort_unstable();
        let sets = keys.chunk_by(|a, b| a.0 == b.0).filter(|set| is_wanted(set.len()));
        let mut firsts: Vec<usize> = sets.map(|set| set[0].1).collect();
        firsts.sort_unstable();
        firsts.into_iter().map(|number| self.all[number]).collect()
    }
}

/// A path's points, of which those that are all but equal have become one.
struct Corners {
    /// In the order of their keys.
    points: Vec<Point>,
    /// For each, the one that stands for it.
    leaders: Vec<usize>,
    tree: Tree,
    same: f32,
}

impl Corners {
    fn new(mut points: Vec<Point>) -> Self {
        points.sort_unstable_by_key(|point| point.key());
        points.dedup();
        let same = SAME * points.iter().map(|point| point.x.abs().max(point.y.abs())).fold(0.0, f32::max);
        let tree = Tree::new(points.iter().map(|&point| Segment::new(point, point)).collect());
        let mut leaders = vec![usize::MAX; points.len()];
        for number in 0..points.len() {
            if leaders[number] == usize::MAX {
                let _ = tree.near(&tree.segments[number], same.into(), &mut |other| {
                    leaders[other] = leaders[other].min(number);
                    ControlFlow::Continue(())
                });
            }
        }
        Self { points, leaders, tree, same }
    }

    fn merged(&self, point: Point) -> Point {
        self.points[self.leaders[self.points.partition_point(|other| other.key() < point.key())]]
    }

    /// Those on a line, in order and without its ends.
    fn between(&self, from: Point, to: Point) -> Vec<Point> {
        let (line, mut found) = (Segment::new(from, to), Vec::new());
        let along = |point: Point| line.step().dot(Segment::new(from, point).step());
        let _ = self.tree.near(&line, self.same.into(), &mut |number| {
            let point = self.points[number];
            if self.leaders[number] == number && 0.0 < along(point) && along(point) < along(to) {
                found.push(point);
            }
            ControlFlow::Continue(())
        });
        found.sort_by(|&a, &b| along(a).total_cmp(&along(b)).then(a.key().cmp(&b.key())));
        found
    }
}

/// Whether all the points are within `same` of one line.
fn is_straight(points: &[Point], same: f32) -> bool {
    let (low, high) = bounds_of(points.iter().copied());
    let along = |point: &&Point| if high.x - low.x > high.y - low.y { point.x } else { point.y };
    let order = |a: &&Point, b: &&Point| along(a).total_cmp(&along(b));
    let (Some(&from), Some(&to)) = (points.iter().min_by(order), points.iter().max_by(order)) else {
        return true;
    };
    let direction = Segment::new(from, to).direction();
    points.iter().all(|&point| direction.cross(Segment::new(from, point).step()).abs() <= same.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::samples::{depths, fine_pieces};
    use crate::marks::{Canvas, Color, Drawing, Marks};
    use crate::toolkit::random::Random;

    #[test]
    fn a_fill_keeps_its_paint_and_has_paint_on_just_one_side_of_each_edge() {
        let (canvas, mut random, mut changed) = (Canvas::new(9.0, 9.0), Random::new(1, "doubled"), 0);
        for _ in 0..300 {
            let (mut path, mut drawing) = (Path::new(), Drawing::new());
            for count in [3, 4, 7] {
                let mut corner = || Point::new(random.below(4) as f32, random.below(4) as f32) * 2.7;
                path.polyline(&Vec::from_iter((0..count).map(|_| corner())), true);
            }
            let left = without_cancelled_edges(path.clone()).unwrap_or_default();
            changed += usize::from(left != path);
            [path, left.clone()].into_iter().for_each(|path| drawing.fill(path, Color::BLACK, 1.0));
            let depths = depths(&Marks::from(drawing));
            for at in (0..40).map(|_| random.point(canvas)).filter(|&at| depths[0](at).abs() > 1e-4) {
                assert_eq!(depths[0](at) > 0.0, depths[1](at) > 0.0, "{at:?}");
            }
            for [from, to] in fine_pieces(&left).into_iter().filter(|[from, to]| from != to) {
                let (middle, aside) =
                    (from.toward(to, 0.4637), Point::new(from.y - to.y, to.x - from.x) * 1e-5);
                assert_ne!(depths[0](middle + aside) > 0.0, depths[0](middle - aside) > 0.0, "{middle:?}");
            }
        }
        assert!(changed > 150, "{changed}");
    }
}
