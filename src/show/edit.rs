//! The changes that can be made to a show.

use std::sync::Arc;

use super::slide::Slide;
use super::slides::{MOST_SLIDES, Show};
use crate::error::{Result, refuse};
use crate::params::Param;
use crate::recipe::Recipe;
use crate::text::number_from_json;

#[derive(Clone, Debug)]
pub(crate) enum ShowEdit {
    /// An index past the end appends.
    Insert {
        index: usize,
        slide: Arc<Slide>,
    },
    Remove(usize),
    Swap(usize, usize),
    Change {
        index: usize,
        change: SlideChange,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum SlideChange {
    Title(String),
    Caption(String),
    Notes(String),
    Controls(Vec<String>),
    Fade(f64),
    Explain(bool),
    Loop(bool),
    From(f64),
    Speed(f64),
    Piece(Recipe),
}

impl Show {
    /// Makes the change or, if it is refused, none.
    pub(crate) fn apply(&mut self, edit: ShowEdit) -> Result<()> {
        let count = self.slides.len();
        let known = |index: usize| {
            if index < count { Ok(index) } else { refuse!("there is no slide {}", index.saturating_add(1)) }
        };
        match edit {
            ShowEdit::Insert { .. } if count >= MOST_SLIDES => {
                refuse!("a show has at most {MOST_SLIDES} slides")
            }
            ShowEdit::Insert { index, slide } => self.slides.insert(index.min(count), slide),
            ShowEdit::Remove(index) => drop(self.slides.remove(known(index)?)),
            ShowEdit::Swap(one, other) => self.slides.swap(known(one)?, known(other)?),
            ShowEdit::Change { index, change } => {
                change.apply(Arc::make_mut(&mut self.slides[known(index)?]))?
            }
        }
        Ok(())
    }
}

impl SlideChange {
    fn apply(self, slide: &mut Slide) -> Result<()> {
        match self {
            Self::Title(text) => slide.title = Slide::checked_words(text, Slide::MOST_LETTERS)?,
            Self::Caption(text) => slide.caption = Slide::checked_words(text, Slide::MOST_LETTERS)?,
            Self::Notes(text) => slide.notes = Slide::checked_words(text, Slide::MOST_LETTERS_OF_NOTES)?,
            Self::Controls(names) => slide.controls = Slide::checked_controls(&names, &slide.recipe)?,
            Self::Fade(seconds) => slide.fade = number_from_json(&seconds.into(), Slide::FADES, false)?,
            Self::Explain(is_on) => slide.explain = is_on,
            Self::Loop(is_on) => slide.looping = is_on,
            Self::From(from) => slide.from = number_from_json(&from.into(), 0.0..=slide.recipe.time, false)?,
            Self::Speed(speed) => slide.speed = number_from_json(&speed.into(), Slide::SPEEDS, false)?,
            Self::Piece(recipe) => {
                slide.from = slide.from.min(recipe.time);
                slide.controls.retain(|name| recipe.sketch.param(name).is_some_and(Param::is_simple));
                slide.recipe = recipe;
            }
        }
        Ok(())
    }
}
