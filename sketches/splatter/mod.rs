//! Splatter, after Danielle Navarro: a smudged grid of values is carried off by a flow, leaving trails of paint.
//!
//! Three stages have a seed each. `base` sets the composition, `flow` the brush strokes and `palette` the
//! colours, and changing one leaves the other two as they were.

mod base;
mod brush;
mod explain;
pub(crate) mod flow;
pub(crate) mod layout;
mod likeness;
pub(crate) mod params;
mod shading;
mod strokes;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::error::Result;
use crate::marks::swarm::Swarm;
use crate::marks::{self, Color, Explanation, Scene};
use crate::sketch::{About, Context, Moment, Sketch, Timeline, presets};
use base::Base;
use brush::Brush;
use flow::{Spill, Trails};
use layout::Layout;
use likeness::Likeness;
use params::{Params, View};
use strokes::Strokes;

/// How long the painting takes to play.
const SECONDS: f64 = 6.0;

pub(crate) struct Splatter {
    view: View,
    ground: Color,
    ink: Color,
    brush: Arc<Brush>,
    /// Every particle at every step, in the trails view.
    discs: Arc<Swarm>,
}

impl Sketch for Splatter {
    type Params = Params;

    const ABOUT: About = About {
        seed: 18,
        leading: &["size", "taper", "step_size", "frequency", "depth"],
        ..About::new("splatter", "Particles carry paint through curl noise")
            .seeds(&["base", "flow", "palette"])
            .presets(presets![
                "published",
                "wave",
                "silk",
                "spill",
                "smoke",
                "threads",
                "impasto",
                "aurora",
                "portrait"
            ])
    };

    fn grow(params: &Params, context: &Context) -> Result<Self> {
        let stencil = context.stencil();
        let params = &stencil
            .as_ref()
            .map_or(params.clone(), |stencil| Spill::scaled(params, stencil, context.canvas()));
        let layout = Layout::new(context.canvas(), params.grid, params.crop);
        let spill = stencil.map(|stencil| Spill::new(stencil, layout, context.seed("flow")));
        let particles = spill.as_ref().map_or(0, Spill::count).max(layout.count());
        let discs = particles as f64 * f64::from(params.steps + 1);
        marks::check_count(discs, "lower grid or steps")?;
        context.make_room(discs)?;

        let (base, trails): (Result<Arc<Base>>, Result<Arc<Trails>>) = rayon::join(
            || base::stage(params, layout, context),
            || flow::stage(params, layout, spill, context),
        );
        let swatches = context.swatches(&params.palette, params.ground);
        let base = shading::shaded(base?, &params.shading, layout, &swatches.colors);
        let brush = Arc::new(Brush::new(params, layout, base, trails?, swatches.colors));
        let likeness = Likeness::new(params, layout.canvas, context.seed("base"));
        let discs = Arc::new(Swarm::new(Strokes::new(&brush, likeness)));
        Ok(Self { view: params.view, ground: swatches.ground, ink: swatches.ink, brush, discs })
    }

    fn timeline(&self) -> Timeline {
        Timeline::new(self.brush.trails.steps, SECONDS)
    }

    fn draw(&self, moment: Moment) -> Scene {
        let scene = Scene::new(self.ground);
        match self.view {
            View::Trails => scene.swarm(&self.discs, moment.done + 1),
            View::Particles => scene.moving(self.brush.particles(moment)),
            View::Base => scene.moving(self.brush.tiles(|cell| self.brush.color(cell))),
            View::Field => scene.moving(self.brush.arrows(moment.done, 40, self.ink)),
        }
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        Some(explain::explain(self, moment))
    }
}
