//! The document. Its fields are private, and [`Document::apply`] is the only way to change one.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::json;

use super::edit::{Edit, ShowId};
use super::values::set_value;
use crate::error::Result;
use crate::explore::Locks;
use crate::recipe::{Recipe, canvas_from_json};
use crate::show::Show;
use crate::sketch::Definition;
use crate::stencil::Stencil;
use crate::text::number_from_json;

/// Each sketch's piece, the locks, and the show. A copy shares whatever it does not change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
    /// The sketch that is open. It always has a piece.
    sketch: String,
    pieces: BTreeMap<String, Arc<Recipe>>,
    locks: Arc<Locks>,
    show: Arc<Show>,
    show_id: ShowId,
}

/// A part of the document, for telling the user what a step changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Piece,
    Slides,
    Motion,
    Locks,
}

impl Part {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Piece => "piece",
            Self::Slides => "slides",
            Self::Motion => "motion",
            Self::Locks => "locks",
        }
    }
}

impl Document {
    pub(crate) fn new(recipe: Recipe) -> Self {
        Self::from_parts(Arc::new(recipe), [], Arc::default(), Arc::default(), ShowId::default())
    }

    pub(crate) fn from_parts(
        open: Arc<Recipe>,
        others: impl IntoIterator<Item = Arc<Recipe>>,
        locks: Arc<Locks>,
        show: Arc<Show>,
        show_id: ShowId,
    ) -> Self {
        let sketch = open.name().to_owned();
        let pieces = others.into_iter().chain([open]).map(|piece| (piece.name().to_owned(), piece));
        Self { sketch, pieces: pieces.collect(), locks, show, show_id }
    }

    /// The open sketch's piece.
    pub(crate) fn recipe(&self) -> &Recipe {
        &self.pieces[&self.sketch]
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = &Arc<Recipe>> {
        self.pieces.values()
    }

    pub(crate) fn piece_of(&self, sketch: &str) -> Option<&Arc<Recipe>> {
        self.pieces.get(sketch)
    }

    /// The piece that a sketch last had, or the one that it opens on. Unless it has a stencil, it takes the open piece's.
    pub(crate) fn last_piece_of(&self, sketch: &Arc<Definition>) -> Recipe {
        let last =
            self.piece_of(&sketch.name).map_or_else(|| Recipe::opening(sketch), |piece| Recipe::clone(piece));
        if last.stencil.is_empty() { last.in_place_of(self.recipe()) } else { last }
    }

    pub(crate) fn locks(&self) -> &Arc<Locks> {
        &self.locks
    }

    pub(crate) fn show(&self) -> &Arc<Show> {
        &self.show
    }

    pub(crate) fn show_id(&self) -> ShowId {
        self.show_id
    }

    /// The most visible part in which two documents differ. Playheads do not count.
    pub(crate) fn difference(&self, other: &Self) -> Option<Part> {
        let differs = |is_same: fn(&Recipe, &Recipe) -> bool| {
            self.pieces.len() != other.pieces.len()
                || self.pieces().zip(other.pieces()).any(|(a, b)| !is_same(a, b))
        };
        if self.sketch != other.sketch || differs(Recipe::is_same_run) {
            Some(Part::Piece)
        } else if self.show != other.show || self.show_id != other.show_id {
            Some(Part::Slides)
        } else if differs(|a, b| a.motion == b.motion) {
            Some(Part::Motion)
        } else {
            (self.locks != other.locks).then_some(Part::Locks)
        }
    }

    /// The edit that gives any document this one's `part`.
    pub(crate) fn edit_for(&self, part: Part) -> Edit {
        match part {
            Part::Piece | Part::Motion => Edit::Piece(self.recipe().clone()),
            Part::Slides => Edit::Show { show: Show::clone(&self.show), id: self.show_id },
            Part::Locks => Edit::Locks(Locks::clone(&self.locks)),
        }
    }

    /// Makes an edit or, if it is refused, nothing.
    ///
    /// Single values are checked as a file's would be, so that they can be read back. A whole recipe, slide or show is
    /// taken on trust: it has come from a reader, a shuffle or another document.
    pub(crate) fn apply(&mut self, edit: Edit) -> Result<()> {
        let sketch = self.recipe().sketch.clone();
        match edit {
            Edit::Sketch(sketch) => {
                let piece = self.last_piece_of(&sketch);
                // A copy that stayed behind would come back after the stencil had been removed.
                if !piece.stencil.is_empty() && piece.stencil == self.recipe().stencil {
                    self.recipe_mut().stencil = Stencil::default();
                }
                self.apply(Edit::Piece(piece))?;
            }
            Edit::Stencil(edit) => {
                let (before, canvas) = (self.recipe().stencil.clone(), self.recipe().canvas);
                self.recipe_mut().stencil = before.edited_in_studio(edit, canvas)?;
                self.recipe_mut().follow_parts(&before);
            }
            Edit::Piece(recipe) => {
                self.sketch = recipe.name().to_owned();
                self.pieces.insert(self.sketch.clone(), Arc::new(recipe));
            }
            Edit::Variation(recipe) if recipe.name() != self.sketch => self.apply(Edit::Piece(recipe))?,
            Edit::Variation(recipe) => self.apply(Edit::Piece(recipe.with_motion_of(self.recipe())))?,
            Edit::Value { param, value } => set_value(self.recipe_mut(), &param, value)?,
            Edit::Seed(seed) => {
                self.recipe().check_reseedable()?;
                self.recipe_mut().seed = seed;
            }
            Edit::Pin { name, seed } => {
                let (name, pins) = (sketch.find_seed(&name)?, &mut self.recipe_mut().pins);
                match seed {
                    Some(seed) => pins.insert(name.into(), seed),
                    None => pins.remove(name),
                };
            }
            Edit::Canvas(canvas) => {
                // As text, since the least side, 0.01, is just under its limit once an `f32` is widened.
                let canvas = canvas_from_json(&json!([canvas.width.to_string(), canvas.height.to_string()]))?;
                self.recipe_mut().canvas = canvas;
            }
            Edit::Playhead(time) if time == self.recipe().time => {}
            Edit::Playhead(time) => {
                self.recipe_mut().time = number_from_json(&time.into(), 0.0..=1.0, false)?
            }
            Edit::Motion(edit) => self.apply(Edit::Piece(self.recipe().with_motion_edit(edit)?))?,
            Edit::Lock { sketch, param, is_locked } => {
                Arc::make_mut(&mut self.locks).set(&sketch, sketch.find_param(&param)?, is_locked);
            }
            Edit::Locks(locks) => self.locks = Arc::new(locks),
            Edit::Slides(edit) => Arc::make_mut(&mut self.show).apply(edit)?,
            Edit::Show { show, id } => {
                self.show = Arc::new(show);
                self.show_id = id;
            }
        }
        Ok(())
    }

    fn recipe_mut(&mut self) -> &mut Recipe {
        Arc::make_mut(self.pieces.get_mut(&self.sketch).expect("the open sketch has a piece"))
    }
}
