//! The paint on 4 × 4 pixels, which are one vector.

use fearless_simd::{f32x16, prelude::*, u32x16};

use super::open::BLOCK;
use super::pixels::{Backdrop, Pixel};

/// Once less light than this gets through a whole block, nothing under it can show.
const OPAQUE: f32 = 1.0 / 2048.0;

/// The paint gathered so far on 16 pixels.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block {
    /// The share of light that still gets through to what is below.
    clear: [f32; 16],
    rgb: [[f32; 16]; 3],
}

impl Block {
    pub(super) const EMPTY: Self = Self { clear: [1.0; 16], rgb: [[0.0; 16]; 3] };

    /// Adds a colour under the paint so far. Gives how much of it shows, and whether the block is now opaque.
    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, simd: S, alpha: f32x16<S>, rgb: [f32; 3]) -> (f32x16<S>, bool) {
        let clear = f32x16::load_array(simd, self.clear);
        let paint = alpha * clear;
        for (sum, channel) in self.rgb.iter_mut().zip(rgb) {
            *sum = (f32x16::load_array(simd, *sum) + paint * channel).to_array();
        }
        let clear = clear - paint;
        self.clear = clear.to_array();
        (paint, clear.simd_lt(OPAQUE).all_true())
    }
}

/// The x and the y of each pixel's centre, from its block's corner.
#[inline(always)]
pub(super) fn centers<S: Simd>(simd: S) -> (f32x16<S>, f32x16<S>) {
    (
        f32x16::from_fn(simd, |lane| (lane % BLOCK) as f32 + 0.5),
        f32x16::from_fn(simd, |lane| (lane / BLOCK) as f32 + 0.5),
    )
}

/// Puts the backdrop under a block's paint and rounds it to the 16 pixels of `tile`.
#[inline(always)]
pub(super) fn resolve<S: Simd>(simd: S, block: &Block, backdrop: Backdrop, tile: &mut [Pixel]) {
    let clear = f32x16::load_array(simd, block.clear);
    let existing = u32x16::from_fn(simd, |lane| u32::from_le_bytes(tile[lane]));
    let alpha = match backdrop {
        Backdrop::Transparent => f32x16::splat(simd, 1.0) - clear,
        _ => f32x16::splat(simd, 1.0),
    };
    let mut packed = to_byte(alpha * 255.0) << 24;
    for channel in 0..3 {
        let paint = f32x16::load_array(simd, block.rgb[channel]);
        let shift = 8 * channel as u32;
        let value = match backdrop {
            Backdrop::Color(ground) => paint + clear * f32::from(ground.0[channel]),
            Backdrop::Transparent => paint / alpha.max(1e-6),
            Backdrop::Existing => paint + clear * ((existing >> shift) & 255).to_float::<f32x16<S>>(),
        };
        packed |= to_byte(value) << shift;
    }
    for (pixel, word) in tile.iter_mut().zip(packed.to_array()) {
        *pixel = word.to_le_bytes();
    }
}

/// Rounds to 0..=255. Adding 2²³ leaves the whole number in the low bits.
#[inline(always)]
fn to_byte<S: Simd>(value: f32x16<S>) -> u32x16<S> {
    (value.max(0.0).min(255.0) + 8_388_608.0).to_bits() & 255
}
