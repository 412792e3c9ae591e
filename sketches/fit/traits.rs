//! The traits of an edition: their choices, and the odds by which `auto` picks one.

use crate::params::Choice;
use crate::params::field::{Field, choice};
use crate::sketch::Context;
use crate::toolkit::random::Random;

/// A choice that can be left to the seed. As a parameter it is an `Option`, whose `None` is `auto`.
pub(super) trait Trait: Copy + 'static {
    const ODDS: &'static [(Self, usize)];

    /// Each choice, as many times as its odds.
    fn tickets() -> Vec<Option<Self>> {
        Self::ODDS.iter().flat_map(|&(choice, odds)| std::iter::repeat_n(Some(choice), odds)).collect()
    }
}

/// Declares a trait's control, which starts on `auto` and shuffles by the same odds.
pub(super) fn auto<T: Trait>() -> Field<Option<T>>
where
    Option<T>: Choice,
{
    choice(None).among(&T::tickets())
}

/// What the trait called `name` is set to, or else what the seed picks.
///
/// Each trait has random numbers of its own, so setting one leaves the others as they were.
pub(super) fn decide<T: Trait>(name: &'static str, set: Option<T>, context: &Context) -> T
where
    Option<T>: Choice,
{
    set.unwrap_or_else(|| {
        let picked = Random::new(context.seed("traits"), name).pick(&T::tickets());
        context.chose(name, picked);
        picked.expect("no ticket is auto")
    })
}

macro_rules! traits {
    ($($name:ident { $($variant:ident = $text:literal: $odds:literal),+ })+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name { $($variant),+ }

        impl Trait for $name {
            const ODDS: &'static [(Self, usize)] = &[$((Self::$variant, $odds)),+];
        }

        impl Choice for Option<$name> {
            const NAMES: &'static [&'static str] = &["auto", $($text),+];
            const ALL: &'static [Self] = &[None, $(Some($name::$variant)),+];
            fn name(self) -> &'static str {
                Self::NAMES[self.map_or(0, |choice| choice as usize + 1)]
            }
        }
    )+};
}

// Each choice has its name in recipes, then its odds against the others of its trait.
traits! {
    Colors { Whole = "whole": 2, Subset = "subset": 3, Single = "single": 2, Zoned = "zoned": 4 }
    Blend { Stepped = "stepped": 2, Gradient = "gradient": 3 }
    Fill { Solid = "solid": 7, Nested = "nested": 3 }
    Inlay { Ground = "ground": 2, Palette = "palette": 1, Glow = "glow": 2 }

    Shapes { Circle = "circle": 8, Square = "square": 7, MixedShapes = "mixed_shapes": 1, MixedStreams = "mixed_streams": 3 }
    Sizes { Tiny = "tiny": 2, Small = "small": 5, Medium = "medium": 6, Large = "large": 4, Huge = "huge": 1, Extreme = "extreme": 3 }
    Widths { Even = "even": 2, Varied = "varied": 5, Zoned = "zoned": 3 }
    Spacing { Tight = "tight": 4, Close = "close": 6, Loose = "loose": 3, Sparse = "sparse": 1 }
    SquareAngle { Fixed = "fixed": 1, Turning = "turning": 6 }

    Starts { Anywhere = "anywhere": 6, Rectangles = "rectangles": 1, Circles = "circles": 2 }
    Length { Unlimited = "unlimited": 3, Capped = "capped": 1 }
    FirstPass { None = "none": 7, Circles = "circles": 2, Spirals = "spirals": 1 }
    Edge { Bleed = "bleed": 5, Margin = "margin": 5, Round = "round": 1 }

    NoiseKind { Value = "value": 12, Perlin = "perlin": 3, OpenSimplex = "opensimplex": 3, Worley = "worley": 1 }
    Bends { Calm = "calm": 3, Flowing = "flowing": 5, Restless = "restless": 2 }
    Fields { One = "one": 6, Two = "two": 1 }
    AngleSteps { Smooth = "smooth": 22, Four = "four": 1, Six = "six": 1, Eight = "eight": 2 }
    Attractors { None = "none": 3, One = "one": 3, Few = "few": 3, Several = "several": 2 }
}
