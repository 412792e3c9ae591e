//! The top of the panel: which sketch, which preset, and shuffling.

use nannou_egui::egui::{self, Ui};

use crate::recipe::Recipe;
use crate::studio::Studio;
use crate::window::probe::Named;
use crate::window::{fields, theme, widgets};

enum Preset {
    Defaults,
    BuiltIn(&'static str),
    Own(String),
}

/// `new_name` is the name being typed for a new preset.
pub(super) fn show(ui: &mut Ui, studio: &mut Studio, new_name: &mut Option<String>) {
    let sketches: Vec<_> = studio.catalog.0.iter().map(|sketch| sketch.about).collect();
    let width = (ui.available_width() + 4.0) / sketches.len().min(4) as f32 - 4.1;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 2.0;
        for (index, about) in sketches.iter().enumerate() {
            let button = egui::SelectableLabel::new(about.name == studio.recipe.name(), about.name);
            if ui
                .add_sized([width, 26.0], button)
                .on_hover_text(format!("{} ({})", about.summary, index + 1))
                .named(about.name)
                .clicked()
            {
                studio.switch_sketch(index);
            }
        }
    });
    ui.horizontal(|ui| match new_name {
        Some(_) => name_preset(ui, studio, new_name),
        None => {
            if choose_preset(ui, studio) {
                *new_name = Some(String::new());
                fields::focus(ui.ctx(), egui::Id::new("preset name"));
            }
        }
    });
    ui.horizontal(|ui| explore(ui, studio));
    if let Some(name) = studio
        .watched_file()
        .and_then(|path| path.file_name())
        .map(|name| name.to_string_lossy().into_owned())
    {
        ui.horizontal(|ui| {
            ui.label(widgets::dim(format!("Following changes to {}", widgets::clipped(&name, 24))));
            if widgets::icon(ui, "✖", theme::DIM, "Stop following the file").clicked() {
                studio.stop_watching();
            }
        });
    }
}

/// Gives true if the user wants to save a new one.
fn choose_preset(ui: &mut Ui, studio: &mut Studio) -> bool {
    let built_in =
        studio.recipe.sketch.about.presets.iter().map(|&(name, _)| (Preset::BuiltIn(name), name.to_owned()));
    let own = studio
        .own_presets
        .iter()
        .map(|name| (Preset::Own(name.clone()), format!("★ {}", widgets::clipped(name, 40))));
    let items = std::iter::once((Preset::Defaults, "defaults".to_owned())).chain(built_in).chain(own);
    let shown = studio.preset_name().unwrap_or("Choose a preset").to_owned();
    let is_own = studio.own_presets.contains(&shown);
    match widgets::menu(
        ui,
        "preset",
        ui.available_width() - if is_own { 130.0 } else { 106.0 },
        &shown,
        items,
    ) {
        Some(Preset::Defaults) => studio.adopt_preset("defaults", Recipe::new(&studio.recipe.sketch)),
        Some(Preset::BuiltIn(name)) => {
            if let Some(recipe) = studio.notices.check(Recipe::preset(&studio.recipe.sketch, name)) {
                studio.adopt_preset(name, recipe);
            }
        }
        Some(Preset::Own(name)) => studio.load_own_preset(name),
        None => {}
    }
    if is_own && widgets::icon(ui, "🗑", theme::DIM, "Remove this preset").clicked() {
        studio.remove_preset(shown);
    }
    widgets::button(ui, "Save preset…", "Keep this piece in the list, under a name of your own")
}

fn name_preset(ui: &mut Ui, studio: &mut Studio, new_name: &mut Option<String>) {
    let Some(name) = new_name else { return };
    let field =
        egui::TextEdit::singleline(name).id(egui::Id::new("preset name")).hint_text("A name for this piece");
    let response = ui.add(field.char_limit(200).desired_width(ui.available_width() - 126.0));
    let has_pressed = |key| response.lost_focus() && ui.input(|input| input.key_pressed(key));
    let (is_entered, is_escaped) = (has_pressed(egui::Key::Enter), has_pressed(egui::Key::Escape));
    if widgets::button(ui, "Keep", "Save the preset (Enter)") || is_entered {
        studio.save_preset(new_name.take().unwrap_or_default());
    }
    if widgets::button(ui, "Cancel", "Escape") || is_escaped {
        *new_name = None;
    }
}

fn explore(ui: &mut Ui, studio: &mut Studio) {
    if widgets::button(ui, "Shuffle", "Redraw everything that is not locked or pinned (X)") {
        studio.shuffle();
    }
    if widgets::button(ui, "Mutate", "Nudge every parameter that is not locked (M)") {
        studio.mutate();
    }
    ui.label(widgets::dim("by"));
    if let Some(amount) = widgets::track(ui, "mutation", ui.available_width() - 42.0, studio.mutation.into())
    {
        studio.mutation = (amount as f32 * 100.0).round().max(1.0) / 100.0;
    }
    ui.label(widgets::dim(format!("{:.0}%", 100.0 * studio.mutation)));
}
