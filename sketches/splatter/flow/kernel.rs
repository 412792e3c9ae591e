//! The flow's vector code. `plain.rs` has the same mathematics one number at a time, and is the place to read it.
//!
//! The three potentials share each octave's cell and kernel weights, and one look-up per corner gives all three
//! gradients. Everything is inlined into the caller's dispatch, and loops stand in for closures, which might not be.
#![allow(clippy::needless_range_loop)]

use fearless_simd::{f32x16, f64x8, prelude::*, u32x16, u64x8};

use super::Field;
use super::lattice::Lattice;

/// Particles in a batch.
pub(super) const LANES: usize = 16;

/// The x, the y and the z of [`LANES`] particles.
pub(super) type Batch<T> = [[T; LANES]; 3];

/// Gradients unpack at twice their length, so simplex noise's scale of 32 is halved.
const NOISE_SCALE: f64 = 16.0;

/// What differs between `f32` and `f64` lanes.
trait Lanes<S: Simd>: SimdFloat<S> {
    type Packed: Copy;
    fn all(simd: S, number: f64) -> Self;
    fn lane(self, lane: usize) -> i32;
    /// The entry of `table` at the whole number in each lane.
    fn look_up(self, simd: S, table: &[u32]) -> Self::Packed;
    fn pack(simd: S, words: [u32; LANES]) -> Self::Packed;
    /// Component `index` of a lattice word. Its two bits at the top of a float spell 2, −2 or 0.
    fn unpack(packed: Self::Packed, index: u32) -> Self;
}

macro_rules! lanes {
    ($floats:ident of $float:ty, $words:ident of $word:ty) => {
        impl<S: Simd> Lanes<S> for $floats<S> {
            type Packed = $words<S>;

            #[inline(always)]
            fn all(simd: S, number: f64) -> Self {
                Self::splat(simd, number as $float)
            }

            #[inline(always)]
            fn lane(self, lane: usize) -> i32 {
                self[lane] as i32
            }

            #[inline(always)]
            fn look_up(self, simd: S, table: &[u32]) -> Self::Packed {
                // Adding 1 / EPSILON leaves a whole number in the low bits.
                let mut words = ((self + 1.0 / <$float>::EPSILON).to_bits() & 0x3f_ffff).to_array();
                for word in &mut words {
                    *word = table[*word as usize].into();
                }
                $words::load_array(simd, words)
            }

            #[inline(always)]
            fn pack(simd: S, words: [u32; LANES]) -> Self::Packed {
                $words::load_array(simd, std::array::from_fn(|lane| words[lane].into()))
            }

            #[inline(always)]
            fn unpack(packed: Self::Packed, index: u32) -> Self {
                Self::from_bits((packed << (<$word>::BITS - 32 + 2 * index)) & (3 << (<$word>::BITS - 2)))
            }
        }
    };
}

lanes!(f32x16 of f32, u32x16 of u32);
lanes!(f64x8 of f64, u64x8 of u64);

/// The four corners of the simplex around a point.
struct Simplex<V, P> {
    /// From each corner to the point.
    offsets: [[V; 3]; 4],
    gradients: [P; 4],
}

#[inline(always)]
fn simplex<S: Simd, V: Lanes<S>>(simd: S, lattice: &Lattice, [x, y, z]: [V; 3]) -> Simplex<V, V::Packed> {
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

    let mut simplex = Simplex { offsets: hops, gradients: [V::pack(simd, [0; LANES]); 4] };
    for corner in 0..4 {
        let [i, j, k] = hops[corner];
        let back = V::all(simd, corner as f64 / 6.0);
        simplex.offsets[corner] = [x - i + back, y - j + back, z - k + back];
        simplex.gradients[corner] = if in_table {
            (first + i + (j + k * side) * side).look_up(simd, &lattice.table)
        } else {
            V::pack(simd, hash_lanes(lattice, [cell[0] + i, cell[1] + j, cell[2] + k]))
        };
    }
    simplex
}

#[cold]
fn hash_lanes<S: Simd, V: Lanes<S>>(lattice: &Lattice, corner: [V; 3]) -> [u32; LANES] {
    std::array::from_fn(
        |lane| if lane < V::LEN { lattice.hash(corner.map(|axis| axis.lane(lane))) } else { 0 },
    )
}

/// The gradient of one potential at a corner.
#[inline(always)]
fn gradient<S: Simd, V: Lanes<S>>(packed: V::Packed, potential: usize) -> [V; 3] {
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
fn exact_curl<S: Simd>(simd: S, field: &Field, place: [f32x16<S>; 3]) -> [f32x16<S>; 3] {
    let (zero, one) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 1.0));
    let ridge = field.ridge as f32;
    let (mut weights, mut weight_slopes, mut slopes) = ([one; 3], [[zero; 3]; 3], [[zero; 3]; 3]);
    for octave in &field.octaves {
        let simplex = simplex(simd, &octave.lattice, scaled(place, f32x16::all(simd, octave.frequency)));
        let (mut noises, mut noise_slopes) = ([zero; 3], [[zero; 3]; 3]);
        for corner in 0..4 {
            let offset = simplex.offsets[corner];
            let near = nearness(simd, offset);
            let cubed = near * near * near;
            let (kernel, kernel_slope) = (cubed * near, scaled(offset, cubed * -8.0));
            for potential in 0..3 {
                let gradient = gradient::<S, f32x16<S>>(simplex.gradients[corner], potential);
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

#[inline(always)]
fn load<S: Simd>(simd: S, [x, y, z]: Batch<f32>) -> [f32x16<S>; 3] {
    [f32x16::load_array(simd, x), f32x16::load_array(simd, y), f32x16::load_array(simd, z)]
}

/// The exact curl at a batch of places.
#[inline(always)]
pub(super) fn curl<S: Simd>(simd: S, field: &Field, places: Batch<f32>) -> Batch<f32> {
    let [x, y, z] = exact_curl(simd, field, load(simd, places));
    [x.to_array(), y.to_array(), z.to_array()]
}

/// Fills `path` from its first place on, by the exact curl.
#[inline(always)]
pub(super) fn follow_gradient<S: Simd>(simd: S, field: &Field, step_size: f32, path: &mut [Batch<f32>]) {
    let mut place = load(simd, path[0]);
    for next in &mut path[1..] {
        let curl = exact_curl(simd, field, place);
        for axis in 0..3 {
            place[axis] += curl[axis] * step_size;
            next[axis] = place[axis].to_array();
        }
    }
}

/// Two of the three potentials.
#[inline(always)]
fn potentials<S: Simd>(simd: S, field: &Field, place: [f64x8<S>; 3], which: [usize; 2]) -> [f64x8<S>; 2] {
    let (zero, one) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
    let (mut weights, mut sums) = ([one; 2], [zero; 2]);
    for octave in &field.octaves {
        let simplex = simplex(simd, &octave.lattice, scaled(place, f64x8::splat(simd, octave.frequency)));
        let mut noises = [zero; 2];
        for corner in 0..4 {
            let offset = simplex.offsets[corner];
            let near = nearness(simd, offset);
            let kernel = (near * near) * (near * near);
            for slot in 0..2 {
                noises[slot] +=
                    kernel * dot(gradient::<S, f64x8<S>>(simplex.gradients[corner], which[slot]), offset);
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
    for half in [0..LANES / 2, LANES / 2..LANES] {
        let mut place = [f64x8::splat(simd, 0.0); 3];
        let mut slopes = [place; 3];
        for axis in 0..3 {
            place[axis] = f64x8::from_slice(simd, &batch[axis][half.clone()]);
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
            (place[axis] + curl[axis] * step_size).store_slice(&mut batch[axis][half.clone()]);
        }
    }
}
