//! The handles over the canvas, and what the pointer does to them. They are no part of the picture.

mod drawing;

use nannou_egui::egui::{CursorIcon, Event, PointerButton, Pos2, Rect, Ui};

use crate::params::Value;
use crate::studio::{Handling, Role, Studio, Tool, Touch, pick};
use crate::toolkit::hand::Brush;
use crate::window::request::Outbox;
use crate::window::widgets::picture::Lens;
use crate::window::widgets::track_id;
use drawing::Pen;

/// How near the pointer has to come to a knob, in points.
const REACH: f32 = 11.0;

/// `area` is where the picture was shown.
pub(crate) fn show(ui: &Ui, studio: &Studio, area: Rect, out: &mut Outbox) {
    let Some(tool) = studio.tool().filter(|tool| *tool != Tool::Words) else { return };
    let (recipe, hand) = (studio.recipe(), studio.hand());
    let lens = Lens::new(ui, studio.player(), recipe.canvas, area);
    // On a large screen, and so on a projector, handles are larger.
    let size = (area.height() / 700.0).clamp(1.0, 2.0);
    let reach = REACH * size / lens.scale();
    let is_over =
        |at: Pos2| area.expand(REACH).contains(at) && ui.max_rect().contains(at) && is_uncovered(ui, at);
    listen(ui, lens, reach, hand.is_holding(), is_over, out);

    let pen = Pen { painter: ui.painter_at(area.expand(REACH).intersect(ui.max_rect())), lens, size };
    match &tool {
        Tool::Parts | Tool::Brush => {
            let piece = studio.player().shown.as_ref().map(|frame| &frame.piece);
            let region = piece
                .filter(|piece| piece.recipe.canvas == recipe.canvas)
                .and_then(|piece| piece.region.as_ref());
            region.iter().flat_map(|region| region.outline()).for_each(|points| pen.outline(points));
        }
        Tool::Strokes(param, Brush::Comb) => {
            if let Some(Value::Strokes(strokes)) = recipe.value(param) {
                strokes.iter().for_each(|stroke| pen.stroke(stroke, recipe.canvas));
            }
        }
        _ => {}
    }

    let pointer = ui.ctx().pointer_hover_pos().filter(|at| hand.is_holding() || is_over(*at));
    let guides = hand.guides(studio.active(), reach);
    let under =
        pointer.filter(|_| !hand.is_holding()).and_then(|at| pick(&guides, lens.on_canvas(at), reach));
    let is_lit = |index| under.is_some_and(|(guide, _)| guide.index == index);
    guides.iter().for_each(|guide| pen.body(guide, guide.is_selected || is_lit(guide.index)));
    for guide in &guides {
        pen.knobs(guide, under.filter(|_| is_lit(guide.index)).map(|(_, role)| role));
    }

    let radius = hand.brush_radius(recipe);
    if let Some(radius) = radius {
        // While its slider is held, the brush shows its size in the middle.
        let is_sized = ui.memory(|memory| memory.is_being_dragged(track_id("brush size")));
        if let Some(at) = pointer.or(is_sized.then(|| area.center())) {
            pen.brush(at, radius * recipe.canvas.short_side());
        }
    }
    if pointer.is_some() {
        ui.ctx().set_cursor_icon(match under {
            _ if radius.is_some() => CursorIcon::Crosshair,
            _ if hand.is_holding() => CursorIcon::Grabbing,
            Some((_, Role::Move)) => CursorIcon::Move,
            Some(_) => CursorIcon::Grab,
            None if tool == Tool::Parts => CursorIcon::Default,
            None => CursorIcon::Crosshair,
        });
    }
}

/// Whether no dialog is over a place, and no menu is open for a click there to close.
fn is_uncovered(ui: &Ui, at: Pos2) -> bool {
    ui.ctx().layer_id_at(at).is_none_or(|layer| layer == ui.layer_id())
        && !ui.memory(|memory| memory.any_popup_open())
}

/// Every event is passed on in order, so that a quick stroke keeps its curve however slow the frames are.
fn listen(
    ui: &Ui,
    lens: Lens,
    reach: f32,
    mut is_down: bool,
    is_over: impl Fn(Pos2) -> bool,
    out: &mut Outbox,
) {
    let touch = |at: Pos2| Touch { at: lens.on_canvas(at), reach };
    let (events, is_right_click) =
        ui.input(|input| (input.events.clone(), input.pointer.secondary_clicked()));
    for event in events {
        match event {
            Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, modifiers }
                if is_over(pos) =>
            {
                is_down = true;
                out.send(Handling::Press { touch: touch(pos), flips: modifiers.shift });
            }
            Event::PointerMoved(at) if is_down => out.send(Handling::Drag(lens.on_canvas(at))),
            Event::PointerButton { button: PointerButton::Primary, pressed: false, .. } if is_down => {
                is_down = false;
                out.send(Handling::Release);
            }
            Event::PointerButton { pos, button: PointerButton::Secondary, pressed: false, .. }
                if is_right_click && !is_down && is_over(pos) =>
            {
                out.send(Handling::RemoveAt(touch(pos)));
            }
            _ => {}
        }
    }
}
