//! The inner parts that `benches/` times. Nothing here is public API, and any of it may change or go.
#![allow(missing_docs)]

pub mod scatter;

pub mod fit;
