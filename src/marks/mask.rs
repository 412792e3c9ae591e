//! Cutting a filled path down to what lies within some loops. Both are filled by the even-odd rule.
//!
//! What is left is bounded by the parts of each outline that are inside the other. Crossings are found on a grid of
//! whole numbers, with the mask moved by less than any step of it, so no two outlines ever merely touch.

use std::ops::Range;

use super::{Flattener, Leg, Path, Point, bounds_of};

/// Steps of the grid along the canvas's longer side, and the rows that edges are sorted into, as powers of two.
const GRID_BITS: u32 = 24;
const ROW_BITS: u32 = 9;

type Spot = [i64; 2];

/// Whose point is compared with the other's edge.
#[derive(Clone, Copy)]
enum Owner {
    Mask = 1,
    Path = -1,
}

pub(crate) struct Mask {
    /// Steps of the grid to a canvas unit.
    scale: f64,
    edges: Vec<([Point; 2], [Spot; 2])>,
    /// The edges of each loop.
    loops: Vec<Range<usize>>,
    /// The edges that reach each row.
    rows: Vec<Vec<usize>>,
}

struct Crossing {
    at: Point,
    /// The mask's edge, and how far along it and along the path's piece.
    edge: usize,
    along_edge: f64,
    along_piece: f64,
}

impl Mask {
    /// The loops, and the paths that are cut, must be within a few times `side` of the origin.
    pub(crate) fn new(loops: &[Vec<Point>], side: f32) -> Self {
        let scale = f64::from(1 << GRID_BITS) / f64::from(side);
        let mut mask =
            Self { scale, edges: Vec::new(), loops: Vec::new(), rows: vec![Vec::new(); 1 << ROW_BITS] };
        for points in loops.iter().filter(|points| !points.is_empty()) {
            let first = mask.edges.len();
            for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
                let spots = [mask.spot(from), mask.spot(to)];
                mask.rows[rows(spots)].iter_mut().for_each(|row| row.push(mask.edges.len()));
                mask.edges.push(([from, to], spots));
            }
            mask.loops.push(first..mask.edges.len());
        }
        mask
    }

    /// What is left of a path whose contours are closed. The flattener must neither move nor scale it.
    /// A curve that the mask crosses becomes straight pieces, and the others stay curves.
    pub(crate) fn cut(&self, path: &Path, flattener: &Flattener) -> Path {
        let (mut kept, mut pieces, mut crossings) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_inside = false;
        for (_, points) in path.steps() {
            let Some(leg) = Leg::of(points) else {
                is_inside = self.contains(self.spot(points[0]));
                continue;
            };
            let (kept_before, crossed_before) = (kept.len(), crossings.len());
            flattener.follow(points, flattener.frame, &mut |mut from, to| {
                let (piece, first) = ([self.spot(from), self.spot(to)], crossings.len());
                pieces.push(piece);
                crossings.extend(self.crossings(piece));
                crossings[first..].sort_by(|a, b| a.along_piece.total_cmp(&b.along_piece));
                for crossing in &crossings[first..] {
                    kept.extend(is_inside.then_some(Leg::line(from, crossing.at)));
                    (from, is_inside) = (crossing.at, !is_inside);
                }
                kept.extend(is_inside.then_some(Leg::line(from, to)));
            });
            if is_inside && crossings.len() == crossed_before {
                kept.truncate(kept_before);
                kept.push(leg);
            }
        }
        crossings.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.along_edge.total_cmp(&b.along_edge)));
        let mut rest = &crossings[..];
        for (edges, starts_inside) in self.loops.iter().zip(self.loops_starting_in(path, &pieces)) {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|crossing| crossing.edge < edges.end).count());
            self.follow_loop(edges, own, starts_inside, &mut kept);
        }
        Path::looped(&kept)
    }

    /// Adds every other stretch of a loop, from one crossing to the next.
    fn follow_loop(
        &self,
        edges: &Range<usize>,
        crossings: &[Crossing],
        mut is_inside: bool,
        kept: &mut Vec<Leg>,
    ) {
        let start = self.edges[edges.start].0[0];
        let (mut edge, mut from) = (edges.start, start);
        let stops = crossings.iter().map(|crossing| (crossing.edge, crossing.at));
        for (last_edge, stop) in stops.chain([(edges.end - 1, start)]) {
            if is_inside {
                for to in self.edges[edge..last_edge].iter().map(|(ends, _)| ends[1]).chain([stop]) {
                    kept.push(Leg::line(std::mem::replace(&mut from, to), to));
                }
            }
            (edge, from, is_inside) = (last_edge, stop, !is_inside);
        }
    }

    /// For each loop, whether its start is inside the path that has these pieces.
    fn loops_starting_in(&self, path: &Path, pieces: &[[Spot; 2]]) -> Vec<bool> {
        let (low, high) = bounds_of(path.points.iter().copied());
        let ([left, top], [right, bottom]) = (self.spot(low), self.spot(high));
        let starts = self.loops.iter().map(|edges| self.edges[edges.start].1[0]).enumerate();
        let is_near = |(_, [x, y]): &(usize, Spot)| (left..=right).contains(x) && (top..=bottom).contains(y);
        let (mut starts, mut inside) =
            (Vec::from_iter(starts.filter(is_near)), vec![false; self.loops.len()]);
        starts.sort_by_key(|(_, [_, y])| *y);
        for &piece in pieces {
            let above = |y: i64| starts.partition_point(|(_, start)| start[1] < y);
            let [[_, from], [_, to]] = piece;
            for &(number, start) in &starts[above(from.min(to))..above(from.max(to))] {
                inside[number] ^= is_passed(piece, start, Owner::Mask);
            }
        }
        inside
    }

    fn contains(&self, spot: Spot) -> bool {
        let near = self.rows[rows([spot; 2]).start].iter();
        near.filter(|&&edge| is_passed(self.edges[edge].1, spot, Owner::Path)).count() % 2 == 1
    }

    fn crossings(&self, piece: [Spot; 2]) -> impl Iterator<Item = Crossing> {
        let own = rows(piece);
        let near = own.clone().flat_map(|row| self.rows[row].iter().map(move |&edge| (row, edge)));
        near.filter_map(move |(row, edge)| {
            let ([from, to], spots) = self.edges[edge];
            let along_edge = share_at_line(spots, piece, Owner::Mask)?;
            let along_piece = share_at_line(piece, spots, Owner::Path)?;
            // Both may be in several rows, and are taken in the first that they share.
            (row == own.start.max(rows(spots).start)).then(|| Crossing {
                at: from.toward(to, along_edge as f32),
                edge,
                along_edge,
                along_piece,
            })
        })
    }

    fn spot(&self, point: Point) -> Spot {
        [point.x, point.y].map(|place| (f64::from(place) * self.scale).round() as i64)
    }
}

fn rows([[_, from], [_, to]]: [Spot; 2]) -> Range<usize> {
    let row = |y: i64| (y >> (GRID_BITS - ROW_BITS)).clamp(0, (1 << ROW_BITS) - 1) as usize;
    row(from.min(to))..row(from.max(to)) + 1
}

/// How far a spot is to the right of a line, times the line's length, and whether it counts as being on that side.
/// The mask is a little to the right of where it is said to be, and far less than that below.
fn side([from, to]: [Spot; 2], spot: Spot, owner: Owner) -> (i64, bool) {
    let (across, down, sign) = (to[0] - from[0], to[1] - from[1], owner as i64);
    let aside = across * (spot[1] - from[1]) - down * (spot[0] - from[0]);
    (aside, (aside, -down * sign, across * sign) > (0, 0, 0))
}

/// How far along `own` it crosses the endless line through `other`, if it does.
fn share_at_line(own: [Spot; 2], other: [Spot; 2], owner: Owner) -> Option<f64> {
    let [(before, was_right), (after, is_right)] = own.map(|end| side(other, end, owner));
    (was_right != is_right).then(|| before as f64 / (before - after) as f64)
}

/// Whether a level ray from a spot meets an edge.
fn is_passed(edge: [Spot; 2], spot: Spot, owner: Owner) -> bool {
    let [starts_below, ends_below] = edge.map(|[_, y]| (y - spot[1], 0) > (0, owner as i64));
    starts_below != ends_below && side(edge, spot, owner).1 == ends_below
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::samples::{depths, scribble};
    use crate::marks::{Canvas, Color, Drawing, Marks, widened};
    use crate::toolkit::random::Random;

    #[test]
    fn what_is_left_is_inside_both_even_where_corners_and_edges_coincide() {
        let (canvas, mut random) = (Canvas::new(8.0, 8.0), Random::new(1, "mask"));
        let flattener = Flattener::within(widened((Point::default(), Point::default()), 20.0), 1e-3);
        let mut kept = 0;
        for round in 0..300 {
            let [loops, others] = [(); 2].map(|()| {
                let mut corner = || Point::new(random.below(5) as f32, random.below(5) as f32) * 2.0;
                [3, 6].map(|count| Vec::from_iter((0..count).map(|_| corner())))
            });
            let [outline, mut path] = [&loops, &others].map(|loops| {
                let mut path = Path::new();
                loops.iter().for_each(|points| path.polyline(points, true));
                path
            });
            if round % 4 == 0 {
                path = scribble(&mut random, canvas.center(), 5.0).closed();
            }
            let mut drawing = Drawing::new();
            let cut = Mask::new(&loops, 8.0).cut(&path, &flattener);
            [outline, path, cut].into_iter().for_each(|path| drawing.fill(path, Color::BLACK, 1.0));
            let depths = depths(&Marks::from(drawing));
            for at in (0..60).map(|_| random.point(canvas)) {
                let [mask, path, cut] = [0, 1, 2].map(|number| depths[number](at));
                if mask.abs().min(path.abs()) > 0.02 {
                    assert_eq!(cut > 0.0, mask > 0.0 && path > 0.0, "round {round} at {at:?}");
                    kept += usize::from(cut > 0.0);
                }
            }
        }
        assert!(kept > 500, "{kept}");
    }
}
