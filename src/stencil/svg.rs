//! The outline of all that an SVG paints. Its filters, and the pictures in it, are left out.

use image::GrayImage;
use quick_xml::events::Event;
use usvg::tiny_skia_path::PathStroker;
use usvg::{ClipPath, FillRule, Group, MaskType, Node, Paint, Transform, Tree};

use super::bitmap::{Bitmap, FINENESS, Ink, Winding};
use super::curves::flattened;
use super::fonts::{Face, check_glyphs};
use super::outline::Outline;
use super::trace::of_ink;
use crate::error::{Error, Result, catch_panic, refuse};
use crate::limits;
use crate::marks::Color;
use crate::text::{decode_loosely, grouped};

/// Cells along the longer side.
const SIDE: f32 = 1024.0;
/// Paint that is brighter than this is paper, so that a white shape on a dark one is a hole.
const PAPER: f32 = 0.92;
/// Paint that is less opaque than this is not there.
const FAINT: f32 = 0.1;
/// The most crossings of a row by an edge, which is some seconds' work. Each clip counts as `CLIP_COST`.
const MOST_WORK: usize = 60_000_000;
const CLIP_COST: usize = 20_000;
/// Elements that others are painted through. Each may refer to the next.
const REFERRED_TO: [&str; 5] = ["clipPath", "mask", "pattern", "marker", "filter"];
/// Enough for a chain of the most such elements, each nested as deep as may be. Only what is used takes memory.
const STACK_BYTES: usize = 512 << 20;

pub(super) fn outline(bytes: &[u8]) -> Result<Outline> {
    if bytes.len() as u64 > limits::STENCIL_SVG_BYTES {
        refuse!("the file is over the limit of {} MB", limits::STENCIL_SVG_BYTES >> 20);
    }
    let text = decoded(bytes)?;
    check_size(&text)?;
    // The reader follows a chain of references by recursion.
    std::thread::scope(|scope| {
        let reader = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || read(&text));
        reader.map_err(Error::invalid)?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn read(text: &str) -> Result<Outline> {
    catch_panic("the SVG could not be read, since its reader", || {
        let tree = Tree::from_str(text.trim_start(), &Face::AsNamed.options())
            .map_err(|fault| Error::Invalid(format!("it is damaged, or not an SVG ({fault})")))?;
        let (mut ink, [darkest, brightest]) = paint(&tree, PAPER)?;
        // A white logo is still a shape, and one on a coloured ground is told from it by darkness.
        if ink.iter().all(|count| *count == 0) {
            ink = paint(&tree, f32::INFINITY)?.0;
        } else if brightest - darkest > 0.1
            && ink.iter().filter(|count| **count == 0).count() < ink.len() / 1000
        {
            ink = paint(&tree, darkest.midpoint(brightest))?.0;
        }
        match of_ink(&ink, (FINENESS * FINENESS) as f32 / 2.0 - 0.1) {
            outline if outline.point_count() > 0 => Ok(outline),
            _ => refuse!("the SVG has no shapes or text in its frame; pictures and links in it are left out"),
        }
    })
}

/// The text, in the code page that its first line declares if it is not Unicode.
fn decoded(bytes: &[u8]) -> Result<String> {
    let text = decode_loosely(bytes)?;
    if std::str::from_utf8(bytes).is_ok() || !text.contains(char::REPLACEMENT_CHARACTER) {
        return Ok(text);
    }
    let declaration = text.split_once("?>").and_then(|(start, _)| start.split_once("encoding"));
    let label = declaration.and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    match label
        .and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()))
        .map(|page| page.decode(bytes))
    {
        Some((text, _, false)) => Ok(text.into_owned()),
        _ => refuse!("its text is not UTF-8, nor in a code page that it declares; save it as UTF-8"),
    }
}

/// Refuses what would overflow the reader's stack, or take it minutes. Other faults are left for it to name.
fn check_size(text: &str) -> Result<()> {
    let (mut reader, mut depth, mut elements) = (quick_xml::Reader::from_str(text), 0_usize, 0);
    let mut referred = 0;
    loop {
        let event = reader.read_event();
        elements += usize::from(matches!(event, Ok(Event::Start(_) | Event::Empty(_))));
        if let Ok(Event::Start(tag) | Event::Empty(tag)) = &event {
            referred += usize::from(REFERRED_TO.iter().any(|name| tag.local_name().as_ref() == *name));
        }
        match event {
            Ok(Event::DocType(declarations)) if has_markup_in_entities(&declarations) => {
                refuse!("its DOCTYPE hides elements in entities; save it as a plain SVG")
            }
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
        if depth > limits::STENCIL_SVG_NESTING {
            refuse!("its elements are nested deeper than the limit of {}", limits::STENCIL_SVG_NESTING);
        }
        if referred > limits::STENCIL_SVG_CLIPS {
            refuse!(
                "it is over the limit of {} clips, masks and their like",
                grouped(limits::STENCIL_SVG_CLIPS as u64)
            );
        }
        if elements > limits::STENCIL_SVG_ELEMENTS {
            refuse!("it is over the limit of {} elements", grouped(limits::STENCIL_SVG_ELEMENTS as u64));
        }
    }
}

/// Illustrator's entities are plain text. In any other a `<` would start an element that was never counted.
fn has_markup_in_entities(declarations: &str) -> bool {
    declarations.split('<').skip(1).any(|rest| !rest.starts_with(['!', '?']))
}

/// Each cell's coverage by paint that is darker than `paper`, and the least and greatest brightness of any paint.
fn paint(tree: &Tree, paper: f32) -> Result<(GrayImage, [f32; 2])> {
    let (width, height) = (tree.size().width(), tree.size().height());
    let [columns, rows] = [width, height].map(|side| (side / width.max(height) * SIDE).round().max(1.0));
    let mut bitmap = Bitmap::new([columns as usize, rows as usize], false);
    let bits = Transform::from_scale(columns * FINENESS as f32 / width, rows * FINENESS as f32 / height);
    let mut painter = Painter { work: 0, range: [1.0, 0.0] };
    painter.group(tree.root(), bits, Adds::Below(paper), None, &mut bitmap)?;
    let ink = GrayImage::from_raw(columns as u32, rows as u32, bitmap.coverage()).unwrap_or_default();
    Ok((ink, painter.range))
}

/// Which brightnesses of paint add. The others erase.
#[derive(Clone, Copy)]
enum Adds {
    Below(f32),
    Bright,
    All,
}

struct Painter {
    work: usize,
    range: [f32; 2],
}

impl Painter {
    fn spend(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work > MOST_WORK {
            refuse!("it is over the limit of detail for a stencil; simplify it, or save it as a picture");
        }
        Ok(())
    }

    fn group(
        &mut self,
        group: &Group,
        outer: Transform,
        adds: Adds,
        clip: Option<&Bitmap>,
        onto: &mut Bitmap,
    ) -> Result<()> {
        if group.opacity().get() < FAINT {
            return Ok(());
        }
        let transform = outer.pre_concat(group.transform());
        // Each clip, and then the mask, is painted through those before it.
        let clips = std::iter::successors(group.clip_path(), |path| path.clip_path());
        let clips =
            clips.map(|path: &ClipPath| (path.root(), transform.pre_concat(path.transform()), Adds::All));
        let mask = group.mask().map(|mask| {
            (mask.root(), transform, if mask.kind() == MaskType::Alpha { Adds::All } else { Adds::Bright })
        });
        let mut narrowed = None;
        for (shapes, transform, adds) in clips.chain(mask) {
            self.spend(CLIP_COST)?;
            let mut bitmap = Bitmap::new(onto.cells, false);
            self.group(shapes, transform, adds, narrowed.as_ref().or(clip), &mut bitmap)?;
            narrowed = Some(bitmap);
        }
        let clip = narrowed.as_ref().or(clip);
        group.children().iter().try_for_each(|node| match node {
            Node::Group(inner) => self.group(inner, transform, adds, clip, onto),
            Node::Text(text) => {
                check_glyphs(text).and_then(|()| self.group(text.flattened(), transform, adds, clip, onto))
            }
            Node::Path(path) if path.is_visible() => self.path(path, transform, adds, clip, onto),
            Node::Path(_) | Node::Image(_) => Ok(()),
        })
    }

    fn path(
        &mut self,
        path: &usvg::Path,
        transform: Transform,
        adds: Adds,
        clip: Option<&Bitmap>,
        onto: &mut Bitmap,
    ) -> Result<()> {
        let fill = path.fill().filter(|fill| fill.opacity().get() >= FAINT).map(|fill| {
            let winding = if fill.rule() == FillRule::EvenOdd { Winding::Odd } else { Winding::NonZero };
            (path.data().clone(), winding, fill.paint())
        });
        let stroke = path.stroke().filter(|stroke| stroke.opacity().get() >= FAINT).and_then(|stroke| {
            let (pen, detail) = (stroke.to_tiny_skia(), PathStroker::compute_resolution_scale(&transform));
            let dashed = pen.dash.as_ref().and_then(|dash| path.data().dash(dash, detail));
            Some((
                dashed.as_ref().unwrap_or(path.data()).stroke(&pen, detail)?,
                Winding::NonZero,
                stroke.paint(),
            ))
        });
        let is_fill_first = path.paint_order() == usvg::PaintOrder::FillAndStroke;
        for (shape, winding, paint) in
            if is_fill_first { [fill, stroke] } else { [stroke, fill] }.into_iter().flatten()
        {
            let brightness = brightness(paint);
            let adds = match adds {
                Adds::Below(paper) => {
                    self.range = [self.range[0].min(brightness), self.range[1].max(brightness)];
                    brightness < paper
                }
                Adds::Bright => brightness >= 0.5,
                Adds::All => true,
            };
            let (loops, rows) = (flattened(&shape, transform, 0.3), (onto.cells[1] * FINENESS) as f32);
            let heights = loops.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)));
            self.spend(heights.map(|(a, b)| 1 + (a.y - b.y).abs().min(rows) as usize).sum())?;
            onto.fill(&loops, winding, Ink { adds, clip });
        }
        Ok(())
    }
}

/// A gradient counts as the mean of its stops, and a pattern as middling.
fn brightness(paint: &Paint) -> f32 {
    let of = |usvg::Color { red, green, blue }| {
        // Yellow is nearly as bright as white, but is no paper.
        let most = if red.min(green).min(blue) < 200 { PAPER.next_down() } else { 1.0 };
        Color([red, green, blue]).brightness().min(most)
    };
    let mean = |stops: &[usvg::Stop]| {
        stops.iter().map(|stop| of(stop.color())).sum::<f32>() / stops.len().max(1) as f32
    };
    match paint {
        Paint::Color(color) => of(*color),
        Paint::LinearGradient(gradient) => mean(gradient.stops()),
        Paint::RadialGradient(gradient) => mean(gradient.stops()),
        Paint::Pattern(_) => 0.5,
    }
}
