//! Auto levels: stretching a photograph's tones to run from black to white.

use image::RgbImage;

use crate::marks::Color;

/// One pixel in this many may be clipped at each end, so that a glint does not count as the picture's white.
const CLIPPED: usize = 100;
/// No narrower a range of tones is stretched to the whole, or a plain wall would become noise.
const NARROWEST: f32 = 0.25;

/// The brightnesses that count as black and as white.
#[derive(Clone, Copy, Debug)]
pub(super) struct Levels {
    black: f32,
    white: f32,
}

impl Levels {
    pub(super) fn of(pixels: &RgbImage) -> Self {
        let mut tones: Vec<f32> = pixels.pixels().map(|pixel| Color(pixel.0).brightness()).collect();
        let (clipped, last) = (tones.len() / CLIPPED, tones.len() - 1);
        let [black, white] =
            [clipped, last - clipped].map(|rank| *tones.select_nth_unstable_by(rank, f32::total_cmp).1);
        // The range is widened in such shares that a picture of one grey keeps it.
        let (lack, middle) = ((NARROWEST - (white - black)).max(0.0), 0.5 * (black + white));
        Self { black: black - lack * middle, white: white + lack * (1.0 - middle) }
    }

    pub(super) fn stretch(self, brightness: f32) -> f32 {
        ((brightness - self.black) / (self.white - self.black)).clamp(0.0, 1.0)
    }
}
