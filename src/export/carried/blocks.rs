//! Reading blocks that state their length, and the recipe among those of a GIF or an MP4.

use std::io::{self, Read, Seek};

use super::{GIF_APPLICATION, MP4_UUID, check_length, damaged, text};

/// Blocks that are skipped before giving up. Strew writes the recipe among the first few.
const MOST_BLOCKS: usize = 10_000;

/// Looks among the extensions that come before the first frame.
pub(super) fn from_gif(file: &mut (impl Read + Seek)) -> io::Result<Option<String>> {
    const EXTENSION: u8 = 0x21;
    let [.., flags, _, _] = bytes::<13>(file)?;
    file.seek_relative(if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) })?;
    for _ in 0..MOST_BLOCKS {
        if bytes(file)? != [EXTENSION] {
            break;
        }
        let (_label, name) = (bytes::<1>(file)?, sub_block(file)?);
        let is_ours = name == GIF_APPLICATION;
        let (mut recipe, mut block) = (Vec::new(), name);
        while !block.is_empty() {
            block = sub_block(file)?;
            if is_ours {
                recipe.extend(&block);
                check_length(recipe.len() as u64)?;
            }
        }
        if is_ours {
            return text(recipe).map(Some);
        }
    }
    Ok(None)
}

pub(super) fn from_mp4(file: &mut (impl Read + Seek)) -> io::Result<Option<String>> {
    let (end, mut start) = (file.seek(io::SeekFrom::End(0))?, 0);
    for _ in 0..MOST_BLOCKS {
        if start == end {
            break;
        }
        file.seek(io::SeekFrom::Start(start))?;
        let (size, kind) = (u32::from_be_bytes(bytes(file)?), bytes(file)?);
        let (size, header) = match size {
            0 => (end - start, 8),
            1 => (u64::from_be_bytes(bytes(file)?), 16),
            size => (size.into(), 8),
        };
        if size < header {
            return Err(damaged("a box is too short"));
        }
        if &kind == b"uuid"
            && let Some(recipe) = text_after(&MP4_UUID, file, (size - header).min(u32::MAX.into()))?
        {
            return Ok(Some(recipe));
        }
        start = start.checked_add(size).filter(|&next| next <= end).ok_or(io::ErrorKind::UnexpectedEof)?;
    }
    Ok(None)
}

/// Passes a block of `length` bytes, and gives the rest of it if it starts with `prefix`.
fn text_after(prefix: &[u8], file: &mut (impl Read + Seek), length: u64) -> io::Result<Option<String>> {
    let start = exactly(file, length.min(prefix.len() as u64))?;
    let left = length - start.len() as u64;
    if start != prefix {
        return file.seek_relative(left as i64).map(|()| None);
    }
    check_length(left)?;
    text(exactly(file, left)?).map(Some)
}

fn sub_block(file: &mut impl Read) -> io::Result<Vec<u8>> {
    let [length] = bytes(file)?;
    exactly(file, length.into())
}

/// Takes memory only for the bytes that are really there.
pub(super) fn exactly(file: &mut impl Read, length: u64) -> io::Result<Vec<u8>> {
    let mut found = Vec::new();
    file.take(length).read_to_end(&mut found)?;
    if found.len() as u64 == length { Ok(found) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}

pub(super) fn bytes<const COUNT: usize>(file: &mut impl Read) -> io::Result<[u8; COUNT]> {
    let mut found = [0; COUNT];
    file.read_exact(&mut found).map(|()| found)
}
