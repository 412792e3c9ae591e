//! Setting words, and taking their outline.

use usvg::{Group, Node, Transform, Tree};

use super::curves::flattened;
use super::fonts::{Face, check_glyphs};
use super::outline::Outline;
use super::part::Figure;
use crate::error::{Error, Result, catch_panic, refuse};
use crate::limits;
use crate::marks::{Canvas, Point};

/// The size of the letters, before they are fitted to the frame.
const EM: f32 = 1000.0;
/// From one line to the next, in ems.
const LEADING: f32 = 1.08;
/// A guess at the width of a letter, in ems.
const LETTER: f32 = 0.62;
/// The room on each side, as a share of the words' width or height.
const MARGIN: f32 = 0.07;

impl Figure {
    /// Words, broken into lines to suit the canvas unless they have breaks of their own.
    pub(super) fn words(text: &str, font: Option<&str>, canvas: Canvas) -> Result<Self> {
        if text.chars().count() > limits::STENCIL_LETTERS {
            refuse!("the words are over the limit of {} characters", limits::STENCIL_LETTERS);
        }
        let face = font.map_or(Ok(Face::Bundled), Face::of)?;
        let loops = catch_panic("setting the words", || set(&lines(text, canvas), face))?;
        Ok(Self::Words { text: text.into(), font: font.map(String::from), outline: framed(loops) })
    }

    /// As [`Self::words`], where having none is a mistake and not a stage of typing.
    pub(super) fn some_words(text: &str, font: Option<&str>, canvas: Canvas) -> Result<Self> {
        match Self::words(text, font, canvas)? {
            words if words.point_count() == 0 => refuse!("there are no words to make a stencil of"),
            words => Ok(words),
        }
    }
}

fn lines(text: &str, canvas: Canvas) -> Vec<String> {
    let text = text.trim().replace("\r\n", "\n").replace('\r', "\n");
    if text.contains('\n') {
        return text.lines().map(String::from).collect();
    }
    let length = |line: &str| line.chars().count();
    let wrapped = |room: usize| {
        let mut lines: Vec<String> = Vec::new();
        // A no-break space is left alone, which keeps words on one line.
        for word in text.split([' ', '\t']).filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line) if length(line) + 1 + length(word) <= room => *line = format!("{line} {word}"),
                _ => lines.push(word.into()),
            }
        }
        lines
    };
    // The largest letters win. A little is taken off for each line, so that a break has to earn its place.
    let merit = |lines: &Vec<String>| {
        let (widest, count) = (lines.iter().map(|line| length(line)).max().unwrap_or(1), lines.len() as f32);
        (canvas.width / (widest as f32 * LETTER)).min(canvas.height / (count * LEADING))
            / (1.0 + 0.03 * count)
    };
    (1..=length(&text)).map(wrapped).max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default()
}

fn set(lines: &[String], face: Face) -> Result<Vec<Vec<Point>>> {
    let line = |(number, line): (usize, &String)| {
        let is_unwritable = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
        let line = quick_xml::escape::escape(line.replace(is_unwritable, " "));
        format!("<text y='{}'>{line}</text>", number as f32 * LEADING * EM)
    };
    // The letters are spaced a little, so that what grows in one stays clear of the next.
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' font-size='{EM}' letter-spacing='35' text-anchor='middle'>{}</svg>",
        lines.iter().enumerate().map(line).collect::<String>()
    );
    let mut loops = Vec::new();
    let tree = Tree::from_str(&svg, &face.options()).map_err(Error::invalid)?;
    gather(tree.root(), Transform::identity(), &mut loops)?;
    Ok(loops)
}

fn gather(group: &Group, outer: Transform, loops: &mut Vec<Vec<Point>>) -> Result<()> {
    let transform = outer.pre_concat(group.transform());
    for node in group.children() {
        match node {
            Node::Group(inner) => gather(inner, transform, loops)?,
            Node::Text(text) => {
                check_glyphs(text)?;
                gather(text.flattened(), transform, loops)?;
            }
            Node::Path(path) => loops.extend(flattened(path.data(), transform, EM / 2000.0)),
            Node::Image(_) => {}
        }
    }
    Ok(())
}

fn framed(mut loops: Vec<Vec<Point>>) -> Outline {
    let corner = |pick: fn(f32, f32) -> f32| {
        loops
            .iter()
            .flatten()
            .copied()
            .reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)))
            .unwrap_or_default()
    };
    let (low, high) = (corner(f32::min), corner(f32::max));
    let margin = (high - low) * MARGIN;
    loops.iter_mut().flatten().for_each(|at| *at = *at - low + margin);
    let size = high - low + margin * 2.0;
    Outline::new(Canvas::new(size.x.max(1.0), size.y.max(1.0)), loops)
}
