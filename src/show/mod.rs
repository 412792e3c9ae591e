//! A show: the slides of a talk.

mod bands;
mod edit;
mod file;
mod slide;
mod slides;

pub(crate) use bands::{Bands, TextBox};
pub(crate) use edit::{ShowEdit, SlideChange};
pub(crate) use file::ShowFile;
pub(crate) use slide::Slide;
pub(crate) use slides::Show;
