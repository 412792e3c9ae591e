//! Drawing egui's triangles.
//!
//! egui's own renderer looks up a texture for every pixel, and takes it to linear light and back. A graphics card does
//! not mind, but graphics in software, as in a virtual machine, then spend more on the window than Strew does on the art.

use std::collections::HashMap;
use std::ops::Range;

use nannou_egui::egui::epaint::{Primitive, WHITE_UV};
use nannou_egui::egui::{ClippedPrimitive, Mesh, TextureId, vec2};
use nannou_egui::egui_wgpu::wgpu;
use wgpu::util::DeviceExt;

/// That of the screen. Every graphics interface has it, and it leaves sRGB numbers as they are.
pub(crate) const SCREEN_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Bgra8Unorm;

/// Fewer square points than this are not worth a draw of their own.
const LARGE: f32 = 2000.0;

/// How triangles are filled. The first two cover what is under them.
#[derive(Clone, Copy, PartialEq)]
enum Fill {
    Plain,
    Picture,
    Blended,
}

pub(super) struct Triangles {
    /// One for each [`Fill`].
    pipelines: [wgpu::RenderPipeline; 3],
    layout: wgpu::BindGroupLayout,
    textures: HashMap<TextureId, wgpu::BindGroup>,
}

/// One frame's triangles, ready to be drawn.
pub(super) struct Batch {
    corners: wgpu::Buffer,
    indices: wgpu::Buffer,
    draws: Vec<Draw>,
}

struct Draw {
    fill: Fill,
    texture: TextureId,
    /// Left, top, width and height, in pixels.
    clip: [u32; 4],
    indices: Range<u32>,
}

impl Triangles {
    pub(super) fn new(device: &wgpu::Device) -> Self {
        let image = wgpu::BindingType::Texture {
            sample_type: wgpu::TextureSampleType::Float { filterable: true },
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let entries = [(0, image), (1, wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering))].map(
            |(binding, ty)| wgpu::BindGroupLayoutEntry {
                binding,
                visibility: wgpu::ShaderStages::FRAGMENT,
                ty,
                count: None,
            },
        );
        let layout = device
            .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries });
        let module = device.create_shader_module(wgpu::include_wgsl!("triangles.wgsl"));
        let fills = [
            ("plain", None),
            ("textured", None),
            ("textured", Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING)),
        ];
        let pipelines = fills.map(|(shader, blend)| pipeline(device, &layout, &module, shader, blend));
        Self { pipelines, layout, textures: HashMap::new() }
    }

    /// Has `id` stand for a texture. One that is not egui's own must be opaque.
    pub(super) fn bind(
        &mut self,
        device: &wgpu::Device,
        id: TextureId,
        texture: &wgpu::Texture,
        filter: wgpu::FilterMode,
    ) {
        let view = texture.create_view(&Default::default());
        let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: filter,
            min_filter: filter,
            ..Default::default()
        });
        let entries =
            [(0, wgpu::BindingResource::TextureView(&view)), (1, wgpu::BindingResource::Sampler(&sampler))]
                .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource });
        let group = wgpu::BindGroupDescriptor { label: None, layout: &self.layout, entries: &entries };
        self.textures.insert(id, device.create_bind_group(&group));
    }

    pub(super) fn unbind(&mut self, id: TextureId) {
        self.textures.remove(&id);
    }

    pub(super) fn draw<'a>(&'a self, pass: &mut wgpu::RenderPass<'a>, batch: &'a Batch) {
        if batch.draws.is_empty() {
            return;
        }
        pass.set_vertex_buffer(0, batch.corners.slice(..));
        pass.set_index_buffer(batch.indices.slice(..), wgpu::IndexFormat::Uint32);
        for Draw { fill, texture, clip: [left, top, width, height], indices } in &batch.draws {
            let Some(texture) = self.textures.get(texture) else { continue };
            pass.set_pipeline(&self.pipelines[*fill as usize]);
            pass.set_bind_group(0, texture, &[]);
            pass.set_scissor_rect(*left, *top, *width, *height);
            pass.draw_indexed(indices.clone(), 0, 0..1);
        }
    }
}

fn pipeline(
    device: &wgpu::Device,
    layout: &wgpu::BindGroupLayout,
    module: &wgpu::ShaderModule,
    fragment: &str,
    blend: Option<wgpu::BlendState>,
) -> wgpu::RenderPipeline {
    let layout = wgpu::PipelineLayoutDescriptor { bind_group_layouts: &[layout], ..Default::default() };
    let corner = wgpu::VertexBufferLayout {
        array_stride: 20,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
    };
    let target = wgpu::ColorTargetState { format: SCREEN_FORMAT, blend, write_mask: wgpu::ColorWrites::ALL };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(&device.create_pipeline_layout(&layout)),
        vertex: wgpu::VertexState { module, entry_point: "corner", buffers: &[corner] },
        fragment: Some(wgpu::FragmentState { module, entry_point: fragment, targets: &[Some(target)] }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview: None,
    })
}

impl Batch {
    /// For a screen of `size` in pixels, with `scale` of them to the point.
    pub(super) fn new(
        device: &wgpu::Device,
        shapes: &[ClippedPrimitive],
        size: [u32; 2],
        scale: f32,
    ) -> Self {
        let pixels = vec2(size[0] as f32, size[1] as f32);
        let (mut corners, mut indices, mut draws) = (Vec::new(), Vec::new(), Vec::<Draw>::new());
        let mut earlier_corners = 0;
        for ClippedPrimitive { clip_rect, primitive } in shapes {
            let [near, far] = [clip_rect.min, clip_rect.max]
                .map(|corner| (corner.to_vec2() * scale).round().clamp(vec2(0.0, 0.0), pixels));
            let clip = [near.x, near.y, far.x - near.x, far.y - near.y].map(|pixels| pixels as u32);
            let (Primitive::Mesh(mesh), [_, _, (1..), (1..)]) = (primitive, clip) else { continue };
            for vertex in &mesh.vertices {
                let place = vertex.pos.to_vec2() * (2.0 * scale) / pixels;
                for number in [place.x - 1.0, 1.0 - place.y, vertex.uv.x, vertex.uv.y] {
                    corners.extend(number.to_ne_bytes());
                }
                corners.extend(vertex.color.to_array());
            }
            for triangle in mesh.indices.as_chunks().0 {
                let (fill, texture, first) = (fill_of(mesh, triangle), mesh.texture_id, indices.len() as u32);
                indices.extend(triangle.map(|index| (earlier_corners + index).to_ne_bytes()));
                match draws.last_mut() {
                    Some(last) if (last.fill, last.texture, last.clip) == (fill, texture, clip) => {
                        last.indices.end += 3
                    }
                    _ => draws.push(Draw { fill, texture, clip, indices: first..first + 3 }),
                }
            }
            earlier_corners += mesh.vertices.len() as u32;
        }
        let buffer = |contents: &[u8], usage| {
            device.create_buffer_init(&wgpu::util::BufferInitDescriptor { label: None, contents, usage })
        };
        Self {
            corners: buffer(&corners, wgpu::BufferUsages::VERTEX),
            indices: buffer(indices.as_flattened(), wgpu::BufferUsages::INDEX),
            draws,
        }
    }
}

/// The cheapest way to fill a triangle that gives the right pixels.
fn fill_of(mesh: &Mesh, triangle: &[u32; 3]) -> Fill {
    let corners @ [a, b, c] = triangle.map(|index| mesh.vertices[index as usize]);
    let (side, other_side) = (b.pos - a.pos, c.pos - a.pos);
    let area = (side.x * other_side.y - side.y * other_side.x).abs() / 2.0;
    match mesh.texture_id {
        _ if area < LARGE || corners.iter().any(|corner| !corner.color.is_opaque()) => Fill::Blended,
        TextureId::User(_) => Fill::Picture,
        TextureId::Managed(0) if corners.iter().all(|corner| corner.uv == WHITE_UV) => Fill::Plain,
        TextureId::Managed(_) => Fill::Blended,
    }
}
