//! A show: the slides of a talk.

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::error::{Error, Result, refuse};
use crate::files::{folder_of, read_limited};
use crate::limits;
use crate::recipe::{Recipe, Sweep};
use crate::sketch::Catalog;
use crate::source::Source;
use crate::text::{
    Fields, decode, flag_from_json, number_from_json, number_to_json, parse_json, text_from_json,
};

const FORMAT: u32 = 1;
const MOST_SLIDES: usize = 2000;
/// Characters in a title or a caption.
pub(crate) const MOST_LETTERS: usize = 1000;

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

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Show {
    pub(crate) slides: Vec<Slide>,
}

impl Slide {
    pub(crate) const SPEEDS: std::ops::RangeInclusive<f64> = 0.0..=100.0;

    pub(crate) fn plays(&self) -> bool {
        self.speed > 0.0 && self.from < self.recipe.time && self.sweep.is_none()
    }

    fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let fields = Fields::of(json)?
            .only(&["recipe", "title", "caption", "explain", "from", "speed", "loop", "sweep"])?;
        let recipe = fields.need("recipe", |json| match json.as_str() {
            Some(name) => Source::in_show(name, catalog, folder),
            None => Recipe::from_json(json, catalog, folder),
        })?;
        let words = |key| {
            let text = fields.read(key, |json| match text_from_json(json)? {
                text if text.chars().count() > MOST_LETTERS => {
                    refuse!("it is over the limit of {MOST_LETTERS} characters")
                }
                text => Ok(text.to_owned()),
            });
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

    fn to_json(&self) -> Json {
        json!({
            "title": self.title,
            "caption": self.caption,
            "explain": self.explain,
            "from": number_to_json(self.from),
            "speed": number_to_json(self.speed),
            "loop": self.looping,
            "sweep": self.sweep.as_ref().map(|sweep| sweep.to_json(&self.recipe.sketch)),
            "recipe": self.recipe.to_json(),
        })
    }
}

impl Show {
    /// The built-in tour of the algorithms.
    pub(crate) fn tour(catalog: &Catalog) -> Result<Self> {
        Self::from_json(&parse_json(include_str!("../../assets/tour.json"))?, catalog, None)
    }

    pub(crate) fn open(path: &Path, catalog: &Catalog) -> Result<Self> {
        let bytes = read_limited(path, limits::SHOW_BYTES)?;
        let read = || match Self::from_json(&parse_json(&decode(&bytes)?)?, catalog, Some(folder_of(path)))? {
            show if show.slides.is_empty() => refuse!("the show has no slides"),
            show => Ok(show),
        };
        read().map_err(|error: Error| error.within(path.display()))
    }

    /// Whether JSON has the outline of a show, and not of a recipe.
    pub(crate) fn is_show(json: &Json) -> bool {
        json.is_array() || Fields::of(json).is_ok_and(|fields| fields.need("slides", |_| Ok(())).is_ok())
    }

    /// Reads a list of slides, bare or as the `slides` of an object that can also state a `format`.
    pub(crate) fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let list = match json {
            Json::Object(_) => {
                let fields = Fields::of(json)?.format(FORMAT)?;
                if !Self::is_show(json) {
                    refuse!("this is not a show: a show is a list of slides in square brackets");
                }
                fields.only(&["format", "slides"])?.need("slides", Ok)?
            }
            list => list,
        };
        let Some(list) = list.as_array() else { refuse!("a show is a list of slides in square brackets") };
        if list.len() > MOST_SLIDES {
            refuse!("the show has {} slides, and the limit is {MOST_SLIDES}", list.len());
        }
        let slide = |(number, json)| {
            Slide::from_json(json, catalog, folder).map_err(|error| error.within(format!("slide {number}")))
        };
        Ok(Self { slides: (1_usize..).zip(list).map(slide).collect::<Result<_>>()? })
    }

    pub(crate) fn to_json(&self) -> Json {
        self.slides.iter().map(Slide::to_json).collect()
    }

    /// The text of a show file. One that could not be opened again is refused.
    pub(crate) fn to_text(&self) -> Result<String> {
        let text = format!("{:#}\n", self.to_json());
        if text.len() as u64 > limits::SHOW_BYTES {
            refuse!(
                "the show is over the limit of {} MB; remove some slides with photographs",
                limits::SHOW_BYTES >> 20
            );
        }
        Ok(text)
    }

    pub(crate) fn add(&mut self, index: usize, slide: Slide) -> Result<()> {
        if self.slides.len() >= MOST_SLIDES {
            refuse!("a show has at most {MOST_SLIDES} slides");
        }
        self.slides.insert(index, slide);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketches::catalog;

    #[test]
    fn the_tour_survives_being_saved() {
        let tour = Show::tour(&catalog()).unwrap();
        assert!(tour.slides.iter().all(|slide| !slide.title.is_empty() && !slide.caption.is_empty()));
        assert_eq!(
            Show::from_json(&parse_json(&tour.to_text().unwrap()).unwrap(), &catalog(), None).unwrap(),
            tour
        );
    }

    #[test]
    fn a_fault_is_reported_by_slide_and_field() {
        let message = |slide: Json| {
            Show::from_json(&json!([{"recipe": "splatter"}, slide]), &catalog(), None)
                .unwrap_err()
                .to_string()
        };
        for (slide, expected) in [
            (json!({"title": "x"}), "slide 2: \"recipe\" is missing"),
            (
                json!({"recipe": "splatter", "captoin": ""}),
                "slide 2: unknown key \"captoin\"; the nearest is \"caption\"",
            ),
            (
                json!({"recipe": "splatter", "speed": 101}),
                "slide 2: speed: 101 is outside the range 0 to 100",
            ),
            (json!({"recipe": "splatter/publish"}), "slide 2: recipe: unknown preset \"publish\""),
            (
                json!({"recipe": {"sketch": "splatter", "params": {"steps": 0}}}),
                "slide 2: recipe: params: steps: 0 is outside",
            ),
            (
                json!({"recipe": "splatter", "sweep": {"params": {"view": [0, 1]}}}),
                "slide 2: sweep: params: view is not a number",
            ),
        ] {
            assert!(message(slide.clone()).starts_with(expected), "{}", message(slide));
        }
        let newer = Show::from_json(&json!({"format": 2, "acts": []}), &catalog(), None);
        assert!(newer.unwrap_err().to_string().contains("newer Strew"));
    }
}
