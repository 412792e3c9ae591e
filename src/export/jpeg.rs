//! JPEG, painted in bands as the encoder asks for rows, so that memory does not grow with the picture's height.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;

use jpeg_encoder::{
    Encoder, EncodingError, ImageBuffer, JpegColorType, PixelDensity, SamplingFactor, rgb_to_ycbcr,
};

use super::carried::jpeg::{APPLICATION, segments};
use super::icc::srgb_profile;
use super::raster::{BAND_PIXELS, Raster};
use crate::error::{Result, refuse};
use crate::files::WriteError;
use crate::limits;
use crate::marks::Scene;
use crate::paint::Pixel;
use crate::text::grouped;
use crate::work::Progress;

/// Refuses a size that readers would.
pub(super) fn checked(raster: Raster) -> Result<Raster> {
    let Raster { width, height, .. } = raster;
    if width.max(height) > limits::JPEG_SIDE {
        let limit = grouped(limits::JPEG_SIDE.into());
        refuse!("{width} × {height} pixels is past JPEG's limit of {limit} a side: write a PNG");
    }
    Ok(raster)
}

pub(super) fn write(
    out: &mut dyn Write,
    scene: &Scene,
    raster: &Raster,
    quality: u8,
    recipe: &str,
    progress: &Progress,
) -> Result<(), WriteError> {
    let mut encoder = Encoder::new(Cancellable { out, progress }, quality);
    // Colour at full resolution, since halving it smears small marks.
    encoder.set_sampling_factor(SamplingFactor::R_4_4_4);
    if let Some(dpi) = raster.dpi {
        encoder.set_density(PixelDensity::dpi(dpi.round() as u16));
    }
    encoder.add_icc_profile(&srgb_profile()).map_err(to_io)?;
    for segment in segments(recipe)? {
        encoder.add_app_segment(APPLICATION, segment).map_err(to_io)?;
    }
    let outcome = encoder.encode_image(Rows { scene, raster, progress, band: RefCell::default() });
    progress.check()?;
    Ok(outcome.map_err(to_io)?)
}

/// The picture as the encoder reads it, from the top row down.
struct Rows<'a> {
    scene: &'a Scene,
    raster: &'a Raster,
    progress: &'a Progress,
    band: RefCell<Band>,
}

#[derive(Default)]
struct Band {
    rows: Range<u32>,
    pixels: Vec<Pixel>,
}

impl ImageBuffer for Rows<'_> {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        JpegColorType::Ycbcr
    }

    fn width(&self) -> u16 {
        self.raster.width as u16
    }

    fn height(&self) -> u16 {
        self.raster.height as u16
    }

    fn fill_buffers(&self, row: u16, [lumas, blues, reds, _]: &mut [Vec<u8>; 4]) {
        let Raster { width, height, .. } = *self.raster;
        let row = u32::from(row);
        let mut band = self.band.borrow_mut();
        if !band.rows.contains(&row) {
            let count = (BAND_PIXELS / width).next_multiple_of(64);
            let top = row - row % count;
            band.rows = top..height.min(top + count);
            band.pixels = self.raster.paint_rows(self.scene, band.rows.clone());
        }
        // A cancellation cannot be returned from here. It stops the encoder at its next write.
        let _ = self.progress.report(row as f32 / height as f32);
        let first = (row - band.rows.start) as usize * width as usize;
        for &[red, green, blue, _] in &band.pixels[first..][..width as usize] {
            let (luma, blueness, redness) = rgb_to_ycbcr(red, green, blue);
            lumas.push(luma);
            blues.push(blueness);
            reds.push(redness);
        }
    }
}

/// A writer that fails once the job is cancelled.
struct Cancellable<'a> {
    out: &'a mut dyn Write,
    progress: &'a Progress,
}

impl Write for Cancellable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn to_io(error: EncodingError) -> io::Error {
    match error {
        EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
