//! The smallest part of a palette's text: a colour's code, a name or a number.

use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::text::excerpt;

const COLOR_FUNCTIONS: [&str; 12] =
    ["rgb", "rgba", "hsl", "hsla", "hwb", "hwba", "hsv", "hsva", "lab", "lch", "oklab", "oklch"];

/// The names that mean another colour in R than in CSS.
const R_NAMES: [(&str, u32); 5] =
    [("green", 0x00ff00), ("gray", 0xbebebe), ("grey", 0xbebebe), ("maroon", 0xb03060), ("purple", 0xa020f0)];

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) text: String,
    pub(super) is_quoted: bool,
}

impl Cell {
    pub(super) fn bare(text: &str) -> Self {
        Self { text: text.to_owned(), is_quoted: false }
    }

    /// Splits a word or a quoted text at anything that cannot be part of a colour or a number.
    pub(super) fn split(word: &str, is_quoted: bool) -> Vec<Self> {
        let word = word.replace('#', " #");
        let mut cells = Vec::new();
        for part in split_outside_brackets(&word, |letter| is_letter(letter) || "#.-+%".contains(letter)) {
            if Self::bare(part).number().is_some() {
                cells.push(part);
            } else {
                cells.extend(split_outside_brackets(part, |letter| is_letter(letter) || letter == '#'));
            }
        }
        cells
            .into_iter()
            .filter(|text| *text != "#")
            .map(|text| Self { text: text.to_owned(), is_quoted })
            .collect()
    }

    /// Whether it can only be meant as a colour: `#…`, `0x…` or `rgb(…)` and its like.
    pub(super) fn is_marked_code(&self) -> bool {
        ["#", "0x", "0X"].iter().any(|mark| self.text.starts_with(mark))
            || self.text.split_once('(').is_some_and(|(name, _)| is_color_function(name.trim_end()))
            || starts_with_color_space(&self.text)
    }

    pub(super) fn is_code(&self) -> bool {
        self.is_marked_code() || (matches!(self.text.len(), 6 | 8) && self.is_hex())
    }

    pub(super) fn is_hex(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_hexdigit())
    }

    pub(super) fn is_color(&self) -> bool {
        Color::parse(&self.text).is_ok()
    }

    /// Whether it is a colour's name, such as `navy`.
    pub(super) fn is_name(&self) -> bool {
        !self.is_hex() && !self.is_code() && self.is_color()
    }

    /// Whether it is like `000` or `fff`, as few numbers and words are.
    pub(super) fn is_short_grey(&self) -> bool {
        self.is_hex() && matches!(self.text.as_bytes(), [a, b, c] if a == b && b == c)
    }

    pub(super) fn is(&self, names: &[&str]) -> bool {
        names.iter().any(|name| name.eq_ignore_ascii_case(&self.text))
    }

    /// Its value, if it is written as a channel might be. R ends a whole number with L.
    pub(super) fn number(&self) -> Option<f64> {
        let digits = self.text.strip_suffix(['%', 'L']).unwrap_or(&self.text);
        let is_word = self.is_code() || (self.is_hex() && digits.contains(['e', 'E']));
        digits.parse().ok().filter(|number: &f64| !is_word && number.is_finite())
    }

    pub(super) fn color(&self, is_r: bool) -> Result<Color> {
        if starts_with_color_space(&self.text) && !self.is_color() {
            refuse!("\"{}\" is not supported as a colour; write #rrggbb or rgb(…)", excerpt(&self.text));
        }
        let named = || R_NAMES.iter().find(|(name, _)| self.is(&[name])).map(|(_, rgb)| Color::hex(*rgb));
        let in_r = if is_r { named().or_else(|| self.r_call()) } else { None };
        in_r.map_or_else(|| Color::parse(&self.text), Ok)
    }

    /// R's `rgb`, which counts to 1 unless it is given `maxColorValue`.
    fn r_call(&self) -> Option<Color> {
        let inside = self.text.strip_prefix("rgb(")?.strip_suffix(')')?;
        let mut most = 1.0;
        let mut channels = Vec::new();
        for argument in inside.split(',') {
            let (name, number) = argument.split_once('=').unwrap_or(("", argument));
            let number = Self::bare(number.trim()).number()?;
            match name.trim() {
                name if name.starts_with("max") => most = number,
                name if ["red", "green", "blue"].get(channels.len())?.starts_with(name) => {
                    channels.push(number)
                }
                _ => return None,
            }
        }
        let shares = <[f64; 3]>::try_from(channels).ok()?.map(|channel| channel / most);
        shares.iter().all(|share| (0.0..=1.0).contains(share)).then(|| from_shares(shares))
    }
}

/// The colour whose channels are these shares of the whole.
pub(super) fn from_shares(shares: [f64; 3]) -> Color {
    Color(shares.map(|share| (share * 255.0 + 0.5) as u8))
}

pub(super) fn is_color_function(name: &str) -> bool {
    COLOR_FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether a text starts with CSS's `color(display-p3 …)` or its like. Other languages' `color(…)` take RGB.
pub(super) fn starts_with_color_space(text: &str) -> bool {
    let begins =
        |text: &str, start: &str| text.get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start));
    let spaces = ["srgb", "display-p3", "a98-rgb", "prophoto-rgb", "rec2", "xyz", "--"];
    begins(text, "device-cmyk(")
        || (begins(text, "color(")
            && spaces.iter().any(|space| begins(text["color(".len()..].trim_start(), space)))
}

/// U+FFFD stands for a letter of a legacy code page.
pub(super) fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == char::REPLACEMENT_CHARACTER
}

fn split_outside_brackets(text: &str, belongs: impl Fn(char) -> bool) -> Vec<&str> {
    let mut bracketed = false;
    let parts = text.split(|letter: char| {
        bracketed = letter == '(' || (bracketed && letter != ')');
        !bracketed && letter != ')' && !belongs(letter)
    });
    parts.filter(|part| !part.is_empty()).collect()
}
