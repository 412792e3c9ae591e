//! All that a run of a script depends on, in a form that can go to its thread.

use std::sync::Arc;

use serde_json::{Map, Value as Json, json};

use crate::error::Result;
use crate::marks::{Canvas, Color};
use crate::params::{Param, Value, Values};
use crate::sketch::{Context, Haste, Stages};
use crate::stencil::{Region, Stencil};
use crate::toolkit::hand::Handle;
use crate::toolkit::photo::Photo;
use crate::work::{Progress, lock};

pub(super) struct Inputs {
    /// What the prelude makes `s` from. Without it, only the script's top level is run.
    pub(super) piece: Option<Json>,
    pub(super) ground: Color,
    pub(super) ink: Color,
    pub(super) photo: Option<Photo>,
    pub(super) canvas: Canvas,
    pub(super) stencil: Option<Region>,
    pub(super) clock: f64,
    pub(super) seconds: f64,
    stencil_parts: Stencil,
    seeds: Vec<(String, u32)>,
    stages: Arc<Stages>,
    haste: Haste,
}

impl Inputs {
    pub(super) fn for_declaring() -> Self {
        Self {
            piece: None,
            ground: Color::WHITE,
            ink: Color::BLACK,
            photo: None,
            canvas: Canvas::new(1000.0, 1000.0),
            stencil: None,
            clock: 0.0,
            seconds: 0.0,
            stencil_parts: Stencil::default(),
            seeds: vec![("layout".into(), 1)],
            stages: Arc::default(),
            haste: Haste::Exact,
        }
    }

    pub(super) fn for_drawing(params: &[Param], values: &Values, context: &Context) -> Result<Self> {
        let own_ground = values.ground();
        let swatches = params.iter().find_map(|param| match &values[&param.name] {
            Value::Palette(palette) => Some(context.swatches(palette, own_ground)),
            _ => None,
        });
        let (ground, ink) = values.ground_and_ink(swatches);

        let (canvas, mut given, mut photo) = (context.canvas, Map::new(), None);
        for param in params {
            let json = match &values[&param.name] {
                Value::Color(None) => (if param.name == "ground" { ground } else { ink }).to_string().into(),
                Value::Palette(palette) => {
                    context.swatches(palette, own_ground).colors.iter().map(Color::to_string).collect()
                }
                Value::Picture(picture) => {
                    photo = picture.clone();
                    picture.as_ref().map(|_| json!({})).into()
                }
                Value::Points(handles) => {
                    let declared =
                        if let Value::Points(default) = &param.default { default.on(canvas) } else { None };
                    let handles = handles.on(canvas).or(declared).unwrap_or_default();
                    lock(&context.report).handles.push((param.name.clone(), handles.clone()));
                    handles.iter().map(handle_to_json).collect()
                }
                other => other.to_json(),
            };
            given.insert(param.name.clone(), json);
        }
        let (width, height, seed) = (widened(canvas.width), widened(canvas.height), context.seed("layout"));
        let colors = [ground, ink].map(|color| color.to_string());
        Ok(Self {
            piece: Some(json!({
                "width": width, "height": height, "seed": seed, "ground": colors[0], "ink": colors[1], "params": given,
            })),
            ground,
            ink,
            photo,
            canvas,
            stencil: context.stencil.clone(),
            clock: context.clock,
            seconds: context.seconds,
            stencil_parts: context.stencil_parts.clone(),
            seeds: context.seeds.clone(),
            stages: context.stage("script", (), || Ok(Stages::default()))?,
            haste: context.haste,
        })
    }

    /// What a sketch in Rust would have, for calling the same tools.
    pub(super) fn context<'a>(&'a self, progress: &'a Progress) -> Context<'a> {
        Context {
            canvas: self.canvas,
            seeds: self.seeds.clone(),
            stencil: self.stencil.clone(),
            stencil_parts: self.stencil_parts.clone(),
            clock: self.clock,
            seconds: self.seconds,
            stages: &self.stages,
            progress,
            haste: self.haste,
            report: Default::default(),
        }
    }
}

/// Through text, so that 0.1 stays 0.1.
fn widened(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

fn handle_to_json(&Handle { at, radius, twist, .. }: &Handle) -> Json {
    json!({ "x": widened(at.x), "y": widened(at.y), "radius": widened(radius), "twist": widened(twist) })
}
