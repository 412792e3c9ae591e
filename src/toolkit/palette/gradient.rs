//! Blending a palette's colours.

use palette::convert::FromColorUnclamped;
use palette::white_point::D65;
use palette::{Lab, Mix, Srgb};

use crate::marks::Color;

/// A smooth run through evenly spaced colours, blended in CIE Lab.
#[derive(Clone, Debug)]
pub struct Gradient(Vec<Color>);

impl Gradient {
    const STEPS: usize = 2048;

    /// The gradient through `stops`, which must not be empty.
    pub fn new(stops: &[Color]) -> Self {
        let to_lab =
            |color: &Color| Lab::<D65, f64>::from_color_unclamped(Srgb::from(color.0).into_format::<f64>());
        let stops: Vec<_> = stops.iter().map(to_lab).collect();
        let last = stops.len() - 1;
        let color = |step: usize| {
            let place = (step * last) as f64 / Self::STEPS as f64;
            let lab = stops[place as usize].mix(stops[(place as usize + 1).min(last)], place.fract());
            let rgb: [f64; 3] = Srgb::from_color_unclamped(lab).into();
            Color(rgb.map(|channel| (channel * 255.0 + 0.5) as u8))
        };
        Self((0..=Self::STEPS).map(color).collect())
    }

    /// The colour at `place`, from 0 to 1.
    pub fn at(&self, place: f32) -> Color {
        self.0[((place * Self::STEPS as f32 + 0.5) as usize).min(Self::STEPS)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gradient_meets_its_stops_and_blends_in_lab() {
        let stops = [Color::BLACK, Color::WHITE, Color::hex(0xd90368)];
        let gradient = Gradient::new(&stops);
        assert_eq!([0.0, 0.5, 1.0].map(|place| gradient.at(place)), stops);
        // L* = 50 is 18.4% of white, which sRGB writes as 119.
        assert_eq!(gradient.at(0.25), Color([119; 3]));
    }
}
