//! Within a stencil: paint starts inside, and each stroke is timed to run out just after it crosses the outline.

use rayon::prelude::*;

use super::kernel::{Batch, LANES};
use super::trails::Trails;
use crate::marks::{Canvas, Point};
use crate::sketches::splatter::layout::Layout;
use crate::sketches::splatter::params::Params;
use crate::stencil::Region;
use crate::toolkit::random::Random;

/// Particles that should fit across a stencil's parts.
const ACROSS: f32 = 12.0;
/// The same for the radii of their discs.
const RADII_ACROSS: f32 = 15.0;
/// How far past the outline the most wayward strokes end, as a share of the parts' thickness.
const SPILL: f32 = 0.6;
/// The thickness counts as no more than this share of the canvas's shorter side.
const THICKEST: f32 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spill {
    stencil: Region,
    layout: Layout,
    seed: u32,
    /// From one particle's start to the next, in canvas units.
    pitch: f32,
}

impl Spill {
    /// The settings with discs small enough to draw the stencil, and with a base that lies under all of the canvas.
    pub(crate) fn scaled(params: &Params, stencil: &Region, canvas: Canvas) -> Params {
        let factor = stencil.finer(params.size * canvas.short_side(), RADII_ACROSS);
        // Shortened strokes lay their discs closer together, so paint that is thin is thinned further.
        let opacity = params.opacity * (1.0 - 0.7 * (1.0 - params.opacity));
        Params { size: params.size * factor, opacity, crop: params.crop.max(0.0), ..params.clone() }
    }

    pub(crate) fn new(stencil: Region, layout: Layout, seed: u32) -> Self {
        let pitch = layout.spacing() * stencil.finer(layout.spacing(), ACROSS);
        Self { stencil, layout, seed, pitch }
    }

    /// About how many particles there are.
    pub(crate) fn count(&self) -> usize {
        (self.stencil.area() / (self.pitch * self.pitch)) as usize + self.stencil.islands().len()
    }

    /// For every `stride`th particle each way: the cell of the base that it starts on, and its x and y in the field.
    pub(super) fn starts(&self, stride: usize) -> (Vec<usize>, Vec<[f64; 2]>) {
        let (canvas, pitch) = (self.layout.canvas, self.pitch * stride as f32);
        let [across, up] = [canvas.width, canvas.height].map(|side| (side / pitch) as usize + 1);
        let mut random = Random::new(self.seed, "starts");
        // Each is off its lattice a little, so that no rows show along the outline.
        let lattice = (0..across * up).map(|index| {
            Point::new(
                (index / up) as f32 + random.between(0.2, 0.8),
                (index % up) as f32 + random.between(0.2, 0.8),
            ) * pitch
        });
        let hearts = self.stencil.islands().iter().map(|island| island.heart);
        let inside = lattice
            .filter(|&at| canvas.contains(at) && self.stencil.depth(at) > 0.4 * self.pitch)
            .chain(hearts);
        inside.map(|at| (self.layout.cell_at(at), self.layout.in_field(at).map(f64::from))).unzip()
    }

    /// The greatest distance past the outline that any stroke reaches.
    fn farthest(&self) -> f32 {
        SPILL * self.stencil.thickness().min(THICKEST * self.layout.canvas.short_side())
    }

    /// Stretches the part of each path that is not too far outside over all the steps, so that it still tapers to a point.
    pub(super) fn retime(&self, trails: &mut Trails) {
        // A draft knows the places of only some steps.
        let (batches, steps) =
            (trails.particles().div_ceil(LANES), trails.steps.div_ceil(trails.thinning.leap));
        let last = trails.particles() - 1;
        // Spare lanes repeat the last particle.
        let ends: Vec<f32> = (0..batches * LANES)
            .into_par_iter()
            .with_min_len(256)
            .map(|particle| self.end(trails, particle.min(last)) / trails.steps as f32)
            .collect();
        // A path is only ever slowed, so from the last step back each reads places that are not yet overwritten.
        for step in (1..=steps).rev() {
            for (batch, ends) in ends.chunks(LANES).enumerate() {
                let mut places: Batch<f32> = trails.places[step * batches + batch];
                for (lane, &end) in ends.iter().enumerate().filter(|(_, end)| **end < 1.0) {
                    let time = end * step as f32;
                    let (before, share) = (time as usize, time - (time as usize) as f32);
                    let [from, to] =
                        [before, (before + 1).min(step)].map(|step| &trails.places[step * batches + batch]);
                    (0..3).for_each(|axis| {
                        places[axis][lane] = from[axis][lane] + (to[axis][lane] - from[axis][lane]) * share
                    });
                }
                trails.places[step * batches + batch] = places;
            }
        }
    }

    /// The step, with its fraction, at which a particle has spilt as far as it may.
    fn end(&self, trails: &Trails, particle: usize) -> f32 {
        // Most stop close to the outline, which keeps it sharp, and a few fly on.
        let luck = Random::numbered(!self.seed, particle as u64).unit();
        let wayward = (0..4).fold(luck, |power, _| power * power) * self.farthest();
        let place = |step: usize| {
            let [x, y, _] = trails.at(particle, step);
            self.layout.place(x, y)
        };
        // The field is read again only once the particle has gone as far as it had room to.
        let (mut read_at, mut room, mut allowed) = (place(0), 0.0, None);
        for step in 1..=trails.steps {
            if place(step).distance_squared(read_at) >= room * room {
                read_at = place(step);
                let depth = self.stencil.depth(read_at);
                if depth < 0.0 && allowed.is_none() {
                    allowed = Some(wayward * self.openness(read_at));
                }
                room = depth + allowed.unwrap_or(0.0);
                if room < 0.0 {
                    let before = (self.stencil.depth(place(step - 1)) + allowed.unwrap_or(0.0)).max(0.0);
                    return (step - 1) as f32 + before / (before - room);
                }
            }
        }
        trails.steps as f32
    }

    /// From 0 to 1, how much room there is outside a place on the outline. Paint must not close a letter's hole.
    fn openness(&self, at: Point) -> f32 {
        let reach = 1.5 * self.farthest();
        let clear = (-self.stencil.depth(at - self.stencil.inward(at) * reach) / reach).clamp(0.0, 1.0);
        clear * clear
    }
}
