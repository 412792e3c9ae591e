//! The palette control that every sketch shares.

mod generated;
mod gradient;
mod swatches;

use serde_json::Value as Json;

pub use gradient::Gradient;
pub use swatches::Swatches;

use super::r_random::RRandom;
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::Color;
use crate::text::{find_name, number_from_json, text_from_json, word_from_json};

/// Where a piece's colours come from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Palette {
    /// This many colours (1 to 24), drawn by the palette seed from Splatter's list.
    Sampled(u32),
    /// Colours and a ground, grown from the palette seed by Fit's rules.
    Generated,
    /// Exactly these colours; at least one.
    Own(Vec<Color>),
}

impl Palette {
    pub(crate) const MOST_SAMPLED: u32 = 24;
    pub(crate) const USUAL_SAMPLED: u32 = 4;

    /// The colours for this palette seed. `ground` replaces the palette's own, which is white unless generated.
    pub(crate) fn swatches(&self, seed: u32, ground: Option<Color>) -> Swatches {
        let on_white = |colors| Swatches { ground: Color::WHITE, ink: Color::BLACK, colors };
        let swatches = match self {
            Self::Sampled(count) => on_white(sample(seed, *count)),
            Self::Generated => generated::generate(seed),
            Self::Own(colors) => on_white(colors.clone()),
        };
        match ground {
            Some(ground) => Swatches { ground, ink: ground.contrasting(), ..swatches },
            None => swatches,
        }
    }

    pub(crate) fn to_json(&self) -> Json {
        match self {
            Self::Sampled(Self::USUAL_SAMPLED) => "sampled".into(),
            Self::Sampled(count) => format!("sampled:{count}").into(),
            Self::Generated => "generated".into(),
            Self::Own(colors) => colors.iter().map(Color::to_string).collect(),
        }
    }

    pub(crate) fn from_json(json: &Json) -> Result<Self> {
        match json {
            Json::Array(items) => Self::own(items.iter().map(word_from_json)),
            _ => Self::parse(text_from_json(json)?),
        }
    }

    /// Reads `sampled`, `sampled:6`, `generated`, or colours as pasted from anywhere.
    pub(crate) fn parse(typed: &str) -> Result<Self> {
        let (name, count) = typed.split_once(':').map_or((typed, None), |(name, count)| (name, Some(count)));
        match (find_name("palette", name, ["sampled", "generated"]), count) {
            (Ok(0), None) => Ok(Self::Sampled(Self::USUAL_SAMPLED)),
            (Ok(0), Some(count)) => {
                Ok(Self::Sampled(
                    number_from_json(&count.into(), 1.0..=Self::MOST_SAMPLED.into(), true)? as u32
                ))
            }
            (Ok(_), None) => Ok(Self::Generated),
            _ => Self::own(split_colors(typed))
                .or_else(|fault| refuse!("{fault} (a palette is sampled, generated or a list of colours)")),
        }
    }

    fn own(words: impl IntoIterator<Item = String>) -> Result<Self> {
        let words = words.into_iter().take(limits::COLORS + 1);
        let colors: Vec<Color> = words.map(|word| Color::parse(&word)).collect::<Result<_>>()?;
        if !(1..=limits::COLORS).contains(&colors.len()) {
            refuse!("a palette has 1 to {} colours", limits::COLORS);
        }
        Ok(Self::Own(colors))
    }
}

/// Splits a pasted list at anything that cannot be part of a colour, except inside `rgb(…)` and its like.
fn split_colors(typed: &str) -> Vec<String> {
    // Palette sites put the colours in the last part of their address.
    let typed = if typed.contains("://") {
        typed.trim_end_matches('/').rsplit('/').next().unwrap_or("")
    } else {
        typed
    };
    let mut bracketed = false;
    let words = typed.split(|letter: char| {
        bracketed = letter == '(' || (bracketed && letter != ')');
        !bracketed && letter != ')' && !letter.is_alphanumeric()
    });
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Draws without replacement from Danielle Navarro's list, as R's `sample` does.
fn sample(seed: u32, count: u32) -> Vec<Color> {
    let mut left: Vec<&str> = include_str!("../../../assets/splatter-colours.txt").lines().collect();
    let mut random = RRandom::new(seed);
    let draw = |_| Color::parse(left.swap_remove(random.index_below(left.len() as u32) as usize)).ok();
    (0..count.clamp(1, Palette::MOST_SAMPLED)).filter_map(draw).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_lists_read_alike() {
        let expected = Palette::Own(vec![Color::hex(0xaabbcc), Color::hex(0xff0000)]);
        for typed in [
            "#abc red",
            "AABBCC,FF0000",
            "[\"#aabbcc\", \"#f00\"]",
            "#abc;\r\nrgb(255, 0, 0)\n",
            "#aabbcc#ff0000",
            "https://palettes.example/aabbcc-ff0000",
        ] {
            assert_eq!(Palette::parse(typed).unwrap(), expected, "{typed}");
        }
        assert_eq!(Palette::parse("Sampled:6").unwrap(), Palette::Sampled(6));
        assert!(
            ["", "sampled:0", "generated:2", "#abc nope"].iter().all(|typed| Palette::parse(typed).is_err())
        );
    }
}
