//! A list of slides, and its JSON.

use std::path::Path;
use std::sync::Arc;

use serde_json::Value as Json;

use super::slide::Slide;
use crate::error::{Error, Result, refuse};
use crate::files::{folder_of, read_json};
use crate::limits;
use crate::marks::font;
use crate::sketch::Catalog;
use crate::text::{Fields, parse_json};

const FORMAT: u32 = 1;
pub(super) const MOST_SLIDES: usize = 2000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Show {
    /// Shared, so that each step of history costs only the slides that it changed.
    pub(crate) slides: Vec<Arc<Slide>>,
}

impl Show {
    /// The built-in tour of the algorithms. A program that has no scripts leaves out the slide that names one.
    pub(crate) fn tour(catalog: &Catalog) -> Result<Self> {
        let json = parse_json(include_str!("../../assets/tour.json"))?;
        let is_known =
            |slide: &&Json| slide["recipe"].as_str().is_none_or(|name| catalog.newest(name).is_ok());
        Self::from_json(&Self::list_in(&json)?.iter().filter(is_known).cloned().collect(), catalog, None)
    }

    pub(crate) fn open(path: &Path, catalog: &Catalog) -> Result<Self> {
        read_json(path, limits::SHOW_BYTES, |json| {
            match Self::from_json(json, catalog, Some(folder_of(path)))? {
                show if show.slides.is_empty() => refuse!("the show has no slides"),
                show => Ok(show),
            }
        })
    }

    pub(crate) fn is_in(path: &Path) -> bool {
        read_json(path, limits::SHOW_BYTES, |json| Ok(Self::is_show(json))).unwrap_or(false)
    }

    /// The source of each script in a show's file that `catalog` does not admit.
    pub(crate) fn sources_in(path: &Path, catalog: &Catalog) -> Result<Vec<String>> {
        read_json(path, limits::SHOW_BYTES, |json| {
            let (mut sources, mut fault) = (Vec::new(), None);
            for slide in Self::list_in(json)? {
                match Slide::from_json(slide, catalog, Some(folder_of(path))) {
                    Err(Error::Untrusted { code, .. }) => {
                        sources.extend(Some(code).filter(|code| !sources.contains(code)))
                    }
                    other => fault = fault.or(other.err()),
                }
            }
            fault.filter(|_| sources.is_empty()).map_or(Ok(sources), Err)
        })
    }

    /// Whether JSON has the outline of a show, and not of a recipe.
    pub(crate) fn is_show(json: &Json) -> bool {
        json.is_array() || Fields::of(json).is_ok_and(|fields| fields.need("slides", |_| Ok(())).is_ok())
    }

    /// The list of slides, bare or as the `slides` of an object that can also state a `format`.
    fn list_in(json: &Json) -> Result<&[Json]> {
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
        Ok(list)
    }

    pub(crate) fn from_json(json: &Json, catalog: &Catalog, folder: Option<&Path>) -> Result<Self> {
        let list = Self::list_in(json)?;
        let slide = |(number, json)| {
            Slide::from_json(json, catalog, folder)
                .map(Arc::new)
                .map_err(|error| error.within(format!("slide {number}")))
        };
        Ok(Self { slides: (1_usize..).zip(list).map(slide).collect::<Result<_>>()? })
    }

    /// Says where its words have letters that the typeface lacks, so that the speaker does not find out on stage.
    pub(crate) fn warning(&self) -> Option<String> {
        let mut faults = (1_usize..).zip(&self.slides).filter_map(|(number, slide)| {
            let words = [("title", &slide.title), ("caption", &slide.caption), ("notes", &slide.notes)];
            words.into_iter().find_map(|(key, text)| Some((number, key, font::first_missing(text)?)))
        });
        let (number, key, letter) = faults.next()?;
        let others = match faults.count() {
            0 => String::new(),
            1 => "; 1 more slide has such letters".into(),
            count => format!("; {count} more slides have such letters"),
        };
        Some(format!(
            "slide {number}: {key}: the typeface has no {letter:?} (U+{:04X}), so it shows as a box{others}",
            u32::from(letter)
        ))
    }

    pub(crate) fn to_json(&self) -> Json {
        self.slides.iter().map(|slide| slide.to_json()).collect()
    }

    /// The text of a show file. One that could not be opened again is refused.
    pub(crate) fn to_text(&self) -> Result<String> {
        if !(1..=MOST_SLIDES).contains(&self.slides.len()) {
            refuse!("a show file has 1 to {MOST_SLIDES} slides, and this show has {}", self.slides.len());
        }
        let text = format!("{:#}\n", self.to_json());
        if text.len() as u64 > limits::SHOW_BYTES {
            refuse!(
                "the show is over the limit of {} MB; remove some slides with photographs",
                limits::SHOW_BYTES >> 20
            );
        }
        Ok(text)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::script::catalog;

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
    fn the_tour_has_notes_for_each_slide_and_needs_no_scripts() {
        let [whole, bare] =
            [catalog(), crate::sketches::catalog()].map(|catalog| Show::tour(&catalog).unwrap());
        assert_eq!(whole.slides.len(), bare.slides.len() + usize::from(cfg!(feature = "scripts")));
        assert_eq!(whole.warning(), None);
        for slide in &whole.slides {
            assert!(slide.notes.len() > slide.caption.len(), "{}", slide.title);
            let is_in_use = |name: &String| slide.recipe.uses(slide.recipe.sketch.param(name).unwrap());
            assert!(slide.controls.iter().all(is_in_use), "{}", slide.title);
        }
    }

    #[test]
    fn a_slide_is_written_with_a_new_key_only_if_it_uses_it() {
        let keys = |slide: Json| {
            let show = Show::from_json(&json!([slide]), &catalog(), None).unwrap();
            assert_eq!(Show::from_json(&show.to_json(), &catalog(), None).unwrap(), show);
            show.to_json()[0].as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
        };
        let old = "title caption explain from speed loop";
        assert_eq!(
            keys(json!({"recipe": "fit", "notes": "", "controls": [], "fade": 0})),
            format!("{old} recipe")
        );
        assert_eq!(
            keys(json!({"recipe": "fit", "notes": "a\nb", "controls": "Scale", "fade": 0.5})),
            format!("{old} notes controls fade recipe")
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
            (json!({"recipe": "splatter", "fade": -1}), "slide 2: fade: -1 is outside the range 0 to 10"),
            (
                json!({"recipe": "splatter", "notes": "x".repeat(10_001)}),
                "slide 2: notes: it is over the limit",
            ),
            (json!({"recipe": "splatter", "controls": ["stepz"]}), "slide 2: controls: unknown parameter"),
            (
                json!({"recipe": "splatter", "controls": "palette"}),
                "slide 2: controls: palette is not a number",
            ),
            (
                json!({"recipe": "splatter", "controls": ["steps", "size", "grid", "taper", "rounds"]}),
                "slide 2: controls: a slide shows at most 4",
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
