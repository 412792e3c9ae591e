//! From a PDF stream to its bytes, one step at a time, so that each step's size can be limited.

use std::io;

use flate2::read::DeflateDecoder;
use hayro_syntax::object::{Array, Dict, ObjectIdentifier, Stream};
use hayro_syntax::reader::{Reader, ReaderContext, ReaderExt};
use hayro_syntax::{Filter, Pdf};

use crate::export::carried::{check_length, damaged, read_recipe};
use crate::limits;

/// No tool stacks more filters than this.
const MOST_FILTERS: usize = 4;

/// What a file's key is made from, besides the password.
#[derive(Default)]
pub(super) struct Encryption<'a> {
    pub(super) settings: Dict<'a>,
    pub(super) file_id: Option<Array<'a>>,
}

pub(super) fn stream(
    id: ObjectIdentifier,
    stream: &Stream,
    encryption: Option<&Encryption>,
) -> io::Result<Vec<u8>> {
    let stored = stream.raw_data();
    // Written as hexadecimal, in lines, a recipe takes over twice its length.
    check_length(stored.len() as u64 / 3)?;
    let filters = stream.filters();
    if filters.len() > MOST_FILTERS {
        return Err(cannot_unpack());
    }
    let plain = match encryption {
        Some(encryption) => encryption.decrypt(id, &stored).ok_or_else(needs_password)?,
        None => stored.into_owned(),
    };
    let bytes = filters.into_iter().try_fold(plain, undo)?;
    check_length(bytes.len() as u64)?;
    Ok(bytes)
}

fn undo(bytes: Vec<u8>, filter: Filter) -> io::Result<Vec<u8>> {
    // hayro sets no limit on what it unpacks, so it is given only what cannot grow too large.
    let (name, most_growth) = match filter {
        // Without zlib's header and checksum, since PDF writers often cut the checksum short.
        Filter::FlateDecode => return read_recipe(DeflateDecoder::new(bytes.get(2..).unwrap_or_default())),
        Filter::Crypt => return Ok(bytes),
        Filter::AsciiHexDecode => ("ASCIIHexDecode", 1),
        Filter::Ascii85Decode => ("ASCII85Decode", 4),
        Filter::RunLengthDecode => ("RunLengthDecode", 64),
        Filter::LzwDecode => ("LZWDecode", 2731),
        _ => return Err(cannot_unpack()),
    };
    if bytes.len() as u64 * most_growth > limits::SEARCHED_BYTES {
        return Err(io::Error::other(format!("the recipe inside is too large to unpack from {name}")));
    }
    let object = stream_object(&format!("/Filter/{name}"), &bytes);
    let stream = Reader::new(&object).read_indirect::<Stream>(&ReaderContext::dummy());
    stream.and_then(|stream| Some(stream.decoded().ok()?.into_owned())).ok_or_else(cannot_unpack)
}

impl Encryption<'_> {
    /// Decrypts with the empty password, which a file that only restricts printing or editing has.
    ///
    /// hayro decrypts only what is in a document, so it is given one that holds nothing but this stream.
    fn decrypt(&self, id: ObjectIdentifier, bytes: &[u8]) -> Option<Vec<u8>> {
        let ObjectIdentifier { obj_number, gen_number } = id;
        let generation = u16::try_from(gen_number).ok()?;
        if self.settings.is_empty() || i32::try_from(obj_number).is_err() {
            return None;
        }
        let [catalog, pages] = if obj_number > 2 { [1, 2] } else { [3, 4] };
        let mut file = b"%PDF-1.7\n".to_vec();
        let mut table = String::from("xref\n");
        for (number, generation, body) in [
            (catalog, 0, format!("<</Type/Catalog/Pages {pages} 0 R>>").into_bytes()),
            (pages, 0, b"<</Type/Pages/Kids[]/Count 0>>".to_vec()),
            (obj_number, generation, stream_object("", bytes)),
        ] {
            table += &format!("{number} 1\n{:010} {generation:05} n \n", file.len());
            file.extend([format!("{number} {generation} obj\n").as_bytes(), &body, b"\nendobj\n"].concat());
        }
        let end = format!("]>>\nstartxref\n{}\n%%EOF\n", file.len());
        file.extend(format!("{table}trailer\n<</Root {catalog} 0 R/Encrypt").bytes());
        file.extend(self.settings.data());
        file.extend(b"/ID[");
        file.extend(self.file_id.as_ref().map_or(&[][..], Array::data));
        file.extend(end.bytes());
        let document = Pdf::new(file).ok()?;
        Some(document.xref().get::<Stream>(id)?.raw_data().into_owned())
    }
}

fn stream_object(entries: &str, bytes: &[u8]) -> Vec<u8> {
    [format!("<<{entries}/Length {}>>\nstream\n", bytes.len()).as_bytes(), bytes, b"\nendstream"].concat()
}

fn cannot_unpack() -> io::Error {
    damaged("the recipe inside cannot be unpacked")
}

fn needs_password() -> io::Error {
    io::Error::other("the PDF is locked by a password; save a copy without one")
}
