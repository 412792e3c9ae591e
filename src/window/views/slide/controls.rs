//! The controls that are being moved, large enough for the back row.

use nannou_egui::egui::{Color32, Rect, Ui, pos2, vec2};

use crate::params::{Span, Value};
use crate::recipe::Recipe;
use crate::studio::LargeControl;
use crate::window::widgets::{self, centered, places, theme};

/// A card's size and the gap around it, in the slide's units.
const WIDTH: f32 = 48.0;
const HEIGHT: f32 = 13.0;
const GAP: f32 = 2.0;

/// Draws them side by side, along the foot of the picture's `area`.
pub(super) fn draw(ui: &Ui, controls: &[&LargeControl], recipe: &Recipe, area: Rect, unit: f32) {
    let count = controls.len() as f32;
    let pitch = ((WIDTH + GAP) * unit).min(area.width() / count);
    for (index, LargeControl { name, value, .. }) in controls.iter().enumerate() {
        let middle = pos2(
            area.center().x + (index as f32 + 0.5 - count / 2.0) * pitch,
            area.bottom() - (GAP + HEIGHT / 2.0) * unit,
        );
        let card = Rect::from_center_size(middle, vec2(pitch - GAP * unit, HEIGHT * unit));
        places::note(format_args!("large {name}"), card);
        ui.painter().rect_filled(card, 1.5 * unit, Color32::from_black_alpha(225));
        let slider = match (recipe.sketch.param(name).and_then(|param| param.span()), value) {
            (Some(span), Value::Number(number)) => Some((span, *number)),
            _ => None,
        };
        let words = widgets::spelled(&format!("{name}  {}", in_brief(value)));
        let top = card.center_top() + vec2(0.0, if slider.is_some() { 1.3 } else { 3.6 } * unit);
        centered(ui, top, &words, 5.0 * unit, theme::BRIGHT, vec2(card.width() - 3.0 * unit, 6.5 * unit));
        slider.into_iter().for_each(|(span, number)| rail(ui, card, span, number, unit));
    }
}

fn rail(ui: &Ui, card: Rect, span: &Span, number: f64, unit: f32) {
    let middle = card.center_bottom() - vec2(0.0, 3.2 * unit);
    let rail = Rect::from_center_size(middle, vec2(card.width() - 7.0 * unit, 0.9 * unit));
    let knob = rail.left() + span.share(&span.range, number).clamp(0.0, 1.0) as f32 * rail.width();
    ui.painter().rect_filled(rail, unit, theme::FAINT);
    ui.painter().rect_filled(Rect::from_min_max(rail.min, pos2(knob, rail.bottom())), unit, theme::ACCENT);
    ui.painter().circle_filled(pos2(knob, middle.y), 1.6 * unit, theme::BRIGHT);
}

/// A number has three figures, or all those before its point.
fn in_brief(value: &Value) -> String {
    match value {
        Value::Number(number) if number.abs() >= 100.0 => number.round().to_string(),
        Value::Number(number) => format!("{number:.2e}").parse().unwrap_or(*number).to_string(),
        Value::Flag(is_on) => if *is_on { "on" } else { "off" }.into(),
        other => other.to_string(),
    }
}
