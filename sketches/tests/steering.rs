//! Every sketch within a stencil and under a hand, judged from its marks alone against plain geometry.

use serde_json::{Value as Json, json};

use super::*;
use crate::marks::{Point, Shape};
use crate::stencil::tests::{obstacle_course, true_depth};
use crate::toolkit::hand::{Handle, Handles, Stroke, Strokes, Wash};

/// How far the stencil's outline may be from plain geometry, as a share of the canvas: one of the bits that it is laid in.
const SLACK: f32 = 1.0 / 2560.0;
/// How far a shape's rim may cross it. Fit goes by the depth at the shape's middle, which is less exact than the outline.
const RIM_SLACK: f32 = 2.0 * SLACK;
/// A place on each island of the course, and how near it some mark must be.
const ISLANDS: [([f32; 2], f32); 6] = [
    ([0.165, 0.4], 0.06),
    ([0.635, 0.4], 0.06),
    ([0.4, 0.4], 0.06),
    ([0.88, 0.15], 0.04),
    ([0.2, 0.8875], 0.09),
    ([0.8, 0.8125], 0.09),
];

fn piece(sketch: &str, seed: u32, params: Json) -> Recipe {
    testing::recipe(json!({"sketch": sketch, "seed": seed, "params": params}))
}

/// The obstacle course, which is even for an even seed.
fn course(seed: u32) -> Json {
    json!({"parts": obstacle_course(), "even": seed.is_multiple_of(2)})
}

/// The marks within the obstacle course, on a canvas of side 1. Every island, and both sides of the hole, have some.
fn on_course(sketch: &str, seed: u32, params: &Json) -> Vec<Mark> {
    let recipe =
        testing::recipe(json!({"sketch": sketch, "seed": seed, "params": params, "stencil": course(seed)}));
    let unit = |mark: &Mark| mark.scaled(recipe.canvas.width.recip(), Point::default());
    let marks: Vec<Mark> = testing::marks(&recipe).iter().map(unit).collect();
    for ([x, y], reach) in ISLANDS {
        assert!(marks.iter().any(|mark| mark.at.distance(Point::new(x, y)) < reach), "{params} at {x}, {y}");
    }
    marks
}

fn least_distance(points: &[Point]) -> f32 {
    let nearest = |(index, at): (usize, &Point)| {
        points[..index].iter().map(|other| other.distance(*at)).fold(1.0, f32::min)
    };
    points.iter().enumerate().map(nearest).fold(1.0, f32::min)
}

/// What the course makes of a length on a canvas of this side, as a share of the canvas.
fn scaled(seed: u32, length: f32, typical: f32, across: f32, side: f32) -> f32 {
    let canvas = Canvas::new(side, side);
    let stencil = crate::stencil::Stencil::from_json(&course(seed), canvas, None).unwrap();
    length * stencil.region(canvas).unwrap().unwrap().finer(typical, across) / side
}

#[test]
fn pips_keep_their_distances_and_no_link_leaves_a_stencil() {
    for (seed, rule) in [(1, "nearest"), (2, "nearest"), (3, "walk")] {
        let params = json!({"rule": rule, "count": 2500, "min_distance": 1.5, "max_distance": 3, "links": true, "start": "left"});
        let (marks, mut pips, mut links) = (on_course("deposition", seed, &params), Vec::new(), 0);
        let [least, most] =
            [1.5, 3.0].map(|length| scaled(seed, length, 2.25, deposition::steering::ACROSS, 200.0));
        for mark in marks {
            let Shape::Line { to } = mark.shape else {
                pips.push(mark.at);
                continue;
            };
            assert!(
                (0..=10).all(|step| true_depth(mark.at.toward(to, step as f32 / 10.0)) > -SLACK),
                "{params}"
            );
            assert!(mark.at.distance(to) <= most * 1.001, "{params}");
            links += 1;
        }
        assert_eq!(pips.len() - links, 4, "one start on each island");
        assert!(least_distance(&pips) >= least * 0.999, "{params}");
    }
}

#[test]
fn points_keep_their_distance_fill_a_stencil_and_settle_within_it() {
    for (seed, method, steps) in
        [(5, "poisson", 0), (6, "poisson", 25), (5, "rejection", 10), (5, "uniform", 25)]
    {
        let params = json!({"method": method, "relax_steps": steps, "count": 2500});
        let points: Vec<Point> = on_course("scatter", seed, &params).iter().map(|mark| mark.at).collect();
        assert!(points.iter().all(|&at| true_depth(at) > -SLACK), "{params}");
        let distance = scaled(seed, 10.0, 10.0, scatter::within::ACROSS, 1000.0);
        assert!(
            least_distance(&points) >= distance * if method == "uniform" { 0.2 } else { 0.999 },
            "{params}"
        );
        let mut random = Random::new(1, "probes");
        let probes =
            (0..4000).map(|_| random.point(Canvas::new(1.0, 1.0))).filter(|&at| true_depth(at) > 0.0);
        for probe in probes.filter(|_| method != "uniform") {
            assert!(points.iter().any(|at| at.distance(probe) < 2.0 * distance), "{params} at {probe:?}");
        }
    }
}

#[test]
fn shapes_lie_wholly_within_a_stencil_and_never_overlap() {
    for (seed, shape) in [(1, "circle"), (2, "square"), (3, "mixed_shapes")] {
        let params = json!({"shape": shape, "fill": "solid", "sizes": "large", "streams": 3000, "first_pass": "circles"});
        let marks = on_course("fit", seed, &params);
        for (index, mark) in marks.iter().enumerate() {
            let turn = if let Shape::Square { angle } = mark.shape { Some(angle) } else { None };
            for step in 0..32 {
                let way = Point::polar(1.0, step as f32 * std::f32::consts::TAU / 32.0);
                let reach = mark.radius / turn.map_or(1.0, |_| way.x.abs().max(way.y.abs()));
                let rim = mark.at + Point::polar(reach, way.angle() + turn.unwrap_or(0.0));
                assert!(true_depth(rim) > -RIM_SLACK, "{params}: {mark:?}");
            }
            assert!(
                marks[..index].iter().all(|other| fit::tests::clearance(mark, other) > -1e-6),
                "{params}"
            );
        }
    }
}

#[test]
fn paint_starts_inside_a_stencil_and_spills_only_a_little() {
    for params in [
        json!({"steps": 30, "step_size": 0.001}),
        json!({"steps": 30, "derivative": "published", "crop": -0.3}),
    ] {
        let marks = on_course("splatter", 4, &params);
        assert!(marks[..marks.len() / 31].iter().all(|mark| true_depth(mark.at) > -SLACK), "{params}");
        assert!(marks.iter().all(|mark| true_depth(mark.at) > -0.061), "{params}");
        let spilt =
            marks.iter().filter(|mark| true_depth(mark.at) < -SLACK).count() as f32 / marks.len() as f32;
        assert!((0.003..0.3).contains(&spilt), "{params}: {spilt}");
    }
}

#[test]
fn streams_follow_a_stencils_outline_and_a_comb() {
    let params = json!({"shape": "square", "square_angle": "turning", "fill": "solid", "first_pass": "none",
        "angle_steps": "smooth", "streams": 2000, "sizes": "small", "starts": "anywhere"});
    let share_along = |marks: &[Mark], way: &dyn Fn(Point) -> Option<f32>| {
        let errors = marks.iter().filter_map(|mark| match mark.shape {
            Shape::Square { angle } => way(mark.at).map(|wanted| libm::sinf(angle - wanted).abs()),
            _ => None,
        });
        let errors: Vec<f32> = errors.collect();
        errors.iter().filter(|error| **error < 0.2).count() as f32 / errors.len() as f32
    };
    let round = |at: Point| {
        let outward = at - Point::new(0.4, 0.4);
        (0.27..0.3).contains(&outward.length()).then(|| outward.angle() + std::f32::consts::FRAC_PI_2)
    };
    let with = |key: &str, value: Json| {
        let mut params = params.clone();
        params[key] = value;
        params
    };
    assert!(share_along(&on_course("fit", 3, &params), &round) > 0.9);
    assert!(share_along(&on_course("fit", 3, &with("outline", json!(0))), &round) < 0.6);
    let diagonal = |at: Point| ((at.x - at.y).abs() < 40.0).then_some(std::f32::consts::FRAC_PI_4);
    let combed = with("comb", json!({"radius": 0.1, "points": "0,0 1,1"}));
    assert!(share_along(&testing::marks(&piece("fit", 3, combed)), &diagonal) > 0.9);
    assert!(share_along(&testing::marks(&piece("fit", 3, params.clone())), &diagonal) < 0.6);
}

#[test]
fn taking_over_the_seeds_handles_makes_no_jump_and_moving_one_does() {
    for (sketch, name, params) in [
        (
            "fit",
            "own_attractors",
            json!({"attractors": "few", "fields": "two", "streams": 300, "intensity": 1.3}),
        ),
        ("fit", "own_attractors", json!({"attractors": "several", "fields": "one", "streams": 300})),
        ("deposition", "planted", json!({"starts": 3})),
    ] {
        let mut recipe = Recipe { canvas: Canvas::new(300.0, 200.0), ..piece(sketch, 8, params) };
        let Kind::Points(dials) = recipe.sketch.find_param(name).unwrap().kind else { panic!("{name}") };
        let (before, mut handles) =
            (testing::marks(&recipe), testing::piece(&recipe).report.handles[0].1.clone());
        let mut is_unchanged = |handles: &[Handle]| {
            recipe.values.set(name, Value::Points(Handles::placed(handles, dials, recipe.canvas)));
            let shuffled = Locks::default().shuffle(&recipe, &mut Random::new(1, "shuffle"));
            assert_eq!(
                (&shuffled.values[name], &testing::recipe(recipe.to_json())),
                (&recipe.values[name], &recipe)
            );
            let after = testing::marks(&recipe);
            after.len() == before.len() && after.iter().zip(&before).all(|(a, b)| a.at.distance(b.at) < 0.05)
        };
        assert!(handles.len() > 1 && is_unchanged(&handles), "{sketch}");
        handles[0].at.x += 30.0;
        assert!(!is_unchanged(&handles), "{sketch}");
    }
}

#[test]
fn shading_darkens_and_lightens_only_where_it_was_painted() {
    let shading = json!([{"radius": 0.12, "points": "0.2,0 0.2,1"}, {"radius": 0.12, "strength": -1, "points": "0.8,0 0.8,1"}]);
    for (sketch, mut params) in
        [("scatter", json!({})), ("splatter", json!({"palette": "grey white black", "steps": 9}))]
    {
        let strips = |params: &Json| {
            let pixels = testing::picture(&piece(sketch, 2, params.clone()), 100).pixels;
            [20, 50, 80].map(|column| {
                pixels.iter().skip(column).step_by(100).map(|pixel| f32::from(pixel[1])).sum::<f32>() / 100.0
            })
        };
        let before = strips(&params);
        params["shading"] = shading.clone();
        let after = strips(&params);
        assert!(after[0] < before[0] - 20.0 && after[2] > before[2] + 15.0, "{sketch}: {before:?} {after:?}");
        assert!((after[1] - before[1]).abs() < 12.0, "{sketch}: {before:?} {after:?}");
    }
}

#[test]
fn a_wash_laid_point_by_point_is_the_one_laid_whole() {
    let (canvas, mut random, mut strokes) =
        (Canvas::new(310.0, 170.0), Random::new(1, "wash"), Strokes::default());
    let mut grown = None;
    for step in 0..30 {
        let at = random.point(canvas);
        let dab = Stroke::dab(at, 20.0, if step == 10 { -0.5 } else { 0.7 }, canvas);
        strokes = if step % 10 == 0 { strokes.with(dab) } else { strokes.extended(at, canvas) }.unwrap();
        grown = Wash::new(&strokes, canvas);
    }
    // Another canvas takes the place of what was remembered.
    Wash::new(&strokes, Canvas::new(1.0, 1.0));
    let (grown, whole) =
        (grown.unwrap(), Wash::new(&Strokes::read(&strokes.to_json()).unwrap(), canvas).unwrap());
    let places = (0..2000).map(|_| random.point(canvas));
    assert!(
        places.into_iter().all(|at| (grown.shade(at), grown.way(at)) == (whole.shade(at), whole.way(at)))
    );
}

#[test]
fn typed_points_and_strokes_are_checked() {
    let mut recipe =
        piece("fit", 1, json!({"own_attractors": "0.2,0.3; 0.5 0.5 0.1 -45", "comb": "0,0 1,1; 0.5,0.5"}));
    assert_eq!(
        ["own_attractors", "comb"].map(|name| recipe.values[name].to_string()),
        ["2 points", "2 strokes"]
    );
    assert!(
        recipe.to_json()["format"] == 2
            && piece("fit", 1, json!({})).to_json()["params"].get("comb").is_none()
    );
    for (name, typed, words) in [
        ("own_attractors", "0.2,0.3 0.4,0.5 0.6,0.7", "semicolon"),
        ("own_attractors", "200,300", "outside the range -1 to 2"),
        ("own_attractors", &"0,0;".repeat(257), "limit is 256"),
        ("comb", "0,0 nan,1", "not a number"),
        ("comb", &"0,0 ".repeat(50_001), "50,000 points"),
    ] {
        let fault = recipe.set_all([(name, &typed.into())].into_iter(), None).unwrap_err().to_string();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn every_sketch_survives_odd_stencils_on_odd_canvases() {
    let stencils = [
        json!({"parts": {"strokes": {"radius": 0.001, "points": "0.5,0.5"}}, "invert": true}),
        json!({"strokes": {"radius": 0.002, "points": "0.5,0.5"}}),
        json!({"strokes": {"radius": 0.001, "points": "0,0 1,1"}}),
        json!({"strokes": {"radius": 1, "points": "0,0 1,1"}}),
    ];
    for small in small_recipes() {
        for canvas in [small.canvas, Canvas::new(1.0, 37.0)] {
            for json in &stencils {
                let stencil = crate::stencil::Stencil::from_json(json, canvas, None).unwrap();
                if let Err(refusal) = survives(&Recipe { canvas, stencil, ..small.clone() }) {
                    assert!(refusal.contains("no room") || refusal.contains("limit"), "{refusal}");
                }
            }
        }
    }
}
