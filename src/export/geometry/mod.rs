//! Marks and labels as exact shapes, for the formats that do not go through the painter.

mod cover;
mod doubled;
mod edge;
mod figure;
mod hidden;
mod lettering;
mod path_cover;
mod segment;
mod tree;

pub(super) use doubled::without_repeated_edges;
pub(super) use edge::Edge;
pub(super) use figure::{Figure, Span, square_corners};
pub(super) use hidden::visible_marks;
pub(super) use lettering::{Loop, letter_loops};
pub(super) use segment::{Place, Segment, Stretches};
pub(super) use tree::Tree;
