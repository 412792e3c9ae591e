//! The typeface of labels.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, Glyph, ScaleFont, point};

pub(crate) static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(epaint_default_fonts::UBUNTU_LIGHT).expect("the built-in font is valid")
});

/// Lays out one line `size` high, centred on the origin.
pub(crate) fn layout(text: &str, size: f32) -> Vec<Glyph> {
    let font = FONT.as_scaled(size);
    let mut pen = point(-width(text, size) / 2.0, (font.ascent() + font.descent()) / 2.0);
    let place = |letter| {
        let glyph = Glyph { position: pen, ..font.scaled_glyph(letter) };
        pen.x += font.h_advance(glyph.id);
        glyph
    };
    text.chars().map(place).collect()
}

/// How wide a line `size` high is.
pub(crate) fn width(text: &str, size: f32) -> f32 {
    let font = FONT.as_scaled(size);
    text.chars().map(|letter| font.h_advance(font.glyph_id(letter))).sum()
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
