//! The recipe in a PDF, however another tool has renumbered, compressed or encrypted it.
//!
//! The objects are parsed in the order in which they lie. Following the cross-references would mean unpacking
//! streams of any size, and finds no more, since an attachment is never packed inside another object.

mod pages;
mod unpack;

use std::io::{self, Read};

use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};

use super::{PDF_KEY, PDF_TIED_KEY, searched_in_vain, text};
use crate::limits;
use pages::Pages;
use unpack::Encryption;

/// Attachments, and streams of packed objects, that are looked into.
const MOST_ATTACHMENTS: usize = 64;
/// Objects that cannot be parsed before the search ends. Each may cost a pass over the file.
const MOST_FAULTS: usize = 16;
/// A dictionary of more bytes than this is no attachment's, and is passed without being stored.
const LONGEST_DICTIONARY: usize = 1 << 20;

pub(super) fn find(file: impl Read) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    file.take(limits::SEARCHED_BYTES).read_to_end(&mut bytes)?;
    let mut contents = Contents::of(&bytes);
    let mut pages = std::mem::take(&mut contents.pages);
    let encryption = contents.is_encrypted.then_some(&contents.encryption);
    for (id, stream) in &contents.packs {
        if let (Ok(bytes), Some(first)) =
            (unpack::stream(*id, stream, encryption), stream.dict().get("First"))
        {
            pages.note_packed(&bytes, first);
        }
    }
    let unpacked = |id, stream| text(unpack::stream(id, stream, encryption)?);
    let has_marks = contents.attachments.iter().any(|(_, stream)| is_marked(stream.dict()));
    let mut recipes: Vec<Found> = Vec::new();
    for (id, stream) in &contents.attachments {
        let text = match unpacked(*id, stream) {
            text if is_marked(stream.dict()) => text?,
            // Some tools attach a file afresh, and leave out the mark.
            Ok(text) if is_recipe(&text) => text,
            _ => continue,
        };
        let pages = pages.referring_to(id.obj_number.into());
        match recipes.iter().position(|known| known.text == text) {
            Some(known) => recipes[known].pages += pages,
            None => {
                let is_repacked =
                    has_marks && (!stream.filters().is_empty() || (pages == 0 && is_by_ghostscript(&bytes)));
                recipes.push(Found {
                    text,
                    pages,
                    is_repacked,
                    was_tied: stream.dict().contains_key(PDF_TIED_KEY),
                })
            }
        }
    }
    match choose(recipes, pages.count())? {
        None if bytes.len() as u64 == limits::SEARCHED_BYTES => Err(searched_in_vain()),
        None if contents.is_cut_short => Err(io::ErrorKind::UnexpectedEof.into()),
        found => Ok(found),
    }
}

struct Found {
    text: String,
    /// How many pages refer to it.
    pages: usize,
    /// Whether a tool has rewritten Strew's own attachment. Such a tool keeps one recipe of the files it merges.
    is_repacked: bool,
    /// Whether a page referred to it when it was written.
    was_tied: bool,
}

/// The recipe that the pages show.
fn choose(mut recipes: Vec<Found>, pages: usize) -> io::Result<Option<String>> {
    if let Some(shown) = recipes.iter().position(|recipe| pages > 0 && recipe.pages == pages) {
        return Ok(Some(recipes.swap_remove(shown).text));
    }
    let fault = match &recipes[..] {
        [_, _, ..] if recipes.iter().filter(|recipe| recipe.pages > 0).count() > 1 => {
            "holds several different recipes; split off the page that you want, or open its original".into()
        }
        [_, _, ..] => {
            "holds several different recipes, and its pages do not say which is theirs; open the original"
                .into()
        }
        [only] if only.pages == 0 && only.is_repacked && pages > 1 => {
            format!(
                "has {pages} pages and one recipe, and does not say which page that is for; open the original"
            )
        }
        // A tool that leaves the attachment as it was also leaves a page's reference, so that page has gone.
        [only] if only.pages == 0 && only.was_tied && !only.is_repacked && pages > 0 => {
            "holds the recipe of a page that is no longer in it; open the original".into()
        }
        _ => return Ok(recipes.pop().map(|recipe| recipe.text)),
    };
    Err(io::Error::other(format!("the PDF {fault}")))
}

/// What the search needs from a file.
#[derive(Default)]
struct Contents<'a> {
    attachments: Vec<(ObjectIdentifier, Stream<'a>)>,
    pages: Pages,
    /// Streams of packed objects, among which pages may be.
    packs: Vec<(ObjectIdentifier, Stream<'a>)>,
    is_encrypted: bool,
    encryption: Encryption<'a>,
    /// Whether a stream has no end.
    is_cut_short: bool,
}

impl<'a> Contents<'a> {
    fn of(bytes: &'a [u8]) -> Self {
        let mut contents = Self::default();
        let mut reader = Reader::new(bytes);
        let mut faults = 0;
        while !reader.at_end() && faults < MOST_FAULTS {
            reader.skip_white_spaces_and_comments();
            let id = reader.read_without_context::<ObjectIdentifier>();
            if id.is_some() || reader.forward_tag(b"trailer").is_some() {
                faults += usize::from(contents.read_object(id, &mut reader).is_none());
            } else if reader.forward_tag(b"endobj").is_none() {
                reader.read_byte();
                reader.forward_while(|byte| !byte.is_ascii_whitespace());
            }
        }
        contents
    }

    /// Passes an object's body or a trailer, and notes what it holds. `None` if it cannot be parsed.
    fn read_object(&mut self, id: Option<ObjectIdentifier>, reader: &mut Reader<'a>) -> Option<()> {
        reader.skip_white_spaces_and_comments();
        let start = reader.offset();
        let body = reader.skip::<Object>(false)?;
        if !body.starts_with(b"<<") || body.len() > LONGEST_DICTIONARY {
            return Some(());
        }
        reader.skip_white_spaces_and_comments();
        let is_stream = reader.peek_tag(b"stream").is_some();
        reader.jump(start);
        let object = reader.read_indirect::<Object>(&ReaderContext::dummy());
        self.is_cut_short |= is_stream && object.is_none();
        match (id, object?) {
            (Some(id), Object::Stream(stream)) if is_attachment(stream.dict()) => self.attach(id, stream),
            (Some(id), Object::Stream(stream)) if stream.dict().contains_key("First") => {
                self.packs.extend((self.packs.len() < MOST_ATTACHMENTS).then_some((id, stream)));
            }
            // A cross-reference stream does the trailer's job.
            (_, Object::Stream(stream)) => self.note_encryption(stream.dict()),
            (id, Object::Dict(dictionary)) => {
                self.note_encryption(&dictionary);
                if let Some(id) = id {
                    self.pages.note(id.obj_number.into(), &dictionary);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn attach(&mut self, id: ObjectIdentifier, stream: Stream<'a>) {
        let room = MOST_ATTACHMENTS + usize::from(is_marked(stream.dict()));
        match self.attachments.iter().position(|(known, _)| *known == id) {
            // An update that was added to the end of the file.
            Some(index) => self.attachments[index].1 = stream,
            None if self.attachments.len() < room => self.attachments.push((id, stream)),
            None => {}
        }
    }

    fn note_encryption(&mut self, dictionary: &Dict<'a>) {
        if dictionary.contains_key("Encrypt") {
            self.is_encrypted = true;
            self.encryption.file_id = dictionary.get::<Array>("ID").or(self.encryption.file_id.take());
        }
        let settings = dictionary.get::<Dict>("Encrypt").unwrap_or_else(|| dictionary.clone());
        if ["Filter", "O", "U"].iter().all(|key| settings.contains_key(key)) {
            self.encryption.settings = settings;
        }
    }
}

/// Ghostscript keeps a recipe's marks, and drops the page's reference to it.
fn is_by_ghostscript(bytes: &[u8]) -> bool {
    const NAME: &[u8] = b"Ghostscript";
    bytes.windows(NAME.len()).any(|word| word == NAME)
}

fn is_marked(dictionary: &Dict) -> bool {
    dictionary.contains_key(PDF_KEY)
}

/// An attachment need not state its type, but no other stream has `Params`.
fn is_attachment(dictionary: &Dict) -> bool {
    is_marked(dictionary)
        || dictionary.contains_key("Params")
        || dictionary.get::<Name>("Type").is_some_and(|kind| kind.as_str() == "EmbeddedFile")
}

/// Whether this is JSON with the keys that every saved recipe has.
fn is_recipe(text: &str) -> bool {
    type Keys = std::collections::BTreeMap<String, serde::de::IgnoredAny>;
    serde_json::from_str::<Keys>(text)
        .is_ok_and(|keys| keys.contains_key("format") && keys.contains_key("sketch"))
}
