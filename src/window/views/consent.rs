//! Showing a script that came inside something else, and asking whether to run it.

use nannou_egui::egui::{self, Align2, Context, Id, ScrollArea};

use crate::sketch::Script;
use crate::studio::{Coding, Studio};
use crate::text::counted;
use crate::window::request::Outbox;
use crate::window::widgets::code;
use crate::window::widgets::{self, theme};

pub(crate) fn show(context: &Context, studio: &Studio, out: &mut Outbox) {
    let Some(request) = &studio.scripts().request else { return };
    let (script, room) = (&request.script, context.screen_rect().size());
    let window = egui::Window::new("Run this script?").collapsible(false).resizable(false);
    let screen = context.screen_rect();
    // It takes the clicks that are meant for what is behind.
    egui::Area::new("veil").fixed_pos(screen.min).order(egui::Order::PanelResizeLine).show(context, |ui| {
        ui.painter().rect_filled(screen, 0.0, egui::Color32::from_black_alpha(140));
        ui.allocate_rect(screen, egui::Sense::click_and_drag());
    });
    window.pivot(Align2::CENTER_CENTER).fixed_pos(screen.center()).constraint_to(screen).show(context, |ui| {
        ui.set_width((room.x - 80.0).min(820.0));
        ui.label(format!(
            "{} has a script, {}, that you have not run before. It cannot reach your files or the network, and Escape \
             stops it. Once you agree, you are not asked about it again.",
            widgets::clipped(&request.place, 80),
            script.file_name()
        ));
        let source = Script::legible(&script.source);
        let rows: usize = source.lines().map(|line| 1 + line.len() / 90).sum();
        let height = (room.y - 260.0).min(17.0 * rows as f32 + 16.0).clamp(80.0, 560.0);
        theme::bar(8.0, 8.0).fill(theme::SURROUND).show(ui, |ui| {
            let area = ScrollArea::vertical().id_source(script.fingerprint()).drag_to_scroll(false);
            area.max_height(height).min_scrolled_height(height).show(ui, |ui| {
                code::field(ui, Id::new("untrusted"), &mut source.as_str(), 14.0, None);
            });
        });
        ui.horizontal(|ui| {
            if widgets::button(ui, "Don't run it", "Escape") {
                out.send(Coding::Decline);
            }
            if widgets::button(ui, "Run it", "And open what it came in") {
                out.send(Coding::Agree);
            }
            ui.label(widgets::dim(counted(source.lines().count(), "line")));
        });
    });
}
