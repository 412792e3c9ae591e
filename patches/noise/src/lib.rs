//! Empty on purpose. Strew's own noise comes from version 0.9 of the real crate.
