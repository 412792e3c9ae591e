//! The side panel.

mod colors;
mod params;
mod seeds;
mod show;
mod size;
mod sketch;
mod sweep;

use nannou_egui::egui::{Context, ScrollArea, SidePanel, Ui};

use super::probe::Named;
use super::{theme, widgets};
use crate::studio::Studio;

/// Inside the margins.
const WIDTH: f32 = 356.0;

#[derive(Default)]
pub(super) struct Panel {
    is_on_show_tab: bool,
    /// The name being typed for a new preset.
    preset_name: Option<String>,
    editor: show::Editor,
}

impl Panel {
    pub(super) fn show(&mut self, context: &Context, studio: &mut Studio) {
        SidePanel::left("panel").resizable(false).exact_width(WIDTH).frame(theme::bar(10.0, 8.0)).show(
            context,
            |ui| {
                let is_presenting = studio.presenter.is_some();
                if !is_presenting {
                    self.tabs(ui, studio);
                }
                let is_on_show_tab = self.is_on_show_tab && !is_presenting;
                if !is_on_show_tab {
                    sketch::show(ui, studio, &mut self.preset_name);
                }
                let id = (is_on_show_tab, studio.recipe.name());
                ScrollArea::vertical().id_source(id).drag_to_scroll(false).auto_shrink([false; 2]).show(
                    ui,
                    |ui| {
                        // Room is left for the scroll bar, so that nothing shifts when it appears.
                        ui.set_max_width(WIDTH - 12.0);
                        if is_on_show_tab {
                            sweep::show(ui, studio);
                            self.editor.show(ui, studio);
                        } else {
                            seeds::show(ui, studio);
                            size::show(ui, studio);
                            ui.push_id(id, |ui| params::show(ui, studio));
                        }
                    },
                );
            },
        );
    }

    fn tabs(&mut self, ui: &mut Ui, studio: &Studio) {
        let slides = studio.show.slides.len();
        ui.horizontal(|ui| {
            let show = if slides == 0 { "Show".to_owned() } else { format!("Show ({slides})") };
            for (is_show, name, label) in [(false, "Piece tab", "Piece"), (true, "Show tab", show.as_str())] {
                let is_open = self.is_on_show_tab == is_show;
                let text =
                    widgets::dim(label).size(14.5).color(if is_open { theme::BRIGHT } else { theme::DIM });
                let tab = ui
                    .add_sized(
                        [(WIDTH - 6.0) / 2.0, widgets::ROW],
                        nannou_egui::egui::Button::new(text).frame(false),
                    )
                    .named(name);
                ui.painter().hline(
                    tab.rect.x_range(),
                    tab.rect.bottom() + 1.0,
                    (2.0, if is_open { theme::ACCENT } else { theme::CONTROL }),
                );
                if tab.clicked() {
                    self.is_on_show_tab = is_show;
                }
            }
        });
        ui.add_space(5.0);
    }
}
