//! The playback controls under the canvas.

use nannou_egui::egui::{Button, Context, TopBottomPanel, Ui};

use crate::player::Playback;
use crate::studio::Studio;
use crate::text::grouped;
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named, theme};

/// From slow enough to follow single events, to a quick look at the end.
const SPEEDS: [f64; 12] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 100.0];
const COUNT_WIDTH: f32 = 104.0;
/// Of the speed and Loop.
const RIGHT_WIDTH: f32 = 140.0;
/// The count is left out sooner than make the track shorter than this.
const SHORTEST_TRACK: f32 = 100.0;

pub(crate) fn show(context: &Context, studio: &Studio, out: &mut Outbox) {
    TopBottomPanel::bottom("timeline")
        .frame(theme::bar(10.0, 6.0))
        .show(context, |ui| ui.horizontal(|ui| controls(ui, studio, out)));
}

fn controls(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let playhead = studio.player().playhead;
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

    let room = ui.available_width() - RIGHT_WIDTH;
    let has_count = room >= COUNT_WIDTH + SHORTEST_TRACK;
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

    let speeds = SPEEDS.map(|speed| (speed, format!("{speed}×")));
    if let Some(speed) = widgets::menu(ui, "speed", 78.0, &format!("{}×", playhead.speed), speeds) {
        out.send(Playback::Speed(speed));
    }
    let help = if studio.recipe().sketch.endless {
        "Start again with the next seed (L)"
    } else {
        "Start again at the end (L)"
    };
    if widgets::toggle(ui, "Loop", playhead.looping, help) {
        out.send(Playback::ToggleLoop);
    }
}
