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
    let mut checksum = 1;
    let band_rows = (BAND_PIXELS / width).clamp(1, 1 << 15).next_multiple_of(STRIP_ROWS);
    for top in (0..height).step_by(band_rows as usize) {
        progress.report(top as f32 / height as f32)?;
        let pixels = paint(top..height.min(top + band_rows));
        let strips =
            pixels.par_chunks((STRIP_ROWS * width) as usize).map_init(Vec::new, |filtered, strip| {
                let filter = if has_alpha { filter::<4> } else { filter::<3> };
                filter(strip, width as usize, filtered);
                Ok((deflate(filtered)?, simd_adler32::adler32(&&filtered[..]), filtered.len()))
            });
        for (compressed, strip_checksum, length) in strips.collect::<io::Result<Vec<_>>>()? {
            checksum = joined_checksum(checksum, strip_checksum, length);
            stream.extend(compressed);
        }
        if top + band_rows >= height {
            stream.extend([0x03, 0x00].into_iter().chain(checksum.to_be_bytes()));
        }
        writer.write_chunk(png::chunk::IDAT, &std::mem::take(&mut stream)).map_err(to_io)?;
    }
    Ok(writer.finish().map_err(to_io)?)
}

/// Rows as differences from the row above, which suits flat colour. The first of a strip stands alone.
fn filter<const CHANNELS: usize>(strip: &[Pixel], width: usize, filtered: &mut Vec<u8>) {
    const UP: u8 = 2;
    let (nothing, mut differences) = (vec![[0; 4]; width], vec![[0; 4]; width]);
    let rows_above = std::iter::once(&nothing[..]).chain(strip.chunks(width));
    filtered.resize(strip.len() * CHANNELS + strip.len() / width, 0);
    for (number, ((line, row), above)) in
        filtered.chunks_mut(1 + width * CHANNELS).zip(strip.chunks(width)).zip(rows_above).enumerate()
    {
        line[0] = if number == 0 { 0 } else { UP };
        // Subtracting in a loop of its own lets the compiler use vectors.
        let bytes = row.as_flattened().iter().zip(above.as_flattened());
        for (difference, (byte, above)) in differences.as_flattened_mut().iter_mut().zip(bytes) {
            *difference = byte.wrapping_sub(*above);
        }
        for (bytes, difference) in line[1..].as_chunks_mut::<CHANNELS>().0.iter_mut().zip(&differences) {
            bytes.copy_from_slice(&difference[..CHANNELS]);
        }
    }
}

/// The Adler-32 checksum of two runs of bytes, from that of each and the length of the second.
fn joined_checksum(first: u32, second: u32, length: usize) -> u32 {
    const MODULUS: u64 = 65_521;
    let [(sum, sums), (more, more_sums)] =
        [first, second].map(|checksum| (u64::from(checksum & 0xffff), u64::from(checksum >> 16)));
    // Each sum starts at 1, which the second must not count again.
    let carried = sum + MODULUS - 1;
    let (high, low) = ((sums + more_sums + carried * length as u64) % MODULUS, (carried + more) % MODULUS);
    (high << 16 | low) as u32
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::random::Random;

    #[test]
    fn checksums_join_to_that_of_the_whole() {
        let mut random = Random::new(1, "bytes");
        let bytes: Vec<u8> = (0..200_000).map(|_| random.word() as u8).collect();
        for cut in [0, 1, 70_000, 200_000] {
            let [first, second, whole] =
                [&bytes[..cut], &bytes[cut..], &bytes].map(|run| simd_adler32::adler32(&run));
            assert_eq!(joined_checksum(first, second, bytes.len() - cut), whole);
        }
    }
}
