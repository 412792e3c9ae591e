//! The trait that a sketch in Rust implements.

use super::about::About;
use super::context::Context;
use super::timeline::{Moment, Timeline};
use crate::error::Result;
use crate::marks::{Explanation, Scene};
use crate::params::Params;

/// An algorithm that makes pictures. A value of the type is one finished run.
///
/// A sketch knows nothing of windows, files or pixels, and must give the same marks on every machine: take
/// random numbers from the [`Context`], and sines and powers from [`Point::polar`](crate::Point::polar) or `libm`.
pub trait Sketch: Sized + Send + Sync + 'static {
    /// Its parameters, declared with [`params!`](crate::params).
    type Params: Params;

    /// Its name, seeds and other facts.
    const ABOUT: About;

    /// Computes a whole run.
    fn grow(params: &Self::Params, context: &Context) -> Result<Self>;

    /// How the run unfolds in time.
    fn timeline(&self) -> Timeline;

    /// What is visible at a moment.
    fn draw(&self, moment: Moment) -> Scene;

    /// An overlay that shows how the algorithm works at a moment.
    fn explain(&self, _moment: Moment) -> Option<Explanation> {
        None
    }
}
