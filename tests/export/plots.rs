//! Plotter SVG.

use crate::studio::{SMALL, Studio};

/// The numbers after the first `name` in vpype's statistics, turned from CSS pixels into millimetres.
fn lengths(statistics: &str, name: &str) -> Vec<f64> {
    let line = statistics.split_once(name).unwrap().1.lines().next().unwrap().replace("np.float64", "");
    let numbers = line.split([',', '(', ')']).filter_map(|number| number.trim().parse::<f64>().ok());
    numbers.map(|pixels| pixels * 25.4 / 96.0).collect()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.01);
    assert!(is_near && found.len() == expected.len(), "{found:?}");
}

#[test]
#[ignore = "needs vpype; scripts/test runs it"]
fn vpype_finds_a_layer_for_each_pen_and_ink_up_to_the_margin() {
    let studio = Studio::new();
    let piece = "splatter --canvas 300x200 --set grid=12 --set rounds=1 --set steps=9 --set size=0.05";
    studio.render(&format!("{piece} --plotter --paper A4 --margin 15 --pens 3 --pen-width 0.5 -o a.svg"));
    let statistics = studio.run("vpype", "read --no-crop a.svg stat");
    let (layers, totals) = statistics.split_once("Totals").unwrap();
    assert_eq!(
        layers.lines().filter(|line| line.starts_with("Layer")).collect::<Vec<_>>(),
        ["Layer 1", "Layer 2", "Layer 3"]
    );
    assert_near(&lengths(layers, "page size:"), &[297.0, 210.0]);
    assert_near(&lengths(layers, "vp_pen_width:"), &[0.5]);
    assert_near(&lengths(totals, "Bounds:"), &[15.25, 16.25, 281.75, 193.75]);
    // In no order, the hops would be over 100 mm each.
    assert!(lengths(layers, "Mean pen-up length:")[0] < 10.0, "{layers}");
}

#[test]
#[ignore = "needs vpype; scripts/test runs it"]
fn vpype_reads_every_stroke_of_every_sketch_within_the_margin() {
    let studio = Studio::new();
    let (mut commands, mut strokes) = (String::new(), 0);
    for sketch in studio.sketches() {
        // Early for a sketch that has very many marks.
        let rows = || studio.read("a.csv").iter().filter(|&&byte| byte == b'\n').count();
        studio.render(&format!("{sketch} --at 0.2 -o a.csv"));
        let at = if rows() > 20_000 { 0.0 } else { 0.2 };
        studio.render(&format!("{sketch} --at {at} --plotter --paper 100x100mm -o {sketch}.svg"));
        strokes +=
            String::from_utf8(studio.read(&format!("{sketch}.svg"))).unwrap().matches("<polyline").count();
        commands += &format!("read --no-crop {sketch}.svg ");
    }
    let statistics = studio.run("vpype", &format!("{commands} stat"));
    let totals = statistics.split_once("Totals").unwrap().1;
    assert!(totals.contains(&format!("Path count: {strokes}\n")), "{totals}");
    assert!(lengths(totals, "Bounds:").iter().all(|side| (10.0..=90.0).contains(side)), "{totals}");
}

#[test]
#[ignore = "needs vpype; scripts/test runs it"]
fn vpype_measures_hatching_as_the_area_over_the_spacing() {
    let studio = Studio::new();
    let piece = "deposition --canvas 20x20 --set count=1 --set start=center --set size=40";
    studio.render(&format!("{piece} --plotter --paper 12x12cm --fill hatch --hatch-spacing 2 -o a.svg"));
    let statistics = studio.run("vpype", "read --no-crop a.svg stat");
    let length = lengths(statistics.split_once("Totals").unwrap().1, "Length:")[0];
    // One disc covers the canvas, whose side is 100 mm less the pen's width.
    assert!((length / (99.7 * 99.7 / 2.0) - 1.0).abs() < 0.005, "{length}");
}

#[test]
fn a_plot_is_strokes_alone_and_reopens() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} --plotter --fill concentric -o a.svg"));
    let svg = String::from_utf8(studio.read("a.svg")).unwrap();
    assert!(svg.contains(r#"width="297mm" height="210mm""#) && svg.contains(r#"fill="none""#));
    assert!(["<rect", "<circle", "clip"].iter().all(|word| !svg.contains(word)));
    assert_eq!(studio.recipe("a.svg"), studio.recipe(SMALL));
}

#[test]
fn a_plotted_stipple_keeps_its_tones_and_leaves_white_paper_blank() {
    let studio = Studio::new();
    // Ten bands from black to white, and two more of white.
    let ramp = image::GrayImage::from_fn(120, 30, |x, _| image::Luma([(x * 255 / 100).min(255) as u8]));
    ramp.save(studio.path("ramp.png")).unwrap();
    studio.render("scatter/portrait --set picture=ramp.png --plotter --fill concentric --margin 0 -o a.svg");
    let tree = resvg::usvg::Tree::from_data(&studio.read("a.svg"), &Default::default(), &Default::default())
        .unwrap();
    let mut sheet = resvg::tiny_skia::Pixmap::new(2400, 1700).unwrap();
    let scale = 2400.0 / tree.size().width();
    resvg::render(&tree, resvg::tiny_skia::Transform::from_scale(scale, scale), &mut sheet.as_mut());
    // The ground is white, so ink is what is both opaque and dark.
    let ink_at = |x: u32, y: u32| sheet.pixel(x, y).map_or(0, |pixel| u32::from(pixel.alpha() - pixel.red()));
    let band =
        |band: u32| (0..200 * 500).map(|at| ink_at(200 * band + at % 200, 600 + at / 200)).sum::<u32>();
    let ink: Vec<f64> = (0..12).map(|number| f64::from(band(number)) / (255.0 * 200.0 * 500.0)).collect();
    assert!(ink[0] > 0.9 && ink[10..] == [0.0, 0.0], "{ink:?}");
    // The photograph lightens by 0.1 a band, and the plot must show at least half of that.
    assert!(ink[..10].windows(2).all(|pair| pair[0] - pair[1] > 0.05), "{ink:?}");
}
