//! The traits turned into numbers: all that the packing depends on.

use std::f32::consts::SQRT_2;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::field::Field;
use super::frame::{Region, SIDE, sheet_for};
use super::guide::Guide;
use super::params::Params;
use super::shape::{Form, Shape};
use super::steering::Within;
use super::traits::{FirstPass, Length, Shapes, Sizes, Spacing, SquareAngle, Widths, decide};
use crate::marks::{Canvas, Point};
use crate::sketch::Context;
use crate::toolkit::noise::ValueNoise;
use crate::toolkit::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub(super) seed: u32,
    pub(super) sheet: Canvas,
    pub(super) frame: Option<Region>,
    /// It takes the place of the frame and of the start regions.
    pub(super) stencil: Option<Within>,
    pub(super) fields: Vec<Field>,
    pub(super) start_regions: Vec<Region>,
    pub(super) first_pass: FirstPass,
    pub(super) starts: u32,
    pub(super) smallest: f32,
    pub(super) largest: f32,
    /// The room between streams.
    pub(super) gap: f32,
    /// The room between touching shapes of one stream, which keeps rounding from overlapping them.
    pub(super) hair: f32,
    pub(super) step: f32,
    pub(super) swell: f32,
    pub(super) shortest: usize,
    long_first: u32,
    shapes: Shapes,
    square_angle: SquareAngle,
    widths: Widths,
    length: Length,
    /// A photograph's detail, and how much shapes shrink there.
    detail: Option<(Arc<Guide>, f32)>,
}

/// What is drawn by lot for one stream.
pub(super) struct Character {
    pub(super) field: usize,
    /// How far it may run each way.
    pub(super) cap: f32,
    /// Its largest size, from 0 for the least to 1 for the greatest.
    width: f32,
    is_square: bool,
}

impl Plan {
    pub(crate) fn new(params: &Params, context: &Context) -> Self {
        let (sheet, seed) = (sheet_for(context.canvas()), context.seed("streams"));
        let [smallest, largest] = match decide("sizes", params.sizes, context) {
            Sizes::Tiny => [1.6, 6.0],
            Sizes::Small => [2.0, 12.0],
            Sizes::Medium => [2.6, 22.0],
            Sizes::Large => [3.6, 38.0],
            Sizes::Huge => [8.0, 70.0],
            Sizes::Extreme => [0.9, 90.0],
        }
        .map(|size| size * params.scale);
        let gap = smallest
            * match decide("spacing", params.spacing, context) {
                Spacing::Tight => 0.2,
                Spacing::Close => 0.8,
                Spacing::Loose => 2.0,
                Spacing::Sparse => 4.5,
            };
        let stencil = context.stencil().map(|region| Within::new(region, context.canvas(), sheet));
        let [smallest, largest, gap] = stencil
            .as_ref()
            .map_or([smallest, largest, gap], |stencil| stencil.sizes(smallest, largest, gap));
        // On a narrow sheet few streams are long, and taking the rest away would leave it blank.
        let fit_across =
            (sheet.short_side() / (3.0 * (smallest + largest + gap) * params.step.max(1.0))) as usize;
        let guide = params
            .picture
            .as_ref()
            .and_then(|photo| context.stage("guide", (photo, sheet), || Ok(Guide::new(photo, sheet))).ok());
        Self {
            seed,
            sheet,
            frame: Region::frame(sheet, decide("edge", params.edge, context)).filter(|_| stencil.is_none()),
            fields: Field::all(params, sheet, guide.as_ref(), stencil.as_ref(), context),
            start_regions: Region::for_starts(sheet, decide("starts", params.starts, context), seed),
            first_pass: decide("first_pass", params.first_pass, context),
            starts: params.streams,
            smallest,
            largest,
            gap,
            hair: 0.1 * smallest,
            step: params.step,
            swell: params.swell,
            shortest: (params.shortest as usize).min(fit_across).max(1),
            long_first: params.long_first.min(params.streams / 4),
            shapes: decide("shape", params.shape, context),
            square_angle: decide("square_angle", params.square_angle, context),
            widths: decide("widths", params.widths, context),
            length: decide("length", params.length, context),
            detail: guide.map(|guide| (guide, params.detail)),
            stencil,
        }
    }

    /// Whether a whole shape is within the frame or the stencil.
    #[inline]
    pub(super) fn holds(&self, shape: &Shape) -> bool {
        self.frame.is_none_or(|frame| frame.holds(shape))
            && self.stencil.as_ref().is_none_or(|stencil| stencil.holds(shape))
    }

    /// The fewest shapes that a stream is kept with. In a stencil the later ones need fewer, so that its corners fill.
    pub(super) fn shortest_for(&self, start: Option<u32>) -> usize {
        let Some(start) = start.filter(|_| self.stencil.is_some()) else { return self.shortest };
        (self.shortest as f32 * (1.0 - 1.5 * start as f32 / self.starts as f32)).max(1.0) as usize
    }

    /// The least and greatest diameter of a shape's enclosing circle, with the gap around it.
    pub(super) fn diameters(&self) -> RangeInclusive<f32> {
        let across = if self.shapes == Shapes::Circle { 2.0 } else { 2.0 * SQRT_2 };
        across * (self.smallest + self.gap)..=across * (self.largest + self.gap)
    }

    /// How many shapes there would be if all were the smallest and left no holes.
    pub(super) fn most_shapes(&self) -> f64 {
        let pitch = 2.0 * self.smallest;
        let across = |side: f32, pitch: f32| f64::from(side / pitch + 1.0);
        across(self.sheet.long_side(), pitch * self.step.min(1.0))
            * across(self.sheet.short_side(), pitch + self.gap)
    }

    /// The same draws are made whatever the traits, so that changing one keeps the rest of a stream's character.
    pub(super) fn character(&self, random: &mut Random) -> Character {
        let cap = random.between(0.03, 0.14) * SIDE + 4.0 * self.largest;
        Character {
            field: random.below(self.fields.len() as u32) as usize,
            cap: if self.length == Length::Capped { cap } else { f32::INFINITY },
            width: random.unit(),
            is_square: random.chance(0.5),
        }
    }

    /// How far a stream must run to be kept. Asking more of the early ones lays long ribbons before short ones block them.
    pub(super) fn least_length(&self, stream: &Character, start: u32) -> f32 {
        let share = self.long_first.saturating_sub(start) as f32 / self.long_first.max(1) as f32;
        let room = self.stencil.as_ref().map_or(f32::INFINITY, |stencil| 4.0 * stencil.thickness());
        share * stream.cap.min(0.7 * self.sheet.short_side()).min(room)
    }

    /// The size that a stream would like at a place.
    pub(super) fn largest_for(&self, stream: &Character, at: Point) -> f32 {
        let plain = self.width_for(stream, at);
        let Some((guide, amount)) = &self.detail else { return plain };
        plain * libm::powf(self.smallest / plain, (amount * guide.detail(at)).min(1.0))
    }

    fn width_for(&self, stream: &Character, at: Point) -> f32 {
        let share = match self.widths {
            Widths::Even => return self.largest,
            Widths::Varied => stream.width,
            Widths::Zoned => {
                let zones = ValueNoise { seed: self.seed, scale: f64::from(2.5 / SIDE) };
                (1.8 * zones.at(at.x.into(), at.y.into()) as f32 - 0.4).clamp(0.0, 1.0)
            }
        };
        let least = self.smallest + 0.06 * self.largest;
        least * libm::powf(self.largest / least, share)
    }

    /// The form of a stream's next shape.
    pub(super) fn form(&self, stream: &Character, heading: Point, random: &mut Random) -> Form {
        let is_square = match self.shapes {
            Shapes::Circle => false,
            Shapes::Square => true,
            Shapes::MixedPerShape => random.chance(0.5),
            Shapes::MixedPerStream => stream.is_square,
        };
        match (is_square, self.square_angle) {
            (false, _) => Form::Circle,
            (true, SquareAngle::Turning) => Form::Square { facing: heading },
            (true, SquareAngle::Fixed) => Form::Square { facing: Point::new(1.0, 0.0) },
        }
    }

    /// Whether some squares may lie askew to their stream.
    pub(super) fn has_askew_squares(&self) -> bool {
        self.shapes != Shapes::Circle && self.square_angle == SquareAngle::Fixed
    }
}
