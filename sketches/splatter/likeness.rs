//! Keeping a photograph recognisable: a stroke that strays onto another colour takes that colour up.
//!
//! Peter Litwinowicz ("Processing Images and Video for an Impressionist Effect", 1997) cuts strokes short at edges,
//! and varies their colours. Here they go on, so that the flow still shows.

use super::params::{Params, Source};
use super::shading::tinted;
use crate::marks::{Canvas, Color, Point};
use crate::toolkit::hand::Wash;
use crate::toolkit::palette::Gradient;
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;

/// How far `speckle` can take a stroke toward black or white.
const MOST_SPECKLE: f32 = 0.4;

pub(super) struct Likeness {
    photo: Photo,
    canvas: Canvas,
    shading: Option<Wash>,
    has_own_colors: bool,
    /// The most that a stroke may differ from the picture under it, in levels of one channel.
    tolerance: f32,
    speckle: f32,
    seed: u32,
}

impl Likeness {
    /// `None` if the strokes simply keep the colours that they start with.
    pub(super) fn new(params: &Params, canvas: Canvas, seed: u32) -> Option<Self> {
        let Params { source, likeness, speckle, .. } = *params;
        let photo =
            params.picture.clone().filter(|_| source != Source::Smudge && likeness + speckle > 0.0)?;
        let tolerance = 255.0 * (1.0 - likeness) * (1.0 - likeness);
        Some(Self {
            photo,
            canvas,
            shading: Wash::new(&params.shading, canvas),
            has_own_colors: source == Source::Colors,
            tolerance,
            speckle,
            seed,
        })
    }

    /// The colour at a place of the stroke that set out from `cell` with the colour `carried`.
    pub(super) fn color(&self, cell: usize, carried: Color, at: Point, gradient: &Gradient) -> Color {
        let under = self.photo.color_at(self.canvas, at);
        let under = self.shading.as_ref().map_or(under, |wash| tinted(under, wash, at));
        let under = if self.has_own_colors { under } else { gradient.at(under.brightness()) };
        let difference = (0..3).map(|channel| under.0[channel].abs_diff(carried.0[channel])).fold(1, u8::max);
        let color = under.mix(carried, (self.tolerance / f32::from(difference)).min(1.0));

        let mut random = Random::numbered(self.seed, cell as u64);
        // Mostly lighter or darker, with a hint of another hue, as paint is that was mixed on the brush.
        let tint = Color(std::array::from_fn(|_| random.word() as u8));
        let stray = random.pick(&[Color::BLACK, Color::WHITE]).mix(tint, 0.45);
        color.mix(stray, MOST_SPECKLE * self.speckle * random.unit())
    }
}
