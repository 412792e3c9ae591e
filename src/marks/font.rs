//! The typeface of labels.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, Glyph, ScaleFont, point};
use epaint_default_fonts::{EMOJI_ICON, HACK_REGULAR, NOTO_EMOJI_REGULAR, UBUNTU_LIGHT};

/// A letter comes from the first of these that has it, as in the window.
static FONTS: LazyLock<[FontRef<'static>; 4]> = LazyLock::new(|| {
    [UBUNTU_LIGHT, NOTO_EMOJI_REGULAR, EMOJI_ICON, HACK_REGULAR]
        .map(|bytes| FontRef::try_from_slice(bytes).expect("the built-in fonts are valid"))
});

fn font_with(letter: char) -> Option<&'static FontRef<'static>> {
    FONTS.iter().find(|font| font.glyph_id(letter).0 != 0)
}

fn font_of(letter: char) -> &'static FontRef<'static> {
    font_with(letter).unwrap_or(&FONTS[0])
}

/// `text` with plain spaces and line breaks for those that the fonts lack, and without the characters that only steer
/// others, such as the one that asks for an emoji in colour.
pub(crate) fn visible(text: &str) -> String {
    let plain = |letter: char| match letter {
        '\r' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' => None,
        '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => None,
        '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        _ if letter.is_whitespace() && font_with(letter).is_none() => Some(' '),
        _ => Some(letter),
    };
    text.chars().filter_map(plain).collect()
}

/// The first letter of `text` that would be a box.
pub(crate) fn first_missing(text: &str) -> Option<char> {
    visible(text).chars().find(|&letter| letter != '\n' && font_with(letter).is_none())
}

fn advance(letter: char, size: f32) -> f32 {
    let font = font_of(letter);
    font.as_scaled(size).h_advance(font.glyph_id(letter))
}

/// Lays out one line `size` high, centred on the origin. Gives each glyph with its font.
pub(crate) fn layout(text: &str, size: f32) -> Vec<(&'static FontRef<'static>, Glyph)> {
    let main = FONTS[0].as_scaled(size);
    let mut pen = point(-width(text, size) / 2.0, (main.ascent() + main.descent()) / 2.0);
    let place = |letter| {
        let font = font_of(letter);
        let glyph = font.glyph_id(letter).with_scale_and_position(size, pen);
        pen.x += advance(letter, size);
        (font, glyph)
    };
    text.chars().map(place).collect()
}

/// How wide a line `size` high is.
pub(crate) fn width(text: &str, size: f32) -> f32 {
    text.chars().map(|letter| advance(letter, size)).sum()
}

/// Breaks `text` between words into lines no wider than `room`.
pub(crate) fn wrap(text: &str, size: f32, room: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => *line = format!("{line} {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_that_the_window_shows_are_no_boxes() {
        let text = "aé★♥🎨 → ∈ ❤\u{fe0f}";
        assert!(layout(&visible(text), 20.0).iter().all(|(_, glyph)| glyph.id.0 != 0));
        assert_eq!([text, "a\tb\r\n", "a 種子"].map(first_missing), [None, None, Some('種')]);
        let spaces: String = (char::MIN..=char::MAX).filter(|letter| letter.is_whitespace()).collect();
        assert_eq!(first_missing(&spaces), None);
        assert_eq!(visible("a\u{3000}b\u{2028}c\r\n"), "a b\nc\n");
    }
}
