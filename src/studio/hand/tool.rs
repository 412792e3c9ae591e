//! What the pointer can do on the canvas.

use crate::params::{Kind, Param};
use crate::recipe::Recipe;
use crate::toolkit::hand::{Brush, Dials};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tool {
    /// Types the stencil's words. It leaves the pointer alone.
    Words,
    /// Moves, scales and turns the stencil's parts.
    Parts,
    /// Adds to the stencil, or erases from it.
    Brush,
    /// For the parameter of this name.
    Points(String, Dials),
    Strokes(String, Brush),
}

impl Tool {
    /// The tool that sets a parameter, if it is set by hand.
    pub(crate) fn of(param: &Param) -> Option<Self> {
        match param.kind {
            Kind::Points(dials) => Some(Self::Points(param.name.clone(), dials)),
            Kind::Strokes(brush) => Some(Self::Strokes(param.name.clone(), brush)),
            _ => None,
        }
    }

    /// Those that have an effect on this piece: the sketch's own, and then the stencil's.
    pub(crate) fn all(recipe: &Recipe) -> impl Iterator<Item = Self> {
        let own = recipe.sketch.params.iter().filter(|param| recipe.uses(param)).filter_map(Self::of);
        own.chain([Self::Brush, Self::Parts, Self::Words])
    }

    /// The one to start with.
    pub(super) fn first(recipe: &Recipe) -> Self {
        Self::all(recipe).next().filter(|_| recipe.stencil.is_empty()).unwrap_or(Self::Parts)
    }
}
