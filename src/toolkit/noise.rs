//! Smooth noise from 0 to 1.

/// One step of mulberry32, by Tommy Ettinger.
fn mix(input: u32) -> u32 {
    let mut word = input.wrapping_add(0x6d2b_79f5);
    word = (word ^ (word >> 15)).wrapping_mul(word | 1);
    word ^= word.wrapping_add((word ^ (word >> 7)).wrapping_mul(word | 61));
    word ^ (word >> 14)
}

/// Fit's value noise. Each corner's value is a hash of its place, so it needs no stored grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ValueNoise {
    pub(crate) seed: u32,
    /// Cells to the unit of length.
    pub(crate) scale: f64,
}

impl ValueNoise {
    fn corner(self, x: u32, y: u32) -> f64 {
        f64::from(mix(mix(x.wrapping_add(self.seed)).wrapping_add(y))) / 4_294_967_296.0
    }

    pub(crate) fn at(self, x: f64, y: f64) -> f64 {
        let split = |place: f64| {
            let cell = libm::floor(place * self.scale);
            let fraction = place * self.scale - cell;
            (cell as i64 as u32, fraction * fraction * (3.0 - 2.0 * fraction))
        };
        let ((left, across), (top, down)) = (split(x), split(y));
        let row = |y: u32| blend(self.corner(left, y), self.corner(left.wrapping_add(1), y), across);
        blend(row(top), row(top.wrapping_add(1)), down)
    }
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}
