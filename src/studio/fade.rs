//! A cross-fade from one slide to another.

use std::sync::Arc;

use super::workspace::Workspace;
use crate::player::{Frame, Viewport};

/// The slide that is giving way, as it last looked.
pub(crate) struct Fade {
    pub(crate) index: usize,
    pub(crate) frame: Frame,
    pub(crate) viewport: Viewport,
    pub(crate) explain: bool,
    /// How much of the screen's light is the new slide's, from 0 to 1.
    pub(crate) share: f64,
    seconds: f64,
}

impl Fade {
    /// Away from slide `index`, which `workspace` is showing. With no time or no picture there is none.
    pub(super) fn new(index: usize, workspace: &Workspace, seconds: f64) -> Option<Self> {
        let player = workspace.player();
        let frame = player.shown.clone().filter(|_| seconds > 0.0)?;
        Some(Self { index, frame, viewport: player.viewport, explain: player.explain, share: 0.0, seconds })
    }

    /// Whether the new slide has a picture to fade to, or never will.
    pub(super) fn can_go_on(&self, workspace: &Workspace) -> bool {
        let player = workspace.player();
        let is_new = |frame: &Frame| !Arc::ptr_eq(&frame.piece, &self.frame.piece);
        player.shown.as_ref().is_some_and(is_new) || workspace.is_showing() || player.failure.is_some()
    }

    /// The fade after `seconds` more, unless it is over.
    pub(super) fn advanced(mut self, seconds: f64, workspace: &Workspace) -> Option<Self> {
        if self.can_go_on(workspace) {
            self.share += seconds / self.seconds;
        }
        (self.share < 1.0).then_some(self)
    }
}
