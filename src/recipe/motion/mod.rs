//! Motion: the keys that a piece glides through.
//!
//! A recipe's own values are always one still picture. [`Recipe::at`] gives it those of another moment.

mod blend;
mod edit;
mod json;
mod keys;
mod sweep;
mod take;
#[cfg(test)]
mod tests;
mod track;

use std::sync::Arc;

pub(crate) use edit::MotionEdit;
use keys::Key;
pub(crate) use keys::{Ease, Motion, Repeat};
pub(crate) use take::Take;
pub(crate) use track::Track;

use super::Recipe;

impl Recipe {
    /// The piece as it is `elapsed` seconds into its motion, which it keeps.
    pub(crate) fn at(&self, elapsed: f64) -> Self {
        let Some(motion) = &self.motion else { return Self { clock: elapsed, ..self.clone() } };
        let posed = match motion.between(elapsed) {
            None => self.clone(),
            Some((from, _, 0.0)) => self.posed(&from.pose),
            Some((from, to, share)) => {
                blend::between(&self.posed(&from.pose), &self.posed(&to.pose), motion.tracks(), share)
            }
        };
        Self { clock: motion.clock(elapsed), ..posed }
    }

    /// The piece of one of its keys, with no motion.
    pub(crate) fn of_key(&self, key: &Key) -> Self {
        let piece = Self { clock: key.at, ..self.posed(&key.pose) };
        piece.still(self.sketch.script().is_some())
    }

    /// The same picture, with no keys. The clock and the length stay only if the picture `reads_clock`.
    pub(crate) fn still(&self, reads_clock: bool) -> Self {
        match reads_clock {
            true => self.with_motion(Motion::lasting(self.seconds())),
            false => Self { motion: None, clock: 0.0, ..self.clone() },
        }
    }

    /// The length of the motion or, with none, that which a new one has.
    pub(crate) fn seconds(&self) -> f64 {
        self.motion.as_ref().map_or(Motion::USUAL_SECONDS, |motion| motion.seconds)
    }

    pub(crate) fn keys(&self) -> &[Key] {
        self.motion.as_ref().map_or(&[], |motion| &motion.keys)
    }

    /// Whether the keys say what `track` is.
    pub(crate) fn is_keyed(&self, track: &Track) -> bool {
        self.keys().first().is_some_and(|key| key.pose.contains_key(track))
    }

    /// Whether the keys differ in `track`.
    pub(crate) fn is_varied(&self, track: &Track) -> bool {
        self.is_keyed(track)
            && self.keys().windows(2).any(|pair| pair[0].pose.get(track) != pair[1].pose.get(track))
    }

    pub(crate) fn varied_tracks(&self) -> impl Iterator<Item = Track> {
        Track::all(self).filter(|track| self.is_varied(track))
    }

    /// Whether it should play when it is opened. One that stands partway was left there on purpose.
    pub(crate) fn plays_on_opening(&self) -> bool {
        if self.motion.is_some() { self.clock == 0.0 } else { self.time == 1.0 }
    }

    /// Whether its values are those that the keys give at its clock.
    pub(crate) fn is_on_keys(&self) -> bool {
        self.at(self.clock) == *self
    }

    /// This piece with a motion that was made for its sketch.
    pub(crate) fn with_motion(&self, mut motion: Motion) -> Self {
        // Between two palettes the ground is a blend too, so only the keys can say what it is.
        let ground = Track::Param("ground".into());
        if motion.tracks().any(|track| blend::changes_colors(track, self)) {
            let tracks: Vec<Track> =
                Track::all(self).filter(|track| *track == ground || track.is_palette(self)).collect();
            motion.add_tracks(&tracks, self);
        }
        Self { clock: self.clock.min(motion.seconds), motion: Some(Arc::new(motion)), ..self.clone() }
    }

    /// This piece with as much of `other`'s motion as its sketch has room for.
    pub(crate) fn with_motion_of(&self, other: &Self) -> Self {
        let Some(mut motion) = other.motion.as_deref().cloned() else { return self.clone() };
        for key in &mut motion.keys {
            key.pose = key.pose.iter().filter_map(|entry| track::suited(entry, &self.sketch)).collect();
        }
        let is_whole = |track: &Track| motion.keys.iter().all(|key| key.pose.contains_key(track));
        let broken: Vec<Track> =
            motion.keys.iter().flat_map(|key| key.pose.keys()).filter(|it| !is_whole(it)).cloned().collect();
        motion.remove_tracks(&broken);
        Self { clock: other.clock, ..self.with_motion(motion) }
    }

    /// This piece, with `tracks` as they are now from start to end.
    pub(crate) fn unkeyed(&self, tracks: &[Track]) -> Self {
        let Some(mut motion) = self.motion.as_deref().cloned() else { return self.clone() };
        motion.remove_tracks(tracks);
        self.with_motion(motion)
    }
}
