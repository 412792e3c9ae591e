//! Gestures: where each begins and ends, and the step of history that it makes.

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

    pub(super) fn commit(&mut self) {
        let current = self.history.current();
        if self.document == current.document {
            return;
        }
        if self.gesture_step == Some(current.id) || self.document.difference(&current.document).is_none() {
            self.history.amend(self.document.clone());
        } else {
            let step = self.history.push(self.document.clone());
            self.gesture_step = self.gesture.map(|_| step);
        }
    }

    /// Commits what there is, so that the next edit makes a new step.
    pub(in crate::studio) fn close_step(&mut self) {
        self.commit();
        self.gesture_step = None;
        self.player.before_drag = None;
    }
}
