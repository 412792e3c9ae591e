//! The density map: a number at every place, from 0 where points are sparse to 1 where they crowd.

use super::layout::Layout;
use super::params::{Density, Method, Params};
use crate::error::{Result, refuse};
use crate::marks::{Canvas, Point};
use crate::toolkit::hand::Wash;
use crate::toolkit::noise::ValueNoise;
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;

/// The ink of bare paper. Points are 16 times as crowded at 1 as at 0, and this is where that line reaches none.
pub(super) const BLANK: f32 = -1.0 / 15.0;
/// From this much of `whites` on, white paper has no points. Below it they thin out, so that the slider makes no jump.
const FULL_WHITES: f32 = 0.01;

/// The density at which points keep just the minimum distance.
pub(super) const EVEN: f32 = 2.0 / 3.0;

/// Two octaves of noise, spread to use most of 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Clouds([ValueNoise; 2]);

impl Clouds {
    /// Noise with `hills` features across `area`. Each `layer` of a seed is unlike the others.
    pub(super) fn new(seed: u32, layer: u32, hills: f32, area: Canvas) -> Self {
        let scale = f64::from(hills) / (f64::from(area.width) * f64::from(area.height)).sqrt();
        Self([(0, 1.0), (1, 2.3)].map(|(octave, finer)| ValueNoise {
            seed: Random::numbered(seed, u64::from(2 * layer + octave)).word(),
            scale: scale * finer,
        }))
    }

    pub(super) fn at(&self, place: Point) -> f32 {
        // Each octave is turned another way, or the lattice of value noise would show.
        let (x, y) = (f64::from(place.x), f64::from(place.y));
        let broad = self.0[0].at(0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y);
        let fine = self.0[1].at(0.96 * x + 0.28 * y, 0.96 * y - 0.28 * x);
        let value = (0.75 * broad + 0.25 * fine) as f32;
        value * value * (3.0 - 2.0 * value)
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Source {
    /// There is only what was painted by hand.
    Even,
    /// Rises by this much for each unit across and down.
    Gradient(Point),
    Radial,
    Noise(Clouds),
    Picture(Picture),
}

#[derive(Clone, Debug, PartialEq)]
struct Picture {
    photo: Photo,
    auto_levels: bool,
    whites: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Map {
    area: Canvas,
    source: Source,
    /// The noise that bends the map, and how far.
    warp: Option<(Clouds, f32)>,
    bands: u32,
    /// Below zero it inverts the map.
    contrast: f32,
    /// What was painted by hand, and where the area's corner lies on it.
    shading: Option<(Wash, Point)>,
    /// What the sparse end is lifted to.
    least: f32,
}

impl Map {
    /// The map that `params` ask for over a panel, if any.
    pub(super) fn new(
        params: &Params,
        Layout { canvas, area, corner, .. }: Layout,
        seed: u32,
    ) -> Result<Option<Self>> {
        let shading = Wash::new(&params.shading, canvas).map(|wash| (wash, corner));
        let clouds = |layer| Clouds::new(seed, layer, params.hills, area);
        let source = match (params.density, &params.picture) {
            (Density::Picture, None) => {
                refuse!("density=picture needs a photograph: choose one, or give --set picture=PATH")
            }
            _ if params.method == Method::Uniform => return Ok(None),
            (Density::None, _) if shading.is_some() => Source::Even,
            (Density::None, _) => return Ok(None),
            (Density::Gradient, _) => {
                let way = Point::polar(1.0, params.angle.to_radians());
                Source::Gradient(way * (way.x.abs() * area.width + way.y.abs() * area.height).recip())
            }
            (Density::Radial, _) => Source::Radial,
            (Density::Noise, _) => Source::Noise(clouds(0)),
            (Density::Picture, Some(photo)) => {
                let Params { auto_levels, whites, .. } = *params;
                Source::Picture(Picture { photo: photo.clone(), auto_levels, whites })
            }
        };
        let warp = (params.warp > 0.0).then(|| (clouds(1), params.warp));
        let contrast = if params.invert { -params.contrast } else { params.contrast };
        Ok(Some(Self { area, source, warp, bands: params.bands, contrast, shading, least: 0.0 }))
    }

    pub(super) fn lifted_to(self, least: f32) -> Self {
        Self { least, ..self }
    }

    /// Whether it is only what was painted by hand.
    pub(super) fn is_even(&self) -> bool {
        self.source == Source::Even
    }

    fn shaded(&self, place: Point, value: f32) -> f32 {
        self.shading.as_ref().map_or(value, |(wash, corner)| wash.shaded(*corner + place, value, [0.0, 1.0]))
    }

    pub(super) fn at(&self, place: Point) -> f32 {
        if let Some(ink) = self.ink(place) {
            return density_for_tone(ink.max(0.0));
        }
        let level = self.level(place);
        let banded = |level: f32| {
            let climb = level * self.bands as f32;
            self.contrasted(climb - climb.floor())
        };
        let plain = match self.source {
            Source::Even => EVEN,
            // Warp takes a gradient past its ends, where its bands go on.
            Source::Gradient(_) if self.bands > 1 => banded(level),
            _ => banded(level.clamp(0.0, 0.9999)),
        };
        self.shaded(place, plain)
    }

    /// How dark a photograph is to be drawn, up to 1. At 0 the points are as far apart as they go, and lighter tones
    /// are below that, down to [`BLANK`].
    pub(super) fn ink(&self, place: Point) -> Option<f32> {
        let Source::Picture(Picture { whites, .. }) = self.source else { return None };
        let tone = self.shaded(place, self.contrasted(self.level(place)));
        let blank = BLANK * (whites / FULL_WHITES).min(1.0);
        Some(blank + (1.0 - blank) * ((tone - whites) / (1.0 - whites)).max(0.0))
    }

    fn contrasted(&self, value: f32) -> f32 {
        self.least + (1.0 - self.least) * (0.5 + (value - 0.5) * self.contrast).clamp(0.0, 1.0)
    }

    /// The smooth height under the map, before bands and contrast.
    pub(super) fn level(&self, place: Point) -> f32 {
        let from_center = place - self.area.center();
        let plain = match &self.source {
            Source::Gradient(slope) => 0.5 + from_center.dot(*slope),
            Source::Even => return EVEN,
            Source::Radial => 1.0 - from_center.length() / (0.5 * self.area.long_side()),
            Source::Noise(clouds) => clouds.at(place),
            Source::Picture(Picture { photo, auto_levels: true, .. }) => {
                return 1.0 - photo.tone_at(self.area, place);
            }
            Source::Picture(Picture { photo, .. }) => {
                return 1.0 - photo.color_at(self.area, place).brightness();
            }
        };
        self.warp.map_or(plain, |(clouds, amount)| plain + amount * (clouds.at(place) - 0.5))
    }
}

/// The local distance at a density, in minimum distances.
pub(super) fn stretch(density: f32) -> f32 {
    2.0 - 1.5 * density
}

/// The density at which the number of points in an area rises evenly with a photograph's tone.
///
/// That number goes by the inverse square of the distance, so taking the tone itself would bleach all but black.
fn density_for_tone(tone: f32) -> f32 {
    let crowd = |density| (stretch(density) * stretch(density)).recip();
    let wanted = crowd(0.0) + (crowd(1.0) - crowd(0.0)) * tone;
    (stretch(0.0) - wanted.sqrt().recip()) / (stretch(0.0) - stretch(1.0))
}
