//! Fit's controls: the traits, which start on `auto`, and sliders that adjust what they give.

use super::traits::*;
use crate::marks::Color;
use crate::params::{Lookup, Params as _, Values};
use crate::toolkit::hand::{Brush, Handles, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

crate::params! {
    pub(crate) struct Params {
        "Color" {
            /// The shapes' colours.
            palette: Palette = palette(Palette::Generated).unless(ignores_palette),
            /// The colour of the canvas.
            ground: Option<Color> = color(None),
            /// What a stream takes from the palette: all of it, a few colours, one, or the one of its zone of the canvas.
            colors: Option<Colors> = auto().unless(ignores_streams_colors),
            /// Whether colour changes along a stream in steps or smoothly.
            blend: Option<Blend> = auto().unless(ignores_streams_colors),
        }
        "Photograph" {
            /// A photograph to lay as a mosaic.
            picture: Option<Photo> = picture(),
            /// Gives shapes the photograph's own colours. Otherwise its tones run through the palette, dark to light.
            own_colors: bool = flag(true).with_picture(),
            /// How closely streams follow the photograph's contours, and not the noise.
            contours: f32 = number(1.0, 0.0..=1.0).with_picture(),
            /// How much shapes shrink where the photograph has detail.
            detail: f32 = number(1.0, 0.0..=2.0).with_picture(),
            /// How far each shape's tone strays from the photograph's.
            speckle: f32 = number(0.2, 0.0..=1.0).with_picture(),
            /// How much of the photograph's colour shows between the shapes.
            grout: f32 = number(0.0, 0.0..=1.0).with_picture(),
        }
        "Shapes" {
            /// Circles, squares, or both: mixed shape by shape, or stream by stream.
            shape: Option<Shapes> = auto(),
            /// The range of sizes, from thousands of tiny shapes to a few huge ones; extreme spans 100 to 1.
            sizes: Option<Sizes> = auto(),
            /// Multiplies every size and gap.
            scale: f32 = number(1.0, 0.2..=4.0).taste(0.75..=1.3).log(),
            /// Whether all streams try the same largest size, each has its own, or it changes across the canvas.
            widths: Option<Widths> = auto(),
            /// The room left between streams.
            spacing: Option<Spacing> = auto(),
            /// Plain shapes, or smaller ones nested inside each.
            fill: Option<Fill> = auto(),
            /// The most levels in a nested shape; small ones have fewer.
            levels: u32 = whole(4, 2..=12).taste(2..=6).when("fill", &["auto", "nested"]),
            /// What the inner levels show: the ground in turn, the next colours of the palette, or a glow.
            inlay: Option<Inlay> = auto().when("fill", &["auto", "nested"]),
            /// Whether squares stay upright or turn with the field.
            square_angle: Option<SquareAngle> = auto().when("shape", &["auto", "square", "mixed_shapes", "mixed_streams"]),
        }
        "Streams" {
            /// The distance to the next shape: 1 is touching, and 0.5 is the published step of one radius.
            step: f32 = number(1.0, 0.1..=4.0).taste(0.75..=1.15).log(),
            /// How many times a start is tried.
            streams: u32 = whole(10_000, 1..=1_000_000).taste(4000..=15_000).log(),
            /// Where streams start: anywhere, or inside a few large rectangles or circles.
            starts: Option<Starts> = auto(),
            /// Whether a stream runs until it is blocked, or stops at a random length.
            length: Option<Length> = auto(),
            /// A stream with fewer shapes than this is taken away again.
            shortest: u32 = whole(6, 1..=50).taste(3..=10).log(),
            /// How many of the first starts are kept only if their streams run far; at most a quarter of all.
            long_first: u32 = whole(600, 0..=5000).taste(200..=1000),
            /// How many times larger than the one before it a shape may be.
            swell: f32 = number(1.15, 1.0..=100.0).taste(1.05..=1.5).log(),
            /// Shapes laid along large circles or spirals before the streams.
            first_pass: Option<FirstPass> = auto(),
            /// Whether streams run off the canvas, or stay inside a margin or a round frame.
            edge: Option<Edge> = auto(),
        }
        "Field" {
            /// The depth in the noise; sliding it morphs the field.
            z: f64 = number(0.0, -10.0..=10.0).taste(0.0..=2.0),
            /// How often the field turns across the canvas.
            bends: Option<Bends> = auto(),
            /// Multiplies how often the field turns.
            frequency: f32 = number(1.0, 0.1..=10.0).taste(0.7..=1.4).log(),
            /// How many regions bend the field into spirals, nodes and swirls.
            attractors: Option<Attractors> = auto(),
            /// Multiplies the attractors' intensity.
            intensity: f32 = number(1.0, 0.0..=3.0).taste(0.7..=1.4).when("attractors", &["auto", "one", "few", "several"]),
            /// Attractors that are placed by hand, in place of the seed's. A twist of 0 pulls, 90 swirls and 180 pushes.
            own_attractors: Handles = points().radius(0.3).twist(70.0),
            /// Strokes that the field is combed along.
            comb: Strokes = strokes(Brush::Comb),
            /// How closely streams follow the stencil's outline, and not the noise.
            outline: f32 = number(1.0, 0.0..=1.0).with_stencil(),
            /// Whether the field points any way, or only in so many directions.
            angle_steps: Option<AngleSteps> = auto(),
            /// One field, or two with one chosen for each stream.
            fields: Option<Fields> = auto(),
            /// The kind of noise under the field.
            noise: Option<NoiseKind> = auto(),
        }
    }
}

/// A photograph colours every shape, and leaves a stream's own colours to an inlay of the palette.
fn ignores_streams_colors(values: &Values) -> bool {
    let Params { picture, fill, inlay, .. } = Params::read(Lookup(values));
    picture.is_some() && (fill == Some(Fill::Solid) || inlay.is_some_and(|inlay| inlay != Inlay::Palette))
}

/// A ground that is left on `auto` comes from the palette.
fn ignores_palette(values: &Values) -> bool {
    let Params { own_colors, ground, .. } = Params::read(Lookup(values));
    own_colors && ground.is_some() && ignores_streams_colors(values)
}
