//! Fit, after the generative project of that name: circles and squares, packed in streams along a noise field.
//!
//! The `traits` seed picks whatever is left on `auto`, `field` shapes the noise and its attractors, `streams`
//! places the starts, and `palette` colours the result.

mod coloring;
mod explain;
mod field;
mod first_pass;
mod frame;
pub(crate) mod grid;
mod guide;
mod packing;
mod params;
pub(crate) mod plan;
mod shape;
mod steering;
#[cfg(test)]
pub(super) mod tests;
mod tiles;
mod traits;

use std::sync::Arc;
use std::time::Duration;

use crate::error::Result;
use crate::marks::{self, Canvas, Color, Explanation, Marks, Scene};
use crate::sketch::{About, Context, Moment, Sketch, Timeline, presets};
use crate::toolkit::random::Random;
use crate::work::Progress;
use coloring::Coloring;
use grid::{Grid, Neighbors};
use packing::{Packer, Packing, Place, Request, Way};
use params::Params;
use plan::Plan;

/// How long the streams take to play.
const SECONDS: f64 = 12.0;
/// Roughly what it costs to try one shape.
const TRY: Duration = Duration::from_nanos(400);

pub(crate) struct Fit {
    canvas: Canvas,
    /// Canvas units to the unit of the sheet that the shapes were packed on.
    unit: f32,
    ground: Color,
    plan: Plan,
    packing: Arc<Packing>,
    marks: Marks,
    /// How many marks come before each shape, and last how many there are.
    marks_before: Vec<usize>,
}

impl Sketch for Fit {
    type Params = Params;

    const ABOUT: About = About {
        seed: 68,
        leading: &["scale", "step", "frequency", "z", "shape", "sizes"],
        ..About::new("fit", "Circles and squares stream along a field, each shrunk to fit")
            .seeds(&["traits", "field", "streams", "palette"])
            .presets(presets![
                "ribbons",
                "whirlpool",
                "nocturne",
                "mosaic",
                "circuit",
                "medallion",
                "pebbles",
                "silk",
                "bouquet",
                "ammonite",
                "lanterns",
                "weave",
                "comets",
                "portrait",
                "published"
            ])
    };

    fn grow(params: &Params, context: &Context) -> Result<Self> {
        let (plan, coloring) = (Plan::new(params, context), Coloring::new(params, context));
        // The smallest shapes never nest more than two levels.
        let most_marks = plan.most_shapes() * f64::from(coloring.levels.min(2));
        marks::check_count(most_marks, "raise scale, sizes or step")?;
        context.make_room(most_marks)?;

        let tries = 3.0 * f64::from(plan.starts) + plan.most_shapes() / 2.0;
        let packing = context.draftable_stage("packing", plan.clone(), TRY.mul_f64(tries), |share| {
            let most_tries = if share < 1.0 { (tries * f64::from(share)) as u64 } else { u64::MAX };
            pack(&plan, Grid::new(&plan), most_tries, context.progress)
        })?;

        if packing.beads.is_empty() && !context.is_draft() {
            context.note("No stream was kept: raise streams, or lower shortest or scale.");
        }

        let (canvas, ground) = (context.canvas(), coloring.swatches.ground);
        let unit = canvas.width / plan.sheet.width;
        let (marks, marks_before) = coloring.paint(&packing, &plan, unit, context.progress)?;
        Ok(Self { canvas, unit, ground, plan, packing, marks, marks_before })
    }

    /// An event is one shape.
    fn timeline(&self) -> Timeline {
        Timeline::new(self.packing.beads.len(), SECONDS)
    }

    fn draw(&self, moment: Moment) -> Scene {
        Scene::new(self.ground).settled(&self.marks, self.marks_before[moment.done])
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        Some(explain::explain(self, moment.done))
    }
}

/// Lays the first pass, then one stream after another. A draft stops early, once it has tried `most_tries` shapes.
pub(crate) fn pack(
    plan: &Plan,
    neighbors: impl Neighbors,
    most_tries: u64,
    progress: &Progress,
) -> Result<Packing> {
    let mut packer = Packer::new(plan, neighbors);
    first_pass::lay(&mut packer, progress)?;
    for start in 0..plan.starts {
        // The early streams are the long ones, and most of the work.
        progress.report((start as f32 / plan.starts as f32).sqrt())?;
        grow_stream(&mut packer, start);
        if packer.effort > most_tries {
            break;
        }
    }
    Ok(packer.packing)
}

/// Picks a start and follows the field from it, forward and then backward, until nothing more fits.
fn grow_stream(packer: &mut Packer<impl Neighbors>, start: u32) {
    let plan = packer.plan;
    let mut random = Random::numbered(plan.seed, start.into());
    let stream = plan.character(&mut random);
    let field = &plan.fields[stream.field];

    let at = match &plan.stencil {
        Some(stencil) => stencil.start(start, plan.starts, &mut random),
        None => random.pick(&plan.start_regions).draw(&mut random),
    };
    let heading = field.heading(at);
    let (form, largest) = (plan.form(&stream, heading, &mut random), plan.largest_for(&stream, at));
    let Some(first) = packer.place(Request { place: Place::At(at, 0.0), form, heading, largest }) else {
        return;
    };

    for way in [Way::Forward, Way::Backward] {
        let (mut last, mut heading) = (first, heading);
        loop {
            let bead = packer.packing.beads[last as usize];
            if bead.along.abs() > stream.cap {
                break;
            }
            // The field is read half a step ahead, which keeps large shapes from swinging wide on a bend.
            let ahead = bead.shape.at + heading * (way.sign() * plan.step * bead.shape.size);
            heading = field.onward(ahead, Some(heading));
            let form = plan.form(&stream, heading, &mut random);
            let largest = plan.largest_for(&stream, ahead).min(plan.swell * bead.shape.size);
            match packer.place(Request { place: Place::After(last, way), form, heading, largest }) {
                Some(next) => last = next,
                None => break,
            }
        }
    }
    packer.end_stream(plan.least_length(&stream, start), Some((start, stream.field)));
}
