//! The bar under the canvas while a tool is in use. It needs no panel, so it serves on stage too.

use nannou_egui::egui::{self, Button, Context, ScrollArea, TopBottomPanel, Ui};

use crate::document::Edit;
use crate::studio::{Hand, Handling, Studio, Tool};
use crate::toolkit::hand::Brush;
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, Words, fields, theme};

const WORDS: &str = "words";
/// In a bar that is narrower than this, a tool's settings take the place of its hint.
const NARROW: f32 = 660.0;
const DONE_WIDTH: f32 = 48.0;

/// Gives the keys to the words, with all of them selected, so that typing replaces them.
pub(crate) fn focus_words(context: &Context, studio: &Studio) {
    let words = Words::of(&studio.recipe().stencil, studio.hand().words_part(studio.recipe()));
    fields::focus_on_all(context, Words::id(WORDS), words.text);
}

pub(crate) fn show(context: &Context, studio: &Studio, out: &mut Outbox) {
    let Some(tool) = studio.tool() else { return };
    TopBottomPanel::bottom("tools").frame(theme::bar(10.0, 6.0)).show(context, |ui| {
        let is_narrow = ui.available_width() < NARROW;
        ui.spacing_mut().item_spacing.x = 4.0;
        if is_narrow {
            ui.spacing_mut().button_padding.x = 4.0;
        }
        let first_line = |ui: &mut Ui| {
            let chosen = choose(ui, studio, &tool);
            if !is_narrow {
                ui.add_space(12.0);
                settings(ui, studio, &tool, ui.available_width(), out);
            }
            chosen
        };
        let chosen = ui.horizontal_top(first_line).inner;
        ui.horizontal_top(|ui| {
            let width = ui.available_width() - DONE_WIDTH - 4.0;
            if is_narrow {
                settings(ui, studio, &tool, width, out);
            } else {
                let pan = if studio.player().viewport.zoom > 1.0 { " The right button pans." } else { "" };
                let hint = egui::Label::new(widgets::dim(format!("{}{pan}", hint(&tool))).size(12.5));
                widgets::slot(ui, width, |ui| ui.add(hint.truncate(true)));
            }
            ui.add_space((ui.available_width() - DONE_WIDTH).max(0.0));
            if widgets::button(ui, "Done", "Hide the handles (H or Escape)") {
                out.send(Handling::PutAway);
            }
        });
        if let Some(chosen) = chosen {
            // The field has been drawn by now, or it would take this click for one that leaves it.
            if chosen == Tool::Words {
                focus_words(context, studio);
            }
            out.send(Handling::Take(chosen));
        }
    });
}

/// A button for each tool. Gives the one that was clicked.
fn choose(ui: &mut Ui, studio: &Studio, in_use: &Tool) -> Option<Tool> {
    let is_clicked = |tool: &Tool| {
        let label = label(tool);
        let button = ui.add(Button::new(&label).selected(tool == in_use)).on_hover_text(hint(tool));
        button.named(format_args!("tool {label}")).clicked()
    };
    Tool::all(studio.recipe()).filter(is_clicked).last()
}

fn label(tool: &Tool) -> String {
    match tool {
        Tool::Words => "Words".into(),
        Tool::Parts => "Arrange".into(),
        Tool::Brush => "Brush".into(),
        Tool::Points(name, _) | Tool::Strokes(name, _) => {
            let name = widgets::spelled(name);
            name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
        }
    }
}

fn hint(tool: &Tool) -> &'static str {
    match tool {
        Tool::Words => "Type the words to grow. Enter starts a new line, and Escape finishes.",
        Tool::Parts => {
            "Drag a part of the stencil to move it, a square to scale it, and the diamond to turn it."
        }
        Tool::Brush => "Paint where the piece may grow. Shift swaps adding and erasing.",
        Tool::Points(_, dials) if dials.radius.is_some() && dials.twist.is_some() => {
            "Drag a point, its ring for the radius, or its diamond for the twist. Click to add one; right-click removes."
        }
        Tool::Points(..) => "Click to add a point, and drag to move one. Right-click removes.",
        Tool::Strokes(_, Brush::Comb) => "Draw a stroke, and the field runs along it.",
        Tool::Strokes(_, Brush::Shade | Brush::Density) => "Paint darker or lighter. Shift swaps them.",
    }
}

fn settings(ui: &mut Ui, studio: &Studio, tool: &Tool, room: f32, out: &mut Outbox) {
    let (hand, right) = (studio.hand(), ui.cursor().left() + room);
    let ways: &[&str] = match tool {
        Tool::Words => return words(ui, studio, room, out),
        Tool::Brush => &["Add", "Erase"],
        Tool::Strokes(_, Brush::Shade | Brush::Density) => &["Darker", "Lighter"],
        _ => &[],
    };
    for (label, reverses) in ways.iter().zip([false, true]) {
        if widgets::toggle(ui, label, hand.is_reversed() == reverses, "") {
            out.send(Handling::Reverse(reverses));
        }
    }
    if let Some(radius) = hand.brush_radius(studio.recipe()) {
        ui.add_space(8.0);
        widgets::slot(ui, 26.0, |ui| ui.label(widgets::dim("size")).on_hover_text("[ and ]"));
        let (least, ratio) = (*Hand::RADII.start(), Hand::RADII.end() / Hand::RADII.start());
        let width = (right - ui.cursor().left()).clamp(30.0, 160.0);
        if let Some(share) = widgets::track(ui, "brush size", width, (radius / least).log(ratio).into()) {
            let wanted = least * ratio.powf(share as f32);
            if (wanted / radius - 1.0).abs() > 1e-4 {
                out.send(Handling::BrushRadius(wanted));
            }
        }
    }
}

fn words(ui: &mut Ui, studio: &Studio, room: f32, out: &mut Outbox) {
    let words = Words::of(&studio.recipe().stencil, studio.hand().words_part(studio.recipe()));
    let width = (room - 12.0).clamp(60.0, 420.0);
    // The bar keeps to a few lines, however many there are.
    let height = 6.0 + 16.0 * words.text.split('\n').count().min(3) as f32;
    let area = ScrollArea::vertical().min_scrolled_height(height).max_height(height).max_width(width + 10.0);
    let (response, typed) = area.show(ui, |ui| ui.vertical(|ui| words.field(ui, WORDS, width)).inner).inner;
    if let Some(edit) = typed {
        out.send(Edit::Stencil(edit));
    }
    if response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Escape)) {
        out.send(Handling::PutAway);
    } else if ui.memory(|memory| memory.focus().is_none() && !memory.any_popup_open())
        && !ui.input(|input| input.pointer.any_down())
    {
        // While the bar asks for words, a letter must not be a shortcut, even after a click elsewhere.
        response.request_focus();
    }
}
