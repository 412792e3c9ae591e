//! The model's piece: one number, and the keys that set it.

use super::*;
use crate::toolkit::random::Random;

/// A motion's length, and each key's second, number and ease. A still has one key, at 0, and no length.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Piece {
    seconds: Option<f64>,
    pub(super) keys: Vec<(f64, f64, Ease)>,
}

impl Piece {
    pub(super) fn still(number: f64) -> Self {
        Self { seconds: None, keys: vec![(0.0, number, Ease::Smooth)] }
    }

    pub(super) fn of(recipe: &Recipe, param: &str) -> Self {
        let number = |recipe: &Recipe| recipe.values[param].to_string().parse().unwrap();
        let keys = recipe.keys().iter().map(|key| (key.at, number(&recipe.at(key.at)), key.ease)).collect();
        let seconds = recipe.motion.as_ref().map(|motion| motion.seconds);
        if seconds.is_some() { Self { seconds, keys } } else { Self::still(number(recipe)) }
    }

    /// Makes one step of history in the motion, here and in the studio.
    pub(super) fn animate(&mut self, studio: &mut Studio, param: &str, random: &mut Random, unique: f64) {
        let Some(seconds) = self.seconds else {
            self.seconds = Some(6.0);
            return edit_motion(studio, MotionEdit::Key);
        };
        let index = random.below(self.keys.len() as u32) as usize;
        let (at, number, ease) = self.keys[index];
        let places = (0..10 * seconds as u32).map(|tenths| f64::from(tenths) / 10.0);
        let free: Vec<f64> =
            places.filter(|at| self.keys.iter().all(|key| (key.0 - at).abs() > 0.05)).collect();
        let to = random.pick(&free);
        studio.run(Playback::Clock(at));
        match random.below(9) {
            0 => {
                self.keys[index].0 = to;
                edit_motion(studio, MotionEdit::Move { index, to });
            }
            1 => {
                self.keys.push((to, number, ease));
                edit_motion(studio, MotionEdit::Copy { index, to });
            }
            2 if self.keys.len() > 1 => {
                self.keys.remove(index);
                edit_motion(studio, MotionEdit::Remove(index));
            }
            3 => {
                let ease = if ease == Ease::Hold { Ease::Linear } else { Ease::Hold };
                self.keys[index].2 = ease;
                edit_motion(studio, MotionEdit::Ease { index, ease });
            }
            4 if seconds < 50.0 => {
                self.seconds = Some(2.0 * seconds);
                self.keys.iter_mut().for_each(|key| key.0 *= 2.0);
                edit_motion(studio, MotionEdit::Length(2.0 * seconds));
            }
            5 => {
                *self = Self::still(number);
                edit_motion(studio, MotionEdit::Clear);
            }
            6 => {
                // Keys are made at whole hundredths.
                let later = |at: f64| ((at + 3.0) * 100.0).round() / 100.0;
                let at = later(self.keys[self.keys.len() - 1].0);
                self.seconds = Some(seconds.max(later(at)));
                self.keys.push((at, unique, Ease::Smooth));
                let mut other = studio.recipe().still(false);
                other.values.set(param, Value::Number(unique));
                edit_motion(studio, MotionEdit::Append(Box::new(other)));
            }
            _ => {
                self.keys.push((to, unique, Ease::Smooth));
                studio.run(Playback::Clock(to));
                set(studio, param, unique);
            }
        }
        self.keys.sort_by(|one, other| one.0.total_cmp(&other.0));
    }
}
