//! The main seed, and the named seeds that can be pinned apart from it.

use nannou_egui::egui::Ui;

use crate::document::Edit;
use crate::recipe::Recipe;
use crate::studio::Command;
use crate::text::{parse_seed, seed_note};
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

pub(crate) fn show(ui: &mut Ui, recipe: &Recipe, out: &mut Outbox) {
    let pins = recipe.pins.iter().map(|(name, seed)| format!(", {name} {seed}"));
    let summary = recipe.seed.to_string() + &pins.collect::<String>();
    widgets::section(ui, "Seed", &summary, true, |ui| {
        widgets::row(
            ui,
            "seed",
            "A number or a word. It feeds each named seed below that is not pinned.",
            |ui| main_seed(ui, recipe, out),
        );
        for name in &recipe.sketch.seeds {
            widgets::row(
                ui,
                &format!("   {name}"),
                "Changes this part of the piece and leaves the others.",
                |ui| named_seed(ui, recipe, name, out),
            );
        }
    });
}

fn seed_entry(ui: &mut Ui, out: &mut Outbox, name: &str, seed: u32) -> Option<u32> {
    let typed = widgets::entry(ui, name, 92.0, &seed.to_string(), "")?;
    if let Some(note) = seed_note(&typed) {
        out.send(Command::Say(note));
    }
    out.check(Some(parse_seed(&typed).map_err(|error| error.within(name))))
}

fn main_seed(ui: &mut Ui, recipe: &Recipe, out: &mut Outbox) {
    let seed = recipe.seed;
    let typed = seed_entry(ui, out, "seed", seed);
    let previous = widgets::button(ui, "⏴", "Previous seed (Left)").then(|| seed.wrapping_sub(1));
    let next = widgets::button(ui, "⏵", "Next seed (Right)").then(|| seed.wrapping_add(1));
    if let Some(seed) = typed.or(previous).or(next) {
        out.send(Edit::Seed(seed));
    }
    if widgets::button(ui, "Random", "A random seed (R)") {
        out.send(Command::Reseed);
    }
}

fn named_seed(ui: &mut Ui, recipe: &Recipe, name: &str, out: &mut Outbox) {
    let (seed, is_pinned) = (recipe.named_seed(name), recipe.pins.contains_key(name));
    ui.visuals_mut().override_text_color = (!is_pinned).then_some(theme::DIM);
    if let Some(typed) = seed_entry(ui, out, &format!("{name} seed"), seed) {
        out.send(Edit::Pin { name: name.into(), seed: Some(typed) });
    }
    ui.visuals_mut().override_text_color = None;
    if ui
        .button("Reseed")
        .on_hover_text("A random seed for this part alone. It is then pinned.")
        .named(format_args!("{name} reseed"))
        .clicked()
    {
        out.send(Command::ReseedNamed(name.into()));
    }
    ui.add_space(ui.available_width() - widgets::ICON_WIDTH);
    let help = if is_pinned {
        "Pinned: reseeding and shuffling leave it. Click to follow the main seed."
    } else {
        "Pin it, so that reseeding and shuffling leave it"
    };
    if widgets::icon(ui, "📌", if is_pinned { theme::ACCENT } else { theme::FAINT }, help)
        .named(format_args!("{name} pin"))
        .clicked()
    {
        out.send(Edit::Pin { name: name.into(), seed: (!is_pinned).then_some(seed) });
    }
}
