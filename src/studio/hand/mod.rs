//! Working on the canvas by hand: the tool in use, its handles, and the edits that a drag makes.

mod grip;
mod guides;
mod sizes;
mod state;
mod tool;

pub(crate) use guides::{Body, Guide, Role, pick};
pub(crate) use state::{Hand, Handling, Touch};
pub(crate) use tool::Tool;
