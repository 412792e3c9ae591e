//! Gestures: where each begins and ends, and which gives way to which.

use super::Workspace;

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
