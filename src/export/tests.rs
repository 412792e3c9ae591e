use super::*;
use crate::error::Error;
use crate::marks::Canvas;
use crate::paint;
use crate::recipe::Sweep;

fn on_paper(name: &str) -> Options {
    Options { paper: Some(Paper::parse(name).unwrap()), ..Options::default() }
}

fn described(options: &Options, name: &str) -> String {
    let recipe = Recipe { canvas: Canvas::new(595.0, 842.0), ..samples::small_recipe() };
    describe(&recipe, options, Path::new(name)).unwrap_or_else(|error| error.to_string())
}

#[test]
fn describes_what_would_be_written() {
    let film = Options { width: Some(595), seconds: Some(2.0), ..Options::default() };
    let plot = Options { plotter: Some(Plotter::default()), ..Options::default() };
    assert_eq!(described(&on_paper("A3"), "a.PNG"), "3508 × 4961 px, 297 × 420 mm");
    assert_eq!(described(&on_paper("70x50cm"), "a.pdf"), "500 × 700 mm");
    assert_eq!(described(&plot, "a.svg"), "210 × 297 mm, up to 4 pens of 0.3 mm");
    assert_eq!(described(&film, "a.mp4"), "596 × 842 px, 30 fps, 90 frames, 3 s");
    assert_eq!(described(&film, "a.gif"), "595 × 842 px, 25 fps, 75 frames, 3 s");
}

#[test]
fn refuses_what_does_not_apply_or_is_past_a_limit() {
    let with = |change: fn(&mut Options)| {
        let mut options = Options::default();
        change(&mut options);
        options
    };
    for (options, name, words) in [
        (Options::default(), "a.jpg", "must end in .png"),
        (Options::default(), "{frame}.gif", "{frame} does not apply to GIF"),
        (with(|it| it.fps = Some(10)), "a.png", "--fps does not apply to PNG"),
        (with(|it| it.width = Some(10)), "a.csv", "--width does not apply to CSV"),
        (with(|it| it.transparent = true), "a.mp4", "--transparent does not apply to MP4"),
        (with(|it| it.plotter = Some(Plotter::default())), "a.pdf", "--plotter does not apply to PDF"),
        (with(|it| it.sweep = Some(Sweep::default())), "a.svg", "--sweep does not apply to SVG"),
        (with(|it| it.margin = Some(5.0)), "a.png", "without --paper"),
        (Options { width: Some(9), ..on_paper("A4") }, "a.png", "give one of them"),
        (Options { margin: Some(105.0), ..on_paper("A4") }, "a.svg", "leaves no room"),
        (Options { dpi: Some(2400.0), ..on_paper("A0") }, "a.png", "outside the limits"),
        (with(|it| it.dpi = Some(f64::NAN)), "a.png", "--dpi: NaN is outside"),
        (with(|it| it.width = Some(0)), "a.svg", "outside the limits"),
        (with(|it| it.width = Some(20_000)), "a.pdf", "5080 mm"),
        (with(|it| it.width = Some(6000)), "a.mp4", "past the limits"),
        (with(|it| it.fps = Some(60)), "a.gif", "browsers"),
        (with(|it| it.seconds = Some(3600.0)), "a.mp4", "108,030 frames"),
    ] {
        let refusal = described(&options, name);
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn a_png_of_many_bands_on_paper_is_the_whole_picture_with_no_seam() {
    let scene = samples::jumble(1, 400);
    let options = Options { margin: Some(11.0), ..on_paper("A4") };
    let (raster, mut bytes) = (Raster::new(samples::CANVAS, &options).unwrap(), Vec::new());
    png::write_scene(&mut bytes, &scene, &raster, "{}", &Progress::default()).unwrap();

    let reader = ::png::Decoder::new(std::io::Cursor::new(&bytes)).read_info().unwrap();
    assert!(reader.info().srgb.is_some());
    assert_eq!(reader.info().pixel_dims.map(|dots| (dots.xppu, dots.yppu)), Some((11_811, 11_811)));
    // 188 mm high, in the middle of the paper.
    let whole = paint::paint(&scene, View::of_width(samples::CANVAS, 2776));
    let mut expected = image::RgbaImage::from_pixel(3508, 2480, image::Rgba([255; 4]));
    let art = image::RgbaImage::from_raw(whole.width, whole.height, whole.pixels.into_flattened()).unwrap();
    image::imageops::replace(&mut expected, &art, 366, 129);
    assert!(image::load_from_memory(&bytes).unwrap().into_rgba8() == expected);
}

#[test]
fn a_transparent_png_has_only_the_marks() {
    let options = Options { transparent: true, dpi: Some(30.0), ..on_paper("A5") };
    let bytes = samples::exported(&samples::small_recipe(), &options, "a.png");
    let picture = image::load_from_memory(&bytes).unwrap().into_rgba8();
    assert!(picture.pixels().all(|pixel| pixel.0[..3] == [0; 3]));
    assert!(picture[(0, 0)][3] == 0 && picture.pixels().any(|pixel| pixel[3] == 255));
}

#[test]
fn a_cancelled_export_leaves_nothing() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    progress.cancel();
    for name in ["a.png", "a.svg", "a.pdf", "a.gif", "{frame}.png", "a.csv", "a.json"] {
        let path = folder.path().join("new").join(name);
        let outcome =
            export(&samples::small_recipe(), &Options::default(), &path, IfTaken::Refuse, &progress);
        assert!(matches!(outcome, Err(Error::Cancelled)), "{name}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_second_run_of_frames_is_numbered_as_a_whole() {
    let (folder, recipe) = (tempfile::tempdir().unwrap(), samples::small_recipe());
    let options = Options { width: Some(8), fps: Some(2), ..Options::default() };
    let run = || {
        export(&recipe, &options, &folder.path().join("{frame}.png"), IfTaken::Number, &Progress::default())
    };
    std::fs::remove_file(run().unwrap()).unwrap();
    assert!(run().unwrap().ends_with("00001-2.png"));
}
