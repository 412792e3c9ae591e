//! The saved folder as a grid, newest first.

use std::borrow::Cow;

use nannou_egui::egui::{self, Align, Layout, Rect, ScrollArea, TextEdit, Ui, vec2};

use crate::studio::{Command, Saved, Studio, Subject};
use crate::window::request::{Outbox, Page, Request};
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, fields, theme};

const LEAST_SIDE: f32 = 150.0;
const GAP: f32 = 14.0;
/// In seconds. Desktops allow up to half of one.
const DOUBLE_CLICK: f64 = 0.7;

#[derive(Default)]
pub(crate) struct GalleryView {
    /// Words that a file's name must all contain.
    filter: String,
    shows_only_starred: bool,
}

impl GalleryView {
    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        let Some(all) = studio.gallery() else { return };
        let filter = self.filter.to_lowercase();
        let is_shown = |saved: &&Saved| {
            (saved.is_starred || !self.shows_only_starred)
                && filter.split_whitespace().all(|word| name(saved).to_lowercase().contains(word))
        };
        let pictures: Vec<&Saved> = all.iter().filter(is_shown).collect();
        let folder = studio.saved_folder().display();
        let heading = match (pictures.len(), all.len()) {
            (_, 0) => format!("Nothing is saved in {folder} yet. Press S to save a frame."),
            (shown, all) if shown < all => format!("{shown} of {all} in {folder}"),
            (_, all) => format!("{all} in {folder}. Click one to go on editing it."),
        };
        egui::Frame::none().inner_margin(vec2(GAP, 10.0)).show(ui, |ui| {
            ui.horizontal(|ui| {
                let field =
                    TextEdit::singleline(&mut self.filter).hint_text("Filter by name").char_limit(200);
                ui.visuals_mut().extreme_bg_color = theme::CONTROL;
                fields::live(ui, field.desired_width(150.0).margin(vec2(6.0, 3.0))).named("gallery filter");
                self.shows_only_starred ^=
                    widgets::toggle(ui, "Starred", self.shows_only_starred, "Show only pictures with a star");
                ui.add(egui::Label::new(widgets::dim(heading)).truncate(true));
            });
            grid(ui, &pictures, thumbnails, out);
        });
    }
}

fn name(saved: &Saved) -> Cow<'_, str> {
    saved.path.file_name().unwrap_or_default().to_string_lossy()
}

fn grid(ui: &mut Ui, pictures: &[&Saved], thumbnails: &mut ThumbnailCache, out: &mut Outbox) {
    let width = ui.available_width() - 10.0;
    let columns = ((width / (LEAST_SIDE + GAP)) as usize).max(1);
    let side = width / columns as f32 - GAP;
    let (height, rows) = (side + GAP + widgets::ROW, pictures.len().div_ceil(columns));
    ScrollArea::vertical().auto_shrink([false; 2]).show_rows(ui, height, rows, |ui, rows| {
        for row in rows {
            let (_, strip) = ui.allocate_space(vec2(width, height));
            for (index, &saved) in pictures.iter().enumerate().skip(row * columns).take(columns) {
                let corner = strip.min + vec2((index % columns) as f32 * (side + GAP) + 4.0, 4.0);
                let rect = Rect::from_min_size(corner, vec2(side, side));
                let thumbnail = thumbnails.show(ui, rect, Subject::File(saved.clone()), true, false);
                if thumbnail.named(format_args!("saved {index}")).clicked() {
                    out.send(Command::Open(saved.path.clone()));
                    out.request(Request::Page(Page::Canvas));
                }
                let under =
                    Rect::from_min_size(rect.left_bottom() + vec2(0.0, 3.0), vec2(side, widgets::ROW));
                let layout = Layout::left_to_right(Align::Center);
                caption(&mut ui.child_ui_with_id_source(under, layout, &saved.path), index, saved, out);
            }
        }
    });
}

fn caption(ui: &mut Ui, index: usize, saved: &Saved, out: &mut Outbox) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let (symbol, color, help) = if saved.is_starred {
        ("★", theme::ACCENT, "Take the star away")
    } else {
        ("☆", theme::DIM, "Star it")
    };
    if widgets::icon(ui, symbol, color, help).named(format_args!("saved {index} star")).clicked() {
        out.send(Command::Star { path: saved.path.clone(), is_starred: !saved.is_starred });
    }
    let label = egui::Label::new(widgets::dim(name(saved)).small()).truncate(true);
    widgets::slot(ui, ui.available_width() - widgets::ICON_WIDTH - 2.0, |ui| ui.add(label));
    let bin = widgets::icon(ui, "🗑", theme::FAINT, "Move it to the desktop's trash");
    if bin.named(format_args!("saved {index} trash")).clicked() {
        // The next picture slides under the pointer, and a double click must not take that too.
        let (id, now) = (egui::Id::new("last trashed"), ui.input(|input| input.time));
        let last = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, f64::MIN), now));
        if now - last > DOUBLE_CLICK {
            out.send(Command::MoveToTrash(saved.path.clone()));
        }
    }
}
