//! The playback controls under the canvas.

use nannou_egui::egui::{Button, Context, TopBottomPanel, Ui};

use super::probe::Named;
use super::{theme, widgets};
use crate::studio::Studio;
use crate::text::grouped;

/// From slow enough to follow single events, to a quick look at the end.
const SPEEDS: [f64; 12] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 100.0];

pub(super) fn show(context: &Context, studio: &mut Studio) {
    TopBottomPanel::bottom("timeline")
        .frame(theme::bar(10.0, 6.0))
        .show(context, |ui| ui.horizontal(|ui| controls(ui, studio)));
}

fn controls(ui: &mut Ui, studio: &mut Studio) {
    let transport = |ui: &mut Ui, symbol: &str, name: &str| {
        ui.add_sized([30.0, widgets::ROW], Button::new(symbol)).on_hover_text(name).named(name).clicked()
    };
    if transport(ui, "⏮", "Step back (,)") {
        studio.step(-1);
    }
    if transport(ui, if studio.playhead.is_playing { "⏸" } else { "▶" }, "Play or pause (Space)") {
        studio.toggle_play();
    }
    if transport(ui, "⏭", "Step forward (.)") {
        studio.step(1);
    }

    const COUNT_WIDTH: f32 = 104.0;
    if let Some(time) = widgets::track(
        ui,
        "playhead",
        (ui.available_width() - COUNT_WIDTH - 146.0).max(30.0),
        studio.recipe.time,
    ) {
        studio.seek(time);
    }
    let count = studio.timeline().map(|timeline| {
        [timeline.event_at(studio.recipe.time), timeline.events()]
            .map(|events| grouped(events as u64))
            .join(" / ")
    });
    widgets::slot(ui, COUNT_WIDTH, |ui| {
        ui.label(widgets::dim(count.unwrap_or_default()).small()).on_hover_text("Events so far, and in all")
    });

    let speeds = SPEEDS.map(|speed| (speed, format!("{speed}×")));
    if let Some(speed) = widgets::menu(ui, "speed", 78.0, &format!("{}×", studio.playhead.speed), speeds) {
        studio.playhead.speed = speed;
    }
    let help = if studio.recipe.sketch.about.endless {
        "Start again with the next seed (L)"
    } else {
        "Start again at the end (L)"
    };
    studio.playhead.looping ^= widgets::toggle(ui, "Loop", studio.playhead.looping, help);
}
