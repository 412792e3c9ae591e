//! A plot as SVG: nothing but strokes, in an Inkscape layer for each pen.

use std::io::{self, Write};

use super::Plot;
use crate::export::xml;

pub(crate) fn write(out: &mut dyn Write, plot: &Plot, recipe: &str) -> io::Result<()> {
    let Plot { page, ground, pen_width, layers } = plot;
    // The ground is only a hint to viewers. As a shape, it would be plotted.
    let attributes = format!(
        r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" style="background-color:{ground}""#
    );
    xml::open_svg(out, page, &attributes, recipe)?;
    let round = page.rounding();
    for (number, (color, strokes)) in (1..).zip(layers) {
        write!(out, r#"<g id="pen{number}" inkscape:groupmode="layer" inkscape:label="{number} {color}""#)?;
        write!(out, r#" fill="none" stroke="{color}" stroke-width="{pen_width}""#)?;
        writeln!(out, r#" stroke-linecap="round" stroke-linejoin="round">"#)?;
        for stroke in strokes {
            writeln!(out, r#"<polyline points="{}"/>"#, xml::pairs(&stroke.points, &round))?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</svg>")
}
