//! The macros that declare parameters, and the traits that they fill in.

use super::param::Param;
use super::value::{Value, Values};
use crate::marks::Color;
use crate::toolkit::hand::{Handles, Strokes};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// A sketch's parameters as a struct. [`params!`](crate::params) implements it.
pub trait Params: Sized {
    #[doc(hidden)]
    fn declare() -> Vec<Param>;
    #[doc(hidden)]
    fn read(values: Lookup) -> Self;
}

/// An enum that is set by name. [`choices!`](crate::choices) implements it.
pub trait Choice: Copy + 'static {
    #[doc(hidden)]
    const NAMES: &'static [&'static str];
    #[doc(hidden)]
    const ALL: &'static [Self];
    /// The name in recipes.
    fn name(self) -> &'static str;
}

/// A recipe's values, to be found by name.
#[derive(Clone, Copy)]
pub struct Lookup<'a>(pub(crate) &'a Values);

/// A type that a parameter can have.
pub trait ParamType: Sized {
    /// Takes the value of this name, which its declaration guarantees to be of this type.
    fn take(values: Lookup, name: &str) -> Self;
}

macro_rules! param_type {
    ($type:ty, $pattern:pat => $value:expr) => {
        impl ParamType for $type {
            fn take(values: Lookup, name: &str) -> Self {
                match values.0.get(name) {
                    Some($pattern) => $value,
                    other => unreachable!("{other:?} was declared as {}", stringify!($type)),
                }
            }
        }
    };
}

param_type!(f32, Value::Number(number) => *number as f32);
param_type!(f64, Value::Number(number) => *number);
param_type!(u32, Value::Number(number) => *number as u32);
param_type!(bool, Value::Flag(flag) => *flag);
param_type!(Palette, Value::Palette(palette) => palette.clone());
param_type!(Option<Color>, Value::Color(color) => *color);
param_type!(Option<Photo>, Value::Picture(photo) => photo.clone());
param_type!(Handles, Value::Points(handles) => handles.clone());
param_type!(Strokes, Value::Strokes(strokes) => strokes.clone());

impl<T: Choice> ParamType for T {
    fn take(values: Lookup, name: &str) -> Self {
        let found = T::ALL.iter().find(|choice| values.0[name].is_choice(choice.name()));
        *found.expect("a choice was checked when it was set")
    }
}

/// Declares a sketch's parameters in named groups. Each has a sentence of help, a type, and one of the
/// declarations in [`field`](crate::field).
///
/// ```
/// strew::params! {
///     struct Settings {
///         "Dots" {
///             /// How many dots there are.
///             count: u32 = whole(500, 1..=100_000).taste(100..=2000).log(),
///         }
///     }
/// }
/// ```
#[macro_export]
macro_rules! params {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($group:literal { $($(#[doc = $help:literal])+ $field:ident: $type:ty = $declaration:expr),+ $(,)? })+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Debug)]
        $vis struct $name {
            $($($(#[doc = $help])+ $vis $field: $type,)+)+
        }

        impl $crate::Params for $name {
            fn declare() -> Vec<$crate::macro_support::Param> {
                #[allow(unused_imports)]
                use $crate::field::*;
                vec![$($(
                    $crate::field::Field::<$type>::named($declaration, stringify!($field), $group, concat!($($help),+)),
                )+)+]
            }

            fn read(values: $crate::macro_support::Lookup) -> Self {
                Self { $($($field: $crate::macro_support::ParamType::take(values, stringify!($field)),)+)+ }
            }
        }
    };
}

/// Declares an enum for a parameter, with the name that each variant has in recipes.
///
/// ```
/// strew::choices! {
///     enum Fill { Solid = "solid", Nested = "nested" }
/// }
/// ```
#[macro_export]
macro_rules! choices {
    ($($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal),+ $(,)? })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$note])* $variant),+ }

        impl $crate::Choice for $name {
            const NAMES: &'static [&'static str] = &[$($text),+];
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    )+};
}
