//! The list of keys.

use nannou_egui::egui::{self, Align2, Context, RichText, Ui};

use crate::window::shortcuts::{SHOW_KEYS, STUDIO_KEYS, Shortcut};
use crate::window::widgets::theme;

pub(crate) fn show(context: &Context, is_open: &mut bool, is_presenting: bool) {
    let mut groups = STUDIO_KEYS.to_vec();
    if is_presenting {
        groups.insert(0, ("During a show", SHOW_KEYS));
    }
    let (left, right) = groups.split_at(3);
    let window = egui::Window::new("Keys")
        .open(is_open)
        .collapsible(false)
        .resizable(false)
        .anchor(Align2::CENTER_CENTER, [0.0, 0.0]);
    window.show(context, |ui| {
        ui.horizontal_top(|ui| {
            column(ui, left);
            ui.add_space(24.0);
            column(ui, right);
        });
    });
}

fn column(ui: &mut Ui, groups: &[(&str, &[Shortcut])]) {
    egui::Grid::new(groups[0].0).spacing([16.0, 3.0]).min_row_height(17.0).show(ui, |ui| {
        for (title, shortcuts) in groups {
            ui.label(RichText::new(*title).size(15.0).color(theme::BRIGHT));
            ui.end_row();
            for (keys, what, _) in *shortcuts {
                let keys =
                    if cfg!(target_os = "macos") { keys.replace("Ctrl", "Cmd") } else { keys.to_string() };
                ui.colored_label(theme::ACCENT, keys);
                ui.label(*what);
                ui.end_row();
            }
            ui.end_row();
        }
    });
}
