//! Marks and labels as exact shapes, for the formats that do not go through the painter.

mod cover;
mod edge;
mod figure;
mod hidden;
mod lettering;
mod path_cover;

pub(super) use edge::Edge;
pub(super) use figure::{Figure, Span, square_corners};
pub(super) use hidden::visible_marks;
pub(super) use lettering::{Loop, letter_loops};
