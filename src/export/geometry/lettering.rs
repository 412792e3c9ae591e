//! Labels as outlines, so that a file looks the same without the typeface installed.

use ab_glyph::{Font, OutlineCurve, ScaleFont};

use crate::export::page::Page;
use crate::marks::{Label, Point, font};

/// A closed outline of cubic Bézier curves, each of which starts where the last one ends.
pub(crate) type Loop = Vec<[Point; 4]>;

/// The outlines of a label's letters, on the page. They fill by the nonzero rule.
pub(crate) fn letter_loops(label: &Label, page: &Page) -> Vec<Loop> {
    let (middle, size) = (page.low + label.at * page.scale, label.size * page.scale);
    let mut curves = Vec::new();
    for (font, glyph) in font::layout(&label.text, size) {
        let scale = font.as_scaled(size).scale_factor();
        let origin = middle + Point::new(glyph.position.x, glyph.position.y);
        let place = |point: ab_glyph::Point| {
            origin + Point::new(point.x * scale.horizontal, -point.y * scale.vertical)
        };
        let outline = font.outline(glyph.id).map(|outline| outline.curves).unwrap_or_default();
        curves.extend(outline.into_iter().map(|curve| match curve {
            OutlineCurve::Line(from, to) => [from, from, to, to].map(place),
            OutlineCurve::Quad(from, pull, to) => {
                let [from, pull, to] = [from, pull, to].map(place);
                [from, from.toward(pull, 2.0 / 3.0), to.toward(pull, 2.0 / 3.0), to]
            }
            OutlineCurve::Cubic(from, first, second, to) => [from, first, second, to].map(place),
        }));
    }
    curves.chunk_by(|curve, next| curve[3] == next[0]).map(<[_]>::to_vec).collect()
}
