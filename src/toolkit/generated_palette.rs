//! Palettes grown from a seed by the rules of Fit.

use super::palette::Swatches;
use super::random::Random;
use crate::marks::Color;

/// The palette that `seed` chooses.
pub(super) fn generate(seed: u32) -> Swatches {
    let mut random = Random::new(seed, "generated palette");
    let colors = (0..5).map(|_| Color::hex(random.word())).collect();
    Swatches { ground: Color::WHITE, ink: Color::BLACK, colors }
}
