//! How much room a point claims at each place.

use super::density::{Map, stretch};
use super::within::Within;
use crate::marks::{Canvas, Point};
use crate::toolkit::random::Random;

/// Points to a square of the distance, as Bridson's sampling leaves them.
const PACKING: f64 = 0.63;

/// A point and the disc that it claims, whose radius is half its local distance.
///
/// Two discs are apart exactly when their points are at least the mean of the two distances apart.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Site {
    pub(super) at: Point,
    pub(super) radius: f32,
}

impl Site {
    /// The least distance allowed between the two.
    pub(super) fn spacing(self, other: Self) -> f32 {
        self.radius + other.radius
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.at.distance_squared(other.at) < self.spacing(other) * self.spacing(other)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Spacing {
    /// Where the points go, with its top left corner at the origin.
    pub(super) area: Canvas,
    pub(super) distance: f32,
    pub(super) map: Option<Map>,
    pub(super) stencil: Option<Within>,
    /// Added to every distance, so that it survives rounding when points are moved to their panel and printed.
    allowance: f32,
}

impl Spacing {
    pub(super) fn new(canvas: Canvas, area: Canvas, distance: f32, map: Option<Map>) -> Self {
        Self {
            area,
            distance,
            map,
            stencil: None,
            allowance: 3.0 * f32::EPSILON * (canvas.long_side() + distance),
        }
    }

    pub(super) fn within(self, stencil: Option<Within>) -> Self {
        Self { stencil, ..self }
    }

    /// A place where a point may be, with equal chances everywhere.
    pub(super) fn draw(&self, random: &mut Random) -> Point {
        match &self.stencil {
            Some(stencil) => self.inside(stencil.draw(random)),
            None => random.point(self.area),
        }
    }

    /// Whether a point may be at a place.
    #[inline]
    pub(super) fn holds(&self, at: Point) -> bool {
        self.area.contains(at) && self.is_in_stencil(at)
    }

    #[inline]
    pub(super) fn is_in_stencil(&self, at: Point) -> bool {
        self.stencil.as_ref().is_none_or(|stencil| stencil.contains(at))
    }

    /// The distance at which Bridson's sampling would put about `count` points on `area`.
    pub(super) fn distance_for(count: u32, area: Canvas) -> f32 {
        let each = PACKING as f32 / count as f32;
        (each * area.width * area.height).sqrt().max(each * area.long_side())
    }

    #[inline]
    pub(super) fn site(&self, at: Point) -> Site {
        let stretch = self.map.as_ref().map_or(1.0, |map| stretch(map.at(at)));
        Site { at, radius: 0.5 * (self.distance * stretch + self.allowance) }
    }

    /// The local distance where the map could be densest.
    pub(super) fn tightest(&self) -> f32 {
        self.distance * if self.map.is_some() { stretch(1.0) } else { 1.0 }
    }

    /// No site has a larger radius.
    pub(super) fn widest_radius(&self) -> f32 {
        0.5 * (self.distance * if self.map.is_some() { stretch(0.0) } else { 1.0 } + self.allowance)
    }

    /// About how many points the area takes at one distance.
    pub(super) fn capacity(&self, distance: f32) -> f64 {
        let along = |side: f32| f64::from(side / distance).max(1.0);
        PACKING * along(self.area.width) * along(self.area.height)
    }

    /// About how many points the area takes under its map.
    pub(super) fn expected_count(&self) -> f64 {
        let mut random = Random::new(0, "survey");
        let counts = (0..256).map(|_| self.capacity(2.0 * self.site(self.draw(&mut random)).radius));
        counts.sum::<f64>() / 256.0 * f64::from(self.stencil.as_ref().map_or(1.0, Within::share))
    }

    /// The nearest place inside the area.
    pub(super) fn inside(&self, place: Point) -> Point {
        Point::new(place.x.clamp(0.0, self.area.width), place.y.clamp(0.0, self.area.height))
    }
}
