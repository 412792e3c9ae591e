//! Playing a piece: a playhead, a viewport, and an engine that paints what they ask for.

mod drafts;
mod engine;
mod playback;
mod playhead;
mod request;
mod viewport;

pub(crate) use engine::{Engine, Frame, Order, Quality};
pub(crate) use playback::Player;
pub(crate) use playhead::Playhead;
pub(crate) use request::Playback;
pub(crate) use viewport::{PixelSize, Placement, Viewport};
