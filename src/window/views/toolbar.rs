//! The buttons along the top.

use nannou_egui::egui::{self, Align, Context, Layout, TopBottomPanel, Ui};

use crate::studio::Studio;
use crate::window::request::{Action, Outbox, Page, Request};
use crate::window::widgets::{self, theme};

pub(crate) fn show(context: &Context, studio: &Studio, page: Page, shows_code: bool, out: &mut Outbox) {
    let mut button = |ui: &mut Ui, label: &str, help: &str, is_on: bool, action: Action| {
        if widgets::toggle(ui, label, is_on, help) {
            out.request(Request::Action(action));
            ui.close_menu();
        }
    };
    TopBottomPanel::top("toolbar").frame(theme::bar(10.0, 6.0)).show(context, |ui| {
        if ui.available_width() < 760.0 {
            ui.spacing_mut().button_padding.x = 4.0;
        }
        ui.horizontal(|ui| {
            ui.add_enabled_ui(studio.editor().history().previous().is_some(), |ui| {
                button(ui, "Undo", "Ctrl+Z", false, Action::Undo)
            });
            ui.add_enabled_ui(studio.editor().history().next().is_some(), |ui| {
                button(ui, "Redo", "Ctrl+Shift+Z", false, Action::Redo)
            });
            ui.separator();
            button(
                ui,
                "Variations",
                "A grid of pieces near this one (V)",
                page == Page::Variations,
                Action::Variations,
            );
            button(ui, "Gallery", "What you have saved (G)", page == Page::Gallery, Action::Gallery);
            ui.separator();
            button(
                ui,
                "Steer",
                "Handles, a brush and words on the canvas (H)",
                studio.tool().is_some(),
                Action::Handles,
            );
            // A script has no overlay, and its code is its explanation.
            if studio.recipe().sketch.script().is_some() && !studio.player().explain {
                button(ui, "Code", "Read and change the script (C)", shows_code, Action::CodePane);
            } else {
                button(
                    ui,
                    "Explain",
                    "Show how the algorithm works (E)",
                    studio.player().explain,
                    Action::Explain,
                );
            }
            button(
                ui,
                "Present",
                "Play your show or, if it is empty, the tour (F5)",
                false,
                Action::Present { resume: false },
            );

            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                button(ui, "?", "List the keys", false, Action::Help);
                button(ui, "Export…", "For print, plotter or video (Ctrl+E)", false, Action::Export);
                button(ui, "Save", "Save this frame, with its recipe inside (S)", false, Action::Save);
                ui.menu_button("Copy", |ui| {
                    button(ui, "Copy the recipe", "Ctrl+C", false, Action::CopyRecipe);
                    button(ui, "Copy the picture", "Ctrl+Shift+C", false, Action::CopyPicture);
                    button(ui, "Paste a recipe", "Or a palette (Ctrl+V)", false, Action::Paste);
                });
                button(
                    ui,
                    "Open…",
                    "A saved picture, a recipe, a script, a show, a photograph or a palette (Ctrl+O)",
                    false,
                    Action::Open,
                );
                if let Some(exporting) = studio.exporting() {
                    ui.add(
                        egui::ProgressBar::new(exporting.progress.share())
                            .desired_width(110.0)
                            .text("Exporting"),
                    );
                }
            });
        });
    });
}
