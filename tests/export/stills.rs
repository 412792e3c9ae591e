//! PNG, SVG and PDF.

use image::{DynamicImage, RgbaImage};
use resvg::{tiny_skia, usvg};

use crate::studio::{SMALL, Studio, assert_alike};

/// Every sketch finished, and part-way with its overlay.
fn pieces(studio: &Studio) -> Vec<String> {
    let both =
        |sketch: String| ["", "--at 0.1 --explain"].map(|flags| format!("{sketch} --width 1200 {flags}"));
    studio.sketches().into_iter().flat_map(both).collect()
}

#[test]
fn resvg_shows_the_svg_as_our_png() {
    let studio = Studio::new();
    for piece in pieces(&studio) {
        studio.render(&format!("{piece} -o a.png"));
        studio.render(&format!("{piece} -o a.svg"));
        let tree =
            usvg::Tree::from_data(&studio.read("a.svg"), &Default::default(), &Default::default()).unwrap();
        let (width, height) = tree.size().to_int_size().dimensions();
        let mut pixmap = tiny_skia::Pixmap::new(width, height).unwrap();
        resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
        let theirs = DynamicImage::from(RgbaImage::from_raw(width, height, pixmap.take()).unwrap());
        assert_alike(&studio.picture("a.png"), &theirs.into_rgb8(), 1.5, &piece);
        assert!(studio.read("a.svg").len() < 12 << 20, "{piece} has too many hidden marks");
    }
}

#[test]
#[ignore = "needs pdftoppm; scripts/test runs it"]
fn pdftoppm_shows_the_pdf_as_our_png() {
    let studio = Studio::new();
    for piece in pieces(&studio) {
        studio.render(&format!("{piece} -o a.png"));
        studio.render(&format!("{piece} -o a.pdf"));
        studio.run("pdftoppm", "-r 96 -singlefile -png a.pdf theirs");
        assert_alike(&studio.picture("a.png"), &studio.picture("theirs.png"), 4.0, &piece);
    }
}

#[test]
#[ignore = "needs pdftoppm; scripts/test runs it"]
fn a_pdf_and_a_png_agree_on_paper() {
    let (studio, piece) = (Studio::new(), format!("{SMALL} --set ground=tan --paper letter --margin 25"));
    studio.render(&format!("{piece} --dpi 100 -o a.png"));
    studio.render(&format!("{piece} -o a.pdf"));
    studio.run("pdftoppm", "-r 100 -singlefile -png a.pdf theirs");
    assert_eq!(studio.picture("theirs.png").dimensions(), (1100, 850));
    assert_alike(&studio.picture("a.png"), &studio.picture("theirs.png"), 1.5, "letter");
}

#[test]
fn every_sketch_reopens_from_every_picture_under_any_name() {
    let studio = Studio::new();
    for sketch in studio.sketches() {
        let piece = format!("{sketch} --seed 77 --at 0.01");
        for flags in [
            "--width 40 -o a.png",
            "--width 40 -o a.jpg",
            "-o a.svg",
            "-o a.pdf",
            "--width 40 --seconds 0.1 -o a.gif",
        ] {
            let name = studio.render(&format!("{piece} {flags}"));
            std::fs::rename(studio.path(name.trim()), studio.path("renamed.dat")).unwrap();
            assert_eq!(studio.recipe("renamed.dat"), studio.recipe(&piece), "{flags}");
        }
    }
}

#[test]
fn a_picture_with_no_recipe_says_so() {
    let studio = Studio::new();
    image::RgbImage::new(4, 4).save(studio.path("plain.png")).unwrap();
    std::fs::write(studio.path("plain.svg"), "<svg/>").unwrap();
    for name in ["plain.png", "plain.svg"] {
        assert!(studio.refusal(&format!("{name} -o a.json")).contains("carries no recipe"));
    }
}

#[test]
fn a_refusal_makes_no_file_and_no_folder() {
    let studio = Studio::new();
    for (arguments, words) in [
        ("--width 70000 -o new/a.png", "outside the limits"),
        ("-o new/a.tiff", "must end in"),
        ("--paper A4 -o new/a.gif", "--paper does not apply to GIF"),
        ("--paper A44 -o new/a.pdf", "the nearest is \"A4\""),
        ("--hold -1 -o new/a.gif", "outside the range 0 to 60"),
        ("--pens 2 -o new/a.svg", "--plotter"),
        ("--plotter --hatch-angle 9 -o new/a.svg", "without --fill hatch"),
        ("--plotter --fill hatch --hatch-spacing 0 -o new/a.svg", "outside the range"),
        ("--plotter --paper A4 --bleed 3 -o new/a.svg", "--bleed does not apply to plotter SVG"),
        ("--bounce -o new/a.gif", "--sweep"),
        ("--clock 1 -o new/a.png", "no motion"),
        ("--sweep octaves=1..99 -o new/a.gif", "outside the range"),
        ("--set grid=500 --set steps=1000 -o new/a.png", "the limit is"),
        ("--set grid=500 --sweep steps=1..1000 -o new/{frame}.png", "the limit is"),
    ] {
        let refusal = studio.refusal(&format!("splatter {arguments}"));
        assert!(refusal.contains(words), "{refusal}");
    }
    assert!(studio.list("").is_empty());
}

#[test]
fn a_flag_makes_a_stencil_even() {
    let studio = Studio::new();
    let even =
        |flags: &str| studio.recipe(&format!("scatter --stencil text:Hi {flags}"))["stencil"]["even"].take();
    assert!(even("--even-stencil") == true && even("") != true);
}
