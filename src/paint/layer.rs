//! Finding the marks that reach a band.

use std::ops::Range;

use fearless_simd::{prelude::*, u16x32};
use rayon::prelude::*;

use super::open::{BLOCK, FRINGE, OpenBlocks, ROWS, blocks};
use super::view::View;
use crate::marks::swarm::{BATCH, Discs};
use crate::marks::{Mark, Point, Settled};

/// Items whose bands are compared at once.
const GROUP: usize = 32;
/// About how many items are found at once.
pub(super) const HAUL: usize = 256;

/// A disc's step and particle.
pub(super) type DiscId = (u32, u32);

/// What a layer is made of. Its items are single marks, or batches of a swarm's discs.
#[derive(Clone)]
pub(super) enum Content<'a> {
    List(&'a [Mark]),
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
            Settled::List(marks) => Self::List(&marks[range]),
            Settled::Swarm(swarm) => {
                let particles = swarm.discs.particles().max(1);
                Self::Swarm { discs: &*swarm.discs, steps: range.start / particles..range.end / particles }
            }
        }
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

/// Marks, and which bands each item of them reaches.
pub(super) struct Layer<'a> {
    pub(super) content: Content<'a>,
    pub(super) region: Region,
    reaches: Vec<Reach>,
}

/// The first and last band of each item in a group. For an item that cannot show, the first is past the last.
struct Reach {
    first: [u16; GROUP],
    last: [u16; GROUP],
    /// The columns of blocks that each may reach: the first, and the one past the last.
    columns: [[u16; 2]; GROUP],
}

impl<'a> Layer<'a> {
    pub(super) fn new(content: Content<'a>, region: Region) -> Self {
        let reaches = match &content {
            Content::List(marks) => reaches(region, marks.len(), 256, |index| {
                marks[index].has_paint().then(|| marks[index].bounds())
            }),
            Content::Picked { .. } => Vec::new(),
            Content::Swarm { discs, steps } => {
                let batches = discs.particles().div_ceil(BATCH);
                reaches(region, steps.len() * batches, 16, |item| {
                    let step = steps.start + item / batches;
                    Some(bounds(discs.places(step, item % batches), discs.radius(step)))
                })
            }
        };
        Self { content, region, reaches }
    }

    pub(super) fn groups(&self) -> usize {
        self.reaches.len()
    }

    /// Fills `items` with the next ones, from the top down, that reach an `open` column of band `number`.
    ///
    /// `unseen` counts the groups left.
    #[inline(always)]
    pub(super) fn find<S: Simd>(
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
            let Reach { first, last, columns } = &self.reaches[*unseen];
            let (first, last) = (u16x32::load_array(simd, *first), u16x32::load_array(simd, *last));
            let mut here = (first.simd_le(number) & last.simd_ge(number)).to_bitmask();
            while here != 0 {
                let index = here.ilog2();
                here ^= 1 << index;
                let [left, right] = columns[index as usize % GROUP].map(usize::from);
                if open.any(&(0..open.rows), left..right) {
                    items.push((*unseen * GROUP) as u32 + index);
                }
            }
        }
    }
}

/// A thread takes at least `least_groups` at a time.
fn reaches(
    region: Region,
    items: usize,
    least_groups: usize,
    bounds: impl Fn(usize) -> Option<(Point, Point)> + Sync,
) -> Vec<Reach> {
    let reach = |group: usize| {
        let mut reach = Reach { first: [u16::MAX; GROUP], last: [0; GROUP], columns: [[0; 2]; GROUP] };
        for (index, item) in (group * GROUP..items.min((group + 1) * GROUP)).enumerate() {
            if let Some(bounds) = bounds(item)
                && let Some((first, last)) = region.bands(bounds)
            {
                reach.columns[index] = region.columns(bounds);
                reach.first[index] = first;
                reach.last[index] = last;
            }
        }
        reach
    };
    (0..items.div_ceil(GROUP)).into_par_iter().with_min_len(least_groups).map(reach).collect()
}

/// A box around a batch of discs. Places that are not numbers are passed over.
fn bounds(places: [[f32; BATCH]; 2], radius: f32) -> (Point, Point) {
    let [(left, right), (top, bottom)] = places.map(|axis| {
        let (mut low, mut high) = ([f32::INFINITY; 4], [f32::NEG_INFINITY; 4]);
        for four in axis.as_chunks::<4>().0 {
            for lane in 0..4 {
                low[lane] = if four[lane] < low[lane] { four[lane] } else { low[lane] };
                high[lane] = if four[lane] > high[lane] { four[lane] } else { high[lane] };
            }
        }
        (low.into_iter().fold(f32::INFINITY, f32::min), high.into_iter().fold(f32::NEG_INFINITY, f32::max))
    });
    (Point::new(left - radius, top - radius), Point::new(right + radius, bottom + radius))
}
