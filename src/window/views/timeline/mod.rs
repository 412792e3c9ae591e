//! The playback controls under the canvas and, once the piece has motion, its keys.

mod settings;
mod strip;

use nannou_egui::egui::{Button, Context, TopBottomPanel, Ui};

use crate::document::Edit;
use crate::player::Playback;
use crate::studio::Studio;
use crate::text::grouped;
use crate::window::request::{Action, Outbox, Request};
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, theme};

/// From slow enough to follow single events, to a quick look at the end.
const SPEEDS: [f64; 12] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 100.0];
const COUNT_WIDTH: f32 = 104.0;
const CLOCK_WIDTH: f32 = 56.0;
const SPEED_WIDTH: f32 = 86.0;
const LOOP_WIDTH: f32 = 54.0;
/// Of Key and Record.
const KEYING_WIDTH: f32 = 110.0;
/// What is least needed is left out sooner than make the track shorter than this.
const SHORTEST_TRACK: f32 = 100.0;

pub(crate) fn show(context: &Context, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    TopBottomPanel::bottom("timeline")
        .frame(theme::bar(10.0, 6.0))
        .show(context, |ui| ui.horizontal(|ui| controls(ui, studio, out)));
    keys(context, studio, thumbnails, out);
}

/// The motion alone, if there is one.
pub(crate) fn keys(context: &Context, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let Some(motion) = &studio.recipe().motion else { return settings::forget_height(context) };
    let mut frame = theme::bar(10.0, 6.0);
    frame.inner_margin.bottom = 0.0;
    TopBottomPanel::bottom("motion").frame(frame).show(context, |ui| {
        settings::show(ui, studio, motion, out);
        strip::show(ui, studio, motion, thumbnails, out);
    });
}

fn controls(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let (playhead, has_motion) = (studio.player().playhead, studio.recipe().motion.is_some());
    let transport = |ui: &mut Ui, symbol: &str, name: &str| {
        ui.add_sized([30.0, widgets::ROW], Button::new(symbol)).on_hover_text(name).named(name).clicked()
    };
    if transport(ui, "⏮", "Step back (,)") {
        out.send(Playback::Step(-1));
    }
    if transport(ui, if playhead.is_playing { "⏸" } else { "▶" }, "Play or pause (Space)") {
        out.send(Playback::PlayOrPause);
    }
    if transport(ui, "⏭", "Step forward (.)") {
        out.send(Playback::Step(1));
    }

    let room = ui.available_width() - SPEED_WIDTH - if has_motion { 0.0 } else { LOOP_WIDTH };
    let has_keying = room >= KEYING_WIDTH + SHORTEST_TRACK;
    let room = if has_keying { room - KEYING_WIDTH } else { room };
    if has_motion {
        clock_and_growth(ui, studio, room, out);
    } else {
        growth(ui, studio, room, out);
    }

    let speeds = SPEEDS.map(|speed| (speed, format!("{speed}×")));
    if let Some(speed) = widgets::menu(ui, "speed", 78.0, &format!("{}×", playhead.speed), speeds) {
        out.send(Playback::Speed(speed));
    }
    let help = if studio.recipe().sketch.endless {
        "Start again with the next seed (L)"
    } else {
        "Start again at the end (L)"
    };
    if !has_motion && widgets::toggle(ui, "Loop", playhead.looping, help) {
        out.send(Playback::ToggleLoop);
    }
    if has_keying && widgets::button(ui, "Key", "Make this picture a key of an animation (K)") {
        out.request(Request::Action(Action::AddKey));
    }
    let help = "Play, and make keys of what you do with sliders and knobs (Ctrl+R)";
    if has_keying && widgets::toggle(ui, "Record", studio.active().is_recording(), help) {
        out.request(Request::Action(Action::Record));
    }
}

fn growth(ui: &mut Ui, studio: &Studio, room: f32, out: &mut Outbox) {
    let (playhead, has_count) = (studio.player().playhead, room >= COUNT_WIDTH + SHORTEST_TRACK);
    let width = if has_count { room - COUNT_WIDTH - ui.spacing().item_spacing.x } else { room };
    if let Some(time) = widgets::track(ui, "playhead", width.max(30.0), playhead.time)
        && (time != playhead.time || playhead.is_playing)
    {
        out.send(Playback::Seek(time));
    }
    if has_count {
        let count = studio.active().timeline().map(|timeline| {
            [timeline.event_at(playhead.time), timeline.events()]
                .map(|events| grouped(events as u64))
                .join(" / ")
        });
        widgets::slot(ui, COUNT_WIDTH, |ui| {
            ui.label(widgets::dim(count.unwrap_or_default()).small())
                .on_hover_text("Events so far, and in all")
        });
    }
}

/// In a motion, the growth is one more slider that keys can set.
fn clock_and_growth(ui: &mut Ui, studio: &Studio, room: f32, out: &mut Outbox) {
    widgets::slot(ui, room, |ui| {
        if room >= CLOCK_WIDTH + 50.0 + SHORTEST_TRACK {
            widgets::slot(ui, CLOCK_WIDTH, |ui| ui.label(format!("{:.2} s", studio.active().clock())));
        }
        ui.label(widgets::dim("growth")).on_hover_text("How far the piece has grown. Keys can set it.");
        let now = studio.recipe().time;
        let held = widgets::track(ui, "growth", ui.available_width().min(200.0), now);
        held.filter(|time| *time != now).into_iter().for_each(|time| out.send(Edit::Playhead(time)));
    });
}
