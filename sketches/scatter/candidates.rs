//! The candidates around an active point, drawn and sieved a vector at a time.

use std::f32::consts::PI;

use fearless_simd::{f32x16, mask32x16, prelude::*, u32x16};

use super::spacing::Site;
use crate::marks::Point;
use crate::toolkit::random::Random;

pub(super) const LANES: usize = 16;
/// What tells the lanes' random numbers apart: multiples of the golden ratio.
const SALTS: [u32; LANES] = {
    let (mut salts, mut lane) = ([0_u32; LANES], 1);
    while lane < LANES {
        salts[lane] = salts[lane - 1].wrapping_add(0x9e37_79b9);
        lane += 1;
    }
    salts
};

pub(super) struct Candidates<S: Simd> {
    xs: f32x16<S>,
    ys: f32x16<S>,
}

impl<S: Simd> Candidates<S> {
    /// Places at a uniform angle from `chosen`, and at a distance uniform in one to two of its local distances.
    #[inline(always)]
    pub(super) fn around(simd: S, chosen: Site, random: &mut Random) -> Self {
        // One draw is hashed into a word for each lane, whose halves give the angle and the distance.
        let words = hash(u32x16::load_array(simd, SALTS) ^ random.word());
        let (across, down) = direction(share(words & 0xffff));
        let distance = (share(words >> 16) + 1.0) * (2.0 * chosen.radius);
        Self { xs: across * distance + chosen.at.x, ys: down * distance + chosen.at.y }
    }

    #[inline(always)]
    pub(super) fn at(&self, lane: usize) -> Point {
        Point::new(self.xs[lane], self.ys[lane])
    }

    /// A bit for each candidate that would overlap one of `others`, even with no more than this `radius`.
    #[inline(always)]
    pub(super) fn blocked_by(&self, others: &[Site], radius: f32) -> u64 {
        let mut blocked = mask32x16::splat(self.xs.simd, false);
        for other in others {
            let (across, down, spacing) = (self.xs - other.at.x, self.ys - other.at.y, radius + other.radius);
            blocked |= (across * across + down * down).simd_lt(spacing * spacing);
        }
        blocked.to_bitmask()
    }
}

/// Chris Wellons's integer hash `lowbias32`.
#[inline(always)]
fn hash<S: Simd>(words: u32x16<S>) -> u32x16<S> {
    let words = (words ^ (words >> 16)) * 0x7feb_352d;
    let words = (words ^ (words >> 15)) * 0x846c_a68b;
    words ^ (words >> 16)
}

/// Sixteen bits as a number between 0 and 1.
#[inline(always)]
fn share<S: Simd>(bits: u32x16<S>) -> f32x16<S> {
    (bits.to_float::<f32x16<S>>() + 0.5) * (1.0 / 65536.0)
}

/// The unit step at a share of a whole turn, to four decimals, from the Taylor series for half the angle.
#[inline(always)]
fn direction<S: Simd>(turns: f32x16<S>) -> (f32x16<S>, f32x16<S>) {
    let half = (turns - 0.5) * PI;
    let (mut sin, mut cos) = (f32x16::splat(half.simd, 1.0), f32x16::splat(half.simd, 1.0));
    for power in [8.0, 6.0, 4.0, 2.0] {
        sin = sin * (half * half * (-1.0 / (power * (power + 1.0)))) + 1.0;
        cos = cos * (half * half * (-1.0 / (power * (power - 1.0)))) + 1.0;
    }
    let sin = sin * half;
    (cos * cos - sin * sin, sin * cos * 2.0)
}
