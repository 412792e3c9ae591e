//! The stencil that a recipe holds.

use std::sync::Arc;

use super::part::Part;
use crate::error::{Result, refuse};
use crate::limits;
use crate::text::grouped;

/// Parts that are laid down in order. A copy shares them, and their points are compared by hash.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Stencil {
    parts: Arc<[Part]>,
    is_inverted: bool,
    is_even: bool,
}

impl Stencil {
    pub(super) fn new(parts: Vec<Part>, is_inverted: bool, is_even: bool) -> Result<Self> {
        if parts.len() > limits::STENCIL_PARTS {
            refuse!("a stencil has a limit of {} parts", limits::STENCIL_PARTS);
        }
        if parts.iter().map(|part| part.figure.point_count()).sum::<usize>() > limits::STENCIL_POINTS {
            refuse!("a stencil has a limit of {} points in all", grouped(limits::STENCIL_POINTS as u64));
        }
        let has_parts = !parts.is_empty();
        Ok(Self { parts: parts.into(), is_inverted: is_inverted && has_parts, is_even: is_even && has_parts })
    }

    pub(crate) fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub(crate) fn is_inverted(&self) -> bool {
        self.is_inverted
    }

    /// Whether sizes follow their sliders evenly within it, at a scale that heeds its thin parts.
    pub(crate) fn is_even(&self) -> bool {
        self.is_even
    }

    /// Whether there is no stencil at all, not even one that is switched off.
    pub(crate) fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The parts that have a bearing on the picture.
    pub(super) fn showing(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| part.shows())
    }
}
