//! The palette control that every sketch shares.

mod generated;
mod gradient;
mod read;
mod swatches;

use std::path::Path;

use serde_json::Value as Json;

pub use gradient::Gradient;
pub use swatches::Swatches;

use super::r_random::RRandom;
use crate::error::{Result, refuse};
use crate::files::read_limited;
use crate::limits;
use crate::marks::Color;
use crate::text::{find_name, number_from_json};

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
    /// How the names of palette files end, in lower case.
    pub(crate) const EXTENSIONS: &[&str] =
        &["hex", "gpl", "ase", "pal", "css", "scss", "sass", "less", "json", "r", "py", "txt", "csv", "tsv"];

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

    /// Reads a parameter's value. It may be a file's path only if `folder` says where paths start.
    pub(crate) fn read(json: &Json, folder: Option<&Path>) -> Result<Self> {
        let Some(typed) = json.as_str() else { return Self::own(read::json(json)?) };
        let path = folder.map(|folder| folder.join(typed));
        match (Self::is_file_name(typed), path) {
            (true, Some(path)) => Self::open(&path),
            (true, None) => refuse!("only a recipe file or --set can name a palette by its path"),
            // Colours come before a file of the same name.
            (false, path) => {
                read::plain_value(typed).map_or_else(|| Self::parse(typed), Self::own).or_else(|fault| {
                    match path {
                        Some(path) if !typed.is_empty() && path.exists() => Self::open(&path),
                        _ => Err(fault),
                    }
                })
            }
        }
    }

    /// Reads a palette file of any kind, by its contents.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let bytes = read_limited(path, read::MOST_BYTES)?;
        read::file(&bytes).and_then(Self::own).map_err(|error| error.within(path.display()))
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
            _ => read::text(typed)
                .and_then(Self::own)
                .or_else(|fault| refuse!("{fault} (a palette is sampled, generated or a list of colours)")),
        }
    }

    fn is_file_name(typed: &str) -> bool {
        let ending = typed.rsplit_once('.').map_or("", |(_, ending)| ending);
        let has_ending = Self::EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(ending));
        (has_ending || typed.starts_with("./") || typed.starts_with("../"))
            && !typed.contains(['\n', '\r'])
            && !typed.contains("://")
    }

    fn own(colors: Vec<Color>) -> Result<Self> {
        if !(1..=limits::COLORS).contains(&colors.len()) {
            let found = if colors.is_empty() { "none" } else { "more" };
            refuse!("a palette has 1 to {} colours, and this has {found}", limits::COLORS);
        }
        Ok(Self::Own(colors))
    }
}

/// Draws without replacement from Danielle Navarro's list, as R's `sample` does.
fn sample(seed: u32, count: u32) -> Vec<Color> {
    let mut left: Vec<&str> = include_str!("../../../assets/splatter-colours.txt").lines().collect();
    let mut random = RRandom::new(seed);
    let draw = |_| Color::parse(left.swap_remove(random.index_below(left.len() as u32) as usize)).ok();
    (0..count.clamp(1, Palette::MOST_SAMPLED)).filter_map(draw).collect()
}

#[cfg(test)]
mod tests;
