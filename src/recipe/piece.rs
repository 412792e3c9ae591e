//! A recipe grown into a run that can be drawn at any time.

use super::Recipe;
use super::clip::Clip;
use crate::error::{Result, catch_panic};
use crate::marks::{self, Explanation, Scene};
use crate::params::{Lookup, Params};
use crate::sketch::{Context, Haste, Report, Run, Stages, Timeline};
use crate::stencil::Region;
use crate::work::{Progress, lock};

/// Whether a picture has its explanation drawn over it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Overlay {
    #[default]
    None,
    /// With the sentence and counts written on the picture, as a file needs.
    Captioned,
}

pub(crate) struct Piece {
    pub(crate) recipe: Recipe,
    pub(crate) timeline: Timeline,
    pub(crate) report: Report,
    /// The stencil on the canvas, if any part of it is on.
    pub(crate) region: Option<Region>,
    run: Box<dyn Run>,
    clip: Option<Clip>,
}

impl Recipe {
    /// What the sketch is given to grow this recipe.
    pub(crate) fn context<'a>(
        &self,
        progress: &'a Progress,
        stages: &'a Stages,
        haste: Haste,
    ) -> Context<'a> {
        let seeds = self.sketch.seeds.iter().map(|name| (name.clone(), self.named_seed(name))).collect();
        // A stencil with no room in it is refused by `Piece::regrow`.
        let stencil = self.stencil.region(self.canvas).ok().flatten();
        Context {
            canvas: self.canvas,
            seeds,
            stencil,
            stencil_parts: self.stencil.clone(),
            clock: self.clock,
            seconds: self.seconds(),
            stages,
            progress,
            haste,
            report: Default::default(),
        }
    }

    /// The values as the struct that this recipe's sketch declared.
    pub(crate) fn typed<P: Params>(&self) -> P {
        P::read(Lookup(&self.values))
    }
}

impl Piece {
    /// Computes the exact run from nothing.
    pub(crate) fn grow(recipe: &Recipe, progress: &Progress) -> Result<Self> {
        Self::regrow(recipe, progress, &Stages::default(), Haste::Exact)
    }

    /// Computes a run, reusing the `stages` whose inputs are unchanged. With `haste`, it may be a draft.
    pub(crate) fn regrow(
        recipe: &Recipe,
        progress: &Progress,
        stages: &Stages,
        haste: Haste,
    ) -> Result<Self> {
        stages.hand_to(recipe.name(), recipe.sketch.version);
        let region = recipe.stencil.region(recipe.canvas)?;
        let context = recipe.context(progress, stages, haste);
        catch_panic(recipe.name(), || {
            let run = (recipe.sketch.grow)(&recipe.values, &context)?;
            let report = lock(&context.report).clone();
            let clip = region.clone().filter(|_| !report.heeds_stencil).map(Clip::new);
            Ok(Self { recipe: recipe.clone(), timeline: run.timeline(), report, region, run, clip })
        })
    }

    /// Whether `recipe` would give this very run. The clock counts only if the sketch has read it.
    pub(crate) fn is_run_of(&self, recipe: &Recipe) -> bool {
        let is_same_moment = self.recipe.clock == recipe.clock && self.recipe.seconds() == recipe.seconds();
        self.recipe.is_same_run(recipe) && (is_same_moment || !self.report.reads_clock)
    }

    /// `recipe`, whose run this is, as it plays: a script that reads the time is an animation by itself.
    pub(crate) fn as_played(&self, recipe: &Recipe) -> Recipe {
        if self.report.reads_clock { recipe.lasting(recipe.seconds()) } else { recipe.clone() }
    }

    /// What is visible with the playhead at `time`.
    pub(crate) fn scene(&self, time: f64, overlay: Overlay) -> Result<Scene> {
        let mut scene = catch_panic(self.recipe.name(), || Ok(self.run.draw(self.timeline.moment(time))))?;
        marks::check_count((scene.shown + scene.moving.len()) as f64, "lower the sketch's counts")?;
        if let Some(clip) = &self.clip {
            scene = clip.apply(scene);
        }
        if overlay == Overlay::Captioned
            && let Some(explanation) = self.explain(time)?
        {
            explanation.draw_on(&mut scene);
            explanation.caption_on(&mut scene);
        }
        Ok(scene)
    }

    /// The scene as the window shows it. If it `explains`, the overlay's sentence and counts are given beside it.
    pub(crate) fn on_stage(&self, time: f64, explains: bool) -> Result<(Scene, Option<[String; 2]>)> {
        let mut scene = self.scene(time, Overlay::None)?;
        let words = match if explains { self.explain(time)? } else { None } {
            Some(explanation) => {
                explanation.draw_on(&mut scene);
                Some([explanation.sentence.clone(), explanation.counts_line()])
            }
            None => explains.then(|| ["This sketch has no overlay.".into(), String::new()]),
        };
        Ok((scene, words))
    }

    /// The scene with no overlay, from the exact run even if this one is a draft.
    pub(crate) fn exact_scene(&self, time: f64) -> Result<Scene> {
        let exact =
            self.report.is_draft.then(|| Self::grow(&self.recipe, &Progress::default())).transpose()?;
        exact.as_ref().unwrap_or(self).scene(time, Overlay::None)
    }

    pub(crate) fn explain(&self, time: f64) -> Result<Option<Explanation>> {
        catch_panic(self.recipe.name(), || Ok(self.run.explain(self.timeline.moment(time))))
    }
}
