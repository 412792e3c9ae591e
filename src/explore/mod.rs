//! Searching for a piece and keeping it: what the window and the command line share.

mod folders;
mod locks;
mod presets;
mod variations;

pub(crate) use folders::Folders;
pub(crate) use locks::{Locks, fresh_seed};
pub(crate) use presets::{OwnPreset, PresetId, UserPresets};
pub(crate) use variations::{Variation, Variations};
