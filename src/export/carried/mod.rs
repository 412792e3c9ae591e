//! Finding the recipe inside a file that Strew wrote, also after another tool has rewritten it.

mod blocks;
pub(super) mod jpeg;
mod pdf;
mod png;
mod svg;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use flate2::bufread::GzDecoder;

use crate::error::{Error, Result};
use crate::limits;

/// The keyword of the PNG's text chunk.
pub(super) const PNG_KEYWORD: &str = "strew:recipe";
/// The name and code of the GIF's application extension.
pub(super) const GIF_APPLICATION: &[u8; 11] = b"STREWRCP1.0";
/// The type of the MP4's `uuid` box.
pub(super) const MP4_UUID: [u8; 16] = 0x7c1e5f0a_93d4_4b6e_a2c8_537472657731_u128.to_be_bytes();
/// The key that marks the PDF's attachment, and by which its page refers to it.
pub(super) const PDF_KEY: &str = "StrewRecipe";
/// Marks a PDF's recipe that was written with a page which refers to it.
pub(super) const PDF_TIED_KEY: &str = "StrewTied";

#[derive(Debug, PartialEq)]
pub(crate) enum Carried {
    Recipe(String),
    /// A picture, but with no recipe in it.
    Nothing,
    /// It may be a recipe file.
    NotAPicture,
}

/// Looks in a file for a recipe, going by its first bytes and not by its name.
pub(crate) fn carried_recipe(path: &Path) -> Result<Carried> {
    let mut file = BufReader::new(std::fs::File::open(path).map_err(Error::at(path))?);
    read(&mut file).map_err(|fault| match fault.kind() {
        io::ErrorKind::UnexpectedEof => {
            Error::Invalid(format!("{}: the file is damaged (it ends early)", path.display()))
        }
        _ => Error::at(path)(fault),
    })
}

fn read(file: &mut (impl BufRead + Seek)) -> io::Result<Carried> {
    let start = first_bytes(&mut *file)?;
    file.rewind()?;
    let found = match start.trim_ascii_start() {
        _ if start.starts_with(b"\x89PNG\r\n\x1a\n") => png::find(file)?,
        _ if start.starts_with(b"\xff\xd8\xff") => jpeg::find(file)?,
        _ if start.starts_with(b"GIF8") => blocks::from_gif(file)?,
        _ if start.starts_with(&[0]) && start.get(4..8) == Some(b"ftyp") => blocks::from_mp4(file)?,
        _ if start.starts_with(b"\x1f\x8b") && is_compressed_svg(file)? => svg::find(GzDecoder::new(file))?,
        [b'%', b'P', b'D', b'F', ..] => pdf::find(file)?,
        _ if has_late_pdf_header(&start) => pdf::find(file)?,
        // BigTIFF, which `image` does not know by its start.
        [b'I', b'I', 43, 0, ..] | [b'M', b'M', 0, 43, ..] => None,
        _ if svg::is_markup(&start) => svg::find(file)?,
        _ if image::guess_format(&start).is_ok() => None,
        _ => return Ok(Carried::NotAPicture),
    };
    Ok(found.map_or(Carried::Nothing, Carried::Recipe))
}

fn first_bytes(file: impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.take(1024 + 16).read_to_end(&mut start)?;
    Ok(start)
}

/// Readers allow 1024 bytes before a PDF's header. A recipe may have those letters in a comment.
fn has_late_pdf_header(start: &[u8]) -> bool {
    let is_header =
        |it: &[u8]| matches!(it, [b'%', b'P', b'D', b'F', b'-', _, b'.', _, b'\r' | b'\n' | b' ']);
    let text = start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(start).trim_ascii_start();
    !matches!(text, [b'{' | b'/' | b'`', ..]) && start.windows(9).any(is_header)
}

fn is_compressed_svg(file: &mut (impl BufRead + Seek)) -> io::Result<bool> {
    let start = first_bytes(GzDecoder::new(&mut *file));
    file.rewind()?;
    Ok(start.is_ok_and(|start| svg::is_markup(&start)))
}

/// Refuses a recipe of this many bytes before it is read.
fn check_length(length: u64) -> io::Result<()> {
    if length > limits::RECIPE_BYTES {
        let limit = limits::RECIPE_BYTES >> 20;
        return Err(io::Error::other(format!("the recipe inside is over the limit of {limit} MB")));
    }
    Ok(())
}

/// Reads a recipe from a decompressor, and stops it at the limit.
fn read_recipe(packed: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let outcome = packed.take(limits::RECIPE_BYTES + 1).read_to_end(&mut bytes);
    outcome.map_err(|_| damaged("the recipe inside cannot be unpacked"))?;
    check_length(bytes.len() as u64)?;
    Ok(bytes)
}

fn searched_in_vain() -> io::Error {
    let limit = limits::SEARCHED_BYTES >> 20;
    io::Error::other(format!("there is no recipe in the first {limit} MB, which is as far as Strew looks"))
}

fn text(bytes: Vec<u8>) -> io::Result<String> {
    String::from_utf8(bytes).map_err(|_| damaged("the recipe inside is not text"))
}

fn damaged(how: &str) -> io::Error {
    io::Error::other(format!("the file is damaged ({how})"))
}
