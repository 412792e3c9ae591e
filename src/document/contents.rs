//! The document. Its fields are private, and [`Document::apply`] is the only way to change one.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::json;

use super::edit::{Edit, ShowId};
use super::setup::Setup;
use crate::error::Result;
use crate::explore::Locks;
use crate::recipe::{Recipe, Sweep, canvas_from_json};
use crate::show::Show;
use crate::sketch::Definition;
use crate::stencil::Stencil;
use crate::text::number_from_json;

/// Each sketch's piece and sweep, the locks, and the show. A copy shares whatever it does not change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
    /// The sketch that is open. It always has a setup.
    sketch: String,
    setups: BTreeMap<String, Arc<Setup>>,
    locks: Arc<Locks>,
    show: Arc<Show>,
    show_id: ShowId,
}

/// A part of the document, for telling the user what a step changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Piece,
    Slides,
    Sweep,
    Locks,
}

impl Part {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Piece => "piece",
            Self::Slides => "slides",
            Self::Sweep => "sweep",
            Self::Locks => "locks",
        }
    }
}

impl Document {
    pub(crate) fn new(recipe: Recipe) -> Self {
        Self::of(Setup::new(recipe))
    }

    pub(crate) fn of(setup: Setup) -> Self {
        Self::from_parts(Arc::new(setup), [], Arc::default(), Arc::default(), ShowId::default())
    }

    pub(crate) fn from_parts(
        open: Arc<Setup>,
        others: impl IntoIterator<Item = Arc<Setup>>,
        locks: Arc<Locks>,
        show: Arc<Show>,
        show_id: ShowId,
    ) -> Self {
        let sketch = open.recipe.name().to_owned();
        let setups = others.into_iter().chain([open]).map(|setup| (setup.recipe.name().to_owned(), setup));
        Self { sketch, setups: setups.collect(), locks, show, show_id }
    }

    /// The open sketch's piece and sweep.
    pub(crate) fn setup(&self) -> &Arc<Setup> {
        &self.setups[&self.sketch]
    }

    pub(crate) fn recipe(&self) -> &Recipe {
        &self.setup().recipe
    }

    pub(crate) fn sweep(&self) -> &Sweep {
        &self.setup().sweep
    }

    pub(crate) fn setups(&self) -> impl Iterator<Item = &Arc<Setup>> {
        self.setups.values()
    }

    pub(crate) fn setup_of(&self, sketch: &str) -> Option<&Arc<Setup>> {
        self.setups.get(sketch)
    }

    /// The piece that a sketch last had, or the one that it opens on. Unless it has a stencil, it takes the open piece's.
    pub(crate) fn last_piece_of(&self, sketch: &Arc<Definition>) -> Recipe {
        let last =
            self.setup_of(&sketch.name).map_or_else(|| Recipe::opening(sketch), |setup| setup.recipe.clone());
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
        let differs = |is_same: fn(&Setup, &Setup) -> bool| {
            self.setups.len() != other.setups.len()
                || self.setups().zip(other.setups()).any(|(a, b)| !is_same(a, b))
        };
        if self.sketch != other.sketch || differs(|a, b| a.recipe.is_same_run(&b.recipe)) {
            Some(Part::Piece)
        } else if self.show != other.show || self.show_id != other.show_id {
            Some(Part::Slides)
        } else if differs(|a, b| a.sweep == b.sweep) {
            Some(Part::Sweep)
        } else {
            (self.locks != other.locks).then_some(Part::Locks)
        }
    }

    /// The edit that gives any document this one's `part`.
    pub(crate) fn edit_for(&self, part: Part) -> Edit {
        match part {
            Part::Piece => Edit::Piece(self.recipe().clone()),
            Part::Sweep => Edit::Setup(Setup::clone(self.setup())),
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
                    self.setup_mut().recipe.stencil = Stencil::default();
                }
                self.apply(Edit::Piece(piece))?;
            }
            Edit::Stencil(edit) => {
                self.setup_mut().recipe.stencil =
                    self.recipe().stencil.edited_in_studio(edit, self.recipe().canvas)?;
            }
            Edit::Piece(recipe) => {
                let sweep = self.setup_of(recipe.name()).map(|setup| setup.sweep.clone());
                self.apply(Edit::Setup(Setup { recipe, sweep: sweep.unwrap_or_default() }))?;
            }
            Edit::Setup(Setup { recipe, sweep }) => {
                let sweep = sweep.suited_to(&recipe.sketch);
                self.sketch = recipe.name().to_owned();
                self.setups.insert(self.sketch.clone(), Arc::new(Setup { recipe, sweep }));
            }
            Edit::Value { param, value } => self.setup_mut().set_value(&param, value)?,
            Edit::Seed(seed) => {
                self.recipe().check_reseedable()?;
                self.setup_mut().recipe.seed = seed;
            }
            Edit::Pin { name, seed } => {
                let (name, pins) = (sketch.find_seed(&name)?, &mut self.setup_mut().recipe.pins);
                match seed {
                    Some(seed) => pins.insert(name.into(), seed),
                    None => pins.remove(name),
                };
            }
            Edit::Canvas(canvas) => {
                // As text, since the least side, 0.01, is just under its limit once an `f32` is widened.
                let canvas = canvas_from_json(&json!([canvas.width.to_string(), canvas.height.to_string()]))?;
                self.setup_mut().recipe.canvas = canvas;
            }
            Edit::Playhead(time) if time == self.recipe().time => {}
            Edit::Playhead(time) => {
                self.setup_mut().recipe.time = number_from_json(&time.into(), 0.0..=1.0, false)?
            }
            Edit::Sweep(sweep) => self.setup_mut().sweep = Sweep::from_json(&sweep.to_json(), &sketch)?,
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

    fn setup_mut(&mut self) -> &mut Setup {
        Arc::make_mut(self.setups.get_mut(&self.sketch).expect("the open sketch has a setup"))
    }
}
