//! Scatter's controls. The defaults are the published ones.

use crate::marks::Color;
use crate::toolkit::hand::{Brush, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

crate::choices! {
    pub(crate) enum Method { Uniform = "uniform", Rejection = "rejection", Poisson = "poisson" }
    pub(crate) enum Density { None = "none", Gradient = "gradient", Radial = "radial", Noise = "noise", Picture = "picture" }
    pub(crate) enum Style { Dots = "dots", Rings = "rings", Strokes = "strokes" }
    pub(crate) enum Driver { Density = "density", Order = "order", Noise = "noise" }
    pub(crate) enum Heading { Noise = "noise", Contours = "contours", Outward = "outward" }
}

/// The methods that keep points apart.
const SPACED: &[&str] = &["rejection", "poisson"];
const MAPS: &[&str] = &["gradient", "radial", "noise", "picture"];
/// The maps that are made by a formula.
const PATTERNS: &[&str] = &["gradient", "radial", "noise"];

crate::params! {
    pub(crate) struct Params {
        "Color" {
            /// The colours that the points run through.
            palette: Palette = palette(Palette::Own(vec![Color::BLACK])),
            /// The colour of the canvas.
            ground: Option<Color> = color(None),
            /// What picks a point's colour; without a map, density means order.
            color_by: Driver = choice(Driver::Density),
            /// How far each point's colour strays along the palette.
            speckle: f32 = number(0.0, 0.0..=1.0).taste(0.0..=0.25),
        }
        "Points" {
            /// Independent points, random throws that must keep their distance, or Bridson's growth.
            method: Method = choice(Method::Poisson).among(&[Method::Poisson, Method::Poisson, Method::Poisson, Method::Rejection]),
            /// How many points there are.
            count: u32 = whole(6300, 1..=2_000_000).taste(2000..=15_000).log().when("method", &["uniform"]),
            /// The least distance between points, which a density map varies from half to double.
            min_distance: f32 = number(10.0, 0.01..=2000.0).taste(8.0..=22.0).log().when("method", SPACED),
            /// How many candidates an active point tries before it retires.
            k: u32 = whole(30, 1..=100).taste(10..=40).log().when("method", &["poisson"]),
            /// The space left around the points, as a share of the canvas's shorter side.
            margin: f32 = number(0.0, 0.0..=0.45).taste(0.0..=0.1),
        }
        "Density" {
            /// The map that says where points crowd together.
            density: Density = choice(Density::None)
                .among(&[Density::None, Density::Gradient, Density::Radial, Density::Noise, Density::Noise])
                .when("method", SPACED),
            /// Strokes that paint the map denser or, with a strength below 0, sparser.
            shading: Strokes = strokes(Brush::Density).when("method", SPACED),
            /// A photograph to stipple, dense where it is dark.
            picture: Option<Photo> = picture().selects("density", &[Density::Picture]).when("method", SPACED),
            /// Stretches the photograph's tones to run from black to white.
            auto_levels: bool = flag(false).with_picture().when("method", SPACED).when("density", &["picture"]),
            /// How much of the lightest tones is left as bare paper.
            whites: f32 = number(0.0, 0.0..=0.9).with_picture().when("method", SPACED).when("density", &["picture"]),
            /// How much marks swell in the darkest tones, to close the gaps between them.
            blacks: f32 = number(0.0, 0.0..=2.0).with_picture().when("method", SPACED).when("density", &["picture"]),
            /// How far the map strays from its middle value: 0 is flat, and above 1 its ends are clipped.
            contrast: f32 = number(1.0, 0.0..=5.0).taste(0.9..=1.6).when("method", SPACED).when("density", MAPS),
            /// Swaps dense and sparse.
            invert: bool = flag(false).when("method", SPACED).when("density", MAPS),
            /// The direction in which points grow denser, in degrees clockwise from the right.
            angle: f32 = number(90.0, 0.0..=360.0).when("method", SPACED).when("density", &["gradient"]),
            /// How many times the map runs from sparse to dense.
            bands: u32 = whole(1, 1..=24).taste(1..=6).log().when("method", SPACED).when("density", PATTERNS),
            /// How far noise bends the map.
            warp: f32 = number(0.0, 0.0..=1.0).taste(0.0..=0.4).when("method", SPACED).when("density", PATTERNS),
            /// How many hills of the map's noise and warp fit across the canvas.
            hills: f32 = number(3.0, 0.2..=30.0).taste(1.5..=4.0).log().when("method", SPACED).when("density", PATTERNS),
        }
        "Relaxation" {
            /// How many times the points push each other apart after sampling.
            relax_steps: u32 = whole(0, 0..=1000).taste(0..=30),
            /// How far a push moves a point, in local spacings.
            strength: f32 = number(0.1, 0.0..=0.4).taste(0.05..=0.2),
        }
        "Look" {
            /// What is drawn at each point.
            style: Style = choice(Style::Dots).among(&[Style::Dots, Style::Dots, Style::Rings, Style::Strokes, Style::Strokes]),
            /// The size of a mark, in spacings.
            size: f32 = number(0.4, 0.02..=5.0).taste(0.6..=1.1).log(),
            /// What makes some marks larger than others.
            size_by: Driver = choice(Driver::Density),
            /// How much sizes differ; below zero, large and small change places.
            variation: f32 = number(0.5, -1.0..=1.0).taste(-0.6..=0.6),
            /// The width of a ring's or a stroke's line, as a share of its size.
            weight: f32 = number(0.25, 0.01..=1.0).taste(0.2..=0.4).log().when("style", &["rings", "strokes"]),
            /// The length of a stroke, as a multiple of its size.
            length: f32 = number(3.0, 0.1..=20.0).taste(2.0..=4.5).log().when("style", &["strokes"]),
            /// Whether strokes follow noise, follow the map's contours, or point away from the middle.
            field: Heading = choice(Heading::Noise).when("style", &["strokes"]),
            /// How far strokes turn from their field, in degrees.
            turn: f32 = number(0.0, -90.0..=90.0).when("style", &["strokes"]),
            /// How many swirls of the noise behind colours, sizes and strokes fit across the canvas.
            swirls: f32 = number(2.5, 0.2..=30.0).taste(1.5..=4.0).log(),
            /// How solid each mark is.
            opacity: f32 = number(1.0, 0.02..=1.0).taste(0.9..=1.0),
        }
        "Diagram" {
            /// Shows as many uniform points beside the chosen method.
            split: bool = flag(false).steady(),
            /// Rings each point at half its distance, in red where two rings overlap.
            exclusion: bool = flag(false).steady(),
            /// Charts how far each point is from its nearest neighbour.
            histogram: bool = flag(false).steady(),
        }
    }
}
