//! Telling a picture's kind from its first bytes, and the messages for one that cannot be read.

use std::fmt::Display;

use image::ImageFormat;

use crate::error::{Error, Result, refuse};
use crate::text::grouped;

const ADVICE: &str = "use PNG, JPEG or WebP, or else HEIC, TIFF, BMP or GIF";

pub(super) enum Kind {
    Heic,
    Tiff,
    /// A kind that the `image` crate decodes.
    Common(ImageFormat),
}

/// How files that are not supported begin, and their names.
const OTHERS: [(&[u8], &str); 14] = [
    (b"\xff\x0a", "JPEG XL"),
    (b"\0\0\0\x0cJXL ", "JPEG XL"),
    (b"\0\0\0\x0cjP  ", "JPEG 2000"),
    (b"\xff\x4f\xff\x51", "JPEG 2000"),
    (b"II\xbc", "JPEG XR"),
    (b"8BPS", "Photoshop's format"),
    (b"gimp xcf", "GIMP's format"),
    (b"%PDF", "PDF"),
    (b"\x76\x2f\x31\x01", "OpenEXR"),
    (b"qoif", "QOI"),
    (b"\0\0\x01\0", "ICO"),
    (b"FUJIFILMCCD-RAW", RAW),
    (b"IIRO", RAW),
    (b"IIU\0", RAW),
];
pub(super) const RAW: &str = "a camera's raw format";

impl Kind {
    pub(super) fn of(bytes: &[u8]) -> Result<Self> {
        use ImageFormat::{Bmp, Gif, Jpeg, Png, WebP};
        match bytes {
            [] => refuse!("the file is empty"),
            [b'I', b'I', 42, 0, _, _, _, _, b'C', b'R', ..] => return Err(unsupported(RAW)),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => return Ok(Self::Tiff),
            [_, _, high, low, b'f', b't', b'y', b'p', brands @ ..] => {
                let length = usize::from(u16::from_be_bytes([*high, *low])).saturating_sub(8);
                return Self::of_brands(brands.get(..length).unwrap_or(brands));
            }
            _ => {}
        }
        if let Ok(format @ (Png | Jpeg | WebP | Bmp | Gif)) = image::guess_format(bytes) {
            return Ok(Self::Common(format));
        }
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
        if start.trim_start_matches('\u{feff}').trim_start().starts_with('<') && start.contains("<svg") {
            return Err(unsupported("SVG"));
        }
        if start.contains("%PDF-") && !OTHERS.iter().any(|(start, _)| bytes.starts_with(start)) {
            return Err(unsupported("PDF"));
        }
        let other = OTHERS.iter().find(|(start, _)| bytes.starts_with(start));
        Err(unsupported(other.map_or("this kind of file", |(_, name)| name)))
    }

    /// HEIC shares its container with other kinds, and a list of brands tells them apart.
    fn of_brands(brands: &[u8]) -> Result<Self> {
        let has = |names: &[&[u8; 4]]| brands.as_chunks::<4>().0.iter().any(|brand| names.contains(&brand));
        if has(&[b"avif", b"avis"]) {
            Err(unsupported("AVIF"))
        } else if has(&[b"heic", b"heix", b"heim", b"heis", b"mif1"]) {
            Ok(Self::Heic)
        } else {
            Err(unsupported(if has(&[b"crx "]) { RAW } else { "video" }))
        }
    }
}

pub(super) fn unsupported(kind: impl Display) -> Error {
    Error::Invalid(format!("{kind} is not supported as a picture; {ADVICE}"))
}

/// For a sound file of a known format that uses a part of it which the decoder lacks.
pub(super) fn unsupported_variety(format: &str, variety: impl Display) -> Error {
    Error::Invalid(format!(
        "this kind of {format} is not supported ({variety}); save it as an ordinary PNG or JPEG"
    ))
}

pub(super) fn damaged(fault: impl Display) -> Error {
    Error::Invalid(format!("the picture is damaged ({fault})"))
}

pub(super) fn check_size(width: u32, height: u32, most_pixels: u64) -> Result<()> {
    if !(1..=most_pixels).contains(&(u64::from(width) * u64::from(height))) {
        refuse!("the picture is {width} × {height} pixels, and the limit is {}", grouped(most_pixels));
    }
    Ok(())
}
