//! A photograph, reduced to the small copy that a recipe carries.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use image::{DynamicImage, GenericImageView, ImageDecoder, ImageFormat, ImageReader, RgbImage};

use super::random::fingerprint;
use crate::error::{Error, Result, refuse};
use crate::files::read_limited;
use crate::limits;
use crate::marks::{Canvas, Color, Point};
use crate::text::grouped;

/// The longer side of the copy, in pixels.
const SIDE: u32 = 512;
const PREFIX: &str = "data:image/png;base64,";

/// An upright, opaque copy of a photograph. What was transparent is white, as on paper.
#[derive(Clone)]
pub(crate) struct Photo(Arc<Reduced>);

struct Reduced {
    pixels: RgbImage,
    /// The same pixels as a PNG in a data URL.
    embedded: String,
    fingerprint: u64,
}

impl Photo {
    /// Reads a PNG, JPEG or WebP file.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::decode(&read_limited(path, limits::PHOTO_BYTES)?, limits::PHOTO_PIXELS)
            .map_err(|error| error.within(path.display()))
    }

    /// Reads the copy inside a recipe, or gives `None` if `text` is not a data URL.
    pub(crate) fn from_embedded(text: &str) -> Option<Result<Self>> {
        let (_, encoded) = text.strip_prefix("data:")?.split_once(',')?;
        let bytes = BASE64_STANDARD
            .decode(encoded.trim())
            .map_err(|_| Error::invalid("the picture's data is damaged"));
        Some(bytes.and_then(|bytes| Self::decode(&bytes, u64::from(16 * SIDE * SIDE))))
    }

    fn decode(bytes: &[u8], most_pixels: u64) -> Result<Self> {
        let damaged = |fault: image::ImageError| Error::Invalid(format!("the picture is damaged ({fault})"));
        let format = match image::guess_format(bytes) {
            Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::WebP)) => format,
            _ => refuse!("this kind of file is not supported as a picture; use PNG, JPEG or WebP"),
        };
        if format == ImageFormat::Jpeg && is_cut_short(bytes) {
            refuse!("the picture is damaged (the file ends early)");
        }
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut allowance = image::Limits::default();
        allowance.max_alloc = Some(8 * limits::PHOTO_PIXELS);
        reader.limits(allowance);
        let mut decoder = reader.into_decoder().map_err(damaged)?;
        let (width, height) = decoder.dimensions();
        if !(1..=most_pixels).contains(&(u64::from(width) * u64::from(height))) {
            refuse!("the picture is {width} × {height} pixels, and the limit is {}", grouped(most_pixels));
        }
        let orientation = decoder.orientation().unwrap_or(image::metadata::Orientation::NoTransforms);
        let mut copy = DynamicImage::from(reduce(&DynamicImage::from_decoder(decoder).map_err(damaged)?));
        copy.apply_orientation(orientation);
        Self::from_pixels(copy.into_rgb8())
    }

    pub(crate) fn from_pixels(pixels: RgbImage) -> Result<Self> {
        let mut png = Cursor::new(Vec::new());
        pixels.write_to(&mut png, ImageFormat::Png).map_err(Error::invalid)?;
        let embedded = format!("{PREFIX}{}", BASE64_STANDARD.encode(png.into_inner()));
        Ok(Self(Arc::new(Reduced { fingerprint: fingerprint(embedded.as_bytes()), pixels, embedded })))
    }

    pub(crate) fn embedded(&self) -> &str {
        &self.0.embedded
    }

    pub(crate) fn size(&self) -> (u32, u32) {
        self.0.pixels.dimensions()
    }

    /// The colour at a place, with the photograph centred and scaled to cover the canvas without stretching.
    pub(crate) fn color_at(&self, canvas: Canvas, place: Point) -> Color {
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
}

/// Whether a JPEG has no end marker after its last scan. The decoder would fill the missing part with grey.
fn is_cut_short(jpeg: &[u8]) -> bool {
    // The first scan outside any header segment belongs to the picture, not to its thumbnail.
    let mut rest = jpeg.get(2..).unwrap_or_default();
    while let [0xff, marker, high, low, ..] = *rest {
        match marker {
            0xda => break,
            0xff => rest = &rest[1..],
            _ => rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default(),
        }
    }
    !rest.windows(2).any(|pair| pair == [0xff, 0xd9])
}

/// Lays the picture on white and averages it down to at most [`SIDE`] pixels a side.
fn reduce(full: &DynamicImage) -> RgbImage {
    let (width, height) = full.dimensions();
    let longest = u64::from(width.max(height).max(SIDE));
    let shrink = |side: u32| ((u64::from(side) * u64::from(SIDE) + longest / 2) / longest).max(1) as u32;
    let (columns, rows) = (shrink(width), shrink(height));
    let span = |cell: u32, cells: u32, side: u32| {
        let edge = |cell: u32| (u64::from(cell) * u64::from(side) / u64::from(cells)) as u32;
        edge(cell)..edge(cell + 1)
    };
    RgbImage::from_fn(columns, rows, |column, row| {
        let (mut sums, mut weight) = ([0_u64; 3], 0_u64);
        for y in span(row, rows, height) {
            for x in span(column, columns, width) {
                let [red, green, blue, alpha] = full.get_pixel(x, y).0.map(u64::from);
                for (sum, channel) in sums.iter_mut().zip([red, green, blue]) {
                    *sum += channel * alpha + 255 * (255 - alpha);
                }
                weight += 255;
            }
        }
        image::Rgb(sums.map(|sum| ((sum + weight / 2) / weight) as u8))
    })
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
