//! One slide: a piece, how it plays, and its words.

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::error::{Result, refuse};
use crate::recipe::{Recipe, Sweep};
use crate::sketch::Catalog;
use crate::source::Source;
use crate::stencil::Stencil;
use crate::text::{Fields, flag_from_json, number_from_json, number_to_json, text_from_json};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slide {
    pub(crate) recipe: Recipe,
    /// It plays from here up to the recipe's playhead.
    pub(crate) from: f64,
    pub(crate) title: String,
    pub(crate) caption: String,
    pub(crate) explain: bool,
    /// At 0 the picture is there at once.
    pub(crate) speed: f64,
    /// Whether it starts again with the next seed when it has played.
    pub(crate) looping: bool,
    /// With a sweep, the picture stays at its playhead and the parameters move.
    pub(crate) sweep: Option<Sweep>,
}

/// Every number in a slide has been checked against a range, so none is NaN.
impl Eq for Slide {}

impl Slide {
    pub(crate) const SPEEDS: std::ops::RangeInclusive<f64> = 0.0..=100.0;
    /// Characters in a title or a caption.
    pub(crate) const MOST_LETTERS: usize = 1000;

    /// A slide with no words, that plays once from the start.
    pub(crate) fn new(recipe: Recipe, sweep: &Sweep) -> Self {
        Self {
            recipe,
            from: 0.0,
            title: String::new(),
            caption: String::new(),
            explain: false,
            speed: 1.0,
            looping: false,
            sweep: Some(sweep.clone()).filter(|sweep| !sweep.glides.is_empty()),
        }
    }

    pub(crate) fn plays(&self) -> bool {
        self.speed > 0.0 && self.from < self.recipe.time && self.sweep.is_none()
    }

    pub(super) fn checked_words(text: String) -> Result<String> {
        if text.chars().count() > Self::MOST_LETTERS {
            refuse!("it is over the limit of {} characters", Self::MOST_LETTERS);
        }
        Ok(text)
    }

    pub(crate) fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let fields = Fields::of(json)?
            .only(&["recipe", "title", "caption", "explain", "from", "speed", "loop", "sweep", "stencil"])?;
        let mut recipe = fields.need("recipe", |json| match json.as_str() {
            Some(name) => Source::in_show(name, catalog, folder),
            None => Recipe::from_json(json, catalog, folder),
        })?;
        if let Some(stencil) =
            fields.read("stencil", |json| Stencil::from_json(json, recipe.canvas, folder))?
        {
            recipe.stencil = stencil;
        }
        let words = |key| {
            let text = fields.read(key, |json| Self::checked_words(text_from_json(json)?.to_owned()));
            text.map(Option::unwrap_or_default)
        };
        let flag = |key| fields.read(key, flag_from_json).map(Option::unwrap_or_default);
        Ok(Self {
            title: words("title")?,
            caption: words("caption")?,
            explain: flag("explain")?,
            speed: fields.read("speed", |json| number_from_json(json, Self::SPEEDS, false))?.unwrap_or(1.0),
            from: fields
                .read("from", |json| number_from_json(json, 0.0..=recipe.time, false))?
                .unwrap_or(0.0),
            looping: flag("loop")?,
            sweep: fields.read("sweep", |json| Sweep::from_json(json, &recipe.sketch))?,
            recipe,
        })
    }

    pub(crate) fn to_json(&self) -> Json {
        json!({
            "title": self.title,
            "caption": self.caption,
            "explain": self.explain,
            "from": number_to_json(self.from),
            "speed": number_to_json(self.speed),
            "loop": self.looping,
            "sweep": self.sweep.as_ref().map(Sweep::to_json),
            "recipe": self.recipe.to_json(),
        })
    }
}
