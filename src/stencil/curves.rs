//! From curves to loops of straight lines.

use usvg::tiny_skia_path::{self as skia, PathSegment};

use crate::marks::Point;

/// The loops of a path, after `transform`. They stray from it by about `tolerance` at most.
pub(super) fn flattened(path: &skia::Path, transform: skia::Transform, tolerance: f32) -> Vec<Vec<Point>> {
    let skia::Transform { sx, kx, ky, sy, tx, ty } = transform;
    let place = |at: skia::Point| Point::new(at.x * sx + at.y * kx + tx, at.x * ky + at.y * sy + ty);
    let mut loops: Vec<Vec<Point>> = Vec::new();
    for segment in path.segments() {
        match (segment, loops.last_mut()) {
            (PathSegment::MoveTo(to), _) => loops.push(vec![place(to)]),
            (PathSegment::LineTo(to), Some(points)) => points.push(place(to)),
            (PathSegment::QuadTo(a, to), Some(points)) => bend(points, &[a, to].map(place), tolerance),
            (PathSegment::CubicTo(a, b, to), Some(points)) => bend(points, &[a, b, to].map(place), tolerance),
            _ => {}
        }
    }
    loops
}

/// Goes on along a Bézier curve, by de Casteljau's method.
fn bend(points: &mut Vec<Point>, controls: &[Point], tolerance: f32) {
    let degree = controls.len();
    let mut hull = [points[points.len() - 1]; 4];
    hull[1..=degree].copy_from_slice(controls);
    let bow = hull[..=degree].windows(3).map(|at| (at[0] + at[2] - at[1] * 2.0).length()).fold(0.0, f32::max);
    let pieces =
        ((bow * (degree * (degree - 1)) as f32 / (8.0 * tolerance)).sqrt().ceil() as usize).clamp(1, 64);
    points.extend((1..=pieces).map(|piece| {
        let mut hull = hull;
        for left in (1..=degree).rev() {
            (0..left).for_each(|at| hull[at] = hull[at].toward(hull[at + 1], piece as f32 / pieces as f32));
        }
        hull[0]
    }));
}
