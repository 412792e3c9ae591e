//! The two tabs at the top of the side panel.

use nannou_egui::egui::{Button, Ui};

use crate::studio::Studio;
use crate::window::widgets::{self, Named, theme};

pub(crate) fn show(ui: &mut Ui, studio: &Studio, is_on_show_tab: &mut bool) {
    let (slides, width) = (studio.document().show().slides.len(), (ui.available_width() - 6.0) / 2.0);
    ui.horizontal(|ui| {
        let show = if slides == 0 { "Show".to_owned() } else { format!("Show ({slides})") };
        for (is_show, name, label) in [(false, "Piece tab", "Piece"), (true, "Show tab", show.as_str())] {
            let is_open = *is_on_show_tab == is_show;
            let text = widgets::dim(label).size(14.5).color(if is_open { theme::BRIGHT } else { theme::DIM });
            let tab = ui.add_sized([width, widgets::ROW], Button::new(text).frame(false)).named(name);
            let underline = (2.0, if is_open { theme::ACCENT } else { theme::CONTROL });
            ui.painter().hline(tab.rect.x_range(), tab.rect.bottom() + 1.0, underline);
            if tab.clicked() {
                *is_on_show_tab = is_show;
            }
        }
    });
    ui.add_space(3.0);
}
