//! How coarsely a draft is painted, going by the time that the last pictures took.

use std::time::Duration;

use crate::paint::View;

/// What painting a draft should take.
const BUDGET: Duration = Duration::from_millis(10);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Coarseness {
    /// The picture is this many times smaller each way.
    shrink: u32,
    /// One in this many of a swarm's steps is painted.
    pub(super) every: usize,
    /// A guess at the time that it takes, as a share of the exact picture's.
    cost: f64,
}

/// From the finest on. Halving the size changes a picture's look least, so that comes first.
const LEVELS: [Coarseness; 6] = [
    Coarseness { shrink: 1, every: 1, cost: 1.0 },
    Coarseness { shrink: 2, every: 1, cost: 0.55 },
    Coarseness { shrink: 2, every: 2, cost: 0.3 },
    Coarseness { shrink: 2, every: 3, cost: 0.21 },
    Coarseness { shrink: 2, every: 5, cost: 0.13 },
    Coarseness { shrink: 3, every: 8, cost: 0.07 },
];

/// Beyond this level fine strokes break into dots, so it is worth more waiting.
const LAST_CLOSE: usize = 3;

impl Coarseness {
    pub(super) const EXACT: Self = LEVELS[0];

    pub(super) fn view(self, full: View) -> View {
        let (width, height) = (full.width.div_ceil(self.shrink), full.height.div_ceil(self.shrink));
        View { width, height, scale: full.scale / self.shrink as f32, ..full }
    }
}

#[derive(Default)]
pub(super) struct Drafts {
    /// What the exact picture is thought to take.
    exact: Duration,
    /// The place in [`LEVELS`] of the last draft, until an exact picture is asked for.
    level: Option<usize>,
}

impl Drafts {
    /// A run of drafts keeps its level unless that is far out, or the picture would flicker between two.
    pub(super) fn choose(&mut self, patience: f32) -> Coarseness {
        let time = |level: usize| self.exact.mul_f64(LEVELS[level].cost).div_f32(patience);
        let limit = |level: usize| BUDGET.mul_f64(if level == LAST_CLOSE { 2.4 } else { 1.4 });
        let best = (0..LEVELS.len()).find(|&level| time(level) <= limit(level)).unwrap_or(LEVELS.len() - 1);
        let is_near = |level: &usize| (BUDGET / 4..limit(*level).mul_f64(1.5)).contains(&time(*level));
        LEVELS[*self.level.insert(self.level.filter(is_near).unwrap_or(best))]
    }

    pub(super) fn end_run(&mut self) {
        self.level = None;
    }

    /// Within a run, one slow frame counts only in part.
    pub(super) fn note(&mut self, coarseness: Coarseness, took: Duration) {
        let exact = took.div_f64(coarseness.cost);
        self.exact = if self.level.is_some() { (3 * self.exact + exact) / 4 } else { exact };
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::random::Random;

    #[test]
    fn a_faster_machine_gets_finer_drafts_and_noisy_times_do_not_make_them_flicker() {
        let mut last_cost = 1.0;
        for exact in [2, 10, 22, 30, 45, 70, 140, 300, 2000].map(Duration::from_millis) {
            let (mut drafts, mut random) = (Drafts::default(), Random::new(1, "noise"));
            drafts.note(Coarseness::EXACT, exact);
            let first = drafts.choose(1.0);
            for _ in 0..200 {
                drafts.note(first, exact.mul_f64(first.cost * f64::from(random.between(0.6, 1.6))));
                assert_eq!(drafts.choose(1.0), first, "{exact:?}");
            }
            assert!(first.cost <= last_cost && (exact > BUDGET || first == Coarseness::EXACT));
            last_cost = first.cost;
        }
        assert_eq!(last_cost, LEVELS[5].cost);
    }

    #[test]
    fn a_piece_that_gets_heavier_during_a_drag_gets_coarser() {
        let mut drafts = Drafts::default();
        let levels = [(); 12].map(|()| {
            let level = drafts.choose(1.0);
            drafts.note(level, Duration::from_millis(400).mul_f64(level.cost));
            level
        });
        assert!(levels[0] == Coarseness::EXACT && levels[11].every >= 4);
    }
}
