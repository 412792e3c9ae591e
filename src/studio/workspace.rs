//! A document being worked on: its history, the gesture under way, and the player that shows it.

mod gestures;
mod keying;

use super::gesture::Gesture;
use crate::document::{Document, Edit, Entry, History, Step, StepId};
use crate::error::Result;
use crate::player::{Engine, PixelSize, Playback, Player};
use crate::recipe::{Piece, Recipe, Take};
use crate::show::Slide;
use crate::sketch::Timeline;
use crate::work::Wake;

/// Seconds that a control is held still before its draft gives way to the exact picture.
const SHARPEN_AFTER: f64 = 0.2;
/// Seconds of a long turn that a crash may lose.
const COMMIT_TURN_EVERY: f64 = 10.0;

/// A change that makes nothing new. Several of a kind in a row share one step, or they would crowd out real work.
#[derive(Clone, Copy)]
pub(super) enum Glance {
    /// Looping playback has gone on to the next seed.
    Lap,
    /// A part of this step has been brought back.
    Back(StepId),
}

pub(crate) struct Workspace {
    /// The current step's document, and during a drag what has been made of it since.
    document: Document,
    history: History,
    gesture: Option<Gesture>,
    /// The step that the gesture has made so far.
    gesture_step: Option<StepId>,
    /// The step that the last glance made.
    glance: Option<(StepId, Glance)>,
    /// For how many more seconds a drag that has changed the piece may be shown as a draft.
    draft_time: f64,
    /// The seconds of a turn that are not in the history.
    turn_time: f64,
    player: Player,
    /// The piece at the clock of its motion, while that has one.
    posed: Option<Recipe>,
    /// What is being recorded. The document has none of it until it ends.
    take: Option<Take>,
    /// Whether a knob has paused the motion to make a key. Nobody may be there to play it again.
    plays_after_turn: bool,
}

impl Workspace {
    pub(super) fn new(history: History, wake: &Wake) -> Self {
        let document = history.current().document.clone();
        let player = Player::new(document.recipe(), wake);
        Self {
            document,
            history,
            gesture: None,
            gesture_step: None,
            glance: None,
            draft_time: 0.0,
            turn_time: 0.0,
            player,
            posed: None,
            take: None,
            plays_after_turn: false,
        }
    }

    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    pub(crate) fn history(&self) -> &History {
        &self.history
    }

    pub(crate) fn player(&self) -> &Player {
        &self.player
    }

    /// The recipe at this moment: at the playhead and the clock.
    pub(crate) fn recipe_now(&self) -> Recipe {
        self.player.recipe_now(self.played())
    }

    /// The recipe of the very picture that is showing.
    pub(crate) fn on_screen(&self) -> Recipe {
        self.player.on_screen(self.played())
    }

    /// Whether the picture is of the open piece, if not yet of its latest moment.
    pub(crate) fn is_showing(&self) -> bool {
        self.player.is_showing(self.played())
    }

    pub(crate) fn timeline(&self) -> Option<&Timeline> {
        self.player.timeline(self.played())
    }

    /// The piece as a slide, with the overlay and speed as they are now.
    pub(crate) fn as_slide(&self) -> Slide {
        let slide = Slide::new(self.document.recipe().clone());
        Slide { explain: self.player.explain, speed: self.player.playhead.speed, ..slide }
    }

    /// The step to mark in the history: the current one or, if that only brings back part of another, the other.
    pub(crate) fn marked_step(&self) -> StepId {
        match self.glance {
            Some((made, Glance::Back(step))) if made == self.history.current().id => step,
            _ => self.history.current().id,
        }
    }

    /// Applies an edit, and has the player follow it.
    pub(super) fn edit(&mut self, edit: Edit) -> Result<()> {
        if !matches!(edit, Edit::Seed(_)) {
            self.end(Gesture::HeldKey);
        }
        if matches!(edit, Edit::Sketch(_) | Edit::Piece(_) | Edit::Motion(_)) {
            self.stop_recording();
        }
        if matches!(edit, Edit::Motion(_)) || (edit.is_tweak() && self.played().motion.is_some()) {
            return self.edit_in_motion(edit);
        }
        let before = self.document.recipe().clone();
        let mut edited = self.document.clone();
        edited.apply(edit.clone())?;

        // Another piece is a step of its own even amid a gesture, or it would wipe out what that has made.
        let stands_alone = edit.opens_piece() || matches!(edit, Edit::Show { .. });
        if stands_alone {
            self.close_step();
        }
        self.document = edited;
        let after = self.document.recipe();
        if self.is_adjusting() && !edit.opens_piece() && !after.is_same_run(&before) {
            self.draft_time = SHARPEN_AFTER;
        }
        match &edit {
            _ if edit.opens_piece() => self.player.change_piece(&before, after),
            Edit::Playhead(time) => self.player.control(Playback::Seek(*time), self.document.recipe()),
            Edit::Seed(_) => self.player.show_new_seed(),
            // New colours are easiest to judge on the picture as it stands.
            Edit::Pin { name, .. }
                if name != "palette" && after.named_seed(name) != before.named_seed(name) =>
            {
                self.player.show_new_seed();
            }
            _ => {}
        }
        self.settle();
        if stands_alone {
            self.close_step();
        }
        Ok(())
    }

    pub(super) fn control(&mut self, playback: Playback) {
        use Playback::{Clock, Seek};
        if self.control_motion(playback) {
            return;
        }
        if self.is_dragging() && matches!(playback, Seek(_) | Clock(_)) {
            self.player.before_drag.get_or_insert(self.player.playhead);
            if matches!(playback, Clock(clock) if Some(clock) != self.player.playhead.clock) {
                self.draft_time = SHARPEN_AFTER;
            }
        }
        self.plays_after_turn = false;
        self.player.control(playback, played(&self.take, &self.document));
        self.settle();
    }

    /// Goes to the step that `way` picks, once all that was done is in the history.
    pub(super) fn travel(&mut self, way: impl FnOnce(&History) -> Option<StepId>) {
        self.stop_recording();
        self.close_step();
        let Some(step) = way(&self.history) else { return };
        self.history.go_to(step);
        self.show_current_step();
    }

    fn show_current_step(&mut self) {
        let left = std::mem::replace(&mut self.document, self.history.current().document.clone());
        let (left, piece) = (left.recipe(), self.document.recipe());
        if self.player.playhead.clock.is_some() && piece.motion.is_some() && left.sketch == piece.sketch {
            self.player.playhead.time = piece.time;
        } else if !left.is_same_run(piece) {
            self.player.change_piece(left, piece);
        }
        self.settle();
    }

    /// Brings the document and the player into line, and the history too unless a drag or a turn goes on.
    fn settle(&mut self) {
        // A growth does not play on into a motion, nor a motion into a growth.
        let (playhead, has_motion) = (self.player.playhead, self.played().motion.is_some());
        if playhead.clock.is_some() != has_motion && (playhead.is_playing || !has_motion) {
            self.player.hold(played(&self.take, &self.document));
        }
        self.pose();
        if self.is_recording() {
            return self.commit();
        }
        // A player's time is always within range.
        let _ = self.document.apply(Edit::Playhead(self.player.stop_time()));
        if !self.is_adjusting() {
            self.commit();
        }
    }

    /// Moves on by `seconds`. If a loop starts again, gives the document with the next seed.
    pub(super) fn advance(&mut self, seconds: f64) -> Option<Document> {
        let is_dragging = self.is_dragging();
        self.draft_time -= seconds;
        self.turn_time = if self.is_turning() { self.turn_time + seconds } else { 0.0 };
        if self.turn_time >= COMMIT_TURN_EVERY {
            self.turn_time = 0.0;
            self.commit();
        }
        let is_new_lap =
            self.player.advance(seconds, played(&self.take, &self.document), self.is_adjusting());
        self.follow_clock();
        let mut next = (is_new_lap && !is_dragging).then(|| self.document.clone())?;
        next.apply(Edit::Seed(next.recipe().seed.wrapping_add(1))).ok()?;
        Some(next)
    }

    /// Goes on to a glance's document. A lap leaves the player as it is.
    pub(super) fn glance(&mut self, document: Document, glance: Glance) {
        self.stop_recording();
        self.close_step();
        let (current, newest) = (self.history.current().id, self.history.steps().last().map(|step| step.id));
        let is_in_a_row = |(made, last)| {
            made == current && std::mem::discriminant(&last) == std::mem::discriminant(&glance)
        };
        if self.glance.is_some_and(is_in_a_row) && newest == Some(current) {
            self.history.amend(document);
        } else {
            self.history.push(document);
        }
        self.glance = Some((self.history.current().id, glance));
        match glance {
            Glance::Lap => self.document = self.history.current().document.clone(),
            Glance::Back(_) => self.show_current_step(),
        }
    }

    /// Starts a new history at `document`, and leaves the player as it is.
    pub(super) fn restart(&mut self, document: Document) {
        self.history = History::new(document.clone());
        self.document = document;
    }

    pub(super) fn start_slide(&mut self, slide: &Slide, first: &Recipe) {
        self.plays_after_turn = false;
        self.player.start_slide(slide, first);
        self.pose();
    }

    pub(super) fn offer(&mut self, piece: Piece) {
        self.player.offer(piece);
    }

    pub(super) fn swap_engine(&mut self, other: &mut Engine) {
        self.player.swap_engine(other);
    }

    pub(super) fn graft(&mut self, step: Step) {
        self.history.graft(step);
    }

    pub(super) fn take_entries(&mut self) -> Vec<Entry> {
        self.history.take_entries()
    }

    pub(super) fn order_frame(&mut self, area: PixelSize) {
        let allows_draft = self.until_sharp().is_some();
        self.player.order_frame(played(&self.take, &self.document), area, allows_draft);
    }

    /// While a draft will do, the seconds until it will not.
    pub(super) fn until_sharp(&self) -> Option<f64> {
        Some(self.draft_time).filter(|seconds| *seconds > 0.0 && self.is_adjusting())
    }
}

/// As [`Workspace::played`], for where the player has to be borrowed too.
fn played<'a>(take: &'a Option<Take>, document: &'a Document) -> &'a Recipe {
    take.as_ref().map_or(document.recipe(), Take::piece)
}
