//! A control for each parameter, made from its declaration.

use nannou_egui::egui::{Button, Rect, Sense, Ui, vec2};

use crate::document::Edit;
use crate::error::Result;
use crate::knobs::Target;
use crate::params::{Kind, Param, Value};
use crate::recipe::{MotionEdit, Recipe, Track};
use crate::studio::{Handling, Learning, Midi, Presenter, Studio, Tool};
use crate::window::request::{Dialog, Outbox, Request};
use crate::window::widgets::{self, Named, colors, places, theme};

/// The group that gathers a photograph and the parameters that work on it.
const PHOTOGRAPH: &str = "Photograph";
/// Lines that are kept in sight for the sections that follow the parameters.
const LINES_BELOW: usize = 2;

fn controls(ui: &mut Ui, studio: &Studio, params: &[&Param], out: &mut Outbox) {
    for param in params {
        ui.push_id(&param.name, |ui| control(ui, studio, param, &studio.recipe().values[&param.name], out));
    }
}

/// The names of the parameters that matter most. On stage, those that the slide names come first.
fn leaders(studio: &Studio) -> Vec<&String> {
    let slide =
        studio.presenter().map(Presenter::slide).filter(|it| it.recipe.name() == studio.recipe().name());
    let named = slide.map_or(&[][..], |slide| &slide.controls);
    named.iter().chain(studio.recipe().sketch.leading.iter().filter(|name| !named.contains(name))).collect()
}

pub(crate) fn leading(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let recipe = studio.recipe();
    let leading = leaders(studio).into_iter().filter_map(|name| recipe.sketch.param(name));
    controls(ui, studio, &leading.filter(|param| recipe.uses(param)).collect::<Vec<_>>(), out);
}

/// The other parameters, in their groups. Those that fit in sight start open.
pub(crate) fn grouped(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let recipe = studio.recipe();
    let (groups, has_photo) = (groups(recipe, &leaders(studio)), recipe.photo().is_some());
    let room = (ui.max_rect().height() - (ui.cursor().top() - ui.max_rect().top()))
        / (widgets::ROW + ui.spacing().item_spacing.y);
    let mut spare = (room as usize).saturating_sub(groups.len() + LINES_BELOW);
    // A photograph changes what matters, so the groups open afresh.
    ui.push_id((recipe.name(), has_photo), |ui| {
        for (number, (title, params)) in groups.iter().enumerate() {
            let lines =
                params.iter().map(|param| if matches!(param.kind, Kind::Palette) { 3 } else { 1 }).sum();
            let starts_open = (number == 0 || lines <= spare) && (has_photo || *title != PHOTOGRAPH);
            spare = spare.saturating_sub(if starts_open { lines } else { 0 });
            widgets::section(ui, title, &summary(recipe, params), starts_open, |ui| {
                controls(ui, studio, params, out)
            });
        }
    });
}

/// The parameters that have an effect and do not lead, under their titles. A photograph's come first, or last if there is none.
fn groups<'a>(recipe: &'a Recipe, leaders: &[&String]) -> Vec<(&'a str, Vec<&'a Param>)> {
    let mut groups: Vec<(&str, Vec<&Param>)> = Vec::new();
    let is_listed = |param: &&Param| recipe.uses(param) && !leaders.contains(&&param.name);
    for param in recipe.sketch.params.iter().filter(is_listed) {
        let is_photographic = param.needs_picture || matches!(param.kind, Kind::Picture { .. });
        let title = if is_photographic { PHOTOGRAPH } else { param.group.as_str() };
        match groups.iter_mut().find(|(known, _)| *known == title) {
            Some((_, params)) => params.push(param),
            None => groups.push((title, vec![param])),
        }
    }
    groups.sort_by_key(|(title, _)| (*title == PHOTOGRAPH) != recipe.photo().is_some());
    groups
}

/// The parameters that are not at their defaults.
fn summary(recipe: &Recipe, group: &[&Param]) -> String {
    let changed = group.iter().filter(|param| recipe.values[&param.name] != param.default);
    let changed: Vec<String> =
        changed.map(|param| format!("{} {}", param.name, recipe.values[&param.name])).collect();
    if changed.is_empty() { "defaults".into() } else { widgets::spelled(&changed.join(", ")) }
}

fn control(ui: &mut Ui, studio: &Studio, param: &Param, value: &Value, out: &mut Outbox) {
    let mut help = format!("{}\n\n{} = {} ({})", param.help, param.name, param.default, param.accepts());
    if param.is_simple() && studio.knobs().midi != Midi::NotBuilt {
        help += &binding(ui, studio, param, out);
    }
    keyed_mark(ui, studio, param, out);
    let mut changed = widgets::row(ui, &param.name, &help, |ui| {
        let width = ui.available_width() - 2.0 * (widgets::ICON_WIDTH + 4.0);
        let changed = widgets::slot(ui, width, |ui| editor(ui, studio, param, value, out));
        let color = if *value == param.default { theme::CONTROL } else { theme::DIM };
        let reset = widgets::icon(ui, "↺", color, &format!("Reset to {}", param.default))
            .named(format_args!("{} reset", param.name));
        lock(ui, studio, param, out);
        changed.or(reset.clicked().then(|| Ok(param.default.clone())))
    });
    if let Value::Palette(palette) = value {
        let typed = colors::swatches(ui, palette, studio.recipe().named_seed("palette"));
        changed = typed.map(|typed| typed.map(Value::Palette)).or(changed);
    }
    if let Some(value) = out.check(changed).filter(|changed| changed != value) {
        out.send(Edit::Value { param: param.name.clone(), value });
    }
}

/// Marks the name of the coming row if keys set it. A click on the mark takes it out of them.
fn keyed_mark(ui: &Ui, studio: &Studio, param: &Param, out: &mut Outbox) {
    let track = Track::Param(param.name.clone());
    if !studio.recipe().is_varied(&track) {
        return;
    }
    let center = ui.cursor().min + vec2(widgets::LABEL_WIDTH - 7.0, widgets::ROW / 2.0);
    let mark =
        ui.interact(Rect::from_center_size(center, vec2(10.0, 16.0)), ui.id().with("keyed"), Sense::click());
    widgets::diamond(ui, center, if mark.hovered() { theme::BRIGHT } else { theme::ACCENT });
    let mark = mark.on_hover_text("The keys move this. Click to keep its present value from start to end.");
    if mark.named(format_args!("{} keyed", param.name)).clicked() {
        out.send(Edit::Motion(MotionEdit::Steady(track)));
    }
}

/// Marks the name of the coming row if it has a knob, and takes a right-click on it. Gives a line for its tooltip.
fn binding(ui: &Ui, studio: &Studio, param: &Param, out: &mut Outbox) -> String {
    let name = Rect::from_min_size(ui.cursor().min, vec2(widgets::LABEL_WIDTH, widgets::ROW));
    places::note(format_args!("{} name", param.name), name);
    let sketch = studio.recipe().name();
    if ui.rect_contains_pointer(name) && ui.input(|input| input.pointer.secondary_clicked()) {
        out.send(Learning::Start(Target::Param { sketch: sketch.into(), param: param.name.clone() }));
    }
    let Some(control) = studio.knobs().control_of(sketch, &param.name) else {
        return "\nRight-click to bind a MIDI knob.".into();
    };
    ui.painter().circle_filled(name.right_center(), 2.0, theme::ACCENT);
    format!("\nBound to {control}. Right-click to bind another.")
}

fn lock(ui: &mut Ui, studio: &Studio, param: &Param, out: &mut Outbox) {
    let is_locked = studio.document().locks().holds(studio.recipe(), param);
    let (color, help) = match (param.steady, is_locked) {
        (true, _) => (theme::TRACK, "Shuffle and mutate always leave this alone"),
        (false, true) => (theme::ACCENT, "Locked: shuffle and mutate leave it alone"),
        (false, false) => (theme::FAINT, "Lock it, so that shuffle and mutate leave it alone"),
    };
    let padlock = widgets::padlock(ui, is_locked || param.steady, color, help);
    if padlock.named(format_args!("{} lock", param.name)).clicked() && !param.steady {
        out.send(Edit::Lock {
            sketch: studio.recipe().sketch.clone(),
            param: param.name.clone(),
            is_locked: !is_locked,
        });
    }
}

fn editor(
    ui: &mut Ui,
    studio: &Studio,
    param: &Param,
    value: &Value,
    out: &mut Outbox,
) -> Option<Result<Value>> {
    let (recipe, name) = (studio.recipe(), &param.name);
    match (&param.kind, value) {
        (Kind::Number(span), Value::Number(number)) => {
            let knob = studio.knobs().control_of(recipe.name(), name);
            if let Some(position) = knob.and_then(|knob| studio.knobs().position(knob)) {
                widgets::slider_mark(ui, position);
            }
            Some(widgets::slider(ui, name, span, *number)?.map(Value::Number))
        }
        (Kind::Choice { names, .. }, Value::Choice(current)) => {
            let piece = studio.player().shown.as_ref().map(|frame| &frame.piece);
            let piece = piece.filter(|piece| piece.recipe.sketch == recipe.sketch && current == "auto");
            let chosen = piece.and_then(|piece| piece.report.chosen.iter().find(|(param, _)| param == name));
            let shown = chosen.map_or_else(|| current.clone(), |(_, choice)| format!("auto: {choice}"));
            let items = names.iter().map(|name| (Ok(Value::Choice(name.clone())), name.replace('_', " ")));
            widgets::menu(ui, name, ui.available_width(), &shown.replace('_', " "), items)
        }
        (_, Value::Flag(flag)) => {
            ui.checkbox(&mut flag.clone(), "").named(name).clicked().then_some(Ok(Value::Flag(!flag)))
        }
        (_, Value::Palette(palette)) => {
            Some(colors::source(ui, palette, recipe.named_seed("palette"))?.map(Value::Palette))
        }
        (_, Value::Color(color)) => {
            let (ground, ink) = recipe.ground_and_ink();
            let auto = if recipe.sketch.script().is_some() && name != "ground" { ink } else { ground };
            Some(colors::single(ui, name, *color, auto)?.map(Value::Color))
        }
        (_, Value::Picture(photo)) => {
            if widgets::button(
                ui,
                "Choose…",
                "A JPEG, HEIC, PNG or other picture. You can also drop one on the window.",
            ) {
                out.request(Request::Dialog(Dialog::Photograph));
            }
            let size = photo.as_ref().map(|photo| format!("{} × {}", photo.size().0, photo.size().1));
            let size = if photo.as_ref().is_some_and(|photo| photo.is_sample()) { None } else { size };
            ui.label(widgets::dim(size.unwrap_or("or drop one".into())));
            None
        }
        (_, Value::Points(_) | Value::Strokes(_)) => {
            let tool = Tool::of(param)?;
            let is_in_use = studio.tool().as_ref() == Some(&tool);
            let button = Button::new(if matches!(value, Value::Points(_)) { "Place" } else { "Draw" });
            if ui.add(button.selected(is_in_use)).on_hover_text("On the canvas").named(name).clicked() {
                out.send(if is_in_use { Handling::PutAway } else { Handling::Take(tool) });
            }
            ui.label(widgets::dim(value.to_string()));
            None
        }
        (_, Value::Number(_) | Value::Choice(_)) => None,
    }
}
