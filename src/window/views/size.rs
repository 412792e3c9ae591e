//! The canvas's size and shape.

use nannou_egui::egui::Ui;

use crate::document::Edit;
use crate::limits;
use crate::marks::Canvas;
use crate::window::request::Outbox;
use crate::window::widgets;

/// Names, each with its width over its height.
const SHAPES: [(&str, f32); 10] = [
    ("square", 1.0),
    ("portrait 4:5", 0.8),
    ("portrait 2:3", 2.0 / 3.0),
    ("A paper, upright", std::f32::consts::FRAC_1_SQRT_2),
    ("A paper, on its side", std::f32::consts::SQRT_2),
    ("landscape 4:3", 4.0 / 3.0),
    ("landscape 3:2", 1.5),
    ("screen 16:9", 16.0 / 9.0),
    ("phone 9:16", 9.0 / 16.0),
    ("banner 3:1", 3.0),
];

pub(crate) fn show(ui: &mut Ui, canvas: Canvas, out: &mut Outbox) {
    let shape = SHAPES
        .iter()
        .find(|(_, aspect)| (canvas.width / canvas.height / aspect - 1.0).abs() < 0.004)
        .map_or("custom", |(name, _)| name);
    widgets::section(ui, "Canvas", &format!("{} × {}, {shape}", canvas.width, canvas.height), false, |ui| {
        widgets::row(ui, "shape", "The shorter side stays as it is.", |ui| {
            let shapes = SHAPES.map(|(name, aspect)| (aspect, name.to_owned()));
            if let Some(aspect) = widgets::menu(ui, "canvas shape", 178.0, shape, shapes) {
                out.send(Edit::Canvas(canvas.reshaped(aspect)));
            }
        });
        widgets::row(
            ui,
            "size",
            "In canvas units, which set the composition. Exports choose their own pixels.",
            |ui| {
                let mut side = |ui: &mut Ui, name: &str, current: f32| {
                    let typed =
                        widgets::number_entry(ui, name, 79.0, current.into(), limits::CANVAS_SIDE, false);
                    out.check(typed).map(|side| side as f32)
                };
                let width = side(ui, "canvas width", canvas.width);
                ui.label("×");
                let height = side(ui, "canvas height", canvas.height);
                if width.or(height).is_some() {
                    out.send(Edit::Canvas(Canvas::new(
                        width.unwrap_or(canvas.width),
                        height.unwrap_or(canvas.height),
                    )));
                }
            },
        );
    });
}
