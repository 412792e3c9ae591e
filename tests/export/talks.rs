//! `strew present -o`: a show as a PDF or a film.

use image::{RgbImage, imageops};
use serde_json::{Value as Json, json};

use crate::films::{decoded, probe};
use crate::studio::{STREW, Studio, assert_alike, complaint};

/// A piece that fills a screen of 320 × 240, and grows for 0.8 seconds.
fn piece(ground: &str) -> Json {
    let params = json!({"count": 100, "min_distance": 10, "max_distance": 20, "size": 14, "settle": 0, "ground": ground});
    json!({"sketch": "deposition", "canvas": [320, 240], "params": params})
}

fn with_show(slides: &Json) -> Studio {
    let studio = Studio::new();
    std::fs::write(studio.path("show.json"), slides.to_string()).unwrap();
    studio
}

fn still(studio: &Studio, recipe: &Json) -> RgbImage {
    std::fs::write(studio.path("piece.json"), recipe.to_string()).unwrap();
    studio.render("piece.json --width 320 -o still.png");
    studio.picture("still.png")
}

#[test]
#[ignore = "needs poppler and qpdf; scripts/test runs it"]
fn a_pdf_has_a_page_and_a_bookmark_for_each_slide() {
    let title = "Größe (1) \\ /Page";
    let studio = with_show(&json!([
        {"recipe": piece("#f0e0c0")},
        {"recipe": piece("#2040d0"), "title": title, "notes": "Not for the audience."},
    ]));
    assert_eq!(studio.run(STREW, "present show.json -o talk.pdf --screen 320x240"), "talk.pdf\n");
    studio.run("qpdf", "--check talk.pdf");
    let report: Json = serde_json::from_str(&studio.run("qpdf", "--json talk.pdf")).unwrap();
    let bookmarks = report["outlines"].as_array().unwrap().iter();
    let bookmarks: Vec<Json> = bookmarks.map(|it| json!([it["title"], it["destpageposfrom1"]])).collect();
    assert_eq!(bookmarks, [json!(["deposition 1", 1]), json!([title, 2])]);

    studio.run("pdfimages", "-png talk.pdf picture");
    assert_alike(
        &still(&studio, &piece("#f0e0c0")),
        &studio.picture("picture-000.png"),
        2.0,
        "the first page",
    );
    studio.run("pdftoppm", "-png -scale-to 320 talk.pdf page");
    let band = imageops::crop_imm(&studio.picture("page-2.png"), 0, 225, 320, 15).to_image();
    let lit = band.pixels().filter(|pixel| pixel[0] > 128).count();
    assert!((30..1000).contains(&lit), "the title lights {lit} pixels");
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_film_plays_each_slide_for_its_stay_and_fades_to_the_next() {
    let (red, blue) = (piece("#d02020"), piece("#2020d0"));
    let studio = with_show(&json!([{"recipe": red}, {"recipe": blue, "speed": 0, "fade": 2}]));
    studio.run(STREW, "present show.json -o talk.mp4 --screen 320x240 --fps 4");
    // Growth ends within the first second, and each slide stays four more.
    assert_eq!(probe(&studio, "talk.mp4", "width height nb_read_frames"), "320 240 36");

    let mut half_grown = red.clone();
    half_grown["time"] = json!(0.625);
    assert_alike(&still(&studio, &half_grown), &decoded(&studio, "talk.mp4", 2), 3.0, "while it grows");
    assert_alike(&still(&studio, &red), &decoded(&studio, "talk.mp4", 19), 3.0, "the first slide");
    assert_alike(&still(&studio, &blue), &decoded(&studio, "talk.mp4", 35), 3.0, "the second slide");
    let corner = decoded(&studio, "talk.mp4", 24)[(2, 2)];
    assert!(corner.0.iter().zip([0x78, 0x20, 0x78]).all(|(a, b)| a.abs_diff(b) <= 4), "{corner:?}");
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_film_plays_a_slides_motion() {
    let mut moving = piece("#f0e0c0");
    let keys = json!([{"at": 0, "params": {"count": 20}, "ease": "linear"}, {"at": 2, "params": {"count": 180}, "ease": "linear"}]);
    moving["motion"] = json!({"seconds": 2, "keys": keys});
    let studio = with_show(&json!([{"recipe": moving}]));
    studio.run(STREW, "present show.json -o talk.mp4 --screen 320x240 --fps 2");
    assert_eq!(probe(&studio, "talk.mp4", "nb_read_frames"), "12");
    for (frame, count) in [(0, 20), (4, 180), (11, 180)] {
        let mut key = piece("#f0e0c0");
        key["params"]["count"] = json!(count);
        assert_alike(&still(&studio, &key), &decoded(&studio, "talk.mp4", frame), 3.0, "a key");
    }
}

#[test]
#[cfg(feature = "scripts")]
#[ignore = "needs ffmpeg and poppler; scripts/test runs it"]
fn a_script_that_reads_the_time_moves_in_a_film_and_is_halfway_in_a_pdf() {
    let studio = with_show(&json!([{"recipe": "dot.js"}]));
    let script = "export function draw(s) { s.disc(100 + 200 * s.time, 500, 90, '#ff0000'); }";
    std::fs::write(studio.path("dot.js"), script).unwrap();
    for output in ["talk.mp4 --fps 1", "talk.pdf"] {
        let mut present =
            studio.command(STREW, &format!("present show.json --trust --screen 100x100 -o {output}"));
        assert!(present.env("STREW_HOME", studio.path("home")).status().unwrap().success());
    }
    let shows = |picture: RgbImage, second: u32| {
        let [red, green, _] = picture[(10 + 20 * second, 50)].0;
        assert!(red > 200 && green < 60, "at {second} s: {red} {green}");
    };
    for second in [0, 2, 4] {
        shows(decoded(&studio, "talk.mp4", second), second);
    }
    studio.run("pdfimages", "-png talk.pdf page");
    shows(studio.picture("page-000.png"), 3);
}

#[test]
fn letters_that_would_be_boxes_are_warned_of_by_slide() {
    let slide = |key: &str, words: &str| json!({"recipe": piece("#ffffff"), key: words});
    let studio = with_show(&json!([
        slide("title", "a → b ❤\u{fe0f}"),
        slide("caption", "A 種"),
        slide("notes", "שלום")
    ]));
    let output = studio.command(STREW, "present show.json -o talk.pdf --screen 64x64").output().unwrap();
    assert!(output.status.success());
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "strew: warning: slide 2: caption: the typeface has no '種' (U+7A2E), so it shows as a box; 1 more slide has such letters\n"
    );
}

#[test]
fn a_talk_that_cannot_be_written_says_why_and_leaves_nothing() {
    let studio = with_show(&json!([{"recipe": piece("#ffffff")}]));
    std::fs::write(studio.path("old.pdf"), "mine").unwrap();
    for (flags, cause) in [
        ("-o talk.gif", ".pdf or .mp4"),
        ("-o old.pdf", "--force"),
        ("-o talk.pdf --fps 5", "--fps is for a film"),
        ("-o talk.mp4 --fps 0", "--fps"),
        ("-o talk.mp4 --screen 321x240", "even"),
        ("-o talk.pdf --screen big", "1280x720"),
        ("-o talk.pdf --unattended", "cannot be used with"),
        ("--screen 320x240", "--output"),
    ] {
        let message =
            complaint(studio.command(STREW, &format!("present show.json {flags}")).output().unwrap());
        assert!(message.contains(cause), "{flags}: {message}");
    }
    assert_eq!(studio.list("."), ["old.pdf", "show.json"]);
    assert_eq!(studio.read("old.pdf"), b"mine");
}
