//! How the playhead moves with the clock.

use crate::recipe::Recipe;
use crate::show::Slide;

/// Seconds that a finished picture stays before a loop starts again.
const LOOP_PAUSE: f64 = 1.2;
/// The same, for a picture that is there at once.
const STILL_PAUSE: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Playhead {
    /// From 0 to 1.
    pub(crate) time: f64,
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
        Self { time: recipe.time, is_playing: false, speed: 1.0, looping, start: 0.0, end: 1.0, waited: 0.0 }
    }

    /// At a slide's first frame, and playing if the slide has anything to play.
    pub(crate) fn for_slide(slide: &Slide) -> Self {
        let (is_still, end) = (slide.speed == 0.0, slide.recipe.time);
        Self {
            time: if slide.plays() { slide.from } else { end },
            is_playing: slide.plays() || slide.sweep.is_some() || (is_still && slide.looping),
            speed: if is_still { 1.0 } else { slide.speed },
            looping: slide.looping,
            start: if is_still { end } else { slide.from },
            end,
            waited: 0.0,
        }
    }

    pub(super) fn is_still(&self) -> bool {
        self.start == self.end
    }

    /// Moves on by `seconds` of a run that lasts `duration`. Returns true when a loop starts again.
    pub(super) fn advance(&mut self, seconds: f64, duration: f64) -> bool {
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
