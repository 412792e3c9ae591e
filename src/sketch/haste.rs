//! How far speed may come before exactness.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Haste {
    Exact,
    /// A slider is being dragged, so a draft will do.
    Dragging,
    /// A draft of a motion. Nobody's hand is waiting for it, so it may take longer and look better.
    Playing,
}

impl Haste {
    /// How many times the usual budget a draft has, if one will do.
    pub(crate) fn patience(self) -> Option<f32> {
        match self {
            Self::Exact => None,
            Self::Dragging => Some(1.0),
            Self::Playing => Some(2.0),
        }
    }
}
