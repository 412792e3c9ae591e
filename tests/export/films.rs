//! GIF, MP4 and numbered frames.

use serde_json::Value as Json;

use crate::studio::{SMALL, STREW, Studio, assert_alike};

/// ffprobe's values for the keys, with spaces between.
pub(crate) fn probe(studio: &Studio, name: &str, keys: &str) -> String {
    let report = studio.run("ffprobe", &format!("-v error -count_frames -show_streams -of json {name}"));
    let stream = &serde_json::from_str::<Json>(&report).unwrap()["streams"][0];
    keys.split(' ').map(|key| stream[key].to_string().replace('"', "")).collect::<Vec<_>>().join(" ")
}

pub(crate) fn decoded(studio: &Studio, name: &str, frame: u32) -> image::RgbImage {
    let filter = format!("select=eq(n\\,{frame}),scale=flags=accurate_rnd+full_chroma_int");
    studio.run("ffmpeg", &format!("-v error -y -i {name} -vf {filter} -frames:v 1 decoded.png"));
    studio.picture("decoded.png")
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn every_sketch_makes_films_of_the_right_length_that_end_on_its_picture() {
    let studio = Studio::new();
    for sketch in studio.sketches() {
        let piece = format!("{sketch} --canvas 400x300 --at 0.8");
        studio.render(&format!("{piece} --width 400 -o a.png"));
        for name in ["a.mp4", "a.gif"] {
            studio.render(&format!("{piece} --width 400 --fps 6 --seconds 1 --hold 0.5 -o {name}"));
            assert_eq!(probe(&studio, name, "width height nb_read_frames duration"), "400 300 9 1.500000");
            assert_alike(
                &studio.picture("a.png"),
                &decoded(&studio, name, 8),
                2.5,
                &format!("{sketch} {name}"),
            );
            assert_eq!(studio.recipe(name), studio.recipe(&piece));
        }
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn an_mp4_of_odd_size_has_true_colours_to_its_edges() {
    let studio = Studio::new();
    let flags = "--set ground=#d02030 --canvas 842x595 --width 842 --seconds 0.1 --hold 0";
    studio.render(&format!("deposition --set count=9 --set start=center {flags} -o a.mp4"));
    let keys = "codec_name pix_fmt width height color_space color_primaries color_transfer color_range";
    assert_eq!(probe(&studio, "a.mp4", keys), "h264 yuv420p 842 596 bt709 bt709 iec61966-2-1 tv");
    let frame = decoded(&studio, "a.mp4", 2);
    for pixel in [frame[(40, 40)], frame[(841, 595)]] {
        assert!(pixel.0.iter().zip([0xd0, 0x20, 0x30]).all(|(a, b)| a.abs_diff(b) <= 2), "{pixel:?}");
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_film_may_have_any_name_and_carry_a_photograph() {
    let studio = Studio::new();
    let grain =
        |x: u32, y: u32| image::Rgb([0, 8, 16].map(|shift| ((x * 977 + y).wrapping_pow(5) >> shift) as u8));
    image::RgbImage::from_fn(700, 700, grain).save(studio.path("photo.png")).unwrap();
    let piece = "splatter --set picture=photo.png --set grid=8 --set steps=4";
    for folder in ["-y", "pipe:1", "%03d"] {
        std::fs::create_dir(studio.path(folder)).unwrap();
        studio.render(&format!("{piece} --width 33 --seconds 0.1 --output={folder}/-i.mp4"));
        assert_eq!(probe(&studio, &format!("./{folder}/-i.mp4"), "width height"), "34 34");
        assert_eq!(studio.recipe(&format!("./{folder}/-i.mp4")), studio.recipe(piece));
    }
    assert!(studio.read("recipe.json").len() > 128 << 10, "the recipe would fit in an argument");
}

#[test]
fn each_numbered_frame_is_the_still_of_its_own_recipe() {
    let studio = Studio::new();
    let flags = "--width 90 --fps 4 --seconds 1 --hold 0.25";
    studio.render(&format!("{SMALL} --at 0.75 {flags} -o growth/{{frame}}.png"));
    assert_eq!(studio.list("growth"), [1, 2, 3, 4, 5].map(|frame| format!("0000{frame}.png")));
    for (frame, time) in [(1, 0.0), (2, 0.25), (4, 0.75), (5, 0.75)] {
        studio.render(&format!("{SMALL} --at {time} --width 90 -o still.png"));
        assert!(studio.read(&format!("growth/0000{frame}.png")) == studio.read("still.png"), "{frame}");
    }
    assert!(studio.refusal(&format!("{SMALL} {flags} -o growth/{{frame}}.png")).contains("--force"));

    studio.render(&format!("{SMALL} {flags} --sweep size=1..3 --sweep count=10..50 -o sweep/{{frame}}.png"));
    studio.render(&format!("{SMALL} --set size=3 --set count=50 --width 90 -o still.png"));
    assert!(studio.read("sweep/00004.png") == studio.read("still.png"));
}

#[test]
fn flags_take_what_they_set_out_of_the_keys() {
    let studio = Studio::new();
    let keys =
        r#"[{at: 0, seed: 1, params: {size: 1, count: 10}}, {at: 2, seed: 2, params: {size: 3, count: 40}}]"#;
    std::fs::write(studio.path("piece.json"), format!("{{sketch: 'deposition', motion: {{keys: {keys}}}}}"))
        .unwrap();
    studio.render("piece.json --set size=5 --seeds 7..7 --width 20 --fps 1 -o {seed}.gif");
    let halfway = studio.recipe("7.gif --clock 1");
    assert!(halfway["seed"] == 7 && halfway["params"]["size"] == 5 && halfway["params"]["count"] == 20);
}

#[test]
fn a_film_of_another_length_reopens_as_that_film() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} --sweep size=1..4 --seconds 3 --fps 1 --width 30 -o long.gif"));
    studio.render("long.gif --seconds 2 --fps 3 --width 30 -o short.gif");
    studio.render("short.gif --fps 3 --width 30 -o again.gif");
    assert!(
        studio.recipe("short.gif")["motion"]["seconds"] == 2
            && studio.read("again.gif") == studio.read("short.gif")
    );
}

#[test]
fn a_batch_of_films_resumes_whatever_their_length() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} --sweep size=1..4 --seconds 3 --fps 1 --width 30 -o motion.gif"));
    for (name, source) in
        [("a", "motion.gif --seconds 2"), ("b", "motion.gif"), ("c", &format!("{SMALL} --seconds 1"))]
    {
        for seeds in ["1..1", "1..2"] {
            studio.run(
                STREW,
                &format!("render {source} --seeds {seeds} --fps 1 --width 30 -o {name}{{seed}}.gif"),
            );
        }
        assert_eq!(studio.recipe(&format!("{name}2.gif"))["seed"], 2);
    }
    assert!(
        studio
            .refusal("motion.gif --seeds 1..2 --fps 1 --width 30 -o a{seed}.gif")
            .contains("does not carry")
    );
}
