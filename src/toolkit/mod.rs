//! What sketches share.

pub(crate) mod cells;
pub(crate) mod hand;
pub(crate) mod neighbors;
pub(crate) mod noise;
pub(crate) mod palette;
pub(crate) mod photo;
pub(crate) mod r_random;
pub(crate) mod random;
pub(crate) mod simd;
