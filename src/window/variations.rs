//! A grid of live thumbnails around the current piece. A click adopts one, and the grid grows again from there.

use nannou_egui::egui::{self, Rect, Ui, vec2};

use super::probe::Named;
use super::thumbnails::{self, ThumbnailCache};
use super::{theme, widgets};
use crate::error::Result;
use crate::explore::{Locks, Variation, Variations};
use crate::recipe::Recipe;
use crate::studio::{Studio, Subject};

const CELLS: usize = 12;
const GAP: f32 = 12.0;
const LABEL: f32 = 18.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Seeds,
    Mutations,
    Shuffles,
    Sweep,
    Presets,
}

/// All that the grid depends on.
#[derive(Clone, PartialEq)]
struct Basis {
    recipe: Recipe,
    settings: Settings,
    locks: Locks,
    amount: f32,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Settings {
    mode: Mode,
    /// Which lot of seeds, mutations or shuffles.
    batch: u32,
    /// The names of the swept parameters.
    across: Option<&'static str>,
    down: Option<&'static str>,
}

#[derive(Default)]
pub(super) struct VariationsView {
    settings: Settings,
    grid: Option<(Basis, Result<Variations>)>,
    /// The cell last adopted. While the piece is that one, a grid of seeds, steps or presets stays as it is.
    adopted: Option<Recipe>,
}

impl Basis {
    fn grid(&self) -> Result<Variations> {
        let Self { recipe, settings, locks, amount } = self;
        let param = |name: &str| recipe.sketch.find_param(name);
        let dice = settings.batch.wrapping_add(recipe.seed);
        let mut grid = match (settings.mode, settings.across, settings.down) {
            (Mode::Seeds, ..) => {
                let first = recipe.seed.wrapping_add(settings.batch.wrapping_mul(CELLS as u32 - 1));
                Variations::seeds(recipe, (1..CELLS as u32).map(|step| first.wrapping_add(step)))?
            }
            (Mode::Mutations, ..) => Variations::mutations(recipe, locks, *amount, CELLS - 1, dice),
            (Mode::Shuffles, ..) => Variations::shuffles(recipe, locks, CELLS - 1, dice),
            (Mode::Presets, ..) => return Variations::presets(recipe),
            (Mode::Sweep, Some(across), Some(down)) => {
                return Variations::cross(recipe, (param(across)?, 4), (param(down)?, 4));
            }
            (Mode::Sweep, across, _) => {
                return Variations::sweep(recipe, param(across.unwrap_or_default())?, CELLS);
            }
        };
        grid.cells.insert(
            0,
            Variation { recipe: recipe.clone(), label: format!("starting point, seed {}", recipe.seed) },
        );
        Ok(grid)
    }
}

impl VariationsView {
    /// Gives true when the user wants the canvas again.
    pub(super) fn show(&mut self, ui: &mut Ui, studio: &mut Studio, thumbnails: &mut ThumbnailCache) -> bool {
        let is_done = egui::Frame::none()
            .inner_margin(vec2(GAP, 8.0))
            .show(ui, |ui| ui.horizontal_wrapped(|ui| self.header(ui, studio)).inner)
            .inner;
        self.refresh(studio);
        let area = ui.available_rect_before_wrap().shrink2(vec2(GAP / 2.0, 2.0));
        let grid = match &self.grid {
            Some((_, Ok(grid))) => grid,
            Some((_, Err(error))) => {
                ui.vertical_centered(|ui| ui.colored_label(theme::TROUBLE, error.to_string()));
                return is_done;
            }
            None => return is_done,
        };

        let canvas = studio.recipe.canvas;
        let aspect = if self.settings.mode == Mode::Presets {
            1.0
        } else {
            (canvas.width / canvas.height).clamp(0.2, 5.0)
        };
        let columns = grid.columns_for(0.92 * aspect, area.aspect_ratio());
        let counts = vec2(columns as f32, grid.cells.len().div_ceil(columns) as f32);
        let most = (area.size() / counts - vec2(GAP, GAP / 2.0 + LABEL)).max(vec2(8.0, 8.0));
        let size = vec2(aspect, 1.0) * most.y.min(most.x / aspect);
        let pitch = size + vec2(GAP, GAP / 2.0 + LABEL);
        let corner = area.center() - pitch * counts / 2.0 + vec2(GAP / 2.0, 0.0);
        for (index, Variation { recipe, label }) in grid.cells.iter().enumerate() {
            let rect = Rect::from_min_size(
                corner + pitch * vec2((index % columns) as f32, (index / columns) as f32),
                size,
            );
            thumbnails::label(ui, rect, label);
            let response = thumbnails.show(
                ui,
                rect,
                Subject::Recipe(recipe.clone()),
                true,
                recipe.is_same_run(&studio.recipe),
            );
            if response.named(format_args!("variation {index}")).on_hover_text(label).clicked() {
                studio.adopt(recipe.clone());
                self.adopted = Some(recipe.clone());
            }
        }
        is_done
    }

    /// Makes the grid again if what it depends on has changed.
    fn refresh(&mut self, studio: &mut Studio) {
        // A grid of blank first frames would be no use.
        studio.pause_at_rest();
        let recipe =
            if studio.recipe.time == 0.0 { studio.recipe.with_time(1.0) } else { studio.recipe.clone() };
        let basis =
            Basis { recipe, settings: self.settings, locks: studio.locks.clone(), amount: studio.mutation };
        let is_a_pick = self.adopted.as_ref() == Some(&basis.recipe) && self.settings.mode != Mode::Mutations;
        if !self
            .grid
            .as_ref()
            .is_some_and(|(old, _)| *old == basis || (is_a_pick && old.settings == basis.settings))
        {
            self.grid = Some((basis.clone(), basis.grid()));
        }
    }

    fn header(&mut self, ui: &mut Ui, studio: &Studio) -> bool {
        let settings = &mut self.settings;
        for (mode, label, help) in [
            (Mode::Seeds, "Seeds", "The same settings with other seeds"),
            (Mode::Mutations, "Mutations", "Small changes. Pick the best, and the next ones start from it"),
            (Mode::Shuffles, "Shuffles", "Everything that is not locked, drawn afresh"),
            (Mode::Sweep, "Sweep", "One parameter from low to high, or two"),
            (Mode::Presets, "Presets", "The built-in presets"),
        ] {
            if widgets::toggle(ui, label, settings.mode == mode, help) {
                (settings.mode, settings.batch) = (mode, 0);
            }
        }
        ui.separator();
        if settings.mode == Mode::Sweep {
            let recipe = &studio.recipe;
            let params =
                recipe.sketch.params.iter().filter(|param| recipe.uses(param) && !param.ladder(2).is_empty());
            let names: Vec<&'static str> = params.clone().map(|param| param.name).collect();
            let first_slider = params
                .clone()
                .find(|param| param.span().is_some() && param.group != recipe.sketch.params[0].group);
            let known = |name: Option<&'static str>| name.filter(|name| names.contains(name));
            settings.across =
                known(settings.across).or(first_slider.map(|param| param.name)).or(names.first().copied());
            settings.down = known(settings.down).filter(|down| Some(*down) != settings.across);
            let items = || names.iter().map(|&name| (Some(name), name.to_owned()));
            settings.across =
                widgets::menu(ui, "across", 124.0, settings.across.unwrap_or_default(), items())
                    .unwrap_or(settings.across);
            ui.label(widgets::dim("and"));
            let or_none = std::iter::once((None, "nothing".to_owned())).chain(items());
            settings.down = widgets::menu(ui, "down", 124.0, settings.down.unwrap_or("nothing"), or_none)
                .unwrap_or(settings.down);
        } else if settings.mode != Mode::Presets && widgets::button(ui, "More", "Another lot") {
            settings.batch += 1;
            // The next seeds follow the grid's own, and not those of the cell that was picked from it.
            if let Some((basis, grid)) = &mut self.grid {
                basis.settings = *settings;
                *grid = basis.grid();
            }
        }
        widgets::button(ui, "Done", "Back to the canvas (V or Escape)")
    }
}
