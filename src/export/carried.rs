//! Finding the recipe inside a file that Strew wrote.

use std::io::{self, BufReader, Read, Seek};
use std::path::Path;

use crate::error::{Error, Result};
use crate::limits;

/// The keyword of the iTXt chunk that holds the recipe.
pub(super) const PNG_KEYWORD: &str = "strew:recipe";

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

fn read(file: &mut (impl Read + Seek)) -> io::Result<Carried> {
    let mut start = Vec::new();
    file.by_ref().take(16).read_to_end(&mut start)?;
    if start.starts_with(b"\x89PNG\r\n\x1a\n") {
        file.seek(io::SeekFrom::Start(8))?;
        return from_png(file);
    }
    Ok(if image::guess_format(&start).is_ok() { Carried::Nothing } else { Carried::NotAPicture })
}

fn from_png(file: &mut (impl Read + Seek)) -> io::Result<Carried> {
    let prefix = format!("{PNG_KEYWORD}\0\0\0\0\0");
    loop {
        let (mut length, mut kind) = ([0; 4], [0; 4]);
        file.read_exact(&mut length)?;
        file.read_exact(&mut kind)?;
        let mut left = u64::from(u32::from_be_bytes(length));
        if &kind == b"IEND" {
            return Ok(Carried::Nothing);
        }
        if &kind == b"iTXt" && left >= prefix.len() as u64 {
            let mut found = vec![0; prefix.len()];
            file.read_exact(&mut found)?;
            left -= prefix.len() as u64;
            if found == prefix.as_bytes() {
                if left > limits::RECIPE_BYTES {
                    return Err(io::Error::other("the recipe inside is over the size limit"));
                }
                let mut text = String::new();
                file.take(left).read_to_string(&mut text)?;
                return Ok(Carried::Recipe(text));
            }
        }
        file.seek_relative(left as i64 + 4)?;
    }
}
