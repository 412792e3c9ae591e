//! Strew is a desktop studio for generative art.
//!
//! This library is what a sketch of your own needs: implement [`Sketch`], declare its parameters with [`params!`],
//! and call [`run_with`] from `main`. It gets the panel, the timeline, variations and every export.
//! `examples/sunflower.rs` is a whole one.

// Without the window, the logic that only it calls is still built, so that its tests run quickly.
#![cfg_attr(not(feature = "window"), allow(dead_code, unused_imports))]

mod cli;
mod document;
mod error;
mod explore;
mod export;
mod files;
mod knobs;
mod limits;
mod marks;
mod paint;
mod params;
mod player;
mod recipe;
mod script;
mod session;
mod show;
mod sketch;
#[path = "../sketches/mod.rs"]
mod sketches;
mod source;
mod stencil;
mod studio;
mod talk;
#[cfg(test)]
mod testing;
mod text;
mod toolkit;
pub mod tools;
#[doc(hidden)]
pub mod unstable;
#[cfg(feature = "window")]
mod window;
mod work;

use std::process::ExitCode;

pub use error::{Error, Result};
pub use marks::{Canvas, Color, Drawing, Explanation, Mark, Marks, Path, Point, Scene};
pub use params::{Choice, Params, field};
pub use sketch::{About, Context, Moment, Sketch, Timeline};
pub use stencil::Region;
pub use toolkit::hand::{Handle, Handles};
pub use toolkit::palette::{Gradient, Palette, Swatches};
pub use toolkit::random::Random;

/// What the macros expand to. Not for direct use.
#[doc(hidden)]
pub mod macro_support {
    pub use crate::params::{Lookup, Param, ParamType};
}

/// Runs the `strew` program on this process's arguments.
pub fn run() -> ExitCode {
    cli::main(sketches::catalog(), None)
}

/// Runs the `strew` program with `S` as its first sketch, before the built-in ones.
pub fn run_with<S: Sketch>() -> ExitCode {
    cli::main(sketches::catalog().with_guest(sketch::Definition::of::<S>()), Some(S::ABOUT.name))
}
