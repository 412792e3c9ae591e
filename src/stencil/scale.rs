//! How thick a stencil's parts are, and how much finer a sketch has to be to draw them.

use super::islands::Cells;
use crate::marks::Canvas;

/// How many times the marks of the plain piece a finer scale may make.
const MOST_GROWTH: f32 = 6.0;
/// A length goes only this much of the way to the one that suits the stencil, which leaves its slider some say.
const PULL: f32 = 0.8;
/// Every so many cells are enough for a mean.
const STRIDE: usize = 7;
/// Steps to a doubling. Going by steps keeps the scale steady under a brush.
const STEPS: f32 = 4.0;

pub(super) struct Scale {
    /// Of the parts inside or of those outside, whichever are thinner. It is in canvas units.
    pub(super) thickness: f32,
    /// Whether it is the thickness that goes by steps. Otherwise the factor does, which makes a length jump back at each.
    pub(super) is_even: bool,
}

impl Scale {
    pub(super) fn new(
        depths: &[f32],
        inside: &Cells,
        columns: usize,
        cell: f32,
        canvas: Canvas,
        is_even: bool,
    ) -> Self {
        let side = canvas.short_side();
        let thickness = if is_even {
            let outside = Cells::of(depths, columns, |depth| depth < 0.0);
            let [inner, outer] =
                [inside, &outside].map(|cells| by_length(depths, &cells.islands(columns as u32)));
            let share = (inner.min(outer) * cell / side).min(1.0);
            side * libm::exp2f(libm::roundf(STEPS * libm::log2f(share)) / STEPS)
        } else {
            let [inner, outer] = by_area(depths);
            (inner.min(outer) * cell).min(side)
        };
        Self { thickness, is_even }
    }

    /// It is never above 1, and never makes over [`MOST_GROWTH`] times the marks of the plain piece.
    pub(super) fn finer(&self, length: f32, across: f32, area: f32, canvas: Canvas) -> f32 {
        let wanted = (self.thickness / across).max(canvas.short_side() / 1500.0) / length;
        let factor = match self.is_even {
            true => libm::powf(wanted, PULL),
            false => libm::exp2f(libm::roundf(PULL * STEPS * libm::log2f(wanted)) / STEPS),
        };
        factor.max((area / (MOST_GROWTH * canvas.width * canvas.height)).sqrt()).min(1.0)
    }
}

/// Across a band, the mean depth is a quarter of the width.
fn width(sum: f64, count: u32) -> f32 {
    4.0 * (sum / f64::from(count)) as f32
}

/// The mean width in cells of what is inside, and of what is outside. One that has no cells is NaN.
fn by_area(depths: &[f32]) -> [f32; 2] {
    let mut sides = [(0.0, 0); 2];
    for &depth in depths.iter().step_by(STRIDE).filter(|depth| **depth != 0.0) {
        let (sum, count) = if depth > 0.0 { &mut sides[0] } else { &mut sides[1] };
        *sum += f64::from(depth.abs());
        *count += 1;
    }
    sides.map(|(sum, count)| width(sum, count))
}

/// The geometric mean of the islands' widths in cells, or NaN if there are none.
///
/// Each counts by its length and not its area, so that letters have a say beside a large shape.
fn by_length(depths: &[f32], islands: &[Cells]) -> f32 {
    let (mut logs, mut lengths) = (0.0, 0.0);
    for island in islands {
        let sampled = island.iter().step_by(STRIDE).map(|cell| f64::from(depths[cell].abs()));
        let (sum, count) = sampled.fold((0.0, 0), |(sum, count), depth| (sum + depth, count + 1));
        let width = width(sum, count).max(1.0);
        let length = island.count as f32 / width;
        logs += length * libm::log2f(width);
        lengths += length;
    }
    libm::exp2f(logs / lengths)
}
