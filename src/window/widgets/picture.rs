//! A player's picture, pixel for pixel, with zoom and pan.

use nannou_egui::egui::{Color32, CursorIcon, PointerButton, Pos2, Rect, Sense, Ui, Vec2, pos2, vec2};

use super::{places, theme};
use crate::marks::{Canvas, Point};
use crate::player::{Frame, PixelSize, Placement, Playback, Player, Viewport};
use crate::studio::{Studio, Tool};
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

/// Between the canvas and the window, at the player's zoom.
#[derive(Clone, Copy)]
pub(crate) struct Lens {
    pixels: PixelRect,
    placement: Placement,
}

impl Lens {
    pub(crate) fn new(ui: &Ui, player: &Player, canvas: Canvas, area: Rect) -> Self {
        let pixels = PixelRect::new(area, ui.ctx().pixels_per_point());
        Self { pixels, placement: player.viewport.place(canvas, pixels.size) }
    }

    pub(crate) fn on_screen(&self, place: Point) -> Pos2 {
        self.pixels.on_screen(self.placement.in_area(place))
    }

    pub(crate) fn on_canvas(&self, pointer: Pos2) -> Point {
        self.placement.on_canvas(self.pixels.pixel_at(pointer))
    }

    /// Points to one canvas unit.
    pub(crate) fn scale(&self) -> f32 {
        self.placement.view.scale / self.pixels.pixels_per_point
    }
}

/// Draws the latest frame in `area`. Gives what the pointer asks of the player.
pub(crate) fn show(ui: &Ui, studio: &Studio, texture: CanvasTexture, area: Rect) -> Option<Playback> {
    let player = studio.player();
    if let Some(frame) = &player.shown {
        draw(ui, frame, player.viewport, texture, area, Color32::WHITE);
    }
    attend(ui, studio, area)
}

/// Shows how far a long run is, and gives what the pointer asks of the player in `area`.
pub(crate) fn attend(ui: &Ui, studio: &Studio, area: Rect) -> Option<Playback> {
    if let Some(share) = studio.player().progress() {
        progress_bar(ui, ui.max_rect(), share);
    }
    steer(ui, studio, PixelRect::new(area, ui.ctx().pixels_per_point()), area)
}

/// The frame may have been painted for another zoom or size. Until the next comes, it is moved to where it belongs.
pub(crate) fn draw(
    ui: &Ui,
    frame: &Frame,
    viewport: Viewport,
    texture: CanvasTexture,
    area: Rect,
    tint: Color32,
) {
    let pixels = PixelRect::new(area, ui.ctx().pixels_per_point());
    let placement = viewport.place(frame.piece.recipe.canvas, pixels.size);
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
    ui.painter_at(whole.expand(0.5)).image(texture, rect, all, tint);
    places::note("canvas", whole);
}

fn steer(ui: &Ui, studio: &Studio, pixels: PixelRect, area: Rect) -> Option<Playback> {
    let is_zoomed = studio.player().viewport.zoom > 1.0;
    let has_tool = studio.tool().is_some_and(|tool| tool != Tool::Words);
    let response = ui.interact(area, ui.id().with("canvas"), Sense::click_and_drag());
    if is_zoomed && (response.dragged() || response.hovered()) {
        ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
    }
    let factor = ui.input(|input| input.zoom_delta() * (input.scroll_delta.y / 200.0).exp());
    // A tool has the main button from its press on, unless that took hold of nothing.
    let is_pressed = ui.input(|input| input.pointer.button_pressed(PointerButton::Primary));
    let is_taken = has_tool && (is_pressed || studio.hand().is_holding());
    let by = if is_taken { Vec2::ZERO } else { response.drag_delta() * pixels.pixels_per_point };
    match response.hover_pos() {
        _ if response.double_clicked() && !has_tool => Some(Playback::Fit),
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
