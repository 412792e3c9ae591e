//! What the calls give.

use super::*;
use crate::marks::{Canvas, Color, Point};
use crate::paint::{self, View};
use crate::testing;

#[test]
fn marks_come_in_the_order_drawn_with_their_colours_and_transforms() {
    let (red, at) = (Color::hex(0xff0000), Point::new);
    let drawn = marks(
        "s.disc(1, 2, 3); s.ring(1, 2, 3, 1, 'red', 0.5); s.disc(0, 0, -1); s.background('#111');
         s.push(); s.translate(10, 20); s.scale(2); s.square(1, 2, 6, 0, 'rgb(255 0 0 / 50%)', 0.5); s.pop();
         s.line(1, 2, 3, 4, 5);",
    );
    let expected = [
        Mark::disc(at(1.0, 2.0), 3.0, Color::BLACK),
        Mark::ring(at(1.0, 2.0), 3.0, 1.0, red).with_opacity(0.5),
        Mark::square(at(12.0, 24.0), 6.0, 0.0, red).with_opacity(0.25),
        Mark::line(at(1.0, 2.0), at(3.0, 4.0), 5.0, Color::WHITE),
    ];
    assert_eq!(drawn, expected);
}

#[test]
fn each_phase_has_its_own_stretch_of_the_timeline() {
    let body = "s.phase(1); for (let i = 0; i < 90; i++) s.disc(i, 0, 1); s.phase(); s.phase(3); s.disc(0, 0, 1); s.disc(0, 0, 1)";
    let piece = piece(&drawing(body), json!({})).unwrap();
    let shown = [0.0, 0.125, 0.25, 0.625, 1.0].map(|time| piece.scene(time, Overlay::None).unwrap().shown);
    assert_eq!((shown, piece.timeline.seconds()), ([0, 45, 90, 91, 92], 4.0));
}

#[test]
fn every_way_to_give_a_shape_covers_its_true_area() {
    use std::f64::consts::PI;
    let square = "const box = (a, b) => [[a, a], [b, a], { x: b, y: b }, [a, b]];";
    for (body, area) in [
        ("s.rect(10, 10, 50, 20)", 1000.0),
        ("s.fill(box(10, 60))", 2500.0),
        ("s.fill([[], box(10, 60), s.polygon(box(20, 30))])", 2400.0),
        ("s.fill(s.path().arc(50, 50, 40).close().arc(50, 50, 20))", PI * 1200.0),
        ("s.fill(s.path().moveTo(50, 50).arc(50, 50, 40, 1, 1 - Math.PI / 2))", PI * 400.0),
        ("s.fill(s.path().moveTo(0, 0).lineTo(90, 0).bezierTo(60, 30, 30, 60, 0, 90))", 4050.0),
        ("s.stroke([[20, 50], [80, 50]], 10)", 600.0 + PI * 25.0),
        ("s.stroke(s.polygon(box(20, 80)), 10)", 2400.0 - 100.0 + PI * 25.0),
        ("s.translate(50, 50); s.scale(2, 1); s.disc(0, 0, 20)", PI * 800.0),
        (
            "s.fill(s.curve([...Array(24).keys()].map(i => i * Math.PI / 12).map(a => [50 + 40 * Math.cos(a), 50 + 40 * Math.sin(a)]), true))",
            PI * 1600.0,
        ),
    ] {
        let scene = scene(&drawing(&format!("{square} {body}")), json!({"canvas": [100, 100]}));
        let image = paint::paint(&scene, View::of_width(Canvas::new(100.0, 100.0), 400));
        let inked = image.pixels.iter().map(|pixel| f64::from(255 - pixel[0]) / 255.0).sum::<f64>() / 16.0;
        assert!((inked / area - 1.0).abs() < 0.003, "{body}: {inked}, not {area}");
    }
}

#[test]
fn a_layer_has_the_marks_of_its_recipe_whether_drawn_whole_or_one_by_one() {
    for (call, own) in [
        (
            "'deposition', { params: { count: 200 } }",
            json!({"sketch": "deposition", "params": {"count": 200}}),
        ),
        ("{ sketch: 'fit', seed: 4, time: 0.3 }", json!({"sketch": "fit", "seed": 4, "time": 0.3})),
        ("'splatter', { params: { grid: 10 } }", json!({"sketch": "splatter", "params": {"grid": 10}})),
    ] {
        let mut own = Recipe { canvas: Canvas::new(1000.0, 1000.0), ..testing::recipe(own.clone()) };
        own.seed = if call.contains("seed") { own.seed } else { 1 };
        let expected: Vec<_> = testing::marks(&own).into_iter().filter(Mark::has_paint).collect();
        assert!(marks(&format!("s.draw(s.grow({call}))")) == expected, "{call}");
        assert!(marks(&format!("s.draw(s.grow({call}).marks)")) == expected, "{call}");
    }
}

#[test]
fn the_tools_agree_with_plain_loops_in_the_script() {
    let checks = "const points = s.poisson(60), far = (p, x, y) => Math.hypot(p[0] - x, p[1] - y), index = s.index(points);
        const cells = s.voronoi(points), circles = s.pack({ min: 9, gap: 2 });
        const nearest = (x, y) => points.reduce((best, p, i) => far(p, x, y) < far(points[best], x, y) ? i : best, 0);
        const middle = cell => [0, 1].map(axis => cell.reduce((sum, p) => sum + p[axis], 0) / cell.length);
        console.log(
          points.length > 150 && points.every(([x, y], i) => `${index.within(x, y, 59.9)}` === `${i}`),
          cells.every((cell, i) => nearest(...middle(cell)) === i && index.nearest(...middle(cell)) === i),
          new Set(s.delaunay(points).flat()).size === points.length,
          circles.every((c, i) => s.index(circles.slice(0, i)).distance(c.x, c.y) > c.radius + 1.99),
          s.contours((x, y) => x - y, [0, 5000]).map(loops => loops.length),
          s.index().nearest(0, 0), s.gradient(['black', 'white'])(0.5), s.mix('black', '#fff', 0.2))";
    assert_eq!(printed(&drawing(checks), json!({})), "true true true true [1,0] -1 #777777 #333333");
}

#[test]
fn chance_is_even_and_follows_the_seed_alone() {
    let tally = |call: &str| {
        value_of(&format!(
            "Array.from({{ length: 30000 }}, () => {call}).reduce((all, n) => (all[n]++, all), [0, 0, 0]).map(n => Math.round(n / 1000))"
        ))
    };
    for call in
        ["s.integer(0, 2)", "s.pick([0, 1, 2])", "s.shuffle([0, 1, 2])[1]", "Math.floor(s.random(5, 8)) - 5"]
    {
        assert_eq!(tally(call), "[10,10,10]", "{call}");
    }
    assert_eq!(tally("+s.chance(0.1)"), "[27,3,0]");
    // With this spread, a sixth of a bell curve lies beyond 1.
    assert_eq!(tally("1 + Math.trunc(Math.max(-1, Math.min(1, s.gaussian(0, 1.0337))))"), "[5,20,5]");
    let source = "const early = Math.random();".to_owned()
        + &drawing("console.log(early, s.random(), s.noise(0.3, 0.7))");
    let [one, again, other] = [1, 1, 2].map(|seed| printed(&source, json!({ "seed": seed })));
    assert!(one == again && one.split(' ').zip(other.split(' ')).all(|(one, other)| one != other));
}

#[test]
fn math_is_libm_with_the_edge_cases_of_javascript() {
    assert_eq!(
        value_of("Math.sin(1e22) + ' ' + Math.pow(1.1, 7.3)"),
        format!("{} {}", libm::sin(1e22), libm::pow(1.1, 7.3))
    );
    let edges =
        "[Math.pow(1, Infinity), Math.pow(NaN, 0), 1 / Math.sin(-0), Math.cos('0'), Math.exp(), Math.hypot(),
        Math.hypot(-3), Math.hypot(NaN, Infinity), Math.acosh(-9e9)].join()";
    assert_eq!(value_of(edges), "NaN,1,-Infinity,1,NaN,0,3,Infinity,NaN");
}

#[test]
fn only_a_script_that_takes_no_notice_of_the_stencil_loses_marks_to_it() {
    let grid = "for (let i = 0; i < 400; i++) s.disc(i % 20 * 50, Math.floor(i / 20) * 50, 1);";
    let count = |more: &str| scene(&drawing(&format!("{grid} {more}")), json!({"stencil": "text:O"})).shown;
    let inside = grid.replace("s.disc", "n += s.stencil.contains");
    let inside =
        printed(&drawing(&format!("let n = 0; {inside} console.log(n)")), json!({"stencil": "text:O"}));
    assert_eq!((count("").to_string(), count("s.stencil")), (inside, 400));
}

#[test]
fn a_stencil_cuts_a_line_where_it_cuts_a_stroke() {
    let inked = |call: &str| {
        let body = format!("for (let y = 5; y < 1000; y += 10) {call}");
        let scene = scene(&drawing(&body), json!({"stencil": "text:Hi"}));
        let image = paint::paint(&scene, View::of_width(Canvas::new(1000.0, 1000.0), 200));
        image.pixels.iter().map(|pixel| f64::from(255 - pixel[0]) / 255.0).sum::<f64>()
    };
    let stroked = inked("s.stroke([[0, y], [1000, y]], 5)");
    for call in ["s.line(0, y, 1000, y, 5)", "s.line(-1e6, y, 1e5, y, 5)"] {
        assert!(stroked > 2000.0 && (inked(call) / stroked - 1.0).abs() < 0.02, "{call}");
    }
}
