//! Delaunay's triangles, from the crate delaunator, and Voronoi's cells.

use crate::marks::{Canvas, Point};

fn triangulate(points: &[Point]) -> delaunator::Triangulation {
    let widen = |at: &Point| delaunator::Point { x: at.x.into(), y: at.y.into() };
    if points.iter().all(|at| at.x.is_finite() && at.y.is_finite()) {
        delaunator::triangulate(&points.iter().map(widen).collect::<Vec<_>>())
    } else {
        delaunator::triangulate(&[])
    }
}

/// The triangles that join `points` so that none lies within the circle through another three. Each is three indices.
pub fn delaunay(points: &[Point]) -> Vec<[usize; 3]> {
    triangulate(points).triangles.as_chunks().0.to_vec()
}

/// For each point, the corners of the part of the canvas that is nearer to it than to any other.
///
/// A cell is empty if it lies off the canvas. Of points in the same place, only one has a cell.
pub fn voronoi(points: &[Point], canvas: Canvas) -> Vec<Vec<Point>> {
    let delaunator::Triangulation { triangles, hull, .. } = triangulate(points);
    let mut neighbors = vec![Vec::new(); points.len()];
    let sides = triangles.as_chunks().0.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    // Points in a line make no triangles, and the hull then lists them in order.
    for [one, other] in sides.chain(hull.windows(2).map(|pair| [pair[0], pair[1]])) {
        neighbors[one].push(other);
        neighbors[other].push(one);
    }
    let (width, height) = (f64::from(canvas.width), f64::from(canvas.height));
    let cell = |(index, mut neighbors): (usize, Vec<usize>)| {
        if neighbors.is_empty() && hull != [index] {
            return Vec::new();
        }
        neighbors.sort_unstable();
        neighbors.dedup();
        let whole = vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
        let corners =
            neighbors.iter().fold(whole, |corners, &other| nearer(&corners, points[index], points[other]));
        let mut corners: Vec<_> = corners.iter().map(|&[x, y]| Point::new(x as f32, y as f32)).collect();
        corners.dedup();
        if corners.len() < 3 { Vec::new() } else { corners }
    };
    neighbors.into_iter().enumerate().map(cell).collect()
}

/// The part of a convex polygon that is nearer to `own` than to `other`.
fn nearer(corners: &[[f64; 2]], own: Point, other: Point) -> Vec<[f64; 2]> {
    let [own, other] = [own, other].map(|at| [f64::from(at.x), f64::from(at.y)]);
    let beyond = |at: [f64; 2]| {
        let along = |axis: usize| (at[axis] - (own[axis] + other[axis]) / 2.0) * (other[axis] - own[axis]);
        along(0) + along(1)
    };
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (index, &from) in corners.iter().enumerate() {
        let to = corners[(index + 1) % corners.len()];
        let (start, end) = (beyond(from), beyond(to));
        if start <= 0.0 {
            kept.push(from);
        }
        if start * end < 0.0 {
            kept.push([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * start / (start - end)));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::random::Random;

    const CANVAS: Canvas = Canvas::new(100.0, 60.0);

    fn cross(a: Point, b: Point) -> f32 {
        a.x * b.y - a.y * b.x
    }

    #[test]
    fn no_point_lies_within_the_circle_of_a_triangle() {
        let mut random = Random::new(1, "delaunay");
        let points: Vec<_> = (0..200).map(|_| random.point(CANVAS)).collect();
        let triangles = delaunay(&points);
        assert!(triangles.len() > 370);
        for [a, b, c] in triangles.into_iter().map(|corners| corners.map(|index| points[index])) {
            let (b, c) = (b - a, c - a);
            let center = a + Point::new(c.y * b.dot(b) - b.y * c.dot(c), b.x * c.dot(c) - c.x * b.dot(b))
                * (0.5 / cross(b, c));
            assert!(points.iter().all(|at| at.distance(center) > a.distance(center) * 0.9999));
        }
    }

    #[test]
    fn cells_tile_the_canvas_and_each_corner_is_nearest_to_its_own_point() {
        for seed in 0..80 {
            let mut random = Random::new(seed, "voronoi");
            let mut place = || match seed % 4 {
                0 => random.point(CANVAS) * 1.4 - Point::new(20.0, 12.0),
                1 => Point::new(random.below(6) as f32, random.below(4) as f32) * 15.0,
                2 => Point::new(4.0, 2.0) * random.below(20) as f32,
                _ => Point::new(30.0, 5.0 * random.below(seed / 8) as f32),
            };
            let points: Vec<_> = (0..1 + seed / 4 * (seed / 8)).map(|_| place()).collect();
            let mut area = 0.0;
            for (own, cell) in points.iter().zip(voronoi(&points, CANVAS)) {
                for (index, &corner) in cell.iter().enumerate() {
                    assert!(points.iter().all(|at| at.distance(corner) > own.distance(corner) - 1e-3));
                    area += cross(corner, cell[(index + 1) % cell.len()]) / 2.0;
                }
            }
            assert!((area - 6000.0).abs() < 0.1, "seed {seed}: {area}");
        }
        assert!(voronoi(&[], CANVAS).is_empty());
    }
}
