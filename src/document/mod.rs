//! Everything that the user made, the edits that change it, and its history.

mod contents;
mod edit;
mod history;
mod merge;
mod values;

pub(crate) use contents::{Document, Part};
pub(crate) use edit::{Edit, ShowId};
pub(crate) use history::{Entry, History, Step, StepId};
pub(crate) use merge::{is_default, merge};
