//! Every way in which a motion can change.

use super::keys::{Ease, Key, Motion, Repeat};
use super::track::{Pose, Track};
use crate::error::{Result, refuse};
use crate::limits;
use crate::recipe::Recipe;
use crate::stencil::Stencil;
use crate::text::{grouped, number_from_json};

/// Keys are made at whole hundredths of a second.
pub(super) const TICKS: f64 = 100.0;
/// Seconds from the last key to one that is appended.
const APPENDED_AFTER: f64 = 3.0;

fn on_tick(seconds: f64) -> f64 {
    (seconds * TICKS).round() / TICKS
}

/// An `index` is a key's place among the keys. Times are in seconds.
#[derive(Clone, Debug)]
pub(crate) enum MotionEdit {
    /// Makes the piece a key at its clock, and starts a motion if it has none.
    Key,
    /// Makes another piece of the same sketch a key, after the last.
    Append(Box<Recipe>),
    Move {
        index: usize,
        to: f64,
    },
    Copy {
        index: usize,
        to: f64,
    },
    Remove(usize),
    Ease {
        index: usize,
        ease: Ease,
    },
    /// The keys are spread out or drawn together with it.
    Length(f64),
    Repeat(Repeat),
    /// Keeps something as it is now from start to end.
    Steady(Track),
    /// Leaves the piece as a still.
    Clear,
}

impl Motion {
    /// The key that is at `clock`, to the hundredth of a second.
    pub(crate) fn key_at(&self, clock: f64) -> Option<usize> {
        let gaps = self.keys.iter().map(|key| (key.at - clock).abs()).enumerate();
        gaps.filter(|(_, gap)| *gap < 0.6 / TICKS).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// A place for a copy of a key: halfway to the next or to the end or, for one at the end, halfway back.
    pub(crate) fn place_beside(&self, index: usize) -> f64 {
        let at = |index: usize| self.keys.get(index).map(|key| key.at);
        let own = at(index).unwrap_or_default();
        let other = match own < self.seconds {
            true => at(index + 1).unwrap_or(self.seconds),
            false => index.checked_sub(1).and_then(at).unwrap_or(0.0),
        };
        on_tick((own + other) / 2.0)
    }

    /// The way to repeat with no jolt. With different keys at its two ends, a loop has no time to get back.
    pub(crate) fn seamless_repeat(&self) -> Repeat {
        match self.key_at(0.0).zip(self.key_at(self.seconds)) {
            Some((first, last)) if self.keys[first].pose != self.keys[last].pose => Repeat::Bounce,
            _ => Repeat::Loop,
        }
    }

    fn insert(&mut self, key: Key) -> Result<()> {
        let at = number_from_json(&key.at.into(), 0.0..=self.seconds, false)?;
        if self.key_at(at).is_some() {
            refuse!("there is a key at {at} s already");
        }
        if self.keys.len() >= limits::KEYS {
            refuse!("a motion has a limit of {} keys", grouped(limits::KEYS as u64));
        }
        self.keys.insert(self.keys.partition_point(|other| other.at < at), key);
        self.keep_seamless(at);
        Ok(())
    }

    /// To be called when the key that is `at` a time has come or changed.
    fn keep_seamless(&mut self, at: f64) {
        if self.repeat == Repeat::Loop && (at == 0.0 || at == self.seconds) {
            self.repeat = self.seamless_repeat();
        }
    }

    /// Gives it another length, with the keys spread out or drawn together. Returns where `clock` then is.
    fn stretch(&mut self, seconds: f64, clock: f64) -> f64 {
        let before = std::mem::replace(&mut self.seconds, seconds);
        // To the microsecond, so that rounding does not show in a recipe.
        let stretch = |at: f64| match at / before {
            1.0 => seconds,
            share => ((share * seconds * 1e6).round() / 1e6).min(seconds),
        };
        self.keys.iter_mut().for_each(|key| key.at = stretch(key.at));
        self.keys.dedup_by_key(|key| key.at);
        stretch(clock)
    }
}

impl Recipe {
    /// Gives the piece as it is at its clock after the edit.
    pub(crate) fn with_motion_edit(&self, edit: MotionEdit) -> Result<Self> {
        let mut motion = self.own_motion();
        let (count, mut clock) = (motion.keys.len(), self.clock);
        let known = |index: usize| {
            if index < count { Ok(index) } else { refuse!("there is no key {}", index.saturating_add(1)) }
        };
        match edit {
            MotionEdit::Key => return self.with_key(self),
            MotionEdit::Append(piece) => return self.with_appended(&piece),
            MotionEdit::Clear => return Ok(self.still(false)),
            MotionEdit::Remove(0) if count == 1 => return Ok(self.still(false)),
            MotionEdit::Steady(track) => motion.remove_tracks(&[track]),
            MotionEdit::Move { index, to } => {
                let key = motion.keys.remove(known(index)?);
                motion.insert(Key { at: to, ..key })?;
                clock = to;
            }
            MotionEdit::Copy { index, to } => {
                motion.insert(Key { at: to, ..motion.keys[known(index)?].clone() })?;
                clock = to;
            }
            MotionEdit::Remove(index) => _ = motion.keys.remove(known(index)?),
            MotionEdit::Ease { index, ease } => motion.keys[known(index)?].ease = ease,
            MotionEdit::Length(seconds) => {
                clock = motion.stretch(number_from_json(&seconds.into(), Motion::SECONDS, false)?, clock);
            }
            MotionEdit::Repeat(repeat) => motion.repeat = repeat,
        }
        Ok(self.with_keys(motion, clock))
    }

    /// The same piece, with a motion of this length: its own, or else one with no keys.
    pub(crate) fn lasting(&self, seconds: f64) -> Self {
        let mut motion = self.own_motion();
        let clock = if seconds == motion.seconds { self.clock } else { motion.stretch(seconds, self.clock) };
        Self { clock, ..self.with_motion(motion) }
    }

    /// Makes this piece the key at its clock. Where it differs from `before`, the other keys keep what that has.
    pub(crate) fn with_key(&self, before: &Self) -> Result<Self> {
        let mut motion = self.own_motion();
        motion.add_tracks(&self.changes_from(before), before);
        let mut motion = before.with_motion(motion).own_motion();
        let pose = self.pose_in(&motion);
        let at = match motion.key_at(self.clock) {
            Some(index) => {
                motion.keys[index].pose = pose;
                motion.keep_seamless(motion.keys[index].at);
                motion.keys[index].at
            }
            None => {
                let at = on_tick(self.clock).min(motion.seconds);
                motion.insert(Key { at, ease: Ease::default(), pose })?;
                at
            }
        };
        Ok(self.with_keys(motion, at))
    }

    fn with_appended(&self, piece: &Self) -> Result<Self> {
        let Some(last) = self.keys().last() else {
            let first = piece.still(false).with_motion(self.own_motion());
            return first.with_key(&first);
        };
        if piece.name() != self.name() {
            refuse!("these keys are of {}, and that piece is of {}", self.name(), piece.name());
        }
        let (mut motion, at) = (self.own_motion(), on_tick(last.at + APPENDED_AFTER));
        let end = if motion.repeat == Repeat::Loop { on_tick(at + APPENDED_AFTER) } else { at };
        motion.seconds = number_from_json(&end.max(motion.seconds).into(), Motion::SECONDS, false)?;
        let (before, piece) = (self.with_motion(motion), piece.carried_to(&self.sketch));
        let tracks = piece.changes_from(&before);
        Self { clock: at, ..before.posed(&piece.pose(&tracks)) }.with_key(&before)
    }

    /// Has the keys of the stencil's parts stay with them, now that the stencil is no longer as it was `before`.
    pub(crate) fn follow_parts(&mut self, before: &Stencil) {
        let (old, new) = (before.parts(), self.stencil.parts());
        if self.motion.is_none() || old.len() == new.len() {
            return;
        }
        let mut left = new.iter().enumerate().peekable();
        let places: Vec<Option<usize>> =
            old.iter().map(|part| left.next_if(|(_, kept)| *kept == part).map(|(index, _)| index)).collect();
        let mut motion = self.own_motion();
        for key in &mut motion.keys {
            let renumbered = |(track, setting)| match track {
                Track::Part(index) => Some((Track::Part((*places.get(index)?)?), setting)),
                track => Some((track, setting)),
            };
            key.pose = std::mem::take(&mut key.pose).into_iter().filter_map(renumbered).collect();
        }
        *self = self.with_motion(motion);
    }

    /// A copy of the motion, or a new one.
    pub(super) fn own_motion(&self) -> Motion {
        self.motion.as_deref().cloned().unwrap_or(Motion::lasting(Motion::USUAL_SECONDS))
    }

    /// This piece as a key of `motion`. The first key speaks for any part that the stencil lacks.
    pub(super) fn pose_in(&self, motion: &Motion) -> Pose {
        let mut pose = motion.keys.first().map(|key| key.pose.clone()).unwrap_or_default();
        pose.extend(self.pose(motion.tracks()));
        pose
    }

    /// This piece with `motion`, at `clock`. What all keys agree on goes back to being the recipe's own.
    pub(super) fn with_keys(&self, mut motion: Motion, clock: f64) -> Self {
        let mut agreed = motion.keys.first().map(|key| key.pose.clone()).unwrap_or_default();
        agreed.retain(|track, setting| motion.keys.iter().all(|key| key.pose.get(track) == Some(setting)));
        motion.remove_tracks(&agreed.keys().cloned().collect::<Vec<_>>());
        self.posed(&agreed).with_motion(motion).at(clock)
    }
}
