//! Colours in sRGB.

use crate::error::{Result, refuse};
use crate::text::excerpt;

/// An opaque sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Color(pub(crate) [u8; 3]);

impl Color {
    /// `#000000`
    pub const BLACK: Self = Self::hex(0x000000);
    /// `#ffffff`
    pub const WHITE: Self = Self::hex(0xffffff);

    /// The colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour `share` of the way to `other`, in plain RGB.
    pub fn mix(self, other: Self, share: f32) -> Self {
        let channel = |from: u8, to: u8| f32::from(from) + (f32::from(to) - f32::from(from)) * share;
        Self(std::array::from_fn(|i| (channel(self.0[i], other.0[i]) + 0.5) as u8))
    }

    /// Luma, from 0 for black to 1 for white.
    pub(crate) fn brightness(self) -> f32 {
        let [red, green, blue] = self.0.map(f32::from);
        ((0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255.0).min(1.0)
    }

    /// Black or white, whichever reads better on this colour.
    pub(crate) fn contrasting(self) -> Self {
        if self.brightness() > 0.5 { Self::BLACK } else { Self::WHITE }
    }

    /// Reads `#abc`, `AABBCC`, `0xaabbcc`, a CSS name or a CSS function.
    pub(crate) fn parse(typed: &str) -> Result<Self> {
        let typed = typed.trim();
        if has_fractions_of_one(typed) {
            refuse!(
                "\"{}\" is ambiguous: CSS counts to 255 and R to 1; write percentages or #rrggbb",
                excerpt(typed)
            );
        }
        let bare = typed.strip_prefix("0x").or_else(|| typed.strip_prefix("0X")).unwrap_or(typed);
        match csscolorparser::parse(bare).map(|color| color.to_rgba8()) {
            Ok([red, green, blue, 255]) => Ok(Self([red, green, blue])),
            Ok(_) => refuse!("\"{}\" is see-through; colours here are opaque", excerpt(typed)),
            Err(_) => refuse!("\"{}\" is not a colour; write #rrggbb, #rgb or a CSS name", excerpt(typed)),
        }
    }
}

/// Whether `typed` is like `rgb(0.9, 0.2, 0.3)`, which CSS would make black.
fn has_fractions_of_one(typed: &str) -> bool {
    let Some((name, inside)) = typed.split_once('(') else { return false };
    let words = inside.split([',', ' ', '/', ')']).filter(|word| !word.is_empty());
    let channels: Vec<f32> = words.take(3).map_while(|word| word.parse().ok()).collect();
    name.to_ascii_lowercase().starts_with("rgb")
        && channels.len() == 3
        && channels.iter().all(|channel| *channel <= 1.0)
        && channels.iter().any(|channel| channel.fract() != 0.0)
}

impl std::fmt::Display for Color {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for typed in
            ["#639", "663399", " #663399 ", "0x663399", "0X663399", "RebeccaPurple", "rgb(102, 51, 153)"]
        {
            assert_eq!(Color::parse(typed).unwrap().to_string(), "#663399", "{typed}");
        }
        for typed in ["", "#12", "blurple", "#11223344", "é", "0xff", "rgb(0.9, 0.2, 1)"] {
            assert!(Color::parse(typed).is_err(), "{typed}");
        }
    }
}
