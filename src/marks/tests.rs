use super::samples::{self, fine_pieces, polyline};
use super::*;
use crate::toolkit::random::Random;

#[test]
fn contours_start_and_close_as_on_a_web_canvas() {
    let [a, b, c, d] = [(0.0, 0.0), (4.0, 0.0), (4.0, 3.0), (9.0, 9.0)].map(|(x, y)| Point::new(x, y));
    let mut path = Path::new();
    path.close();
    [a, b, c].into_iter().for_each(|point| path.line_to(point));
    path.close();
    path.close();
    path.line_to(d);
    path.move_to(b);
    path.polyline(&[c], false);
    assert_eq!(path.contours(), [(vec![a, b, c], true), (vec![a, d], false), (vec![c, c], false)]);
}

#[test]
fn a_spline_passes_through_its_points_without_a_corner() {
    let mut random = Random::new(1, "spline");
    for closed in [false, true] {
        let points: Vec<Point> = (0..20).map(|_| random.point(Canvas::new(90.0, 90.0))).collect();
        let mut path = Path::new();
        path.spline(&Vec::from_iter(points.iter().flat_map(|&point| [point, point])), closed);
        let curves: Vec<&[Point]> =
            path.steps().map(|step| step.1).filter(|points| points.len() == 4).collect();
        assert!(curves.iter().map(|curve| &curve[0]).eq(&points[..19 + usize::from(closed)]));
        for index in 0..if closed { 20 } else { 18 } {
            let (before, after) = (curves[index], curves[(index + 1) % 20]);
            let (coming, going) = (before[3] - before[2], after[1] - after[0]);
            assert!(before[3] == after[0] && coming.dot(going) > 0.9999 * coming.length() * going.length());
        }
    }
}

#[test]
fn contours_stay_on_their_curves() {
    let mut random = Random::new(2, "contours");
    for _ in 0..20 {
        let path = samples::scribble(&mut random, Point::new(50.0, 50.0), 10.0);
        let lines = path.contours().into_iter().flat_map(|(mut points, is_closed)| {
            points.extend(is_closed.then_some(points[0]));
            points.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>()
        });
        let lines: Vec<[Point; 2]> = lines.collect();
        for [point, _] in fine_pieces(&path) {
            assert!(lines.iter().any(|&[from, to]| point.distance_to_segment(from, to) < 0.002));
        }
    }
}

#[test]
fn a_mark_finds_its_path_only_in_its_own_list() {
    let [first, second] = [1.0, 2.0].map(|x| {
        let (mut drawing, path) = (Drawing::new(), polyline(&[(x, 0.0), (5.0, 5.0), (0.0, 5.0)], false));
        drawing.add(Mark::disc(Point::default(), 1.0, Color::BLACK));
        drawing.fill(path.clone(), Color::BLACK, 1.0);
        drawing.stroke(polyline(&[(x, 0.0), (5.0, 5.0)], false), 1.0, Color::BLACK, 1.0);
        assert_eq!(drawing.len(), 3);
        Marks::from(drawing)
    });
    assert_eq!(first.path(&first[0]), None);
    assert_eq!(first.path(&first[1]), Some(&polyline(&[(1.0, 0.0), (5.0, 5.0), (0.0, 5.0)], true)));
    assert_eq!(first.path(&first[2].with_opacity(0.5)).map(Path::point_count), Some(2));
    assert_eq!(second.path(&first[2]), None);
    assert_eq!(Marks::from(first.to_vec()).path(&first[1]), None);
}

#[test]
fn odd_paths_have_finite_contours_of_a_bounded_size() {
    for stored in samples::oddities(1, 2000).paths() {
        let points: Vec<Point> = stored.path.contours().into_iter().flat_map(|contour| contour.0).collect();
        assert!(points.len() <= 200 * stored.path.point_count());
        assert!(points.iter().all(|point| point.x.is_finite() && point.y.is_finite()));
    }
}
