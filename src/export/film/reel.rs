//! The frames of an animation. Those of a motion are grown side by side.

use std::sync::Arc;

use super::{Film, LONGEST_USUAL, frames_in};
use crate::error::{Error, Result};
use crate::marks::Scene;
use crate::paint::{self, Image, IncrementalPainter};
use crate::recipe::{Grower, Piece, Recipe, Repeat};
use crate::sketch::{Haste, Stages};
use crate::work::{Progress, in_order, room_for};

/// How many of the keys are grown before any frame is, so that a limit there is not met only after long work.
const TRIED_KEYS: usize = 4;

pub(super) struct Reel<'a> {
    film: &'a Film,
    /// With the length that the film has, so that the film reopens as it is.
    pub(super) recipe: Recipe,
    /// The frames before the hold.
    pub(super) moving: u32,
    held: u32,
    /// The run of the first frame, if it is also that of the last.
    shared: Option<Arc<Piece>>,
    /// How many frames may be made at once.
    workers: usize,
}

impl<'a> Reel<'a> {
    pub(super) fn new(film: &'a Film, recipe: &Recipe, progress: &Progress) -> Result<Self> {
        let (stages, keys) = (Stages::default(), recipe.keys());
        let (piece, workers) = room_for(progress, |trial| {
            let tried = keys.iter().skip(1).rev().step_by(keys.len().div_ceil(TRIED_KEYS).max(1));
            for key in tried {
                Piece::regrow(&recipe.of_key(key), trial, &stages, Haste::Exact)?;
            }
            let first = if recipe.motion.is_some() { &recipe.at(0.0) } else { recipe };
            Piece::regrow(first, trial, &stages, Haste::Exact)
        })?;
        let recipe = piece.as_played(recipe);
        let recipe = if recipe.motion.is_some() { film.timed(&recipe) } else { recipe };
        let (moving, held) = film.frames(&recipe);
        let own_pace = (piece.timeline.seconds() * recipe.time).min(LONGEST_USUAL);
        let moving = moving.unwrap_or(frames_in(own_pace, film.fps).max(1));
        let mut reel = Self { film, recipe, moving, held, shared: None, workers };
        let is_shared = [moving / 2, moving - 1].iter().all(|&frame| piece.is_run_of(&reel.recipe_at(frame)));
        reel.shared = is_shared.then(|| Arc::new(piece));
        Ok(reel)
    }

    /// All frames, with the held ones.
    pub(super) fn count(&self) -> u32 {
        self.moving + self.held
    }

    /// The recipe of the picture that a frame shows.
    pub(super) fn recipe_at(&self, frame: u32) -> Recipe {
        let (frame, last) = (f64::from(frame.min(self.moving - 1)), f64::from(self.moving - 1));
        let Some(motion) = &self.recipe.motion else {
            return self.recipe.with_time(self.recipe.time * if frame < last { frame / last } else { 1.0 });
        };
        // It stops a step short of the end, so that a loop shows no frame twice.
        let elapsed = |frame: f64| motion.cycle() * frame / f64::from(self.moving);
        self.recipe.at(match self.recipe.keys() {
            // Played once, it has to arrive, so the way to the last key is a frame shorter.
            [.., from, to] if motion.repeat == Repeat::Once && to.at > elapsed(last) => {
                let first = from.at / motion.seconds * f64::from(self.moving);
                match frame {
                    _ if frame >= last => to.at,
                    _ if frame > first => from.at + (to.at - from.at) * ((frame - first) / (last - first)),
                    _ => elapsed(frame),
                }
            }
            _ => elapsed(frame),
        })
    }

    /// A frame's scene, and the recipe of that still.
    pub(super) fn still(
        &self,
        frame: u32,
        grower: &mut Grower,
        progress: &Progress,
    ) -> Result<(Scene, Recipe)> {
        let recipe = self.recipe_at(frame);
        let piece = grower.run_of(&recipe, self.shared.as_ref(), &progress.part())?;
        Ok((piece.scene(recipe.time, self.film.overlay)?, recipe.still(piece.report.reads_clock)))
    }

    /// Does the `work` of each frame on all cores, and hands the results to `take` in order.
    pub(super) fn for_each<T: Send, E: From<Error>>(
        &self,
        frames: &[u32],
        progress: &Progress,
        work: impl Fn(u32, &mut Grower) -> Result<T> + Sync,
        take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        in_order(frames, self.workers, progress, |&frame, grower| work(frame, grower), take)
    }

    /// Paints some frames, in rising order, and hands each to `show`.
    pub(super) fn play<E: From<Error>>(
        &self,
        frames: impl Iterator<Item = u32>,
        progress: &Progress,
        mut show: impl FnMut(&Image) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut distinct, ends): (Vec<u32>, Vec<u32>) = frames.partition(|frame| frame + 1 < self.moving);
        let (view, last_frame) = (self.film.view, self.moving - 1);
        distinct.extend((!ends.is_empty()).then_some(last_frame));
        // The last frame is painted whole, as its still is.
        let paint = |frame, grower: &mut Grower, painter: &mut IncrementalPainter| {
            let (scene, _) = self.still(frame, grower, progress)?;
            Ok(match frame == last_frame {
                true => (paint::paint(&scene, view), ends.len()),
                false => (painter.paint(&scene, view).into_image(), 1),
            })
        };
        let mut take = |(image, times): (Image, usize)| {
            (0..times).try_for_each(|_| {
                progress.check()?;
                show(&image)
            })
        };
        if self.recipe.motion.is_some() {
            let afresh =
                |frame, grower: &mut Grower| paint(frame, grower, &mut IncrementalPainter::default());
            return self.for_each(&distinct, progress, afresh, take);
        }
        // Each frame of a growth is painted over the one before.
        let (mut grower, mut painter) = (Grower::default(), IncrementalPainter::default());
        for (done, &frame) in distinct.iter().enumerate() {
            progress.report(done as f32 / distinct.len() as f32)?;
            take(paint(frame, &mut grower, &mut painter)?)?;
        }
        Ok(())
    }
}
