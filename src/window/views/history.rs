//! Every step so far, as a row of thumbnails.

use nannou_egui::egui::{
    Align2, Context, CursorIcon, FontId, Id, Rect, Response, ScrollArea, Sense, TopBottomPanel, Ui, vec2,
};

use crate::document::{Edit, Part, Step, StepId};
use crate::recipe::MotionEdit;
use crate::studio::{Command, Studio, Subject, Workspace};
use crate::window::request::Outbox;
use crate::window::widgets::thumbnails::{ThumbnailCache, offer_as_key};
use crate::window::widgets::{Named, theme};

const SIDE: f32 = 46.0;
const GAP: f32 = 4.0;
const PITCH: f32 = SIDE + 2.0 * GAP;

pub(crate) fn show(context: &Context, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let editor = studio.editor();
    let (steps, current) = (editor.history().steps(), editor.marked_step());
    let in_view = context.data_mut(|data| {
        data.get_temp_mut_or_default::<Option<StepId>>(Id::new("step in view")).replace(current)
    });
    let bar = TopBottomPanel::bottom("history").frame(theme::bar(6.0, 2.0)).exact_height(PITCH + 12.0);
    bar.show(context, |ui| {
        // A wheel that turns up and down moves the strip along.
        if ui.rect_contains_pointer(ui.max_rect()) {
            ui.scroll_with_delta(vec2(ui.input(|input| input.scroll_delta.y), 0.0));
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
                if ui.is_rect_visible(rect) {
                    thumbnail(ui, rect, editor, (index, step), thumbnails, out);
                }
            }
        });
    });
}

fn thumbnail(
    ui: &Ui,
    rect: Rect,
    editor: &Workspace,
    (index, step): (usize, &Step),
    thumbnails: &mut ThumbnailCache,
    out: &mut Outbox,
) {
    let (recipe, is_marked) = (step.document.recipe(), step.id == editor.marked_step());
    let response = match editor.history().change_in(step) {
        Part::Piece => {
            // The canvas is about to grow the current step anyway, so its thumbnail waits for that run.
            let shown = editor.player().shown.as_ref().map(|frame| &frame.piece);
            let grown = shown.filter(|piece| piece.is_run_of(recipe) && !piece.report.is_draft);
            let subject = grown.map_or_else(
                || Subject::Recipe(recipe.with_time(1.0)),
                |piece| Subject::Piece(piece.clone()),
            );
            let is_wanted =
                grown.is_some() || ((!is_marked || recipe.motion.is_some()) && editor.is_showing());
            let response = thumbnails.show(ui, rect, subject, is_wanted, is_marked);
            if offer_as_key(ui, &response) {
                out.send(Edit::Motion(MotionEdit::Append(Box::new(recipe.with_time(1.0)))));
            }
            response.on_hover_text(format!(
                "{} {}\nRight-click to add it as a key.",
                recipe.name(),
                recipe.seed
            ))
        }
        part => plate(ui, rect, step, part, is_marked),
    };
    if response.named(format_args!("step {index}")).clicked() {
        out.send(Command::GoToStep(step.id));
    }
}

/// A step that did not change the piece has no picture of its own, so it says what it is.
fn plate(ui: &Ui, rect: Rect, Step { id, document, .. }: &Step, part: Part, is_marked: bool) -> Response {
    let count = match part {
        Part::Slides => document.show().slides.len(),
        Part::Locks => document.locks().0.len(),
        Part::Motion | Part::Piece => document.recipe().keys().len(),
    };
    let response =
        ui.interact(rect, ui.id().with(id), Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
    let painter = ui.painter();
    painter.rect_filled(rect, 2.0, theme::CONTROL);
    painter.text(
        rect.center() + vec2(0.0, 8.0),
        Align2::CENTER_CENTER,
        count,
        FontId::proportional(16.0),
        theme::TEXT,
    );
    painter.text(
        rect.center() - vec2(0.0, 10.0),
        Align2::CENTER_CENTER,
        part.name(),
        FontId::proportional(11.5),
        theme::DIM,
    );
    if is_marked || response.hovered() {
        painter.rect_stroke(
            rect.expand(2.0),
            2.0,
            (2.0, if is_marked { theme::ACCENT } else { theme::TEXT }),
        );
    }
    response.on_hover_text(format!("Click to bring back the {} of this step", part.name()))
}
