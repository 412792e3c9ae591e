use std::f32::consts::{PI, TAU};

use super::PathFigure;
use crate::export::Plotter;
use crate::export::plot::Plot;
use crate::export::plot::stroke::Stroke;
use crate::export::plot::tests::{CONCENTRIC, HATCH, OUTLINE, ink, plot};
use crate::export::samples::{self, CANVAS, GROUND, INKS};
use crate::marks::samples::{depths, draw, oddities, polyline, scene_of};
use crate::marks::{Color, Drawing, Mark, Marks, Path, Point};
use crate::toolkit::random::Random;
use crate::work::Progress;

fn square(left: f32, top: f32, side: f32) -> Path {
    polyline(&[(left, top), (left + side, top), (left + side, top + side), (left, top + side)], true)
}

/// A square 40 across with a hole 20 across, about the middle of the canvas.
fn frame() -> Path {
    let mut path = square(30.0, 20.0, 40.0);
    path.polyline(&square(40.0, 30.0, 20.0).contours()[0].0, true);
    path
}

/// How far the gold pen draws, and in how many strokes.
fn gold(plotter: Plotter, make: impl Fn(&mut Drawing)) -> (f32, usize) {
    let mut drawing = Drawing::new();
    make(&mut drawing);
    let layers = plot(&scene_of(GROUND, drawing), plotter).layers.into_iter();
    let strokes: Vec<Stroke> = layers.filter(|layer| layer.0 == INKS[0]).flat_map(|layer| layer.1).collect();
    (strokes.iter().map(Stroke::length).sum(), strokes.len())
}

#[track_caller]
fn assert_outline(length: f32, strokes: usize, make: impl Fn(&mut Drawing)) {
    let found = gold(OUTLINE, make);
    assert!((found.0 - length).abs() < 0.15 && found.1 == strokes, "{found:?} is not {length}");
}

#[test]
fn a_path_has_one_outline_and_a_thin_stroke_a_single_line() {
    let line = |points: &[(f32, f32)]| polyline(points, false);
    let bend = line(&[(20.0, 20.0), (35.0, 20.0), (50.0, 20.0), (50.0, 60.0)]);
    let circle = |step: u16| CANVAS.center() + Point::polar(20.0, f32::from(step) * TAU / 3000.0);
    let mut dense = Path::new();
    dense.polyline(&Vec::from_iter((0..3000).map(circle)), true);
    for (path, width, length, strokes) in [
        (frame(), None, 240.0, 2),
        (bend.clone(), Some(0.4), 70.0, 1),
        (bend, Some(6.0), 140.0 - 6.0 + 7.5 * PI, 1),
        (square(30.0, 20.0, 40.0), Some(6.0), 160.0 + 6.0 * PI + 136.0, 2),
        (dense, Some(10.0), 40.0 * TAU, 2),
        (line(&[(20.0, 20.0), (50.0, 20.0), (30.0, 20.0)]), Some(6.0), 60.0 + 6.0 * PI, 1),
        (line(&[(20.0, 20.0)]), Some(6.0), 6.0 * PI, 1),
        (line(&[(20.0, 20.0)]), Some(0.2), 0.04, 1),
        (square(20.0, 20.0, 0.2), None, 0.04, 1),
    ] {
        for opacity in [1.0, 0.5] {
            assert_outline(length, strokes, |drawing| draw(drawing, path.clone(), width, INKS[0], opacity));
        }
    }
}

#[test]
fn a_fill_hides_what_is_under_it_but_not_under_its_hole() {
    let [gold, white, _] = INKS;
    let under_frame = |mark: Mark, opacity: f32| {
        move |drawing: &mut Drawing| {
            drawing.add(mark);
            drawing.fill(frame(), white, opacity);
        }
    };
    let line = Mark::line(Point::new(10.0, 40.0), Point::new(90.0, 40.0), 0.4, gold);
    assert_outline(60.0 - 0.1, 3, under_frame(line, 1.0));
    assert_outline(80.0, 1, under_frame(line, 0.5));
    // The circle shows in the hole's four corners.
    let corner = PI / 2.0 - 2.0 * (9.975_f32 / 13.0).acos();
    assert_outline(4.0 * 13.0 * corner, 4, under_frame(Mark::disc(CANVAS.center(), 13.0, gold), 1.0));
    // Cells that share a side have it drawn once.
    assert_outline(140.0, 2, |drawing| {
        [20.0, 40.0].into_iter().for_each(|left| drawing.fill(square(left, 20.0, 20.0), gold, 1.0));
    });
}

#[test]
fn hatching_adds_the_area_of_a_path_over_the_spacing() {
    for (path, width, area) in
        [(frame(), None, 1200.0), (square(30.0, 20.0, 40.0), Some(6.0), 924.0 + 9.0 * PI)]
    {
        let [with, without] = [HATCH, OUTLINE]
            .map(|plotter| gold(plotter, |drawing| draw(drawing, path.clone(), width, INKS[0], 1.0)).0);
        assert!(((with - without) / area - 1.0).abs() < 0.01, "{} is not {area}", with - without);
    }
}

/// The colour at a point that is further than `margin` from any edge.
fn plain_colors(marks: &Marks) -> impl Fn(Point, f32) -> Option<Color> {
    let depths = depths(marks);
    move |point, margin| {
        let top = marks
            .iter()
            .zip(&depths)
            .rev()
            .map(|(mark, depth)| (mark, depth(point)))
            .find(|top| top.1 > -margin);
        top.map_or(Some(GROUND), |(mark, depth)| (depth > margin).then_some(mark.color))
    }
}

#[test]
fn outlines_are_where_the_colour_changes_and_nowhere_else() {
    let marks = samples::scribbles(4, 40, 0.0);
    let (color_at, layers) = (plain_colors(&marks), plot(&scene_of(GROUND, marks.clone()), OUTLINE).layers);
    let points: Vec<Point> = layers.iter().flat_map(|(_, strokes)| ink(strokes)).collect();
    // The pen stays down across a gap of half its width.
    assert!(points.iter().all(|&point| color_at(point, 0.12).is_none()));
    let (mut random, mut changes) = (Random::new(1, "probes"), 0);
    for _ in 0..20_000 {
        let probe = Point::new(random.between(1.0, 99.0), random.between(1.0, 79.0));
        let step = Point::polar(0.25, random.angle());
        if let [Some(one), Some(other)] = [probe - step, probe + step].map(|at| color_at(at, 0.1))
            && one != other
        {
            assert!(points.iter().any(|point| point.distance(probe) < 0.45), "{probe:?} has no line");
            changes += 1;
        }
    }
    assert!(changes > 300, "{changes}");
}

#[test]
fn fills_put_each_ink_where_the_picture_has_it_and_nowhere_else() {
    let marks = samples::scribbles(5, 30, 0.0);
    let (color_at, mut random) = (plain_colors(&marks), Random::new(1, "probes"));
    for (plotter, reach) in [(CONCENTRIC, 0.23), (HATCH, 0.75)] {
        let layers = plot(&scene_of(GROUND, marks.clone()), plotter).layers;
        assert_eq!(layers.len(), 3);
        for (color, strokes) in &layers {
            let points: Vec<Point> = ink(strokes).collect();
            assert!(
                points
                    .iter()
                    .step_by(3)
                    .all(|&point| color_at(point, 0.4).is_none_or(|plain| plain == *color))
            );
            for _ in 0..3000 {
                let probe = Point::new(random.between(1.0, 99.0), random.between(1.0, 79.0));
                let is_inked = || points.iter().any(|point| point.distance(probe) < reach);
                assert!(color_at(probe, 0.5) != Some(*color) || is_inked(), "{probe:?} is blank");
            }
        }
    }
}

#[test]
fn odd_paths_stay_on_the_canvas_or_are_refused() {
    let mut plotted = 0;
    for (seed, plotter) in (0..150).zip([OUTLINE, HATCH, CONCENTRIC].into_iter().cycle()) {
        let scene = scene_of(GROUND, oddities(seed, 4));
        match Plot::new(&scene, samples::page(100), plotter, &Progress::default()) {
            Ok(plot) => {
                let mut points =
                    plot.layers.iter().flat_map(|layer| &layer.1).flat_map(|stroke| &stroke.points);
                assert!(points.all(|&point| CANVAS.contains(point)), "seed {seed}");
                plotted += usize::from(!plot.layers.is_empty());
            }
            Err(refusal) => assert!(refusal.to_string().contains("the limit is"), "{refusal}"),
        }
    }
    assert!(plotted > 30, "{plotted}");
}

/// Closed contours through these corners, as one path.
fn shape(contours: &[&[(f32, f32)]]) -> Path {
    let mut path = Path::new();
    contours.iter().for_each(|corners| path.polyline(&polyline(corners, false).contours()[0].0, true));
    path
}

#[test]
fn edges_that_cancel_in_a_fill_are_not_drawn_and_a_thin_stroke_draws_each_once() {
    let left = [(20.0, 20.0), (40.0, 20.0), (40.0, 40.0), (20.0, 40.0)];
    let right = left.map(|(x, y)| (x + 20.0, y));
    let lower = left.map(|(x, y)| (x + 20.000_004, y + 10.0));
    let spiked = [(20.0, 20.0), (40.0, 20.0), (70.1, 50.1), (40.0, 20.0), (40.0, 40.0), (20.0, 40.0)];
    for (path, width, length) in [
        (shape(&[&left, &right]), None, 120.0),
        (shape(&[&left, &lower]), None, 140.0),
        (shape(&[&spiked]), None, 80.0),
        (shape(&[&left, &left, &left]), None, 80.0),
        (shape(&[&left, &right]), Some(0.3), 140.0),
        (shape(&[&left, &lower]), Some(0.3), 150.0),
    ] {
        let drawn = gold(OUTLINE, |drawing| draw(drawing, path.clone(), width, INKS[0], 1.0)).0;
        assert!((drawn - length).abs() < 0.15, "{drawn} is not {length}");
    }
    let whole = shape(&[&[(20.0, 20.0), (60.0, 20.0), (60.0, 40.0), (20.0, 40.0)]]);
    let [halves, whole] = [shape(&[&left, &right]), whole]
        .map(|path| gold(CONCENTRIC, |drawing| drawing.fill(path.clone(), INKS[0], 1.0)).0);
    assert!((halves / whole - 1.0).abs() < 0.005, "{halves} is not {whole}");
    for plotter in [OUTLINE, HATCH, CONCENTRIC] {
        assert!(plot(&scene_of(GROUND, samples::empty_fills()), plotter).layers.is_empty());
    }
}

fn figure(path: Path) -> PathFigure {
    let mut drawing = Drawing::new();
    drawing.fill(path, INKS[0], 1.0);
    let marks = Marks::from(drawing);
    PathFigure::new(&marks[0], &marks.paths()[0], &samples::page(100), &CONCENTRIC)
}

#[test]
fn a_fill_s_depth_comes_from_the_area_that_is_painted() {
    let bow_tie = shape(&[&[(20.0, 20.0), (60.0, 50.0), (60.0, 20.0), (20.0, 50.0)]]);
    for (path, area, length) in [(bow_tie, 600.0, 160.0), (frame(), 1200.0, 240.0)] {
        let figure = figure(path);
        assert!(
            (figure.usual_depth() / (2.0 * area / length) - 1.0).abs() < 0.03,
            "{}",
            figure.usual_depth()
        );
    }
}

#[test]
fn more_points_on_the_same_shape_make_no_more_lines() {
    for count in [2000, 200_000] {
        let corner = |step: u32| CANVAS.center() + Point::polar(10.0, step as f32 * TAU / count as f32);
        let mut circle = Path::new();
        circle.polyline(&Vec::from_iter((0..count).map(corner)), true);
        let figure = figure(circle);
        // A chord that strays a quarter of the tolerance is 0.45 long.
        assert!((140..=281).contains(&figure.tree.segments.len()), "{}", figure.tree.segments.len());
        let lines = figure.edges(&CONCENTRIC, &Progress::default());
        let length: f32 = lines.iter().map(|line| line.at(0.0).distance(line.at(1.0))).sum();
        let circles: f32 = (1..50_u8).map(|turn| TAU * 0.2 * f32::from(turn)).sum();
        assert!((length / circles - 1.0).abs() < 0.005, "{length} is not {circles}");
    }
}
