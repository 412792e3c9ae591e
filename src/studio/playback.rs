//! Playing the piece, and keeping the picture in step with it.

use super::engine::{Order, Pace};
use super::{Placement, Room, Studio};
use crate::recipe::Recipe;
use crate::sketch::Timeline;

impl Studio {
    pub(crate) fn replay(&mut self) {
        let start = if self.playhead.is_still() { 0.0 } else { self.playhead.start };
        (self.recipe.time, self.playhead.is_playing) = (start, true);
    }

    pub(crate) fn toggle_play(&mut self) {
        let can_go_on = self.recipe.time < 1.0 || self.is_sweep_under_way();
        match (self.playhead.is_playing, can_go_on) {
            (true, _) => self.playhead.is_playing = false,
            (false, true) => {
                // A slide that stopped short of the end goes on to it.
                self.playhead.end =
                    if self.recipe.time < self.playhead.end { self.playhead.end } else { 1.0 };
                self.playhead.is_playing = true;
            }
            (false, false) if self.sweeping.is_some() => self.start_sweep(),
            (false, false) => self.replay(),
        }
    }

    /// Pauses at `time`.
    pub(crate) fn seek(&mut self, time: f64) {
        (self.recipe.time, self.playhead.is_playing) = (time.clamp(0.0, 1.0), false);
    }

    /// Skips to where playing would have stopped.
    pub(crate) fn pause_at_rest(&mut self) {
        self.seek(self.resting_time());
    }

    /// Pauses `events` later, or earlier if negative.
    pub(crate) fn step(&mut self, events: isize) {
        if let Some(time) = self.timeline().map(|timeline| timeline.step(self.recipe.time, events)) {
            self.seek(time);
        }
    }

    pub(crate) fn start_sweep(&mut self) {
        self.recipe.time = self.resting_time();
        (self.sweeping, self.playhead.is_playing) = (Some(0.0), true);
    }

    pub(crate) fn stop_sweep(&mut self) {
        if self.sweeping.take().is_some() {
            self.playhead.is_playing = false;
        }
    }

    fn is_sweep_under_way(&self) -> bool {
        self.sweeping.is_some_and(|seconds| self.sweep.bounce || seconds < self.sweep.seconds)
    }

    /// Where the playhead is if paused, and otherwise where it is going.
    pub(super) fn resting_time(&self) -> f64 {
        if self.playhead.is_playing && self.sweeping.is_none() { self.playhead.end } else { self.recipe.time }
    }

    pub(crate) fn timeline(&self) -> Option<&Timeline> {
        self.shown
            .as_ref()
            .filter(|frame| frame.piece.recipe.sketch == self.recipe.sketch)
            .map(|frame| &frame.piece.timeline)
    }

    /// The recipe with the sweep applied.
    pub(crate) fn swept(&self) -> Recipe {
        self.sweeping.map_or_else(|| self.recipe.clone(), |seconds| self.sweep.apply(&self.recipe, seconds))
    }

    /// The recipe of the very picture that is showing.
    pub(crate) fn on_screen(&self) -> Recipe {
        self.shown.as_ref().map_or_else(|| self.swept(), |frame| frame.piece.recipe.with_time(frame.time))
    }

    /// Whether the picture is of the piece being edited, if not yet of its latest moment.
    pub(crate) fn is_grown(&self) -> bool {
        self.shown.as_ref().is_some_and(|frame| frame.piece.recipe.is_same_run(&self.recipe))
    }

    pub(super) fn play(&mut self, seconds: f64) {
        self.run_unattended(seconds);
        if let Some(elapsed) = self.sweeping {
            if self.playhead.is_playing {
                self.sweeping = Some(elapsed + seconds);
                self.playhead.is_playing = self.is_sweep_under_way();
            }
        } else if let Some(duration) =
            self.timeline().filter(|_| self.is_grown() || self.is_held).map(Timeline::seconds)
            && self.playhead.advance(&mut self.recipe.time, seconds, duration)
        {
            self.next_lap();
        }
    }

    /// An endless sketch, and any looping slide, starts each lap with the next seed.
    fn next_lap(&mut self) {
        if self.is_held || !(self.recipe.sketch.about.endless || self.presenter.is_some()) {
            return;
        }
        self.recipe.seed = self.recipe.seed.wrapping_add(1);
        match &mut self.presenter {
            Some(presenter) => (presenter.untouched, presenter.is_in_history) = (self.recipe.clone(), false),
            None => self.history.record_lap(&self.recipe.with_time(1.0)),
        }
    }

    pub(super) fn collect_frame(&mut self) {
        match self.engine.take_finished() {
            Some(Ok(frame)) => (self.shown, self.failure) = (Some(frame), None),
            Some(Err(error)) => {
                self.failure = Some(error.to_string());
                // The error may be that of an earlier recipe, and the present one may still play.
                if !self.engine.is_working() {
                    self.pause_at_rest();
                }
            }
            None => {}
        }
    }

    pub(crate) fn placement(&self, room: Room) -> Placement {
        self.viewport.place(self.recipe.canvas, room)
    }

    pub(super) fn order_frame(&mut self, room: Room) {
        let is_moving = self.playhead.is_playing && self.recipe.time < self.playhead.end;
        let pace = match self.sweeping {
            Some(_) if self.playhead.is_playing => Pace::Hurried,
            _ if self.is_held && self.is_uncommitted() => Pace::Hurried,
            _ if is_moving => Pace::Playing,
            _ => Pace::Rest,
        };
        self.engine.order(Order {
            recipe: self.swept(),
            view: self.placement(room).view,
            explain: self.explain,
            pace,
        });
    }

    /// Whether the canvas has its final pixels.
    pub(crate) fn is_at_rest(&self) -> bool {
        self.engine.is_at_rest()
    }

    /// How far a long run is.
    pub(crate) fn progress(&self) -> Option<f32> {
        self.engine.progress()
    }

    /// In how many seconds the studio needs another frame even if nothing wakes it.
    pub(crate) fn next_tick(&self) -> Option<f64> {
        let is_busy = self.engine.is_working() || self.exporting.is_some();
        let is_unattended = self.presenter.as_ref().is_some_and(|presenter| presenter.unattended);
        let ticks = [
            self.playhead.is_playing.then_some(0.0),
            (is_busy || is_unattended).then_some(0.1),
            self.notices.next_change(),
        ];
        ticks.into_iter().flatten().reduce(f64::min)
    }
}
