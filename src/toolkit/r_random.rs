//! Random numbers drawn the way R draws them, so that a seed means here what it means there.

use rand_mt::Mt;

/// R's default generator: MT19937 behind its own seeding, with rejection sampling for indices.
pub(crate) struct RRandom(Mt);

impl RRandom {
    pub(crate) fn new(seed: u32) -> Self {
        let mut words =
            std::iter::successors(Some(seed), |s| Some(s.wrapping_mul(69069).wrapping_add(1))).skip(52);
        // `Mt` is built from the outputs that a state gave, and so takes the state in tempered form.
        let outputs: [u32; 624] = std::array::from_fn(|_| temper(words.next().unwrap_or_default()));
        Self(Mt::from(outputs))
    }

    pub(crate) fn uniform(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / 4_294_967_296.0
    }

    /// The whole part of a uniform number times `limit`.
    #[inline]
    pub(crate) fn floor_below(&mut self, limit: usize) -> usize {
        ((u64::from(self.0.next_u32()) * limit as u64) >> 32) as usize
    }

    /// What `sample` draws: an index below `count`.
    pub(crate) fn index_below(&mut self, count: u32) -> u32 {
        let bits = u64::from(count).next_power_of_two().trailing_zeros();
        loop {
            let joined =
                (0..=bits / 16).fold(0_u64, |joined, _| joined << 16 | u64::from(self.0.next_u32() >> 16));
            let index = joined & ((1 << bits) - 1);
            if index < u64::from(count) {
                return index as u32;
            }
        }
    }

    /// `seed` itself and then further seeds drawn from it, `count` in all.
    pub(crate) fn seeds(seed: u32, count: usize) -> Vec<u32> {
        let mut random = Self::new(seed);
        let drawn = std::iter::repeat_with(|| 1 + random.index_below(i32::MAX as u32));
        std::iter::once(seed).chain(drawn).take(count).collect()
    }
}

fn temper(mut word: u32) -> u32 {
    word ^= word >> 11;
    word ^= (word << 7) & 0x9d2c_5680;
    word ^= (word << 15) & 0xefc6_0000;
    word ^ (word >> 18)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From R 4.2: `runif(2)` and `sample.int(.Machine$integer.max, 4)`, each after `set.seed`.
    #[test]
    fn seeds_at_both_ends_draw_as_in_r() {
        for (seed, uniforms, samples) in [
            (0, [0.8966972001362592, 0.2655086631421], [1703756793, 1598263975, 1753232290, 1711075799]),
            (7, [0.9889092978555709, 0.397745453286916], [2099865043, 496898524, 1046923970, 1460599002]),
            (
                2147483647,
                [0.6896674267482013, 0.9878751782234758],
                [814677222, 845146519, 1908426088, 397087535],
            ),
        ] {
            let mut random = RRandom::new(seed);
            assert!(uniforms.iter().all(|theirs| (random.uniform() - theirs).abs() < 1e-15));
            assert_eq!(RRandom::seeds(seed, 5)[1..], samples);
        }
    }
}
