//! The flow's vector code. `plain.rs` has the same mathematics one number at a time, and is the place to read it.
//!
//! The three potentials share each octave's cell and kernel weights, and one look-up per corner gives all three
//! gradients. Everything is inlined into the caller's dispatch, and loops stand in for closures, which might not be.
#![allow(clippy::needless_range_loop)]

use fearless_simd::prelude::*;

use super::Field;
use super::lattice::{Lattice, TABLE};

/// Particles in a batch.
pub(super) const LANES: usize = crate::marks::swarm::BATCH;

/// Batches that one thread follows together.
pub(super) const RUN: usize = 8;

/// The x, the y and the z of [`LANES`] particles.
pub(super) type Batch<T> = [[T; LANES]; 3];

/// Gradients unpack at twice their length, so simplex noise's scale of 32 is halved.
const NOISE_SCALE: f64 = 16.0;

/// What differs between `f32` and `f64`.
trait Real: SimdFloatElement {
    /// Adding this leaves a whole number in the low bits.
    const ROUNDER: f64;
    fn of(number: f64) -> Self;
    fn whole(self) -> i32;
    fn low_bits(bits: Self::Bits) -> usize;
    /// A lattice word in the top bits.
    fn at_top(word: u32) -> Self::Bits;
}

macro_rules! real {
    ($float:ty, $bits:ty) => {
        impl Real for $float {
            const ROUNDER: f64 = 1.0 / <$float>::EPSILON as f64;

            #[inline(always)]
            fn of(number: f64) -> Self {
                number as Self
            }

            #[inline(always)]
            fn whole(self) -> i32 {
                self as i32
            }

            #[inline(always)]
            fn low_bits(bits: $bits) -> usize {
                bits as usize % TABLE
            }

            #[inline(always)]
            fn at_top(word: u32) -> $bits {
                <$bits>::from(word) << (<$bits>::BITS - 32)
            }
        }
    };
}

real!(f32, u32);
real!(f64, u64);

/// As many `f32` or `f64` as the processor takes at once.
trait Lanes<S: Simd>: SimdFloat<S, Element: Real> {
    #[inline(always)]
    fn all(simd: S, number: f64) -> Self {
        Self::splat(simd, Real::of(number))
    }

    /// The entry of `table` at the whole number in each lane.
    #[inline(always)]
    fn look_up(self, simd: S, table: &[u32; TABLE]) -> Self::Bits {
        let mut words = (self + Self::all(simd, Self::Element::ROUNDER)).to_bits();
        for word in words.as_mut_slice() {
            *word = Self::Element::at_top(table[Self::Element::low_bits(*word)]);
        }
        words
    }

    /// Component `index` of a lattice word. Its two bits at the top of a float spell 2, −2 or 0.
    #[inline(always)]
    fn unpack(words: Self::Bits, index: u32) -> Self {
        Self::from_bits((words << (2 * index)) & Self::Element::at_top(3 << 30))
    }
}

impl<S: Simd, V: SimdFloat<S, Element: Real>> Lanes<S> for V {}

/// The four corners of the simplex around a point.
struct Simplex<V, P> {
    /// From each corner to the point.
    offsets: [[V; 3]; 4],
    gradients: [P; 4],
}

#[inline(always)]
fn simplex<S: Simd, V: Lanes<S>>(simd: S, lattice: &Lattice, [x, y, z]: [V; 3]) -> Simplex<V, V::Bits> {
    let (zero, one) = (V::all(simd, 0.0), V::all(simd, 1.0));
    let skew = (x + y + z) * V::all(simd, 1.0 / 3.0);
    let cell = [(x + skew).floor(), (y + skew).floor(), (z + skew).floor()];
    let unskew = (cell[0] + cell[1] + cell[2]) * V::all(simd, 1.0 / 6.0);
    let [x, y, z] = [x - (cell[0] - unskew), y - (cell[1] - unskew), z - (cell[2] - unskew)];

    // The way from the first corner to the last goes along the longest axis first. Ties go to the earlier axis.
    let (xy, xz, yz) = (x.simd_ge(y), x.simd_ge(z), y.simd_ge(z));
    let hops = [
        [zero; 3],
        [(xy & xz).select(one, zero), (!xy & yz).select(one, zero), (xz | yz).select(zero, one)],
        [(xy | xz).select(one, zero), (!xy | yz).select(one, zero), (xz & yz).select(zero, one)],
        [one; 3],
    ];

    let side = V::all(simd, lattice.side as f64);
    let (mut local, mut in_table) = (cell, true);
    for axis in 0..3 {
        local[axis] -= V::all(simd, lattice.origin[axis].into());
        in_table &= (local[axis].simd_ge(zero) & local[axis].simd_lt(side - one)).all_true();
    }
    let first = local[0] + (local[1] + local[2] * side) * side;

    let mut simplex = Simplex { offsets: hops, gradients: [zero.to_bits(); 4] };
    for corner in 0..4 {
        let [i, j, k] = hops[corner];
        let back = V::all(simd, corner as f64 / 6.0);
        simplex.offsets[corner] = [x - i + back, y - j + back, z - k + back];
        simplex.gradients[corner] = if in_table {
            (first + i + (j + k * side) * side).look_up(simd, &lattice.table)
        } else {
            hash_lanes(simd, lattice, [cell[0] + i, cell[1] + j, cell[2] + k])
        };
    }
    simplex
}

#[cold]
#[inline(never)]
fn hash_lanes<S: Simd, V: Lanes<S>>(simd: S, lattice: &Lattice, corner: [V; 3]) -> V::Bits {
    V::Bits::from_fn(simd, |lane| V::Element::at_top(lattice.hash(corner.map(|axis| axis[lane].whole()))))
}

/// The gradient of one potential at a corner.
#[inline(always)]
fn gradient<S: Simd, V: Lanes<S>>(packed: V::Bits, potential: usize) -> [V; 3] {
    let first = 3 * potential as u32;
    [V::unpack(packed, first), V::unpack(packed, first + 1), V::unpack(packed, first + 2)]
}

#[inline(always)]
fn dot<S: Simd, V: Lanes<S>>(a: [V; 3], b: [V; 3]) -> V {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The kernel's base, 0.6 − d², where it is above zero.
#[inline(always)]
fn nearness<S: Simd, V: Lanes<S>>(simd: S, offset: [V; 3]) -> V {
    (V::all(simd, 0.6) - dot(offset, offset)).max(V::all(simd, 0.0))
}

#[inline(always)]
fn scaled<S: Simd, V: Lanes<S>>([x, y, z]: [V; 3], factor: V) -> [V; 3] {
    [x * factor, y * factor, z * factor]
}

/// The curl, from the slope of each potential along each axis.
#[inline(always)]
fn curl_of<S: Simd, V: Lanes<S>>([a, b, c]: [[V; 3]; 3]) -> [V; 3] {
    [c[1] - b[2], a[2] - c[0], b[0] - a[1]]
}

#[inline(always)]
fn exact_curl<S: Simd>(simd: S, field: &Field, place: [S::f32s; 3]) -> [S::f32s; 3] {
    let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
    let ridge = field.ridge as f32;
    let (mut weights, mut weight_slopes, mut slopes) = ([one; 3], [[zero; 3]; 3], [[zero; 3]; 3]);
    for octave in &field.octaves {
        let simplex = simplex(simd, &octave.lattice, scaled(place, S::f32s::all(simd, octave.frequency)));
        let (mut noises, mut noise_slopes) = ([zero; 3], [[zero; 3]; 3]);
        for corner in 0..4 {
            let offset = simplex.offsets[corner];
            let near = nearness(simd, offset);
            let cubed = near * near * near;
            let (kernel, kernel_slope) = (cubed * near, scaled(offset, cubed * -8.0));
            for potential in 0..3 {
                let gradient = gradient::<S, S::f32s>(simplex.gradients[corner], potential);
                let ramp = dot(gradient, offset);
                noises[potential] += kernel * ramp;
                for axis in 0..3 {
                    noise_slopes[potential][axis] += kernel * gradient[axis] + kernel_slope[axis] * ramp;
                }
            }
        }
        for potential in 0..3 {
            let (noise, weight) = (noises[potential] * NOISE_SCALE as f32, weights[potential]);
            let crest = one - noise.abs();
            let fall = crest * weight * (2.0 * NOISE_SCALE * octave.frequency) as f32;
            let (fall, squared) = (noise.simd_lt(zero).select(fall, -fall), crest * crest);
            let next = squared * weight * ridge;
            for axis in 0..3 {
                let slope = fall * noise_slopes[potential][axis] + squared * weight_slopes[potential][axis];
                slopes[potential][axis] += slope * (1.25 * octave.strength) as f32;
                weight_slopes[potential][axis] = next.simd_lt(one).select(slope * ridge, zero);
            }
            weights[potential] = next.min(one);
        }
    }
    curl_of(slopes)
}

/// Fills the places of some batches from the first of `steps` on, by the exact curl.
///
/// A draft's long steps also `bend` by a share of the change since the last, as in the Adams–Bashforth method.
#[inline(always)]
pub(super) fn follow_gradient<S: Simd>(
    simd: S,
    field: &Field,
    step_size: f32,
    bend: f32,
    steps: &mut [&mut [Batch<f32>]],
) {
    let mut last = [[[0.0; LANES]; 3]; RUN];
    for step in 1..steps.len() {
        for batch in 0..steps[step].len() {
            for first in (0..LANES).step_by(S::f32s::LEN) {
                let lanes = first..first + S::f32s::LEN;
                let mut place = [S::f32s::splat(simd, 0.0); 3];
                for axis in 0..3 {
                    place[axis] = S::f32s::from_slice(simd, &steps[step - 1][batch][axis][lanes.clone()]);
                }
                let mut curl = exact_curl(simd, field, place);
                for axis in 0..if bend > 0.0 { 3 } else { 0 } {
                    let last = &mut last[batch][axis][lanes.clone()];
                    let change = if step > 1 {
                        curl[axis] - S::f32s::from_slice(simd, last)
                    } else {
                        S::f32s::splat(simd, 0.0)
                    };
                    curl[axis].store_slice(last);
                    curl[axis] += change * bend;
                }
                for axis in 0..3 {
                    (place[axis] + curl[axis] * step_size)
                        .store_slice(&mut steps[step][batch][axis][lanes.clone()]);
                }
            }
        }
    }
}

/// Two of the three potentials.
#[inline(always)]
fn potentials<S: Simd>(simd: S, field: &Field, place: [S::f64s; 3], which: [usize; 2]) -> [S::f64s; 2] {
    let (zero, one) = (S::f64s::splat(simd, 0.0), S::f64s::splat(simd, 1.0));
    let (mut weights, mut sums) = ([one; 2], [zero; 2]);
    for octave in &field.octaves {
        let simplex = simplex(simd, &octave.lattice, scaled(place, S::f64s::splat(simd, octave.frequency)));
        let mut noises = [zero; 2];
        for corner in 0..4 {
            let offset = simplex.offsets[corner];
            let near = nearness(simd, offset);
            let kernel = (near * near) * (near * near);
            for slot in 0..2 {
                noises[slot] +=
                    kernel * dot(gradient::<S, S::f64s>(simplex.gradients[corner], which[slot]), offset);
            }
        }
        for slot in 0..2 {
            let crest = one - (noises[slot] * NOISE_SCALE).abs();
            let ridged = crest * crest * weights[slot];
            sums[slot] += ridged * octave.strength;
            weights[slot] = (ridged * field.ridge).min(one);
        }
    }
    [sums[0] * 1.25 - 1.0, sums[1] * 1.25 - 1.0]
}

/// Moves a batch one step, by central differences that reach `delta` each way.
#[inline(always)]
pub(super) fn step_by_differences<S: Simd>(
    simd: S,
    field: &Field,
    step_size: f64,
    delta: f64,
    batch: &mut Batch<f64>,
) {
    for first in (0..LANES).step_by(S::f64s::LEN) {
        let lanes = first..first + S::f64s::LEN;
        let mut place = [S::f64s::splat(simd, 0.0); 3];
        let mut slopes = [place; 3];
        for axis in 0..3 {
            place[axis] = S::f64s::from_slice(simd, &batch[axis][lanes.clone()]);
        }
        for axis in 0..3 {
            // The curl needs no potential's slope along its own axis.
            let which = [(axis + 1) % 3, (axis + 2) % 3];
            let mut ends = [[place[0]; 2]; 2];
            for (end, reach) in ends.iter_mut().zip([delta, -delta]) {
                let mut moved = place;
                moved[axis] += reach;
                *end = potentials(simd, field, moved, which);
            }
            for slot in 0..2 {
                slopes[which[slot]][axis] = (ends[0][slot] - ends[1][slot]) / (2.0 * delta);
            }
        }
        let curl = curl_of(slopes);
        for axis in 0..3 {
            (place[axis] + curl[axis] * step_size).store_slice(&mut batch[axis][lanes.clone()]);
        }
    }
}
