//! Getting egui's triangles and the painter's pixels onto the screen, with their colours unchanged.

use std::cell::RefCell;

use nannou::frame::RawFrame;
use nannou::window::Window;
use nannou_egui::egui::{ClippedPrimitive, Color32, Rgba, TextureId, TexturesDelta};
use nannou_egui::egui_wgpu::renderer::ScreenDescriptor;
use nannou_egui::egui_wgpu::{Renderer, wgpu};

use crate::paint::{Patch, Picture};

/// The texture that holds the studio's latest frame, in two guises.
#[derive(Clone, Copy)]
pub(crate) struct CanvasTexture {
    /// Unfiltered, for drawing pixel for pixel.
    pub(crate) exact: TextureId,
    /// Smoothed, for a draft or a frame made for another size.
    pub(crate) stretched: TextureId,
}

const FILTERS: [wgpu::FilterMode; 2] = [wgpu::FilterMode::Nearest, wgpu::FilterMode::Linear];

pub(crate) struct Gpu {
    /// nannou's view cannot change the model, but drawing fills the renderer's buffers.
    renderer: RefCell<Renderer>,
    shapes: Vec<ClippedPrimitive>,
    screen: ScreenDescriptor,
    /// Textures that the shapes may still use, to be freed with the next ones.
    stale: Vec<TextureId>,
    canvas: wgpu::Texture,
    canvas_ids: [TextureId; 2],
    uploaded: Option<Picture>,
    backdrop: wgpu::Color,
}

impl Gpu {
    pub(crate) fn new(window: &Window) -> Self {
        let mut renderer = Renderer::new(window.device(), window.surface_configuration().format, None, 1);
        let canvas = texture(window.device(), 1, 1);
        let view = canvas.create_view(&Default::default());
        let canvas_ids =
            FILTERS.map(|filter| renderer.register_native_texture(window.device(), &view, filter));
        let (renderer, screen) = (RefCell::new(renderer), screen_of(window));
        Self {
            renderer,
            shapes: Vec::new(),
            screen,
            stale: Vec::new(),
            canvas,
            canvas_ids,
            uploaded: None,
            backdrop: wgpu::Color::BLACK,
        }
    }

    pub(crate) fn canvas_texture(&self) -> CanvasTexture {
        let [exact, stretched] = self.canvas_ids;
        CanvasTexture { exact, stretched }
    }

    /// Sets what lies under everything. Clearing to it costs graphics in software far less than drawing it would.
    pub(crate) fn set_backdrop(&mut self, window: &Window, color: Color32) {
        let is_linear = window.surface_configuration().format.is_srgb();
        let channels = if is_linear { Rgba::from(color).to_array() } else { color.to_normalized_gamma_f32() };
        let [r, g, b, a] = channels.map(f64::from);
        self.backdrop = wgpu::Color { r, g, b, a };
    }

    /// Takes in one frame's changes. Textures are dealt with here, since nannou may skip the view.
    pub(crate) fn prepare(
        &mut self,
        window: &Window,
        textures: TexturesDelta,
        shapes: Vec<ClippedPrimitive>,
        picture: Option<&Picture>,
    ) {
        let renderer = self.renderer.get_mut();
        std::mem::replace(&mut self.stale, textures.free).iter().for_each(|id| renderer.free_texture(id));
        for (id, change) in &textures.set {
            renderer.update_texture(window.device(), window.queue(), *id, change);
        }
        self.shapes = shapes;
        self.screen = screen_of(window);
        if let Some(picture) = picture {
            self.upload(window, picture);
        }
    }

    /// Sends only what differs from the last picture.
    fn upload(&mut self, window: &Window, picture: &Picture) {
        let (width, height) = picture.size();
        if (self.canvas.width(), self.canvas.height()) != (width, height) {
            self.canvas = texture(window.device(), width, height);
            let view = self.canvas.create_view(&Default::default());
            for (id, filter) in self.canvas_ids.into_iter().zip(FILTERS) {
                self.renderer.get_mut().update_egui_texture_from_wgpu_texture(
                    window.device(),
                    &view,
                    filter,
                    id,
                );
            }
        }
        picture.changes(self.uploaded.as_ref(), |Patch { columns, rows }, pixels| {
            let (origin, width) =
                (wgpu::Origin3d { x: columns.start, y: rows.start, z: 0 }, columns.len() as u32);
            window.queue().write_texture(
                wgpu::ImageCopyTexture { origin, ..self.canvas.as_image_copy() },
                pixels.as_flattened(),
                wgpu::ImageDataLayout { offset: 0, bytes_per_row: Some(4 * width), rows_per_image: None },
                wgpu::Extent3d { width, height: rows.len() as u32, depth_or_array_layers: 1 },
            );
        });
        self.uploaded = Some(picture.clone());
    }

    pub(crate) fn draw(&self, frame: &RawFrame) {
        // The window may have been resized since the update, and drawing outside it is an error.
        let points = frame.rect().wh().to_array();
        if (0..2).any(|side| {
            (points[side] * self.screen.pixels_per_point).round() as u32 != self.screen.size_in_pixels[side]
        }) {
            return;
        }
        let (gpu, mut encoder, mut renderer) =
            (frame.device_queue_pair(), frame.command_encoder(), self.renderer.borrow_mut());
        renderer.update_buffers(gpu.device(), gpu.queue(), &mut encoder, &self.shapes, &self.screen);
        let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(self.backdrop), store: true };
        let target =
            wgpu::RenderPassColorAttachment { view: frame.swap_chain_texture(), resolve_target: None, ops };
        let pass = wgpu::RenderPassDescriptor {
            label: None,
            color_attachments: &[Some(target)],
            depth_stencil_attachment: None,
        };
        renderer.render(&mut encoder.begin_render_pass(&pass), &self.shapes, &self.screen);
    }
}

fn screen_of(window: &Window) -> ScreenDescriptor {
    let surface = window.surface_configuration();
    ScreenDescriptor {
        size_in_pixels: [surface.width, surface.height],
        pixels_per_point: window.scale_factor(),
    }
}

fn texture(device: &wgpu::Device, width: u32, height: u32) -> wgpu::Texture {
    device.create_texture(&wgpu::TextureDescriptor {
        label: Some("canvas"),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8UnormSrgb,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    })
}
