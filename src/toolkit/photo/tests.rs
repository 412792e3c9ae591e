use image::{ImageBuffer, ImageEncoder, Luma, Rgb, Rgba};

use super::*;

fn encode(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn decode(bytes: &[u8]) -> Result<Photo> {
    Photo::import(bytes, limits::PHOTO_PIXELS)
}

/// Black on the left and white on the right.
fn halves(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, _| Rgb([if x < width / 2 { 0 } else { 255 }; 3]))
}

fn brightness(photo: &Photo, x: f32, y: f32) -> f32 {
    photo.color_at(Canvas::new(1.0, 1.0), Point::new(x, y)).brightness()
}

#[test]
fn every_kind_and_shape_is_reduced_and_survives_the_recipe() {
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::WebP] {
        for (size, reduced) in [((1200, 800), (512, 341)), ((40, 60), (40, 60)), ((4000, 2), (512, 1))] {
            let photo = decode(&encode(halves(size.0, size.1), format)).unwrap();
            assert_eq!(photo.size(), reduced);
            assert!(brightness(&photo, 0.0, 0.5) < brightness(&photo, 1.0, 0.5));
            assert_eq!(Photo::from_embedded(photo.embedded()).unwrap().unwrap().0.pixels, photo.0.pixels);
        }
    }
}

#[test]
fn exif_rotation_is_applied() {
    let mut jpeg = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut jpeg);
    // One entry: orientation 6, a quarter turn clockwise.
    encoder
        .set_exif_metadata(b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0".to_vec())
        .unwrap();
    encoder.encode_image(&halves(60, 40)).unwrap();
    let photo = decode(&jpeg).unwrap();
    assert_eq!(photo.size(), (40, 60));
    assert!(brightness(&photo, 0.5, 0.1) < 0.1 && brightness(&photo, 0.5, 0.9) > 0.9);
}

#[test]
fn transparency_is_paper_and_deep_grey_keeps_its_tone() {
    let clear = ImageBuffer::from_fn(2, 2, |x, _| Rgba([0_u8, 0, 0, if x == 0 { 0 } else { 128 }]));
    let photo = decode(&encode(clear, ImageFormat::Png)).unwrap();
    assert_eq!([photo.0.pixels[(0, 0)], photo.0.pixels[(1, 0)]], [Rgb([255; 3]), Rgb([127; 3])]);
    let deep = ImageBuffer::from_pixel(3, 3, Luma([0x4040_u16]));
    assert_eq!(decode(&encode(deep, ImageFormat::Png)).unwrap().0.pixels[(1, 1)], Rgb([0x40; 3]));
}

#[test]
fn bad_files_say_what_is_wrong() {
    let message = |result: Result<Photo>| result.unwrap_err().to_string();
    let noisy = RgbImage::from_fn(200, 200, |x, y| Rgb([(x * y) as u8, (x ^ y) as u8, x as u8]));
    for format in [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::WebP] {
        let bytes = encode(noisy.clone(), format);
        assert!(message(decode(&bytes[..bytes.len() / 2])).contains("damaged"), "{format:?}");
        assert!(message(Photo::import(&bytes, 1000)).contains("200 × 200 pixels, and the limit is 1,000"));
    }
    assert!(message(decode(b"GIF89a....")).contains("damaged"));
    assert!(message(decode(b"")).contains("empty"));
    assert!(message(decode(b"\xff\x0a....")).starts_with("JPEG XL is not supported"));
    assert!(message(decode(b"\0\0\0\x10ftypisom\0\0\0\0")).starts_with("video is not supported"));
}

#[test]
fn a_picture_that_would_vanish_on_white_is_read_by_its_transparency() {
    let levels = |colors: [[u8; 4]; 3]| {
        let picture = ImageBuffer::from_fn(3, 1, |x, _| Rgba(colors[x as usize]));
        let photo = decode(&encode(picture, ImageFormat::Png)).unwrap();
        [0, 1, 2].map(|x| photo.0.pixels[(x, 0)][0])
    };
    assert_eq!(levels([[255; 4], [250, 250, 250, 55], [0; 4]]), [0, 200, 255]);
    assert_eq!(levels([[255; 4], [100, 100, 100, 255], [0; 4]]), [255, 100, 255]);
    assert_eq!(levels([[255; 4]; 3]), [255; 3]);
}

/// Each file that tests/files_in/make.py made, with what it must give.
fn samples() -> Vec<(&'static str, Vec<u8>, &'static str)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files_in/pictures");
    let rows = include_str!("../../../tests/files_in/pictures.tsv").lines();
    let rows = rows.filter_map(|row| row.split_once('\t'));
    rows.map(|(name, expected)| (name, std::fs::read(folder.join(name)).unwrap(), expected)).collect()
}

/// Whether the size, and the colour in the middle of each quarter, are as in `48x32 #… #… #… #…`.
fn shows(photo: &Photo, expected: &str) -> bool {
    let (width, height) = photo.size();
    let mut words = expected.split(' ');
    words.next() == Some(&format!("{width}x{height}"))
        && [(1, 1), (3, 1), (1, 3), (3, 3)].into_iter().zip(words).all(|((x, y), word)| {
            let found = photo.0.pixels[(x * width / 4, y * height / 4)].0;
            found.into_iter().zip(Color::parse(word).unwrap().0).all(|(a, b)| a.abs_diff(b) <= 3)
        })
}

#[test]
fn files_from_other_programs_show_what_they_should() {
    let mut wrong = Vec::new();
    for (name, bytes, expected) in samples() {
        match (decode(&bytes), expected.strip_prefix("error: ")) {
            (Ok(photo), None) if shows(&photo, expected) => {}
            (Err(error), Some(part)) if error.to_string().contains(part) => {}
            (Err(error), _) => wrong.push(format!("{name}: {error}")),
            (Ok(photo), _) => wrong.push(format!("{name}: {:?}, {:?}", photo.size(), photo.0.pixels[(4, 4)])),
        }
    }
    assert!(samples().len() > 40 && wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_kind_is_held_to_the_limit_on_pixels() {
    for (name, bytes, _) in samples().into_iter().filter(|sample| !sample.2.starts_with("error")) {
        assert!(Photo::import(&bytes, 1000).unwrap_err().to_string().contains("limit is 1,000"), "{name}");
    }
}

#[test]
fn an_srgb_profile_changes_no_pixel() {
    let noisy = RgbImage::from_fn(64, 64, |x, y| Rgb([(x * y) as u8, (x ^ y) as u8, x as u8]));
    let mut png = Vec::new();
    let mut encoder = image::codecs::png::PngEncoder::new(&mut png);
    encoder.set_icc_profile(moxcms::ColorProfile::new_srgb().encode().unwrap()).unwrap();
    noisy.write_with_encoder(encoder).unwrap();
    assert!(decode(&png).unwrap().0.pixels == noisy);
}

#[test]
fn a_picture_inside_a_recipe_is_not_corrected() {
    let embedded = |bytes: &[u8]| {
        Photo::from_embedded(&format!("{PREFIX}{}", BASE64_STANDARD.encode(bytes))).unwrap().unwrap()
    };
    let uncorrected =
        ["p3.png", "p3.jpg", "p3-cicp.png", "linear.png", "exif-prefixed.webp", "xmp.jpg", "exif-late.png"];
    for name in uncorrected {
        let (_, bytes, _) = samples().into_iter().find(|sample| sample.0 == name).unwrap();
        assert!(embedded(&bytes).0.pixels == image::load_from_memory(&bytes).unwrap().into_rgb8(), "{name}");
    }
    let white_logo = ImageBuffer::from_fn(2, 1, |x, _| Rgba([255_u8, 255, 255, 255 * x as u8]));
    assert_eq!(*embedded(&encode(white_logo, ImageFormat::Png)).0.pixels, [255; 6]);
}

#[test]
fn mangled_pictures_give_a_picture_or_an_error() {
    let mut random = rand_pcg::Pcg32::new(1, 1);
    let mut below = |count: usize| rand::Rng::next_u32(&mut random) as usize % count;
    for (name, bytes, _) in samples() {
        for _ in 0..crate::testing::fuzz_rounds(10) {
            let mut bytes = bytes.clone();
            for _ in 0..=below(3) {
                let at = below(bytes.len());
                bytes[at] = [0, 255, below(256) as u8][below(3)];
            }
            bytes.truncate(if below(8) == 0 { below(bytes.len()) } else { usize::MAX });
            let started = std::time::Instant::now();
            // Not through `import`, which would turn a decoder's panic into an error.
            let decoded = std::panic::catch_unwind(|| decode::file(&bytes, 100_000));
            if let Ok((full, turn)) =
                decoded.unwrap_or_else(|_| panic!("a decoder panics on a mangled {name}"))
            {
                Photo::upright(reduce::on_white_or_by_transparency(&full), turn).unwrap();
            }
            assert!(started.elapsed().as_secs() < 20, "{name}");
        }
    }
}

#[test]
fn a_drawing_is_named_whatever_it_starts_with() {
    for (file, name) in [
        ("<?xml version='1.0'?>\n<svg/>", "SVG is not"),
        ("\u{feff}\n<!-- a --><svg/>", "SVG is not"),
        ("<?xml version='1.0'?><other/>", "this kind of file is not"),
        ("\r\n%PDF-1.7\n", "PDF is not"),
    ] {
        assert!(decode(file.as_bytes()).err().unwrap().to_string().starts_with(name), "{file}");
    }
}
