//! What the `image` crate does not tell about a JPEG: its coding, whether it is whole, and its inks.

use image::RgbaImage;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::kind::{damaged, unsupported_variety};
use super::profile::from_ycbcr;
use crate::error::Result;

/// Refuses a coding that the decoder lacks, and a file that ends early, whose missing part it would fill with grey.
pub(super) fn check(jpeg: &[u8]) -> Result<()> {
    let (segments, scans) = split(jpeg);
    for (marker, contents) in segments {
        let variety = match (marker, contents) {
            (0xc9..=0xcb | 0xcd..=0xcf, _) => "arithmetic coding",
            (0xc3 | 0xf7, _) => "lossless coding",
            (0xc5..=0xc7 | 0xde, _) => "hierarchical coding",
            (0xc0..=0xc2, [12, ..]) => "12 bits a channel",
            _ => continue,
        };
        return Err(unsupported_variety("JPEG", variety));
    }
    if !scans.windows(2).any(|pair| pair == [0xff, 0xd9]) {
        return Err(damaged("the file ends early"));
    }
    Ok(())
}

pub(super) fn is_cmyk(jpeg: &[u8]) -> bool {
    split(jpeg).0.iter().any(|segment| matches!(segment, (0xc0..=0xc2, [_, _, _, _, _, 4, ..])))
}

/// The cyan, magenta, yellow and black of each pixel, where 0 is no ink.
pub(super) fn inks(jpeg: &[u8]) -> Result<RgbaImage> {
    let options =
        DecoderOptions::default().set_strict_mode(false).set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(jpeg), options);
    decoder.decode_headers().map_err(damaged)?;
    let stored = decoder.input_colorspace().unwrap_or(ColorSpace::CMYK);
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let options = options.jpeg_set_out_colorspace(stored);
    let mut samples = JpegDecoder::new_with_options(ZCursor::new(jpeg), options).decode().map_err(damaged)?;
    // Adobe's programs store inks inverted, and the others follow them.
    for pixel in samples.as_chunks_mut::<4>().0 {
        *pixel = if stored == ColorSpace::YCCK {
            let [cyan, magenta, yellow] = from_ycbcr([pixel[0], pixel[1], pixel[2]]);
            [cyan, magenta, yellow, !pixel[3]]
        } else {
            pixel.map(|level| !level)
        };
    }
    RgbaImage::from_raw(width as u32, height as u32, samples).ok_or_else(|| damaged("inks are missing"))
}

/// The header's segments with their markers, and all that follows. A thumbnail lies inside a segment.
fn split(jpeg: &[u8]) -> (Vec<(u8, &[u8])>, &[u8]) {
    let mut segments = Vec::new();
    let mut rest = jpeg.get(2..).unwrap_or_default();
    while let [0xff, marker, high, low, ..] = *rest {
        match marker {
            0xda => break,
            0xff => rest = &rest[1..],
            _ => {
                let end = 2 + usize::from(u16::from_be_bytes([high, low]));
                segments.extend(rest.get(4..end).map(|contents| (marker, contents)));
                rest = rest.get(end..).unwrap_or_default();
            }
        }
    }
    (segments, rest)
}
