//! From points to marks: dots, rings or strokes, sized and coloured by density, order or noise.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::density::{BLANK, Clouds, EVEN};
use super::params::{Driver, Heading, Params, Style};
use super::sampling::Sample;
use super::spacing::Spacing;
use crate::marks::{Color, Mark, Point};
use crate::toolkit::palette::Gradient;
use crate::toolkit::random::Random;

pub(super) struct Brush {
    params: Params,
    spacing: Spacing,
    count: usize,
    gradient: Gradient,
    seed: u32,
    color_noise: Clouds,
    size_noise: Clouds,
    heading_noise: Clouds,
}

impl Brush {
    pub(super) fn new(params: &Params, sample: &Sample, colors: &[Color], seed: u32) -> Self {
        let spacing = sample.plan.spacing.clone();
        // The density map has layers 0 and 1, and by default the same seed.
        let [color_noise, size_noise, heading_noise] =
            [2, 3, 4].map(|layer| Clouds::new(seed, layer, params.swirls, spacing.area));
        let (params, count, gradient) = (params.clone(), sample.points.len(), Gradient::new(colors));
        Self { params, spacing, count, gradient, seed, color_noise, size_noise, heading_noise }
    }

    /// Whether point number `index` is drawn. Spacing alone cannot reach white, so in the lightest tones some are not.
    pub(super) fn shows(&self, index: usize, at: Point) -> bool {
        // Multiples of the golden ratio spread the thresholds evenly.
        let threshold = ((index as u32).wrapping_mul(0x9e37_79b9) >> 8) as f32 / (1 << 24) as f32;
        self.params.whites == 0.0 || self.ink(at).is_none_or(|ink| ink > BLANK * threshold)
    }

    fn ink(&self, at: Point) -> Option<f32> {
        self.spacing.map.as_ref()?.ink(at)
    }

    /// The mark for point number `index`, which is `at` a place in the panel with this `corner`.
    pub(super) fn mark(&self, index: usize, at: Point, corner: Point) -> Mark {
        let Params { color_by, size_by, speckle, variation, weight, length, .. } = self.params;
        // Where nothing was painted on an even map, marks stay as they were without it.
        let is_even = self.spacing.map.as_ref().is_some_and(|map| map.is_even());
        let density = self
            .spacing
            .map
            .as_ref()
            .map(|map| if is_even { (map.at(at) - EVEN + 0.5).max(0.0) } else { map.at(at) });
        let order = index as f32 / (self.count - 1).max(1) as f32;
        let driven = |driver, noise: &Clouds| match driver {
            Driver::Density => density,
            Driver::Order => Some(order),
            Driver::Noise => Some(noise.at(at)),
        };
        let stray = speckle * Random::numbered(self.seed, index as u64).between(-1.0, 1.0);
        let shade = driven(color_by, &self.color_noise)
            .filter(|_| !is_even || color_by != Driver::Density)
            .unwrap_or(order)
            + stray;
        let color = self.gradient.at(shade.clamp(0.0, 1.0));
        let swell = driven(size_by, &self.size_noise).map_or(0.0, |value| variation * (2.0 * value - 1.0));
        let size = self.params.size * self.spacing.distance * (1.0 + swell);
        let size = size * self.ink(at).map_or(1.0, |ink| 1.0 + self.params.blacks * ink * ink * ink);

        let center = corner + at;
        let mark = match self.params.style {
            Style::Dots => Mark::disc(center, size / 2.0, color),
            Style::Rings => Mark::ring(center, size / 2.0, size * weight, color),
            Style::Strokes => {
                let half =
                    Point::polar(size * length / 2.0, self.heading(at) + self.params.turn.to_radians());
                Mark::line(center - half, center + half, size * weight, color)
            }
        };
        mark.with_opacity(self.params.opacity)
    }

    /// The direction of the strokes' field, in radians.
    fn heading(&self, at: Point) -> f32 {
        match self.params.field {
            Heading::Noise => 0.75 * TAU * self.heading_noise.at(at),
            Heading::Outward => (at - self.spacing.area.center()).angle(),
            Heading::Contours => {
                let map = self.spacing.map.as_ref().filter(|map| !map.is_even());
                let level = |place| map.map_or_else(|| self.heading_noise.at(place), |map| map.level(place));
                let rise = |step: Point| level(at + step) - level(at - step);
                let step = self.spacing.distance;
                Point::new(rise(Point::new(step, 0.0)), rise(Point::new(0.0, step))).angle() + FRAC_PI_2
            }
        }
    }
}
