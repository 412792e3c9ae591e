//! Setting up and previewing a sweep.

use nannou_egui::egui::Ui;

use crate::document::Edit;
use crate::params::Value;
use crate::player::Playback;
use crate::recipe::{Glide, Recipe, Sweep};
use crate::studio::Studio;
use crate::window::request::Outbox;
use crate::window::widgets::{self, theme};

pub(crate) fn show(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let (recipe, before) = (studio.recipe(), studio.active().document().sweep());
    let mut sweep = before.clone();
    let names: Vec<&str> = before.glides.iter().map(|glide| glide.param.as_str()).collect();
    widgets::section(ui, "Sweep", &names.join(", "), true, |ui| {
        if names.is_empty() {
            ui.label(widgets::dim(
                "Parameters can glide from one value to another, on a slide or in an exported animation.",
            ));
        }
        sweep.glides.retain_mut(|glide| glide_row(ui, recipe, glide, out));
        ui.horizontal(|ui| {
            sweep.glides.extend(choose_glide(ui, recipe, before));
            let is_on = studio.player().sweeping.is_some();
            if !names.is_empty() && widgets::toggle(ui, "Preview", is_on, "Play the sweep on the canvas") {
                out.send(Playback::Sweep(!is_on));
            }
        });
        if !names.is_empty() {
            widgets::row(ui, "seconds", "How long one way takes.", |ui| {
                let typed = widgets::number_entry(
                    ui,
                    "sweep seconds",
                    widgets::NUMBER_WIDTH,
                    sweep.seconds,
                    Sweep::SECONDS,
                    false,
                );
                sweep.seconds = out.check(typed).unwrap_or(sweep.seconds);
                ui.checkbox(&mut sweep.bounce, "back and forth");
            });
        }
    });
    if sweep != *before {
        out.send(Edit::Sweep(sweep));
    }
}

/// Gives false if the glide is to be taken out.
fn glide_row(ui: &mut Ui, recipe: &Recipe, glide: &mut Glide, out: &mut Outbox) -> bool {
    let Some((param, span)) =
        recipe.sketch.param(&glide.param).and_then(|param| Some((param, param.span()?)))
    else {
        return false;
    };
    widgets::row(ui, &param.name, &param.help, |ui| {
        for (word, end) in [("from", &mut glide.from), ("to", &mut glide.to)] {
            ui.label(widgets::dim(word));
            let name = format!("{} {word}", param.name);
            *end = out
                .check(widgets::number_entry(ui, &name, 68.0, *end, span.range.clone(), span.whole))
                .unwrap_or(*end);
        }
        !widgets::icon(ui, "✖", theme::DIM, "Take it out of the sweep").clicked()
    })
}

/// A new glide starts from the present value, and goes to the further end of the tasteful range.
fn choose_glide(ui: &mut Ui, recipe: &Recipe, sweep: &Sweep) -> Option<Glide> {
    let offers = recipe.params().filter_map(|(param, value)| {
        let (span, &Value::Number(from)) = (param.span()?, value) else { return None };
        let to = if span.share(&span.taste, from) < 0.5 { *span.taste.end() } else { *span.taste.start() };
        let is_free = recipe.uses(param) && !sweep.moves(&param.name);
        is_free.then(|| (Glide { param: param.name.clone(), from, to }, param.name.replace('_', " ")))
    });
    widgets::menu(ui, "add glide", 200.0, "Add a parameter", offers)
}
