//! How the playhead moves with the clock.

use crate::recipe::Recipe;
use crate::show::Slide;

/// Seconds that a finished picture stays before a loop starts again.
const LOOP_PAUSE: f64 = 1.2;
/// The same, for a picture that is there at once.
const STILL_PAUSE: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Playhead {
    pub(crate) is_playing: bool,
    pub(crate) speed: f64,
    pub(crate) looping: bool,
    /// Where playing starts and stops: 0 and 1, except on a slide. On a still one they are the same.
    pub(super) start: f64,
    pub(super) end: f64,
    /// Seconds spent at the end.
    rested: f64,
}

impl Playhead {
    /// Paused, and set up for this recipe's sketch.
    pub(super) fn new(recipe: &Recipe) -> Self {
        Self {
            is_playing: false,
            speed: 1.0,
            looping: recipe.sketch.about.endless,
            end: 1.0,
            start: 0.0,
            rested: 0.0,
        }
    }

    /// Set up for a slide, but not yet playing unless it is a still picture that loops.
    pub(super) fn for_slide(slide: &Slide) -> Self {
        let is_still = slide.speed == 0.0;
        let speed = if is_still { 1.0 } else { slide.speed };
        Self {
            is_playing: is_still && slide.looping,
            speed,
            looping: slide.looping,
            end: slide.recipe.time,
            start: if is_still { slide.recipe.time } else { slide.from },
            rested: 0.0,
        }
    }

    pub(super) fn is_still(&self) -> bool {
        self.start == self.end
    }

    pub(super) fn paused(self) -> Self {
        Self { is_playing: false, ..self }
    }

    /// Moves `time` on by `seconds` of a run that lasts `duration`. Returns true when a loop starts again.
    pub(super) fn advance(&mut self, time: &mut f64, seconds: f64, duration: f64) -> bool {
        if !self.is_playing {
            return false;
        }
        if *time < self.end {
            (*time, self.rested) = ((*time + seconds * self.speed / duration).min(self.end), 0.0);
        } else {
            self.rested += seconds;
        }
        self.is_playing = *time < self.end || self.looping;
        let starts_again =
            self.is_playing && self.rested >= if self.is_still() { STILL_PAUSE } else { LOOP_PAUSE };
        if starts_again {
            (*time, self.rested) = (self.start, 0.0);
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
            let (mut playhead, mut time) = (Playhead { is_playing: true, ..Playhead::new(&recipe) }, 0.0);
            (0..2 * rate).for_each(|_| {
                assert!(!playhead.advance(&mut time, 1.0 / f64::from(rate), timeline.seconds()))
            });
            assert_eq!(timeline.event_at(time), 250);
        }
    }

    #[test]
    fn it_stops_at_the_end_unless_it_loops() {
        for looping in [false, true] {
            let mut playhead =
                Playhead { is_playing: true, speed: 2.0, looping, end: 1.0, start: 0.0, rested: 0.0 };
            let mut time = 0.0;
            let laps = (0..100).filter(|_| playhead.advance(&mut time, 0.125, 4.0)).count();
            assert_eq!((laps, playhead.is_playing), if looping { (3, true) } else { (0, false) });
        }
    }
}
