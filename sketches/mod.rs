//! The list of sketches. Nothing else in Strew names one.

pub(crate) mod deposition;
pub(crate) mod fit;
pub(crate) mod scatter;
pub(crate) mod splatter;
#[cfg(test)]
mod tests;

use crate::sketch::{Catalog, Definition};

/// The built-in sketches, in the order of the keys 1 to 4. A new version is listed beside the old ones, which stay.
pub(crate) fn catalog() -> Catalog {
    Catalog::new([
        Definition::of::<splatter::Splatter>(),
        Definition::of::<deposition::Deposition>(),
        Definition::of::<scatter::Scatter>(),
        Definition::of::<fit::Fit>(),
    ])
}
