//! The row over a motion's keys: its length and repeat, and what can be done to the key at the playhead.

use nannou_egui::egui::{Label, Response, RichText, TextStyle, Ui, WidgetText};

use crate::document::Edit;
use crate::recipe::{Ease, Motion, MotionEdit, Repeat, Track};
use crate::studio::Studio;
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

/// The most that the length, the repeat and a key's controls take.
const FIRST_WIDTH: f32 = 460.0;
const HEADING: &str = "In all keys";

pub(super) fn show(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    if studio.active().is_recording() {
        ui.horizontal(|ui| {
            words(ui, RichText::new("Recording. Move sliders or knobs; Space stops.").color(theme::TROUBLE))
        });
        return;
    }
    let tracks = unmarked_tracks(studio);
    let width = |text: &str| {
        let words = WidgetText::from(text).into_galley(ui, Some(false), f32::INFINITY, TextStyle::Button);
        words.size().x + 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x
    };
    // Not by what the row holds just now, or the picture would change its size at every key.
    let needed = FIRST_WIDTH + width(HEADING) + tracks.iter().map(|(label, _)| width(label)).sum::<f32>();
    let has_one_row = tracks.is_empty() || needed <= ui.available_width();
    ui.horizontal_wrapped(|ui| {
        first_row(ui, studio, motion, out);
        if has_one_row && !tracks.is_empty() {
            ui.add_space(12.0);
            in_all_keys(ui, &tracks, out);
        }
    });
    if !has_one_row {
        ui.horizontal_wrapped(|ui| in_all_keys(ui, &tracks, out));
    }
}

fn first_row(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    let typed = widgets::number_entry(ui, "motion length", 50.0, motion.seconds, Motion::SECONDS, false);
    words(ui, widgets::dim("s")).on_hover_text("The length. The keys spread out with it.");
    let repeats = Repeat::ALL.map(|repeat| (MotionEdit::Repeat(repeat), repeat.name().into()));
    let edits = [
        out.check(typed).map(MotionEdit::Length),
        widgets::menu(ui, "repeat", 84.0, motion.repeat.name(), repeats),
        widgets::button(ui, "Clear", "Remove all keys, and keep the picture as a still")
            .then_some(MotionEdit::Clear),
        key(ui, studio, motion),
    ];
    edits.into_iter().flatten().for_each(|edit| out.send(Edit::Motion(edit)));
}

fn key(ui: &mut Ui, studio: &Studio, motion: &Motion) -> Option<MotionEdit> {
    let keys = studio.recipe().keys();
    ui.add_space(12.0);
    let Some(index) = studio.active().current_key() else {
        if !keys.is_empty() && studio.active().is_paused_on_motion() {
            words(ui, widgets::dim("A change makes a key here."));
        }
        return None;
    };
    words(ui, format!("Key {}", index + 1));
    let eases = Ease::ALL.map(|ease| (MotionEdit::Ease { index, ease }, ease.name().into()));
    let eased = widgets::menu(ui, "ease", 84.0, keys[index].ease.name(), eases);
    let copied = widgets::button(
        ui,
        "Copy",
        "Copy this key to halfway to the next. Ctrl and a drag puts it anywhere.",
    );
    let deleted = widgets::button(ui, "Delete", "Remove this key (Delete)");
    if keys.len() == 1 && ui.available_size_before_wrap().x > 240.0 {
        words(ui, widgets::dim("Move along, and change something."));
    }
    let copy = copied.then(|| MotionEdit::Copy { index, to: motion.place_beside(index) });
    eased.or(copy).or(deleted.then_some(MotionEdit::Remove(index)))
}

/// What the keys move, each with its button's label, other than the parameters, whose marks are in the panel.
fn unmarked_tracks(studio: &Studio) -> Vec<(String, Track)> {
    let named = |track: Track| {
        let name = match &track {
            Track::Param(_) => return None,
            Track::Seed => "seed".into(),
            Track::Pin(name) => format!("{name} seed"),
            Track::Growth => "growth".into(),
            Track::Part(index) => format!("part {}", index + 1),
        };
        Some((format!("{name} ✖"), track))
    };
    studio.recipe().varied_tracks().filter_map(named).collect()
}

fn in_all_keys(ui: &mut Ui, tracks: &[(String, Track)], out: &mut Outbox) {
    words(ui, widgets::dim(HEADING)).named(HEADING);
    for (label, track) in tracks {
        if widgets::button(
            ui,
            label,
            "The keys change this. Click to keep it as it is now from start to end.",
        ) {
            out.send(Edit::Motion(MotionEdit::Steady(track.clone())));
        }
    }
}

/// In a row that wraps, a label that may itself wrap sits higher than the controls beside it.
fn words(ui: &mut Ui, text: impl Into<WidgetText>) -> Response {
    ui.add(Label::new(text).wrap(false))
}
