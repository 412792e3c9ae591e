//! Every step so far, as a row of thumbnails.

use nannou_egui::egui::{Align2, Context, FontId, Id, Rect, ScrollArea, TopBottomPanel, Ui, vec2};

use crate::document::{Part, Step, StepId};
use crate::studio::{Command, Studio, Subject, Workspace};
use crate::window::request::Outbox;
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{Named, theme};

const SIDE: f32 = 46.0;
const GAP: f32 = 4.0;
const PITCH: f32 = SIDE + 2.0 * GAP;

pub(crate) fn show(context: &Context, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let editor = studio.editor();
    let (steps, current) = (editor.history().steps(), editor.history().current().id);
    let in_view = context.data_mut(|data| {
        data.get_temp_mut_or_default::<Option<StepId>>(Id::new("step in view")).replace(current)
    });
    let bar = TopBottomPanel::bottom("history").frame(theme::bar(6.0, 2.0)).exact_height(PITCH + 12.0);
    bar.show(context, |ui| {
        // A wheel that turns up and down moves the strip along.
        if ui.rect_contains_pointer(ui.max_rect()) {
            ui.input_mut(|input| input.scroll_delta = vec2(input.scroll_delta.x + input.scroll_delta.y, 0.0));
        }
        ScrollArea::horizontal().auto_shrink([false; 2]).show(ui, |ui| {
            let (_, strip) = ui.allocate_space(vec2(steps.len() as f32 * PITCH, PITCH));
            for (index, step) in steps.iter().enumerate().rev() {
                let rect =
                    Rect::from_min_size(strip.min + vec2(index as f32 * PITCH + GAP, GAP), vec2(SIDE, SIDE));
                if step.id == current && in_view != Some(current) {
                    ui.scroll_to_rect(rect.expand(GAP), None);
                    context.request_repaint();
                }
                if ui.is_rect_visible(rect) && thumbnail(ui, rect, editor, (index, step), thumbnails) {
                    out.send(Command::GoToStep(step.id));
                }
            }
        });
    });
}

/// Gives true if it is clicked.
fn thumbnail(
    ui: &Ui,
    rect: Rect,
    editor: &Workspace,
    (index, step): (usize, &Step),
    thumbnails: &mut ThumbnailCache,
) -> bool {
    let (recipe, is_current) = (step.document.recipe(), step.id == editor.history().current().id);
    // The canvas is about to grow the current step anyway, so its thumbnail waits for that run.
    let shown = editor.player().shown.as_ref().map(|frame| &frame.piece);
    let grown = shown.filter(|piece| piece.recipe.is_same_run(recipe) && !piece.report.is_draft);
    let subject =
        grown.map_or_else(|| Subject::Recipe(recipe.with_time(1.0)), |piece| Subject::Piece(piece.clone()));
    let is_wanted = grown.is_some() || (!is_current && editor.is_showing());
    let response = thumbnails.show(ui, rect, subject, is_wanted, is_current);

    let mut help = format!("{} {}", recipe.name(), recipe.seed);
    // Such a step looks just like the one before it, so it says what it changed.
    if let part @ (Part::Slides | Part::Sweep | Part::Locks) = editor.history().change_in(step) {
        let plate = Rect::from_min_max(rect.left_bottom() - vec2(0.0, 15.0), rect.max);
        ui.painter().rect_filled(plate, 0.0, theme::PANEL.linear_multiply(0.9));
        ui.painter().text(
            plate.center(),
            Align2::CENTER_CENTER,
            part.name(),
            FontId::proportional(11.5),
            theme::TEXT,
        );
        help += &format!(": a change to the {}", part.name());
    }
    response.named(format_args!("step {index}")).on_hover_text(help).clicked()
}
