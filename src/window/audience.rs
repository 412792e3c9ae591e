//! The audience's window. It takes no input, and shows the slide and, while the speaker has it open, the code.

use std::time::Duration;

use nannou::frame::RawFrame;
use nannou::window::Window;
use nannou_egui::egui::{self, CentralPanel, Pos2, Rect, SidePanel, Vec2};

use super::interface::Interface;
use super::platform::gpu::Gpu;
use super::views::slide::{self, Screen};
use super::widgets::{places, theme};

pub(super) struct Audience {
    egui: egui::Context,
    gpu: Gpu,
}

/// The whole of a window.
pub(super) fn screen_of(window: &Window) -> Screen {
    let (surface, pixels_per_point) = (window.surface_configuration(), window.scale_factor());
    let size = Vec2::new(surface.width as f32, surface.height as f32) / pixels_per_point;
    Screen { rect: Rect::from_min_size(Pos2::ZERO, size.max(Vec2::splat(64.0))), pixels_per_point }
}

impl Audience {
    pub(super) fn new(window: &Window) -> Self {
        let egui = egui::Context::default();
        theme::apply(&egui);
        Self { egui, gpu: Gpu::new(window) }
    }

    /// Lays out a frame. Gives how soon it needs another.
    pub(super) fn update(&mut self, window: &Window, interface: &Interface, time: Duration) -> Duration {
        let (whole, studio) = (screen_of(window), &interface.studio);
        let input = egui::RawInput {
            screen_rect: Some(whole.rect),
            pixels_per_point: Some(whole.pixels_per_point),
            max_texture_side: Some(8192),
            time: Some(time.as_secs_f64()),
            ..Default::default()
        };
        let room = whole.beside_code(interface.views.code.is_showing(studio)).rect;
        let lay_out = |context: &egui::Context| {
            let Some(presenter) = studio.presenter() else { return };
            if room != whole.rect {
                let panel = SidePanel::right("code")
                    .resizable(false)
                    .exact_width(whole.rect.width() - room.width() - 28.0);
                panel
                    .frame(theme::bar(14.0, 14.0).fill(theme::SURROUND))
                    .show(context, |ui| interface.views.code.mirror(ui, studio));
            }
            CentralPanel::default().frame(egui::Frame::none()).show(context, |ui| {
                slide::draw(&ui.child_ui(room, *ui.layout()), presenter, studio, self.gpu.canvas_texture());
            });
        };
        let output = places::within("audience", || self.egui.run(input, lay_out));
        self.gpu.prepare(
            window,
            output.textures_delta,
            self.egui.tessellate(output.shapes),
            studio.pictures(),
        );
        output.repaint_after
    }

    pub(super) fn draw(&self, frame: &RawFrame) {
        self.gpu.draw(frame);
    }
}
