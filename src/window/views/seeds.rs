//! The main seed, and the named seeds that can be pinned apart from it.

use nannou_egui::egui::{Button, RichText, TextStyle, Ui, WidgetText};

use crate::document::Edit;
use crate::recipe::Recipe;
use crate::studio::Command;
use crate::text::{parse_seed, seed_note};
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

/// The width of a pin, and of the margins of its button.
const PIN_ROOM: f32 = 27.0;
const RESEED_HELP: &str = "A random seed for this part alone. It is then pinned.";

/// The named seeds share one line, until the heading is opened to show their numbers.
pub(crate) fn show(ui: &mut Ui, recipe: &Recipe, out: &mut Outbox) {
    let main_row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let is_open = widgets::heading(ui, "Seed", widgets::LABEL_WIDTH, false).is_open;
        main_seed(ui, recipe, out);
        is_open
    });
    if main_row.inner {
        for name in &recipe.sketch.seeds {
            let help = "Changes this part of the piece and leaves the others.";
            widgets::row(ui, &format!("    {name}"), help, |ui| named_seed(ui, recipe, name, out));
        }
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.spacing_mut().button_padding.x = 3.5;
        ui.add_space(14.0);
        for name in &recipe.sketch.seeds {
            let label = RichText::new(format!("new {name}")).small();
            // A pin stays on the line of its button.
            let words =
                WidgetText::from(label.clone()).into_galley(ui, Some(false), f32::MAX, TextStyle::Small);
            if ui.available_size_before_wrap().x < words.size().x + PIN_ROOM {
                ui.end_row();
                ui.add_space(14.0);
            }
            reseed(ui, name, label, out);
            pin(ui, recipe, name, out);
            ui.add_space(3.0);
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
    if widgets::button(ui, "Random", "A random seed (R). You can also type a number or a word.") {
        out.send(Command::Reseed);
    }
}

fn named_seed(ui: &mut Ui, recipe: &Recipe, name: &str, out: &mut Outbox) {
    ui.visuals_mut().override_text_color = (!recipe.pins.contains_key(name)).then_some(theme::DIM);
    if let Some(typed) = seed_entry(ui, out, &format!("{name} seed"), recipe.named_seed(name)) {
        out.send(Edit::Pin { name: name.into(), seed: Some(typed) });
    }
    ui.visuals_mut().override_text_color = None;
    reseed(ui, name, "Reseed".into(), out);
    pin(ui, recipe, name, out);
}

fn reseed(ui: &mut Ui, name: &str, label: RichText, out: &mut Outbox) {
    let button = ui.add(Button::new(label).wrap(false)).on_hover_text(RESEED_HELP);
    if button.named(format_args!("{name} reseed")).clicked() {
        out.send(Command::ReseedNamed(name.into()));
    }
}

fn pin(ui: &mut Ui, recipe: &Recipe, name: &str, out: &mut Outbox) {
    let (seed, is_pinned) = (recipe.named_seed(name), recipe.pins.contains_key(name));
    let (color, help) = if is_pinned {
        (
            theme::ACCENT,
            format!("Pinned at {seed}: reseeding and shuffling leave it. Click to follow the main seed."),
        )
    } else {
        (theme::FAINT, format!("Pin the {name} seed, so that reseeding and shuffling leave it"))
    };
    if widgets::icon(ui, "📌", color, &help).named(format_args!("{name} pin")).clicked() {
        out.send(Edit::Pin { name: name.into(), seed: (!is_pinned).then_some(seed) });
    }
}
