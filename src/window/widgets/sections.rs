//! The collapsible parts of the panel.

use nannou_egui::egui::{Align2, CursorIcon, FontId, Rect, Sense, Ui, vec2};

use super::controls::ROW;
use super::places::Named;
use super::text::{clipped, spelled};
use super::theme;

pub(crate) struct Heading {
    pub(crate) is_open: bool,
    /// What the title leaves of the line.
    spare: Rect,
}

/// A title that a click opens and closes.
pub(crate) fn heading(ui: &mut Ui, title: &str, width: f32, starts_open: bool) -> Heading {
    let id = ui.id().with(title);
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW), Sense::click());
    let is_open = ui.data_mut(|data| {
        let is_open = data.get_temp_mut_or(id, starts_open);
        *is_open ^= response.clicked();
        *is_open
    });
    let is_hovered = response.named(title).on_hover_cursor(CursorIcon::PointingHand).hovered();
    let write = |indent: f32, text: &str, size: f32, color| {
        let at = rect.left_center() + vec2(indent, 0.0);
        ui.painter().text(at, Align2::LEFT_CENTER, text, FontId::proportional(size), color)
    };
    write(0.0, if is_open { "⏷" } else { "⏵" }, 11.0, theme::DIM);
    let written = write(14.0, &spelled(title), 14.0, if is_hovered { theme::ACCENT } else { theme::BRIGHT });
    Heading { is_open, spare: Rect::from_x_y_ranges(written.right()..=rect.right(), rect.y_range()) }
}

/// A heading with its contents under it. While it is closed, it shows `summary`.
pub(crate) fn section(
    ui: &mut Ui,
    title: &str,
    summary: &str,
    starts_open: bool,
    contents: impl FnOnce(&mut Ui),
) {
    let Heading { is_open, spare } = heading(ui, title, ui.available_width(), starts_open);
    ui.painter().hline(ui.max_rect().left()..=spare.right(), spare.top(), (1.0, theme::CONTROL));
    if is_open {
        ui.push_id(title, contents);
        ui.add_space(2.0);
    } else {
        let (summary, font) = (clipped(summary, (spare.width() / 6.4) as usize), FontId::proportional(12.0));
        ui.painter().text(spare.right_center(), Align2::RIGHT_CENTER, summary, font, theme::DIM);
    }
}
