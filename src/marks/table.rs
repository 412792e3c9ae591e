//! The paths of a list of marks. A mark is too small to hold one, and has its number and its box.

use super::geometry::{Bounds, bounds_of};
use super::path::{Path, Verb, steps};
use super::{Mark, Point, Shape};

/// Steps in a run.
const RUN: usize = 8;

/// The low three bytes of a path's place in its table, which is all the room that a mark has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PathNumber([u8; 3]);

impl PathNumber {
    pub(super) fn new(place: usize) -> Self {
        let [low, middle, high, ..] = place.to_le_bytes();
        Self([low, middle, high])
    }

    fn places(self, count: usize) -> impl Iterator<Item = usize> {
        let [low, middle, high] = self.0;
        (u32::from_le_bytes([low, middle, high, 0]) as usize..count).step_by(1 << 24)
    }
}

/// A path whose points are all finite, and whose contours are all closed if it is filled.
#[derive(Debug)]
pub(crate) struct StoredPath {
    pub(crate) path: Path,
    pub(crate) is_filled: bool,
    /// As its mark has them. They tell that mark from one with the same number in another list.
    pub(crate) bounds: Bounds,
    pub(crate) runs: Vec<Run>,
    /// The mean length of a contour, by its control points.
    pub(crate) contour_length: f32,
    /// How often it starts a contour, or turns back across or down, by its control points.
    pub(crate) reversals: u32,
}

/// A few steps in a row, which the painter can pass over together.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) bounds: Bounds,
    first_verb: usize,
    first_point: usize,
}

impl StoredPath {
    /// A path with a point that is not finite is stored as an empty one.
    pub(super) fn new(mut path: Path, is_filled: bool) -> Self {
        path.drop_last_move();
        let (path, bounds) = match path.bounds() {
            Some(bounds) => (if is_filled { path.closed() } else { path }, bounds),
            None => Default::default(),
        };
        let (mut runs, mut first_point) = (Vec::with_capacity(path.verbs.len().div_ceil(RUN)), 0_usize);
        for (number, verbs) in path.verbs.chunks(RUN).enumerate() {
            let end = first_point + verbs.iter().map(|verb| verb.point_count()).sum::<usize>();
            let bounds = bounds_of(path.points[first_point.saturating_sub(1)..end].iter().copied());
            runs.push(Run { bounds, first_verb: number * RUN, first_point });
            first_point = end;
        }
        let (mut length, mut reversals, mut heading) = (0.0, 0_u32, [false; 2]);
        for leg in path.steps().flat_map(|(_, points)| points.windows(2)) {
            length += leg[0].distance(leg[1]);
            let now = [leg[1].x < leg[0].x, leg[1].y < leg[0].y];
            reversals += u32::from(now[0] != heading[0]) + u32::from(now[1] != heading[1]);
            heading = now;
        }
        let contours = path.verbs.iter().filter(|verb| **verb == Verb::Move).count();
        let (contour_length, reversals) = (length / contours.max(1) as f32, reversals + contours as u32);
        Self { path, is_filled, bounds, runs, contour_length, reversals }
    }

    /// Some part of this path, to stand in its place for the same mark.
    pub(crate) fn reduced_to(&self, part: Path) -> Self {
        Self { bounds: self.bounds, ..Self::new(part, self.is_filled) }
    }

    /// The points of each step of a run, as [`Path::steps`] gives them.
    #[inline]
    pub(crate) fn steps_of(&self, run: &Run) -> impl Iterator<Item = &[Point]> {
        let Path { verbs, points, .. } = &self.path;
        let verbs = &verbs[run.first_verb..verbs.len().min(run.first_verb + RUN)];
        steps(verbs, points, run.first_point).map(|(_, points)| points)
    }
}

impl Mark {
    /// Where the mark's path is in `paths`. `None` if it is no path, or came from another list.
    pub(crate) fn place_in(&self, paths: &[StoredPath]) -> Option<usize> {
        let (Shape::Stroke { to, path } | Shape::Fill { to, path }) = self.shape else { return None };
        let wanted = ((self.at, to), matches!(self.shape, Shape::Fill { .. }));
        path.places(paths.len()).find(|&place| (paths[place].bounds, paths[place].is_filled) == wanted)
    }

    pub(crate) fn path_in<'a>(&self, paths: &'a [StoredPath]) -> Option<&'a StoredPath> {
        self.place_in(paths).map(|place| &paths[place])
    }

    pub(crate) fn is_path(&self) -> bool {
        matches!(self.shape, Shape::Stroke { .. } | Shape::Fill { .. })
    }
}
