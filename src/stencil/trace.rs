//! From a grid of numbers to the loops where they cross zero.

use image::{GrayImage, imageops};

use super::outline::Outline;
use crate::limits;
use crate::marks::{Canvas, Point};

/// How far a simplified loop may stray, in cells.
const TOLERANCE: f32 = 0.15;

/// The loops round all that is above zero, in cells. Holes wind the other way.
pub(crate) fn loops([columns, rows]: [usize; 2], value: impl Fn(usize) -> f32) -> Vec<Vec<Point>> {
    let index = |[x, y]: [i32; 2]| {
        ((0..columns as i32).contains(&x) && (0..rows as i32).contains(&y))
            .then(|| y as usize * columns + x as usize)
    };
    let is_inside = |cell| index(cell).is_some_and(|index| value(index) > 0.0);
    let step = |[x, y]: [i32; 2], [across, down]: [i32; 2]| [x + across, y + down];
    let crossing = |cell: [i32; 2], out: [i32; 2]| {
        let share = match (index(cell), index(step(cell, out))) {
            (Some(inner), Some(outer)) => value(inner) / (value(inner) - value(outer)),
            _ => 0.5,
        };
        Point::new(cell[0] as f32 + 0.5, cell[1] as f32 + 0.5)
            + Point::new(out[0] as f32, out[1] as f32) * share
    };
    // Every loop passes the left side of some cell, so those are all that need marking.
    const LEFT: [i32; 2] = [-1, 0];
    let (mut is_passed, mut loops) = (vec![false; columns * rows], Vec::new());
    for first in 0..columns * rows {
        let start = [(first % columns) as i32, (first / columns) as i32];
        if value(first) <= 0.0 || is_passed[first] || is_inside(step(start, LEFT)) {
            continue;
        }
        // The walk goes along the sides of cells, with `cell` inside and its neighbour toward `out` outside.
        let (mut cell, mut out, mut points) = (start, LEFT, Vec::new());
        while points.is_empty() || (cell, out) != (start, LEFT) {
            points.push(crossing(cell, out));
            if let Some(index) = index(cell).filter(|_| out == LEFT) {
                is_passed[index] = true;
            }
            let along = [-out[1], out[0]];
            let ahead = step(cell, along);
            if !is_inside(ahead) {
                out = along;
            } else if is_inside(step(ahead, out)) {
                cell = step(ahead, out);
                out = [-along[0], -along[1]];
            } else {
                cell = ahead;
            }
        }
        loops.push(simplified(points));
    }
    loops
}

/// Drops the points that add little, by the method of Ramer, and of Douglas and Peucker.
fn simplified(mut points: Vec<Point>) -> Vec<Point> {
    points.push(points[0]);
    let (mut kept, mut spans) = (Vec::new(), vec![(0, points.len() - 1)]);
    while let Some((from, to)) = spans.pop() {
        let stray = |index: &usize| points[*index].distance_to_segment(points[from], points[to]);
        match (from + 1..to).max_by(|a, b| stray(a).total_cmp(&stray(b))).filter(|far| stray(far) > TOLERANCE)
        {
            Some(far) => spans.extend([(far, to), (from, far)]),
            None => kept.push(points[from]),
        }
    }
    kept
}

pub(super) fn shrunk(ink: &GrayImage, side: u32) -> GrayImage {
    let longest = u64::from(ink.width().max(ink.height()).max(side));
    let shrink = |pixels: u32| ((u64::from(pixels) * u64::from(side) + longest / 2) / longest).max(1) as u32;
    if longest == u64::from(side) {
        ink.clone()
    } else {
        imageops::thumbnail(ink, shrink(ink.width()), shrink(ink.height()))
    }
}

/// The outline of all that is above `level`. If that would take half of a stencil's points, it is traced more coarsely.
pub(super) fn of_ink(ink: &GrayImage, level: f32) -> Outline {
    let size = [ink.width(), ink.height()].map(|side| side as usize);
    let loops = loops(size, |index| f32::from(ink.as_raw()[index]) - level);
    let outline = Outline::new(Canvas::new(size[0] as f32, size[1] as f32), loops);
    if outline.point_count() > limits::STENCIL_POINTS / 2 {
        return of_ink(&shrunk(ink, ink.width().max(ink.height()) / 2), level);
    }
    outline
}
