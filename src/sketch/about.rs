//! The facts that a sketch in Rust states about itself.

use crate::marks::Canvas;

/// Facts about a sketch.
#[derive(Clone, Copy, Debug)]
pub struct About {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) version: u32,
    pub(crate) seeds: &'static [&'static str],
    pub(crate) canvas: Canvas,
    /// The seed of a recipe that names none.
    pub(crate) seed: u32,
    /// Names, each with the JSON of a recipe.
    pub(crate) presets: &'static [(&'static str, &'static str)],
    /// Whether playback starts again with the next seed, unless looping is switched off.
    pub(crate) endless: bool,
    /// The parameters that matter most, which the panel shows first.
    pub(crate) leading: &'static [&'static str],
    /// The preset that the studio first opens, if the defaults make a dull picture.
    pub(crate) opens_on: Option<&'static str>,
}

impl About {
    /// Version 1 of a sketch with a canvas of 1000 × 1000, and the named seeds `layout` and `palette`.
    pub const fn new(name: &'static str, summary: &'static str) -> Self {
        let (seeds, canvas) = (&["layout", "palette"], Canvas::new(1000.0, 1000.0));
        Self {
            name,
            summary,
            version: 1,
            seeds,
            canvas,
            seed: 1,
            presets: &[],
            endless: false,
            leading: &[],
            opens_on: None,
        }
    }

    /// Names the seeds, which the user can change and pin one by one. `palette` chooses the colours.
    pub const fn seeds(self, seeds: &'static [&'static str]) -> Self {
        Self { seeds, ..self }
    }

    /// Sets the default canvas.
    pub const fn canvas(self, width: f32, height: f32) -> Self {
        Self { canvas: Canvas::new(width, height), ..self }
    }

    /// Adds presets: names, each with the JSON of a recipe.
    pub const fn presets(self, presets: &'static [(&'static str, &'static str)]) -> Self {
        Self { presets, ..self }
    }
}

/// The list for [`About::presets`], from the files `presets/NAME.json` beside the calling file.
macro_rules! presets {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("presets/", $name, ".json")))),*]
    };
}
pub(crate) use presets;
