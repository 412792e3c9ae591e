//! Gestures: where each begins and ends, and which gives way to which.

use super::Workspace;
use crate::studio::gesture::Gesture;

impl Workspace {
    pub(crate) fn is_dragging(&self) -> bool {
        self.gesture == Some(Gesture::Drag)
    }

    pub(crate) fn is_turning(&self) -> bool {
        self.gesture == Some(Gesture::Turn)
    }

    /// Whether a control is being moved, by the pointer or by a knob.
    pub(crate) fn is_adjusting(&self) -> bool {
        self.is_dragging() || self.is_turning()
    }

    pub(in crate::studio) fn begin(&mut self, gesture: Gesture) {
        let gives_way = match gesture {
            Gesture::Drag => false,
            Gesture::Turn => self.is_dragging(),
            Gesture::HeldKey => self.is_adjusting(),
            // It is begun in every frame in which a field has the focus.
            Gesture::Typing(_) => self.is_turning(),
        };
        if self.gesture != Some(gesture) && !gives_way {
            self.close_step();
            self.gesture = Some(gesture);
            self.plays_after_turn = false;
        }
    }

    pub(in crate::studio) fn end(&mut self, gesture: Gesture) {
        if self.gesture == Some(gesture) {
            self.close_step();
            self.gesture = None;
            self.player.playhead.is_playing |= std::mem::take(&mut self.plays_after_turn);
        }
    }

    pub(in crate::studio) fn cancel_drag(&mut self) {
        if self.is_dragging() && !self.is_recording() {
            self.player.playhead = self.player.before_drag.unwrap_or(self.player.playhead);
            self.show_current_step();
            self.end(Gesture::Drag);
        }
    }
}
