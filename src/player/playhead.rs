//! How the playhead moves with the clock.

use super::request::Playback;
use crate::recipe::{Motion, Recipe, Repeat};
use crate::show::Slide;

/// Seconds that a finished picture stays before a loop starts again.
const LOOP_PAUSE: f64 = 1.2;
/// The same, for a picture that is there at once.
const STILL_PAUSE: f64 = 2.5;
/// How many steps a second of motion has.
const STEPS: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Playhead {
    /// Of the growth, from 0 to 1.
    pub(crate) time: f64,
    /// Seconds that the motion has played. With none, the piece is shown with its own values.
    pub(crate) clock: Option<f64>,
    /// The clock runs on past the end of the motion.
    pub(crate) is_recording: bool,
    pub(crate) is_playing: bool,
    pub(crate) speed: f64,
    pub(crate) looping: bool,
    /// Where playing starts and stops: 0 and 1, except on a slide. On a still one they are the same.
    pub(super) start: f64,
    pub(super) end: f64,
    /// Seconds spent at the end.
    waited: f64,
}

impl Playhead {
    /// Paused at the recipe's time, and set up for its sketch.
    pub(super) fn new(recipe: &Recipe) -> Self {
        let looping = recipe.sketch.endless;
        Self {
            time: recipe.time,
            clock: None,
            is_recording: false,
            is_playing: false,
            speed: 1.0,
            looping,
            start: 0.0,
            end: 1.0,
            waited: 0.0,
        }
    }

    /// At a slide's first frame, and playing if the slide has anything to play.
    pub(crate) fn for_slide(slide: &Slide) -> Self {
        let (is_still, end) = (slide.speed == 0.0, slide.recipe.time);
        Self {
            time: if slide.plays() { slide.from } else { end },
            clock: slide.recipe.motion.as_ref().map(|_| 0.0),
            is_recording: false,
            is_playing: slide.plays() || slide.recipe.motion.is_some() || (is_still && slide.looping),
            speed: if is_still || slide.recipe.motion.is_some() { 1.0 } else { slide.speed },
            looping: slide.looping,
            start: if is_still { end } else { slide.from },
            end,
            waited: 0.0,
        }
    }

    pub(super) fn is_still(&self) -> bool {
        self.start == self.end
    }

    /// The recipe at this moment: at the playhead and the clock.
    pub(crate) fn recipe_now(&self, recipe: &Recipe) -> Recipe {
        let now = recipe.with_time(self.time);
        match self.clock {
            Some(elapsed) if self.is_recording => now.at(elapsed.min(now.seconds())),
            Some(elapsed) => now.at(elapsed),
            None => now,
        }
    }

    /// Whether the growth or the motion has been seen through once.
    pub(crate) fn has_played(&self, recipe: &Recipe) -> bool {
        let cycle = recipe.motion.as_ref().map(|motion| motion.cycle());
        self.clock.map_or(self.time >= self.end, |elapsed| Some(elapsed) >= cycle)
    }

    /// Whether a motion that plays once has reached its end.
    fn has_finished(&self, motion: &Motion) -> bool {
        motion.repeat == Repeat::Once && !self.is_recording && self.clock >= Some(motion.seconds)
    }

    /// Moves the clock of a motion. Returns false for what is not about that.
    pub(super) fn control_clock(&mut self, playback: Playback, recipe: &Recipe, motion: &Motion) -> bool {
        let elapsed = self.clock.unwrap_or(recipe.clock);
        let (clock, plays) = match playback {
            Playback::PlayOrPause if self.is_playing => (elapsed, false),
            Playback::PlayOrPause if !self.has_finished(motion) => (elapsed, true),
            Playback::PlayOrPause | Playback::Replay => (0.0, true),
            Playback::Seek(share) => (share.clamp(0.0, 1.0) * motion.seconds, false),
            Playback::Clock(clock) => (clock.clamp(0.0, motion.seconds), false),
            Playback::Step(steps) => {
                let step = (motion.clock(elapsed) * STEPS).round() + steps as f64;
                ((step / STEPS).clamp(0.0, motion.seconds), false)
            }
            _ => return false,
        };
        self.clock = Some(clock);
        self.is_playing = plays;
        true
    }

    /// Moves the clock on by `seconds`, whether or not the pictures keep up.
    pub(crate) fn advance_clock(&mut self, seconds: f64, motion: &Motion) {
        if self.is_playing {
            self.clock = self.clock.map(|clock| clock + seconds * self.speed);
            self.is_playing = !self.has_finished(motion);
        }
    }

    /// Moves on by `seconds` of a run that lasts `duration`. Returns true when a loop starts again.
    pub(crate) fn advance(&mut self, seconds: f64, duration: f64) -> bool {
        if !self.is_playing {
            return false;
        }
        if self.time < self.end {
            self.time = (self.time + seconds * self.speed / duration).min(self.end);
            self.waited = 0.0;
        } else {
            self.waited += seconds;
        }
        self.is_playing = self.time < self.end || self.looping;
        let starts_again =
            self.is_playing && self.waited >= if self.is_still() { STILL_PAUSE } else { LOOP_PAUSE };
        if starts_again {
            self.time = self.start;
            self.waited = 0.0;
        }
        starts_again
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing;

    #[test]
    fn pips_come_every_8_ms_at_any_frame_rate() {
        let recipe = testing::recipe(serde_json::json!({"sketch": "deposition"}));
        let timeline = testing::piece(&recipe).timeline;
        for rate in [7, 30, 60, 144] {
            let mut playhead = Playhead { time: 0.0, is_playing: true, ..Playhead::new(&recipe) };
            (0..2 * rate).for_each(|_| assert!(!playhead.advance(1.0 / f64::from(rate), timeline.seconds())));
            assert_eq!(timeline.event_at(playhead.time), 250);
        }
    }

    #[test]
    fn it_stops_at_the_end_unless_it_loops() {
        for looping in [false, true] {
            let mut playhead = Playhead {
                time: 0.0,
                clock: None,
                is_recording: false,
                is_playing: true,
                speed: 2.0,
                looping,
                end: 1.0,
                start: 0.0,
                waited: 0.0,
            };
            let laps = (0..100).filter(|_| playhead.advance(0.125, 4.0)).count();
            assert_eq!((laps, playhead.is_playing), if looping { (3, true) } else { (0, false) });
        }
    }
}
