//! Thumbnails as textures. Drawing one is what asks for it, so only those in sight are ever made.

use std::cmp::Reverse;
use std::collections::HashMap;

use nannou_egui::egui::{
    self, Color32, ColorImage, Context, Pos2, Rect, Response, Sense, TextureHandle, Ui, pos2,
};

use super::theme;
use crate::sketch::Catalog;
use crate::studio::{Subject, ThumbnailKey, Thumbnails};
use crate::work::Wake;

/// How many pixels of thumbnails are kept once they are out of sight.
const KEPT_PIXELS: usize = 24_000_000;

struct Entry {
    /// The texture, or why there is none.
    picture: Result<TextureHandle, String>,
    /// The frame in which it was last drawn.
    seen: u64,
}

impl Entry {
    fn pixels(&self) -> usize {
        self.picture.as_ref().map_or(0, |texture| texture.size().iter().product()).max(10_000)
    }
}

pub(crate) struct ThumbnailCache {
    makers: Thumbnails,
    entries: HashMap<ThumbnailKey, Entry>,
    wanted: Vec<(ThumbnailKey, Subject)>,
    is_waiting: bool,
    frame: u64,
}

impl ThumbnailCache {
    pub(crate) fn new(catalog: &Catalog, wake: &Wake) -> Self {
        Self {
            makers: Thumbnails::new(catalog, wake),
            entries: HashMap::new(),
            wanted: Vec::new(),
            is_waiting: false,
            frame: 0,
        }
    }

    pub(crate) fn begin_frame(&mut self, context: &Context) {
        self.frame += 1;
        for (key, image) in self.makers.take_finished() {
            let picture = image.map_err(|error| error.to_string()).map(|image| {
                let image = ColorImage::from_rgba_unmultiplied(
                    [image.width as usize, image.height as usize],
                    image.pixels.as_flattened(),
                );
                context.load_texture("thumbnail", image, egui::TextureOptions::LINEAR)
            });
            self.entries.insert(key, Entry { picture, seen: self.frame });
        }
    }

    pub(crate) fn end_frame(&mut self) {
        self.is_waiting = !self.wanted.is_empty();
        // A large one is more looked at than a strip of small ones.
        self.wanted.sort_by_key(|(key, _)| Reverse(key.side));
        self.makers.want(std::mem::take(&mut self.wanted));
        let mut pixels: usize = self.entries.values().map(Entry::pixels).sum();
        while pixels > KEPT_PIXELS {
            let unseen = self.entries.iter().filter(|(_, entry)| entry.seen < self.frame);
            let Some(oldest) = unseen.min_by_key(|(_, entry)| entry.seen).map(|(key, _)| key.clone()) else {
                break;
            };
            pixels -= self.entries.remove(&oldest).map_or(0, |entry| entry.pixels());
        }
    }

    /// Whether some thumbnail in sight is still to come.
    pub(crate) fn is_waiting(&self) -> bool {
        self.is_waiting
    }

    /// Draws a clickable thumbnail in `rect`. It is made only if `is_wanted`.
    pub(crate) fn show(
        &mut self,
        ui: &Ui,
        rect: Rect,
        subject: Subject,
        is_wanted: bool,
        is_current: bool,
    ) -> Response {
        let id = ui.id().with((rect.min.x as i32, rect.min.y as i32));
        let response = ui.interact(rect, id, Sense::click()).on_hover_cursor(egui::CursorIcon::PointingHand);
        let outline =
            if is_current { Some(theme::ACCENT) } else { response.hovered().then_some(theme::TEXT) };
        match self.paint(ui, rect, subject, is_wanted, outline) {
            Some(fault) => response.on_hover_text(fault),
            None => response,
        }
    }

    /// Draws a thumbnail that takes no input. If it could not be made, gives the reason.
    pub(crate) fn paint(
        &mut self,
        ui: &Ui,
        rect: Rect,
        subject: Subject,
        is_wanted: bool,
        outline: Option<Color32>,
    ) -> Option<String> {
        // Sizes go in steps, so that resizing the window does not make them all again at every pixel.
        let side = ((rect.size().max_elem() * ui.ctx().pixels_per_point()) as u32)
            .next_multiple_of(32)
            .clamp(64, 1024);
        let key = subject.key(side);
        let (painter, mut frame, mut reason) = (ui.painter(), rect, None);
        match self.entries.get_mut(&key) {
            Some(entry) => {
                entry.seen = self.frame;
                match &entry.picture {
                    Ok(texture) => {
                        frame = Rect::from_center_size(
                            rect.center(),
                            texture.size_vec2() * (rect.size() / texture.size_vec2()).min_elem(),
                        );
                        painter.image(
                            texture.id(),
                            frame,
                            Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
                            Color32::WHITE,
                        );
                    }
                    Err(fault) => {
                        painter.rect_filled(rect, 2.0, theme::CONTROL);
                        painter.text(
                            rect.center(),
                            egui::Align2::CENTER_CENTER,
                            "⚠",
                            egui::FontId::proportional(18.0),
                            theme::TROUBLE,
                        );
                        reason = Some(fault.clone());
                    }
                }
            }
            None => {
                painter.rect_filled(rect, 2.0, theme::CONTROL);
                if is_wanted {
                    self.wanted.push((key, subject));
                }
            }
        }
        if let Some(color) = outline {
            painter.rect_stroke(frame.expand(2.0), 2.0, (2.0, color));
        }
        reason
    }
}

/// Writes a thumbnail's label under it.
pub(crate) fn label(ui: &Ui, under: Rect, text: &str) {
    let text = super::text::clipped(text, (under.width() / 5.4) as usize);
    ui.painter().text(
        under.center_bottom() + egui::vec2(0.0, 5.0),
        egui::Align2::CENTER_TOP,
        text,
        egui::FontId::proportional(11.5),
        theme::DIM,
    );
}

/// Gives a thumbnail its right-click menu. Returns whether the user wants its piece as a key.
pub(crate) fn offer_as_key(ui: &Ui, response: &Response) -> bool {
    // Not egui's context menu, which misses a click that begins and ends within one frame.
    let id = response.id.with("menu");
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.secondary_clicked()) {
        ui.data_mut(|data| data.insert_temp(id, pointer));
        ui.memory_mut(|memory| memory.open_popup(id));
    }
    let Some(pointer) = ui.data(|data| data.get_temp(id)) else { return false };
    let mut anchor = response.clone();
    anchor.rect = Rect::from_center_size(pointer, egui::vec2(104.0, 8.0));
    let item = |ui: &mut Ui| super::button(ui, "Add as a key", "After the last key of the motion");
    egui::popup::popup_above_or_below_widget(ui, id, &anchor, egui::AboveOrBelow::Above, item) == Some(true)
}
