//! The top of the panel: which sketch, which preset, and shuffling.

mod presets;
mod scripts;

use nannou_egui::egui::{self, Ui};

use crate::explore::PresetId;
use crate::studio::{Command, Studio};
use crate::window::request::Outbox;
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, fields, theme};

#[derive(Default)]
pub(crate) struct SketchView {
    /// The name being typed for a new preset.
    new_name: Option<String>,
}

impl SketchView {
    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        sketches(ui, studio, out);
        ui.horizontal(|ui| {
            if self.new_name.is_some() {
                return self.name_preset(ui, out);
            }
            choose_preset(ui, studio, thumbnails, out);
            if widgets::button(ui, "Save preset…", "Keep this piece in the list, under a name of your own")
            {
                self.new_name = Some(String::new());
                fields::focus(ui.ctx(), egui::Id::new("preset name"));
            }
        });
        ui.horizontal(|ui| explore(ui, studio, out));
        if let Some(file) = studio.scripts().file() {
            let name = widgets::clipped(&file.file_name().unwrap_or_default().to_string_lossy(), 24);
            ui.label(widgets::dim(format!("Following changes to {name}")))
                .on_hover_text(file.display().to_string());
        }
        if let Some(name) = studio.watched_file().and_then(|path| path.file_name()) {
            ui.horizontal(|ui| {
                ui.label(widgets::dim(format!(
                    "Following changes to {}",
                    widgets::clipped(&name.to_string_lossy(), 24)
                )));
                if widgets::icon(ui, "✖", theme::DIM, "Stop following the file").clicked() {
                    out.send(Command::StopWatching);
                }
            });
        }
    }

    fn name_preset(&mut self, ui: &mut Ui, out: &mut Outbox) {
        let Some(name) = &mut self.new_name else { return };
        let field = egui::TextEdit::singleline(name)
            .id(egui::Id::new("preset name"))
            .hint_text("A name for this piece");
        let response = ui.add(field.char_limit(200).desired_width(ui.available_width() - 126.0));
        let has_pressed = |key| response.lost_focus() && ui.input(|input| input.key_pressed(key));
        let (is_entered, is_escaped) = (has_pressed(egui::Key::Enter), has_pressed(egui::Key::Escape));
        if widgets::button(ui, "Keep", "Save the preset (Enter)") || is_entered {
            out.send(Command::SavePreset(self.new_name.take().unwrap_or_default()));
        }
        if widgets::button(ui, "Cancel", "Escape") || is_escaped {
            self.new_name = None;
        }
    }
}

fn sketches(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let has_scripts = studio.catalog().library.interpreter().is_ok();
    let count = studio.catalog().sketches().count() + usize::from(has_scripts);
    let width = (ui.available_width() + 4.0) / if count > 5 { 3.0 } else { count as f32 } - 4.1;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.spacing_mut().button_padding.x = 2.0;
        for (index, sketch) in studio.catalog().sketches().enumerate() {
            let button = egui::SelectableLabel::new(sketch.name == studio.recipe().name(), &sketch.name);
            let help = format!("{} ({})", sketch.summary, index + 1);
            if ui.add_sized([width, 24.0], button).on_hover_text(help).named(&sketch.name).clicked() {
                out.send(Command::SwitchSketch(index));
            }
        }
        if has_scripts {
            scripts::menu(ui, width, studio, out);
        }
    });
}

fn choose_preset(ui: &mut Ui, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let removable = if let Some(PresetId::Own(own)) = studio.preset() { Some(own) } else { None };
    let width = ui.available_width() - if removable.is_some() { 130.0 } else { 106.0 };
    presets::menu(ui, width, studio, thumbnails, out);
    if let Some(own) = removable
        && widgets::icon(ui, "🗑", theme::DIM, "Remove this preset").named("Remove preset").clicked()
    {
        out.send(Command::RemovePreset(own.clone()));
    }
}

fn explore(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    if widgets::button(ui, "Shuffle", "Redraw everything that is not locked or pinned (X)") {
        out.send(Command::Shuffle);
    }
    if widgets::button(ui, "Mutate", "Nudge every parameter that is not locked (M)") {
        out.send(Command::Mutate);
    }
    ui.label(widgets::dim("by"));
    let held = widgets::track(ui, "mutation", ui.available_width() - 42.0, studio.mutation().into());
    let amount = held.map_or(studio.mutation(), |amount| (amount as f32 * 100.0).round().max(1.0) / 100.0);
    if amount != studio.mutation() {
        out.send(Command::SetMutation(amount));
    }
    ui.label(widgets::dim(format!("{:.0}%", 100.0 * amount)));
}
