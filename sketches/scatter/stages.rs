//! The two costly stages: what they depend on, when they are too large, and how they are drafted.

use std::sync::Arc;
use std::time::Duration;

use super::density::Map;
use super::layout::Layout;
use super::params::{Method, Params};
use super::relaxation::{Frame, KEPT_POSITIONS, Relaxation};
use super::sampling::{Plan, Sample};
use super::spacing::Spacing;
use super::within::Within;
use crate::error::{Result, refuse};
use crate::sketch::Context;
use crate::text::grouped;

/// Points that the canvas could take if its map were densest all over. The grid's memory goes by this.
const MOST_POINTS: u64 = 8_000_000;
/// Distances along the canvas's longer side. With more, `f32` coordinates are too coarse to keep them.
const MOST_DISTANCES: u64 = 100_000;
/// Points times steps of relaxation.
const MOST_MOVES: u64 = 400_000_000;

/// What to sample, or a refusal if that or its relaxation would be too large.
pub(super) fn plan(params: &Params, layout: Layout, context: &Context) -> Result<Plan> {
    let Params { method, count, k, .. } = *params;
    let is_uniform = method == Method::Uniform;
    let stencil = context.stencil().map(|region| Within::new(region, layout));
    let share = stencil.as_ref().map_or(1.0, |stencil| stencil.share());
    let distance = if is_uniform {
        Spacing::distance_for(count, layout.area) * share.sqrt()
    } else {
        params.min_distance
    };
    let map = Map::new(params, layout, context.seed("density"))?;
    let map = map.map(|map| map.lifted_to(context.stencil().map_or(0.0, |region| region.least_tone())));
    let spacing = Spacing::new(layout.canvas, layout.area, distance, map).within(stencil);

    let check = |figure: f64, most: u64, what: &str, advice: &str| {
        if figure > most as f64 {
            let (figure, most) = (grouped(figure as u64), grouped(most));
            refuse!("this could take {figure} {what}, and the limit is {most}: {advice}");
        }
        Ok(())
    };
    if share < 1.0 && is_uniform {
        check(
            spacing.capacity(distance),
            4 * MOST_POINTS,
            "cells of the grid",
            "lower count or enlarge the stencil",
        )?;
    }
    if !is_uniform {
        let advice = "raise min_distance or use a smaller canvas";
        check(spacing.capacity(spacing.tightest()), MOST_POINTS, "points", advice)?;
        let in_a_row = layout.canvas.long_side() / spacing.tightest();
        check(in_a_row.into(), MOST_DISTANCES, "points in a row", advice)?;
    }
    let plan = Plan { seed: context.seed("points"), method, count, k, spacing };
    let moves = plan.expected_count() * f64::from(params.relax_steps);
    check(moves, MOST_MOVES, "moves of a point", "lower relax_steps or use fewer points")?;
    // The grid, and the points at each step of relaxation, take more than the marks do.
    context.make_room(4.0 * plan.expected_count() + moves.min(KEPT_POSITIONS as f64) / 2.0)?;
    Ok(plan)
}

/// A draft has fewer points, further apart.
pub(super) fn sample(mut plan: Plan, context: &Context) -> Result<Arc<Sample>> {
    let tries = if plan.method == Method::Uniform { 1 } else { plan.k + 10 };
    let cost = cost(&plan, plan.expected_count() * f64::from(tries), 15.0);
    context.draftable_stage("sampling", plan.clone(), cost, |share| {
        plan.count = ((plan.count as f32 * share) as u32).max(1);
        plan.spacing.distance /= share.sqrt();
        plan.sample(context.progress)
    })
}

/// A change of steps alone goes on from the last run. A draft stops after fewer steps.
pub(super) fn relax(sample: &Sample, params: &Params, context: &Context) -> Result<Arc<Vec<Frame>>> {
    let (relaxation, count) =
        (Relaxation { steps: params.relax_steps, strength: params.strength }, sample.points.len());
    let earlier = context.earlier_stage("relaxation", |(plan, earlier): &(Plan, Relaxation)| {
        *plan == sample.plan && relaxation.continues(*earlier, count)
    });
    let earlier: Arc<Vec<Frame>> = earlier.unwrap_or_default();
    let wanted = relaxation.steps.saturating_sub(earlier.len() as u32);
    let cost = cost(&sample.plan, count as f64 * f64::from(wanted), 120.0);
    context.draftable_stage("relaxation", (sample.plan.clone(), relaxation), cost, |share| {
        let steps = relaxation.steps - (wanted as f32 * (1.0 - share)) as u32;
        Relaxation { steps, ..relaxation }.settle(&sample.points, &earlier, &sample.plan, context.progress)
    })
}

/// A guess at the time for `count` operations that take `nanoseconds` each without a map.
fn cost(plan: &Plan, count: f64, nanoseconds: f64) -> Duration {
    let slowdown = if plan.spacing.map.is_some() { 4.0 } else { 1.0 };
    Duration::from_nanos((count * nanoseconds * slowdown) as u64)
}
