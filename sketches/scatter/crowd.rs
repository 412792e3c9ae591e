//! Points sorted into buckets, for finding neighbours when any number of them may share a cell.

use std::ops::Range;

use rayon::prelude::*;

use super::spacing::{Site, Spacing};
use crate::marks::Point;

/// The fewest points that are worth a thread's while.
pub(super) const BATCH: usize = 2048;

pub(super) struct Crowd {
    buckets_per_unit: f32,
    columns: usize,
    rows: usize,
    /// No site has a larger radius.
    pub(super) widest: f32,
    /// Where each bucket starts in `sites`, and last where they all end.
    starts: Vec<u32>,
    /// Bucket by bucket, in reading order.
    pub(super) sites: Vec<Site>,
    /// For each of `sites`, its position among the points given.
    pub(super) origins: Vec<u32>,
}

impl Crowd {
    pub(super) fn new(points: &[Point], spacing: &Spacing) -> Self {
        let buckets_per_unit = 0.8 / spacing.distance;
        let along = |place: f32| (place * buckets_per_unit) as usize;
        let (columns, rows) = (along(spacing.area.width) + 1, along(spacing.area.height) + 1);
        let bucket = |point: &Point| along(point.y) * columns + along(point.x);

        // A counting sort. Each bucket's end moves back to its start as it is filled.
        let mut starts = vec![0_u32; columns * rows + 1];
        points.iter().for_each(|point| starts[bucket(point)] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut origins = vec![0; points.len()];
        for (index, point) in points.iter().enumerate().rev() {
            let start = &mut starts[bucket(point)];
            *start -= 1;
            origins[*start as usize] = index as u32;
        }
        let sites = origins.par_iter().with_min_len(BATCH).map(|&index| spacing.site(points[index as usize]));
        let (sites, widest) = (sites.collect(), spacing.widest_radius());
        Self { buckets_per_unit, columns, rows, widest, starts, sites, origins }
    }

    /// Runs of `sites` that hold all those within `spacings` local spacings of `site`, and some others.
    #[inline(always)]
    pub(super) fn around(&self, site: Site, spacings: f32) -> impl Iterator<Item = Range<usize>> {
        let reach = spacings * (site.radius + self.widest);
        let span = |place: f32, count: usize| {
            let bucket = |place: f32| ((place * self.buckets_per_unit) as u32 as usize).min(count - 1);
            bucket(place - reach)..bucket(place + reach) + 1
        };
        let columns = span(site.at.x, self.columns);
        span(site.at.y, self.rows).map(move |row| {
            let start = |column| self.starts[row * self.columns + column] as usize;
            start(columns.start)..start(columns.end)
        })
    }

    /// How far each of `sites` is from its nearest neighbour, in local spacings, up to `most`.
    pub(super) fn nearest(&self, most: f32) -> Vec<f32> {
        let nearest = |(index, &site): (usize, &Site)| {
            let others = self.around(site, most).flatten().filter(|&other| other != index);
            let apart = |other: Site| site.at.distance(other.at) / site.spacing(other);
            others.map(|other| apart(self.sites[other])).fold(most, f32::min)
        };
        self.sites.par_iter().enumerate().with_min_len(BATCH).map(nearest).collect()
    }
}
