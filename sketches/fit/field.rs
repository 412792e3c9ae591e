//! The field that streams follow: noise read as an angle, then bent by attractors.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

use super::frame::{SIDE, scaled_count, spread_out};
use super::guide::Guide;
use super::params::Params;
use super::shape::turned;
use super::traits::{AngleSteps, Attractors, Bends, Fields, NoiseKind, decide};
use crate::marks::{Canvas, Point};
use crate::sketch::Context;
use crate::toolkit::noise::Noise;
use crate::toolkit::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Field {
    noise: Noise,
    /// Where the sheet's corner lies in the noise.
    origin: Point,
    /// Cells of noise to the unit of length.
    frequency: f32,
    z: f64,
    pub(super) attractors: Vec<Attractor>,
    /// How many directions the field may take, if not all.
    directions: Option<f32>,
    /// A photograph's contours, and how closely they are followed.
    contours: Option<(Arc<Guide>, f32)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Attractor {
    pub(super) center: Point,
    pub(super) radius: f32,
    intensity: f32,
    /// The turn from the line to the centre, as a step of length 1. None gives a node, and a right angle a swirl.
    distortion: Point,
    pub(super) pulls: bool,
}

impl Field {
    /// The piece's one or two fields.
    pub(super) fn all(
        params: &Params,
        sheet: Canvas,
        guide: Option<&Arc<Guide>>,
        context: &Context,
    ) -> Vec<Self> {
        let (noise, density): (fn(u32) -> Noise, f32) = match decide("noise", params.noise, context) {
            NoiseKind::Value => (Noise::value, 1.0),
            NoiseKind::Perlin => (Noise::perlin, 0.55),
            NoiseKind::OpenSimplex => (Noise::open_simplex, 0.8),
            NoiseKind::Worley => (Noise::worley, 0.6),
        };
        let cells = match decide("bends", params.bends, context) {
            Bends::Calm => 0.6,
            Bends::Flowing => 1.3,
            Bends::Restless => 2.3,
        };
        let directions = match decide("angle_steps", params.angle_steps, context) {
            AngleSteps::Smooth => None,
            AngleSteps::Four => Some(4.0),
            AngleSteps::Six => Some(6.0),
            AngleSteps::Eight => Some(8.0),
        };
        let attractors = decide("attractors", params.attractors, context);
        let field = |number: u64| {
            let mut random = Random::numbered(context.seed("field"), number);
            Self {
                noise: noise(random.word()),
                origin: random.point(Canvas::new(8.0, 8.0)),
                frequency: cells * density * params.frequency / SIDE,
                z: params.z,
                attractors: Attractor::scatter(attractors, params.intensity, sheet, &mut random),
                directions,
                contours: guide.map(|guide| (guide.clone(), params.contours)),
            }
        };
        match decide("fields", params.fields, context) {
            Fields::One => vec![field(0)],
            Fields::Two => vec![field(0), field(1)],
        }
    }

    /// The way that the field points, as a step of length 1.
    pub(super) fn heading(&self, at: Point) -> Point {
        self.onward(at, None)
    }

    /// The heading of a stream that was going the way `last`. A contour runs both ways, and it must not turn back.
    pub(super) fn onward(&self, at: Point, last: Option<Point>) -> Point {
        let place = self.origin + at * self.frequency;
        let angle = TAU * self.noise.at(place.x.into(), place.y.into(), self.z) as f32;
        let way = Point::polar(1.0, angle);
        let way = self
            .contours
            .as_ref()
            .map_or(way, |(guide, share)| guide.turn(way, at, *share, last.unwrap_or(way)));
        let bent = self.attractors.iter().fold(way, |way, attractor| attractor.bend(way, at));
        match (self.directions, bent.length()) {
            (Some(count), _) => Point::polar(1.0, libm::roundf(bent.angle() / TAU * count) * TAU / count),
            (None, length) if length > 1e-6 => bent * (1.0 / length),
            (None, _) => Point::polar(1.0, angle),
        }
    }
}

impl Attractor {
    fn scatter(how_many: Attractors, intensity: f32, sheet: Canvas, random: &mut Random) -> Vec<Self> {
        let (count, radius) = match how_many {
            Attractors::None => (0, 0.0),
            Attractors::One => (1, 0.75 * SIDE),
            Attractors::Few => (scaled_count(2 + random.below(2), sheet), 0.42 * SIDE),
            Attractors::Several => (scaled_count(4 + random.below(4), sheet), 0.27 * SIDE),
        };
        let centers = spread_out(count, sheet, random);
        let attractor = |center| {
            // Spirals and swirls are likelier than nodes.
            let distortion = FRAC_PI_2 * random.pick(&[0.0, 0.45, 0.7, 0.8, 0.9, 1.0]);
            Self {
                center,
                radius: radius * random.between(0.75, 1.25),
                intensity: intensity * random.between(1.1, 1.8),
                distortion: Point::polar(1.0, distortion * random.pick(&[-1.0, 1.0])),
                pulls: random.chance(0.5),
            }
        };
        centers.into_iter().map(attractor).collect()
    }

    /// Turns `way` toward the attractor's own direction: fully near the centre, and not at all at the rim.
    fn bend(&self, way: Point, at: Point) -> Point {
        let inward = self.center - at;
        let distance = inward.length();
        if distance >= self.radius || distance < 1e-6 {
            return way;
        }
        let depth = (self.intensity * (1.0 - distance / self.radius)).min(1.0);
        let sign = if self.pulls { 1.0 } else { -1.0 };
        way.toward(turned(inward, self.distortion) * (sign / distance), depth * depth * (3.0 - 2.0 * depth))
    }
}
