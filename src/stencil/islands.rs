//! The cells inside a stencil as runs along rows, and the pieces that they fall into.

use crate::toolkit::random::Random;

/// Some cells of a grid, by their numbers.
#[derive(Clone, Default)]
pub(super) struct Cells {
    runs: Vec<Run>,
    pub(super) count: u32,
}

#[derive(Clone, Copy)]
struct Run {
    start: u32,
    end: u32,
    /// Cells in the runs before it.
    before: u32,
}

impl Cells {
    /// Those whose depth is `wanted`.
    pub(super) fn of(depths: &[f32], columns: usize, wanted: impl Fn(f32) -> bool) -> Self {
        let mut cells = Self::default();
        for (first, row) in (0..).step_by(columns).zip(depths.chunks(columns)) {
            let mut start = leading(row, |depth| !wanted(depth));
            while start < columns {
                let end = start + leading(&row[start..], &wanted);
                cells.push(first + start as u32, first + end as u32);
                start = end + leading(&row[end..], |depth| !wanted(depth));
            }
        }
        cells
    }

    fn push(&mut self, start: u32, end: u32) {
        self.runs.push(Run { start, end, before: self.count });
        self.count += end - start;
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = usize> {
        self.runs.iter().flat_map(|run| run.start as usize..run.end as usize)
    }

    pub(super) fn has(&self, cell: u32) -> bool {
        self.runs.get(self.runs.partition_point(|run| run.end <= cell)).is_some_and(|run| run.start <= cell)
    }

    /// Any one, with equal chances. There must be some.
    pub(super) fn pick(&self, random: &mut Random) -> usize {
        let number = random.below(self.count);
        let run = self.runs[self.runs.partition_point(|run| run.before <= number) - 1];
        (run.start + number - run.before) as usize
    }

    /// The sets that join side to side, in the order of their first cells.
    pub(super) fn islands(&self, columns: u32) -> Vec<Self> {
        fn root(links: &mut [usize], mut run: usize) -> usize {
            while links[run] != run {
                links[run] = links[links[run]];
                run = links[run];
            }
            run
        }
        let (mut links, mut above) = (Vec::from_iter(0..self.runs.len()), 0);
        for (index, run) in self.runs.iter().enumerate() {
            while self.runs[above].end + columns <= run.start {
                above += 1;
            }
            for other in (above..index).take_while(|&other| self.runs[other].start + columns < run.end) {
                let [a, b] = [index, other].map(|run| root(&mut links, run));
                links[a.max(b)] = a.min(b);
            }
        }
        let mut islands = vec![Self::default(); self.runs.len()];
        for (index, run) in self.runs.iter().enumerate() {
            islands[root(&mut links, index)].push(run.start, run.end);
        }
        islands.retain(|island| island.count > 0);
        islands
    }
}

/// How many depths from the first on pass a test. They are tested by the block, which the compiler does in vectors.
fn leading(depths: &[f32], test: impl Fn(f32) -> bool) -> usize {
    let passes = |block: &&[f32; 16]| block.iter().fold(true, |all, depth| all & test(*depth));
    let skipped = 16 * depths.as_chunks().0.iter().take_while(passes).count();
    skipped + depths[skipped..].iter().take_while(|depth| test(**depth)).count()
}
