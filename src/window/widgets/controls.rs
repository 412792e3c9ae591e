//! Small controls that the views share.

use std::hash::Hash;

use nannou_egui::egui::{self, Align, Button, Layout, Rect, Response, Sense, Ui, pos2, vec2};

use super::fields::number_entry;
use super::places::Named;
use super::text::{clipped, spelled};
use super::theme;
use crate::error::Result;
use crate::params::Span;

pub(crate) const ROW: f32 = 22.0;
pub(crate) const LABEL_WIDTH: f32 = 92.0;
pub(crate) const NUMBER_WIDTH: f32 = 64.0;
pub(crate) const ICON_WIDTH: f32 = 18.0;
/// From each end of a track to its rail.
pub(crate) const RAIL_INSET: f32 = 6.0;

/// A labelled row of controls.
pub(crate) fn row<T>(ui: &mut Ui, label: &str, help: &str, controls: impl FnOnce(&mut Ui) -> T) -> T {
    let fill = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        slot(ui, LABEL_WIDTH, |ui| with_help(ui.add(egui::Label::new(spelled(label)).truncate(true)), help));
        controls(ui)
    };
    ui.horizontal(fill).inner
}

pub(crate) fn with_help(response: Response, help: &str) -> Response {
    if help.is_empty() { response } else { response.on_hover_text(help) }
}

/// A space of exactly this width in a row.
pub(crate) fn slot<T>(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui) -> T) -> T {
    let (id, rect) = ui.allocate_space(vec2(width, ROW));
    contents(&mut ui.child_ui_with_id_source(rect, Layout::left_to_right(Align::Center), id))
}

/// A button with a tooltip, known to the probe by its label.
pub(crate) fn button(ui: &mut Ui, label: &str, help: &str) -> bool {
    ui.button(label).on_hover_text(help).named(label).clicked()
}

/// A button that shows whether it is on.
pub(crate) fn toggle(ui: &mut Ui, label: &str, is_on: bool, help: &str) -> bool {
    with_help(ui.add(Button::new(label).selected(is_on)), help).named(label).clicked()
}

/// A bare symbol to click.
pub(crate) fn icon(ui: &mut Ui, symbol: &str, color: egui::Color32, help: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ICON_WIDTH, ROW), Sense::click());
    let color = if response.hovered() && color != theme::ACCENT { theme::BRIGHT } else { color };
    ui.painter().text(
        rect.center(),
        egui::Align2::CENTER_CENTER,
        symbol,
        egui::FontId::proportional(13.5),
        color,
    );
    response.on_hover_text(help).on_hover_cursor(egui::CursorIcon::PointingHand)
}

/// A padlock to click. It is drawn, since the fonts' open and shut ones look alike at this size.
pub(crate) fn padlock(ui: &mut Ui, is_shut: bool, color: egui::Color32, help: &str) -> Response {
    let response = icon(ui, "", color, help);
    let color = if response.hovered() && !is_shut { theme::BRIGHT } else { color };
    let top =
        ui.painter().round_pos_to_pixels(response.rect.center() - vec2(if is_shut { 0.0 } else { 2.0 }, 1.0));
    ui.painter().rect_filled(Rect::from_min_size(top - vec2(4.5, 0.0), vec2(9.0, 7.0)), 1.5, color);
    let hinge = top + vec2(if is_shut { 0.0 } else { 5.0 }, 0.0);
    let shackle = [
        (-2.5, 0.0),
        (-2.5, -3.0),
        (-1.4, -4.7),
        (0.0, -5.1),
        (1.4, -4.7),
        (2.5, -3.0),
        (2.5, if is_shut { 0.0 } else { -1.5 }),
    ];
    ui.painter().add(egui::Shape::line(shackle.map(|(x, y)| hinge + vec2(x, y)).to_vec(), (1.3, color)));
    response
}

/// The sign of a key.
pub(crate) fn diamond(ui: &Ui, center: egui::Pos2, color: egui::Color32) {
    let corners = [(0.0, -4.0), (4.0, 0.0), (0.0, 4.0), (-4.0, 0.0)].map(|(x, y)| center + vec2(x, y));
    ui.painter().add(egui::Shape::convex_polygon(corners.to_vec(), color, egui::Stroke::NONE));
}

/// A slider's id is its name, so that a drag survives controls appearing above it.
pub(crate) fn track_id(name: &str) -> egui::Id {
    egui::Id::new(("track", name))
}

/// A slider from 0 to 1. While it is held, it gives the place of the pointer.
pub(crate) fn track(ui: &mut Ui, name: &str, width: f32, share: f64) -> Option<f64> {
    let (rect, _) = ui.allocate_exact_size(vec2(width, ROW), Sense::hover());
    let response = ui.interact(rect, track_id(name), Sense::drag()).named(name);
    let rail = rect.shrink2(vec2(RAIL_INSET, ROW / 2.0 - 1.5));
    let held = response
        .interact_pointer_pos()
        .map(|pointer| f64::from((pointer.x - rail.left()) / rail.width()).clamp(0.0, 1.0));
    let knob =
        pos2(rail.left() + held.unwrap_or(share).clamp(0.0, 1.0) as f32 * rail.width(), rail.center().y);
    let is_lit = response.hovered() || held.is_some();
    ui.painter().rect_filled(rail, 1.5, theme::TRACK);
    ui.painter().rect_filled(
        Rect::from_min_max(rail.min, pos2(knob.x, rail.bottom())),
        1.5,
        if is_lit { theme::ACCENT } else { theme::DIM },
    );
    ui.painter().circle_filled(
        knob,
        if is_lit { 6.0 } else { 5.0 },
        if is_lit { theme::BRIGHT } else { theme::TEXT },
    );
    held
}

fn track_width(ui: &Ui) -> f32 {
    ui.available_width() - NUMBER_WIDTH - 4.0
}

/// Draws a line across the slider that comes next, `share` of the way along it.
pub(crate) fn slider_mark(ui: &Ui, share: f64) {
    let room = ui.available_rect_before_wrap();
    let x = room.left() + RAIL_INSET + share as f32 * (track_width(ui) - 2.0 * RAIL_INSET);
    ui.painter().vline(x, room.center().y - 8.0..=room.center().y + 8.0, (2.0, theme::ACCENT));
}

/// A slider with a field beside it.
pub(crate) fn slider(ui: &mut Ui, name: &str, span: &Span, current: f64) -> Option<Result<f64>> {
    let held = track(ui, name, track_width(ui), span.share(&span.range, current));
    let typed = number_entry(ui, name, NUMBER_WIDTH, current, span.range.clone(), span.whole);
    held.map(|share| Ok(span.at(&span.range, share))).or(typed)
}

/// A drop-down menu of `width`. It gives the item that was clicked.
pub(crate) fn menu<T>(
    ui: &mut Ui,
    name: impl Hash + std::fmt::Display,
    width: f32,
    shown: &str,
    items: impl IntoIterator<Item = (T, String)>,
) -> Option<T> {
    let list = |ui: &mut Ui| {
        ui.style_mut().wrap = Some(false);
        // Near the foot of the window egui gives a list only 64 points, which these rows fill with three.
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().button_padding.y = 2.0;
        ui.spacing_mut().interact_size.y = 21.0;
        let clicked = |(item, label): (T, String)| {
            ui.selectable_label(label == shown, spelled(&label))
                .named(format_args!("{name} {label}"))
                .clicked()
                .then_some(item)
        };
        items.into_iter().filter_map(clicked).last()
    };
    let text = clipped(&spelled(shown), (width / 7.0) as usize - 4);
    let output =
        egui::ComboBox::from_id_source(&name).width(width - 8.0).selected_text(text).show_ui(ui, list);
    output.response.named(&name);
    // A long list may lie over its own button, and egui does not close it for a click there.
    output.inner.flatten().inspect(|_| ui.memory_mut(|memory| memory.close_popup()))
}
