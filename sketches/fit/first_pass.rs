//! The first pass: shapes laid along large circles or spirals, which the streams must then flow around.

use std::f32::consts::{FRAC_PI_2, SQRT_2, TAU};

use super::frame::{SIDE, scaled_count, spread_out};
use super::grid::Neighbors;
use super::packing::{Packer, Place, Request};
use super::plan::Plan;
use super::traits::FirstPass;
use crate::error::Result;
use crate::marks::Point;
use crate::toolkit::random::Random;
use crate::work::Progress;

/// A circle, or a spiral if its radius grows.
struct Track {
    center: Point,
    radius: f32,
    /// How much the radius grows in a turn.
    growth: f32,
    turns: f32,
    size: f32,
}

pub(super) fn lay(packer: &mut Packer<impl Neighbors>, progress: &Progress) -> Result<()> {
    let plan = packer.plan;
    let mut random = Random::new(plan.seed, "first pass");
    for track in tracks(plan, &mut random) {
        progress.check()?;
        let character = plan.character(&mut random);
        let (first, mut turned, mut along) = (random.angle(), 0.0, 0.0);
        loop {
            let radius = track.radius + track.growth * turned / TAU;
            let stride = track.stride(radius, plan);
            if turned + stride / 2.0 > track.turns * TAU {
                break;
            }
            let heading = Point::polar(1.0, first + turned + FRAC_PI_2 - track.growth / TAU / radius);
            let place = Place::At(track.center + Point::polar(radius, first + turned), along);
            let form = plan.form(&character, heading, &mut random);
            if packer.place(Request { place, form, heading, largest: track.size }).is_none() {
                // A track that is blocked goes on as a new stream, where there is room again.
                packer.end_stream(0.0, None);
            }
            turned += stride;
            along += stride * radius;
        }
        packer.end_stream(0.0, None);
    }
    Ok(())
}

fn tracks(plan: &Plan, random: &mut Random) -> Vec<Track> {
    let count = match plan.first_pass {
        FirstPass::None => 0,
        FirstPass::Circles => scaled_count(1 + random.below(3), plan.sheet),
        FirstPass::Spirals => scaled_count(1 + random.below(2), plan.sheet),
    };
    let mut tracks = Vec::new();
    for center in spread_out(count, plan.sheet, random) {
        let size = (plan.largest * random.between(0.7, 1.0)).min(0.022 * SIDE).max(plan.smallest);
        let outer = (random.between(0.2, 0.36) * SIDE).max(6.0 * size);
        let pitch = 2.0 * reach(size, plan) + 1.5 * plan.gap + 0.2 * size;
        if plan.first_pass == FirstPass::Spirals {
            let (radius, growth) = (2.5 * size, (pitch * random.between(1.1, 1.8)).max(outer / 12.0));
            tracks.push(Track { center, radius, growth, turns: (outer - radius) / growth, size });
        } else {
            let rings = 1 + (random.between(0.15, 0.5) * outer / pitch) as u32;
            let ring = |ring: u32| Track {
                center,
                radius: outer - ring as f32 * pitch,
                growth: 0.0,
                turns: 1.0,
                size,
            };
            tracks.extend((0..rings).map(ring));
        }
    }
    tracks
}

/// How far a shape of this size may stick out along or across a track.
fn reach(size: f32, plan: &Plan) -> f32 {
    if plan.has_askew_squares() { SQRT_2 * size } else { size }
}

impl Track {
    /// The angle from one shape to the next, which leaves room for inner corners and lets a circle close evenly.
    fn stride(&self, radius: f32, plan: &Plan) -> f32 {
        let half = reach(self.size, plan) + plan.hair;
        let stride = plan.step * 2.0 * libm::atan2f(half, radius - self.size);
        if self.growth > 0.0 { stride } else { TAU / libm::floorf(TAU / stride).max(1.0) }
    }
}
