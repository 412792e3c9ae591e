//! The gradients at the corners of the simplex lattice, for all three potentials at once.

use rand_mt::Mt64;

/// The twelve directions toward the edges of a cube.
#[rustfmt::skip]
pub(super) const GRADIENTS: [[i8; 3]; 12] = [
    [1, 1, 0], [-1, 1, 0], [1, -1, 0], [-1, -1, 0],
    [1, 0, 1], [-1, 0, 1], [1, 0, -1], [-1, 0, -1],
    [0, 1, 1], [0, -1, 1], [0, 1, -1], [0, -1, -1],
];

/// Each gradient in the top six bits of a word.
const PACKED: [u32; 12] = {
    const fn bits(component: i8) -> u32 {
        component as u32 & 3
    }
    let (mut packed, mut index) = ([0; 12], 0);
    while index < 12 {
        let [x, y, z] = GRADIENTS[index];
        packed[index] = bits(x) << 30 | bits(y) << 28 | bits(z) << 26;
        index += 1;
    }
    packed
};

/// The most corners along a side of the table.
const MOST_SIDE: usize = 64;
/// The table always has this length, so that a look-up needs no check. Only the part in use is ever touched.
pub(super) const TABLE: usize = MOST_SIDE.pow(3);

/// One noise's shuffle of 0..=255.
pub(super) struct Shuffle([u8; 256]);

impl Shuffle {
    fn new(seed: u32) -> Self {
        let mut random = Mt64::new(seed.into());
        let mut entries: [u8; 256] = std::array::from_fn(|index| index as u8);
        for index in 0..256 {
            entries.swap(index, index + (random.next_u64() % (256 - index as u64)) as usize);
        }
        Self(entries)
    }

    #[inline]
    fn entry(&self, index: i32) -> i32 {
        self.0[usize::from(index as u8)].into()
    }

    /// The number of the gradient at a corner.
    #[inline]
    pub(super) fn gradient(&self, [i, j, k]: [i32; 3]) -> usize {
        self.entry(i.wrapping_add(self.entry(j.wrapping_add(self.entry(k))))) as usize % 12
    }
}

/// One octave's gradients: a table for the cube of corners where the particles are expected, and hashing elsewhere.
pub(super) struct Lattice {
    pub(super) shuffles: [Shuffle; 3],
    /// The table's lowest corner.
    pub(super) origin: [i32; 3],
    pub(super) side: usize,
    /// What [`Self::hash`] gives, with the first axis running fastest.
    pub(super) table: Box<[u32; TABLE]>,
}

impl Lattice {
    /// The table covers as much as it can of the space within `reach` of `middle`.
    pub(super) fn new(seeds: [u32; 3], middle: [f64; 3], reach: f64) -> Self {
        // Skewing adds a third of each axis to every other. Particles stay flat in depth, so two of the three count.
        let side = ((2.0 * reach * 5.0 / 3.0) as usize + 4).min(MOST_SIDE);
        let skew = middle.iter().sum::<f64>() / 3.0;
        let origin = middle.map(|axis| (axis + skew).round() as i32 - side as i32 / 2);
        let table = vec![0; TABLE].try_into().expect("it has the table's length");
        let mut lattice = Self { shuffles: seeds.map(Shuffle::new), origin, side, table };
        // What is hashed last is a corner's first number, so a row is a run of each of these.
        let runs = [0, 1, 2].map(|noise| {
            let packed =
                |index: i32| PACKED[lattice.shuffles[noise].entry(index) as usize % 12] >> (6 * noise);
            Vec::from_iter((0..256 + side as i32).map(packed))
        });
        for (number, row) in lattice.table[..side.pow(3)].chunks_mut(side).enumerate() {
            let (j, k) = (origin[1] + (number % side) as i32, origin[2] + (number / side) as i32);
            for (shuffle, run) in lattice.shuffles.iter().zip(&runs) {
                let first = origin[0].wrapping_add(shuffle.entry(j.wrapping_add(shuffle.entry(k))));
                row.iter_mut()
                    .zip(&run[usize::from(first as u8)..])
                    .for_each(|(word, packed)| *word |= packed);
            }
        }
        lattice
    }

    /// The nine components of a corner's three gradients, two bits each from the top: a sign, then 1 unless zero.
    #[inline]
    pub(super) fn hash(&self, corner: [i32; 3]) -> u32 {
        let [a, b, c] = &self.shuffles;
        PACKED[a.gradient(corner)] | PACKED[b.gradient(corner)] >> 6 | PACKED[c.gradient(corner)] >> 12
    }
}
