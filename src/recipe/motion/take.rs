//! Recording: what is done to a piece while it plays becomes keys.

use std::collections::BTreeSet;

use super::blend;
use super::edit::TICKS;
use super::keys::{Ease, Key, Motion, Repeat};
use super::track::{Setting, Track};
use crate::limits;
use crate::marks::{Canvas, Color};
use crate::params::Value;
use crate::recipe::Recipe;
use crate::toolkit::palette::Palette;

/// How far the keys may stray from the performance, as a share of a slider or of the canvas.
pub(super) const TOLERANCE: f64 = 0.004;
/// In ticks. Changes that are no further apart are one movement. After a longer pause, a control has stood still.
const LONGEST_GAP: u32 = 25;
/// In ticks: how often the piece is looked at during a pause, and how long the first step after one takes.
const PAUSE_STEP: u32 = 5;
/// Samples that are thinned together. It bounds the time that thinning takes.
const STRETCH: usize = 200;
/// Seconds that a loop is given to get from the end of a take back to its start.
const WAY_BACK: f64 = 1.0;

/// A recording under way.
pub(crate) struct Take {
    /// The piece as it was when the take began.
    original: Recipe,
    /// The piece after each change, by tick, and first as it began. What has been touched no longer follows the keys.
    changes: Vec<(u32, Recipe)>,
    touched: BTreeSet<Track>,
}

fn tick(seconds: f64) -> u32 {
    (seconds * TICKS).round() as u32
}

impl Take {
    /// In seconds.
    const LONGEST: f64 = 300.0;

    /// Starts at the recipe's clock.
    pub(crate) fn new(recipe: &Recipe) -> Self {
        let changes = vec![(tick(recipe.clock), recipe.with_motion(recipe.own_motion()))];
        Self { original: recipe.clone(), changes, touched: BTreeSet::new() }
    }

    /// The piece to play.
    pub(crate) fn piece(&self) -> &Recipe {
        &self.changes[self.changes.len() - 1].1
    }

    /// The clock at which it has to stop.
    pub(crate) fn latest(&self) -> f64 {
        (self.original.clock + Self::LONGEST).min(Motion::SECONDS.end() - WAY_BACK).max(self.original.clock)
    }

    /// Notes that at `clock` the piece went from `before` to `after`.
    pub(crate) fn note(&mut self, clock: f64, before: &Recipe, after: &Recipe) {
        let changed = after.changes_from(before);
        let now = tick(clock.min(self.latest())).max(self.changes[self.changes.len() - 1].0);
        self.changes.pop_if(|(last, _)| *last == now);
        self.changes.push((now, after.unkeyed(&changed)));
        self.touched.extend(changed);
    }

    /// The piece, with the take in place of the keys from its start up to `clock`.
    ///
    /// It stands at that end, so that a control which is still held changes nothing more.
    pub(crate) fn finish(self, clock: f64) -> Recipe {
        let (original, start) = (&self.original, self.changes[0].0);
        if self.touched.is_empty() {
            let piece = Recipe { motion: original.motion.clone(), ..self.piece().clone() };
            return piece.at(original.clock);
        }
        let end = tick(clock.min(self.latest())).max(self.changes[self.changes.len() - 1].0);
        let [from, to] = [start, end].map(|tick| f64::from(tick) / TICKS);
        let mut motion = original.own_motion();
        motion.keys.insert(0, Key { at: from, ease: Ease::Smooth, pose: original.pose_in(&motion) });
        motion.add_tracks(&Vec::from_iter(self.touched.iter().cloned()), original);
        let mut motion = original.with_motion(motion).own_motion();
        let tracks: Vec<Track> = motion.tracks().cloned().collect();

        let lead_in = self.lead_in(start);
        let first = lead_in.first().map_or(start, |(at, _)| tick(*at));
        let mut samples = [lead_in, self.samples(end)].concat();
        let last_played = samples.len() - 1;
        samples.extend(self.lead_out(end));
        let replaced = first..=tick(samples[samples.len() - 1].0);
        let mut keys: Vec<Key> = motion.keys[1..].to_vec();
        keys.retain(|key| !replaced.contains(&tick(key.at)));
        let room = limits::KEYS.saturating_sub(keys.len()).max(samples.len() / STRETCH + 3);
        let tolerances = std::iter::successors(Some(TOLERANCE), |tolerance| Some(2.0 * tolerance));
        let mut thinnings = tolerances.map(|tolerance| thinned(&samples, last_played, &tracks, tolerance));
        let kept = thinnings.find(|kept| kept.len() <= room).unwrap_or_default();
        keys.extend(kept.into_iter().map(|index| Key {
            at: samples[index].0,
            ease: if index == 0 {
                self.key_from(first).map_or(Ease::Smooth, |(_, ease)| ease)
            } else {
                Ease::Linear
            },
            pose: samples[index].1.pose_in(&motion),
        }));
        keys.sort_by(|one, other| one.at.total_cmp(&other.at));
        // A glide that was traced back to a loop's start ends at its first key, and needs no copy of that.
        let is_past_keys = original.keys().last().is_some_and(|key| tick(key.at) < *replaced.end());
        if last_played + 1 < samples.len() && is_past_keys {
            keys.pop();
            keys[0].ease = Ease::Linear;
        }
        keys.truncate(limits::KEYS);

        let needed = if motion.repeat == Repeat::Loop { to + WAY_BACK } else { to };
        let least = original.motion.as_ref().map_or(*Motion::SECONDS.start(), |motion| motion.seconds);
        motion.seconds = needed.min(*Motion::SECONDS.end()).max(least);
        motion.keys = keys;
        self.piece().with_keys(motion, to)
    }

    /// When the original next reaches a key, at or after a tick, and how. A loop reaches its start at its end.
    fn key_from(&self, from: u32) -> Option<(f64, Ease)> {
        let motion = self.original.motion.as_ref()?;
        let again = motion.keys.first().filter(|key| motion.repeat == Repeat::Loop && key.at == 0.0);
        let keys = motion.keys.iter().map(|key| (key.at, key.ease));
        keys.chain(again.map(|key| (motion.seconds, key.ease))).find(|(at, _)| tick(*at) >= from)
    }

    /// The end of the glide that a key at this tick would cut in two, if that would reshape something left alone.
    /// Half of a smooth glide is no smooth glide, so it has to be traced.
    fn cut_glide(&self, cut: u32) -> Option<f64> {
        let (end, ease) = self.key_from(cut)?;
        let has_others = self.original.varied_tracks().any(|track| !self.touched.contains(&track));
        (has_others && ease == Ease::Smooth && tick(end) != cut).then_some(end)
    }

    /// The original, from the key before the take up to its `start`.
    fn lead_in(&self, start: u32) -> Vec<(f64, Recipe)> {
        let last = self.original.keys().iter().rfind(|key| tick(key.at) < start);
        let Some(last) = last.filter(|_| self.cut_glide(start).is_some()) else { return Vec::new() };
        [last.at]
            .into_iter()
            .chain(steps(tick(last.at), start))
            .map(|at| (at, self.original.at(at)))
            .collect()
    }

    /// From the take's `end` up to the next key, while what was touched finds its way back to the original.
    fn lead_out(&self, end: u32) -> Vec<(f64, Recipe)> {
        let Some(next) = self.cut_glide(end) else { return Vec::new() };
        let from = f64::from(end) / TICKS;
        let returning = |at: f64| {
            let share = Ease::Smooth.apply((at - from) / (next - from));
            (at, blend::between(&self.piece().at(at), &self.original.at(at), &self.touched, share))
        };
        steps(end, tick(next)).map(returning).chain([(next, self.original.at(next))]).collect()
    }

    /// The piece at each change and, between them, often enough to catch what the earlier keys do.
    fn samples(&self, end: u32) -> Vec<(f64, Recipe)> {
        let nexts = self.changes.iter().skip(1).map(|(tick, _)| *tick).chain([end + 1]);
        let mut samples = Vec::new();
        for ((first, piece), next) in self.changes.iter().zip(nexts) {
            let mut ticks = BTreeSet::from([*first]);
            if next - first > LONGEST_GAP {
                ticks.extend((1..=(next - first) / PAUSE_STEP).map(|steps| next - steps * PAUSE_STEP));
                let keys = self.original.keys().iter().map(|key| tick(key.at));
                ticks.extend(keys.filter(|tick| (*first..next).contains(tick)));
            }
            ticks.extend((next > end).then_some(end));
            let times = ticks.into_iter().map(|tick| f64::from(tick) / TICKS);
            samples.extend(times.map(|at| (at, piece.at(at.min(piece.seconds())))));
        }
        samples
    }
}

/// Evenly spaced times in seconds, between two ticks and on neither.
fn steps(from: u32, to: u32) -> impl Iterator<Item = f64> {
    (from..to).step_by(PAUSE_STEP as usize).skip(1).map(|tick| f64::from(tick) / TICKS)
}

/// The samples to keep, so that straight glides between them pass within `tolerance` of all the others. `fixed` is one.
fn thinned(samples: &[(f64, Recipe)], fixed: usize, tracks: &[Track], tolerance: f64) -> BTreeSet<usize> {
    let ends: BTreeSet<usize> =
        (0..samples.len()).step_by(STRETCH).chain([fixed, samples.len() - 1]).collect();
    let mut open: Vec<(usize, usize)> = ends.iter().copied().zip(ends.iter().copied().skip(1)).collect();
    let mut kept = BTreeSet::from([0]);
    while let Some((first, last)) = open.pop() {
        let ((start, from), (end, to)) = (&samples[first], &samples[last]);
        let strayed = |index: usize| {
            let (at, piece) = &samples[index];
            let glided = blend::between(from, to, tracks, (at - start) / (end - start));
            (index, tracks.iter().map(|track| distance(track, piece, &glided)).fold(0.0, f64::max))
        };
        let worst =
            (first + 1..last).map(strayed).reduce(|one, other| if other.1 > one.1 { other } else { one });
        match worst.filter(|(_, distance)| *distance > tolerance) {
            Some((index, _)) => open.extend([(first, index), (index, last)]),
            None => _ = kept.insert(last),
        }
    }
    kept
}

/// How far apart two pieces are in one track, from 0 to about 1.
fn distance(track: &Track, one: &Recipe, other: &Recipe) -> f64 {
    let most = |gaps: &mut dyn Iterator<Item = f32>| f64::from(gaps.map(f32::abs).fold(0.0, f32::max));
    // Colours are rounded to a level, which is as much as the tolerance, so they count for less.
    let colors = |one: &[Color], other: &[Color]| {
        let channels = one.iter().zip(other).flat_map(|(one, other)| one.0.into_iter().zip(other.0));
        most(&mut channels.map(|(one, other)| f32::from(one.abs_diff(other)) / 1000.0))
    };
    let span =
        if let Track::Param(name) = track { one.sketch.param(name).and_then(|it| it.span()) } else { None };
    match (track.read(one), track.read(other)) {
        (one, other) if one == other => 0.0,
        (Some(Setting::Growth(one)), Some(Setting::Growth(other))) => (one - other).abs(),
        (Some(Setting::Part(one, is_on)), Some(Setting::Part(other, is_also_on))) if is_on == is_also_on => {
            let (moved, turned) = (one.center - other.center, (one.turn - other.turn) / 360.0);
            most(&mut [moved.x, moved.y, turned, one.scale / other.scale - 1.0].into_iter())
        }
        (Some(Setting::Value(one)), Some(Setting::Value(other))) => match (one, other, span) {
            (Value::Number(one), Value::Number(other), Some(span)) => {
                (span.share(&span.range, one) - span.share(&span.range, other)).abs()
            }
            (Value::Color(Some(one)), Value::Color(Some(other)), _) => colors(&[one], &[other]),
            (Value::Palette(Palette::Own(one)), Value::Palette(Palette::Own(other)), _)
                if one.len() == other.len() =>
            {
                colors(&one, &other)
            }
            (Value::Points(one), Value::Points(other), _) if one.count() == other.count() => {
                let [one, other] = [one, other].map(|it| it.on(Canvas::new(1.0, 1.0)).unwrap_or_default());
                most(&mut one.iter().zip(other).flat_map(|(one, other)| {
                    let moved = one.at - other.at;
                    [moved.x, moved.y, one.radius - other.radius, (one.twist - other.twist) / 360.0]
                }))
            }
            _ => 1.0,
        },
        _ => 1.0,
    }
}
