//! The row over a motion's keys: its length and repeat, and what can be done to the key at the playhead.

use nannou_egui::egui::{Label, Response, RichText, TextStyle, Ui, WidgetText};

use crate::document::Edit;
use crate::recipe::{Ease, Motion, MotionEdit, Repeat, Track};
use crate::studio::Studio;
use crate::window::request::Outbox;
use crate::window::widgets::{self, theme};

pub(super) fn show(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    if studio.active().is_recording() {
        ui.set_min_height(widgets::ROW);
        words(ui, RichText::new("Recording. Move sliders or knobs; Space stops.").color(theme::TROUBLE));
        return;
    }
    let typed = widgets::number_entry(ui, "motion length", 50.0, motion.seconds, Motion::SECONDS, false);
    words(ui, widgets::dim("s")).on_hover_text("The length. The keys spread out with it.");
    let repeats = Repeat::ALL.map(|repeat| (MotionEdit::Repeat(repeat), repeat.name().into()));
    let edits = [
        out.check(typed).map(MotionEdit::Length),
        widgets::menu(ui, "repeat", 84.0, motion.repeat.name(), repeats),
        widgets::button(ui, "Clear", "Remove all keys, and keep the picture as a still")
            .then_some(MotionEdit::Clear),
        key(ui, studio, motion),
        unmarked_tracks(ui, studio),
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

/// A button for each thing that the keys move, other than the parameters, whose marks are in the panel.
fn unmarked_tracks(ui: &mut Ui, studio: &Studio) -> Option<MotionEdit> {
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
    let tracks: Vec<(String, Track)> = studio.recipe().varied_tracks().filter_map(named).collect();
    if !tracks.is_empty() {
        // The buttons go to the next row with their heading, and not without it.
        let heading = "In all keys";
        let width = |text: &str| {
            let words = WidgetText::from(text).into_galley(ui, Some(false), f32::INFINITY, TextStyle::Button);
            words.size().x + 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x
        };
        let needed = width(heading) + tracks.iter().map(|(label, _)| width(label)).sum::<f32>();
        if ui.available_size_before_wrap().x < needed {
            ui.end_row()
        } else {
            ui.add_space(12.0)
        }
        words(ui, widgets::dim(heading));
    }
    let button = |(label, track): (String, Track)| {
        let help = "The keys change this. Click to keep it as it is now from start to end.";
        widgets::button(ui, &label, help).then_some(MotionEdit::Steady(track))
    };
    tracks.into_iter().filter_map(button).last()
}

/// In a row that wraps, a label that may itself wrap sits higher than the controls beside it.
fn words(ui: &mut Ui, text: impl Into<WidgetText>) -> Response {
    ui.add(Label::new(text).wrap(false))
}
