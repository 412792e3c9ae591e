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
pub struct Noise {
    seed: u32,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Value(ValueNoise),
    Perlin(Perlin),
    Simplex,
    OpenSimplex(OpenSimplex),
    /// The crate's own `Worley` cannot be shared between threads, so this holds only its table.
    Worley(PermutationTable),
}

impl Noise {
    pub(crate) const MOST_OCTAVES: u32 = 10;

    /// Blended random values on a grid, as in Fit.
    pub fn value(seed: u32) -> Self {
        Self { seed, kind: Kind::Value(ValueNoise { seed, scale: 1.0 }) }
    }

    /// Ken Perlin's gradient noise.
    pub fn perlin(seed: u32) -> Self {
        Self { seed, kind: Kind::Perlin(Perlin::new(seed)) }
    }

    /// Gradient noise in which no grid shows, after Kurt Spencer's OpenSimplex2.
    pub fn simplex(seed: u32) -> Self {
        Self { seed, kind: Kind::Simplex }
    }

    /// The crate's has small jumps, which a field of angles hides but a contour or a curl would show.
    pub(crate) fn open_simplex(seed: u32) -> Self {
        Self { seed, kind: Kind::OpenSimplex(OpenSimplex::new(seed)) }
    }

    /// Steven Worley's cells.
    pub fn worley(seed: u32) -> Self {
        Self { seed, kind: Kind::Worley(PermutationTable::new(seed)) }
    }

    /// From 0 to 1. Each of the `octaves` after the first adds detail twice as fine and half as strong.
    pub fn sample(&self, [x, y, z]: [f64; 3], octaves: u32) -> f64 {
        // The crate panics on a place that no integer can hold.
        let tamed = |place: f64| if place.abs() < 1e15 { place } else { 0.0 };
        let (mut sum, mut whole, mut fineness) = (0.0, 0.0, 1.0);
        for octave in 0..octaves.clamp(1, Self::MOST_OCTAVES) {
            // Each is shifted, or all their grids would meet at the origin.
            let [x, y, z] = [x, y, z].map(|place| tamed(place * fineness + 17.3 * f64::from(octave)));
            sum += self.at(x, y, z) / fineness;
            whole += 1.0 / fineness;
            fineness *= 2.0;
        }
        sum / whole
    }

    /// The flow along the contours of [`Self::sample`], which neither gathers nor spreads what it carries.
    pub fn curl(&self, [x, y, z]: [f64; 3], octaves: u32) -> [f64; 2] {
        const STEP: f64 = 1e-4;
        let rise = |across: f64, down: f64| {
            self.sample([x + across, y + down, z], octaves) - self.sample([x - across, y - down, z], octaves)
        };
        [rise(0.0, STEP), -rise(STEP, 0.0)].map(|rise| rise / (2.0 * STEP))
    }

    pub(crate) fn at(&self, x: f64, y: f64, z: f64) -> f64 {
        let signed = match &self.kind {
            Kind::Value(noise) => return noise.at_depth(x, y, z),
            Kind::Perlin(noise) => noise.get([x, y, z]),
            Kind::Simplex => simplex(self.seed, [x, y, z]),
            // The crate's OpenSimplex reaches little more than half way to either end.
            Kind::OpenSimplex(noise) => 1.8 * noise.get([x, y, z]),
            Kind::Worley(table) => worley_3d(table, euclidean, ReturnType::Distance, [x, y, z].into()),
        };
        (0.5 + 0.5 * signed).clamp(0.0, 1.0)
    }
}

/// From -1 to 1. Each corner of two cubic lattices, the second at the middles of the first, adds a slope that fades out.
fn simplex(seed: u32, place: [f64; 3]) -> f64 {
    const FINENESS: f64 = 0.6;
    const HIGHEST: f64 = 0.123;
    // The lattices are turned so that no axis of theirs lies in the canvas.
    let diagonal = (place[0] + place[1] + place[2]) * (2.0 / 3.0);
    let mut sum = 0.0;
    for (lattice, shift) in [(seed, 0.21), (!seed, 0.71)] {
        let place = place.map(|along| (diagonal - along) * FINENESS + shift);
        let cell = place.map(floor);
        for corner in 0..8 {
            let corner = [0, 1, 2].map(|axis| cell[axis] + f64::from(corner >> axis & 1));
            let away = [0, 1, 2].map(|axis| place[axis] - corner[axis]);
            let near = 0.75 - (away[0] * away[0] + away[1] * away[1] + away[2] * away[2]);
            if near > 0.0 {
                let hash =
                    corner.iter().fold(lattice, |hash, &along| mix(hash.wrapping_add(along as i64 as u32)));
                // The slope is toward the middle of one of a cube's twelve edges.
                let axis = (hash >> 2) as usize % 3;
                let signed = |along: f64, bit: u32| if hash & bit == 0 { along } else { -along };
                sum +=
                    (near * near) * (near * near) * (signed(away[axis], 1) + signed(away[(axis + 1) % 3], 2));
            }
        }
    }
    sum / HIGHEST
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
mod tests;
