//! The picker's menu of scripts.

use nannou_egui::egui::{self, ScrollArea, SelectableLabel, Ui};

use crate::studio::{Coding, Studio};
use crate::window::request::{Action, Dialog, Outbox, Request};
use crate::window::widgets::{self, Named};

/// A button of `width`, which names the script that is open.
pub(super) fn menu(ui: &mut Ui, width: f32, studio: &Studio, out: &mut Outbox) {
    let (id, open) =
        (egui::Id::new("scripts"), studio.recipe().sketch.script().map(|script| script.name.as_str()));
    let label = format!("{}⏷", widgets::clipped(open.unwrap_or("scripts"), (width / 7.5) as usize - 1));
    let help = open.map_or("Sketches in JavaScript, to read and change", |_| &studio.recipe().sketch.summary);
    let button = ui.add_sized([width, 24.0], SelectableLabel::new(open.is_some(), label));
    let button =
        if ui.memory(|memory| memory.is_popup_open(id)) { button } else { button.on_hover_text(help) };
    if button.clone().named("scripts").clicked() {
        ui.memory_mut(|memory| memory.toggle_popup(id));
        out.send(Coding::List);
    }
    let height = ui.ctx().screen_rect().bottom() - button.rect.bottom() - 100.0;
    egui::popup_below_widget(ui, id, &button, |ui| {
        ui.set_width(170.0);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).drag_to_scroll(false).show(
            ui,
            |ui| {
                for name in &studio.scripts().names {
                    let item = ui.selectable_label(open == Some(name), widgets::clipped(name, 22));
                    if item.named(format_args!("script {name}")).clicked() {
                        out.send(Coding::Choose(name.clone()));
                    }
                }
            },
        );
        ui.separator();
        if let Some(name) = open {
            let item = ui.selectable_label(false, format!("Reload {}", widgets::clipped(name, 15)));
            if item.on_hover_text("From its file, or as it comes with Strew").named("Reload script").clicked()
            {
                out.send(Coding::Reload);
            }
        }
        if ui.selectable_label(false, "New script").named("New script").clicked() {
            out.request(Request::Action(Action::NewScript));
        }
        if ui.selectable_label(false, "Open a script…").clicked() {
            out.request(Request::Dialog(Dialog::Script));
        }
    });
}
