use super::*;
use crate::error::Error;
use crate::marks::Canvas;
use crate::paint;

fn on_paper(name: &str) -> Options {
    Options { paper: Some(Paper::parse(name).unwrap()), ..Options::default() }
}

fn described(options: &Options, name: &str) -> String {
    let recipe = Recipe { canvas: Canvas::new(595.0, 842.0), ..samples::small_recipe() };
    forecast(&recipe, options, Path::new(name))
        .map_or_else(|error| error.to_string(), |forecast| forecast.summary)
}

#[test]
fn describes_what_would_be_written() {
    let film = Options { width: Some(595), seconds: Some(2.0), ..Options::default() };
    let plot = Options { plotter: Some(Plotter::default()), ..Options::default() };
    assert_eq!(described(&on_paper("A3"), "a.PNG"), "3508 × 4961 px, 297 × 420 mm");
    assert_eq!(described(&on_paper("70x50cm"), "a.pdf"), "500 × 700 mm");
    let bled = Options { bleed: Some(3.0), ..on_paper("B5") };
    assert_eq!(described(&bled, "a.pdf"), "176 × 250 mm, and a bleed of 3 mm");
    assert_eq!(described(&bled, "a.jpeg"), "2150 × 3024 px, 182 × 256 mm, quality 92");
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
        (Options::default(), "a.tiff", "must end in .png"),
        (Options::default(), "{frame}.gif", "{frame} does not apply to GIF"),
        (with(|it| it.fps = Some(10)), "a.png", "--fps does not apply to PNG"),
        (with(|it| it.width = Some(10)), "a.csv", "--width does not apply to CSV"),
        (with(|it| it.transparent = true), "a.mp4", "--transparent does not apply to MP4"),
        (with(|it| it.plotter = Some(Plotter::default())), "a.pdf", "--plotter does not apply to PDF"),
        (with(|it| it.sweeps = true), "a.svg", "--sweep does not apply to SVG"),
        (with(|it| it.transparent = true), "a.jpg", "--transparent does not apply to JPEG"),
        (with(|it| it.quality = Some(80)), "a.png", "--quality does not apply to PNG"),
        (with(|it| it.quality = Some(101)), "a.jpg", "--quality: 101 is outside"),
        (Options { dpi: Some(1664.0), ..on_paper("30x1000mm") }, "a.jpg", "JPEG's limit of 65,500"),
        (with(|it| it.bleed = Some(3.0)), "a.pdf", "--bleed does not apply without --paper"),
        (Options { bleed: Some(-1.0), ..on_paper("A4") }, "a.pdf", "--bleed: -1 is outside"),
        (Options { bleed: Some(3.0), ..on_paper("508x508cm") }, "a.pdf", "with its bleed"),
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
fn a_jpeg_of_many_bands_is_the_painted_picture_and_stops_when_cancelled() {
    let scene = samples::jumble(1, 400);
    let view = View::of_width(samples::CANVAS, 2501);
    let raster = Raster::bare(view, false);
    let progress = Progress::default();
    let mut bytes = Vec::new();
    jpeg::write(&mut bytes, &scene, &raster, 100, "{}", &progress).unwrap();
    let decoded = image::load_from_memory(&bytes).unwrap().into_rgba8();
    let painted = paint::paint(&scene, view).pixels.into_flattened();
    assert_eq!(decoded.dimensions(), (2501, 2001));
    assert!(decoded.iter().zip(&painted).all(|(a, b)| a.abs_diff(*b) <= 6));

    progress.cancel();
    let outcome = jpeg::write(&mut Vec::new(), &scene, &raster, 100, "{}", &progress);
    assert!(matches!(outcome, Err(crate::files::WriteError::Other(Error::Cancelled))));
}

#[test]
fn a_large_svg_or_gif_gets_a_warning_with_what_to_lower() {
    assert!(Warning::of_svg(1_000_000).or(Warning::of_gif(15_000_000, 800)).is_none());
    let svg = Warning::of_svg(1_000_001).unwrap().to_string();
    assert!(svg.contains("1,000,001 elements") && svg.contains("lower"), "{svg}");
    let gif = Warning::of_gif(19_600_000, 800).unwrap().to_string();
    assert!(gif.contains("19.6 MB") && gif.contains("--width to about 620"), "{gif}");
}

#[test]
fn an_mp4_above_level_5_1_gets_a_warning_with_the_settings_that_fit() {
    let warning = |canvas, width, fps| {
        let recipe = Recipe { canvas, ..samples::small_recipe() };
        let options = Options { width: Some(width), fps: Some(fps), ..Options::default() };
        forecast(&recipe, &options, Path::new("a.mp4")).unwrap().warnings.first().map(Warning::to_string)
    };
    // The standard lists 4096 × 2304 at 26.7 fps, and 1920 × 1080 at 120.5, as the level's most.
    let wide = Canvas::new(16.0, 9.0);
    assert_eq!(warning(wide, 4096, 26).or(warning(wide, 1920, 120)).or(warning(wide, 3840, 30)), None);
    assert!(warning(wide, 4096, 27).unwrap().ends_with("--fps to 26"));
    assert!(warning(wide, 4098, 1).unwrap().ends_with("--width to 4096"));
    assert!(warning(Canvas::new(1.0, 1.0), 3000, 60).unwrap().ends_with("--width to 2048, or --fps to 27"));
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
    for name in ["a.png", "a.jpg", "a.svg", "a.pdf", "a.gif", "{frame}.png", "a.csv", "a.json"] {
        let path = folder.path().join("new").join(name);
        let outcome = write(&samples::small_recipe(), &Options::default(), &path, IfTaken::Refuse, &progress);
        assert!(matches!(outcome, Err(Error::Cancelled)), "{name}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_second_run_of_frames_is_numbered_as_a_whole() {
    let (folder, recipe) = (tempfile::tempdir().unwrap(), samples::small_recipe());
    let options = Options { width: Some(8), fps: Some(2), ..Options::default() };
    let run = || {
        write(&recipe, &options, &folder.path().join("{frame}.png"), IfTaken::Number, &Progress::default())
    };
    std::fs::remove_file(run().unwrap().path).unwrap();
    assert!(run().unwrap().path.ends_with("00001-2.png"));
}
