//! Smooth noise from 0 to 1.

use noise::core::worley::{ReturnType, distance_functions::euclidean, worley_3d};
use noise::permutationtable::PermutationTable;
use noise::{NoiseFn, OpenSimplex, Perlin};

/// One step of mulberry32, by Tommy Ettinger.
#[inline]
fn mix(input: u32) -> u32 {
    let mut word = input.wrapping_add(0x6d2b_79f5);
    word = (word ^ (word >> 15)).wrapping_mul(word | 1);
    word ^= word.wrapping_add((word ^ (word >> 7)).wrapping_mul(word | 61));
    word ^ (word >> 14)
}

/// Fit's value noise. Each corner's value is a hash of its place, so it needs no stored grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ValueNoise {
    pub(crate) seed: u32,
    /// Cells to the unit of length.
    pub(crate) scale: f64,
}

impl ValueNoise {
    #[inline]
    fn corner(self, x: u32, y: u32) -> f64 {
        f64::from(mix(mix(x.wrapping_add(self.seed)).wrapping_add(y))) / 4_294_967_296.0
    }

    #[inline]
    pub(crate) fn at(self, x: f64, y: f64) -> f64 {
        let split = |place: f64| {
            let cell = floor(place * self.scale);
            let fraction = place * self.scale - cell;
            (cell as i64 as u32, fraction * fraction * (3.0 - 2.0 * fraction))
        };
        let ((left, across), (top, down)) = (split(x), split(y));
        let row = |y: u32| blend(self.corner(left, y), self.corner(left.wrapping_add(1), y), across);
        blend(row(top), row(top.wrapping_add(1)), down)
    }

    /// Noise that morphs with `z`. Each whole `z` is a far part of the plane, and those between are blends.
    pub(crate) fn at_depth(self, x: f64, y: f64, z: f64) -> f64 {
        let layer = libm::floor(z);
        let offset = 1000.0 * layer + 0.5;
        let near = self.at(x + offset, y + offset);
        if z == layer {
            return near;
        }
        blend(near, self.at(x + offset + 1000.0, y + offset + 1000.0), z - layer)
    }
}

/// 3D noise of any kind, with about one feature to the unit of length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Noise {
    seed: u32,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Value(ValueNoise),
    Perlin(Perlin),
    OpenSimplex(OpenSimplex),
    /// The crate's own `Worley` cannot be shared between threads, so this holds only its table.
    Worley(PermutationTable),
}

impl Noise {
    pub(crate) fn value(seed: u32) -> Self {
        Self { seed, kind: Kind::Value(ValueNoise { seed, scale: 1.0 }) }
    }

    pub(crate) fn perlin(seed: u32) -> Self {
        Self { seed, kind: Kind::Perlin(Perlin::new(seed)) }
    }

    pub(crate) fn open_simplex(seed: u32) -> Self {
        Self { seed, kind: Kind::OpenSimplex(OpenSimplex::new(seed)) }
    }

    pub(crate) fn worley(seed: u32) -> Self {
        Self { seed, kind: Kind::Worley(PermutationTable::new(seed)) }
    }

    pub(crate) fn at(&self, x: f64, y: f64, z: f64) -> f64 {
        let signed = match &self.kind {
            Kind::Value(noise) => return noise.at_depth(x, y, z),
            Kind::Perlin(noise) => noise.get([x, y, z]),
            // The crate's OpenSimplex reaches little more than half way to either end.
            Kind::OpenSimplex(noise) => 1.8 * noise.get([x, y, z]),
            Kind::Worley(table) => worley_3d(table, euclidean, ReturnType::Distance, [x, y, z].into()),
        };
        (0.5 + 0.5 * signed).clamp(0.0, 1.0)
    }
}

impl PartialEq for Noise {
    fn eq(&self, other: &Self) -> bool {
        self.seed == other.seed && std::mem::discriminant(&self.kind) == std::mem::discriminant(&other.kind)
    }
}

/// Several times quicker than `libm`'s, and the same.
#[inline]
fn floor(number: f64) -> f64 {
    let whole = number as i32;
    if whole == i32::MIN || whole == i32::MAX {
        return libm::floor(number);
    }
    f64::from(whole - i32::from(number < f64::from(whole)))
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

#[cfg(test)]
mod tests {
    use super::*;

    const KINDS: [fn(u32) -> Noise; 4] = [Noise::value, Noise::perlin, Noise::open_simplex, Noise::worley];

    fn assert_close(ours: f64, reference: f64) {
        assert!((ours - reference).abs() < 1e-12, "{ours} is not {reference}");
    }

    #[test]
    fn value_noise_matches_the_reference() {
        let mixed = [0, 1, 42, 123_456_789, u32::MAX].map(mix);
        assert_eq!(mixed, [1_144_304_738, 2_693_262_067, 2_581_720_956, 1_107_202_814, 3_850_105_811]);
        let noise = |seed, scale| ValueNoise { seed, scale };
        assert_close(noise(0, 1.0).corner(0, 0), 0.7166608753614128);
        assert_close(noise(42, 1.0).corner(3, 7), 0.17299157357774675);
        assert_close(noise(987_654_321, 1.0).corner(1000, 2), 0.45281296502798796);
        assert_close(noise(42, 0.01).at(0.0, 0.0), 0.247618728550151);
        assert_close(noise(42, 0.01).at(123.4, 567.8), 0.3960749925788847);
        assert_close(noise(7, 0.003).at(999.5, 10.25), 0.6030063117335464);
        assert_close(noise(987_654_321, 0.02).at(250.0, 750.0), 0.029146912740543485);
        assert_close(noise(42, 0.01).at_depth(123.4, 567.8, 0.25), 0.4689587636389656);
        assert_close(noise(7, 0.003).at_depth(10.0, 20.0, 2.75), 0.6851079284319674);
    }

    #[test]
    fn value_noise_is_in_range_continuous_and_unmirrored_across_zero() {
        for seed in 0..20 {
            let noise = ValueNoise { seed, scale: 0.01 };
            let along: [&dyn Fn(f64) -> f64; 4] =
                [&|x| noise.at(x, -90.0), &|y| noise.at(37.0, y), &|both| noise.at(both, both), &|z| {
                    noise.at_depth(-90.0, 12.0, z / 100.0)
                }];
            for line in along {
                let values: Vec<f64> = (-500..=500).map(|place| line(place.into())).collect();
                assert!(values.iter().all(|value| (0.0..=1.0).contains(value)));
                assert!(values.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.031));
                assert!(values.iter().zip(values.iter().rev()).any(|(a, b)| (a - b).abs() > 0.05));
            }
        }
    }

    #[test]
    fn every_kind_uses_most_of_its_range_and_depends_on_its_seed() {
        for kind in KINDS {
            let line = |seed: u32| -> Vec<f64> {
                let noise = kind(seed);
                (-4000..4000).map(f64::from).map(|t| noise.at(t * 0.02, t * 0.013 + 0.3, t * 0.007)).collect()
            };
            let values = line(1);
            assert!(values.iter().all(|value| (0.0..=1.0).contains(value)));
            assert!(values.iter().any(|&value| value < 0.25) && values.iter().any(|&value| value > 0.75));
            assert_ne!(values, line(2));
        }
    }
}
