//! One slide: a piece, how it plays, and its words.

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::error::{Result, refuse};
use crate::marks::font;
use crate::recipe::{Motion, Recipe};
use crate::sketch::Catalog;
use crate::source::Source;
use crate::stencil::Stencil;
use crate::text::{Fields, flag_from_json, number_from_json, number_to_json, text_from_json};

#[rustfmt::skip]
const KEYS: &[&str] =
    &["recipe", "title", "caption", "explain", "from", "speed", "loop", "sweep", "motion", "stencil", "notes", "controls", "fade"];

/// Unattended, a slide stays this long once it has played, and at least long enough to be read.
const LINGER: f64 = 4.0;
const LETTERS_A_SECOND: f64 = 14.0;
/// Unattended, no slide stays longer than this, however slowly it plays.
const LONGEST_STAY: f64 = 90.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slide {
    /// If it has motion, the slide plays that, and `from`, `speed` and `looping` do nothing.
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
    /// For the speaker alone.
    pub(crate) notes: String,
    /// The parameters that the audience sees while they are moved. The recipe's sketch has each of them.
    pub(crate) controls: Vec<String>,
    /// The seconds over which it takes the place of the slide that was up.
    pub(crate) fade: f64,
}

/// Every number in a slide has been checked against a range, so none is NaN.
impl Eq for Slide {}

impl Slide {
    pub(crate) const SPEEDS: std::ops::RangeInclusive<f64> = 0.0..=100.0;
    /// Characters in a title or a caption.
    pub(crate) const MOST_LETTERS: usize = 1000;
    pub(crate) const MOST_LETTERS_OF_NOTES: usize = 10_000;
    pub(crate) const MOST_CONTROLS: usize = 4;
    pub(crate) const FADES: std::ops::RangeInclusive<f64> = 0.0..=10.0;

    /// A slide with no words, that plays once from the start.
    pub(crate) fn new(recipe: Recipe) -> Self {
        Self {
            recipe,
            from: 0.0,
            title: String::new(),
            caption: String::new(),
            explain: false,
            speed: 1.0,
            looping: false,
            notes: String::new(),
            controls: Vec::new(),
            fade: 0.0,
        }
    }

    pub(crate) fn plays(&self) -> bool {
        self.speed > 0.0 && self.from < self.recipe.time && self.recipe.motion.is_none()
    }

    /// Its title or, if it has none, its sketch and seed.
    pub(crate) fn name(&self) -> String {
        if self.title.is_empty() {
            format!("{} {}", self.recipe.name(), self.recipe.seed)
        } else {
            self.title.clone()
        }
    }

    /// Its name, as the window can set it.
    pub(crate) fn label(&self) -> String {
        font::visible(&self.name())
    }

    /// Unattended, the seconds that it stays, given when it `finished` playing, if it has.
    pub(crate) fn stay(&self, finished: Option<f64>) -> f64 {
        let reading = (self.title.chars().count() + self.caption.chars().count()) as f64 / LETTERS_A_SECOND;
        let enough = finished.map_or(LONGEST_STAY, |finished| reading.max(finished + LINGER).max(self.fade));
        enough.min(LONGEST_STAY)
    }

    pub(super) fn checked_words(text: String, most: usize) -> Result<String> {
        if text.chars().count() > most {
            refuse!("it is over the limit of {most} characters");
        }
        Ok(text)
    }

    /// The declared spelling of each name, once.
    pub(super) fn checked_controls(typed: &[impl AsRef<str>], recipe: &Recipe) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for typed in typed {
            let param = recipe.sketch.find_param(typed.as_ref())?;
            if !param.is_simple() {
                refuse!("{} is not a number, a switch or a choice", param.name);
            }
            if !names.contains(&param.name) {
                names.push(param.name.clone());
            }
        }
        if names.len() > Self::MOST_CONTROLS {
            refuse!("a slide shows at most {} controls", Self::MOST_CONTROLS);
        }
        Ok(names)
    }

    pub(crate) fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let fields = Fields::of(json)?.only(KEYS)?;
        let mut recipe = fields.need("recipe", |json| match json.as_str() {
            Some(name) => Source::in_show(name, catalog, folder),
            None => Recipe::from_json(json, catalog, folder),
        })?;
        if let Some(stencil) =
            fields.read("stencil", |json| Stencil::from_json(json, recipe.canvas, folder))?
        {
            recipe.stencil = stencil;
        }
        let sweep = fields.read("sweep", |json| Motion::from_sweep(json, &recipe.sketch))?;
        match (sweep, fields.read("motion", |json| Motion::from_json(json, &recipe, folder))?) {
            (Some(_), Some(_)) => refuse!("a slide has \"sweep\" or \"motion\", and not both"),
            (Some(motion), _) | (_, Some(motion)) => recipe = recipe.with_motion(motion),
            (None, None) => {}
        }
        let words = |key, most| {
            let text = fields.read(key, |json| Self::checked_words(text_from_json(json)?.to_owned(), most));
            text.map(Option::unwrap_or_default)
        };
        let flag = |key| fields.read(key, flag_from_json).map(Option::unwrap_or_default);
        let controls = |json: &Json| {
            let names = json.as_array().map_or(std::slice::from_ref(json), Vec::as_slice);
            Self::checked_controls(&names.iter().map(text_from_json).collect::<Result<Vec<_>>>()?, &recipe)
        };
        Ok(Self {
            title: words("title", Self::MOST_LETTERS)?,
            caption: words("caption", Self::MOST_LETTERS)?,
            notes: words("notes", Self::MOST_LETTERS_OF_NOTES)?,
            controls: fields.read("controls", controls)?.unwrap_or_default(),
            fade: fields.read("fade", |json| number_from_json(json, Self::FADES, false))?.unwrap_or(0.0),
            explain: flag("explain")?,
            speed: fields.read("speed", |json| number_from_json(json, Self::SPEEDS, false))?.unwrap_or(1.0),
            from: fields
                .read("from", |json| number_from_json(json, 0.0..=recipe.time, false))?
                .unwrap_or(0.0),
            looping: flag("loop")?,
            recipe,
        })
    }

    /// A key that release 0.1 did not have is written only when it is used.
    pub(crate) fn to_json(&self) -> Json {
        let mut json = json!({
            "title": self.title,
            "caption": self.caption,
            "explain": self.explain,
            "from": number_to_json(self.from),
            "speed": number_to_json(self.speed),
            "loop": self.looping,
        });
        if !self.notes.is_empty() {
            json["notes"] = json!(self.notes);
        }
        if !self.controls.is_empty() {
            json["controls"] = json!(self.controls);
        }
        if self.fade > 0.0 {
            json["fade"] = number_to_json(self.fade);
        }
        json["recipe"] = self.recipe.to_json();
        json
    }
}
