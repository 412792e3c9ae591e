//! The colours of a mosaic: each shape takes the photograph's, from under it.

use super::frame::{SIDE, sheet_for};
use super::params::Params;
use super::plan::Plan;
use super::shape::{Form, Shape};
use crate::marks::{Canvas, Color, Mark, Point};
use crate::sketch::Context;
use crate::toolkit::palette::{Gradient, Swatches};
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;

/// How far `speckle` can take a tile toward black or white.
const MOST_SPECKLE: f32 = 0.35;
/// The side of a patch of grout.
const PATCH: f32 = 0.008 * SIDE;

pub(super) struct Tiles {
    photo: Photo,
    sheet: Canvas,
    /// The palette from dark to light, unless the photograph's own colours are used.
    tones: Option<Gradient>,
    speckle: f32,
    grout: f32,
    seed: u32,
}

impl Tiles {
    pub(super) fn new(params: &Params, swatches: &Swatches, context: &Context) -> Option<Self> {
        let photo = params.picture.clone()?;
        let tones = (!params.own_colors).then(|| {
            let mut colors = [&swatches.colors[..], &[swatches.ground]].concat();
            colors.sort_by(|a, b| a.brightness().total_cmp(&b.brightness()));
            Gradient::new(&colors)
        });
        let (sheet, seed) = (sheet_for(context.canvas()), context.seed("palette"));
        Some(Self { photo, sheet, tones, speckle: params.speckle, grout: params.grout, seed })
    }

    /// Patches that tint the ground within the frame, to go under every shape.
    pub(super) fn grout(&self, ground: Color, plan: &Plan) -> impl Iterator<Item = Mark> {
        let lines = |length: f32| if self.grout > 0.0 { (length / PATCH).ceil() as u32 } else { 0 };
        let (columns, rows) = (lines(self.sheet.width), lines(self.sheet.height));
        let patches = (0..columns * rows).map(move |patch| {
            let middle = Point::new((patch % columns) as f32 + 0.5, (patch / columns) as f32 + 0.5);
            let at = Point::new(
                middle.x * self.sheet.width / columns as f32,
                middle.y * self.sheet.height / rows as f32,
            );
            // Patches overlap, so that no seam shows.
            Shape { form: Form::Square { facing: Point::new(1.0, 0.0) }, at, size: 0.6 * PATCH }
        });
        patches
            .filter(move |patch| plan.holds(patch))
            .map(move |patch| patch.mark(ground.mix(self.mean_under(patch), self.grout)))
    }

    /// The colour of the shape with this number.
    pub(super) fn color(&self, shape: Shape, number: usize) -> Color {
        let stray =
            MOST_SPECKLE * self.speckle * Random::numbered(self.seed, number as u64).between(-1.0, 1.0);
        self.mean_under(shape).mix(if stray < 0.0 { Color::BLACK } else { Color::WHITE }, stray.abs())
    }

    fn mean_under(&self, shape: Shape) -> Color {
        let at = |x: f32, y: f32| {
            let place = shape.at + Point::new(x, y) * (0.4 * shape.size);
            match &self.tones {
                Some(tones) => tones.at(self.photo.tone_at(self.sheet, place)),
                None => self.photo.color_at(self.sheet, place),
            }
        };
        at(-1.0, 0.0).mix(at(1.0, 0.0), 0.5).mix(at(0.0, -1.0).mix(at(0.0, 1.0), 0.5), 0.5)
    }
}
