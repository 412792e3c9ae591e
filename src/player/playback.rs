//! The player. It holds no piece of its own: each call is given the one to play.

use std::time::Duration;

use super::engine::{Engine, Frame, Order, Quality};
use super::playhead::Playhead;
use super::request::Playback;
use super::viewport::{PixelSize, Viewport};
use crate::marks::Point;
use crate::paint::View;
use crate::recipe::{Piece, Recipe};
use crate::show::Slide;
use crate::sketch::Timeline;
use crate::work::Wake;

pub(crate) struct Player {
    pub(crate) playhead: Playhead,
    /// The playhead as it was before the drag under way moved it.
    pub(crate) before_drag: Option<Playhead>,
    pub(crate) viewport: Viewport,
    pub(crate) explain: bool,
    /// The last picture that was painted. A failure leaves it in place.
    pub(crate) shown: Option<Frame>,
    /// Why the piece could not be drawn.
    pub(crate) failure: Option<String>,
    /// The pixels that the canvas was last given.
    area: PixelSize,
    engine: Engine,
    /// A piece whose run the user called off. It is not tried again until it is changed or played.
    stopped: Option<Recipe>,
}

impl Player {
    /// Paused at the recipe's time.
    pub(crate) fn new(recipe: &Recipe, wake: &Wake) -> Self {
        Self {
            playhead: Playhead::new(recipe),
            before_drag: None,
            viewport: Viewport::default(),
            explain: false,
            shown: None,
            failure: None,
            area: PixelSize::new(800, 800),
            engine: Engine::new(wake),
            stopped: None,
        }
    }

    pub(crate) fn control(&mut self, playback: Playback, recipe: &Recipe) {
        let canvas = recipe.canvas;
        if matches!(playback, Playback::PlayOrPause | Playback::Replay) {
            self.resume();
        }
        if recipe.motion.as_ref().is_some_and(|motion| self.playhead.control_clock(playback, recipe, motion))
        {
            return;
        }
        match playback {
            Playback::Interrupt => {
                self.engine.forget();
                self.seek(self.stop_time());
                self.stopped = Some(recipe.clone());
                self.failure = Some("The script was stopped. Space runs it again.".into());
            }
            Playback::PlayOrPause => self.play_or_pause(),
            Playback::Replay => self.replay(),
            Playback::Pause | Playback::Clock(_) => self.playhead.is_playing = false,
            Playback::Seek(time) => self.seek(time),
            Playback::Step(events) => {
                if let Some(time) =
                    self.timeline(recipe).map(|timeline| timeline.step(self.playhead.time, events))
                {
                    self.seek(time);
                }
            }
            Playback::Finish => self.seek(self.stop_time()),
            Playback::Speed(speed) => self.playhead.speed = speed,
            Playback::ToggleLoop => self.playhead.looping ^= true,
            Playback::Explain(is_on) => self.explain = is_on,
            Playback::Zoom { factor, at } => {
                let middle = Point::new(self.area.width as f32, self.area.height as f32) * 0.5;
                self.viewport.zoom_at(at.unwrap_or(middle), factor, canvas, self.area);
            }
            Playback::Pan(by) => self.viewport.pan(by, canvas, self.area),
            Playback::Fit => self.viewport.fit(),
        }
    }

    /// Pauses at the recipe's own playhead and clock.
    pub(crate) fn hold(&mut self, recipe: &Recipe) {
        self.seek(recipe.time);
        self.playhead.clock = recipe.motion.as_ref().map(|_| recipe.clock);
        self.playhead.is_recording = false;
    }

    fn resume(&mut self) {
        if self.stopped.take().is_some() {
            self.failure = None;
        }
    }

    /// Gives the engine a run that the next order may be for, so that it is not grown twice.
    pub(crate) fn offer(&mut self, piece: Piece) {
        self.resume();
        self.engine.offer(piece);
    }

    fn replay(&mut self) {
        self.playhead.time = if self.playhead.is_still() { 0.0 } else { self.playhead.start };
        self.playhead.is_playing = true;
    }

    fn play_or_pause(&mut self) {
        let Playhead { time, end, is_playing, .. } = self.playhead;
        if is_playing {
            self.playhead.is_playing = false;
        } else if time < 1.0 {
            // A slide that stopped short of the end goes on to it.
            self.playhead.end = if time < end { end } else { 1.0 };
            self.playhead.is_playing = true;
        } else {
            self.replay();
        }
    }

    fn seek(&mut self, time: f64) {
        self.playhead.time = time.clamp(0.0, 1.0);
        self.playhead.is_playing = false;
    }

    /// Leaves one piece for another, paused at its own time. A motion that is playing goes on, if the sketch stays.
    pub(crate) fn change_piece(&mut self, from: &Recipe, to: &Recipe) {
        if from.canvas != to.canvas {
            self.viewport.fit();
        }
        if (from.name(), from.sketch.version) != (to.name(), to.sketch.version) {
            self.playhead = Playhead::new(to);
        }
        let plays_on = self.playhead.is_playing && self.playhead.clock.is_some() && to.motion.is_some();
        self.seek(to.time);
        self.playhead.clock = plays_on.then_some(to.clock);
        self.playhead.is_playing = plays_on;
    }

    /// Plays a piece with a new seed from the start, unless it is meant to be seen at one moment.
    pub(crate) fn show_new_seed(&mut self) {
        if !self.playhead.is_still() {
            self.replay();
        }
    }

    /// Starts a slide. If the engine has its `first` frame ready, that shows at once, along with the slide's words.
    pub(crate) fn start_slide(&mut self, slide: &Slide, first: &Recipe) {
        if !self.engine.was_asked_for(first) {
            self.engine.forget();
        }
        self.viewport.fit();
        self.playhead = Playhead::for_slide(slide);
        self.explain = slide.explain;
        self.collect_frame();
    }

    pub(crate) fn swap_engine(&mut self, other: &mut Engine) {
        std::mem::swap(&mut self.engine, other);
    }

    /// Where the playhead is if paused, and otherwise where it is going.
    pub(crate) fn stop_time(&self) -> f64 {
        let is_growing = self.playhead.is_playing && self.playhead.clock.is_none();
        if is_growing { self.playhead.end } else { self.playhead.time }
    }

    /// Whether the growth or the motion has been seen through once, or cannot be.
    pub(crate) fn has_played(&self, recipe: &Recipe) -> bool {
        self.failure.is_some() || self.playhead.has_played(recipe)
    }

    pub(crate) fn timeline(&self, recipe: &Recipe) -> Option<&Timeline> {
        let frame = self.shown.as_ref().filter(|frame| frame.piece.recipe.sketch == recipe.sketch)?;
        Some(&frame.piece.timeline)
    }

    pub(crate) fn recipe_now(&self, recipe: &Recipe) -> Recipe {
        self.playhead.recipe_now(recipe)
    }

    /// The recipe of the very picture that is showing.
    pub(crate) fn on_screen(&self, recipe: &Recipe) -> Recipe {
        self.shown.as_ref().map_or_else(|| self.recipe_now(recipe), |frame| frame.recipe.clone())
    }

    /// Whether the picture is of this piece, if not yet of its latest moment.
    pub(crate) fn is_showing(&self, recipe: &Recipe) -> bool {
        let is_of_motion = |shown: &Recipe| {
            self.playhead.clock.is_some() && shown.sketch == recipe.sketch && shown.motion == recipe.motion
        };
        self.shown
            .as_ref()
            .is_some_and(|frame| frame.recipe.is_same_run(recipe) || is_of_motion(&frame.recipe))
    }

    /// The whole of a recipe's canvas, at the size that fits the window.
    pub(crate) fn whole_view(&self, recipe: &Recipe) -> View {
        self.area.fitting(recipe.canvas)
    }

    /// Moves on by `seconds`, and takes in any new picture. Returns true when a loop starts again.
    ///
    /// Time spent waiting for a run is not played, unless a drag is making one run after another.
    pub(crate) fn advance(&mut self, seconds: f64, recipe: &Recipe, is_dragging: bool) -> bool {
        let mut is_new_lap = false;
        if let Some(motion) = &recipe.motion {
            self.playhead.advance_clock(seconds, motion);
        } else if let Some(timeline) =
            self.timeline(recipe).filter(|_| self.is_showing(recipe) || is_dragging)
        {
            is_new_lap = self.playhead.advance(seconds, timeline.seconds());
        }
        self.collect_frame();
        is_new_lap
    }

    fn collect_frame(&mut self) {
        match self.engine.take_finished() {
            Some(Ok(frame)) => {
                self.shown = Some(frame);
                self.failure = None;
            }
            Some(Err(error)) => {
                self.failure = Some(error.to_string());
                // The error may be that of an earlier recipe, and the present one may still play.
                if !self.engine.is_working() {
                    self.seek(self.stop_time());
                }
            }
            None => {}
        }
    }

    /// Asks for the picture of this moment that fits `area`.
    pub(crate) fn order_frame(&mut self, recipe: &Recipe, area: PixelSize, allows_draft: bool) {
        if self.stopped.as_ref().is_some_and(|stopped| stopped.is_same_run(recipe)) {
            return;
        }
        self.resume();
        let Playhead { time, end, is_playing, .. } = self.playhead;
        let quality = if allows_draft {
            Quality::Draft
        } else if is_playing && self.playhead.clock.is_some() {
            Quality::Playing
        } else if is_playing && time < end {
            Quality::Incremental
        } else {
            Quality::Exact
        };
        let view = self.viewport.place(recipe.canvas, area).view;
        self.area = area;
        self.engine.order(Order { recipe: self.recipe_now(recipe), view, explain: self.explain, quality });
    }

    /// Whether the canvas has the pixels that `strew render` would give.
    pub(crate) fn is_exact(&self) -> bool {
        self.engine.has_delivered_exact()
    }

    /// Blocks for at most `longest` while a draft is being painted and none is ready.
    pub(crate) fn wait_for_draft(&self, longest: Duration) {
        self.engine.wait_for_draft(longest);
    }

    /// How far a long run is.
    pub(crate) fn progress(&self) -> Option<f32> {
        self.engine.progress()
    }

    /// In how many seconds the player needs another frame even if nothing wakes it.
    pub(crate) fn next_tick(&self) -> Option<f64> {
        if self.playhead.is_playing { Some(0.0) } else { self.engine.is_working().then_some(0.1) }
    }
}
