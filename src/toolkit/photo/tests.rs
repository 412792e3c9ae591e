use image::{ImageBuffer, ImageEncoder, Luma, Rgb, Rgba};

use super::*;

fn encode(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn decode(bytes: &[u8]) -> Result<Photo> {
    Photo::decode(bytes, limits::PHOTO_PIXELS)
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
        assert!(message(Photo::decode(&bytes, 1000)).contains("200 × 200 pixels, and the limit is 1,000"));
    }
    assert!(message(decode(b"GIF89a....")).contains("use PNG, JPEG or WebP"));
}
