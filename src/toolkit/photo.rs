//! A photograph, reduced to the small copy that a recipe carries.

mod decode;
mod heic;
mod hevc;
mod jpeg;
mod kind;
mod levels;
mod orientation;
mod png;
mod profile;
mod reduce;
mod sample;
pub(super) mod srgb;
mod tiff;

use std::io::Cursor;
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use base64::prelude::{BASE64_STANDARD, Engine};
use image::metadata::Orientation;
use image::{DynamicImage, ImageFormat, RgbImage};

use super::random::fingerprint;
use crate::error::{Error, Result, catch_panic};
use crate::files::read_limited;
use crate::limits;
use crate::marks::{Canvas, Color, Point};
use levels::Levels;

/// The longer side of the copy, in pixels.
const SIDE: u32 = 512;
const PREFIX: &str = "data:image/png;base64,";
/// What a recipe calls the sample picture.
const SAMPLE: &str = "sample";

/// An upright, opaque copy of a photograph, in sRGB. What was transparent is white, as on paper.
#[derive(Clone)]
pub struct Photo(Arc<Reduced>);

struct Reduced {
    pixels: RgbImage,
    /// The same pixels as a PNG in a data URL, or the sample's name.
    embedded: String,
    fingerprint: u64,
    levels: OnceLock<Levels>,
}

impl Photo {
    /// How the names of the files that [`Self::open`] reads end. It goes by their contents, though.
    pub(crate) const EXTENSIONS: &[&str] =
        &["png", "jpg", "jpeg", "jfif", "webp", "heic", "heif", "hif", "tif", "tiff", "bmp", "gif"];

    /// Reads a PNG, JPEG, WebP, HEIC, TIFF, BMP or GIF file.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::import(&read_limited(path, limits::PHOTO_BYTES)?, limits::PHOTO_PIXELS)
            .map_err(|error| error.within(path.display()))
    }

    /// Reads the copy inside a recipe, or gives `None` if `text` is neither a data URL nor `sample`.
    pub(crate) fn from_embedded(text: &str) -> Option<Result<Self>> {
        if text.trim().eq_ignore_ascii_case(SAMPLE) {
            static STILL_LIFE: LazyLock<Photo> =
                LazyLock::new(|| Photo::new(sample::pixels(), SAMPLE.into()));
            return Some(Ok(STILL_LIFE.clone()));
        }
        let (_, encoded) = text.strip_prefix("data:")?.split_once(',')?;
        let bytes = BASE64_STANDARD
            .decode(encoded.trim())
            .map_err(|_| Error::invalid("the picture's data is damaged"));
        Some(bytes.and_then(|bytes| {
            // A recipe must keep its pixels, so nothing that `import` corrects is corrected here.
            let (full, orientation) = guarded(|| decode::embedded(&bytes, u64::from(16 * SIDE * SIDE)))?;
            Self::upright(reduce::on_white(&full), orientation)
        }))
    }

    fn import(bytes: &[u8], most_pixels: u64) -> Result<Self> {
        let (full, orientation) = guarded(|| decode::file(bytes, most_pixels))?;
        Self::upright(reduce::on_white_or_by_transparency(&full), orientation)
    }

    fn upright(pixels: RgbImage, orientation: Orientation) -> Result<Self> {
        let mut copy = DynamicImage::from(pixels);
        copy.apply_orientation(orientation);
        Self::from_pixels(copy.into_rgb8())
    }

    pub(crate) fn from_pixels(pixels: RgbImage) -> Result<Self> {
        let mut png = Cursor::new(Vec::new());
        pixels.write_to(&mut png, ImageFormat::Png).map_err(Error::invalid)?;
        let embedded = format!("{PREFIX}{}", BASE64_STANDARD.encode(png.into_inner()));
        Ok(Self::new(pixels, embedded))
    }

    fn new(pixels: RgbImage, embedded: String) -> Self {
        let fingerprint = fingerprint(embedded.as_bytes());
        Self(Arc::new(Reduced { pixels, embedded, fingerprint, levels: OnceLock::new() }))
    }

    pub(crate) fn is_sample(&self) -> bool {
        self.embedded() == SAMPLE
    }

    pub(crate) fn embedded(&self) -> &str {
        &self.0.embedded
    }

    pub(crate) fn size(&self) -> (u32, u32) {
        self.0.pixels.dimensions()
    }

    /// The colour at a place, with the photograph centred and scaled to cover the canvas without stretching.
    pub fn color_at(&self, canvas: Canvas, place: Point) -> Color {
        let (width, height) = self.size();
        let scale = (width as f32 / canvas.width).min(height as f32 / canvas.height);
        let from_center = (place - canvas.center()) * scale;
        let neighbours = |offset: f32, side: u32| {
            let last = (side - 1) as f32;
            let pixel = (offset + last / 2.0).clamp(0.0, last);
            (pixel as u32, (pixel as u32 + 1).min(side - 1), pixel.fract())
        };
        let (left, right, across) = neighbours(from_center.x, width);
        let (top, bottom, down) = neighbours(from_center.y, height);
        let row = |y| Color(self.0.pixels[(left, y)].0).mix(Color(self.0.pixels[(right, y)].0), across);
        row(top).mix(row(bottom), down)
    }

    /// The brightness at a place, stretched so that the photograph runs from 0 for black to 1 for white.
    pub fn tone_at(&self, canvas: Canvas, place: Point) -> f32 {
        let levels = self.0.levels.get_or_init(|| Levels::of(&self.0.pixels));
        levels.stretch(self.color_at(canvas, place).brightness())
    }
}

/// A picture file's own pixels, upright and in sRGB, with any transparency.
pub(crate) fn full_size(bytes: &[u8]) -> Result<DynamicImage> {
    let (mut full, orientation) = guarded(|| decode::file(bytes, limits::PHOTO_PIXELS))?;
    full.apply_orientation(orientation);
    Ok(full)
}

/// Turns a decoder's panic into an error.
fn guarded<T>(decode: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic("the picture could not be read, since its decoder", decode)
}

impl PartialEq for Photo {
    fn eq(&self, other: &Self) -> bool {
        self.0.fingerprint == other.0.fingerprint
    }
}

impl std::fmt::Debug for Photo {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Photo({:x})", self.0.fingerprint)
    }
}

#[cfg(test)]
mod tests;
