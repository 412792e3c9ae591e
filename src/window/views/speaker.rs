//! What the speaker's window has besides the panel: a bar with the timer, the next slide, the notes and a slide picker.

use std::time::{Duration, Instant};

use nannou_egui::egui::{
    self, Align, Align2, Button, Color32, Context, FontId, Layout, Rect, RichText, ScrollArea,
    TopBottomPanel, Ui, Vec2, pos2, vec2,
};

use crate::marks::font;
use crate::show::Slide;
use crate::studio::{Presenter, Presenting, Studio, Subject};
use crate::window::request::{Action, Outbox, Request};
use crate::window::widgets::thumbnails::{self, ThumbnailCache};
use crate::window::widgets::{self, Named, places, theme};

/// The room for a slide's picture in the picker.
const PICTURE: Vec2 = vec2(112.0, 50.0);
const GAP: f32 = 12.0;
/// In less width than this, the next slide has only its title.
const NARROW: f32 = 520.0;
/// Sizes of type for the notes. The largest that fits is used, and with the smallest they scroll.
const NOTE_SIZES: [f32; 5] = [25.0, 22.0, 20.0, 18.0, 16.0];

#[derive(Default)]
pub(crate) struct SpeakerView {
    /// When the timer was at zero.
    began: Option<Instant>,
    /// The slide that the picker was last scrolled to, and its width then.
    followed: Option<(usize, f32)>,
}

impl SpeakerView {
    pub(crate) fn restart_timer(&mut self) {
        self.began = Some(Instant::now());
    }

    pub(crate) fn bar(&mut self, context: &Context, presenter: &Presenter, out: &mut Outbox) {
        let elapsed = self.began.get_or_insert_with(Instant::now).elapsed();
        context.request_repaint_after(Duration::from_millis(1010 - u64::from(elapsed.subsec_millis())));
        let large = |text: String| RichText::new(text).size(25.0).color(theme::BRIGHT);
        let buttons = [
            ("One window", false, "Fill this screen with the show (O)", Action::OneWindow),
            ("Swap screens", false, "Change places with the audience (W)", Action::SwapScreens),
            ("Blank", presenter.is_blank, "Show the audience nothing (B)", Action::Blank),
            ("Next", false, "Right", Action::NextSlide),
            ("Previous", false, "Left", Action::PreviousSlide),
        ];
        TopBottomPanel::top("speaker").frame(theme::bar(10.0, 6.0)).show(context, |ui| {
            ui.horizontal(|ui| {
                let timer = Button::new(large(clock(elapsed)).monospace()).frame(false);
                if ui.add(timer).on_hover_text("Click to start again from zero").named("timer").clicked() {
                    self.restart_timer();
                }
                ui.add_space(2.0 * GAP);
                ui.label(large(format!("{} / {}", presenter.index() + 1, presenter.show.slides.len())));
                if presenter.unattended {
                    ui.colored_label(theme::ACCENT, "unattended");
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    for (label, is_on, help, action) in buttons {
                        if widgets::toggle(ui, label, is_on, help) {
                            out.request(Request::Action(action));
                        }
                    }
                });
            });
        });
    }

    /// A strip of all the slides, which follows the one that is up.
    pub(crate) fn picker(
        &mut self,
        context: &Context,
        presenter: &Presenter,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        let (slides, pitch) = (&presenter.show.slides, PICTURE.x + GAP);
        TopBottomPanel::bottom("picker").frame(theme::bar(10.0, 6.0)).show(context, |ui| {
            let (mut area, bounds) = (ScrollArea::horizontal().auto_shrink([false, true]), ui.max_rect());
            let now = Some((presenter.index(), bounds.width()));
            if std::mem::replace(&mut self.followed, now) != now {
                let offset = (presenter.index() as f32 + 0.5) * pitch - 0.4 * ui.available_width();
                area = area.horizontal_scroll_offset(offset.max(0.0));
            }
            // A mouse has only the one wheel.
            if ui.rect_contains_pointer(bounds) {
                ui.input_mut(|input| input.scroll_delta.x += std::mem::take(&mut input.scroll_delta.y));
            }
            area.show(ui, |ui| {
                let (_, strip) = ui.allocate_space(vec2(slides.len() as f32 * pitch, PICTURE.y + 26.0));
                for (index, slide) in slides.iter().enumerate() {
                    let rect =
                        Rect::from_min_size(strip.min + vec2(4.0 + index as f32 * pitch, 4.0), PICTURE);
                    if !ui.is_rect_visible(rect) {
                        continue;
                    }
                    let (subject, is_current) =
                        (Subject::Recipe(slide.recipe.clone()), index == presenter.index());
                    let picture = thumbnails.show(ui, rect, subject, has_time(presenter, studio), is_current);
                    thumbnails::label(ui, rect, &format!("{}  {}", index + 1, slide.label()));
                    if picture.on_hover_text(slide.label()).named(format_args!("pick {index}")).clicked() {
                        out.send(Presenting::GoTo(index));
                    }
                }
            });
        });
    }

    /// Draws the next slide and the notes. Gives the black room that it leaves for the slide, in the audience's `shape`.
    pub(crate) fn middle(
        &self,
        ui: &mut Ui,
        presenter: &Presenter,
        studio: &Studio,
        shape: Vec2,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) -> Rect {
        ui.painter().rect_filled(ui.max_rect(), 0.0, theme::SURROUND);
        let room = ui.max_rect().shrink(GAP);
        let is_narrow = room.width() < NARROW;
        let height = if presenter.slide().notes.is_empty() { 0.9 } else { 0.56 } * room.height();
        let most = vec2(if is_narrow { 1.0 } else { 0.66 } * room.width(), height).max(Vec2::splat(16.0));
        let slide = Rect::from_min_size(room.min, shape * (most / shape).min_elem());
        ui.painter().rect(slide.expand(1.0), 0.0, Color32::BLACK, (1.0, theme::TRACK));
        if presenter.is_blank {
            let font = FontId::proportional(18.0);
            ui.painter().text(
                slide.center(),
                Align2::CENTER_CENTER,
                "Blank. B brings it back.",
                font,
                theme::ACCENT,
            );
        }

        let below = Rect::from_min_max(pos2(room.left(), slide.bottom() + GAP), room.max);
        let beside =
            Rect::from_min_max(pos2(slide.right() + GAP, room.top()), pos2(room.right(), slide.bottom()));
        let [mut below, mut beside] =
            [below, beside].map(|rect| ui.child_ui(rect, Layout::top_down(Align::Min)));
        let next = presenter.next_slide();
        let title = next.map_or("This is the last slide.".into(), |next| format!("Next: {}", next.label()));
        let title = egui::Label::new(widgets::dim(widgets::clipped(&title, 90)).size(16.0));
        if is_narrow {
            below.add(title.truncate(true))
        } else {
            beside.add(title)
        };
        if let Some(next) = next.filter(|_| !is_narrow) {
            let (canvas, left) = (next.recipe.canvas, beside.available_rect_before_wrap());
            let canvas = vec2(canvas.width, canvas.height);
            let rect = Rect::from_min_size(left.min, canvas * (left.size() / canvas).min_elem().max(0.0));
            let subject = Subject::Recipe(next.recipe.clone());
            let picture = thumbnails.show(&beside, rect, subject, has_time(presenter, studio), false);
            if picture.named("next slide").clicked() {
                out.send(Presenting::Next);
            }
        }
        notes(&mut below, presenter.slide(), presenter.index());
        slide
    }
}

/// Whether thumbnails may be made. They wait for the pictures that the audience will see.
fn has_time(presenter: &Presenter, studio: &Studio) -> bool {
    studio.player().shown.is_some() && !presenter.is_preparing() && !studio.active().is_dragging()
}

fn notes(ui: &mut Ui, slide: &Slide, index: usize) {
    let room = ui.available_rect_before_wrap();
    let set = |size| {
        let width = (room.width() - GAP).max(80.0);
        ui.painter().layout(font::visible(&slide.notes), FontId::proportional(size), theme::BRIGHT, width)
    };
    let [larger @ .., smallest] = NOTE_SIZES;
    let fitting = larger.into_iter().map(set).find(|words| words.size().y <= room.height());
    let words = fitting.unwrap_or_else(|| set(smallest));
    if !slide.notes.is_empty() {
        places::note("notes", room);
        ScrollArea::vertical()
            .id_source(("notes", index))
            .auto_shrink([false; 2])
            .show(ui, |ui| ui.label(words));
    }
}

fn clock(elapsed: Duration) -> String {
    match elapsed.as_secs() {
        seconds @ ..3600 => format!("{}:{:02}", seconds / 60, seconds % 60),
        seconds => format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
    }
}
