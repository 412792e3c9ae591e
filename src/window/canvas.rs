//! The picture, pixel for pixel, with zoom and pan.

use nannou_egui::egui::{self, Align2, Color32, CursorIcon, FontId, Pos2, Rect, Sense, Ui, Vec2, pos2, vec2};

use super::gpu::CanvasTexture;
use super::{messages, probe, theme};
use crate::marks::Point;
use crate::studio::{Placement, Room, Studio};

/// The height of the overlay's words under the canvas.
const WORDS_HEIGHT: f32 = 64.0;

/// A part of the window, cut to whole pixels.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    /// In pixels.
    corner: Vec2,
    pub(super) room: Room,
    pixels_per_point: f32,
}

impl Stage {
    pub(super) fn new(rect: Rect, pixels_per_point: f32) -> Self {
        let (corner, far) =
            ((rect.min.to_vec2() * pixels_per_point).ceil(), (rect.max.to_vec2() * pixels_per_point).floor());
        Self {
            corner,
            room: Room::new((far.x - corner.x) as u32, (far.y - corner.y) as u32),
            pixels_per_point,
        }
    }

    fn on_screen(&self, pixel: Point) -> Pos2 {
        ((self.corner + vec2(pixel.x, pixel.y)) / self.pixels_per_point).to_pos2()
    }

    fn pixel_at(&self, pointer: Pos2) -> Point {
        let pixel = pointer.to_vec2() * self.pixels_per_point - self.corner;
        Point::new(pixel.x, pixel.y)
    }
}

/// The canvas with the studio's margins, and under it what the overlay has to say. Gives the canvas's room.
pub(super) fn show_in_studio(
    ui: &mut Ui,
    studio: &mut Studio,
    texture: CanvasTexture,
    has_margin: bool,
) -> Room {
    let whole = ui.max_rect();
    let mut area = whole.shrink(if has_margin { 14.0 } else { 0.0 });
    if studio.explain {
        area.max.y = whole.bottom() - WORDS_HEIGHT;
        let words = studio.shown.as_ref().and_then(|frame| frame.words.as_ref());
        let mut top = area.center_bottom() + vec2(0.0, 7.0);
        for (text, color) in words.into_iter().flatten().zip([theme::BRIGHT, theme::ACCENT]) {
            top.y += centered(ui, top, text, 14.5, color, vec2(area.width(), 36.0)) + 2.0;
        }
    }
    show(ui, studio, texture, area)
}

/// Writes centred text below `top`, smaller than `size` if it would not fit `room`. Gives its height.
pub(super) fn centered(ui: &Ui, top: Pos2, text: &str, size: f32, color: Color32, room: Vec2) -> f32 {
    let wrapped = |size: f32, width: f32| {
        let mut job =
            egui::text::LayoutJob::simple(text.to_owned(), FontId::proportional(size), color, width);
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
        12.0, 13.0, 14.5, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0, 36.0, 42.0, 48.0, 56.0, 64.0, 76.0, 90.0,
        110.0,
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

/// Draws the latest frame in `area` and lets the pointer zoom and pan it. Gives the canvas's room.
pub(super) fn show(ui: &mut Ui, studio: &mut Studio, texture: CanvasTexture, area: Rect) -> Room {
    let stage = Stage::new(area, ui.ctx().pixels_per_point());
    steer(ui, studio, stage, area);
    if let Some(frame) = &studio.shown {
        // The frame may have been painted for another zoom or size. Until the next comes, it is moved to where it belongs.
        let canvas = frame.piece.recipe.canvas;
        let placement @ Placement { view, corner } = studio.viewport.place(canvas, stage.room);
        let whole = Rect::from_min_max(
            stage.on_screen(corner),
            stage.on_screen(corner + Point::new(view.width as f32, view.height as f32)),
        );
        let far = frame.view.origin
            + Point::new(frame.view.width as f32, frame.view.height as f32) * (1.0 / frame.view.scale);
        let [near, far] = [frame.view.origin, far].map(|place| stage.on_screen(placement.in_room(place)));
        let (rect, texture) = if frame.view == view {
            (whole, texture.exact)
        } else {
            (Rect::from_min_max(near, far), texture.stretched)
        };
        ui.painter_at(whole.expand(0.5)).image(
            texture,
            rect,
            Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        probe::place("canvas", whole);
    }
    if studio.viewport.zoom > 1.0 && studio.presenter.is_none() {
        let words = ui.painter().layout_no_wrap(
            format!("{:.1}×   F fits the window", studio.viewport.zoom),
            FontId::proportional(12.5),
            theme::TEXT,
        );
        let plate = Align2::RIGHT_TOP.anchor_rect(Rect::from_min_size(
            area.right_top() + vec2(-8.0, 8.0),
            words.size() + vec2(16.0, 8.0),
        ));
        ui.painter().rect_filled(plate, 4.0, theme::PANEL);
        ui.painter().galley(plate.min + vec2(8.0, 4.0), words);
    }
    if let Some(share) = studio.progress() {
        messages::progress_bar(ui, ui.max_rect(), share);
    }
    stage.room
}

fn steer(ui: &Ui, studio: &mut Studio, stage: Stage, area: Rect) {
    let response = ui.interact(area, ui.id().with("canvas"), Sense::click_and_drag());
    let (viewport, canvas) = (&mut studio.viewport, studio.recipe.canvas);
    let factor = ui.input(|input| input.zoom_delta() * (input.scroll_delta.y / 200.0).exp());
    if let Some(pointer) = response.hover_pos().filter(|_| factor != 1.0) {
        viewport.zoom_at(stage.pixel_at(pointer), factor, canvas, stage.room);
    }
    if response.double_clicked() {
        viewport.fit();
    }
    if viewport.zoom > 1.0 {
        if response.dragged() {
            let by = response.drag_delta() * stage.pixels_per_point;
            viewport.pan(Point::new(by.x, by.y), canvas, stage.room);
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        } else if response.hovered() {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
        }
    }
}
