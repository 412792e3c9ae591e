//! The main seed, and the named seeds that can be pinned apart from it.

use nannou_egui::egui::Ui;

use crate::studio::Studio;
use crate::window::probe::Named;
use crate::window::{theme, widgets};

pub(super) fn show(ui: &mut Ui, studio: &mut Studio) {
    let pins = studio.recipe.pins.iter().map(|(name, seed)| format!(", {name} {seed}"));
    let summary = studio.recipe.seed.to_string() + &pins.collect::<String>();
    widgets::section(ui, "Seed", &summary, true, |ui| {
        widgets::row(ui, "seed", "Feeds each named seed below that is not pinned.", |ui| {
            main_seed(ui, studio)
        });
        for &name in studio.recipe.sketch.about.seeds {
            widgets::row(
                ui,
                &format!("   {name}"),
                "Changes this part of the piece and leaves the rest.",
                |ui| named_seed(ui, studio, name),
            );
        }
    });
}

fn seed_entry(ui: &mut Ui, studio: &mut Studio, name: &str, seed: u32) -> Option<u32> {
    let typed = widgets::number_entry(ui, name, 92.0, seed.into(), 0.0..=u32::MAX.into(), true)?;
    studio.notices.check(typed).map(|seed| seed as u32)
}

fn main_seed(ui: &mut Ui, studio: &mut Studio) {
    let seed = studio.recipe.seed;
    let typed = seed_entry(ui, studio, "seed", seed);
    let previous = widgets::button(ui, "⏴", "Previous seed (Left)").then(|| seed.wrapping_sub(1));
    let next = widgets::button(ui, "⏵", "Next seed (Right)").then(|| seed.wrapping_add(1));
    if let Some(seed) = typed.or(previous).or(next) {
        studio.set_seed(seed);
    }
    if widgets::button(ui, "Random", "A random seed (R)") {
        studio.reseed();
    }
}

fn named_seed(ui: &mut Ui, studio: &mut Studio, name: &'static str) {
    let (seed, is_pinned) = (studio.recipe.named_seed(name), studio.recipe.pins.contains_key(name));
    ui.visuals_mut().override_text_color = (!is_pinned).then_some(theme::DIM);
    if let Some(typed) = seed_entry(ui, studio, &format!("{name} seed"), seed) {
        studio.pin(name, Some(typed));
    }
    ui.visuals_mut().override_text_color = None;
    if ui
        .button("Reseed")
        .on_hover_text("A random seed for this part alone. It is then pinned.")
        .named(format_args!("{name} reseed"))
        .clicked()
    {
        studio.reseed_named(name);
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
        studio.pin(name, (!is_pinned).then_some(seed));
    }
}
