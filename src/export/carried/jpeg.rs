//! The recipe in a JPEG. A segment holds under 64 KB, so the recipe is split among as many as it needs.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Seek};

use super::blocks::{bytes, exactly};
use super::{check_length, damaged, text};

/// The number of the application segments: APP15.
pub(crate) const APPLICATION: u8 = 15;
/// What each segment starts with. The part's number, from 1, and the count of parts follow, a byte each.
const SIGNATURE: &[u8] = b"strew:recipe\0";
/// The most that a segment holds. Tools that join segments and split them again also split at this length.
const SEGMENT_BYTES: usize = 65_533;

/// The contents of the segments that hold `recipe`.
pub(crate) fn segments(recipe: &str) -> io::Result<Vec<Vec<u8>>> {
    check_length(recipe.len() as u64)?;
    let parts = recipe.as_bytes().chunks(SEGMENT_BYTES - SIGNATURE.len() - 2);
    let count = u8::try_from(parts.len()).map_err(io::Error::other)?;
    Ok((1..=count).zip(parts).map(|(number, part)| [SIGNATURE, &[number, count], part].concat()).collect())
}

pub(super) fn find(file: &mut (impl BufRead + Seek)) -> io::Result<Option<String>> {
    let mut parts = BTreeMap::new();
    let mut count = 0;
    file.seek_relative(2)?;
    loop {
        let segment = match next_segment(file) {
            Ok(Some(segment)) => segment,
            Ok(None) => break,
            // What is wrong with a photograph is for its decoder to say.
            Err(fault) if fault.kind() == io::ErrorKind::UnexpectedEof && parts.is_empty() => break,
            Err(fault) => return Err(fault),
        };
        if let Some([number, of, part @ ..]) = segment.strip_prefix(SIGNATURE) {
            count = *of;
            parts.insert(*number, part.to_vec());
        }
    }
    if parts.is_empty() {
        return Ok(None);
    }
    if !parts.keys().copied().eq(1..=count) {
        return Err(damaged("a part of the recipe is missing"));
    }
    let recipe = parts.into_values().collect::<Vec<_>>().concat();
    check_length(recipe.len() as u64)?;
    text(recipe).map(Some)
}

/// The contents of the next APP15 segment before the pixels.
fn next_segment(file: &mut (impl BufRead + Seek)) -> io::Result<Option<Vec<u8>>> {
    const FIRST_APPLICATION: u8 = 0xe0;
    const END_OF_IMAGE: u8 = 0xd9;
    const START_OF_SCAN: u8 = 0xda;
    loop {
        file.skip_until(0xff)?;
        let mut marker = 0xff;
        while marker == 0xff {
            [marker] = bytes(file)?;
        }
        let length = match marker {
            END_OF_IMAGE | START_OF_SCAN => return Ok(None),
            // Markers that stand alone.
            0 | 1 | 0xd0..=0xd8 => continue,
            _ => u16::from_be_bytes(bytes(file)?).saturating_sub(2),
        };
        if marker == FIRST_APPLICATION + APPLICATION {
            return exactly(file, length.into()).map(Some);
        }
        file.seek_relative(length.into())?;
    }
}
