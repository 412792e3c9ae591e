//! The recipe in a PNG, in any of the three kinds of text chunk, before or after the pixels.

use std::io::{self, BufRead, Read, Seek};

use flate2::bufread::ZlibDecoder;

use super::blocks::{bytes, exactly};
use super::{PNG_KEYWORD, check_length, damaged, read_recipe, text};

pub(super) fn find(file: &mut (impl Read + Seek)) -> io::Result<Option<String>> {
    let keyword = format!("{PNG_KEYWORD}\0");
    file.seek_relative(8)?;
    loop {
        let mut left = u64::from(u32::from_be_bytes(bytes(file)?));
        let kind = bytes(file)?;
        match &kind {
            b"IEND" => return Ok(None),
            b"tEXt" | b"zTXt" | b"iTXt" => {
                let start = exactly(file, left.min(keyword.len() as u64))?;
                left -= start.len() as u64;
                if start.eq_ignore_ascii_case(keyword.as_bytes()) {
                    // The fields before the text take at least this much in an iTXt chunk.
                    check_length(left.saturating_sub(4))?;
                    return chunk_text(kind, &exactly(file, left)?).map(Some);
                }
            }
            _ if kind.iter().all(u8::is_ascii_alphabetic) => {}
            _ => return Err(damaged("a chunk has no name")),
        }
        file.seek_relative(left as i64 + 4)?;
    }
}

/// `body` is what follows the keyword.
fn chunk_text(kind: [u8; 4], mut body: &[u8]) -> io::Result<String> {
    let is_compressed = match &kind {
        b"tEXt" => false,
        b"zTXt" => bytes::<1>(&mut body).map(|_method| true)?,
        _ => {
            let [flag, _method] = bytes(&mut body)?;
            let _language = body.skip_until(0)?;
            let _translated_keyword = body.skip_until(0)?;
            flag != 0
        }
    };
    let found = if is_compressed { read_recipe(ZlibDecoder::new(body))? } else { body.to_vec() };
    // The two older kinds should hold Latin-1, but many tools copy UTF-8 into them as it is.
    if &kind != b"iTXt" && str::from_utf8(&found).is_err() {
        return Ok(found.into_iter().map(char::from).collect());
    }
    text(found)
}
