//! The field that streams follow: noise read as an angle, then bent by attractors.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

use super::frame::{SIDE, scaled_count, spread_out};
use super::guide::Guide;
use super::params::Params;
use super::shape::turned;
use super::steering::{Comb, Within};
use super::traits::{AngleSteps, Attractors, Bends, Fields, NoiseKind, decide};
use crate::marks::{Canvas, Point};
use crate::sketch::Context;
use crate::toolkit::hand::Handle;
use crate::toolkit::noise::Noise;
use crate::toolkit::random::Random;

/// The middle of the range that an attractor's intensity is drawn from, which a handle's strength of 1 stands for.
const USUAL_INTENSITY: f32 = 1.45;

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
    /// The same for a stencil's outline.
    outline: Option<(Within, f32)>,
    comb: Option<Comb>,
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
        stencil: Option<&Within>,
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
                attractors: Attractor::scatter(attractors, sheet, &mut random),
                directions,
                contours: guide.map(|guide| (guide.clone(), params.contours)),
                outline: stencil
                    .filter(|_| params.outline > 0.0)
                    .map(|stencil| (stencil.clone(), params.outline)),
                comb: Comb::new(&params.comb, sheet),
            }
        };
        let mut fields = match decide("fields", params.fields, context) {
            Fields::One => vec![field(0)],
            Fields::Two => vec![field(0), field(1)],
        };
        let (unit, has_layers) = (context.canvas().width / sheet.width, fields.len() > 1);
        let handles = context.handles("own_attractors", &params.own_attractors, || {
            let layers = (1..)
                .zip(&fields)
                .map(|(layer, field)| (if has_layers { layer } else { 0 }, &field.attractors));
            layers
                .flat_map(|(layer, all)| all.iter().map(move |one| Handle { layer, ..one.to_handle(unit) }))
                .collect()
        });
        for (layer, field) in (1..).zip(&mut fields) {
            if params.own_attractors.count().is_some() {
                let own = handles.iter().filter(|handle| !has_layers || [0, layer].contains(&handle.layer));
                field.attractors = own.map(|handle| Attractor::from_handle(handle, unit)).collect();
            }
            field.attractors.iter_mut().for_each(|attractor| attractor.intensity *= params.intensity);
        }
        fields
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
        let onward = last.unwrap_or(bent);
        let bent =
            self.outline.as_ref().map_or(bent, |(stencil, share)| stencil.turn(bent, at, *share, onward));
        let bent = self.comb.as_ref().map_or(bent, |comb| comb.turn(bent, at, onward));
        match (self.directions, bent.length()) {
            (Some(count), _) => Point::polar(1.0, libm::roundf(bent.angle() / TAU * count) * TAU / count),
            (None, length) if length > 1e-6 => bent * (1.0 / length),
            (None, _) => Point::polar(1.0, angle),
        }
    }
}

impl Attractor {
    fn scatter(how_many: Attractors, sheet: Canvas, random: &mut Random) -> Vec<Self> {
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
                intensity: random.between(1.1, 1.8),
                distortion: Point::polar(1.0, distortion * random.pick(&[-1.0, 1.0])),
                pulls: random.chance(0.5),
            }
        };
        centers.into_iter().map(attractor).collect()
    }

    /// `unit` is canvas units to one of the sheet's. Pushing is pulling with half a turn more.
    fn to_handle(self, unit: f32) -> Handle {
        let twist = (self.distortion * if self.pulls { 1.0 } else { -1.0 }).angle().to_degrees();
        Handle {
            radius: self.radius * unit,
            twist,
            strength: self.intensity / USUAL_INTENSITY,
            ..Handle::new(self.center * unit)
        }
    }

    fn from_handle(handle: &Handle, unit: f32) -> Self {
        let pulls = handle.twist.abs() <= 90.0;
        Self {
            center: handle.at * unit.recip(),
            radius: handle.radius / unit,
            intensity: handle.strength * USUAL_INTENSITY,
            distortion: Point::polar(if pulls { 1.0 } else { -1.0 }, handle.twist.to_radians()),
            pulls,
        }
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
