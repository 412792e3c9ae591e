//! The studio's state and logic, in plain types. The window reads it, and changes it only by commands.

mod coding;
mod command;
mod cycle;
mod dispatch;
mod fade;
mod gallery;
mod gesture;
mod hand;
mod incoming;
mod knobs;
mod large_controls;
mod launch;
mod notices;
mod opening;
mod pad;
mod presenter;
mod presets;
mod reloader;
mod reloading;
mod saving;
mod scripts;
mod shows;
mod state;
#[cfg(test)]
mod tests;
mod thumbnails;
mod turning;
mod watch;
mod workspace;

pub(crate) use command::{Coding, Command, ExportJob};
pub(crate) use gallery::Saved;
pub(crate) use gesture::Gesture;
pub(crate) use hand::{Body, Guide, Hand, Handling, Role, Tool, Touch, pick};
pub(crate) use knobs::{Knobs, Learning, Midi};
pub(crate) use large_controls::LargeControl;
pub(crate) use launch::{Launch, Start};
pub(crate) use presenter::{Presenter, Presenting};
pub(crate) use saving::without_flags;
pub(crate) use state::Studio;
pub(crate) use thumbnails::{Subject, ThumbnailKey, Thumbnails};
pub(crate) use workspace::Workspace;
