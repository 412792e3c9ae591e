//! The Show tab's list of slides, and its file.

use std::sync::Arc;

use nannou_egui::egui::{self, TextEdit, Ui};

use crate::document::{Edit, ShowId};
use crate::files;
use crate::show::{Show, ShowEdit, Slide, SlideChange};
use crate::studio::{Command, Studio, Subject};
use crate::window::request::{Dialog, Outbox, Request};
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, fields, theme};

/// The room for a slide's picture.
const PICTURE: egui::Vec2 = egui::vec2(88.0, 48.0);
/// Three fit side by side in the narrowest panel.
const NUMBER_WIDTH: f32 = 56.0;

#[derive(Default)]
pub(crate) struct SlidesView {
    /// The show that all this is about.
    show: ShowId,
    selected: Option<usize>,
    /// The slides that were removed, each with where it was.
    removed: Vec<(usize, Arc<Slide>)>,
    /// The file name, once the user has typed one.
    file_name: Option<String>,
    /// The show whose words were last checked, and what was found.
    checked: (Arc<Show>, Option<String>),
}

impl SlidesView {
    pub(crate) fn show(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        if self.show != studio.document().show_id() {
            *self = Self { show: studio.document().show_id(), ..Self::default() };
        }
        let show = studio.document().show();
        if !Arc::ptr_eq(show, &self.checked.0) {
            self.checked = (show.clone(), show.warning());
        }
        let slides = &show.slides;
        self.selected = self.selected.filter(|&index| index < slides.len());
        // Undo may have put one back already.
        self.removed.retain(|(_, removed)| !slides.iter().any(|slide| Arc::ptr_eq(slide, removed)));
        // What a click selects is drawn in the next frame, once the edit that goes with it has been made.
        let selected = self.selected;
        widgets::section(ui, "Slides", &slides.len().to_string(), true, |ui| {
            ui.horizontal(|ui| self.adding(ui, studio, out));
            if slides.is_empty() {
                ui.label(widgets::dim("While there are no slides, F5 plays the built-in tour."));
            }
            for (index, slide) in slides.iter().enumerate() {
                ui.horizontal(|ui| self.slide_row(ui, slides, index, thumbnails, out));
                if selected == Some(index) {
                    let card = egui::Frame::none().fill(theme::CONTROL).rounding(4.0).inner_margin(8.0);
                    card.show(ui, |ui| details(ui, studio, index, slide, out));
                }
            }
            // Under the list, so that it moves no field that is being typed in.
            if let Some(warning) = &self.checked.1 {
                ui.colored_label(theme::TROUBLE, warning).named("show warning");
            }
        });
        let name = studio.show_file().and_then(|file| file.path.file_name()).unwrap_or("not saved".as_ref());
        widgets::section(ui, "File", &name.to_string_lossy(), true, |ui| self.file(ui, studio, out));
    }

    fn adding(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        let count = studio.document().show().slides.len();
        let mut added = None;
        if widgets::button(ui, "Add this piece", "As a new slide, with the overlay and speed as they are now")
        {
            added =
                Some((self.selected.map_or(count, |index| index + 1), Arc::new(studio.editor().as_slide())));
        }
        if !self.removed.is_empty()
            && widgets::button(ui, "Put back", "Restore the slide that was last removed")
        {
            added = self.removed.pop();
        }
        if let Some((index, slide)) = added {
            self.selected = Some(index.min(count));
            out.send(Edit::Slides(ShowEdit::Insert { index, slide }));
        }
    }

    fn slide_row(
        &mut self,
        ui: &mut Ui,
        slides: &[Arc<Slide>],
        index: usize,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        let slide = &slides[index];
        let (label, is_selected) =
            (format!("{}  {}", index + 1, slide.label()), self.selected == Some(index));
        let (_, rect) = ui.allocate_space(PICTURE + egui::Vec2::splat(6.0));
        let subject = Subject::Recipe(slide.recipe.clone());
        let picture = thumbnails.show(ui, rect.shrink(3.0), subject, ui.is_rect_visible(rect), is_selected);
        let picture = picture.named(format_args!("slide {index} picture"));
        let width = ui.available_width() - 3.0 * (widgets::ICON_WIDTH + 6.0);
        let label = widgets::clipped(&label, (width / 6.8) as usize);
        let row = widgets::slot(ui, width, |ui| ui.selectable_label(is_selected, label));
        if row.named(format_args!("slide {index}")).clicked() || picture.clicked() {
            self.selected = (!is_selected).then_some(index);
            self.selected.into_iter().for_each(|index| out.send(Command::OpenSlide(index)));
        }
        for (symbol, help, other) in [("⏶", "Move up", index.wrapping_sub(1)), ("⏷", "Move down", index + 1)]
        {
            let color = if other < slides.len() { theme::DIM } else { theme::CONTROL };
            let arrow = widgets::icon(ui, symbol, color, help).named(format_args!("slide {index} {help}"));
            if arrow.clicked() && other < slides.len() {
                out.send(Edit::Slides(ShowEdit::Swap(index, other)));
                self.selected = match self.selected {
                    Some(selected) if selected == index => Some(other),
                    Some(selected) if selected == other => Some(index),
                    unmoved => unmoved,
                };
            }
        }
        if widgets::icon(ui, "✖", theme::DIM, "Remove").named(format_args!("slide {index} Remove")).clicked()
        {
            out.send(Edit::Slides(ShowEdit::Remove(index)));
            self.removed.push((index, slide.clone()));
            self.selected = None;
        }
    }

    fn file(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        let own = studio.show_file().map(|file| file.path.display().to_string());
        let current = self.file_name.clone().or(own).unwrap_or("show.json".into());
        self.file_name = widgets::entry(ui, "show file", ui.available_width(), &current, "A file name")
            .or(self.file_name.take());
        let mut path = files::typed_path(self.file_name.as_ref().unwrap_or(&current), studio.saved_folder());
        if files::extension(&path) != "json" {
            path.add_extension("json");
        }
        ui.horizontal_wrapped(|ui| {
            ui.add_enabled_ui(!studio.document().show().slides.is_empty(), |ui| {
                let help = "A name alone goes in the saved folder. Another show's file is never replaced.";
                if widgets::button(ui, "Save show", help) {
                    self.file_name = None;
                    out.send(Command::SaveShow(path));
                }
            });
            if widgets::button(ui, "Open show…", "Edit a show file") {
                self.file_name = None;
                out.request(Request::Dialog(Dialog::Show));
            }
            if widgets::button(ui, "The tour", "Start from a copy of the built-in tour") {
                out.send(Command::CopyTour);
            }
            if widgets::button(ui, "New", "Start an empty show. Undo brings this one back.") {
                out.send(Command::NewShow);
            }
        });
    }
}

fn details(ui: &mut Ui, studio: &Studio, index: usize, slide: &Slide, out: &mut Outbox) {
    let mut changes = words(ui, slide);
    ui.visuals_mut().widgets.inactive.bg_fill = theme::SURROUND;
    ui.visuals_mut().widgets.inactive.weak_bg_fill = theme::TRACK;
    ui.horizontal(|ui| {
        let explain = ui.checkbox(&mut slide.explain.clone(), "explain");
        changes.extend(explain.clicked().then_some(SlideChange::Explain(!slide.explain)));
        let looping = ui.checkbox(&mut slide.looping.clone(), "loop");
        let looping = looping.on_hover_text("Play again and again, each time with the next seed");
        changes.extend(looping.clicked().then_some(SlideChange::Loop(!slide.looping)));
    });
    ui.horizontal(|ui| {
        let mut number = |name: &str, help: &str, current, range| {
            ui.label(name).on_hover_text(help);
            out.check(widgets::number_entry(
                ui,
                &format!("slide {name}"),
                NUMBER_WIDTH,
                current,
                range,
                false,
            ))
        };
        let from = number(
            "from",
            "The playhead that it starts at, from 0 to 1",
            slide.from,
            0.0..=slide.recipe.time,
        );
        let speed = number("speed", "At 0 the picture is there at once", slide.speed, Slide::SPEEDS);
        let fade = number("fade", "The seconds over which it fades in", slide.fade, Slide::FADES);
        changes.extend(from.map(SlideChange::From).into_iter().chain(speed.map(SlideChange::Speed)));
        changes.extend(fade.map(SlideChange::Fade));
    });
    changes.extend(ui.horizontal_wrapped(|ui| large_controls(ui, slide)).inner);
    let wants_to_present = ui.horizontal(|ui| {
        let recipe = studio.editor().as_slide().recipe;
        ui.add_enabled_ui(slide.recipe != recipe, |ui| {
            if widgets::button(ui, "Use this piece", "Give the slide the piece that is on the canvas") {
                changes.push(SlideChange::Piece(recipe));
            }
        });
        widgets::button(ui, "Present from here", "Escape returns")
    });
    changes.into_iter().for_each(|change| out.send(Edit::Slides(ShowEdit::Change { index, change })));
    if wants_to_present.inner {
        out.send(Command::Present(index));
    }
}

/// A button to drop each control that the slide shows large, and a menu to add one.
fn large_controls(ui: &mut Ui, slide: &Slide) -> Option<SlideChange> {
    ui.label("show large").on_hover_text("The audience sees these controls while they are moved");
    let mut names = slide.controls.clone();
    names.retain(|name| !widgets::button(ui, &format!("{} ✖", widgets::spelled(name)), "Stop showing it"));
    if slide.controls.len() < Slide::MOST_CONTROLS {
        let params = slide.recipe.sketch.params.iter();
        let others = params
            .filter(|param| param.is_simple() && slide.recipe.uses(param))
            .filter(|param| !slide.controls.contains(&param.name))
            .map(|param| (param.name.clone(), param.name.clone()));
        const WIDTH: f32 = 140.0;
        if ui.available_size_before_wrap().x < WIDTH {
            ui.end_row();
        }
        let menu = |ui: &mut Ui| widgets::menu(ui, "large control", WIDTH, "add…", others);
        names.extend(widgets::slot(ui, WIDTH, menu));
    }
    (names != slide.controls).then_some(SlideChange::Controls(names))
}

fn words(ui: &mut Ui, slide: &Slide) -> Vec<SlideChange> {
    let [mut title, mut caption, mut notes] = [&slide.title, &slide.caption, &slide.notes].map(String::clone);
    let width = ui.available_width() - 8.0;
    let mut is_changed = |field: TextEdit, hint: &str, name: &str, most: usize| {
        fields::live(ui, field.hint_text(hint).char_limit(most).desired_width(width)).named(name).changed()
    };
    let title = is_changed(TextEdit::singleline(&mut title), "Title", "slide title", Slide::MOST_LETTERS)
        .then_some(SlideChange::Title(title.replace("\r\n", " ").replace(['\r', '\n'], " ")));
    let field = TextEdit::multiline(&mut caption).desired_rows(2);
    let caption = is_changed(field, "Caption", "slide caption", Slide::MOST_LETTERS)
        .then_some(SlideChange::Caption(caption));
    let field = TextEdit::multiline(&mut notes).desired_rows(2);
    let notes = is_changed(field, "Notes for the speaker", "slide notes", Slide::MOST_LETTERS_OF_NOTES)
        .then_some(SlideChange::Notes(notes));
    [title, caption, notes].into_iter().flatten().collect()
}
