//! Keys, and which two of them a moment lies between.

use std::ops::RangeInclusive;

use super::track::{Pose, Track};
use crate::recipe::Recipe;

/// A moment this near to a key, as a share of the length, is that key. Rounding must not put a cut a frame late.
const NEAR: f64 = 1e-9;

/// How a key is reached from the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ease {
    #[default]
    Smooth,
    Linear,
    /// Nothing moves until the key.
    Hold,
}

/// What follows the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    Once,
    /// The last key leads to the first.
    Loop,
    /// It plays backward to the start, which takes as long again.
    Bounce,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Key {
    /// In seconds.
    pub(crate) at: f64,
    pub(crate) ease: Ease,
    pub(super) pose: Pose,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Motion {
    pub(crate) seconds: f64,
    pub(crate) repeat: Repeat,
    /// In order of time, with no two at the same. All have the same tracks.
    pub(super) keys: Vec<Key>,
}

/// Every number in a motion has been checked against a range, so none is NaN.
impl Eq for Motion {}

impl Ease {
    pub(crate) const ALL: [Self; 3] = [Self::Smooth, Self::Linear, Self::Hold];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Smooth => "smooth",
            Self::Linear => "linear",
            Self::Hold => "hold",
        }
    }

    pub(super) fn apply(self, share: f64) -> f64 {
        match self {
            Self::Smooth => share * share * (3.0 - 2.0 * share),
            Self::Linear => share,
            Self::Hold => 0.0,
        }
    }
}

impl Repeat {
    pub(crate) const ALL: [Self; 3] = [Self::Loop, Self::Bounce, Self::Once];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Once => "once",
            Self::Loop => "loop",
            Self::Bounce => "bounce",
        }
    }
}

impl Motion {
    pub(crate) const SECONDS: RangeInclusive<f64> = 0.1..=3600.0;
    pub(crate) const USUAL_SECONDS: f64 = 6.0;

    /// A loop with no keys.
    pub(crate) fn lasting(seconds: f64) -> Self {
        Self { seconds, repeat: Repeat::Loop, keys: Vec::new() }
    }

    /// What the clock of a piece with this `motion`, or with none, can be.
    pub(crate) fn clocks(motion: Option<&Self>) -> RangeInclusive<f64> {
        0.0..=motion.map_or(*Self::SECONDS.end(), |motion| motion.seconds)
    }

    /// How long it takes to reach the end or, when it bounces, to be back at the start.
    pub(crate) fn cycle(&self) -> f64 {
        if self.repeat == Repeat::Bounce { 2.0 * self.seconds } else { self.seconds }
    }

    /// Where it stands after playing for `elapsed` seconds, from 0 to its length.
    pub(crate) fn clock(&self, elapsed: f64) -> f64 {
        let within = elapsed % self.cycle();
        match self.repeat {
            _ if elapsed <= self.seconds => elapsed,
            Repeat::Once => self.seconds,
            Repeat::Loop => within,
            Repeat::Bounce => within.min(self.cycle() - within),
        }
    }

    /// The keys on either side of a moment, and the eased share of the way between them. On a key that is 0.
    pub(super) fn between(&self, elapsed: f64) -> Option<(&Key, &Key, f64)> {
        let (first, last) = (self.keys.first()?, self.keys.last()?);
        // Sweeps were released with this arithmetic, in shares of the length, and must keep their frames.
        let now = match self.repeat {
            Repeat::Bounce => 1.0 - (elapsed / self.seconds % 2.0 - 1.0).abs(),
            Repeat::Once | Repeat::Loop => self.clock(elapsed) / self.seconds,
        };
        let place = |key: &Key| key.at / self.seconds;
        let slack = |key: &Key| if 0.0 < key.at && key.at < self.seconds { NEAR } else { 0.0 };
        let next = self.keys.partition_point(|key| place(key) <= now + slack(key));
        let (from, start) = match next {
            0 if self.repeat == Repeat::Loop => (last, place(last) - 1.0),
            0 => return Some((first, first, 0.0)),
            _ => (&self.keys[next - 1], place(&self.keys[next - 1])),
        };
        let (to, end) = match self.keys.get(next) {
            Some(key) => (key, place(key)),
            None if self.repeat == Repeat::Loop => (first, place(first) + 1.0),
            None => return Some((last, last, 0.0)),
        };
        Some(match now {
            _ if now <= start + slack(from) => (from, to, 0.0),
            _ if now >= end => (to, to, 0.0),
            _ => (from, to, to.ease.apply((now - start) / (end - start))),
        })
    }

    pub(super) fn tracks(&self) -> impl Iterator<Item = &Track> {
        self.keys.iter().take(1).flat_map(|key| key.pose.keys())
    }

    /// Has every key say of `tracks` what `recipe` does, unless it has its own say already.
    pub(super) fn add_tracks(&mut self, tracks: &[Track], recipe: &Recipe) {
        for (track, setting) in recipe.pose(tracks) {
            for key in &mut self.keys {
                key.pose.entry(track.clone()).or_insert_with(|| setting.clone());
            }
        }
    }

    pub(super) fn remove_tracks(&mut self, tracks: &[Track]) {
        self.keys.iter_mut().for_each(|key| key.pose.retain(|track, _| !tracks.contains(track)));
    }
}
