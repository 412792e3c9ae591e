//! Every way in which a stencil can change.

use super::part::{Figure, Part, Placement};
use super::parts::Stencil;
use crate::error::{Error, Result, refuse};
use crate::marks::{Canvas, Point};
use crate::toolkit::hand::{Stroke, Strokes};

/// An `index` is a part's place in the stencil. Places and radii are in canvas units.
#[derive(Clone, Debug)]
pub(crate) enum StencilEdit {
    Add(Figure),
    /// Sets a part's words, and keeps its placement. The index past the last part adds one.
    Words {
        index: usize,
        text: String,
        font: Option<String>,
    },
    Place {
        index: usize,
        placement: Placement,
    },
    Switch {
        index: usize,
        is_on: bool,
    },
    Remove(usize),
    Invert(bool),
    Even(bool),
    /// Removes the parts whose words are blank.
    RemoveBlanks,
    Clear,
    /// `erases` is as the user sees it, whether or not the stencil is inverted.
    BeginStroke {
        at: Point,
        radius: f32,
        erases: bool,
    },
    ExtendStroke(Point),
}

impl Stencil {
    /// As [`Self::edited`], but a stencil that this starts is even.
    pub(crate) fn edited_in_studio(&self, edit: StencilEdit, canvas: Canvas) -> Result<Self> {
        let edited = self.edited(edit, canvas)?;
        if self.is_empty() { edited.edited(StencilEdit::Even(true), canvas) } else { Ok(edited) }
    }

    pub(crate) fn edited(&self, edit: StencilEdit, canvas: Canvas) -> Result<Self> {
        let (mut parts, mut is_inverted, mut is_even) =
            (self.parts().to_vec(), self.is_inverted(), self.is_even());
        let checked = |index: usize| {
            let missing = || Error::Invalid(format!("the stencil has no part {}", index.saturating_add(1)));
            self.parts().get(index).map(|_| index).ok_or_else(missing)
        };
        match edit {
            StencilEdit::Add(figure) => parts.push(Part::new(figure)),
            StencilEdit::Words { index, text, font } if index == parts.len() => {
                let mut part = Part::new(Figure::words(&text, font.as_deref(), canvas)?);
                // Words over other words could not be read.
                if parts.iter().any(|part| part.shows() && matches!(part.figure, Figure::Words { .. })) {
                    part.placement = Placement { center: Point::new(0.5, 0.85), scale: 0.4, turn: 0.0 };
                }
                parts.push(part);
            }
            StencilEdit::Words { index, text, font } => {
                parts[checked(index)?].figure = Figure::words(&text, font.as_deref(), canvas)?;
            }
            StencilEdit::Place { index, placement } => {
                parts[checked(index)?].placement = placement.checked()?
            }
            StencilEdit::Switch { index, is_on } => parts[checked(index)?].is_on = is_on,
            StencilEdit::Remove(index) => _ = parts.remove(checked(index)?),
            StencilEdit::Invert(_) if parts.is_empty() => refuse!("there is no stencil to invert"),
            StencilEdit::Invert(wanted) => is_inverted = wanted,
            StencilEdit::Even(wanted) => is_even = wanted,
            StencilEdit::RemoveBlanks => parts.retain(|part| !part.is_blank()),
            StencilEdit::Clear => parts.clear(),
            StencilEdit::BeginStroke { at, radius, erases } => {
                let stroke = Stroke::dab(at, radius, if erases == is_inverted { 1.0 } else { -1.0 }, canvas);
                match open_brush(&mut parts, canvas) {
                    Some(strokes) => *strokes = strokes.with(stroke)?,
                    None => {
                        let strokes = Strokes::new(vec![stroke])?;
                        parts
                            .push(Part::new(Figure::Brush { aspect: canvas.width / canvas.height, strokes }));
                    }
                }
            }
            StencilEdit::ExtendStroke(to) => match open_brush(&mut parts, canvas) {
                Some(strokes) => *strokes = strokes.extended(to, canvas)?,
                None => refuse!("no stroke has been begun"),
            },
        }
        Self::new(parts, is_inverted, is_even)
    }
}

/// The strokes that a new one may join: those of the top part, if its frame is just the canvas.
fn open_brush(parts: &mut [Part], canvas: Canvas) -> Option<&mut Strokes> {
    let part = parts.last_mut().filter(|part| part.is_on && part.placement == Placement::default())?;
    match &mut part.figure {
        Figure::Brush { aspect, strokes } if *aspect == canvas.width / canvas.height => Some(strokes),
        _ => None,
    }
}
