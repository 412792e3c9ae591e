//! Setting up and previewing a sweep.

use nannou_egui::egui::Ui;

use crate::params::Value;
use crate::recipe::{Glide, Sweep};
use crate::studio::Studio;
use crate::window::{theme, widgets};

pub(super) fn show(ui: &mut Ui, studio: &mut Studio) {
    let sketch = studio.recipe.sketch.clone();
    let names: Vec<&str> = studio.sweep.glides.iter().map(|glide| sketch.params[glide.param].name).collect();
    widgets::section(ui, "Sweep", &names.join(", "), true, |ui| {
        if names.is_empty() {
            ui.label(widgets::dim(
                "Parameters can glide from one value to another, on a slide or in an exported animation.",
            ));
        }
        glides(ui, studio);
        ui.horizontal(|ui| add(ui, studio));
        if !studio.sweep.glides.is_empty() {
            widgets::row(ui, "seconds", "How long one way takes.", |ui| {
                let typed = widgets::number_entry(
                    ui,
                    "sweep seconds",
                    widgets::NUMBER_WIDTH,
                    studio.sweep.seconds,
                    Sweep::SECONDS,
                    false,
                );
                studio.sweep.seconds =
                    typed.and_then(|typed| studio.notices.check(typed)).unwrap_or(studio.sweep.seconds);
                ui.checkbox(&mut studio.sweep.bounce, "back and forth");
            });
        } else {
            studio.stop_sweep();
        }
    });
}

fn glides(ui: &mut Ui, studio: &mut Studio) {
    let (sketch, notices) = (&studio.recipe.sketch, &mut studio.notices);
    studio.sweep.glides.retain_mut(|glide| {
        let param = &sketch.params[glide.param];
        let Some(span) = param.span() else { return false };
        widgets::row(ui, param.name, param.help, |ui| {
            for (word, end) in [("from", &mut glide.from), ("to", &mut glide.to)] {
                ui.label(widgets::dim(word));
                let typed = widgets::number_entry(
                    ui,
                    &format!("{} {word}", param.name),
                    68.0,
                    *end,
                    span.range.clone(),
                    span.whole,
                );
                *end = typed.and_then(|typed| notices.check(typed)).unwrap_or(*end);
            }
            !widgets::icon(ui, "✖", theme::DIM, "Take it out of the sweep").clicked()
        })
    });
}

fn add(ui: &mut Ui, studio: &mut Studio) {
    let recipe = &studio.recipe;
    // It starts from the present value, and goes to the further end of the tasteful range.
    let offers = recipe.params().enumerate().filter_map(|(index, (param, value))| {
        let (span, &Value::Number(from)) = (param.span()?, value) else { return None };
        let to = if span.share(&span.taste, from) < 0.5 { *span.taste.end() } else { *span.taste.start() };
        let is_free = recipe.uses(param) && studio.sweep.glides.iter().all(|glide| glide.param != index);
        is_free.then(|| (Glide { param: index, from, to }, param.name.replace('_', " ")))
    });
    let added = widgets::menu(ui, "add glide", 200.0, "Add a parameter", offers);
    studio.sweep.glides.extend(added);
    let is_on = studio.sweeping.is_some();
    if !studio.sweep.glides.is_empty()
        && widgets::toggle(ui, "Preview", is_on, "Play the sweep on the canvas")
    {
        if is_on { studio.stop_sweep() } else { studio.start_sweep() }
    }
}
