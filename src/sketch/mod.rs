//! What a sketch is, and what it is given to work with.

mod about;
mod algorithm;
mod catalog;
mod context;
mod definition;
mod haste;
mod library;
mod script;
mod stages;
mod timeline;

pub use about::About;
pub(crate) use about::presets;
pub use algorithm::Sketch;
pub(crate) use catalog::{Admits, Catalog};
pub use context::Context;
pub(crate) use context::Report;
pub(crate) use definition::{Definition, Preset, Run};
pub(crate) use haste::Haste;
pub(crate) use library::{Interpreter, Library};
pub(crate) use script::{Declared, Script};
pub(crate) use stages::Stages;
pub use timeline::{Moment, Timeline};
