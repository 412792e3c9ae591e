//! What a sketch is given while it grows: seeds, a way to be cancelled, and a memory of earlier stages.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::haste::Haste;
use super::stages::Stages;
use crate::error::Result;
use crate::marks::{Canvas, Color};
use crate::params::Choice;
use crate::stencil::{Region, Stencil};
use crate::toolkit::hand::{Handle, Handles};
use crate::toolkit::palette::{Palette, Swatches};
use crate::toolkit::random::Random;
use crate::work::{Progress, lock};

/// What a run has to tell the user, besides its picture.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub(crate) notes: Vec<String>,
    /// Parameters left on `auto`, each with what the seed chose.
    pub(crate) chosen: Vec<(&'static str, &'static str)>,
    /// The points in use for each parameter of them, in canvas units. On `auto` they are what the seed chose.
    pub(crate) handles: Vec<(String, Vec<Handle>)>,
    /// Whether the sketch asked for the stencil, and so sees to it.
    pub(crate) heeds_stencil: bool,
    /// Whether the sketch read the clock or the length of the motion, so that the run is of one moment only.
    pub(crate) reads_clock: bool,
    /// Whether some stage cut corners, so that the picture is not the recipe's exact one.
    pub(crate) is_draft: bool,
    /// The stages that were computed and not reused.
    pub(crate) computed: Vec<&'static str>,
}

/// What [`Sketch::grow`](crate::Sketch::grow) has to work with.
pub struct Context<'a> {
    pub(crate) canvas: Canvas,
    pub(crate) seeds: Vec<(String, u32)>,
    pub(crate) stencil: Option<Region>,
    /// What `stencil` was laid from.
    pub(crate) stencil_parts: Stencil,
    /// Seconds into the motion, and its length. Whoever reads either must say so in the report.
    pub(crate) clock: f64,
    pub(crate) seconds: f64,
    pub(crate) stages: &'a Stages,
    pub(crate) progress: &'a Progress,
    pub(crate) haste: Haste,
    pub(crate) report: Mutex<Report>,
}

impl Context<'_> {
    /// The size of the piece.
    pub fn canvas(&self) -> Canvas {
        self.canvas
    }

    /// The value of a named seed.
    ///
    /// # Panics
    /// If the sketch's [`About`](crate::About) has no seed of that name.
    pub fn seed(&self, name: &str) -> u32 {
        let found = self.seeds.iter().find(|(known, _)| *known == name);
        found.unwrap_or_else(|| panic!("the sketch declares no seed named \"{name}\"")).1
    }

    /// Random numbers from a named seed, starting afresh on each call.
    pub fn random(&self, seed: &str) -> Random {
        Random::new(self.seed(seed), seed)
    }

    /// A palette's colours, by the seed named `palette`. `ground`, if given, replaces the palette's own.
    pub fn swatches(&self, palette: &Palette, ground: Option<Color>) -> Swatches {
        palette.swatches(self.seed("palette"), ground)
    }

    /// Where the stencil lets the sketch grow, if there is one. Call it outside any stage.
    ///
    /// A sketch that asks is trusted to steer by it. One that never does loses the marks that lie outside.
    pub fn stencil(&self) -> Option<Region> {
        lock(&self.report).heeds_stencil = true;
        self.stencil.clone()
    }

    /// The points of the parameter `name`: the user's or, while it is on `auto`, those that `choose` gives.
    ///
    /// The window shows them as handles, and the user takes them over by touching one. Call it outside any stage.
    pub fn handles(
        &self,
        name: &'static str,
        value: &Handles,
        choose: impl FnOnce() -> Vec<Handle>,
    ) -> Vec<Handle> {
        let handles = value.on(self.canvas).unwrap_or_else(choose);
        lock(&self.report).handles.push((name.into(), handles.clone()));
        handles
    }

    /// Reports how far the run is, from 0 to 1. Call it often and pass its error on: that is how a run is cancelled.
    pub fn progress(&self, share: f32) -> Result<()> {
        self.progress.report(share)
    }

    /// Tells the user something about the run, such as why it stopped early. Call it outside any stage.
    pub fn note(&self, note: impl Into<String>) {
        lock(&self.report).notes.push(note.into());
    }

    /// Says, before the work, about how many marks' worth of memory the run will hold. One of a batch may then wait.
    pub(crate) fn make_room(&self, marks: f64) -> Result<()> {
        self.progress.make_room(marks as u64)
    }

    /// Tells the panel what `auto` chose for a parameter. Call it outside any stage.
    pub(crate) fn chose(&self, param: &'static str, choice: impl Choice) {
        lock(&self.report).chosen.push((param, choice.name()));
    }

    /// Whether some stage has cut corners so far.
    pub(crate) fn is_draft(&self) -> bool {
        lock(&self.report).is_draft
    }

    /// Computes a stage, or reuses the last result if `inputs` print the same. They must be all that it depends on.
    pub fn stage<T: Send + Sync + 'static>(
        &self,
        name: &'static str,
        inputs: impl Debug,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        // The released signature asks only for `Debug`, and lets `inputs` borrow, so their text is the key.
        self.draftable_stage(name, format!("{inputs:?}"), Duration::ZERO, |_| compute())
    }

    /// A stage's last exact result, if its key `suits`, for a run that can go on from there.
    pub(crate) fn earlier_stage<K: 'static, T: Send + Sync + 'static>(
        &self,
        name: &'static str,
        suits: impl FnOnce(&K) -> bool,
    ) -> Option<Arc<T>> {
        self.stages.get(name, suits)
    }

    /// Computes a stage that can cut corners during a gesture, or reuses the last result if `key` is equal to its key.
    ///
    /// `cost` is a guess at the time for the exact result, which measured times then correct. `compute` is given the share
    /// which it should do: 1 for the exact result, less for a draft.
    pub(crate) fn draftable_stage<K: PartialEq + Send + 'static, T: Send + Sync + 'static>(
        &self,
        name: &'static str,
        key: K,
        cost: Duration,
        compute: impl FnOnce(f32) -> Result<T>,
    ) -> Result<Arc<T>> {
        if let Some(result) = self.stages.get(name, |kept: &K| *kept == key) {
            return Ok(result);
        }
        let share =
            self.haste.patience().map_or(1.0, |patience| self.stages.draft_share(name, cost, patience));
        lock(&self.report).is_draft |= share < 1.0;
        let began = Instant::now();
        let result = Arc::new(compute(share)?);
        self.stages.note_time(name, cost, share, began.elapsed());
        let mut report = lock(&self.report);
        report.computed.push(name);
        // Whatever follows a draft may be built on it, and must not be mistaken for exact later.
        if !report.is_draft {
            self.stages.keep(name, key, result.clone());
        }
        Ok(result)
    }
}
