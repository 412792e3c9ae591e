//! Which way is up, by EXIF or XMP.

use image::metadata::Orientation;
use quick_xml::events::Event;

const ORIENTATION_TAG: u16 = 0x112;

/// EXIF comes first, since programs that turn a picture often leave its XMP as it was.
pub(super) fn find(exif: Option<&[u8]>, xmp: Option<&[u8]>) -> Orientation {
    let code = exif.and_then(in_exif).or_else(|| in_xmp(xmp?));
    code.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms)
}

fn in_exif(mut exif: &[u8]) -> Option<u8> {
    // JPEG's prefix does not belong in other formats, but many programs copy it there.
    while let Some(rest) = exif.strip_prefix(b"Exif\0\0") {
        exif = rest;
    }
    Some(exif[low_byte_of_tag(exif, ORIENTATION_TAG)?])
}

/// Where the lowest byte of a tag's number is, in the first directory of a TIFF. EXIF is laid out as one.
pub(super) fn low_byte_of_tag(tiff: &[u8], tag: u16) -> Option<usize> {
    let (is_little, is_big_tiff) = match tiff {
        [b'I', b'I', version @ (42 | 43), 0, ..] => (true, *version == 43),
        [b'M', b'M', 0, version @ (42 | 43), ..] => (false, *version == 43),
        _ => return None,
    };
    // The bytes in an offset, and in a directory's count of entries.
    let (wide, count) = if is_big_tiff { (8, 8) } else { (4, 2) };
    let number = |at: usize, length: usize| {
        let bytes = tiff.get(at..)?.get(..length)?.iter();
        let append = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
        Some(if is_little { bytes.rev().fold(0, append) } else { bytes.fold(0, append) })
    };
    let directory = number(wide, wide)?;
    let entries = 0..number(directory, count)?.min(u16::MAX.into());
    let mut entries = entries.map(|index| directory + count + (4 + 2 * wide) * index);
    let entry = entries.find(|entry| number(*entry, 2) == Some(tag.into()))?;
    let length = match number(entry + 2, 2)? {
        1 => 1,
        3 | 8 => 2,
        4 | 9 => 4,
        _ => return None,
    };
    Some(entry + 4 + wide + if is_little { 0 } else { length - 1 }).filter(|at| *at < tiff.len())
}

/// XMP holds a property as an attribute or as an element.
fn in_xmp(xmp: &[u8]) -> Option<u8> {
    const NAME: &str = "tiff:Orientation";
    let xmp = String::from_utf8_lossy(xmp);
    let mut reader = quick_xml::Reader::from_str(&xmp);
    let mut is_inside = false;
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => {
                if let Ok(Some(attribute)) = element.try_get_attribute(NAME) {
                    return attribute.value.trim().parse().ok();
                }
                is_inside = element.name().as_ref() == NAME;
            }
            Event::Text(text) if is_inside => return text.trim().parse().ok(),
            Event::Eof => return None,
            _ => {}
        }
    }
}
