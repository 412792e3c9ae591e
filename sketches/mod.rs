//! The list of sketches. Nothing else in Strew names one.

pub(crate) mod deposition;
pub(crate) mod fit;
pub(crate) mod scatter;
pub(crate) mod splatter;
#[cfg(test)]
mod tests;

pub(crate) use scatter::alone::poisson;

use crate::sketch::{Catalog, Definition};

/// The scripts that come with Strew, by name. A recipe may name one and not carry it, so each must keep its pictures.
#[cfg(feature = "scripts")]
pub(crate) const SCRIPTS: &[(&str, &str)] = &[
    ("ribbons", include_str!("ribbons.js")),
    ("folds", include_str!("folds.js")),
    ("truchet", include_str!("truchet.js")),
    ("cells", include_str!("cells.js")),
    ("contours", include_str!("contours.js")),
    ("layers", include_str!("layers.js")),
];

/// The built-in sketches, in the order of the keys 1 to 4. A new version is listed beside the old ones, which stay.
pub(crate) fn catalog() -> Catalog {
    Catalog::new([
        Definition::of::<splatter::Splatter>(),
        Definition::of::<deposition::Deposition>(),
        Definition::of::<scatter::Scatter>(),
        Definition::of::<fit::Fit>(),
    ])
}
