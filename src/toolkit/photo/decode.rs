//! From a file's bytes to its pixels at full size, and the turn that makes them upright.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::kind::{Kind, check_size, damaged, unsupported_variety};
use super::profile::Profile;
use super::{heic, jpeg, orientation, png, tiff};
use crate::error::{Error, Result, refuse};
use crate::limits;

/// The most bytes that a decoder may allocate.
pub(super) const MEMORY: u64 = 8 * limits::PHOTO_PIXELS;

/// Decodes a file to sRGB.
pub(super) fn file(bytes: &[u8], most_pixels: u64) -> Result<(DynamicImage, Orientation)> {
    let format = match Kind::of(bytes)? {
        Kind::Heic => return heic::decode(bytes, most_pixels),
        Kind::Tiff => return tiff::decode(bytes, most_pixels),
        Kind::Common(format) => format,
    };
    let mut decoder = open(bytes, format, most_pixels)?;
    let icc = if format == ImageFormat::Bmp { bmp_icc(bytes) } else { decoder.icc_profile().ok().flatten() };
    let mut profile = icc.and_then(|icc| Profile::from_icc(&icc));
    let mut exif = decoder.exif_metadata().ok().flatten();
    let mut xmp = decoder.xmp_metadata().ok().flatten();
    if format == ImageFormat::Png {
        let chunks = png::Chunks::of(bytes);
        profile = chunks.profile(profile);
        exif = exif.or_else(|| chunks.exif());
        xmp = xmp.or_else(|| chunks.xmp());
    }
    let pixels = match profile {
        Some(profile) if format == ImageFormat::Jpeg && jpeg::is_cmyk(bytes) && profile.is_for_inks() => {
            Profile::print(Some(&profile), jpeg::inks(bytes)?)
        }
        _ => {
            let pixels = DynamicImage::from_decoder(decoder).map_err(|fault| explain(format, fault))?;
            Profile::apply(profile.as_ref(), pixels)
        }
    };
    Ok((pixels, orientation::find(exif.as_deref(), xmp.as_deref())))
}

/// Decodes the picture inside a recipe. What this gives may never change.
pub(super) fn embedded(bytes: &[u8], most_pixels: u64) -> Result<(DynamicImage, Orientation)> {
    let Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::WebP)) = image::guess_format(bytes)
    else {
        refuse!("this kind of picture is not supported inside a recipe; use PNG, JPEG or WebP, or a path")
    };
    let mut decoder = open(bytes, format, most_pixels)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder).map_err(|fault| explain(format, fault))?, orientation))
}

fn open(bytes: &[u8], format: ImageFormat, most_pixels: u64) -> Result<impl ImageDecoder> {
    if format == ImageFormat::Jpeg {
        jpeg::check(bytes)?;
    }
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut allowance = image::Limits::default();
    allowance.max_alloc = Some(MEMORY);
    reader.limits(allowance);
    let decoder = reader.into_decoder().map_err(|fault| explain(format, fault))?;
    let (width, height) = decoder.dimensions();
    check_size(width, height, most_pixels)?;
    Ok(decoder)
}

fn explain(format: ImageFormat, fault: ImageError) -> Error {
    match fault {
        ImageError::Unsupported(fault) => unsupported_variety(&format!("{format:?}").to_uppercase(), fault),
        ImageError::Limits(_) => Error::invalid("the picture is too large to decode"),
        other => damaged(other),
    }
}

/// The profile that a version 5 header points to.
fn bmp_icc(file: &[u8]) -> Option<Vec<u8>> {
    let header = file.get(14..)?;
    let field = |at: usize| Some(u32::from_le_bytes(*header.get(at..)?.first_chunk()?) as usize);
    if field(0)? < 124 || header.get(56..60)? != b"DEBM" {
        return None;
    }
    Some(header.get(field(112)?..)?.get(..field(116)?)?.to_vec())
}
