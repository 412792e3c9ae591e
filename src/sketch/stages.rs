//! The results of a sketch's costly stages, kept for its next run.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::work::lock;

/// What a stage should take in a draft. Most stages are chaotic, so that only the exact run has the same detail, and one
/// that is at most [`TOLERANCE`] times as long is done exactly.
const BUDGET: Duration = Duration::from_millis(22);
const TOLERANCE: f32 = 1.6;
/// The most of a stage that a draft does.
const FINEST_DRAFT: f32 = 0.75;

/// The last exact result of each named stage of one version of one sketch.
#[derive(Default)]
pub(crate) struct Stages(Mutex<Kept>);

#[derive(Default)]
struct Kept {
    sketch: String,
    version: u32,
    stages: HashMap<String, Stage>,
    paces: HashMap<String, Pace>,
}

/// How a stage has lately run on this machine. A slowness is the time taken, over the time that its sketch guessed.
#[derive(Clone, Copy)]
struct Pace {
    /// That of the whole stage. A draft may cut more corners than it was asked to, so it can only raise this.
    slowness: f32,
    /// Unless the last run was exact: the share of the work that it did, and the slowness of the drafts up to it.
    draft: Option<(f32, f32)>,
}

struct Stage {
    key: Box<dyn Any + Send>,
    result: Arc<dyn Any + Send + Sync>,
}

impl Stages {
    /// Lets go of what another sketch, or another version, left.
    pub(crate) fn hand_to(&self, sketch: &str, version: u32) {
        let mut kept = lock(&self.0);
        if kept.sketch != sketch || kept.version != version {
            *kept = Kept { sketch: sketch.into(), version, ..Kept::default() };
        }
    }

    /// The stage's last result, if its key `suits`.
    pub(super) fn get<K: 'static, T: Send + Sync + 'static>(
        &self,
        name: &str,
        suits: impl FnOnce(&K) -> bool,
    ) -> Option<Arc<T>> {
        let kept = lock(&self.0);
        let stage = kept.stages.get(name).filter(|stage| stage.key.downcast_ref().is_some_and(suits))?;
        stage.result.clone().downcast().ok()
    }

    /// The share of a stage's work that a draft should do, given its sketch's `guess` at the time for all of it.
    pub(super) fn draft_share(&self, name: &str, guess: Duration, patience: f32) -> f32 {
        let kept = lock(&self.0);
        let last = kept.paces.get(name).copied().unwrap_or(Pace { slowness: 1.0, draft: None });
        let budgets = |slowness: f32| guess.div_duration_f32(BUDGET) * slowness / patience;
        // The last share stays unless it is far out, or the picture would flicker between two.
        match last.draft {
            None if budgets(last.slowness) <= TOLERANCE => 1.0,
            None => 1.0 / budgets(last.slowness),
            Some(_) if budgets(last.slowness) <= 1.0 => 1.0,
            Some((share, slowness)) if (0.5..=TOLERANCE).contains(&(budgets(slowness) * share)) => share,
            Some((_, slowness)) => (1.0 / budgets(slowness)).min(FINEST_DRAFT),
        }
    }

    /// Notes how long a `share` of a stage took.
    pub(super) fn note_time(&self, name: &str, guess: Duration, share: f32, took: Duration) {
        // In a short stage, the time to get going would pass for slowness. A short draft that was quick is news.
        if guess.mul_f32(share) < BUDGET / 5 && (share == 1.0 || took > BUDGET / 2) {
            return;
        }
        let (now, mut kept) = (took.div_duration_f32(guess) / share, lock(&self.0));
        let last = kept.paces.get(name).copied().unwrap_or(Pace { slowness: now, draft: None });
        let smoothed = |slowness: f32| (2.0 * slowness + now) / 3.0;
        let pace = if share < 1.0 {
            let draft = smoothed(last.draft.map_or(last.slowness, |(_, slowness)| slowness));
            Pace { slowness: last.slowness.max(draft), draft: Some((share, draft)) }
        } else {
            Pace { slowness: smoothed(last.slowness), draft: None }
        };
        kept.paces.insert(name.into(), pace);
    }

    pub(super) fn keep(&self, name: &str, key: impl Send + 'static, result: Arc<impl Send + Sync + 'static>) {
        lock(&self.0).stages.insert(name.into(), Stage { key: Box::new(key), result });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drafts_go_by_the_time_that_a_stage_took_and_not_by_the_guess() {
        let guess = Duration::from_millis(300);
        for (truth, share) in [(15, 1.0), (28, 1.0), (220, 0.1), (2200, 0.01)] {
            let (stages, truth) = (Stages::default(), Duration::from_millis(truth));
            stages.note_time("stage", guess, 1.0, truth);
            for jitter in [0.7, 1.4, 0.8, 1.0, 1.05, 0.7] {
                assert!((stages.draft_share("stage", guess, 1.0) / share - 1.0).abs() < 0.01, "{truth:?}");
                stages.note_time("stage", guess, share, truth.mul_f32(share * jitter));
            }
        }
    }

    #[test]
    fn a_draft_that_is_quicker_than_asked_gets_finer_but_does_not_bring_back_the_slow_exact_run() {
        let (stages, guess) = (Stages::default(), Duration::from_millis(80));
        stages.note_time("stage", guess, 1.0, guess);
        for _ in 0..50 {
            let share = stages.draft_share("stage", guess, 1.0);
            assert!(share < 1.0);
            stages.note_time("stage", guess, share, guess / 20);
        }
        assert_eq!(stages.draft_share("stage", guess, 1.0), FINEST_DRAFT);
    }

    #[test]
    fn drafts_recover_from_one_stall() {
        let (stages, truth) = (Stages::default(), Duration::from_millis(60));
        let guess = truth / 2;
        stages.note_time("stage", guess, 1.0, 20 * truth);
        for _ in 0..30 {
            let share = stages.draft_share("stage", guess, 1.0);
            stages.note_time("stage", guess, share, truth.mul_f32(share));
        }
        assert!(stages.draft_share("stage", guess, 1.0) > 0.18);
    }

    #[test]
    fn keys_that_print_alike_but_differ_are_told_apart() {
        let stages = Stages::default();
        stages.keep("stage", 1_u32, Arc::new("one"));
        assert_eq!(stages.get("stage", |key: &u32| *key == 1), Some(Arc::new("one")));
        assert_eq!(stages.get::<_, &str>("stage", |key: &u64| *key == 1), None);
        assert_eq!(stages.get::<_, &str>("stage", |key: &u32| *key == 2), None);
    }
}
