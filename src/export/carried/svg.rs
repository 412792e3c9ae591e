//! The recipe in an SVG, wherever an editor has moved it and however it has spelled it.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8};
use quick_xml::encoding::detect_encoding;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};
use quick_xml::name::{Namespace, ResolveResult};
use quick_xml::{NsReader, Reader};

use super::{check_length, damaged, searched_in_vain};
use crate::export::xml::{NAMESPACE, RECIPE_ELEMENT};
use crate::limits;
use crate::text::excerpt;

/// The bytes that are tried first. Strew writes the recipe at the start, so a large file is seldom read whole.
const HEAD: u64 = 64 << 10;
/// Levels of elements. The parser remembers each one that is open.
const DEEPEST: usize = 4096;

/// Whether a file that starts with these bytes is XML.
pub(super) fn is_markup(start: &[u8]) -> bool {
    decoded(start).trim_start().starts_with('<')
}

pub(super) fn find(mut file: impl Read) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    let mut wanted = HEAD;
    loop {
        file.by_ref().take(wanted - bytes.len() as u64).read_to_end(&mut bytes)?;
        let is_whole = (bytes.len() as u64) < wanted;
        match search(&decoded(&bytes)) {
            Ok(Some(recipe)) => return Ok(Some(recipe)),
            Err(fault) if fault.kind() != io::ErrorKind::UnexpectedEof => return Err(fault),
            outcome if is_whole => return outcome,
            _ if wanted == limits::SEARCHED_BYTES => return Err(searched_in_vain()),
            _ => wanted = (16 * wanted).min(limits::SEARCHED_BYTES),
        }
    }
}

/// The text, in the encoding that the file's first bytes or its declaration name.
fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let declared = || match Reader::from_reader(&bytes[..bytes.len().min(256)]).read_event() {
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        Ok(Event::Decl(declaration)) => declaration.encoder().map(Encoding::output_encoding),
        _ => None,
    };
    let detected = detect_encoding(bytes).map(|detected| detected.encoding());
    declared().or(detected).unwrap_or(UTF_8).decode(bytes).0
}

fn search(document: &str) -> io::Result<Option<String>> {
    let mut reader = NsReader::from_str(document);
    let config = reader.config_mut();
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    config.allow_dangling_amp = true;
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(to_io)? {
            Event::Start(element) => {
                let name = element.name();
                let is_ours = || {
                    reader.resolver().resolve_element(name).0 == ResolveResult::Bound(Namespace(NAMESPACE))
                };
                // The usual prefix is enough, since optimisers drop declarations that they think unused.
                if name.0 == RECIPE_ELEMENT || (name.local_name().as_ref() == "recipe" && is_ours()) {
                    return content(&mut reader).map(Some);
                }
                depth += 1;
                if depth > DEEPEST {
                    return Err(damaged("its elements are nested too deeply"));
                }
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(None),
            _ => {}
        }
    }
}

/// The text of the element that has just opened.
fn content(reader: &mut NsReader<&[u8]>) -> io::Result<String> {
    let mut recipe = String::new();
    loop {
        let part = match reader.read_event().map_err(to_io)? {
            Event::Text(text) => text.xml10_content(),
            Event::CData(text) => text.xml10_content(),
            Event::GeneralRef(reference) => resolved(&reference)?,
            Event::End(_) => return Ok(recipe),
            Event::Eof => return Err(io::ErrorKind::UnexpectedEof.into()),
            Event::Start(_) | Event::Empty(_) => return Err(damaged("the recipe has an element in it")),
            _ => continue,
        };
        check_length((recipe.len() + part.len()) as u64)?;
        recipe.push_str(&part);
    }
}

/// Only XML's own entities are known. One that the file defines could name another file, or grow without end.
fn resolved(reference: &BytesRef) -> io::Result<Cow<'static, str>> {
    if let Ok(Some(letter)) = reference.resolve_char_ref() {
        return Ok(letter.to_string().into());
    }
    let unknown = || damaged(&format!("the recipe has the unknown entity &{};", excerpt(reference)));
    resolve_xml_entity(reference).map(Cow::from).ok_or_else(unknown)
}

fn to_io(error: quick_xml::Error) -> io::Error {
    match error {
        // Markup that is never closed, as at the end of a part of the file.
        quick_xml::Error::Syntax(_) => io::ErrorKind::UnexpectedEof.into(),
        other => damaged(&excerpt(&other.to_string())),
    }
}
