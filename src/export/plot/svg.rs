//! A plot as SVG: nothing but strokes, in an Inkscape layer for each pen.

use std::io::{self, Write};

use super::Plot;
use super::stroke::Stroke;
use crate::export::xml;

/// A longer stroke is written in parts, since libxml2 refuses an attribute of 10 MB.
const MOST_POINTS: usize = 400_000;

pub(crate) fn write(out: &mut dyn Write, plot: &Plot, recipe: &str) -> io::Result<()> {
    let Plot { page, ground, pen_width, layers } = plot;
    // The ground is only a hint to viewers. As a shape, it would be plotted.
    let attributes = format!(
        r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" style="background-color:{ground}""#
    );
    xml::open_svg(out, page, &attributes, recipe)?;
    let (round, mut values) = (page.rounding(), xml::LongValues::default());
    for (number, (color, strokes)) in (1..).zip(layers) {
        write!(out, r#"<g id="pen{number}" inkscape:groupmode="layer" inkscape:label="{number} {color}""#)?;
        write!(out, r#" fill="none" stroke="{color}" stroke-width="{pen_width}""#)?;
        writeln!(out, r#" stroke-linecap="round" stroke-linejoin="round">"#)?;
        for Stroke { points, .. } in strokes {
            for first in (0..points.len() - 1).step_by(MOST_POINTS - 1) {
                let part = &points[first..points.len().min(first + MOST_POINTS)];
                values.open(out, "polyline", "points", &xml::pairs(part, &round))?;
                writeln!(out, "/>")?;
            }
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</svg>")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::samples;
    use crate::marks::{Color, Point};

    #[test]
    fn a_very_long_stroke_is_written_in_parts_that_meet() {
        let point = |step: usize| Point::new((step % 1000) as f32, (step / 1000) as f32);
        let stroke =
            Stroke { points: (0..=MOST_POINTS).map(point).collect(), color: Color::BLACK, is_whole: true };
        let layers = vec![(Color::BLACK, vec![stroke])];
        let (plot, mut bytes) =
            (Plot { page: samples::page(100), ground: Color::WHITE, pen_width: 0.3, layers }, Vec::new());
        write(&mut bytes, &plot, "{}").unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let values = text.split(r#"points=""#).skip(1).filter_map(|rest| rest.split('"').next());
        let parts: Vec<Vec<&str>> = values.map(|value| value.split(' ').collect()).collect();
        assert_eq!(Vec::from_iter(parts.iter().map(Vec::len)), [MOST_POINTS, 2]);
        assert_eq!((parts[0][MOST_POINTS - 1], &parts[1][..]), ("999,399", &["999,399", "0,400"][..]));
    }
}
