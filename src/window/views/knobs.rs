//! The panel's last section: MIDI devices, what is bound, and where OSC is heard.

use nannou_egui::egui::{Label, Ui};

use crate::knobs::{Binding, Pad, Target};
use crate::studio::{Knobs, Learning, Midi, Studio};
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

pub(crate) fn show(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let knobs = studio.knobs();
    let bound: Vec<&Binding> = knobs.bindings.of_sketch(studio.recipe().name()).collect();
    let summary = match (bound.len(), knobs.osc) {
        (0, None) => "none".into(),
        (0, Some(address)) => format!("OSC on {address}"),
        (count, None) => format!("{count} bound"),
        (count, Some(address)) => format!("{count} bound, OSC on {address}"),
    };
    widgets::section(ui, "Knobs", &summary, false, |ui| {
        if knobs.midi == Midi::Off {
            out.send(Learning::Listen);
        }
        status(ui, "MIDI", "Every device is listened to, whenever it is plugged in.", &devices(knobs));
        let osc = knobs.osc.map_or("off; start Strew with --osc PORT".into(), |address| address.to_string());
        status(ui, "OSC", "/strew/param/NAME, /strew/seed, /strew/next and /strew/previous", &osc);
        if knobs.midi != Midi::NotBuilt {
            menus(ui, studio, out);
        }
        bound.into_iter().for_each(|binding| binding_row(ui, studio, binding, out));
    });
}

fn devices(knobs: &Knobs) -> String {
    match &knobs.midi {
        Midi::NotBuilt => "not in this build".into(),
        Midi::Off | Midi::Starting => "looking for devices…".into(),
        Midi::Listening(names) if names.is_empty() => "no device is plugged in".into(),
        Midi::Listening(names) => names.join(", "),
        Midi::Failed(reason) => reason.clone(),
    }
}

fn status(ui: &mut Ui, label: &str, help: &str, text: &str) {
    widgets::row(ui, label, help, |ui| ui.add(Label::new(widgets::dim(text)).wrap(true)));
}

fn menus(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let recipe = studio.recipe();
    let help = "Choose what to bind, then move the knob or press the pad. A right-click on a parameter's name does the same.";
    let chosen = widgets::row(ui, "bind", help, |ui| {
        let width = (ui.available_width() - 12.0) / 2.0;
        let params = recipe.sketch.params.iter().filter(|param| param.is_simple() && recipe.uses(param));
        let params =
            params.map(|param| Target::Param { sketch: recipe.name().into(), param: param.name.clone() });
        let item = |target: Target| (target.clone(), target.name().to_owned());
        let param = widgets::menu(ui, "bind knob", width, "a knob to…", params.map(item));
        widgets::menu(ui, "bind pad", width, "a pad to…", Pad::ALL.map(Target::Pad).map(item)).or(param)
    });
    chosen.into_iter().for_each(|target| out.send(Learning::Start(target)));
}

fn binding_row(ui: &mut Ui, studio: &Studio, Binding { control, target }: &Binding, out: &mut Outbox) {
    let is_missing =
        matches!(target, Target::Param { param, .. } if studio.recipe().sketch.param(param).is_none());
    let text = format!("{control}{}", if is_missing { " (no such parameter)" } else { "" });
    widgets::row(ui, target.name(), "", |ui| {
        let width = ui.available_width() - widgets::ICON_WIDTH - 4.0;
        widgets::slot(ui, width, |ui| ui.add(Label::new(widgets::dim(text)).truncate(true)));
        let name = format_args!("{} unbind", target.name());
        if widgets::icon(ui, "×", theme::DIM, "Unbind").named(name).clicked() {
            out.send(Learning::Forget(target.clone()));
        }
    });
}
