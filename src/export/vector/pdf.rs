//! PDF: one page, with the recipe as an attached file.

use std::collections::BTreeSet;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use super::Drawing;
use crate::export::carried::{PDF_KEY, PDF_TIED_KEY};
use crate::export::geometry::{Loop, square_corners};
use crate::export::paper::MM_PER_INCH;
use crate::files::WriteError;
use crate::marks::{Color, Mark, Path, Point, Shape, Verb};
use crate::work::Progress;

const POINTS_PER_MM: f64 = 72.0 / MM_PER_INCH;
/// Opacities are named resources, so they come in steps. This many make solid paint.
const SOLID: u16 = 1000;
const ATTACHMENT: &str = "recipe.json";

pub(crate) fn write(
    out: &mut dyn Write,
    drawing: &Drawing,
    recipe: &str,
    progress: &Progress,
) -> Result<(), WriteError> {
    let [file, attachment, catalog, tree, page, contents, info] = [1, 2, 3, 4, 5, 6, 7].map(Ref::new);
    let mut pdf = Pdf::new();
    // First, uncompressed and with its mark last, which is how Strew 0.1 looks for it.
    pdf.embedded_file(file, recipe.as_bytes())
        .subtype(Name(b"application/json"))
        .pair(Name(PDF_TIED_KEY.as_bytes()), true)
        .pair(Name(PDF_KEY.as_bytes()), true);
    pdf.file_spec(attachment)
        .path(Str(ATTACHMENT.as_bytes()))
        .unic_file(TextStr(ATTACHMENT))
        .embedded_file(file);
    pdf.catalog(catalog)
        .pages(tree)
        .names()
        .embedded_files()
        .names()
        .insert(Str(ATTACHMENT.as_bytes()), attachment);
    pdf.document_info(info).producer(TextStr("Strew"));
    pdf.pages(tree).kids([page]).count(1);

    let paper = drawing.page.paper();
    let [width, height] = [paper.width, paper.height].map(|side| (side * POINTS_PER_MM) as f32);
    let (stream, opacities) = compressed_content(drawing, height, progress)?;
    pdf.stream(contents, &stream).filter(Filter::FlateDecode);
    let mut page = pdf.page(page);
    let sheet = Rect::new(0.0, 0.0, width, height);
    page.parent(tree).media_box(sheet).contents(contents);
    // Tools that merge and split take along what a page refers to, and keep only one file's attachments.
    page.pair(Name(PDF_KEY.as_bytes()), file);
    if let Some(bleed) = drawing.page.bleed {
        let inset = (bleed * POINTS_PER_MM) as f32;
        page.bleed_box(sheet).trim_box(Rect::new(inset, inset, width - inset, height - inset));
    }
    // Left unsaid, paint is blended in the device's colours, which in print are CMYK.
    if opacities.iter().any(|&steps| steps < SOLID) {
        page.group().transparency().color_space().device_rgb();
    }
    let mut resources = page.resources();
    let mut states = resources.ext_g_states();
    for steps in opacities {
        let alpha = f32::from(steps) / f32::from(SOLID);
        let mut state = states.insert(Name(state_name(steps).as_bytes())).dict();
        state.pair(Name(b"ca"), alpha).pair(Name(b"CA"), alpha);
    }
    states.finish();
    resources.finish();
    page.finish();
    Ok(out.write_all(&pdf.finish())?)
}

/// The page's operators, and the opacities that they name. `height` is in points.
fn compressed_content(
    drawing: &Drawing,
    height: f32,
    progress: &Progress,
) -> Result<(Vec<u8>, BTreeSet<u16>), WriteError> {
    let Drawing { page, ground, marks, labels } = drawing;
    let mut stream = ZlibEncoder::new(Vec::new(), Compression::new(4));
    let mut brush =
        Brush { content: Content::new(), round: page.rounding(), opacity: SOLID, used: BTreeSet::new() };

    let (unit, window) = (height / page.height as f32, page.window());
    brush.content.transform([unit, 0.0, 0.0, -unit, 0.0, height]).set_line_cap(LineCapStyle::RoundCap);
    if let Some(ground) = *ground {
        brush.fill_with(ground).rect(page.low.x, page.low.y, window.width, window.height).fill_nonzero();
    }
    brush.content.rect(page.low.x, page.low.y, window.width, window.height).clip_nonzero().end_path();
    for (done, mark) in marks.iter().enumerate() {
        brush.mark(mark, marks.path(mark));
        if done % 4096 == 0 || mark.is_path() {
            progress.report(done as f32 / marks.len() as f32)?;
            stream.write_all(&std::mem::replace(&mut brush.content, Content::new()).finish())?;
            stream.write_all(b"\n")?;
        }
    }
    for (label, loops) in labels.iter().filter(|(_, loops)| !loops.is_empty()) {
        brush.letters(loops, label.color);
    }
    stream.write_all(&brush.content.finish())?;
    Ok((stream.finish()?, brush.used))
}

fn state_name(opacity: u16) -> String {
    format!("A{opacity}")
}

struct Brush<R> {
    content: Content,
    round: R,
    opacity: u16,
    used: BTreeSet<u16>,
}

impl<R: Fn(f32) -> f32> Brush<R> {
    fn mark(&mut self, &Mark { shape, at, radius, color, opacity }: &Mark, path: Option<&Path>) {
        self.set_opacity(opacity);
        let (x, y) = self.rounded(at);
        // To PDF, a width of 0 means a line that can always be seen.
        let size = (self.round)(radius).max(1e-5);
        match shape {
            Shape::Disc | Shape::Ring { .. } => {
                // Every disc is the same unit circle under a transform, which compresses to almost nothing.
                self.fill_with(color).save_state().transform([size, 0.0, 0.0, size, x, y]);
                circle(&mut self.content, 1.0);
                if let Shape::Ring { width } = shape {
                    circle(&mut self.content, 1.0 - width / radius);
                }
                self.content.fill_even_odd().restore_state();
            }
            Shape::Square { angle } => {
                let [first, rest @ ..] = square_corners(at, radius, angle).map(|corner| self.rounded(corner));
                let path = self.fill_with(color).move_to(first.0, first.1);
                rest.into_iter().fold(path, |path, (x, y)| path.line_to(x, y)).close_path().fill_nonzero();
            }
            Shape::Line { to } => {
                let ([red, green, blue], end) = (channels(color), self.rounded(to));
                self.content.set_stroke_rgb(red, green, blue).set_line_width(2.0 * size);
                self.content.move_to(x, y).line_to(end.0, end.1).stroke();
            }
            Shape::Stroke { .. } => {
                let [red, green, blue] = channels(color);
                self.content.set_stroke_rgb(red, green, blue).set_line_width(2.0 * size);
                self.content.set_line_join(LineJoinStyle::RoundJoin);
                self.follow(path).stroke();
            }
            Shape::Fill { .. } => {
                self.fill_with(color);
                self.follow(path).fill_even_odd();
            }
        }
    }

    fn follow(&mut self, path: Option<&Path>) -> &mut Content {
        for (verb, points) in path.into_iter().flat_map(Path::steps) {
            let (x, y) = self.rounded(points[points.len() - 1]);
            match verb {
                Verb::Move => self.content.move_to(x, y),
                Verb::Line => self.content.line_to(x, y),
                Verb::Curve => {
                    let (first, second) = (self.rounded(points[1]), self.rounded(points[2]));
                    self.content.cubic_to(first.0, first.1, second.0, second.1, x, y)
                }
                Verb::Close => self.content.close_path(),
            };
        }
        &mut self.content
    }

    fn letters(&mut self, loops: &[Loop], color: Color) {
        self.set_opacity(1.0);
        self.fill_with(color);
        for curves in loops {
            let (x, y) = self.rounded(curves[0][0]);
            self.content.move_to(x, y);
            for curve in curves {
                let [_, first, second, end] = curve.map(|point| self.rounded(point));
                self.content.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
            }
            self.content.close_path();
        }
        self.content.fill_nonzero();
    }

    fn set_opacity(&mut self, opacity: f32) {
        let steps = (opacity * f32::from(SOLID)).round() as u16;
        if std::mem::replace(&mut self.opacity, steps) != steps {
            self.used.insert(steps);
            self.content.set_parameters(Name(state_name(steps).as_bytes()));
        }
    }

    fn fill_with(&mut self, color: Color) -> &mut Content {
        let [red, green, blue] = channels(color);
        self.content.set_fill_rgb(red, green, blue)
    }

    fn rounded(&self, point: Point) -> (f32, f32) {
        ((self.round)(point.x), (self.round)(point.y))
    }
}

/// Rounded up, so that readers that truncate and readers that round both get the byte back.
fn channels(color: Color) -> [f32; 3] {
    color.0.map(|byte| (f32::from(byte) * 1000.0 / 255.0).ceil() / 1000.0)
}

/// A circle about the origin, as four Bézier curves.
fn circle(content: &mut Content, radius: f32) {
    let pull = 0.5519 * radius;
    content.move_to(radius, 0.0);
    content.cubic_to(radius, pull, pull, radius, 0.0, radius);
    content.cubic_to(-pull, radius, -radius, pull, -radius, 0.0);
    content.cubic_to(-radius, -pull, -pull, -radius, 0.0, -radius);
    content.cubic_to(pull, -radius, radius, -pull, radius, 0.0);
}
