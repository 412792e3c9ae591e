//! Words: dimmed, clipped and centred.

use nannou_egui::egui::{self, Color32, FontId, Pos2, RichText, Ui, Vec2};

use super::theme;
use crate::marks::font;

pub(crate) fn dim(text: impl Into<String>) -> RichText {
    RichText::new(text).color(theme::DIM)
}

/// The name of a parameter, a choice or a group as the interface writes it. In recipes it is `color_by`, as in CSS.
pub(crate) fn spelled(name: &str) -> String {
    name.replace('_', " ")
        .replace("color", "colour")
        .replace("Color", "Colour")
        .replace("neighbor", "neighbour")
}

/// `text`, cut to at most `letters` characters.
pub(crate) fn clipped(text: &str, letters: usize) -> String {
    match text.chars().nth(letters) {
        Some(_) => text.chars().take(letters.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// Writes centred text below `top`, smaller than `size` if it would not fit `room`. Gives its height.
pub(crate) fn centered(ui: &Ui, top: Pos2, text: &str, size: f32, color: Color32, room: Vec2) -> f32 {
    let text = font::visible(text);
    let wrapped = |size: f32, width: f32| {
        let mut job = egui::text::LayoutJob::simple(text.clone(), FontId::proportional(size), color, width);
        job.halign = egui::Align::Center;
        ui.fonts(|fonts| fonts.layout_job(job))
    };
    // Lines of like length read better than a full one with a word under it.
    let lay_out = |size: f32| {
        let full = wrapped(size, room.x);
        let mean_width = full.rows.iter().map(|row| row.rect.width()).sum::<f32>() / full.rows.len() as f32;
        let even = wrapped(size, room.x.min(mean_width + 4.0 * size));
        if even.rows.len() == full.rows.len() { even } else { full }
    };
    // Each size fills more of egui's font texture, so they come from a short ladder.
    let sizes = [
        6.0, 8.0, 10.0, 12.0, 13.0, 14.5, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0, 36.0, 42.0, 48.0, 56.0,
        64.0, 76.0, 90.0, 110.0,
    ];
    let fitting = sizes
        .into_iter()
        .rev()
        .filter(|&rung| rung <= size)
        .map(lay_out)
        .find(|words| words.size().y <= room.y);
    let words = fitting.unwrap_or_else(|| lay_out(sizes[0]));
    let height = words.size().y;
    ui.painter().galley(top, words);
    height
}
