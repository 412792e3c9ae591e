use std::f32::consts::{PI, TAU};

use super::*;
use crate::export::Hatch;
use crate::export::geometry::Figure;
use crate::export::samples::{self, GROUND, INKS};
use crate::marks::Point;
use crate::toolkit::random::Random;

pub(super) const OUTLINE: Plotter = Plotter { pens: 8, pen_width: 0.4, fill: Fill::Outline };
pub(super) const CONCENTRIC: Plotter = Plotter { fill: Fill::Concentric, ..OUTLINE };
pub(super) const HATCH: Plotter =
    Plotter { fill: Fill::Hatch(Hatch { spacing: Some(1.0), angle: 30.0 }), ..OUTLINE };
const MIDDLE: Point = Point::new(50.0, 40.0);

/// On a page where a canvas unit is a millimetre.
pub(super) fn plot(scene: &Scene, plotter: Plotter) -> Plot {
    Plot::new(scene, samples::page(100), plotter, &Progress::default()).unwrap()
}

/// Checks the length that each pen draws, light pens first.
#[track_caller]
fn assert_outlines(marks: &[Mark], expected: &[(Color, f32)]) {
    let layers = plot(&Scene::new(GROUND).moving(marks.iter().copied()), OUTLINE).layers;
    let found: Vec<(Color, f32)> =
        layers.iter().map(|(color, strokes)| (*color, strokes.iter().map(Stroke::length).sum())).collect();
    let is_like = |(a, b): (&(Color, f32), &(Color, f32))| a.0 == b.0 && (a.1 - b.1).abs() < 0.1;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_like), "{found:?}");
}

/// Points along a pen's strokes, at most 0.1 mm apart.
pub(super) fn ink(strokes: &[Stroke]) -> impl Iterator<Item = Point> {
    strokes.iter().flat_map(|stroke| stroke.points.windows(2)).flat_map(|pair| {
        let steps = (pair[0].distance(pair[1]) / 0.1).ceil().max(1.0);
        (0..=steps as u32).map(move |step| pair[0].toward(pair[1], step as f32 / steps))
    })
}

#[test]
fn every_kind_of_mark_has_its_outline_and_a_thin_one_a_single_line() {
    let (ink, end) = (INKS[0], MIDDLE + Point::new(12.0, 16.0));
    for (mark, length) in [
        (Mark::disc(MIDDLE, 10.0, ink), 10.0 * TAU),
        (Mark::ring(MIDDLE, 10.0, 4.0, ink), 16.0 * TAU),
        (Mark::square(MIDDLE, 10.0, 0.5, ink), 80.0),
        (Mark::line(MIDDLE, end, 6.0, ink), 40.0 + 6.0 * PI),
        (Mark::ring(MIDDLE, 10.2, 0.4, ink), 10.0 * TAU),
        (Mark::line(MIDDLE, end, 0.4, ink), 20.0),
        (Mark::disc(MIDDLE, 0.1, ink), 0.04),
    ] {
        assert_outlines(&[mark], &[(ink, length)]);
    }
}

#[test]
fn an_outline_is_drawn_only_where_the_colour_changes() {
    let [gold, white, _] = INKS;
    let (left, round) = (Mark::disc(MIDDLE, 10.0, gold), 10.0 * TAU);
    // Each of the two circles has a third of its length inside the other.
    let right = |color| Mark::disc(MIDDLE + Point::new(10.0, 0.0), 10.0, color);
    assert_outlines(&[left, right(white)], &[(white, round), (gold, round * 2.0 / 3.0)]);
    assert_outlines(&[left, right(gold)], &[(gold, round * 4.0 / 3.0)]);
    assert_outlines(&[left, right(GROUND)], &[(gold, round)]);
    assert_outlines(&[left, right(white).with_opacity(0.5)], &[(white, round), (gold, round)]);
    assert_outlines(&[left, left], &[(gold, round)]);
    let nested = [(10.0, gold), (7.0, GROUND), (3.0, gold)]
        .map(|(size, color)| Mark::square(MIDDLE, size, 1.0, color));
    assert_outlines(&nested, &[(gold, 160.0)]);
}

#[test]
fn fills_put_each_ink_where_the_picture_has_it_and_nowhere_else() {
    let marks: Vec<Mark> = samples::jumble(5, 80).artwork().map(|mark| mark.with_opacity(1.0)).collect();
    let marks: Vec<Mark> = marks.into_iter().filter(|mark| !contours::is_thin(mark, &CONCENTRIC)).collect();
    let figures: Vec<Figure> = marks.iter().map(|mark| Figure::of(mark, 0.0)).collect();
    // The colour at a point that is more than a pen's width from any change.
    let plain_color = |point: Point| match figures.iter().rposition(|figure| figure.depth(point) > -0.4) {
        Some(top) => (figures[top].depth(point) > 0.4).then_some(marks[top].color),
        None => Some(GROUND),
    };
    let layers = plot(&Scene::new(GROUND).moving(marks.clone()), CONCENTRIC).layers;
    assert_eq!(layers.len(), 3);
    let mut random = Random::new(1, "probes");
    for (color, strokes) in &layers {
        let points: Vec<Point> = ink(strokes).collect();
        assert!(points.iter().all(|&point| plain_color(point).is_none_or(|plain| plain == *color)));
        for _ in 0..1000 {
            let probe = Point::new(random.between(1.0, 99.0), random.between(1.0, 79.0));
            let is_inked = || points.iter().any(|point| point.distance(probe) < 0.23);
            assert!(plain_color(probe) != Some(*color) || is_inked(), "{probe:?} is blank");
        }
    }
}

#[test]
fn hatching_adds_to_the_outline_the_area_that_shows_over_the_spacing() {
    let [gold, white, _] = INKS;
    let disc = |x: f32, color| Mark::disc(Point::new(x, 40.0), 20.0, color);
    let whole = 400.0 * PI;
    // What two circles share when each passes through the other's centre.
    let lens = 400.0 * (2.0 * PI / 3.0 - 0.75_f32.sqrt());
    for (marks, area) in [
        (vec![disc(40.0, gold)], whole),
        (vec![disc(40.0, gold), disc(60.0, gold)], 2.0 * whole - lens),
        (vec![disc(40.0, gold), disc(60.0, gold).with_opacity(0.5)], 2.0 * whole - lens),
        (vec![disc(40.0, gold), disc(60.0, white)], whole - lens),
        (vec![disc(40.0, gold), disc(60.0, GROUND)], whole - lens),
        (vec![Mark::ring(MIDDLE, 20.0, 10.0, gold)], 300.0 * PI),
        (vec![Mark::square(MIDDLE, 15.0, 1.0, gold)], 900.0),
        (vec![Mark::disc(MIDDLE, 900.0, gold)], 99.6 * 79.6),
    ] {
        let scene = Scene::new(GROUND).moving(marks);
        let length = |plotter| {
            let layers = plot(&scene, plotter).layers.into_iter().filter(|(color, _)| *color == gold);
            layers.flat_map(|(_, strokes)| strokes).map(|stroke| stroke.length()).sum::<f32>()
        };
        let added = length(HATCH) - length(OUTLINE);
        assert!((added / area - 1.0).abs() < 0.01, "{added} is not {area}");
    }
}

#[test]
fn each_pen_hatches_its_own_colour_at_its_own_angle() {
    let marks: Vec<Mark> = samples::jumble(5, 80).artwork().map(|mark| mark.with_opacity(1.0)).collect();
    let marks: Vec<Mark> = marks.into_iter().filter(|mark| !contours::is_thin(mark, &HATCH)).collect();
    let figures: Vec<Figure> = marks.iter().map(|mark| Figure::of(mark, 0.0)).collect();
    let layers = plot(&Scene::new(GROUND).moving(marks.clone()), HATCH).layers;
    assert_eq!(layers.len(), 3);
    for ((color, strokes), degrees) in layers.iter().zip([30.0_f32, 90.0, 150.0]) {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let mut inner = 0;
        for point in ink(strokes) {
            let top =
                figures.iter().rposition(|figure| figure.depth(point) > -0.3).expect("ink on the ground");
            // Away from every outline, there is only hatching.
            if figures[top].depth(point) > 0.3 {
                let spacings = point.x * sine + point.y * cosine;
                assert!(
                    marks[top].color == *color && (spacings - spacings.round()).abs() < 0.06,
                    "{point:?}"
                );
                inner += 1;
            }
        }
        assert!(inner > 1000);
    }
}

#[test]
fn no_paper_shows_between_nested_fills() {
    let nested = (0..12).map(|level| Mark::disc(MIDDLE, 20.0 - 1.47 * level as f32, INKS[level % 2]));
    let layers = plot(&Scene::new(GROUND).moving(nested), CONCENTRIC).layers;
    // Along the ray to the left, where the pen does not step from turn to turn.
    let points = layers.iter().flat_map(|(_, strokes)| ink(strokes));
    let on_ray = points.filter(|point| point.x < MIDDLE.x && (point.y - MIDDLE.y).abs() < 0.06);
    let mut places: Vec<f32> = on_ray.map(|point| point.x).collect();
    places.sort_by(f32::total_cmp);
    assert!(places[0] < 30.21 && places.windows(2).all(|pair| pair[1] - pair[0] < 0.42), "{places:?}");
}

#[test]
fn all_ink_stays_on_the_canvas_in_as_many_pens_as_asked() {
    let mut scene = samples::jumble(2, 200);
    scene.labels.push(samples::label("a label too long for the canvas"));
    for (plotter, pens) in
        [(OUTLINE, 4), (Plotter { pens: 3, ..HATCH }, 3), (Plotter { pens: 2, ..CONCENTRIC }, 2)]
    {
        let layers = plot(&scene, plotter).layers;
        assert_eq!(layers.len(), pens);
        for point in layers.iter().flat_map(|(_, strokes)| ink(strokes)) {
            assert!((0.199..99.801).contains(&point.x) && (0.199..79.801).contains(&point.y), "{point:?}");
        }
    }
}

#[test]
fn the_pen_travels_little_more_than_it_must() {
    let mut random = Random::new(1, "dots");
    let dots = (0..2000).map(|_| Mark::disc(random.point(samples::CANVAS), 0.1, INKS[0]));
    let strokes = plot(&Scene::new(GROUND).moving(dots), OUTLINE).layers.remove(0).1;
    let travel: f32 = strokes.windows(2).map(|pair| pair[0].end().distance(pair[1].start())).sum();
    // The best tour of n random points on an area A is about 0.71 √(nA) long.
    assert!(strokes.len() > 1900 && travel < 1.35 * 0.71 * (2000.0_f32 * 8000.0).sqrt(), "{travel}");
}

#[test]
fn a_plot_that_is_too_large_is_refused_with_its_count() {
    let dot = |index: u32| {
        Mark::disc(Point::new((index % 400) as f32 + 9.0, (index / 400) as f32 + 9.0) * 0.2, 0.01, INKS[0])
    };
    let scene = Scene::new(GROUND).moving((0..120_000).map(dot));
    let refusal =
        Plot::new(&scene, samples::page(1000), OUTLINE, &Progress::default()).err().unwrap().to_string();
    assert!(refusal.contains("120,000 strokes") && refusal.contains("lower"), "{refusal}");
}
