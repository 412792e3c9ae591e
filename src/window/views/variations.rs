//! A grid of live thumbnails around the current piece. A click adopts one, and the grid grows again from there.

use nannou_egui::egui::{self, Rect, Ui, vec2};

use crate::document::Edit;
use crate::error::Result;
use crate::explore::{Locks, Variation, Variations};
use crate::player::Playback;
use crate::recipe::{MotionEdit, Recipe};
use crate::sketch::Catalog;
use crate::studio::{Studio, Subject};
use crate::window::request::{Outbox, Page, Request};
use crate::window::widgets::thumbnails::{self, ThumbnailCache};
use crate::window::widgets::{self, Named, theme};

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

#[derive(Clone, Default, PartialEq)]
struct Settings {
    mode: Mode,
    /// Which lot of seeds, mutations or shuffles.
    batch: u32,
    /// The names of the swept parameters.
    across: Option<String>,
    down: Option<String>,
}

#[derive(Default)]
pub(crate) struct VariationsView {
    settings: Settings,
    grid: Option<(Basis, Result<Variations>)>,
    /// The cell last adopted. While the piece is that one, a grid of seeds, steps or presets stays as it is.
    adopted: Option<Recipe>,
    /// Whether that cell was made a key. Then mutations stay too, so that another of them can follow it.
    was_keyed: bool,
}

impl Settings {
    fn choose_params(&mut self, ui: &mut Ui, recipe: &Recipe) {
        let params =
            recipe.sketch.params.iter().filter(|param| recipe.uses(param) && !param.ladder(2).is_empty());
        let names: Vec<String> = params.clone().map(|param| param.name.clone()).collect();
        let first_slider = params
            .clone()
            .find(|param| param.span().is_some() && param.group != recipe.sketch.params[0].group);
        let known = |name: &mut Option<String>| name.take().filter(|name| names.contains(name));
        self.across = known(&mut self.across)
            .or(first_slider.map(|param| param.name.clone()))
            .or(names.first().cloned());
        self.down = known(&mut self.down).filter(|down| Some(down) != self.across.as_ref());
        let items = || names.iter().map(|name| (Some(name.clone()), name.clone()));
        if let Some(across) =
            widgets::menu(ui, "across", 124.0, self.across.as_deref().unwrap_or_default(), items())
        {
            self.across = across;
        }
        ui.label(widgets::dim("and"));
        let or_none = std::iter::once((None, "nothing".to_owned())).chain(items());
        if let Some(down) =
            widgets::menu(ui, "down", 124.0, self.down.as_deref().unwrap_or("nothing"), or_none)
        {
            self.down = down;
        }
    }
}

impl Basis {
    fn grid(&self, catalog: &Catalog) -> Result<Variations> {
        let Self { recipe, settings, locks, amount } = self;
        let param = |name: &str| recipe.sketch.find_param(name);
        let dice = settings.batch.wrapping_add(recipe.seed);
        let mut grid = match (settings.mode, settings.across.as_deref(), settings.down.as_deref()) {
            (Mode::Seeds, ..) => {
                let first = recipe.seed.wrapping_add(settings.batch.wrapping_mul(CELLS as u32 - 1));
                Variations::seeds(recipe, (1..CELLS as u32).map(|step| first.wrapping_add(step)))?
            }
            (Mode::Mutations, ..) => Variations::mutations(recipe, locks, *amount, CELLS - 1, dice),
            (Mode::Shuffles, ..) => Variations::shuffles(recipe, locks, CELLS - 1, dice),
            (Mode::Presets, ..) => return Variations::presets(catalog, recipe),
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
    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        let header = |ui: &mut Ui| ui.horizontal_wrapped(|ui| self.header(ui, studio)).inner;
        if egui::Frame::none().inner_margin(vec2(GAP, 8.0)).show(ui, header).inner {
            out.request(Request::Page(Page::Canvas));
        }
        if studio.player().playhead.is_playing {
            out.send(Playback::Finish);
        }
        self.refresh(studio);
        let area = ui.available_rect_before_wrap().shrink2(vec2(GAP / 2.0, 2.0));
        let grid = match &self.grid {
            Some((_, Ok(grid))) => grid,
            Some((_, Err(error))) => {
                ui.vertical_centered(|ui| ui.colored_label(theme::TROUBLE, error.to_string()));
                return;
            }
            None => return,
        };

        let canvas = studio.recipe().canvas;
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
            let label = widgets::spelled(label);
            thumbnails::label(ui, rect, &label);
            let response = thumbnails.show(
                ui,
                rect,
                Subject::Recipe(recipe.clone()),
                true,
                recipe.is_same_run(studio.recipe()),
            );
            let help = format!("{label}\nRight-click to add it as a key.");
            let response = response.named(format_args!("variation {index}")).on_hover_text(help);
            if response.clicked() {
                out.send(Edit::Variation(recipe.clone()));
                self.adopted = Some(recipe.clone());
                self.was_keyed = false;
            } else if thumbnails::offer_as_key(ui, &response) {
                out.send(Edit::Motion(MotionEdit::Append(Box::new(recipe.clone()))));
                self.adopted = Some(recipe.clone());
                self.was_keyed = true;
            }
        }
    }

    /// Makes the grid again if what it depends on has changed.
    fn refresh(&mut self, studio: &Studio) {
        // A grid of blank first frames would be no use.
        let piece = studio
            .recipe()
            .still(studio.recipe().motion.is_some() && studio.recipe().sketch.script().is_some());
        let recipe = piece.with_time(if piece.time == 0.0 { 1.0 } else { piece.time });
        let locks = Locks::clone(studio.document().locks());
        let basis = Basis { recipe, settings: self.settings.clone(), locks, amount: studio.mutation() };
        let is_a_pick = self
            .adopted
            .as_ref()
            .is_some_and(|cell| cell.is_same_run(&basis.recipe) && cell.time == basis.recipe.time)
            && (self.was_keyed || self.settings.mode != Mode::Mutations);
        if !self
            .grid
            .as_ref()
            .is_some_and(|(old, _)| *old == basis || (is_a_pick && old.settings == basis.settings))
        {
            self.grid = Some((basis.clone(), basis.grid(studio.catalog())));
        }
    }

    /// Gives true when the user wants the canvas again.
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
                settings.mode = mode;
                settings.batch = 0;
            }
        }
        ui.separator();
        if settings.mode == Mode::Sweep {
            settings.choose_params(ui, studio.recipe());
        } else if settings.mode != Mode::Presets && widgets::button(ui, "More", "Another lot") {
            settings.batch += 1;
            // The next seeds follow the grid's own, and not those of the cell that was picked from it.
            if let Some((basis, grid)) = &mut self.grid {
                basis.settings = settings.clone();
                *grid = basis.grid(studio.catalog());
            }
        }
        widgets::button(ui, "Done", "Back to the canvas (V or Escape)")
    }
}
