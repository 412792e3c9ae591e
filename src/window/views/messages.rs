//! Notices and problems, floating at the top of the canvas.

use nannou_egui::egui::{self, Align2, Color32, Context, Rect, vec2};

use crate::knobs::Target;
use crate::studio::Studio;
use crate::window::widgets::{self, theme};

pub(crate) fn show(context: &Context, studio: &Studio, over: Rect) {
    if studio.presenter().is_some_and(|presenter| presenter.is_blank) || studio.scripts().request.is_some() {
        return;
    }
    let is_hovering_file = context.input(|input| !input.raw.hovered_files.is_empty());
    let notices = studio.notices().iter().filter(|notice| studio.problem() != Some(&notice.text));
    let notices = notices.map(|notice| (notice.text.as_str(), notice.is_error));
    let hint = is_hovering_file.then_some((
        "Drop a saved picture, a recipe, a script, a show, a photograph, an SVG or a palette.",
        false,
    ));
    // What a run has to say, such as why it stopped, is for when it has played.
    let finished = studio
        .player()
        .shown
        .as_ref()
        .filter(|frame| frame.recipe.time == 1.0 && studio.presenter().is_none());
    let notes =
        finished.into_iter().flat_map(|frame| &frame.piece.report.notes).map(|note| (note.as_str(), false));
    let running = studio.is_script_running().then_some(("The script is running. Escape stops it.", false));
    let learning = studio.knobs().learning.as_ref().map(|target| {
        let how = if matches!(target, Target::Pad(_)) { "Press a pad" } else { "Turn a knob" };
        format!("{how} for {}. Escape cancels.", widgets::spelled(target.name()))
    });
    let mut top = over.center_top() + vec2(0.0, 12.0);
    for (index, (text, is_error)) in studio
        .problem()
        .map(|problem| (problem, true))
        .into_iter()
        .chain(running)
        .chain(learning.as_deref().map(|prompt| (prompt, false)))
        .chain(notes)
        .chain(hint)
        .chain(notices)
        .enumerate()
    {
        let color = if is_error { theme::TROUBLE } else { theme::BRIGHT };
        top.y += card(context, index, text, color, top, over.width()) + 6.0;
    }
}

/// Draws one message and gives its height. It takes no clicks, so it is never in the way.
fn card(context: &Context, index: usize, text: &str, color: Color32, top: egui::Pos2, room: f32) -> f32 {
    let painter =
        context.layer_painter(egui::LayerId::new(egui::Order::Foreground, egui::Id::new(("message", index))));
    let words = painter.layout(
        widgets::clipped(text, 600),
        egui::FontId::proportional(14.0),
        color,
        (room - 60.0).min(760.0),
    );
    let plate = Align2::CENTER_TOP.anchor_rect(Rect::from_min_size(top, words.size() + vec2(24.0, 14.0)));
    painter.rect(plate, 6.0, theme::PANEL, (1.0, theme::TRACK));
    painter.galley(plate.min + vec2(12.0, 7.0), words);
    plate.height()
}
