//! What a print shop needs: bleed, a JPEG's tags, and paint that blends as it does on screen.

use image::{DynamicImage, ImageDecoder, RgbaImage, imageops};
use resvg::{tiny_skia, usvg};

use crate::studio::{SMALL, Studio, assert_alike};

/// At this many dots to the inch, a millimetre is 5 pixels.
const DPI: u32 = 127;
/// Has paint all over, on a dark ground.
const FULL: &str = "splatter --set grid=12 --set steps=6 --set size=0.05 --set ground=navy";

#[test]
fn a_bleed_enlarges_the_canvas_about_its_middle_until_it_covers_the_sheet() {
    let studio = Studio::new();
    let piece = format!("{FULL} --canvas 200x100");
    studio.render(&format!("{piece} --paper 100x50mm --bleed 5 --dpi {DPI} -o a.png"));
    // The sheet is 110 × 60 mm, so the canvas is 120 × 60.
    studio.render(&format!("{piece} --width 600 -o whole.png"));
    let expected = imageops::crop_imm(&studio.picture("whole.png"), 25, 0, 550, 300).to_image();
    assert_alike(&studio.picture("a.png"), &expected, 0.2, "PNG");

    studio.render(&format!("{piece} --paper 100x50mm --bleed 0.5cm -o a.svg"));
    let tree =
        usvg::Tree::from_data(&studio.read("a.svg"), &Default::default(), &Default::default()).unwrap();
    let mut pixmap = tiny_skia::Pixmap::new(550, 300).unwrap();
    let scale = DPI as f32 / 96.0;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let drawn = DynamicImage::from(RgbaImage::from_raw(550, 300, pixmap.take()).unwrap());
    assert_alike(&drawn.into_rgb8(), &expected, 1.5, "SVG");
}

#[test]
fn no_paper_shows_at_any_edge_of_a_canvas_of_about_the_papers_shape() {
    let studio = Studio::new();
    for (canvas, paper) in [("1000x1414", "A6"), ("842x595", "B6"), ("100x101", "77x77mm"), ("3x2", "4x6in")]
    {
        let piece = format!("{FULL} --set palette=red,green --canvas {canvas}");
        studio.render(&format!("{piece} --paper {paper} --bleed 0.125in --dpi 71 -o a.png"));
        assert!(studio.picture("a.png").pixels().all(|pixel| pixel[2] < 200), "{canvas} on {paper}");
    }
}

#[test]
fn with_a_margin_a_bleed_only_adds_paper() {
    let studio = Studio::new();
    let piece = format!("{FULL} --canvas 200x100 --paper 100x80mm --margin 10 --dpi {DPI}");
    studio.render(&format!("{piece} -o plain.png"));
    studio.render(&format!("{piece} --bleed 3 -o bled.png"));
    let mut expected = image::RgbImage::from_pixel(530, 430, image::Rgb([255; 3]));
    imageops::replace(&mut expected, &studio.picture("plain.png"), 15, 15);
    assert!(studio.picture("bled.png") == expected);
}

#[test]
#[ignore = "needs poppler; scripts/test runs it"]
fn a_pdf_with_a_bleed_has_the_paper_as_its_trim_box() {
    let studio = Studio::new();
    let piece = format!("{FULL} --canvas 400x600 --paper 4x6in --bleed 0.125in");
    studio.render(&format!("{piece} -o a.pdf"));
    let report = studio.run("pdfinfo", "-box a.pdf").split_whitespace().collect::<Vec<_>>().join(" ");
    for line in [
        "MediaBox: 0.00 0.00 306.00 450.00",
        "BleedBox: 0.00 0.00 306.00 450.00",
        "TrimBox: 9.00 9.00 297.00 441.00",
    ] {
        assert!(report.contains(line), "{report}");
    }
    studio.render(&format!("{piece} --dpi 144 -o a.png"));
    studio.run("pdftoppm", "-r 144 -singlefile -png a.pdf theirs");
    assert_alike(&studio.picture("a.png"), &studio.picture("theirs.png"), 3.0, "bleed");
}

#[test]
#[ignore = "needs Ghostscript; scripts/test runs it"]
fn ghostscript_blends_see_through_paint_in_rgb_on_a_cmyk_press() {
    let studio = Studio::new();
    // The inks in the middle of a page that has one large dot there.
    let inks = |settings: &str| {
        let dot = "scatter --canvas 20x20 --set method=uniform --set count=1 --set margin=0.45 --set size=5";
        studio.render(&format!("{dot} {settings} --width 21 -o a.pdf"));
        studio.run("gs", "-q -sDEVICE=pamcmyk32 -r96 -o a.pam a.pdf");
        *studio.read("a.pam").as_rchunks::<4>().1.iter().nth_back(21 * 21 / 2).unwrap()
    };
    let blended = inks("--set palette=#ff0000 --set ground=#00ffff --set opacity=0.5");
    let grey = inks("--set palette=#808080");
    assert!(
        grey != [0; 4] && blended.iter().zip(grey).all(|(a, b)| a.abs_diff(b) <= 3),
        "{blended:?}, {grey:?}"
    );
}

#[test]
fn a_jpeg_is_the_png_with_its_resolution_and_colour_profile() {
    let studio = Studio::new();
    let piece = format!("{SMALL} --set ground=tan --paper B6 --dpi 150");
    studio.render(&format!("{piece} -o a.png"));
    studio.render(&format!("{piece} -o a.jpg"));
    studio.render(&format!("{piece} --quality 30 -o small.JPEG"));
    assert_alike(&studio.picture("a.png"), &studio.picture("a.jpg"), 1.0, "JPEG");
    let bytes = studio.read("a.jpg");
    assert!(studio.read("small.JPEG").len() < bytes.len());
    // JFIF's header, after its name and version: the unit, which is the inch, and both densities.
    assert_eq!(bytes[13..18], [1, 0, 150, 0, 150]);
    let mut decoder = image::codecs::jpeg::JpegDecoder::new(std::io::Cursor::new(&bytes)).unwrap();
    assert_eq!(&decoder.icc_profile().unwrap().unwrap()[12..20], b"mntrRGB ");
}

#[test]
#[ignore = "needs ImageMagick; scripts/test runs it"]
fn a_jpegs_profile_is_srgb_and_draws_no_warning() {
    let studio = Studio::new();
    studio.render(&format!("{FULL} --width 64 -o a.jpg"));
    // libpng checks the profile that it is handed.
    let output = studio.command("convert", "a.jpg b.png").output().unwrap();
    assert!(output.status.success());
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    std::fs::write(studio.path("srgb.icc"), moxcms::ColorProfile::new_srgb().encode().unwrap()).unwrap();
    studio.run("convert", "a.jpg -profile srgb.icc -strip PNG24:c.png");
    // Converting to another program's sRGB changes nothing but the rounding.
    let [tagged, converted] = ["b.png", "c.png"].map(|name| studio.picture(name).into_raw());
    assert!(tagged.iter().zip(converted).all(|(before, after)| before.abs_diff(after) <= 1));
}
