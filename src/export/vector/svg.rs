//! SVG, with an element for each mark.

use std::io::{self, Write};

use super::Drawing;
use crate::export::Warning;
use crate::export::geometry::{Loop, square_corners};
use crate::export::xml::{self, LongValues, pairs};
use crate::files::WriteError;
use crate::marks::{Mark, Path, Point, Shape, Verb};
use crate::work::Progress;

pub(crate) fn write(
    out: &mut dyn Write,
    drawing: &Drawing,
    recipe: &str,
    progress: &Progress,
) -> Result<Option<Warning>, WriteError> {
    let Drawing { page, ground, marks, labels } = drawing;
    let (round, mut values) = (page.rounding(), LongValues::default());
    let [x, y, width, height] =
        [page.low.x, page.low.y, page.window().width, page.window().height].map(&round);
    let canvas = format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#);

    xml::open_svg(out, page, "", recipe)?;
    writeln!(out, r#"<defs><clipPath id="canvas"><rect {canvas}/></clipPath></defs>"#)?;
    if let Some(ground) = ground {
        if page.is_paper {
            let (width, height) = (page.width as f32, page.height as f32);
            writeln!(out, r#"<rect id="paper" width="{width}" height="{height}" fill="white"/>"#)?;
        }
        writeln!(out, r#"<rect id="ground" {canvas} fill="{ground}"/>"#)?;
    }
    writeln!(out, r#"<g id="marks" clip-path="url(#canvas)" stroke-linecap="round">"#)?;
    for (done, mark) in marks.iter().enumerate() {
        progress.report(done as f32 / marks.len() as f32)?;
        write_mark(out, mark, marks.path(mark), &round, &mut values)?;
    }
    for (label, loops) in labels {
        let (outline, text) = (letters_data(loops, &round), xml::escape(&label.text));
        writeln!(out, r#"<path d="{outline}" fill="{}"><title>{text}</title></path>"#, label.color)?;
    }
    writeln!(out, "</g>\n</svg>")?;
    Ok(Warning::of_svg(element_count(drawing)).or(Warning::of_svg_path(values.longest as u64)))
}

/// How many elements [`write`] makes.
pub(super) fn element_count(Drawing { page, ground, marks, labels }: &Drawing) -> u64 {
    /// The root, the recipe in its metadata, the three that define the clip, and the group.
    const FRAME: usize = 7;
    let backdrop = if ground.is_some() { 1 + usize::from(page.is_paper) } else { 0 };
    (FRAME + backdrop + marks.len() + 2 * labels.len()) as u64
}

fn write_mark(
    out: &mut dyn Write,
    mark: &Mark,
    path: Option<&Path>,
    round: &impl Fn(f32) -> f32,
    values: &mut LongValues,
) -> io::Result<()> {
    let Mark { shape, at, radius, color, opacity } = *mark;
    let (x, y) = (round(at.x), round(at.y));
    let stroke = match shape {
        Shape::Ring { width } if width < radius => {
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{}" fill="none""#, round(radius - width / 2.0))?;
            Some(width)
        }
        Shape::Disc | Shape::Ring { .. } => {
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{}""#, round(radius))?;
            None
        }
        Shape::Square { angle } => {
            write!(out, r#"<polygon points="{}""#, pairs(&square_corners(at, radius, angle), round))?;
            None
        }
        Shape::Line { to } => {
            write!(out, r#"<line x1="{x}" y1="{y}" x2="{}" y2="{}""#, round(to.x), round(to.y))?;
            Some(2.0 * radius)
        }
        Shape::Stroke { .. } => {
            values.open(out, "path", "d", &steps_data(path, round))?;
            write!(out, r#" fill="none" stroke-linejoin="round""#)?;
            Some(2.0 * radius)
        }
        Shape::Fill { .. } => {
            values.open(out, "path", "d", &steps_data(path, round))?;
            write!(out, r#" fill-rule="evenodd""#)?;
            None
        }
    };
    let paint = if stroke.is_some() { "stroke" } else { "fill" };
    write!(out, r#" {paint}="{color}""#)?;
    if let Some(width) = stroke {
        write!(out, r#" stroke-width="{}""#, round(width))?;
    }
    if opacity < 1.0 {
        write!(out, r#" {paint}-opacity="{opacity:.3}""#)?;
    }
    writeln!(out, "/>")
}

fn steps_data(path: Option<&Path>, round: &impl Fn(f32) -> f32) -> String {
    let step = |(verb, points): (Verb, &[Point])| match verb {
        Verb::Move => format!("M{}", pairs(points, round)),
        Verb::Line => format!("L{}", pairs(&points[1..], round)),
        Verb::Curve => format!("C{}", pairs(&points[1..], round)),
        Verb::Close => "Z".into(),
    };
    path.into_iter().flat_map(Path::steps).map(step).collect()
}

fn letters_data(loops: &[Loop], round: &impl Fn(f32) -> f32) -> String {
    let closed = |curves: &Loop| {
        let rest: Vec<Point> = curves.iter().flat_map(|curve| &curve[1..]).copied().collect();
        format!("M{}C{}Z", pairs(&curves[0][..1], round), pairs(&rest, round))
    };
    loops.iter().map(closed).collect()
}
