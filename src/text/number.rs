//! Numbers as people type them.

use serde_json::Value as Json;

use super::excerpt;
use crate::error::{Result, refuse};

/// Reads a finite number. A comma is a decimal mark or groups thousands; where it could be either, that is an error.
pub(crate) fn parse_number(typed: &str) -> Result<f64> {
    let typed = typed.trim();
    let text = typed.replace('−', "-");
    if let Some(digits) = hex_digits(text.strip_prefix(['-', '+']).unwrap_or(&text))
        && let Ok(size) = u64::from_str_radix(digits, 16)
    {
        return Ok(if text.starts_with('-') { -(size as f64) } else { size as f64 });
    }
    let mark = match (text.rfind(','), text.rfind('.')) {
        (Some(comma), Some(point)) if comma > point => ',',
        (Some(comma), None) if text.matches(',').count() == 1 => {
            if is_grouped(&text) {
                let (whole, part) = (&text[..comma], &text[comma + 1..]);
                refuse!("\"{typed}\" is ambiguous: write {whole}{part} or {whole}.{part}");
            }
            ','
        }
        _ => '.',
    };
    let (whole, part) =
        text.split_once(mark).map_or((text.as_str(), None), |(whole, part)| (whole, Some(part)));
    let mut plain = if is_grouped(whole) { whole.replace(GROUP_MARKS, "") } else { whole.to_owned() };
    if let Some(part) = part {
        plain = format!("{plain}.{part}");
    }
    match plain.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => refuse!("\"{}\" is not a number", excerpt(typed)),
    }
}

/// The digits of a number such as `0xff`.
pub(super) fn hex_digits(text: &str) -> Option<&str> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(digits)
}

const GROUP_MARKS: [char; 7] = [',', '.', ' ', '_', '\'', '\u{a0}', '\u{202f}'];

/// Whether `text` is a whole number in groups of three digits, such as 12,500.
fn is_grouped(text: &str) -> bool {
    let groups: Vec<&str> = text.trim_start_matches(['-', '+']).split(GROUP_MARKS).collect();
    groups.len() > 1
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Reads a number, quoted or not, that must lie in `range` and, if `whole`, have no fraction.
pub(crate) fn number_from_json(
    json: &Json,
    range: std::ops::RangeInclusive<f64>,
    whole: bool,
) -> Result<f64> {
    let number = match (json.as_f64(), json.as_str()) {
        (Some(number), _) => number,
        (_, Some(text)) => parse_number(text)?,
        _ => refuse!("expected a number, found {}", excerpt(&json.to_string())),
    };
    if !range.contains(&number) {
        refuse!("{} is outside the range {} to {}", number_to_json(number), range.start(), range.end());
    }
    if whole && number.fract() != 0.0 {
        refuse!("{number} is not a whole number");
    }
    // Adding zero turns -0 into 0.
    Ok(number + 0.0)
}

/// Writes 600 and not 600.0.
pub(crate) fn number_to_json(number: f64) -> Json {
    if number.fract() == 0.0 && number.abs() < 1e15 { Json::from(number as i64) } else { Json::from(number) }
}

/// A count with its thousands marked: 1,000,000.
pub(crate) fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// "1 slide" or "1,000 slides", for a noun whose plural is regular.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_is_singular() {
        assert_eq!([0, 1, 1001].map(|count| counted(count, "line")), ["0 lines", "1 line", "1,001 lines"]);
    }

    #[test]
    fn reads_what_is_unambiguous() {
        for (typed, number) in [
            ("0,5", 0.5),
            ("0,125", 0.125),
            ("12,75", 12.75),
            ("1234,567", 1234.567),
            ("1,000,000", 1e6),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("10 000", 1e4),
            ("1.250", 1.25),
            (" −2,5 ", -2.5),
            ("2e-4", 0.0002),
            ("-0x1F", -31.0),
        ] {
            assert_eq!(parse_number(typed).unwrap(), number, "{typed}");
        }
    }

    #[test]
    fn refuses_the_rest() {
        assert!(parse_number("1,250").unwrap_err().to_string().contains("write 1250 or 1.250"));
        for typed in ["", "nan", "inf", "1e999", "1,2,3", "1 2", "3px", "1.2.3", "1,25.5"] {
            assert!(parse_number(typed).is_err(), "{typed}");
        }
    }
}
