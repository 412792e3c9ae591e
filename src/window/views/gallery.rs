//! The saved folder as a grid, newest first.

use nannou_egui::egui::{self, Rect, ScrollArea, Ui, vec2};

use crate::studio::{Command, Studio, Subject};
use crate::window::request::{Outbox, Page, Request};
use crate::window::widgets::thumbnails::{self, ThumbnailCache};
use crate::window::widgets::{self, Named};

const LEAST_SIDE: f32 = 150.0;
const GAP: f32 = 14.0;
const LABEL: f32 = 16.0;

pub(crate) fn show(ui: &mut Ui, studio: &Studio, thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let Some(pictures) = studio.gallery() else { return };
    egui::Frame::none().inner_margin(vec2(GAP, 10.0)).show(ui, |ui| {
        let folder = studio.saved_folder().display();
        let heading = match pictures.len() {
            0 => format!("Nothing is saved in {folder} yet. Press S to save a frame."),
            count => format!("{count} in {folder}. Click one to go on editing it."),
        };
        ui.add(egui::Label::new(widgets::dim(heading)).truncate(true));

        let width = ui.available_width() - 10.0;
        let columns = ((width / (LEAST_SIDE + GAP)) as usize).max(1);
        let side = width / columns as f32 - GAP;
        ScrollArea::vertical().auto_shrink([false; 2]).show_rows(
            ui,
            side + GAP + LABEL,
            pictures.len().div_ceil(columns),
            |ui, rows| {
                for row in rows {
                    let (_, strip) = ui.allocate_space(vec2(width, side + GAP + LABEL));
                    for (index, saved) in pictures.iter().enumerate().skip(row * columns).take(columns) {
                        let rect = Rect::from_min_size(
                            strip.min + vec2((index % columns) as f32 * (side + GAP) + 4.0, 4.0),
                            vec2(side, side),
                        );
                        thumbnails::label(
                            ui,
                            rect,
                            &saved.path.file_name().unwrap_or_default().to_string_lossy(),
                        );
                        if thumbnails
                            .show(ui, rect, Subject::File(saved.clone()), true, false)
                            .named(format_args!("saved {index}"))
                            .clicked()
                        {
                            out.send(Command::Open(saved.path.clone()));
                            out.request(Request::Page(Page::Canvas));
                        }
                    }
                }
            },
        );
    });
}
