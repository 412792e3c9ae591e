//! Scatter, after the article "Building Anti-Clustering Heuristics for Generative Art": points that do not clump.
//!
//! A density map says how much room a point claims at each place. Points are sampled so that no two claims
//! overlap, then push each other apart until they settle, and a brush draws a mark at each.

pub(super) mod alone;
mod brush;
mod candidates;
mod crowd;
mod density;
mod diagram;
mod explain;
mod forces;
mod gaps;
mod grid;
mod layout;
mod params;
pub(crate) mod relaxation;
pub(crate) mod sampling;
mod spacing;
mod stages;
#[cfg(test)]
mod tests;
pub(super) mod within;

use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;

use crate::error::Result;
use crate::marks::{Color, Explanation, Mark, Marks, Point, Scene};
use crate::sketch::{About, Context, Moment, Sketch, Timeline, presets};
use crate::toolkit::random::Random;
use brush::Brush;
use layout::Layout;
use params::{Density, Method, Params};
use relaxation::Frame;
use sampling::Sample;

/// The phase of the timeline in which points are placed. In the next they settle.
const SAMPLING: usize = 0;
const SAMPLING_SECONDS: f64 = 6.0;
const SETTLING_SECONDS: f64 = 3.0;

pub(crate) struct Scatter {
    params: Params,
    layout: Layout,
    ground: Color,
    ink: Color,
    brush: Brush,
    sample: Arc<Sample>,
    frames: Arc<Vec<Frame>>,
    /// As many uniform points, in the split view.
    baseline: Vec<Point>,
    /// The marks before and after relaxation, each made when first shown.
    sampled: OnceLock<Marks>,
    relaxed: OnceLock<Marks>,
    /// The overlay's own run of the sampling, begun when first asked for.
    replay: Mutex<Option<explain::Replay>>,
}

impl Sketch for Scatter {
    type Params = Params;

    const ABOUT: About = About {
        opens_on: Some("current"),
        leading: &["count", "min_distance", "size", "relax_steps", "style", "density"],
        ..About::new("scatter", "Points keep their distance, and settle into even stipple")
            .seeds(&["points", "density", "field", "palette"])
            .presets(presets![
                "published",
                "article",
                "agate",
                "anemone",
                "current",
                "dunes",
                "eclipse",
                "ember",
                "foam",
                "pebbles",
                "portrait"
            ])
    };

    fn grow(params: &Params, context: &Context) -> Result<Self> {
        let params = &context.stencil().map_or(params.clone(), |stencil| within::scaled(params, &stencil));
        let layout = Layout::new(context.canvas(), params.margin, params.split);
        let sample = stages::sample(stages::plan(params, layout, context)?, context)?;
        let frames = stages::relax(&sample, params, context)?;
        if params.method == Method::Uniform && (params.density != Density::None || !params.shading.is_empty())
        {
            context.note("Uniform points ignore the density map: choose rejection or poisson to use it.");
        }

        let compared = if params.split { sample.points.len() } else { 0 };
        let mut random = Random::new(context.seed("points"), "baseline");
        let baseline = (0..compared).map(|_| sample.plan.spacing.draw(&mut random)).collect();

        let mut swatches = context.swatches(&params.palette, params.ground);
        if let Some(stencil) = context.stencil() {
            stencil.drop_faint(&mut swatches.colors, swatches.ground);
        }
        Ok(Self {
            params: params.clone(),
            layout,
            ground: swatches.ground,
            ink: swatches.ink,
            brush: Brush::new(params, &sample, &swatches.colors, context.seed("field")),
            sample,
            frames,
            baseline,
            sampled: OnceLock::new(),
            relaxed: OnceLock::new(),
            replay: Mutex::default(),
        })
    }

    fn timeline(&self) -> Timeline {
        Timeline::new(self.sample.events, SAMPLING_SECONDS).then(self.frames.len(), SETTLING_SECONDS)
    }

    fn draw(&self, moment: Moment) -> Scene {
        let (points, scene) = (self.points(moment), Scene::new(self.ground));
        let drawn = points.iter().enumerate().filter(|&(index, &at)| self.brush.shows(index, at));
        let drawn = if self.params.whites > 0.0 { drawn.count() } else { points.len() };
        let shown = drawn * if self.params.split { 2 } else { 1 };
        let mut scene = if moment.phase == SAMPLING {
            scene.settled(self.sampled.get_or_init(|| self.marks(&self.sample.points).into()), shown)
        } else if moment.done == self.frames.len() {
            scene.settled(self.relaxed.get_or_init(|| self.marks(&points).into()), shown)
        } else {
            scene.moving(self.marks(&points))
        };
        if self.params.split || self.params.exclusion || self.params.histogram {
            diagram::draw(self, &points, moment.phase != SAMPLING, &mut scene);
        }
        scene
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        Some(explain::explain(self, moment))
    }
}

impl Scatter {
    /// The points at a moment, in the order of their birth.
    fn points(&self, moment: Moment) -> Cow<'_, [Point]> {
        if moment.phase == SAMPLING {
            return self.sample.points[..self.sample.placed(moment.done)].into();
        }
        let from =
            moment.done.checked_sub(1).map_or(&self.sample.points[..], |last| &self.frames[last].points);
        match self.frames.get(moment.done) {
            Some(next) => from
                .iter()
                .zip(next.points.iter())
                .map(|(from, &to)| from.toward(to, moment.fraction))
                .collect(),
            None => from.into(),
        }
    }

    /// A mark for each point. In the split view each is followed by a uniform one, so both panels fill together.
    fn marks(&self, points: &[Point]) -> Vec<Mark> {
        let points = points.par_iter().enumerate().with_min_len(crowd::BATCH);
        let marks =
            points.filter(|&(index, &at)| self.brush.shows(index, at)).flat_map_iter(|(index, &at)| {
                let uniform =
                    self.layout.baseline.map(|corner| self.brush.mark(index, self.baseline[index], corner));
                std::iter::once(self.brush.mark(index, at, self.layout.corner)).chain(uniform)
            });
        marks.collect()
    }
}
