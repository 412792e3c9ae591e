//! Finding the recipe inside a file that Strew wrote, reading as little of it as possible.

mod blocks;
mod documents;
#[cfg(test)]
mod tests;

use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use crate::error::{Error, Result};
use crate::limits;

/// The keyword of the PNG's iTXt chunk.
pub(super) const PNG_KEYWORD: &str = "strew:recipe";
/// The name and code of the GIF's application extension.
pub(super) const GIF_APPLICATION: &[u8; 11] = b"STREWRCP1.0";
/// The type of the MP4's `uuid` box.
pub(super) const MP4_UUID: [u8; 16] = 0x7c1e5f0a_93d4_4b6e_a2c8_537472657731_u128.to_be_bytes();
/// The key that marks the PDF's attachment.
pub(super) const PDF_KEY: &str = "StrewRecipe";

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
    let mut start = Vec::new();
    file.by_ref().take(64).read_to_end(&mut start)?;
    file.rewind()?;
    let found = match start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&start).trim_ascii_start() {
        _ if start.starts_with(b"\x89PNG\r\n\x1a\n") => blocks::from_png(file)?,
        _ if start.starts_with(b"GIF8") => blocks::from_gif(file)?,
        _ if start.starts_with(&[0]) && start.get(4..8) == Some(b"ftyp") => blocks::from_mp4(file)?,
        [b'%', b'P', b'D', b'F', ..] => documents::from_pdf(file)?,
        [b'<', ..] => documents::from_svg(file)?,
        _ if image::guess_format(&start).is_ok() => None,
        _ => return Ok(Carried::NotAPicture),
    };
    Ok(found.map_or(Carried::Nothing, Carried::Recipe))
}

/// Refuses a recipe of this many bytes before it is read.
fn check_length(length: u64) -> io::Result<()> {
    if length > limits::RECIPE_BYTES {
        let limit = limits::RECIPE_BYTES >> 20;
        return Err(io::Error::other(format!("the recipe inside is over the limit of {limit} MB")));
    }
    Ok(())
}

fn text(bytes: Vec<u8>) -> io::Result<String> {
    String::from_utf8(bytes).map_err(|_| damaged("the recipe inside is not text"))
}

fn damaged(how: &str) -> io::Error {
    io::Error::other(format!("the file is damaged ({how})"))
}
