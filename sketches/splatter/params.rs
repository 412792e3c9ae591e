//! Splatter's controls. The defaults are the published constants.

use crate::marks::Color;
use crate::toolkit::hand::{Brush, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

crate::choices! {
    pub(crate) enum View { Trails = "trails", Particles = "particles", Field = "field", Base = "base" }
    pub(crate) enum Source { Smudge = "smudge", Brightness = "brightness", Colors = "colors" }
    pub(crate) enum Neighborhood { Published = "published", Rectangle = "rectangle" }
    pub(crate) enum Derivative { Analytic = "analytic", Published = "published" }
}

const PHOTOGRAPHS: &[&str] = &["brightness", "colors"];

crate::params! {
    pub(crate) struct Params {
        "Color" {
            /// The colours that the base's values run through, from low to high.
            palette: Palette = palette(Palette::Sampled(4)),
            /// The colour under the paint.
            ground: Option<Color> = color(None),
            /// How far a particle's colour shifts along the palette as it moves in depth.
            drift: f32 = number(0.0, -10.0..=10.0).taste(-1.0..=1.0),
        }
        "Flow" {
            /// How far a particle moves in a step, for a given strength of flow.
            step_size: f64 = number(0.0002, 0.00001..=0.003).taste(0.00018..=0.00045).log(),
            /// How many times each particle moves.
            steps: u32 = whole(99, 1..=1000).taste(70..=130).log(),
            /// How many swirls fit across the canvas.
            frequency: f64 = number(1.0, 0.05..=12.0).taste(0.7..=1.5).log(),
            /// Layers of ever finer noise. Few give silk, and many give torn edges.
            octaves: u32 = whole(5, 1..=8).taste(3..=5),
            /// Where the particles start in the third dimension. Sliding it morphs the flow.
            depth: f64 = number(1.0, -4.0..=4.0).taste(0.5..=1.5),
            /// Starts each particle at a slightly different depth, so that neighbours follow unequal fields.
            spread: f64 = number(0.0, 0.0..=1.0).taste(0.0..=0.01),
        }
        "Paint" {
            /// The radius of the first discs, as a share of the canvas's shorter side.
            size: f32 = number(0.0127, 0.0003..=0.05).taste(0.008..=0.018).log(),
            /// How the discs shrink toward the last step: 0 not at all, 0.5 late, 2 early.
            taper: f32 = number(0.5, 0.0..=4.0).taste(0.3..=0.9),
            /// How solid each disc is.
            opacity: f32 = number(1.0, 0.02..=1.0).taste(0.6..=1.0),
            /// How much is cut from each edge. Below zero it leaves a margin for the paint to spill into.
            crop: f64 = number(0.005, -0.5..=0.4).steady(),
            /// The finished trails, the particles alone, the flow as arrows, or the base.
            view: View = choice(View::Trails).steady(),
        }
        "Base" {
            /// Smudged random values, or a photograph: its brightness through the palette, or its own colours.
            source: Source = choice(Source::Smudge).steady(),
            /// The photograph.
            picture: Option<Photo> = picture().selects("source", &[Source::Brightness, Source::Colors]),
            /// How closely a stroke keeps to the photograph under it: at 0 it carries its first colour all the way.
            likeness: f32 = number(0.0, 0.0..=1.0).with_picture().when("source", PHOTOGRAPHS),
            /// How far each stroke's colour strays from the photograph's.
            speckle: f32 = number(0.0, 0.0..=1.0).with_picture().when("source", PHOTOGRAPHS),
            /// Strokes that paint the base darker or, with a strength below 0, lighter.
            shading: Strokes = strokes(Brush::Shade),
            /// Cells across the shorter side. Each cell is one particle.
            grid: u32 = whole(100, 2..=500).taste(70..=120).log(),
            /// How many times a cell is smudged over its neighbours, for every 10,000 cells.
            rounds: u32 = whole(400_000, 1..=2_000_000).taste(60_000..=600_000).log().when("source", &["smudge"]),
            /// The limit on how many cells a smudge reaches each way.
            span: u32 = whole(5, 1..=20).taste(3..=7).when("source", &["smudge"]),
            /// The cells that a smudge touches: the bent streak of the published code, or the whole block.
            neighborhood: Neighborhood = choice(Neighborhood::Published).when("source", &["smudge"]),
        }
        "Noise" {
            /// How much finer each octave is than the last.
            lacunarity: f64 = number(2.0, 1.0..=3.0).taste(1.7..=2.2),
            /// How strong each octave is beside the last.
            gain: f64 = number(0.5, 0.0..=1.0).taste(0.35..=0.55),
            /// How strongly one octave's ridges let the next one through.
            ridge: f64 = number(2.0, 0.0..=4.0).taste(1.2..=2.6),
            /// The exact gradient, or the slower differences that match the R original stroke for stroke.
            derivative: Derivative = choice(Derivative::Analytic).steady(),
        }
    }
}
