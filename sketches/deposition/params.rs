//! Deposition's controls. The defaults are the published ones.

use crate::marks::Color;
use crate::toolkit::hand::Handles;
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

crate::choices! {
    pub(crate) enum Rule { Nearest = "nearest", Walk = "walk" }
    pub(crate) enum Outline { Rectangle = "rectangle", Ellipse = "ellipse" }
    pub(crate) enum Start { Random = "random", Center = "center", Left = "left", Right = "right", Top = "top", Bottom = "bottom" }
    pub(crate) enum ColorBy { Age = "age", Depth = "depth", Start = "start" }
}

crate::params! {
    pub(crate) struct Params {
        "Color" {
            /// The pips' colours.
            palette: Palette = palette(Palette::Own(vec![Color::BLACK])),
            /// The colour of the canvas.
            ground: Option<Color> = color(None),
            /// What picks a pip's colour: when it was born, how many pips lie between it and its start, or which start.
            color_by: ColorBy = choice(ColorBy::Age).among(&[ColorBy::Age, ColorBy::Depth]),
        }
        "Growth" {
            /// How many pips to grow. A photograph takes fewer, the lighter it is.
            count: u32 = whole(600, 1..=1_000_000).taste(1000..=2200).log().holds_likeness(),
            /// A draw closer than this to a pip is refused.
            min_distance: f32 = number(3.0, 0.1..=100.0).taste(1.2..=1.7).log().holds_likeness(),
            /// A draw further than this from every pip is pulled in. It counts as no less than the minimum.
            max_distance: f32 = number(6.0, 0.1..=200.0).taste(2.1..=2.9).log().holds_likeness(),
            /// Go straight to the nearest pip, or walk at random until contact (diffusion-limited aggregation).
            rule: Rule = choice(Rule::Nearest).among(&[Rule::Nearest, Rule::Nearest, Rule::Walk]).holds_likeness(),
            /// A photograph whose shadows the branches crowd into, or on a dark ground its highlights.
            picture: Option<Photo> = picture(),
            /// Milliseconds from one pip to the next.
            interval: f64 = number(8.0, 0.005..=1000.0).log().steady(),
        }
        "Container" {
            /// The outline that the draws fall within.
            container: Outline = choice(Outline::Rectangle).holds_likeness(),
            /// The space left around the container, as a share of the canvas's shorter side.
            margin: f32 = number(0.04, 0.0..=0.45).taste(0.02..=0.1).holds_likeness(),
            /// Where the first pips are.
            start: Start = choice(Start::Random).among(&[Start::Random, Start::Center, Start::Center, Start::Bottom, Start::Left]),
            /// How many first pips there are.
            starts: u32 = whole(1, 1..=200).taste(1..=4).log(),
            /// First pips that are planted by hand, in place of those.
            planted: Handles = points(),
        }
        "Look" {
            /// A settled pip's diameter.
            size: f32 = number(2.0, 0.0..=40.0).taste(1.5..=2.3).holds_likeness(),
            /// Draws a line from each pip to the one that it grew from.
            links: bool = flag(false).holds_likeness(),
            /// The width of the line to a pip with no descendants.
            link_width: f32 = number(0.5, 0.02..=20.0).taste(0.3..=0.7).log().when("links", &["true"]).holds_likeness(),
            /// How much a line thickens with the number of descendants.
            thickening: f32 = number(0.28, 0.0..=0.5).taste(0.15..=0.32).when("links", &["true"]).holds_likeness(),
            /// A newborn pip's diameter.
            birth_size: f32 = number(8.0, 0.0..=80.0).steady(),
            /// A newborn pip's opacity.
            birth_opacity: f32 = number(0.4, 0.0..=1.0).steady(),
            /// Milliseconds that a pip takes to settle.
            settle: f64 = number(500.0, 0.0..=5000.0).steady(),
        }
    }
}
