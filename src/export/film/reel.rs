//! The frames of an animation, made one at a time.

use super::{Film, LONGEST_USUAL, frames_in};
use crate::error::{Error, Result};
use crate::marks::Scene;
use crate::paint::{self, Image, IncrementalPainter};
use crate::recipe::{Piece, Recipe};
use crate::sketch::Stages;
use crate::work::Progress;

pub(super) struct Reel<'a> {
    film: &'a Film,
    recipe: &'a Recipe,
    /// The frames before the hold.
    pub(super) moving: u32,
    piece: Piece,
    stages: Stages,
}

impl<'a> Reel<'a> {
    pub(super) fn new(film: &'a Film, recipe: &'a Recipe, progress: &Progress) -> Result<Self> {
        let (stages, grow) = (Stages::default(), progress.part());
        let first = match &film.sweep {
            Some(sweep) => {
                // The far end is tried first, so that a limit there is not met only after all the other frames.
                Piece::regrow(&sweep.apply(recipe, sweep.seconds), &grow, &stages, false)?;
                sweep.apply(recipe, 0.0)
            }
            None => recipe.clone(),
        };
        let piece = Piece::regrow(&first, &grow, &stages, false)?;
        let own_pace = (piece.timeline.seconds() * recipe.time).min(LONGEST_USUAL);
        let moving = film.moving.unwrap_or(frames_in(own_pace, film.fps).max(1));
        Ok(Self { film, recipe, moving, piece, stages })
    }

    /// All frames, with the held ones.
    pub(super) fn count(&self) -> u32 {
        self.moving + self.film.held
    }

    /// The recipe of the still picture that a frame shows.
    pub(super) fn recipe_at(&self, frame: u32) -> Recipe {
        let last = self.moving - 1;
        let share = if frame < last { f64::from(frame) / f64::from(last) } else { 1.0 };
        match &self.film.sweep {
            None => self.recipe.with_time(self.recipe.time * share),
            // It stops a step short of its start, so that a loop shows no frame twice.
            Some(sweep) if sweep.bounce => {
                sweep.apply(self.recipe, sweep.cycle() * f64::from(frame.min(last)) / f64::from(self.moving))
            }
            Some(sweep) => sweep.apply(self.recipe, sweep.seconds * share),
        }
    }

    pub(super) fn scene(&mut self, frame: u32, progress: &Progress) -> Result<Scene> {
        let recipe = self.recipe_at(frame);
        if !recipe.is_same_run(&self.piece.recipe) {
            self.piece = Piece::regrow(&recipe, &progress.part(), &self.stages, false)?;
        }
        self.piece.scene(recipe.time, self.film.overlay)
    }

    /// Paints some frames, in rising order, and hands each to `show`. The last picture is painted exactly.
    pub(super) fn play<E: From<Error>>(
        &mut self,
        frames: impl ExactSizeIterator<Item = u32>,
        progress: &Progress,
        mut show: impl FnMut(&Image) -> Result<(), E>,
    ) -> Result<(), E> {
        let (count, view) = (frames.len(), self.film.view);
        let (mut painter, mut last) = (IncrementalPainter::default(), None);
        for (done, frame) in frames.enumerate() {
            progress.report(done as f32 / count as f32)?;
            match &last {
                Some(image) => show(image)?,
                None if frame + 1 < self.moving => {
                    show(&painter.paint(&self.scene(frame, progress)?, view).into_image())?
                }
                None => show(last.insert(paint::paint(&self.scene(frame, progress)?, view)))?,
            }
        }
        Ok(())
    }
}
