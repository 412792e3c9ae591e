//! Every way in which a document can change.

use std::sync::Arc;

use crate::explore::Locks;
use crate::marks::Canvas;
use crate::params::Value;
use crate::recipe::{MotionEdit, Recipe};
use crate::show::{Show, ShowEdit};
use crate::sketch::Definition;
use crate::stencil::StencilEdit;

/// Tells one show from the next, however its slides change, so that each can keep its own file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ShowId(pub(crate) u64);

/// An edit that names no sketch is to the one that is open.
#[derive(Clone, Debug)]
pub(crate) enum Edit {
    /// Opens a sketch, with the piece that it last had. A stencil moves over to it.
    Sketch(Arc<Definition>),
    /// Opens a piece in place of its sketch's last one.
    Piece(Recipe),
    /// Opens another piece of the same sketch. The motion stays.
    Variation(Recipe),
    Value {
        param: String,
        value: Value,
    },
    Seed(u32),
    /// Pins a named seed, or with `None` lets it follow the main seed again.
    Pin {
        name: String,
        seed: Option<u32>,
    },
    Canvas(Canvas),
    Stencil(StencilEdit),
    /// The one edit that is no step of history: it amends the step that it is made in.
    Playhead(f64),
    Motion(MotionEdit),
    Lock {
        sketch: Arc<Definition>,
        param: String,
        is_locked: bool,
    },
    /// Puts these locks in place of all that there are.
    Locks(Locks),
    Slides(ShowEdit),
    /// Puts another show in place of the one being built.
    Show {
        show: Show,
        id: ShowId,
    },
}

impl Edit {
    /// Whether it puts another piece on the canvas, and does not just adjust the one that is there.
    pub(crate) fn opens_piece(&self) -> bool {
        matches!(self, Self::Sketch(_) | Self::Piece(_) | Self::Variation(_))
    }

    /// Whether it changes how the open piece looks at one moment, so that it can be a key.
    pub(crate) fn is_tweak(&self) -> bool {
        use Edit::{Canvas, Pin, Playhead, Seed, Stencil, Value, Variation};
        matches!(
            self,
            Variation(_) | Value { .. } | Seed(_) | Pin { .. } | Canvas(_) | Stencil(_) | Playhead(_)
        )
    }
}
