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
        let (mut cells, mut start) = (Self::default(), 0);
        for run in depths.chunks(columns).flat_map(|row| row.chunk_by(|a, b| wanted(*a) == wanted(*b))) {
            let end = start + run.len() as u32;
            if wanted(run[0]) {
                cells.push(start, end);
            }
            start = end;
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
