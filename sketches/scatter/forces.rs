//! How points repel each other, and how the edges hold them in.

use std::ops::Range;

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use super::crowd::Crowd;
use super::spacing::Site;
use super::within::Within;
use crate::marks::{Canvas, Point};

/// The force has faded to nothing at this many local spacings.
pub(super) const REACH: f32 = 2.5;
/// Closer than this many spacings the force grows no further, so that a close pair does not explode.
const CORE: f32 = 0.6;
/// In radians. Its multiples point in well-spread directions.
const GOLDEN_ANGLE: f32 = 2.399_963;
const LANES: usize = 8;

pub(super) struct Forces<'a> {
    crowd: &'a Crowd,
    area: Canvas,
    stencil: Option<&'a Within>,
    level: Level,
    /// The crowd's sites by column, with spare lanes at the end.
    xs: Vec<f32>,
    ys: Vec<f32>,
    radii: Vec<f32>,
}

impl<'a> Forces<'a> {
    pub(super) fn new(crowd: &'a Crowd, area: Canvas, level: Level) -> Self {
        let sites = crowd.sites.iter().copied().chain([Site::default(); LANES]);
        let (xs, ys, radii) = sites.map(|site| (site.at.x, site.at.y, site.radius)).collect();
        Self { crowd, area, stencil: None, level, xs, ys, radii }
    }

    pub(super) fn within(self, stencil: Option<&'a Within>) -> Self {
        Self { stencil, ..self }
    }

    /// The sum of all pushes on one of the crowd's sites.
    pub(super) fn net_push(&self, index: usize) -> Point {
        let site = self.crowd.sites[index];
        let mut sum = self.push_of_crowd(site) + self.parting(index);
        // Each edge is a mirror. The reflected crowd presses back as hard as the real one, so none pile up there.
        let reach = REACH * (site.radius + self.crowd.widest);
        let images = |place: f32, side: f32| {
            let near = (place < reach).then_some((-place, -1.0));
            let far = (side - place < reach).then_some((2.0 * side - place, -1.0));
            [Some((place, 1.0)), near, far].into_iter().flatten()
        };
        if site.at.x.min(self.area.width - site.at.x).min(site.at.y).min(self.area.height - site.at.y) < reach
        {
            for (x, flip_x) in images(site.at.x, self.area.width) {
                for (y, flip_y) in images(site.at.y, self.area.height).skip(usize::from(flip_x > 0.0)) {
                    let push = self.push_of_crowd(Site { at: Point::new(x, y), ..site });
                    sum = sum + Point::new(push.x * flip_x, push.y * flip_y);
                }
            }
        }
        // A stencil's outline is a mirror too, where it is nearest.
        if let Some(stencil) = self.stencil
            && let depth = stencil.depth(site.at)
            && depth < reach
        {
            let inward = stencil.inward(site.at);
            let image = site.at - inward * (2.0 * depth);
            if !stencil.contains(image) {
                let push = self.push_of_crowd(Site { at: image, ..site });
                sum = sum + push - inward * (2.0 * push.dot(inward));
            }
        }
        sum
    }

    /// The push on `site` of one of the crowd's sites.
    pub(super) fn push(&self, site: Site, other: usize) -> Point {
        dispatch!(self.level, simd => self.sum(simd, site, std::iter::once(other..other + 1)))
    }

    fn push_of_crowd(&self, site: Site) -> Point {
        dispatch!(self.level, simd => self.sum(simd, site, self.crowd.around(site, REACH)))
    }

    /// Adds up pushes that go by the inverse square of the distance in local spacings, and fade out at [`REACH`].
    ///
    /// Each is a length in proportion to its pair's spacing. That gives dense and sparse regions the same pressure,
    /// so neither spreads into the other.
    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S, site: Site, runs: impl Iterator<Item = Range<usize>>) -> Point {
        let zero = f32x8::splat(simd, 0.0);
        let lanes = f32x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        let (mut across, mut down) = (zero, zero);
        for Range { mut start, end } in runs {
            while start < end {
                let away_x = -f32x8::from_slice(simd, &self.xs[start..start + LANES]) + site.at.x;
                let away_y = -f32x8::from_slice(simd, &self.ys[start..start + LANES]) + site.at.y;
                let spacing = f32x8::from_slice(simd, &self.radii[start..start + LANES]) + site.radius;
                let apart_squared = (away_x * away_x + away_y * away_y) / (spacing * spacing);
                let fade = (apart_squared * -(REACH * REACH).recip() + 1.0).max(0.0);
                // The floor under the root only keeps a point's push on itself at zero.
                let scale = fade * fade / (apart_squared.max(CORE * CORE) * apart_squared.max(1e-12).sqrt());
                let scale = lanes.simd_lt((end - start) as f32).select(scale, zero);
                across += away_x * scale;
                down += away_y * scale;
                start += LANES;
            }
        }
        // Lane by lane, so that the order of the sum is the same on every processor.
        Point::new(across.to_array().iter().sum(), down.to_array().iter().sum())
    }

    /// Points at the very same place have no direction to push in, so each is given one of its own.
    fn parting(&self, index: usize) -> Point {
        let (site, sites) = (self.crowd.sites[index], &self.crowd.sites);
        if self.crowd.around(site, 0.0).flatten().any(|other| other != index && sites[other].at == site.at) {
            Point::polar(site.radius / (CORE * CORE), GOLDEN_ANGLE * (index % 4096) as f32)
        } else {
            Point::default()
        }
    }
}
