//! Reopening files after other people's tools have rewritten them.

use crate::studio::{SMALL, Studio};

/// A piece whose recipe holds a photograph, and is too long for two of a JPEG's segments.
fn with_photograph(studio: &Studio) -> &'static str {
    let grain =
        |x: u32, y: u32| image::Rgb([0, 8, 16].map(|shift| ((x * 977 + y).wrapping_pow(5) >> shift) as u8));
    image::RgbImage::from_fn(700, 700, grain).save(studio.path("photo.png")).unwrap();
    studio.render("splatter --set picture=photo.png --set grid=8 --set steps=4 -o photo.json");
    assert!(studio.read("photo.json").len() > 128 << 10);
    "photo.json"
}

/// Writes `a`, has each command turn that into `b`, and reopens `b`.
fn assert_reopens(extension: &str, commands: &[&str]) {
    let studio = Studio::new();
    for piece in [SMALL, with_photograph(&studio)] {
        studio.render(&format!("{piece} --width 64 -o a.{extension}"));
        let expected = studio.recipe(piece);
        let rewritten = format!("b.{extension}");
        for command in commands {
            let (program, arguments) = command.split_once(' ').unwrap();
            studio.run(program, arguments);
            assert!(studio.recipe(&rewritten) == expected, "{command}");
            std::fs::remove_file(studio.path(&rewritten)).unwrap();
        }
    }
}

#[test]
fn a_jpeg_reopens_with_its_photograph() {
    let studio = Studio::new();
    let piece = with_photograph(&studio);
    studio.render(&format!("{piece} --width 64 -o a.jpg"));
    assert_eq!(studio.picture("a.jpg").dimensions(), (64, 64));
    assert!(studio.recipe("a.jpg") == studio.recipe(piece));
}

#[test]
#[ignore = "needs qpdf, Ghostscript and poppler; scripts/test runs it"]
fn a_pdf_reopens_after_qpdf_ghostscript_and_poppler() {
    assert_reopens(
        "pdf",
        &[
            "qpdf a.pdf b.pdf",
            "qpdf --qdf a.pdf b.pdf",
            "qpdf --linearize --object-streams=generate a.pdf b.pdf",
            "gs -q -sDEVICE=pdfwrite -o b.pdf a.pdf",
            "gs -q -sDEVICE=pdfwrite -dASCII85EncodePages -o b.pdf a.pdf",
            "pdfunite a.pdf a.pdf b.pdf",
        ],
    );
}

#[test]
#[ignore = "needs qpdf; scripts/test runs it"]
fn an_encrypted_pdf_reopens_unless_it_needs_a_password() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} -o a.pdf"));
    let encrypt = |password: &str, how: &str| {
        let mut qpdf = studio.command("qpdf", "--allow-weak-crypto a.pdf b.pdf --encrypt");
        assert!(qpdf.args([password, "owner"]).args(how.split(' ')).status().unwrap().success());
    };
    for how in ["40 --", "128 --use-aes=y --", "256 -- --object-streams=generate", "128 -- --linearize"] {
        encrypt("", how);
        assert_eq!(studio.recipe("b.pdf"), studio.recipe(SMALL), "{how}");
        encrypt("secret", how);
        assert!(studio.refusal("b.pdf -o b.json").contains("password"), "{how}");
    }
}

#[test]
#[ignore = "needs poppler; scripts/test runs it"]
fn a_pdf_that_lost_its_recipe_says_so_and_reopens_once_that_is_attached_again() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} -o a.pdf"));
    studio.run("pdftocairo", "-pdf a.pdf bare.pdf");
    assert!(studio.run("pdfdetach", "-list bare.pdf").starts_with("0 embedded"));
    assert!(studio.refusal("bare.pdf -o b.json").contains("carries no recipe"));
    studio.run("pdfdetach", "-save 1 -o mine.json a.pdf");
    studio.run("pdfattach", "bare.pdf mine.json b.pdf");
    assert_eq!(studio.recipe("b.pdf"), studio.recipe(SMALL));
}

#[test]
#[ignore = "needs xmllint and scour; scripts/test runs it"]
fn an_svg_reopens_after_xmllint_and_scour() {
    assert_reopens(
        "svg",
        &[
            "xmllint --format --output b.svg a.svg",
            "xmllint --encode UTF-16 --output b.svg a.svg",
            "xmllint --encode ISO-8859-1 --noblanks --output b.svg a.svg",
            "scour --quiet --indent=none --no-line-breaks --strip-xml-prolog -i a.svg -o b.svg",
        ],
    );
}

#[test]
#[ignore = "needs optipng and ImageMagick; scripts/test runs it"]
fn a_png_reopens_after_optipng_and_as_imagemagick_stores_text() {
    assert_reopens("png", &["optipng -quiet -force -i1 -out b.png a.png"]);
    // ImageMagick 6 drops iTXt chunks, so it is handed the text.
    let studio = Studio::new();
    studio.render(&format!("{SMALL} --width 64 -o a.png"));
    let recipe = studio.recipe(SMALL);
    let mut convert = studio.command("convert", "a.png -set strew:recipe");
    assert!(convert.args([&recipe.to_string(), "b.png"]).status().unwrap().success());
    assert_eq!(studio.recipe("b.png"), recipe);
}

#[test]
#[ignore = "needs jpegtran and ImageMagick; scripts/test runs it"]
fn a_jpeg_reopens_after_jpegtran_and_imagemagick() {
    assert_reopens(
        "jpg",
        &["jpegtran -copy all -progressive -outfile b.jpg a.jpg", "convert a.jpg -resize 50% b.jpg"],
    );
}

#[test]
#[ignore = "needs qpdf, Ghostscript and poppler; scripts/test runs it"]
fn a_merged_or_split_pdf_reopens_as_its_page_or_not_at_all() {
    let studio = Studio::new();
    for seed in [1, 2] {
        studio.render(&format!("{SMALL} --seed {seed} -o s{seed}.pdf"));
    }
    studio.run("pdfunite", "s1.pdf s2.pdf u.pdf");
    studio.run("pdfseparate", "u.pdf u%d.pdf");
    studio.run("qpdf", "s1.pdf --pages s2.pdf -- q.pdf");
    studio.run("qpdf", "--object-streams=generate q.pdf packed.pdf");
    studio.run("qpdf", "s1.pdf --pages s1.pdf s2.pdf -- both.pdf");
    studio.run("gs", "-q -sDEVICE=pdfwrite -o g.pdf s1.pdf s2.pdf");
    studio.run("gs", "-q -sDEVICE=pdfwrite -o blank.pdf -c showpage");
    studio.run("gs", "-q -sDEVICE=pdfwrite -dCompressStreams=false -o plain.pdf s2.pdf");
    studio.run("gs", "-q -sDEVICE=pdfwrite -dCompressStreams=false -o plain-both.pdf s1.pdf s2.pdf");
    studio.run("pdfunite", "s1.pdf blank.pdf covered.pdf");
    studio.run("pdfseparate", "covered.pdf c%d.pdf");
    for (name, seed) in
        [("c1.pdf", 1), ("plain.pdf", 2), ("u1.pdf", 1), ("u2.pdf", 2), ("q.pdf", 2), ("packed.pdf", 2)]
    {
        assert_eq!(studio.recipe(name)["seed"], seed, "{name}");
    }
    for (name, reason) in [
        ("u.pdf", "several different"),
        ("both.pdf", "several different"),
        ("g.pdf", "2 pages"),
        ("plain-both.pdf", "2 pages"),
        ("c2.pdf", "no longer"),
    ] {
        assert!(studio.refusal(&format!("{name} -o out.json")).contains(reason), "{name}");
    }
}
