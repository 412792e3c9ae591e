//! The rows over a motion's keys: its length and repeat, and what can be done to the key at the playhead.

use nannou_egui::egui::{Context, Id, Label, Response, RichText, TextStyle, Ui, WidgetText};

use crate::document::Edit;
use crate::recipe::{Ease, Motion, MotionEdit, Repeat, Track};
use crate::studio::Studio;
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

/// The most that the length, the repeat and a key's controls take, with a gap after them.
const FIRST_WIDTH: f32 = 470.0;
const HEADING: &str = "In all keys";
const HEIGHT: &str = "height of the rows over the keys";

/// A take keeps the height that the rows had, so that the picture keeps its size under the hand.
pub(super) fn show(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    let id = Id::new(HEIGHT);
    let shown = ui.vertical(|ui| {
        if studio.active().is_recording() {
            ui.set_min_height(ui.data(|data| data.get_temp(id)).unwrap_or(0.0));
            let help = RichText::new("Recording. Move sliders or knobs; Space stops.").color(theme::TROUBLE);
            row(ui, |ui| _ = words(ui, help));
        } else {
            rows(ui, studio, motion, out);
        }
    });
    ui.data_mut(|data| data.insert_temp(id, shown.response.rect.height()));
}

/// So that a take from a still starts with one row.
pub(super) fn forget_height(context: &Context) {
    context.data_mut(|data| data.remove::<f32>(Id::new(HEIGHT)));
}

/// How many rows there are goes by the room, and not by what they hold just now, or the picture would change its size
/// at every key.
fn rows(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    let tracks = unmarked_tracks(studio);
    let width = |text: &str| {
        let words = WidgetText::from(text).into_galley(ui, Some(false), f32::INFINITY, TextStyle::Button);
        words.size().x + 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x
    };
    let tracks_width = width(HEADING) + tracks.iter().map(|(label, _)| width(label)).sum::<f32>();
    let (room, left) = (ui.available_width(), ui.cursor().left());
    let key_has_row = room < FIRST_WIDTH;
    let tracks_have_row = !tracks.is_empty() && room < FIRST_WIDTH + tracks_width;

    row(ui, |ui| {
        whole_motion(ui, motion, out);
        if !key_has_row {
            ui.add_space(12.0);
            key(ui, studio, motion, out);
        }
        if !tracks.is_empty() && !tracks_have_row {
            ui.add_space((left + FIRST_WIDTH - ui.cursor().left()).max(0.0));
            in_all_keys(ui, &tracks, out);
        }
    });
    if key_has_row {
        row(ui, |ui| key(ui, studio, motion, out));
    }
    if tracks_have_row {
        row(ui, |ui| in_all_keys(ui, &tracks, out));
    }
}

fn row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.set_min_height(widgets::ROW);
        contents(ui);
    });
}

fn whole_motion(ui: &mut Ui, motion: &Motion, out: &mut Outbox) {
    let typed = widgets::number_entry(ui, "motion length", 50.0, motion.seconds, Motion::SECONDS, false);
    words(ui, widgets::dim("s")).on_hover_text("The length. The keys spread out with it.");
    let repeats = Repeat::ALL.map(|repeat| (MotionEdit::Repeat(repeat), repeat.name().into()));
    let edits = [
        out.check(typed).map(MotionEdit::Length),
        widgets::menu(ui, "repeat", 84.0, motion.repeat.name(), repeats),
        widgets::button(ui, "Clear", "Remove all keys, and keep the picture as a still")
            .then_some(MotionEdit::Clear),
    ];
    edits.into_iter().flatten().for_each(|edit| out.send(Edit::Motion(edit)));
}

fn key(ui: &mut Ui, studio: &Studio, motion: &Motion, out: &mut Outbox) {
    let keys = studio.recipe().keys();
    let Some(index) = studio.active().current_key() else {
        if !keys.is_empty() && studio.active().is_paused_on_motion() {
            words(ui, widgets::dim("A change makes a key here."));
        }
        return;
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
    if let Some(edit) = eased.or(copy).or(deleted.then_some(MotionEdit::Remove(index))) {
        out.send(Edit::Motion(edit));
    }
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
