//! Painting the base lighter and darker by hand.

use std::sync::Arc;

use super::base::Base;
use super::layout::Layout;
use crate::marks::{Color, Point};
use crate::toolkit::hand::{Strokes, Wash};

/// Values move toward those of the palette's lightest and darkest colours, so the paint stays within the palette.
pub(super) fn shaded(base: Arc<Base>, strokes: &Strokes, layout: Layout, palette: &[Color]) -> Arc<Base> {
    let Some(wash) = Wash::new(strokes, layout.canvas) else { return base };
    let mut stops: Vec<usize> = (0..palette.len()).collect();
    stops.sort_by(|&a, &b| palette[b].brightness().total_cmp(&palette[a].brightness()));
    let ends = [stops[0], stops[stops.len() - 1]].map(|stop| stop as f32 / (stops.len() - 1).max(1) as f32);
    let places = || (0..layout.count()).map(|cell| layout.cell_center(cell));
    let values = places().zip(&base.values).map(|(at, &value)| wash.shaded(at, value as f32, ends).into());
    let colors = base
        .colors
        .as_ref()
        .map(|colors| places().zip(colors).map(|(at, &color)| tinted(color, &wash, at)).collect());
    Arc::new(Base { values: values.collect(), colors })
}

/// A photograph's colour, mixed with black or white as its place was painted.
pub(super) fn tinted(color: Color, wash: &Wash, at: Point) -> Color {
    let shade = wash.shade(at);
    color.mix(if shade > 0.0 { Color::BLACK } else { Color::WHITE }, shade.abs())
}
