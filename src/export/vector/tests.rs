use std::process::Command;

use resvg::{tiny_skia, usvg};

use super::*;
use crate::export::{Options, Paper, samples};
use crate::marks::samples::{draw, oddities, polyline, scene_of};
use crate::marks::{self, Mark, Point};
use crate::paint::{self, View};
use crate::toolkit::random::Random;

const WIDTH: u32 = 1000;

/// Each kind of mark alone, so that one wrong kind cannot hide in an average. Then a label, and all together.
fn scenes() -> Vec<Scene> {
    let mut all = samples::jumble(3, 120);
    let kind = |first| Scene::new(all.ground).moving(all.artwork().skip(first).step_by(4).copied());
    let mut scenes: Vec<Scene> = (0..4).map(kind).collect();
    all.guides.push(Mark::line(Point::new(9.0, 9.0), Point::new(9.0, 9.0), 14.0, Color::WHITE));
    let labels = vec![samples::label("Big <&> é\u{1}"), samples::label(" ")];
    scenes.extend([Scene { labels, ..Scene::new(all.ground) }, all]);
    scenes.extend([12, 300].map(|count| scene_of(samples::GROUND, samples::scribbles(3, count, 0.2))));
    // A dot, and paths that reach far past what readers can take.
    let mut odd = marks::Drawing::new();
    draw(&mut odd, polyline(&[(20.0, 60.0)], false), Some(9.0), Color::WHITE, 1.0);
    for width in [None, Some(5.0)] {
        let wedge = polyline(&[(30.0, 20.0), (1e30, 1e29), (1e30, 1e30)], true);
        draw(&mut odd, wedge, width, samples::INKS[0], 0.5);
    }
    scenes.push(scene_of(samples::GROUND, odd));
    scenes
}

fn svg_of(scene: &Scene, page: Page, is_transparent: bool) -> tiny_skia::Pixmap {
    let (progress, mut bytes) = (Progress::default(), Vec::new());
    svg::write(&mut bytes, &Drawing::new(scene, page, is_transparent, &progress).unwrap(), "<&", &progress)
        .unwrap();
    let tree = usvg::Tree::from_data(&bytes, &Default::default(), &Default::default()).unwrap();
    let size = tree.size().to_int_size();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height()).unwrap();
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    pixmap
}

/// Edges may be smoothed in another way, but hardly a pixel may have another colour.
fn assert_same_picture(scene: &Scene, theirs: &[u8]) {
    let ours = paint::paint(scene, View::of_width(samples::CANVAS, WIDTH)).pixels.into_flattened();
    assert_eq!(ours.len(), theirs.len());
    let errors = || ours.iter().zip(theirs).map(|(a, b)| a.abs_diff(*b));
    let mean = errors().map(f64::from).sum::<f64>() / ours.len() as f64;
    let gross = errors().filter(|&error| error > 150).count();
    assert!(mean < 1.0 && gross < 100, "the mean error is {mean}, and {gross} are gross");
}

#[test]
fn resvg_draws_every_kind_of_mark_as_the_painter_does() {
    for scene in scenes() {
        assert_same_picture(&scene, svg_of(&scene, samples::page(WIDTH), false).data());
    }
}

#[test]
#[ignore = "needs pdftoppm; scripts/test runs it"]
fn pdftoppm_draws_every_kind_of_mark_as_the_painter_does() {
    let progress = Progress::default();
    for scene in scenes() {
        let drawing = Drawing::new(&scene, samples::page(WIDTH), false, &progress).unwrap();
        let mut file = tempfile::NamedTempFile::new().unwrap();
        pdf::write(&mut file, &drawing, "{}", &progress).unwrap();
        let output = Command::new("pdftoppm").args(["-png", "-r", "96"]).arg(file.path()).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_same_picture(&scene, &image::load_from_memory(&output.stdout).unwrap().into_rgba8());
    }
}

#[test]
#[ignore = "needs pdftoppm; scripts/test runs it"]
fn a_fill_with_no_area_leaves_no_hairline_in_a_pdf() {
    let (scene, progress) = (scene_of(Color::WHITE, samples::empty_fills()), Progress::default());
    let drawing = Drawing::new(&scene, samples::page(WIDTH), false, &progress).unwrap();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    pdf::write(&mut file, &drawing, "{}", &progress).unwrap();
    let output = Command::new("pdftoppm").args(["-png", "-r", "96"]).arg(file.path()).output().unwrap();
    assert!(image::load_from_memory(&output.stdout).unwrap().into_rgb8().iter().all(|&byte| byte == 255));
}

#[test]
#[ignore = "needs xmllint; scripts/test runs it"]
fn libxml2_reads_an_svg_of_long_paths_just_when_there_is_no_warning() {
    let progress = Progress::default();
    // A point takes about 16 bytes.
    for (paths, points, is_readable) in [(3, 300_000, true), (1, 660_000, false)] {
        let (mut random, mut marks) = (Random::new(1, "long"), marks::Drawing::new());
        for _ in 0..paths {
            let mut path = marks::Path::new();
            (0..points)
                .for_each(|_| path.line_to(Point::new(20.0, 20.0) + random.point(samples::CANVAS) * 0.5));
            marks.stroke(path, 1.0, Color::BLACK, 0.5);
        }
        let drawing =
            Drawing { page: samples::page(99), ground: None, marks: marks.into(), labels: Vec::new() };
        let mut file = tempfile::NamedTempFile::new().unwrap();
        let warning = svg::write(&mut file, &drawing, "{}", &progress).unwrap();
        assert!(file.path().metadata().unwrap().len() > 10_000_000);
        let output = Command::new("xmllint").arg("--noout").arg(file.path()).output().unwrap();
        assert_eq!((output.status.success(), warning.is_none()), (is_readable, is_readable), "{warning:?}");
    }
}

#[test]
fn an_svgs_elements_are_counted_as_a_parser_counts_them() {
    use quick_xml::events::Event;
    let progress = Progress::default();
    let paper =
        Page::new(samples::CANVAS, &Options { paper: Some(Paper::A4), ..Options::default() }).unwrap();
    for (page, is_transparent) in [(paper, false), (paper, true), (samples::page(100), false)] {
        let scene = Scene { labels: vec![samples::label("a")], ..samples::jumble(1, 30) };
        let drawing = Drawing::new(&scene, page, is_transparent, &progress).unwrap();
        let mut bytes = Vec::new();
        svg::write(&mut bytes, &drawing, "{}", &progress).unwrap();
        let mut reader = quick_xml::Reader::from_reader(&bytes[..]);
        let events = std::iter::from_fn(|| Some(reader.read_event().unwrap()).filter(|it| *it != Event::Eof));
        let count = events.filter(|event| matches!(event, Event::Start(_) | Event::Empty(_))).count();
        assert_eq!(svg::element_count(&drawing), count as u64);
    }
}

#[test]
fn marks_stop_at_the_canvas_and_transparent_leaves_out_ground_and_paper() {
    let options = Options { paper: Some(Paper::A4), ..Options::default() };
    let page = Page::new(samples::CANVAS, &options).unwrap();
    let scene =
        Scene::new(Color::hex(0x0000ff)).moving([Mark::disc(Point::default(), 30.0, Color::hex(0xff0000))]);
    // In the margin, on the mark, and on the ground.
    let probe = |is_transparent| {
        let pixmap = svg_of(&scene, page, is_transparent);
        assert_eq!((pixmap.width(), pixmap.height()), (1123, 794));
        [(100, 30), (150, 100), (800, 600)].map(|(x, y)| pixmap.data().as_chunks::<4>().0[y * 1123 + x])
    };
    assert_eq!(probe(false), [[255; 4], [255, 0, 0, 255], [0, 0, 255, 255]]);
    assert_eq!(probe(true), [[0; 4], [255, 0, 0, 255], [0; 4]]);
}

#[test]
fn paths_keep_their_curves_and_odd_ones_give_plain_numbers() {
    let progress = Progress::default();
    let text_of = |scene: &Scene| {
        let (drawing, mut bytes) =
            (Drawing::new(scene, samples::page(100), false, &progress).unwrap(), Vec::new());
        pdf::write(&mut Vec::new(), &drawing, "{}", &progress).unwrap();
        svg::write(&mut bytes, &drawing, "{}", &progress).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    let (mut path, mut drawing) = (polyline(&[(1.0, 2.0), (30.0, 4.0)], false), marks::Drawing::new());
    path.curve_to(Point::new(50.0, 6.0), Point::new(70.0, 80.0), Point::new(9.0, 10.5));
    drawing.fill(path, Color::WHITE, 1.0);
    let marks = Marks::from(drawing);
    assert!(text_of(&scene_of(Color::BLACK, marks.clone())).contains(r#"d="M1,2L30,4C50,6 70,80 9,10.5Z""#));
    assert!(!text_of(&Scene::new(Color::BLACK).moving(marks.to_vec())).contains("<path"));
    for seed in 0..60 {
        let text = text_of(&scene_of(Color::BLACK, oddities(seed, 5)));
        assert!(
            ["NaN", "inf", "00000"].iter().all(|odd| !text.replace("#000000", "").contains(odd)),
            "{text}"
        );
    }
}
