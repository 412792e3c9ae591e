//! A control for each parameter, made from its declaration.

use nannou_egui::egui::Ui;

use super::colors;
use crate::params::{Kind, Param, Value};
use crate::studio::Studio;
use crate::window::probe::Named;
use crate::window::{desktop, theme, widgets};

/// Groups after this many start closed.
const OPEN_GROUPS: usize = 3;

pub(super) fn show(ui: &mut Ui, studio: &mut Studio) {
    let sketch = studio.recipe.sketch.clone();
    let params: Vec<(usize, &Param)> = sketch.params.iter().enumerate().collect();
    for (number, group) in params.chunk_by(|a, b| a.1.group == b.1.group).enumerate() {
        let in_use: Vec<(usize, &Param)> =
            group.iter().copied().filter(|(_, param)| studio.recipe.uses(param)).collect();
        if !in_use.is_empty() {
            widgets::section(ui, group[0].1.group, &summary(studio, &in_use), number < OPEN_GROUPS, |ui| {
                for &(index, param) in &in_use {
                    ui.push_id(index, |ui| control(ui, studio, index, param));
                }
            });
        }
    }
}

/// The parameters that are not at their defaults.
fn summary(studio: &Studio, group: &[(usize, &Param)]) -> String {
    let values = group.iter().map(|&(index, param)| (param, &studio.recipe.values[index]));
    let changed: Vec<String> = values
        .filter(|(param, value)| **value != param.default)
        .map(|(param, value)| format!("{} {value}", param.name))
        .collect();
    if changed.is_empty() { "defaults".into() } else { changed.join(", ") }
}

fn control(ui: &mut Ui, studio: &mut Studio, index: usize, param: &Param) {
    // During a sweep the slider moves with the picture.
    let value = if studio.sweeping.is_some() {
        studio.swept().values.swap_remove(index)
    } else {
        studio.recipe.values[index].clone()
    };
    let help = format!("{}\n\n{} = {} ({})", param.help, param.name, param.default, param.accepts());
    let mut changed = widgets::row(ui, param.name, &help, |ui| {
        let width = ui.available_width() - 2.0 * (widgets::ICON_WIDTH + 4.0);
        let changed = widgets::slot(ui, width, |ui| editor(ui, studio, param, &value));
        let color = if value == param.default { theme::CONTROL } else { theme::DIM };
        let reset = widgets::icon(ui, "↺", color, &format!("Reset to {}", param.default))
            .named(format_args!("{} reset", param.name));
        lock(ui, studio, param);
        changed.or(reset.clicked().then(|| param.default.clone()))
    });
    if let Value::Palette(palette) = &value {
        changed = colors::swatches(ui, studio, palette).map(Value::Palette).or(changed);
    }
    if let Some(changed) = changed.filter(|changed| *changed != value) {
        studio.set_value(index, changed);
    }
}

fn lock(ui: &mut Ui, studio: &mut Studio, param: &Param) {
    let is_locked = studio.locks.holds(&studio.recipe, param);
    let (color, help) = match (param.steady, is_locked) {
        (true, _) => (theme::TRACK, "Shuffle and mutate always leave this alone"),
        (false, true) => (theme::ACCENT, "Locked: shuffle and mutate leave it alone"),
        (false, false) => (theme::FAINT, "Lock it, so that shuffle and mutate leave it alone"),
    };
    if widgets::padlock(ui, is_locked || param.steady, color, help)
        .named(format_args!("{} lock", param.name))
        .clicked()
        && !param.steady
    {
        studio.locks.toggle(&studio.recipe, param);
    }
}

fn editor(ui: &mut Ui, studio: &mut Studio, param: &Param, value: &Value) -> Option<Value> {
    match (&param.kind, value) {
        (Kind::Number(span), Value::Number(number)) => {
            studio.notices.check(widgets::slider(ui, param.name, span, *number)?).map(Value::Number)
        }
        (Kind::Choice { names, .. }, Value::Choice(current)) => {
            let report = studio
                .shown
                .as_ref()
                .filter(|frame| frame.piece.recipe.sketch == studio.recipe.sketch)
                .map(|frame| &frame.piece.report);
            let chosen = report
                .and_then(|report| report.chosen.iter().find(|(name, _)| *name == param.name))
                .filter(|_| *current == "auto");
            let shown = chosen.map_or_else(|| current.to_string(), |(_, choice)| format!("auto: {choice}"));
            let items = names.iter().map(|&name| (Value::Choice(name), name.replace('_', " ")));
            widgets::menu(ui, param.name, ui.available_width(), &shown.replace('_', " "), items)
        }
        (_, Value::Flag(flag)) => {
            ui.checkbox(&mut flag.clone(), "").named(param.name).clicked().then_some(Value::Flag(!flag))
        }
        (_, Value::Palette(palette)) => colors::source(ui, studio, palette).map(Value::Palette),
        (_, Value::Color(color)) => colors::single(ui, studio, param.name, *color).map(Value::Color),
        (_, Value::Picture(photo)) => {
            if widgets::button(ui, "Choose…", "A PNG, JPEG or WebP. You can also drop one on the window.") {
                desktop::choose_file(
                    studio,
                    "A photograph",
                    &["png", "jpg", "jpeg", "webp"],
                    |studio, path| studio.open_photo(path),
                );
            }
            ui.label(widgets::dim(
                photo
                    .as_ref()
                    .map_or("or drop one".into(), |photo| format!("{} × {}", photo.size().0, photo.size().1)),
            ));
            None
        }
        (_, Value::Number(_) | Value::Choice(_)) => None,
    }
}
