//! The preset menu, which opens as a grid of pictures.

use nannou_egui::egui::{self, Align2, FontId, Rect, ScrollArea, Sense, Ui, vec2};

use crate::explore::PresetId;
use crate::studio::{Command, Studio, Subject};
use crate::window::request::Outbox;
use crate::window::widgets::thumbnails::{self, ThumbnailCache};
use crate::window::widgets::{self, Named, theme};

const COLUMNS: usize = 4;
const GAP: f32 = 8.0;
const LABEL: f32 = 16.0;

/// A button of `width`, whose grid is as wide as the panel.
pub(super) fn menu(
    ui: &mut Ui,
    width: f32,
    studio: &Studio,
    thumbnails: &mut ThumbnailCache,
    out: &mut Outbox,
) {
    let (id, grid_width) = (egui::Id::new("presets"), ui.available_width() - 12.0);
    let (rect, button) = ui.allocate_exact_size(vec2(width, widgets::ROW), Sense::click());
    let (painter, visuals) = (ui.painter(), ui.style().interact(&button));
    painter.rect_filled(rect, visuals.rounding, visuals.bg_fill);
    let shown = widgets::clipped(
        &studio.preset().map_or("Choose a preset".into(), label),
        (width / 7.0) as usize - 4,
    );
    let (inside, font) = (rect.shrink2(vec2(8.0, 0.0)), FontId::proportional(13.5));
    painter.text(inside.left_center(), Align2::LEFT_CENTER, shown, font.clone(), visuals.text_color());
    painter.text(inside.right_center(), Align2::RIGHT_CENTER, "⏷", font, visuals.text_color());
    if button.clone().named("preset").clicked() {
        ui.memory_mut(|memory| memory.toggle_popup(id));
    }
    let height = ui.ctx().screen_rect().bottom() - rect.bottom() - 24.0;
    egui::popup_below_widget(ui, id, &button, |ui| {
        ui.set_width(grid_width);
        let area =
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).drag_to_scroll(false);
        area.id_source(studio.recipe().name())
            .show(ui, |ui| grid(ui, grid_width - 6.0, studio, thumbnails, out));
    });
}

fn grid(ui: &mut Ui, width: f32, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let sketch = studio.catalog().newest_of(&studio.recipe().sketch);
    let built_in = sketch.preset_names().map(|name| PresetId::BuiltIn(name.into()));
    let own = studio.own_presets().iter().cloned().map(PresetId::Own);
    let presets: Vec<PresetId> = [PresetId::Defaults].into_iter().chain(built_in).chain(own).collect();
    let side = width / COLUMNS as f32 - GAP;
    for row in presets.chunks(COLUMNS) {
        let (_, strip) = ui.allocate_space(vec2(width, side + GAP + LABEL));
        for (column, preset) in row.iter().enumerate() {
            let corner = strip.min + vec2(column as f32 * (side + GAP) + GAP / 2.0, GAP / 2.0);
            let (rect, label) = (Rect::from_min_size(corner, vec2(side, side)), label(preset));
            let subject = match preset {
                PresetId::Own(own) => Ok(Subject::Preset(own.clone())),
                built_in => studio.built_in_preset(built_in).map(Subject::Recipe),
            };
            let is_current = studio.preset() == Some(preset);
            let response = match subject {
                Ok(subject) => thumbnails.show(ui, rect, subject, ui.is_rect_visible(rect), is_current),
                Err(_) => {
                    ui.painter().rect_filled(rect, 2.0, theme::CONTROL);
                    ui.interact(rect, ui.id().with(&label), Sense::click())
                }
            };
            thumbnails::label(ui, rect, &label);
            if response.named(format_args!("preset {label}")).clicked() {
                out.send(Command::ChoosePreset(preset.clone()));
            }
        }
    }
}

fn label(preset: &PresetId) -> String {
    match preset {
        PresetId::Own(own) => {
            format!("{} {}", if own.fault.is_some() { "⚠" } else { "★" }, widgets::clipped(&own.name, 40))
        }
        built_in => built_in.name().into(),
    }
}
