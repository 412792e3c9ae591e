//! Scatter's sampling alone, for other sketches.

use super::layout::Layout;
use super::sampling::Plan;
use super::within::Within;
use crate::error::Result;
use crate::marks::{self, Point};
use crate::sketch::Context;

/// Poisson points that fill the canvas, or the stencil if there is one.
pub(crate) fn poisson(context: &Context, seed: u32, distance: f32) -> Result<Vec<Point>> {
    let mut plan = Plan { seed, ..Plan::published(context.canvas(), distance) };
    // The grid covers the canvas, with about three cells to a point, however small the stencil is.
    marks::check_count(3.0 * plan.expected_count(), "choose a greater distance")?;
    let within = |region| Within::new(region, Layout::new(context.canvas(), 0.0, false));
    plan.spacing = plan.spacing.within(context.stencil().map(within));
    Ok(plan.sample(&context.progress.part())?.points)
}
