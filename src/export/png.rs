//! PNG, painted and compressed in bands, so that memory does not grow with the picture's height.

use std::io::{self, Write};
use std::ops::Range;

use flate2::{Compress, Compression, FlushCompress};
use rayon::prelude::*;

use super::carried::PNG_KEYWORD;
use super::paper::MM_PER_INCH;
use super::raster::{BAND_PIXELS, Raster};
use crate::files::WriteError;
use crate::marks::Scene;
use crate::paint::Pixel;
use crate::work::Progress;

/// Rows that are compressed together. It is fixed, so that the bytes do not depend on the number of threads.
const STRIP_ROWS: u32 = 64;

pub(super) struct Header<'a> {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) has_alpha: bool,
    pub(super) dpi: Option<f64>,
    pub(super) recipe: Option<&'a str>,
}

pub(super) fn write_scene(
    out: &mut dyn Write,
    scene: &Scene,
    raster: &Raster,
    recipe: &str,
    progress: &Progress,
) -> Result<(), WriteError> {
    let &Raster { width, height, dpi, is_transparent, .. } = raster;
    let header = Header { width, height, has_alpha: is_transparent, dpi, recipe: Some(recipe) };
    write(out, &header, progress, |rows| raster.paint_rows(scene, rows))
}

/// Writes a picture whose rows `paint` supplies, one band after another.
pub(super) fn write(
    out: &mut dyn Write,
    header: &Header,
    progress: &Progress,
    mut paint: impl FnMut(Range<u32>) -> Vec<Pixel>,
) -> Result<(), WriteError> {
    let &Header { width, height, has_alpha, dpi, recipe } = header;
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(if has_alpha { png::ColorType::Rgba } else { png::ColorType::Rgb });
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    let per_metre = dpi.map(|dpi| (dpi * 1000.0 / MM_PER_INCH).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|xppu| png::PixelDimensions {
        xppu,
        yppu: xppu,
        unit: png::Unit::Meter,
    }));
    if let Some(recipe) = recipe {
        encoder.add_itxt_chunk(PNG_KEYWORD.into(), recipe.into()).map_err(to_io)?;
    }
    let mut writer = encoder.write_header().map_err(to_io)?;

    // The strips join into one zlib stream: its header, the strips, an empty last block and the checksum.
    let mut stream = vec![0x78, 0x5e];
    let mut checksum = simd_adler32::Adler32::new();
    let band_rows = (BAND_PIXELS / width).clamp(1, 1 << 15).next_multiple_of(STRIP_ROWS);
    for top in (0..height).step_by(band_rows as usize) {
        progress.report(top as f32 / height as f32)?;
        let pixels = paint(top..height.min(top + band_rows));
        let strips = pixels.par_chunks((STRIP_ROWS * width) as usize).map(|strip| {
            let filtered = if has_alpha {
                filter::<4>(strip, width as usize)
            } else {
                filter::<3>(strip, width as usize)
            };
            Ok((deflate(&filtered)?, filtered))
        });
        for (compressed, filtered) in strips.collect::<io::Result<Vec<_>>>()? {
            checksum.write(&filtered);
            stream.extend(compressed);
        }
        if top + band_rows >= height {
            stream.extend([0x03, 0x00].into_iter().chain(checksum.finish().to_be_bytes()));
        }
        writer.write_chunk(png::chunk::IDAT, &std::mem::take(&mut stream)).map_err(to_io)?;
    }
    Ok(writer.finish().map_err(to_io)?)
}

/// Rows as differences from the row above, which suits flat colour. The first of a strip stands alone.
fn filter<const CHANNELS: usize>(strip: &[Pixel], width: usize) -> Vec<u8> {
    const UP: u8 = 2;
    let mut filtered = vec![0; strip.len() * CHANNELS + strip.len() / width];
    let nothing = vec![[0; 4]; width];
    let rows_above = std::iter::once(&nothing[..]).chain(strip.chunks(width));
    for (number, ((line, row), above)) in
        filtered.chunks_mut(1 + width * CHANNELS).zip(strip.chunks(width)).zip(rows_above).enumerate()
    {
        line[0] = if number == 0 { 0 } else { UP };
        for ((bytes, pixel), above) in line[1..].as_chunks_mut::<CHANNELS>().0.iter_mut().zip(row).zip(above)
        {
            *bytes = std::array::from_fn(|channel| pixel[channel].wrapping_sub(above[channel]));
        }
    }
    filtered
}

/// Deflate blocks that end on a whole byte and leave the stream open.
fn deflate(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut compressed = Vec::with_capacity(bytes.len() + bytes.len() / 8 + 128);
    Compress::new(Compression::new(2), false).compress_vec(bytes, &mut compressed, FlushCompress::Sync)?;
    Ok(compressed)
}

fn to_io(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}
