//! Colour, which runs along each joined stream from its backward end to its forward end.

use super::frame::SIDE;
use super::packing::{Bead, Packing, ends};
use super::params::Params;
use super::plan::Plan;
use super::shape::Shape;
use super::tiles::Tiles;
use super::traits::{Blend, Colors, Fill, Inlay, decide};
use crate::error::Result;
use crate::marks::{Color, Mark, Marks, Point};
use crate::sketch::Context;
use crate::toolkit::noise::ValueNoise;
use crate::toolkit::palette::Swatches;
use crate::toolkit::random::Random;
use crate::work::Progress;

/// The least length of stream over which one colour gives way to the next, so that short streams do not flicker.
const SHORTEST_BAND: f32 = 0.12 * SIDE;
/// The thinnest level of a nested shape that has more than two.
const THINNEST_LEVEL: f32 = 0.0022 * SIDE;

pub(super) struct Coloring {
    pub(super) swatches: Swatches,
    seed: u32,
    colors: Colors,
    blend: Blend,
    inlay: Inlay,
    tiles: Option<Tiles>,
    /// The most marks that a shape has.
    pub(super) levels: u32,
}

impl Coloring {
    pub(super) fn new(params: &Params, context: &Context) -> Self {
        let swatches = context.swatches(&params.palette, params.ground);
        Self {
            tiles: Tiles::new(params, &swatches, context),
            swatches,
            seed: context.seed("palette"),
            colors: decide("colors", params.colors, context),
            blend: decide("blend", params.blend, context),
            inlay: decide("inlay", params.inlay, context),
            levels: if decide("fill", params.fill, context) == Fill::Nested { params.levels } else { 1 },
        }
    }

    /// Every shape's marks, `unit` times their size on the sheet, and how many marks there are before each shape.
    pub(super) fn paint(
        &self,
        packing: &Packing,
        plan: &Plan,
        unit: f32,
        progress: &Progress,
    ) -> Result<(Marks, Vec<usize>)> {
        let grout = self.tiles.iter().flat_map(|tiles| tiles.grout(self.swatches.ground, plan));
        let mut marks: Vec<Mark> = grout.map(|mark| mark.scaled(unit, Point::default())).collect();
        marks.reserve(packing.beads.len());
        let mut marks_before = vec![marks.len()];
        for (number, stream) in (0..).zip(&packing.streams) {
            progress.check()?;
            let beads = &packing.beads[stream.beads.clone()];
            let (tail, head) = ends(beads);
            let run = self.run(beads, head - tail, &mut Random::numbered(self.seed, number));
            for bead in beads {
                let share = (bead.along - tail) / (head - tail).max(f32::MIN_POSITIVE);
                let tile = self.tiles.as_ref().map(|tiles| tiles.color(bead.shape, marks_before.len()));
                let nest = self.nest(bead.shape, |shift| {
                    tile.filter(|_| shift == 0).unwrap_or_else(|| self.color(&run, share, shift))
                });
                marks.extend(nest.map(|mark| mark.scaled(unit, Point::default())));
                marks_before.push(marks.len());
            }
        }
        Ok((marks.into(), marks_before))
    }

    /// The places in the palette that a stream of this length runs through.
    fn run(&self, beads: &[Bead], length: f32, random: &mut Random) -> Vec<usize> {
        let count = self.swatches.colors.len();
        let bands = 1 + ((length / SHORTEST_BAND) as usize).min(beads.len() / 6);
        // Each zone of the sheet has a main colour, which its streams favour. Without one, fine streams blur to grey.
        let zones = ValueNoise { seed: self.seed, scale: f64::from(2.2 / SIDE) };
        let sum = beads.iter().fold(Point::default(), |sum, bead| sum + bead.shape.at);
        let middle = sum * (1.0 / beads.len() as f32);
        let zone = zones.at(middle.x.into(), middle.y.into()) as f32 + random.between(0.0, 0.12);
        let main = (1.3 * zone * count.clamp(3, 6) as f32) as usize + self.seed as usize % count;
        let other = main + 1 + random.below(count as u32 - 1) as usize;
        let first = if random.chance(0.6) { main } else { other };
        match self.colors {
            Colors::Whole => (main..).take(count.min(bands + 1)).collect(),
            Colors::Subset if first == main => [main, other].into_iter().take(bands).collect(),
            Colors::Subset => (other..).take(bands.min(3)).collect(),
            Colors::Single => vec![first],
            Colors::Zoned => vec![main],
        }
    }

    /// The colour `share` of the way along a stream, or the one `shift` places further on in the palette.
    fn color(&self, run: &[usize], share: f32, shift: usize) -> Color {
        let Swatches { ground, colors, .. } = &self.swatches;
        let stop = |stop: usize| colors[(run[stop.min(run.len() - 1)] + shift) % colors.len()];
        match self.blend {
            Blend::Stepped => stop((share * run.len() as f32) as usize),
            Blend::Gradient if run.len() == 1 => stop(0).mix(*ground, 0.42 * (1.0 - share) * (1.0 - share)),
            Blend::Gradient => {
                let place = share * (run.len() - 1) as f32;
                stop(place as usize).mix(stop(place as usize + 1), place.fract())
            }
        }
    }

    /// A shape's marks, from the outside in.
    fn nest(&self, shape: Shape, color: impl Fn(usize) -> Color) -> impl Iterator<Item = Mark> {
        let Swatches { ground, ink, ref colors } = self.swatches;
        let levels = ((shape.size / THINNEST_LEVEL) as u32).max(2).min(self.levels);
        let (outer, inlay, has_one_color) = (shape.mark(color(0)), self.inlay, colors.len() == 1);
        let glow = if (outer.color.brightness() - ink.brightness()).abs() < 0.25 { ground } else { ink };
        (0..levels).map(move |level| {
            let depth = level as f32 / levels as f32;
            let (color, depth) = match inlay {
                Inlay::Glow => (outer.color.mix(glow, 0.9 * depth), depth),
                Inlay::Palette if !has_one_color => (color(level as usize), depth),
                // Bands of the ground are the thinner ones, or the piece would look washed out.
                _ if level % 2 == 1 => (ground, depth + 0.35 / levels as f32),
                _ => (outer.color, depth),
            };
            Mark { radius: shape.size * (1.0 - depth), color, ..outer }
        })
    }
}
