//! The tool in hand, and turning what the pointer does with it into edits.

use std::ops::RangeInclusive;

use super::grip::{Grip, Pull, points_edit};
use super::guides::{Guide, Role, pick};
use super::sizes::Sizes;
use super::tool::Tool;
use crate::document::Edit;
use crate::error::Result;
use crate::marks::Point;
use crate::params::Value;
use crate::recipe::Recipe;
use crate::stencil::{Figure, Part, StencilEdit};
use crate::studio::workspace::Workspace;
use crate::toolkit::hand::{Brush, Handle};

/// How much one stroke of a shade darkens or lightens.
const SHADE: f32 = 0.6;

/// A place of the pointer, and how near to it a handle has to be. Both are in canvas units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    pub(crate) at: Point,
    pub(crate) reach: f32,
}

/// What the user can do with the hand.
#[derive(Clone, Debug)]
pub(crate) enum Handling {
    Take(Tool),
    /// Hides the handles, and gives the pointer back to panning.
    PutAway,
    /// Puts the tool away, or takes up the last one.
    Toggle,
    /// Takes up the handles of this part of the stencil.
    SelectPart(usize),
    /// In shares of the canvas's short side.
    BrushRadius(f32),
    /// Has a brush erase or lighten.
    Reverse(bool),
    /// With `flips`, a brush does the opposite for this stroke.
    Press {
        touch: Touch,
        flips: bool,
    },
    Drag(Point),
    Release,
    /// Removes the point or the part that is there.
    RemoveAt(Touch),
    RemoveSelected,
    /// Removes the parts that were left with no words.
    FinishTyping,
}

#[derive(Default)]
pub(crate) struct Hand {
    /// It is remembered while it is put away.
    tool: Option<Tool>,
    is_out: bool,
    /// A point or a part, whichever the tool is for.
    selected: Option<usize>,
    sizes: Sizes,
    is_reversed: bool,
    grip: Option<Grip>,
    /// The piece as the drag last left it. If anything else changes it, such as an undo, the drag lets go.
    left: Option<Recipe>,
}

impl Hand {
    /// In shares of the canvas's short side.
    pub(crate) const RADII: RangeInclusive<f32> = Sizes::RADII;

    /// The tool in use. One that this piece has no use for gives way to one that it has.
    pub(crate) fn tool(&self, recipe: &Recipe) -> Option<Tool> {
        let chosen = || Tool::all(recipe).find(|tool| Some(tool) == self.tool.as_ref());
        self.is_out.then(|| chosen().unwrap_or_else(|| Tool::first(recipe)))
    }

    pub(crate) fn is_holding(&self) -> bool {
        self.grip.is_some()
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    /// In shares of the canvas's short side, if the tool is a brush.
    pub(crate) fn brush_radius(&self, recipe: &Recipe) -> Option<f32> {
        self.sizes.of(&self.tool(recipe)?)
    }

    /// The part whose words are typed: the selected one, or else the topmost that has words, or else a new one.
    pub(crate) fn words_part(&self, recipe: &Recipe) -> usize {
        let parts = recipe.stencil.parts();
        let has_words = |&index: &usize| {
            parts.get(index).is_some_and(|part| part.is_on && matches!(part.figure, Figure::Words { .. }))
        };
        self.selected.into_iter().chain((0..parts.len()).rev()).find(has_words).unwrap_or(parts.len())
    }

    /// The handles to show.
    pub(crate) fn guides(&self, workspace: &Workspace, reach: f32) -> Vec<Guide> {
        let recipe = workspace.recipe();
        match self.tool(recipe) {
            Some(Tool::Points(param, dials)) => {
                let guide = |(index, handle)| Guide {
                    is_selected: self.selected == Some(index),
                    ..Guide::of_point(index, handle, dials, recipe.canvas, reach)
                };
                points(workspace, &param).unwrap_or_default().iter().enumerate().map(guide).collect()
            }
            Some(Tool::Parts) => {
                let parts = || recipe.stencil.parts().iter().enumerate().filter(|(_, part)| part.shows());
                let selected =
                    parts().find(|(index, _)| Some(*index) == self.selected).or(parts().next_back());
                let selected = selected.map(|(index, _)| index);
                let guide = |(index, part)| {
                    Guide::of_part(index, part, Some(index) == selected, recipe.canvas, reach)
                };
                parts().map(guide).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Gives the edit to make, if any. [`Self::note`] is then to be told how the piece stands.
    pub(in crate::studio) fn handle(
        &mut self,
        handling: Handling,
        workspace: &Workspace,
    ) -> Result<Option<Edit>> {
        let recipe = workspace.recipe();
        if self.left.as_ref().is_some_and(|left| !left.is_same_run(workspace.played())) {
            self.let_go();
        }
        match handling {
            Handling::Take(tool) => self.take(tool),
            Handling::PutAway => self.put_away(),
            Handling::Toggle if self.is_out => self.put_away(),
            Handling::Toggle => {
                self.tool.take_if(|tool| *tool == Tool::Words);
                self.is_out = true;
                self.tool = self.tool(recipe);
            }
            Handling::SelectPart(index) => {
                self.take(Tool::Parts);
                self.selected = Some(index);
            }
            Handling::BrushRadius(radius) => {
                if let Some(tool) = self.tool(recipe) {
                    self.sizes.set(&tool, radius, workspace.is_dragging());
                }
            }
            Handling::Reverse(is_reversed) => self.is_reversed = is_reversed,
            Handling::Press { touch, flips } => {
                self.grip = self.grip_at(touch, flips, workspace);
                return self.drag(touch.at, recipe);
            }
            Handling::Drag(to) => return self.drag(to, recipe),
            Handling::Release => self.let_go(),
            Handling::RemoveAt(Touch { at, reach }) => {
                let picked = pick(&self.guides(workspace, reach), at, reach).map(|(guide, _)| guide.index);
                return Ok(picked.and_then(|index| self.remove(index, workspace)));
            }
            Handling::RemoveSelected => {
                let selected = self.guides(workspace, 0.0).into_iter().find(|guide| guide.is_selected);
                return Ok(selected.and_then(|guide| self.remove(guide.index, workspace)));
            }
            Handling::FinishTyping if recipe.stencil.parts().iter().any(Part::is_blank) => {
                self.selected.take_if(|_| matches!(self.tool, Some(Tool::Words | Tool::Parts)));
                return Ok(Some(Edit::Stencil(StencilEdit::RemoveBlanks)));
            }
            Handling::FinishTyping => {}
        }
        Ok(None)
    }

    pub(in crate::studio) fn note(&mut self, recipe: &Recipe) {
        self.left = self.grip.as_ref().map(|_| recipe.clone());
    }

    pub(in crate::studio) fn let_go(&mut self) {
        self.grip = None;
    }

    pub(in crate::studio) fn end_drag(&mut self) {
        self.sizes.end_drag();
    }

    pub(in crate::studio) fn cancel_drag(&mut self) {
        self.sizes.cancel_drag();
        self.let_go();
    }

    pub(in crate::studio) fn put_away(&mut self) {
        self.is_out = false;
        self.let_go();
    }

    fn take(&mut self, tool: Tool) {
        let is_for_parts = |tool: &Tool| matches!(tool, Tool::Words | Tool::Parts);
        if !self
            .tool
            .as_ref()
            .is_some_and(|last| *last == tool || (is_for_parts(last) && is_for_parts(&tool)))
        {
            self.selected = None;
            self.is_reversed = false;
        }
        self.tool = Some(tool);
        self.is_out = true;
        self.let_go();
    }

    fn drag(&mut self, to: Point, recipe: &Recipe) -> Result<Option<Edit>> {
        self.grip.as_mut().map_or(Ok(None), |grip| grip.drag(to, recipe))
    }

    fn grip_at(&mut self, Touch { at, reach }: Touch, flips: bool, workspace: &Workspace) -> Option<Grip> {
        let (recipe, guides) = (workspace.recipe(), self.guides(workspace, reach));
        let pull = pick(&guides, at, reach).map(|(guide, role)| Pull {
            index: guide.index,
            role,
            center: guide.center,
            from: at,
        });
        let radius = self.brush_radius(recipe).unwrap_or(0.0) * recipe.canvas.short_side();
        let sign = if self.is_reversed == flips { 1.0 } else { -1.0 };
        let stroke = |param, strength| Grip::Stroke { param, radius, strength, is_begun: false };
        Some(match self.tool(recipe)? {
            Tool::Words => return None,
            Tool::Brush => stroke(None, sign),
            Tool::Strokes(param, Brush::Comb) => stroke(Some(param), 1.0),
            Tool::Strokes(param, Brush::Shade) => stroke(Some(param), sign * SHADE),
            Tool::Strokes(param, Brush::Density) => {
                // On a dark ground the marks are the light, so it takes fewer to darken it.
                let is_dark = recipe.swatches().is_some_and(|swatches| swatches.ground.brightness() < 0.5);
                stroke(Some(param), sign * if is_dark { -SHADE } else { SHADE })
            }
            Tool::Parts => {
                let pull = pull?;
                self.selected = Some(pull.index);
                Grip::Part { placement: recipe.stencil.parts()[pull.index].placement, pull }
            }
            Tool::Points(param, dials) => {
                let mut list = points(workspace, &param)?;
                let added = Pull { index: list.len(), role: Role::Move, center: at, from: at };
                if pull.is_none() {
                    list.push(
                        dials.handle_at(Some(at).filter(|at| recipe.canvas.contains(*at))?, recipe.canvas),
                    );
                }
                let pull = pull.unwrap_or(added);
                self.selected = Some(pull.index);
                Grip::Point { param, dials, list, pull }
            }
        })
    }

    fn remove(&mut self, index: usize, workspace: &Workspace) -> Option<Edit> {
        let recipe = workspace.recipe();
        self.selected = None;
        self.let_go();
        let Tool::Points(param, dials) = self.tool(recipe)? else {
            return Some(Edit::Stencil(StencilEdit::Remove(index)));
        };
        let mut list = points(workspace, &param)?;
        list.remove(index);
        Some(points_edit(&param, &list, dials, recipe.canvas))
    }
}

/// A parameter's points: the user's, or else those that the seed gave the picture. Until there is one, they are unknown.
fn points(workspace: &Workspace, param: &str) -> Option<Vec<Handle>> {
    let recipe = workspace.recipe();
    let Value::Points(handles) = recipe.value(param)? else { return None };
    handles.on(recipe.canvas).or_else(|| {
        let piece = &workspace.player().shown.as_ref()?.piece;
        let is_current = piece.recipe.sketch == recipe.sketch && piece.recipe.canvas == recipe.canvas;
        let reported = piece.report.handles.iter().find(|(name, _)| *name == param);
        is_current.then(|| reported.map(|(_, list)| list.clone()).unwrap_or_default())
    })
}
