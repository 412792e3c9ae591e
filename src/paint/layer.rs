//! Finding the marks that reach a band.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u16x32};
use rayon::prelude::*;

use super::open::{BLOCK, FRINGE, OpenBlocks, ROWS, blocks};
use super::sieve::{self, Sieve};
use super::view::View;
use crate::marks::swarm::{BATCH, DiscId, Discs};
use crate::marks::{Mark, Point, Scene, Settled, StoredPath};

/// Items whose bands are compared at once.
const GROUP: usize = 32;
/// About how many items are found at once.
pub(super) const HAUL: usize = 256;

/// What a layer is made of. Its items are single marks, or batches of a swarm's discs.
#[derive(Clone)]
pub(super) enum Content<'a> {
    /// Marks, and the paths that they may refer to.
    List(&'a [Mark], &'a [StoredPath]),
    Swarm {
        discs: &'a dyn Discs,
        steps: Range<usize>,
    },
    /// For each band, the discs of a swarm that show in it, from the top down.
    Picked {
        discs: &'a dyn Discs,
        bands: &'a [Vec<DiscId>],
    },
}

impl<'a> Content<'a> {
    /// Those of the settled marks that are in `range`.
    pub(super) fn of(settled: &'a Settled, range: Range<usize>) -> Self {
        match settled {
            Settled::List(marks) => Self::List(&marks[range], marks.paths()),
            Settled::Swarm(swarm) => {
                let particles = swarm.discs.particles().max(1);
                Self::Swarm { discs: &*swarm.discs, steps: range.start / particles..range.end / particles }
            }
        }
    }

    /// A scene's moving marks and its guides.
    pub(super) fn unsettled(scene: &'a Scene) -> [Self; 2] {
        [&scene.moving, &scene.guides].map(|marks| Self::List(marks, scene.settled.paths()))
    }

    pub(super) fn paths(&self) -> &'a [StoredPath] {
        if let Self::List(_, paths) = self { paths } else { &[] }
    }
}

/// The rows of a view that are being painted.
#[derive(Clone, Copy)]
pub(super) struct Region {
    view: View,
    top: f32,
    bottom: f32,
}

impl Region {
    pub(super) fn new(view: View, rows: Range<u32>) -> Self {
        Self { view, top: rows.start as f32, bottom: rows.end as f32 }
    }

    /// The first and last band of a box on the canvas, if it shows.
    #[inline(always)]
    fn bands(&self, (low, high): (Point, Point)) -> Option<(u16, u16)> {
        let (low, high) = (self.view.to_pixels(low), self.view.to_pixels(high));
        let across = high.x + FRINGE > 0.0 && low.x - FRINGE < self.view.width as f32;
        let band = |y: f32| ((y - self.top) / ROWS as f32) as u16;
        (across && high.y + FRINGE > self.top && low.y - FRINGE < self.bottom)
            .then(|| (band(low.y - FRINGE), band(high.y + FRINGE)))
    }

    #[inline(always)]
    fn columns(&self, (low, high): (Point, Point)) -> [u16; 2] {
        let count = (self.view.width as usize).div_ceil(BLOCK);
        let Range { start, end } = blocks(self.view.to_pixels(low).x, self.view.to_pixels(high).x, count);
        [start as u16, end as u16]
    }

    #[inline(always)]
    pub(super) fn bands_of(&self, mark: &Mark) -> Option<(u16, u16)> {
        self.bands(mark.bounds()).filter(|_| mark.has_paint())
    }

    #[inline(always)]
    pub(super) fn has_in_band(&self, mark: &Mark, band: u16) -> bool {
        self.bands_of(mark).is_some_and(|(first, last)| (first..=last).contains(&band))
    }
}

/// Marks, and where each item of them lies.
pub(super) struct Layer<'a> {
    pub(super) content: Content<'a>,
    pub(super) region: Region,
    reaches: Vec<Reach>,
    /// One for each batch of a swarm.
    sieves: Vec<Sieve>,
}

/// The first and last band of each item in a group. For an item that cannot show, the first is past the last.
#[derive(Clone)]
struct Reach {
    first: [u16; GROUP],
    last: [u16; GROUP],
    /// The columns of blocks that each may reach: the first, and the one past the last.
    columns: [[u16; 2]; GROUP],
    /// For a batch, the [side](sieve::side) of its discs.
    sides: [u16; GROUP],
}

impl Reach {
    const NONE: Self =
        Self { first: [u16::MAX; GROUP], last: [0; GROUP], columns: [[0; 2]; GROUP], sides: [0; GROUP] };

    fn of_marks(marks: &[Mark], region: Region) -> Self {
        let mut reach = Self::NONE;
        for (index, mark) in marks.iter().enumerate() {
            if let Some((first, last)) = region.bands_of(mark) {
                reach.first[index] = first;
                reach.last[index] = last;
                reach.columns[index] = region.columns(mark.bounds());
            }
        }
        reach
    }

    /// Also fills the `sieves` of a group of batches, the first of which is this batch of this step.
    #[inline(always)]
    fn of_batches<S: Simd>(
        simd: S,
        discs: &dyn Discs,
        (mut step, mut batch): (usize, usize),
        Region { view, top, bottom }: Region,
        sieves: &mut [Sieve],
    ) -> Self {
        let (mut reach, batches) = (Self::NONE, discs.particles().div_ceil(BATCH));
        for (index, sieve) in sieves.iter_mut().enumerate() {
            let (radius, side) = (discs.radius(step), sieve::side(discs.radius(step), view));
            *sieve = Sieve::new(simd, discs.places(step, batch), radius, view, &(top..bottom));
            if let Some([[left, right], [top, bottom]]) = sieve.extent(simd, side).filter(|_| radius > 0.0) {
                reach.first[index] = top / ROWS as u16;
                reach.last[index] = bottom / ROWS as u16;
                let [first, last] = [left, right].map(|x| x.min(view.width as u16 - 1) / BLOCK as u16);
                reach.columns[index] = [first, last + 1];
                reach.sides[index] = side;
            }
            batch += 1;
            if batch == batches {
                batch = 0;
                step += 1;
            }
        }
        reach
    }
}

/// The next marks for a band to paint. They lie far apart in memory, and fetched in one loop their cache misses overlap.
#[derive(Default)]
pub(super) struct Haul {
    /// From the top down.
    pub(super) marks: Vec<Mark>,
    /// Which disc each mark is, if they are a swarm's.
    pub(super) discs: Vec<DiscId>,
    items: Vec<u32>,
    sieves: Vec<Sieve>,
}

impl<'a> Layer<'a> {
    pub(super) fn new(level: Level, content: Content<'a>, region: Region) -> Self {
        let mut sieves = Vec::new();
        let reaches = match &content {
            Content::List(marks, _) => marks
                .par_chunks(GROUP)
                .with_min_len(256)
                .map(|marks| Reach::of_marks(marks, region))
                .collect(),
            Content::Picked { .. } => Vec::new(),
            Content::Swarm { discs, steps } => {
                let batches = discs.particles().div_ceil(BATCH);
                sieves.par_extend(rayon::iter::repeat_n(Sieve::EMPTY, steps.len() * batches));
                let reach = |(group, sieves): (usize, &mut [Sieve])| {
                    let first = (steps.start + group * GROUP / batches, group * GROUP % batches);
                    dispatch!(level, simd => Reach::of_batches(simd, *discs, first, region, sieves))
                };
                sieves.par_chunks_mut(GROUP).enumerate().with_min_len(16).map(reach).collect()
            }
        };
        Self { content, region, reaches, sieves }
    }

    pub(super) fn groups(&self) -> usize {
        self.reaches.len()
    }

    /// Fills `haul` with the next marks that may reach an `open` block of band `number`. `unseen` counts the groups left.
    #[inline(always)]
    pub(super) fn fetch<S: Simd>(
        &self,
        simd: S,
        number: u16,
        open: &OpenBlocks,
        unseen: &mut usize,
        haul: &mut Haul,
    ) {
        self.find(simd, number, open, unseen, &mut haul.items);
        haul.marks.clear();
        haul.discs.clear();
        match &self.content {
            Content::List(marks, _) => haul.marks.extend(haul.items.iter().map(|&item| marks[item as usize])),
            Content::Swarm { discs, steps } => {
                let (particles, batches) =
                    (discs.particles() as u32, discs.particles().div_ceil(BATCH) as u32);
                haul.sieves.clear();
                haul.sieves.extend(haul.items.iter().map(|&item| self.sieves[item as usize]));
                for (&item, sieve) in haul.items.iter().zip(&haul.sieves) {
                    let side = self.reaches[item as usize / GROUP].sides[item as usize % GROUP];
                    let mut passed = sieve.sift(simd, side, number, open);
                    while passed != 0 {
                        let lane = passed.ilog2();
                        passed ^= 1 << lane;
                        let particle = item % batches * BATCH as u32 + lane;
                        if particle < particles {
                            haul.discs.push((steps.start as u32 + item / batches, particle));
                        }
                    }
                }
                discs.make(&haul.discs, &mut haul.marks);
            }
            Content::Picked { .. } => {}
        }
    }

    /// Fills `items` with the next ones, from the top down, that reach an `open` column of band `number`.
    #[inline(always)]
    fn find<S: Simd>(
        &self,
        simd: S,
        number: u16,
        open: &OpenBlocks,
        unseen: &mut usize,
        items: &mut Vec<u32>,
    ) {
        items.clear();
        while *unseen > 0 && items.len() < HAUL {
            *unseen -= 1;
            let Reach { first, last, columns, .. } = &self.reaches[*unseen];
            let (first, last) = (u16x32::load_array(simd, *first), u16x32::load_array(simd, *last));
            let mut here = (first.simd_le(number) & last.simd_ge(number)).to_bitmask();
            while here != 0 {
                let index = here.ilog2();
                here ^= 1 << index;
                let [left, right] = columns[index as usize % GROUP];
                if open.any(&(0..open.rows), left.into()..right.into()) {
                    items.push((*unseen * GROUP) as u32 + index);
                }
            }
        }
    }
}
