//! The kinds of gesture.

/// A run of edits that is one step of history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gesture {
    /// The picture may be a draft meanwhile, and the step is made at the end.
    Drag,
    /// Of knobs, by MIDI or OSC. It is like a drag, but may never end, so it holds nothing up and is written as it goes.
    /// During a drag, its edits are part of the drag.
    Turn,
    /// In the field of this number. It may last for minutes, so its step is made at once and then amended.
    Typing(u64),
    /// A key that nudges the seed repeats. Its step too is made at once and then amended, until any other edit.
    HeldKey,
}
