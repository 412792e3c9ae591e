//! The canvas in the studio, and under it what the overlay has to say.

use nannou_egui::egui::{Align2, FontId, Rect, Ui, vec2};

use crate::studio::Studio;
use crate::window::platform::gpu::CanvasTexture;
use crate::window::request::Outbox;
use crate::window::widgets::picture;
use crate::window::widgets::{centered, theme};

/// The height of the overlay's words under the canvas.
const WORDS_HEIGHT: f32 = 64.0;

/// Gives the area that the canvas may take up.
pub(crate) fn show(
    ui: &Ui,
    studio: &Studio,
    texture: CanvasTexture,
    has_margin: bool,
    out: &mut Outbox,
) -> Rect {
    let (player, whole) = (studio.player(), ui.max_rect());
    let mut area = whole.shrink(if has_margin { 14.0 } else { 0.0 });
    if player.explain {
        area.max.y = whole.bottom() - WORDS_HEIGHT;
        let words = player.shown.as_ref().and_then(|frame| frame.words.as_ref());
        let mut top = area.center_bottom() + vec2(0.0, 7.0);
        for (text, color) in words.into_iter().flatten().zip([theme::BRIGHT, theme::ACCENT]) {
            top.y += centered(ui, top, text, 14.5, color, vec2(area.width(), 36.0)) + 2.0;
        }
    }
    if let Some(playback) = picture::show(ui, studio, texture, area) {
        out.send(playback);
    }
    if player.viewport.zoom > 1.0 {
        zoom_plate(ui, area, player.viewport.zoom);
    }
    area
}

fn zoom_plate(ui: &Ui, area: Rect, zoom: f32) {
    let words = ui.painter().layout_no_wrap(
        format!("{zoom:.1}×   F fits the window"),
        FontId::proportional(12.5),
        theme::TEXT,
    );
    let plate = Rect::from_min_size(area.right_top() + vec2(-8.0, 8.0), words.size() + vec2(16.0, 8.0));
    let plate = Align2::RIGHT_TOP.anchor_rect(plate);
    ui.painter().rect_filled(plate, 4.0, theme::PANEL);
    ui.painter().galley(plate.min + vec2(8.0, 4.0), words);
}
