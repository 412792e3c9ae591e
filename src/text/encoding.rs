//! From a file's bytes to its text.

use crate::error::{Result, refuse};

/// Decodes JSON in UTF-8 or UTF-16, with or without a byte-order mark. Its comments may be in any code page.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    if utf16_unit(bytes).is_none()
        && std::str::from_utf8(bytes).is_err()
        && let Err(fault) = std::str::from_utf8(&blank_comments(bytes))
    {
        let before = String::from_utf8_lossy(&bytes[..fault.valid_up_to()]);
        let line = before.replace("\r\n", "\n").split(['\n', '\r']).count();
        refuse!("line {line} is neither UTF-8 nor UTF-16 text; save the file as UTF-8");
    }
    decode_loosely(bytes)
}

/// Decodes a file in which only ASCII matters. The letters of a legacy code page become U+FFFD.
pub(crate) fn decode_loosely(bytes: &[u8]) -> Result<String> {
    if let [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] = bytes {
        refuse!("the text is UTF-32; save it as UTF-8");
    }
    let text = match utf16_unit(bytes) {
        Some(unit) => {
            let (pairs, rest) = bytes.as_chunks::<2>();
            match String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()) {
                Ok(text) if rest.is_empty() => text,
                _ => refuse!("the text is damaged UTF-16; save it as UTF-8"),
            }
        }
        None => String::from_utf8_lossy(bytes).into_owned(),
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// How two bytes make a unit, if the text is UTF-16.
fn utf16_unit(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// A copy of some JSON with spaces in place of its comments.
///
/// The double-byte code pages never use `*`, `/` or a line ending as a second byte, so a comment ends where it seems to.
fn blank_comments(json: &[u8]) -> Vec<u8> {
    let mut blanked = Vec::with_capacity(json.len());
    let mut quote = None;
    while blanked.len() < json.len() {
        let rest = &json[blanked.len()..];
        let comment = match (quote, rest) {
            (None, [b'/', b'/', ..]) => rest.iter().position(|byte| b"\r\n".contains(byte)),
            (None, [b'/', b'*', inside @ ..]) => {
                inside.windows(2).position(|it| it == b"*/").map(|at| at + 4)
            }
            (Some(_), [b'\\', escaped, ..]) => {
                blanked.extend([b'\\', *escaped]);
                continue;
            }
            _ => {
                if quote == Some(rest[0]) {
                    quote = None;
                } else if quote.is_none() && b"\"'".contains(&rest[0]) {
                    quote = Some(rest[0]);
                }
                blanked.push(rest[0]);
                continue;
            }
        };
        blanked.resize(blanked.len() + comment.unwrap_or(rest.len()), b' ');
    }
    blanked
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::text::parse_json;

    #[test]
    fn every_unicode_encoding_reads_the_same() {
        let text = "// é\r\n{\"a\": [1, \"ü\",], /* b */}\r\n";
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
        for text in [text, &marked] {
            for bytes in [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
                assert_eq!(parse_json(&decode(&bytes).unwrap()).unwrap(), json!({"a": [1, "ü"]}));
            }
        }
    }

    #[test]
    fn a_comment_may_be_in_any_code_page() {
        // Windows-1252, Windows-1251, and Shift JIS with a backslash as a second byte.
        for words in [&b"l'\xe9t\xe9 \x93chaud\x94"[..], b"\xeb\xe5\xf2\xee", b"\x95\x5c"] {
            let file = [b"// ", words, b"\r{\"a\": /*", words, b"*/ \"\\\"//\xc3\xbc\"} //", words].concat();
            assert_eq!(parse_json(&decode(&file).unwrap()).unwrap(), json!({"a": "\"//ü"}));
        }
    }

    #[test]
    fn text_that_matters_is_not_guessed() {
        for file in [
            &b"{\n\"caf\xe9\"}"[..],
            b"// \xe9\r\n{\"a\": \"http://caf\xe9\"}",
            b"/* \xe9 */\r{'a': '/* \xe9 */'}",
            b"{\n\"a\": \"\\\" // \xe9\"}",
        ] {
            assert!(decode(file).unwrap_err().to_string().starts_with("line 2 is neither"), "{file:?}");
        }
    }
}
