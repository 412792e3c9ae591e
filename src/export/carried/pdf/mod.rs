//! The recipe in a PDF, however another tool has renumbered, compressed or encrypted it.
//!
//! The objects are parsed in the order in which they lie. Following the cross-references would mean unpacking
//! streams of any size, and finds no more, since an attachment is never packed inside another object.

mod unpack;

use std::io::{self, Read};

use hayro_syntax::object::{Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};

use super::{PDF_KEY, searched_in_vain, text};
use crate::limits;
use unpack::Encryption;

/// Attachments that are looked into.
const MOST_ATTACHMENTS: usize = 64;
/// Objects that cannot be parsed before the search ends. Each may cost a pass over the file.
const MOST_FAULTS: usize = 16;
/// A dictionary of more bytes than this is no attachment's, and is passed without being stored.
const LONGEST_DICTIONARY: usize = 1 << 20;

pub(super) fn find(file: impl Read) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    file.take(limits::SEARCHED_BYTES).read_to_end(&mut bytes)?;
    let contents = Contents::of(&bytes);
    let unpacked = |(id, stream): &(ObjectIdentifier, Stream)| {
        text(unpack::stream(*id, stream, contents.is_encrypted.then_some(&contents.encryption))?)
    };
    if let Some(marked) = contents.attachments.iter().find(|(_, stream)| is_marked(stream.dict())) {
        return unpacked(marked).map(Some);
    }
    // Some tools attach a file afresh, and leave out the mark.
    let mut others = contents.attachments.iter().filter_map(|attachment| unpacked(attachment).ok());
    match others.find(|text| is_recipe(text)) {
        None if bytes.len() as u64 == limits::SEARCHED_BYTES => Err(searched_in_vain()),
        None if contents.is_cut_short => Err(io::ErrorKind::UnexpectedEof.into()),
        found => Ok(found),
    }
}

/// What the search needs from a file.
#[derive(Default)]
struct Contents<'a> {
    attachments: Vec<(ObjectIdentifier, Stream<'a>)>,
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
            // A cross-reference stream does the trailer's job.
            (_, Object::Stream(stream)) => self.note_encryption(stream.dict()),
            (_, Object::Dict(dictionary)) => self.note_encryption(&dictionary),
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
