//! A player's picture, pixel for pixel, with zoom and pan.

use nannou_egui::egui::{Color32, CursorIcon, Pos2, Rect, Sense, Ui, Vec2, pos2, vec2};

use super::{places, theme};
use crate::marks::Point;
use crate::player::{Frame, PixelSize, Placement, Playback, Player};
use crate::window::platform::gpu::CanvasTexture;

/// A part of the window, cut to whole pixels.
#[derive(Clone, Copy)]
pub(crate) struct PixelRect {
    /// In pixels.
    corner: Vec2,
    pub(crate) size: PixelSize,
    pixels_per_point: f32,
}

impl PixelRect {
    pub(crate) fn new(rect: Rect, pixels_per_point: f32) -> Self {
        let (corner, far) =
            ((rect.min.to_vec2() * pixels_per_point).ceil(), (rect.max.to_vec2() * pixels_per_point).floor());
        Self {
            corner,
            size: PixelSize::new((far.x - corner.x) as u32, (far.y - corner.y) as u32),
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

/// Draws the latest frame in `area`. Gives what the pointer asks of the player.
pub(crate) fn show(ui: &Ui, player: &Player, texture: CanvasTexture, area: Rect) -> Option<Playback> {
    let pixels = PixelRect::new(area, ui.ctx().pixels_per_point());
    if let Some(frame) = &player.shown {
        draw(ui, frame, player.viewport.place(frame.piece.recipe.canvas, pixels.size), texture, pixels);
    }
    if let Some(share) = player.progress() {
        progress_bar(ui, ui.max_rect(), share);
    }
    steer(ui, player.viewport.zoom > 1.0, pixels, area)
}

/// The frame may have been painted for another zoom or size. Until the next comes, it is moved to where it belongs.
fn draw(ui: &Ui, frame: &Frame, placement: Placement, texture: CanvasTexture, pixels: PixelRect) {
    let Placement { view, corner } = placement;
    let whole = Rect::from_min_max(
        pixels.on_screen(corner),
        pixels.on_screen(corner + Point::new(view.width as f32, view.height as f32)),
    );
    let far = frame.view.origin
        + Point::new(frame.view.width as f32, frame.view.height as f32) * (1.0 / frame.view.scale);
    let [near, far] = [frame.view.origin, far].map(|place| pixels.on_screen(placement.in_area(place)));
    let (rect, texture) = if frame.view == view {
        (whole, texture.exact)
    } else {
        (Rect::from_min_max(near, far), texture.stretched)
    };
    let all = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
    ui.painter_at(whole.expand(0.5)).image(texture, rect, all, Color32::WHITE);
    places::note("canvas", whole);
}

fn steer(ui: &Ui, is_zoomed: bool, pixels: PixelRect, area: Rect) -> Option<Playback> {
    let response = ui.interact(area, ui.id().with("canvas"), Sense::click_and_drag());
    if is_zoomed && (response.dragged() || response.hovered()) {
        ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
    }
    let factor = ui.input(|input| input.zoom_delta() * (input.scroll_delta.y / 200.0).exp());
    let by = response.drag_delta() * pixels.pixels_per_point;
    match response.hover_pos() {
        _ if response.double_clicked() => Some(Playback::Fit),
        Some(pointer) if factor != 1.0 => Some(Playback::Zoom { factor, at: Some(pixels.pixel_at(pointer)) }),
        _ => (is_zoomed && by != Vec2::ZERO).then_some(Playback::Pan(Point::new(by.x, by.y))),
    }
}

/// A thin bar along the top of `over`, for a run that takes a while.
fn progress_bar(ui: &Ui, over: Rect, share: f32) {
    let bar = Rect::from_min_size(over.min, vec2(over.width(), 3.0));
    ui.painter().rect_filled(bar, 0.0, theme::TRACK);
    ui.painter().rect_filled(
        Rect::from_min_size(bar.min, vec2(bar.width() * share.max(0.02), 3.0)),
        0.0,
        theme::ACCENT,
    );
}
