//! Growing by hand: from starts that were planted, and within a stencil.

use super::growth::Growth;
use super::params::{Params, Rule, Start};
use crate::limits;
use crate::marks::Point;
use crate::sketch::Context;
use crate::stencil::Region;
use crate::toolkit::hand::Handle;
use crate::toolkit::random::Random;

/// Steps of growth that should fit across a stencil's parts.
pub(crate) const ACROSS: f32 = 22.0;
/// The pips to a square step that a stencil is brought near to, since branches must reach every corner to draw it.
const CROWDED: f32 = 0.75;

/// The settings at a scale that draws the stencil, with enough pips to fill it, in as much time.
pub(super) fn scaled(params: &Params, stencil: &Region, context: &Context) -> Params {
    let step = 0.5 * (params.min_distance + params.max_distance.max(params.min_distance));
    let (factor, canvas) = (stencil.finer(step, ACROSS), context.canvas());
    let crowd = params.count as f32 * step * step / (canvas.width * canvas.height);
    let crowded = if params.rule == Rule::Walk { 0.75 * CROWDED } else { CROWDED };
    // Going only most of the way leaves `count` some say, and a sparse piece is at most five times as crowded.
    let crowd = crowd * libm::powf(crowded / crowd, 0.8).clamp(1.0, 5.0);
    let count = (crowd * stencil.area() / (step * step * factor * factor)).min(1e6) as u32;
    let count = count.max(stencil.islands().len() as u32);
    // Marks shrink less than the steps between them, or the shape would be faint.
    let weight = libm::powf(factor, 0.75);
    Params {
        count,
        interval: params.interval * f64::from(params.count) / f64::from(count),
        min_distance: params.min_distance * factor,
        max_distance: params.max_distance * factor,
        size: params.size * weight,
        link_width: params.link_width * weight,
        birth_size: params.birth_size * factor,
        ..params.clone()
    }
}

/// Where growth begins: at the planted starts, or else at the seed's. Each island that has none is given one.
pub(super) fn starts(
    growth: &Growth,
    params: &Params,
    stencil: Option<&Region>,
    context: &Context,
) -> Vec<Point> {
    let chosen = || match stencil {
        Some(stencil) => chosen_within(stencil, params, context.seed("growth")),
        None => growth.starts.clone(),
    };
    let handles = context.handles("planted", &params.planted, || {
        chosen().into_iter().take(limits::HANDLES).map(Handle::new).collect()
    });
    let mut starts: Vec<Point> = handles.iter().map(|handle| handle.at).collect();
    let Some(stencil) = stencil else { return if starts.is_empty() { chosen() } else { starts } };
    starts.retain(|&at| stencil.contains(at));
    let is_bare = |island: &&_| !starts.iter().any(|&at| stencil.is_on(island, at));
    let hearts: Vec<Point> = stencil.islands().iter().filter(is_bare).map(|island| island.heart).collect();
    [starts, hearts].concat()
}

/// A start on each island, toward the side that `start` names, and then any others anywhere inside.
fn chosen_within(stencil: &Region, params: &Params, seed: u32) -> Vec<Point> {
    let mut random = Random::new(seed, "starts");
    let mut starts = Vec::new();
    for island in stencil.islands().iter().take(limits::HANDLES) {
        let draws: Vec<Point> = (0..64).map(|_| stencil.random_point_on(island, &mut random)).collect();
        let middle = draws.iter().fold(Point::default(), |sum, &at| sum + at) * (1.0 / 64.0);
        let remoteness = |at: &Point| match params.start {
            Start::Random => 0.0,
            Start::Center => at.distance(middle),
            Start::Left => at.x,
            Start::Right => -at.x,
            Start::Top => at.y,
            Start::Bottom => -at.y,
        };
        starts.extend(draws.into_iter().min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))));
    }
    starts.resize_with(starts.len().max(params.starts as usize), || stencil.random_point(&mut random));
    starts
}
