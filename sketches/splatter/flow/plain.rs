//! The published flow, one `f64` at a time. It draws the arrows, and is the yardstick for the vector kernels.

use rayon::prelude::*;

use super::lattice::{GRADIENTS, Shuffle};
use super::{Field, Flow, difference_step};

type Place = [f64; 3];

/// Ken Perlin's simplex noise in three dimensions.
fn simplex(shuffle: &Shuffle, place: Place) -> f64 {
    let skew = (place[0] + place[1] + place[2]) * (1.0 / 3.0);
    // Truncating and correcting is several times quicker than `floor` on processors that lack the instruction.
    let cell =
        place.map(|axis| (axis + skew) as i32 - i32::from(axis + skew < f64::from((axis + skew) as i32)));
    let unskew = f64::from(cell[0] + cell[1] + cell[2]) * (1.0 / 6.0);
    let [x, y, z] = [0, 1, 2].map(|axis| place[axis] - (f64::from(cell[axis]) - unskew));
    // How many of the other axes each one is longer than, with ties going to the earlier axis.
    let (xy, xz, yz) = (i32::from(x >= y), i32::from(x >= z), i32::from(y >= z));
    let rank = [xy + xz, 1 - xy + yz, 2 - xz - yz];

    let mut sum = 0.0;
    for corner in 0..4 {
        let hop = rank.map(|rank| i32::from(rank + corner >= 3));
        let back = f64::from(corner) / 6.0;
        let [x, y, z] =
            [x - f64::from(hop[0]) + back, y - f64::from(hop[1]) + back, z - f64::from(hop[2]) + back];
        let near = (0.6 - (x * x + y * y + z * z)).max(0.0);
        let [gx, gy, gz] =
            GRADIENTS[shuffle.gradient([cell[0] + hop[0], cell[1] + hop[1], cell[2] + hop[2]])];
        sum += (near * near) * (near * near) * (f64::from(gx) * x + f64::from(gy) * y + f64::from(gz) * z);
    }
    32.0 * sum
}

/// A ridged sum of octaves: each one shows only on the ridges of the one before.
fn potential(field: &Field, which: usize, place: Place) -> f64 {
    let (mut sum, mut weight) = (0.0, 1.0);
    for octave in &field.octaves {
        let crest =
            1.0 - simplex(&octave.lattice.shuffles[which], place.map(|axis| axis * octave.frequency)).abs();
        let ridged = crest * crest * weight;
        sum += ridged * octave.strength;
        weight = (ridged * field.ridge).min(1.0);
    }
    sum * 1.25 - 1.0
}

/// The curl by central differences that reach `delta` each way.
pub(super) fn curl(field: &Field, place: Place, delta: f64) -> Place {
    let slope = |which: usize, axis: usize| {
        let at = |reach: f64| {
            let mut moved = place;
            moved[axis] += reach;
            potential(field, which, moved)
        };
        (at(delta) - at(-delta)) / (2.0 * delta)
    };
    [slope(2, 1) - slope(1, 2), slope(0, 2) - slope(2, 0), slope(1, 0) - slope(0, 1)]
}

/// Where every particle is after the last step.
pub(crate) fn trace(flow: &Flow) -> Vec<Place> {
    let field = flow.field();
    let mut cloud: Vec<Place> = (0..flow.grid.count()).map(|cell| flow.start(cell)).collect();
    for _ in 0..flow.steps {
        let delta = difference_step(|axis| cloud.iter().map(move |place| place[axis]));
        cloud.par_iter_mut().for_each(|place| {
            let curl = curl(&field, *place, delta);
            *place = [0, 1, 2].map(|axis| place[axis] + curl[axis] * flow.step_size);
        });
    }
    cloud
}
