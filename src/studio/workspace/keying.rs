//! Working on a piece that has motion: a change becomes a key, or part of the take that is being recorded.

use super::{SHARPEN_AFTER, Workspace, played};
use crate::document::{Document, Edit};
use crate::error::Result;
use crate::params::{Kind, Value};
use crate::player::Playback;
use crate::recipe::{Motion, MotionEdit, Recipe, Repeat, Take, Track};
use crate::toolkit::hand::Handles;

impl Workspace {
    /// The piece with the values that it has at the playhead of its motion.
    pub(crate) fn recipe(&self) -> &Recipe {
        self.posed.as_ref().unwrap_or(self.played())
    }

    /// The piece that the player is given: the document's or, while one is recorded, the take's.
    pub(crate) fn played(&self) -> &Recipe {
        played(&self.take, &self.document)
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.take.is_some()
    }

    /// Seconds into the motion. A recording runs on past its end.
    pub(crate) fn clock(&self) -> f64 {
        self.player.playhead.clock.filter(|_| self.is_recording()).unwrap_or(self.recipe().clock)
    }

    /// Whether the picture is a moment of the motion. A piece may open with values of its own, which no key gives.
    fn follows_keys(&self) -> bool {
        self.player.playhead.clock.is_some() || self.recipe().is_on_keys()
    }

    pub(crate) fn is_paused_on_motion(&self) -> bool {
        !self.player.playhead.is_playing && self.follows_keys()
    }

    /// The key that the playhead is paused on.
    pub(crate) fn current_key(&self) -> Option<usize> {
        self.recipe().motion.as_ref()?.key_at(self.clock()).filter(|_| self.is_paused_on_motion())
    }

    pub(in crate::studio) fn plays_after_turn(&self) -> bool {
        self.plays_after_turn
    }

    pub(super) fn pose(&mut self) {
        self.posed = self.player.playhead.clock.map(|_| self.recipe_now());
    }

    /// Makes an edit to the motion, or to the piece as it stands at the playhead.
    pub(super) fn edit_in_motion(&mut self, edit: Edit) -> Result<()> {
        let (before, is_to_keys) = (self.recipe().clone(), matches!(edit, Edit::Motion(_)));
        let is_to_key = matches!(&edit, Edit::Motion(edit) if !matches!(edit, MotionEdit::Length(_) | MotionEdit::Repeat(_) | MotionEdit::Steady(_)));
        let mut edited = Document::new(before.clone());
        edited.apply(edit.clone())?;
        let mut after = edited.recipe().clone();
        // A script that reads the time keeps its length when its keys go.
        let is_timed = self.player.shown.as_ref().is_some_and(|frame| frame.piece.report.reads_clock);
        if is_to_keys && after.motion.is_none() && is_timed {
            after = before.still(true);
        }
        if after == before {
            return Ok(());
        }
        if after.sketch != before.sketch {
            return self.edit(Edit::Piece(after));
        }
        if let Some(take) = &mut self.take {
            if after.stencil.parts().len() != before.stencil.parts().len() {
                self.stop_recording();
                return self.edit(edit);
            }
            take.note(self.player.playhead.clock.unwrap_or_default(), &before, &after);
        } else {
            let playhead = self.player.playhead;
            let changed = if is_to_keys { Vec::new() } else { after.changes_from(&before) };
            // While it plays, what the keys leave alone is changed from start to end.
            let is_key = changed.iter().any(|track| !playhead.is_playing || before.is_keyed(track))
                && !before.keys().is_empty()
                && self.follows_keys();
            if is_key {
                after = after.with_key(&self.with_shown_handles(&before, &changed))?;
            }
            self.document.apply(Edit::Piece(after.clone()))?;
            if is_key || is_to_key || (is_to_keys && !(playhead.is_playing && playhead.clock.is_some())) {
                self.player.hold(&after);
                self.plays_after_turn |= playhead.is_playing && self.is_turning();
            }
        }
        self.player.playhead.time = after.time;
        if self.is_adjusting() {
            self.draft_time = SHARPEN_AFTER;
        }
        self.settle();
        Ok(())
    }

    /// `before`, with the points that its seed chose spelled out where they have `changed`. Only such can travel.
    fn with_shown_handles(&self, before: &Recipe, changed: &[Track]) -> Recipe {
        let mut spelled = before.clone();
        let has_one_seed = !before.is_keyed(&Track::Seed)
            && !before.sketch.seeds.iter().any(|name| before.is_keyed(&Track::Pin(name.clone())));
        let shown = self.player.shown.iter().filter(|_| has_one_seed && self.is_showing());
        for (name, handles) in shown.flat_map(|frame| &frame.piece.report.handles) {
            if let Some(Kind::Points(dials)) = before.sketch.param(name).map(|param| &param.kind)
                && changed.contains(&Track::Param(name.clone()))
                && before.values[name] == Value::Points(Handles::default())
            {
                spelled.values.set(name, Value::Points(Handles::placed(handles, *dials, before.canvas)));
            }
        }
        spelled
    }

    /// Ends a recording that `playback` would break, and switches a motion's repeat. Returns whether that is all to do.
    pub(super) fn control_motion(&mut self, playback: Playback) -> bool {
        use Playback::{Clock, Finish, Interrupt, Pause, PlayOrPause, Replay, Seek, Step, ToggleLoop};
        match (playback, &self.played().motion) {
            (PlayOrPause | Replay | Pause | Seek(_) | Clock(_) | Step(_) | Finish | Interrupt, _)
                if self.is_recording() =>
            {
                self.stop_recording();
                playback == PlayOrPause
            }
            (ToggleLoop, Some(motion)) => {
                let repeat =
                    if motion.repeat == Repeat::Once { motion.seamless_repeat() } else { Repeat::Once };
                // No such edit is refused.
                let _ = self.edit(Edit::Motion(MotionEdit::Repeat(repeat)));
                true
            }
            _ => false,
        }
    }

    /// Plays on from the playhead, and records.
    pub(in crate::studio) fn start_recording(&mut self) {
        self.stop_recording();
        self.control(Playback::Finish);
        self.close_step();
        let clock = if self.recipe().motion.is_some() { self.recipe().clock } else { 0.0 };
        let take = Take::new(&self.recipe().at(clock));
        self.player.hold(take.piece());
        self.player.playhead.is_playing = true;
        self.player.playhead.is_recording = true;
        self.take = Some(take);
        self.pose();
    }

    /// Makes keys of the take, if there is one, in one step of history.
    pub(in crate::studio) fn stop_recording(&mut self) {
        let Some(take) = self.take.take() else { return };
        let piece = take.finish(self.player.playhead.clock.unwrap_or_default());
        self.player.hold(&piece);
        self.close_step();
        // A whole piece is never refused.
        let _ = self.document.apply(Edit::Piece(piece));
        self.settle();
        self.close_step();
    }

    /// Sees to what follows from the clock's having moved on.
    pub(super) fn follow_clock(&mut self) {
        let playhead = self.player.playhead;
        if self
            .take
            .as_ref()
            .is_some_and(|take| !playhead.is_playing || playhead.clock >= Some(take.latest()))
        {
            self.stop_recording();
        }
        self.follow_script();
        self.pose();
    }

    /// A script is an animation for as long as it reads the time. That is no change of the user's, so it is no step.
    fn follow_script(&mut self) {
        let is_settled = self.is_showing() && !self.is_adjusting() && !self.is_recording();
        let Some(frame) = self.player.shown.as_ref().filter(|_| is_settled) else { return };
        let (piece, usual) = (self.document.recipe(), Motion::lasting(Motion::USUAL_SECONDS));
        let piece = match (frame.piece.report.reads_clock, piece.motion.as_deref()) {
            (true, None) => frame.piece.as_played(piece),
            (false, Some(motion)) if *motion == usual => piece.still(false),
            _ => return,
        };
        self.player.hold(&piece);
        self.player.playhead.is_playing = piece.motion.is_some() && piece.plays_on_opening();
        if self.document.apply(Edit::Piece(piece)).is_ok() {
            self.history.amend(self.document.clone());
        }
    }
}
