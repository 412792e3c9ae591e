//! Getting egui's textures and the painter's pixels onto the screen, with their colours unchanged.

use std::collections::HashMap;

use nannou::frame::RawFrame;
use nannou::window::Window;
use nannou_egui::egui::epaint::ImageDelta;
use nannou_egui::egui::{ClippedPrimitive, Color32, ImageData, TextureFilter, TextureId, TexturesDelta};
use nannou_egui::egui_wgpu::wgpu;

use super::triangles::{Batch, Triangles};
use crate::paint::{Patch, Picture, Pixel};

/// The texture that holds the studio's latest frame, in two guises.
#[derive(Clone, Copy)]
pub(crate) struct CanvasTexture {
    /// Unfiltered, for drawing pixel for pixel.
    pub(crate) exact: TextureId,
    /// Smoothed, for a draft or a frame made for another size.
    pub(crate) stretched: TextureId,
}

impl CanvasTexture {
    const CANVAS: Self = Self { exact: TextureId::User(0), stretched: TextureId::User(1) };
    /// Holds the slide that is fading out.
    pub(crate) const LEAVING: Self = Self { exact: TextureId::User(2), stretched: TextureId::User(3) };
}

pub(crate) struct Gpu {
    triangles: Triangles,
    shapes: Vec<ClippedPrimitive>,
    /// The screen that the shapes were laid out for: its size in pixels, and its pixels to the point.
    size: [u32; 2],
    scale: f32,
    textures: HashMap<TextureId, wgpu::Texture>,
    /// Textures that the shapes may still use, to be freed with the next ones.
    stale: Vec<TextureId>,
    /// What the canvas's texture holds, and that of the slide that is leaving.
    uploaded: [Option<Picture>; 2],
    backdrop: wgpu::Color,
}

impl Gpu {
    pub(crate) fn new(window: &Window) -> Self {
        Self {
            triangles: Triangles::new(window.device()),
            shapes: Vec::new(),
            size: [0; 2],
            scale: 1.0,
            textures: HashMap::new(),
            stale: Vec::new(),
            uploaded: [None, None],
            backdrop: wgpu::Color::BLACK,
        }
    }

    pub(crate) fn canvas_texture(&self) -> CanvasTexture {
        CanvasTexture::CANVAS
    }

    /// Sets what lies under everything. Clearing to it costs graphics in software far less than drawing it would.
    pub(crate) fn set_backdrop(&mut self, color: Color32) {
        let [r, g, b, a] = color.to_normalized_gamma_f32().map(f64::from);
        self.backdrop = wgpu::Color { r, g, b, a };
    }

    /// Takes in one frame's changes. Textures are dealt with here, since nannou may skip the view.
    pub(crate) fn prepare(
        &mut self,
        window: &Window,
        textures: TexturesDelta,
        shapes: Vec<ClippedPrimitive>,
        pictures: [Option<&Picture>; 2],
    ) {
        for id in std::mem::replace(&mut self.stale, textures.free) {
            self.triangles.unbind(id);
            self.textures.remove(&id);
        }
        for (id, change) in &textures.set {
            self.change_texture(window, *id, change);
        }
        self.shapes = shapes;
        self.size = [window.surface_configuration().width, window.surface_configuration().height];
        self.scale = window.scale_factor();
        for (index, picture) in pictures.into_iter().enumerate() {
            picture.into_iter().for_each(|picture| self.upload(window, index, picture));
        }
    }

    fn change_texture(&mut self, window: &Window, id: TextureId, change: &ImageDelta) {
        let [width, height] = change.image.size().map(|side| side as u32);
        if change.is_whole() {
            let filter = match change.options.magnification {
                TextureFilter::Nearest => wgpu::FilterMode::Nearest,
                TextureFilter::Linear => wgpu::FilterMode::Linear,
            };
            let texture = texture(window.device(), width, height);
            self.triangles.bind(window.device(), id, &texture, filter);
            self.textures.insert(id, texture);
        }
        let pixels: Vec<Pixel> = match &change.image {
            ImageData::Color(image) => image.pixels.iter().map(Color32::to_array).collect(),
            ImageData::Font(font) => font.srgba_pixels(None).map(|color| color.to_array()).collect(),
        };
        let [left, top] = change.pos.unwrap_or_default().map(|place| place as u32);
        write(
            window,
            &self.textures[&id],
            Patch { columns: left..left + width, rows: top..top + height },
            &pixels,
        );
    }

    /// Sends only what differs from the last picture.
    fn upload(&mut self, window: &Window, index: usize, picture: &Picture) {
        let (ids, uploaded) =
            ([CanvasTexture::CANVAS, CanvasTexture::LEAVING][index], &mut self.uploaded[index]);
        let (width, height) = picture.size();
        if uploaded.as_ref().map(Picture::size) != Some((width, height)) {
            let texture = texture(window.device(), width, height);
            self.triangles.bind(window.device(), ids.exact, &texture, wgpu::FilterMode::Nearest);
            self.triangles.bind(window.device(), ids.stretched, &texture, wgpu::FilterMode::Linear);
            self.textures.insert(ids.exact, texture);
        }
        let texture = &self.textures[&ids.exact];
        picture.changes(uploaded.as_ref(), |patch, pixels| write(window, texture, patch, pixels));
        *uploaded = Some(picture.clone());
    }

    pub(crate) fn draw(&self, frame: &RawFrame) {
        // The window may have been resized since the update, and drawing outside it is an error.
        if frame.rect().wh().to_array().map(|points| (points * self.scale).round() as u32) != self.size {
            return;
        }
        let batch = Batch::new(frame.device_queue_pair().device(), &self.shapes, self.size, self.scale);
        self.triangles.draw(&mut begin(&mut frame.command_encoder(), frame, self.backdrop), &batch);
    }
}

/// Fills a window that has nothing to show. A surface must not be shown untouched.
pub(crate) fn clear(frame: &RawFrame) {
    begin(&mut frame.command_encoder(), frame, wgpu::Color::BLACK);
}

fn begin<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    frame: &'a RawFrame,
    backdrop: wgpu::Color,
) -> wgpu::RenderPass<'a> {
    let ops = wgpu::Operations { load: wgpu::LoadOp::Clear(backdrop), store: true };
    let target =
        wgpu::RenderPassColorAttachment { view: frame.swap_chain_texture(), resolve_target: None, ops };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: None,
        color_attachments: &[Some(target)],
        depth_stencil_attachment: None,
    })
}

fn texture(device: &wgpu::Device, width: u32, height: u32) -> wgpu::Texture {
    device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: wgpu::TextureFormat::Rgba8Unorm,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    })
}

fn write(window: &Window, texture: &wgpu::Texture, Patch { columns, rows }: Patch, pixels: &[Pixel]) {
    let (origin, width) = (wgpu::Origin3d { x: columns.start, y: rows.start, z: 0 }, columns.len() as u32);
    window.queue().write_texture(
        wgpu::ImageCopyTexture { origin, ..texture.as_image_copy() },
        pixels.as_flattened(),
        wgpu::ImageDataLayout { offset: 0, bytes_per_row: Some(4 * width), rows_per_image: None },
        wgpu::Extent3d { width, height: rows.len() as u32, depth_or_array_layers: 1 },
    );
}
