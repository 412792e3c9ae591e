//! The recipe in formats where it lies between two markers: SVG and PDF.

use std::io::{self, BufRead, Read};

use super::{PDF_KEY, check_length, text};
use crate::export::xml::{RECIPE_ELEMENT, unescape};
use crate::limits;

/// How far into a file the recipe may start. Strew writes it first, but an editor may put things before it.
const HEAD: u64 = 64 << 10;

pub(super) fn from_svg(file: &mut impl BufRead) -> io::Result<Option<String>> {
    if !skip_past(&format!("<{RECIPE_ELEMENT}"), file)? || !skip_past(">", file)? {
        return Ok(None);
    }
    Ok(Some(unescape(recipe_before(&format!("</{RECIPE_ELEMENT}>"), file)?)))
}

pub(super) fn from_pdf(file: &mut impl BufRead) -> io::Result<Option<String>> {
    if !skip_past(&format!("/{PDF_KEY} true\n>>\nstream\n"), file)? {
        return Ok(None);
    }
    recipe_before("\nendstream", file).map(Some)
}

fn skip_past(marker: &str, file: &mut impl BufRead) -> io::Result<bool> {
    Ok(read_through(marker, file, HEAD)?.ends_with(marker.as_bytes()))
}

fn recipe_before(marker: &str, file: &mut impl BufRead) -> io::Result<String> {
    let mut bytes = read_through(marker, file, limits::RECIPE_BYTES + marker.len() as u64 + 1)?;
    let length = bytes.len().saturating_sub(marker.len());
    check_length(length as u64)?;
    if bytes.split_off(length) != marker.as_bytes() {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    text(bytes)
}

/// Reads to the end of `marker`, or of the file, or `most` bytes.
fn read_through(marker: &str, file: &mut impl BufRead, most: u64) -> io::Result<Vec<u8>> {
    let (marker, mut file, mut bytes) = (marker.as_bytes(), file.take(most), Vec::new());
    while !bytes.ends_with(marker) && file.read_until(marker[marker.len() - 1], &mut bytes)? > 0 {}
    Ok(bytes)
}
