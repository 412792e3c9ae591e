//! Every step so far, as a row of thumbnails.

use nannou_egui::egui::{Context, Id, Rect, ScrollArea, TopBottomPanel, vec2};

use super::probe::Named;
use super::theme;
use super::thumbnails::ThumbnailCache;
use crate::studio::{Studio, Subject};

const SIDE: f32 = 46.0;
const GAP: f32 = 4.0;
const PITCH: f32 = SIDE + 2.0 * GAP;

pub(super) fn show(context: &Context, studio: &mut Studio, thumbnails: &mut ThumbnailCache) {
    let (steps, current) = (studio.history.steps(), studio.history.current().id);
    let has_moved = context
        .data_mut(|data| std::mem::replace(data.get_temp_mut_or(Id::new("step in view"), u64::MAX), current))
        != current;
    let mut clicked = None;
    TopBottomPanel::bottom("history").frame(theme::bar(6.0, 2.0)).exact_height(PITCH + 12.0).show(
        context,
        |ui| {
            // A wheel that turns up and down moves the strip along.
            if ui.rect_contains_pointer(ui.max_rect()) {
                ui.input_mut(|input| {
                    input.scroll_delta = vec2(input.scroll_delta.x + input.scroll_delta.y, 0.0)
                });
            }
            ScrollArea::horizontal().auto_shrink([false; 2]).show(ui, |ui| {
                let (_, strip) = ui.allocate_space(vec2(steps.len() as f32 * PITCH, PITCH));
                for (index, step) in steps.iter().enumerate().rev() {
                    let rect = Rect::from_min_size(
                        strip.min + vec2(index as f32 * PITCH + GAP, GAP),
                        vec2(SIDE, SIDE),
                    );
                    let is_current = step.id == current;
                    if is_current && has_moved {
                        ui.scroll_to_rect(rect.expand(GAP), None);
                        context.request_repaint();
                    }
                    if !ui.is_rect_visible(rect) {
                        continue;
                    }
                    // The canvas is about to grow the current step anyway, so its thumbnail waits for that run.
                    let grown = studio
                        .shown
                        .as_ref()
                        .map(|frame| &frame.piece)
                        .filter(|piece| piece.recipe.is_same_run(&step.recipe) && !piece.report.is_draft);
                    let subject = grown.map_or_else(
                        || Subject::Recipe(step.recipe.with_time(1.0)),
                        |piece| Subject::Piece(piece.clone()),
                    );
                    let response = thumbnails.show(
                        ui,
                        rect,
                        subject,
                        grown.is_some() || (!is_current && studio.is_grown()),
                        is_current,
                    );
                    if response
                        .named(format_args!("step {index}"))
                        .on_hover_text(format!("{} {}", step.recipe.name(), step.recipe.seed))
                        .clicked()
                    {
                        clicked = Some(step.id);
                    }
                }
            });
        },
    );
    if let Some(id) = clicked {
        studio.go_to_step(id);
    }
}
