//! Seeded random numbers that are the same on every machine.

use rand::Rng;
use rand_pcg::Pcg32;

use crate::marks::{Canvas, Point};

/// A stream of random numbers. The generator is PCG32, and the ways of drawing from it are fixed here.
#[derive(Clone, Debug)]
pub struct Random(Pcg32);

impl Random {
    /// The stream for one use of a seed. Different `purpose`s give unrelated streams.
    pub(crate) fn new(seed: u32, purpose: &str) -> Self {
        Self::numbered(seed, fingerprint(purpose.as_bytes()))
    }

    /// One of a seed's many numbered streams, so that event `number` of a run can be replayed alone.
    pub(crate) fn numbered(seed: u32, number: u64) -> Self {
        Self(Pcg32::new(scramble(scramble(u64::from(seed)) ^ number), 0x0a02_bdbf_7bb3_c0a7))
    }

    /// A stream that differs on every call, for dice in the studio. Never for use in a sketch.
    pub(crate) fn unseeded() -> Self {
        Self::numbered(rand::random(), rand::random())
    }

    /// A number to tell things apart by. It has 53 bits, which any reader of JSON keeps whole.
    pub(crate) fn identifier(&mut self) -> u64 {
        u64::from(self.word()) << 21 ^ u64::from(self.word())
    }

    pub(crate) fn word(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// A number from 0 up to, but never, 1.
    pub fn unit(&mut self) -> f32 {
        (self.word() >> 8) as f32 / (1 << 24) as f32
    }

    /// A number between `low` and `high`.
    pub fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.unit()
    }

    /// A whole number below `count`.
    pub fn below(&mut self, count: u32) -> u32 {
        ((u64::from(self.word()) * u64::from(count)) >> 32) as u32
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f32) -> bool {
        self.unit() < probability
    }

    /// An angle in radians.
    pub fn angle(&mut self) -> f32 {
        self.between(0.0, std::f32::consts::TAU)
    }

    /// A place on the canvas.
    pub fn point(&mut self, canvas: Canvas) -> Point {
        Point::new(self.between(0.0, canvas.width), self.between(0.0, canvas.height))
    }

    /// One of `items`, which must not be empty.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u32) as usize].clone()
    }
}

/// The output function of SplitMix64, which sends near numbers far apart.
fn scramble(number: u64) -> u64 {
    let mut z = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// The 64-bit FNV-1a hash, which unlike the standard library's never changes.
pub(crate) fn fingerprint(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn first_draws_of_neighbouring_seeds_and_streams_are_even() {
        let mut bins = [0_i32; 16];
        for seed in 0..100 {
            for number in 0..160 {
                bins[Random::numbered(seed, number).below(16) as usize] += 1;
            }
        }
        let chi_square: i32 = bins.iter().map(|count| (count - 1000).pow(2)).sum::<i32>() / 1000;
        assert!(chi_square < 38, "{bins:?}");
    }
}
