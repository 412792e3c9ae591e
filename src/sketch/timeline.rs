//! Time as data: a run is phases of events, and the playhead is a number from 0 to 1.

/// The phases of a run, each a number of events spread evenly over some seconds.
#[derive(Clone, Debug, PartialEq)]
pub struct Timeline(Vec<Phase>);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Phase {
    events: usize,
    seconds: f64,
}

/// A place on a [`Timeline`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moment {
    /// Which phase is under way, from 0. On a boundary it is the one that has just ended.
    pub phase: usize,
    /// How many events of that phase have happened.
    pub done: usize,
    /// How far it is to the next event, from 0 to 1.
    pub fraction: f32,
    /// Seconds since the start, at normal speed.
    pub seconds: f64,
}

/// The share of an event by which rounding may leave a playhead short of it.
const SLACK: f64 = 1e-6;

impl Timeline {
    /// One phase. Stepping moves by one event.
    pub fn new(events: usize, seconds: f64) -> Self {
        Self(Vec::new()).then(events, seconds)
    }

    /// Adds a phase. One with no events takes no time, but keeps its number.
    pub fn then(mut self, events: usize, seconds: f64) -> Self {
        self.0.push(Phase { events, seconds: if events == 0 { 0.0 } else { seconds.max(1e-3) } });
        self
    }

    /// How long the run plays at normal speed.
    pub(crate) fn seconds(&self) -> f64 {
        self.0.iter().map(|phase| phase.seconds).sum::<f64>().max(1e-3)
    }

    pub(crate) fn events(&self) -> usize {
        self.0.iter().map(|phase| phase.events).sum()
    }

    pub(crate) fn moment(&self, time: f64) -> Moment {
        let seconds = time.clamp(0.0, 1.0) * self.seconds();
        let mut moment = Moment { phase: 0, done: 0, fraction: 0.0, seconds };
        let mut left = seconds;
        for (index, phase) in self.0.iter().enumerate().filter(|(_, phase)| phase.events > 0) {
            let place = if time >= 1.0 { f64::INFINITY } else { left / phase.seconds * phase.events as f64 };
            let done = ((place + SLACK) as usize).min(phase.events);
            let fraction = if done < phase.events { (place - done as f64).max(0.0) as f32 } else { 0.0 };
            moment = Moment { phase: index, done, fraction, seconds };
            if place <= phase.events as f64 + SLACK {
                break;
            }
            left -= phase.seconds;
        }
        moment
    }

    /// How many events of all phases have happened at `time`.
    pub(crate) fn event_at(&self, time: f64) -> usize {
        let moment = self.moment(time);
        self.0[..moment.phase].iter().map(|phase| phase.events).sum::<usize>() + moment.done
    }

    /// The playhead at which `event` events have just happened.
    pub(crate) fn time_of(&self, mut event: usize) -> f64 {
        if event >= self.events() {
            return 1.0;
        }
        let mut seconds = 0.0;
        for phase in &self.0 {
            let done = event.min(phase.events);
            seconds += phase.seconds * done as f64 / phase.events.max(1) as f64;
            event -= done;
        }
        seconds / self.seconds()
    }

    /// The playhead `by` events later, or earlier if negative.
    pub(crate) fn step(&self, time: f64, by: isize) -> f64 {
        self.time_of(self.event_at(time).saturating_add_signed(by))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stepping_visits_every_event_once_in_both_directions() {
        let timeline = Timeline::new(7001, 3.3).then(0, 9.0).then(50, 2.0);
        let mut time = 0.0;
        for event in 1..=7051 {
            time = timeline.step(time, 1);
            let expected = if event <= 7001 { (0, event) } else { (2, event - 7001) };
            let moment = timeline.moment(time);
            assert_eq!((moment.phase, moment.done), expected);
            assert_eq!(timeline.event_at(timeline.step(time, -1)), event - 1);
        }
        assert_eq!((time, timeline.step(time, 1), timeline.step(0.0, -1)), (1.0, 1.0, 0.0));
    }

    #[test]
    fn an_empty_run_has_one_moment() {
        let moment = Timeline::new(0, 5.0).moment(0.7);
        assert_eq!((moment.phase, moment.done), (0, 0));
    }
}
