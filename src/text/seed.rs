//! Seeds as people type them: numbers, hex, words and long hashes.
//!
//! Recipes rely on the rule here, so it may never change. docs/recipes.md gives it to users.

use serde_json::Value as Json;

use super::excerpt;
use super::number::{hex_digits, number_from_json, parse_number};
use crate::error::{Result, refuse};

/// From this many digits on, a decimal number is a hash and not a slip of the finger.
const LONG_HASH: usize = 16;
/// The length of a short commit hash, which may happen to look like 1234e56.
const SHORT_HASH: usize = 7;

/// Reads a seed. A number is itself, and a word or a long hash is hashed.
pub(crate) fn parse_seed(typed: &str) -> Result<u32> {
    match hashed_part(typed) {
        Some(word) => Ok(fnv1a(word)),
        None => seed_number(&typed.into()),
    }
}

pub(crate) fn seed_from_json(json: &Json) -> Result<u32> {
    match json {
        Json::String(typed) => parse_seed(typed),
        Json::Number(number) if number.is_u64() => parse_seed(&number.to_string()),
        _ => seed_number(json),
    }
}

/// Tells which number a word or a hash became. A seed that was typed as a number needs no telling.
pub(crate) fn seed_note(typed: &str) -> Option<String> {
    hashed_part(typed).map(|word| format!("\"{}\" is seed {}", excerpt(typed.trim()), fnv1a(word)))
}

fn seed_number(json: &Json) -> Result<u32> {
    if json.as_str().is_some_and(|typed| typed.trim().is_empty()) {
        refuse!("the seed is empty; give a number or a word");
    }
    Ok(number_from_json(json, 0.0..=u32::MAX.into(), true)? as u32)
}

/// The text to hash, or `None` if `typed` is meant as a number, be it a right one or not.
fn hashed_part(typed: &str) -> Option<&str> {
    let typed = typed.trim();
    // A flag that was taken for the seed's value starts with a dash too.
    if typed.starts_with(['-', '−']) || seed_number(&typed.into()).is_ok() {
        return None;
    }
    if typed.starts_with("0x") || typed.starts_with("0X") {
        return hex_digits(typed);
    }
    let is_hex = typed.bytes().all(|byte| byte.is_ascii_hexdigit());
    let shortest_hash = if typed.contains(['e', 'E']) { SHORT_HASH } else { LONG_HASH };
    let is_part_of_number = |letter: char| {
        letter.is_numeric() || letter.is_whitespace() || letter.is_ascii_punctuation() || letter == '’'
    };
    let is_number =
        parse_number(typed).is_ok() || (typed.chars().all(is_part_of_number) && !is_name_in_digits(typed));
    (!is_number || (is_hex && typed.len() >= shortest_hash)).then_some(typed)
}

/// Whether text with no letters is a name all the same: a date, a time of day or a colour's code.
fn is_name_in_digits(typed: &str) -> bool {
    let lengths = |text: &str, mark: char| -> Vec<usize> {
        let is_plain = text.chars().all(|letter| letter.is_ascii_digit() || letter == mark);
        text.split(mark).map(str::len).filter(|_| is_plain).collect()
    };
    let is_date = |mark| matches!(lengths(typed, mark)[..], [1 | 2, 1 | 2, 2 | 4] | [4, 1 | 2, 1 | 2]);
    ['.', '-', '/'].into_iter().any(is_date)
        || matches!(lengths(typed, ':')[..], [1 | 2, 2] | [1 | 2, 2, 2])
        || lengths(typed, '#') == [0, 6]
}

/// The 32-bit FNV-1a hash of the text in UTF-8, with A to Z in lower case.
fn fnv1a(word: &str) -> u32 {
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193);
    word.bytes().fold(0x811c_9dc5, step)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::parse_json;

    #[test]
    fn a_number_is_itself() {
        for (typed, seed) in [
            ("42", 42),
            (" 007 ", 7),
            ("10 000", 10_000),
            ("1e3", 1000),
            ("12345e1", 123_450),
            ("4294967295", u32::MAX),
            ("0xff", 255),
            ("0XDEADBEEF", 3_735_928_559),
            ("0x0000000000000000002a", 42),
        ] {
            assert_eq!((parse_seed(typed).unwrap(), seed_note(typed)), (seed, None), "{typed}");
        }
    }

    /// The first two are FNV's own test vectors. The others were worked out in Python.
    #[test]
    fn words_and_hashes_keep_their_numbers() {
        for (typed, seed) in [
            ("a", 0xe40c_292c),
            ("foobar", 0xbf9c_f968),
            (" FooBar\n", 0xbf9c_f968),
            ("sunrise", 2_541_350_020),
            ("blue hour", 179_867_713),
            ("été", 4_290_086_935),
            ("2024-05-01", 931_453_069),
            ("1.5.2024", 1_004_635_561),
            ("12:30", 1_812_293_227),
            ("#123456", 547_274_685),
            ("deadbeef", 3_493_560_501),
            ("1234e56", 1_773_798_499),
            ("18446744073709551615", 2_259_203_060),
            ("9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08", 389_582_439),
            ("0x9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08", 389_582_439),
        ] {
            assert_eq!(parse_seed(typed).unwrap(), seed, "{typed}");
        }
        assert_eq!(seed_note("foobar").unwrap(), "\"foobar\" is seed 3214735720");
    }

    #[test]
    fn a_mistyped_number_is_no_word() {
        for typed in [
            "",
            " ",
            "-1",
            "1.5",
            "1,250",
            "4294967296",
            "1e10",
            "1..9",
            "1-5,8",
            "1:10:2",
            "[1,2,3]",
            "42;",
            "(42)",
            "#42",
            "1 2",
            "0x",
            "0xfg",
            "-0x1",
            "--force",
            "４２",
        ] {
            assert!(parse_seed(typed).is_err(), "{typed}");
        }
        for json in ["-1", "1.5", "4294967296", "1e30", "true", "[1]"] {
            assert!(seed_from_json(&parse_json(json).unwrap()).is_err(), "{json}");
        }
    }

    #[test]
    fn quotes_make_no_difference() {
        for typed in [
            "0xff",
            "1234e56",
            "1234e567",
            "12345e1",
            "0x123456789",
            "18446744073709551615",
            "123456789012345678901234567890",
        ] {
            assert_eq!(seed_from_json(&parse_json(typed).unwrap()).unwrap(), parse_seed(typed).unwrap());
        }
    }
}
