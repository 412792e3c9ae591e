//! Building a show: adding, wording, ordering and saving slides.

use nannou_egui::egui::{self, TextEdit, Ui};

use crate::show::{MOST_LETTERS, Show, Slide};
use crate::studio::Studio;
use crate::window::probe::Named;
use crate::window::{desktop, theme, widgets};

#[derive(Default)]
pub(super) struct Editor {
    selected: Option<usize>,
    /// The slides that were removed, each with where it was.
    removed: Vec<(usize, Slide)>,
    /// The file name, once the user has typed one.
    file_name: Option<String>,
}

impl Editor {
    pub(super) fn show(&mut self, ui: &mut Ui, studio: &mut Studio) {
        self.selected = self.selected.filter(|&index| index < studio.show.slides.len());
        widgets::section(ui, "Slides", &studio.show.slides.len().to_string(), true, |ui| {
            ui.horizontal(|ui| self.adding(ui, studio));
            if studio.show.slides.is_empty() {
                ui.label(widgets::dim("While there are no slides, F5 plays the built-in tour."));
            }
            let mut index = 0;
            while index < studio.show.slides.len() {
                ui.horizontal(|ui| self.slide_row(ui, studio, index));
                if self.selected == Some(index) {
                    egui::Frame::none()
                        .fill(theme::CONTROL)
                        .rounding(4.0)
                        .inner_margin(8.0)
                        .show(ui, |ui| details(ui, studio, index));
                }
                index += 1;
            }
        });
        let name = studio
            .show_file
            .as_ref()
            .and_then(|file| file.path.file_name())
            .unwrap_or("not saved".as_ref())
            .to_string_lossy()
            .into_owned();
        widgets::section(ui, "File", &name, true, |ui| self.file(ui, studio));
    }

    fn adding(&mut self, ui: &mut Ui, studio: &mut Studio) {
        let count = studio.show.slides.len();
        let mut added = None;
        if widgets::button(
            ui,
            "Add this piece",
            "As a new slide, with the overlay, speed and sweep as they are now",
        ) {
            added = Some((self.selected.map_or(count, |index| index + 1), studio.as_slide()));
        }
        if !self.removed.is_empty()
            && widgets::button(ui, "Put back", "Restore the slide that was last removed")
        {
            added = self.removed.pop().map(|(index, slide)| (index.min(count), slide));
        }
        if let Some((index, slide)) = added {
            self.selected = studio.notices.check(studio.show.add(index, slide)).map(|()| index);
        }
    }

    fn slide_row(&mut self, ui: &mut Ui, studio: &mut Studio, index: usize) {
        let (slide, count) = (&studio.show.slides[index], studio.show.slides.len());
        let title = if slide.title.is_empty() {
            format!("{} {}", slide.recipe.name(), slide.recipe.seed)
        } else {
            slide.title.clone()
        };
        let (label, is_selected) =
            (format!("{}  {}", index + 1, widgets::clipped(&title, 34)), self.selected == Some(index));
        let width = ui.available_width() - 3.0 * (widgets::ICON_WIDTH + 6.0);
        if widgets::slot(ui, width, |ui| {
            ui.selectable_label(is_selected, label).named(format_args!("slide {index}")).clicked()
        }) {
            self.selected = (!is_selected).then_some(index);
            self.selected.into_iter().for_each(|index| studio.edit_slide(index));
        }
        for (symbol, help, other) in [("⏶", "Move up", index.wrapping_sub(1)), ("⏷", "Move down", index + 1)]
        {
            let color = if other < count { theme::DIM } else { theme::CONTROL };
            if widgets::icon(ui, symbol, color, help).named(format_args!("slide {index} {help}")).clicked()
                && other < count
            {
                studio.show.slides.swap(index, other);
                self.selected = self.selected.map(|selected| {
                    if selected == index {
                        other
                    } else if selected == other {
                        index
                    } else {
                        selected
                    }
                });
            }
        }
        if widgets::icon(ui, "✖", theme::DIM, "Remove").named(format_args!("slide {index} Remove")).clicked()
        {
            self.removed.push((index, studio.show.slides.remove(index)));
            self.selected = None;
        }
    }

    fn file(&mut self, ui: &mut Ui, studio: &mut Studio) {
        let current = self
            .file_name
            .clone()
            .or(studio.show_file.as_ref().map(|file| file.path.display().to_string()))
            .unwrap_or("show.json".into());
        self.file_name = widgets::entry(ui, "show file", ui.available_width(), &current, "A file name")
            .or(self.file_name.take());
        let mut path =
            desktop::typed_path(self.file_name.as_ref().unwrap_or(&current), &studio.folders.saved);
        if crate::files::extension(&path) != "json" {
            path.add_extension("json");
        }
        ui.horizontal_wrapped(|ui| {
            ui.add_enabled_ui(!studio.show.slides.is_empty(), |ui| {
                if widgets::button(
                    ui,
                    "Save show",
                    "A name alone goes in the saved folder. Another show's file is never replaced.",
                ) {
                    self.file_name = None;
                    studio.save_show(path);
                }
            });
            if widgets::button(ui, "Open show…", "Edit a show file") {
                self.file_name = None;
                desktop::choose_file(studio, "A show", &["json"], |studio, path| studio.open(path));
            }
            if widgets::button(ui, "The tour", "Start from a copy of the built-in tour")
                && let Some(tour) = studio.notices.check(Show::tour(&studio.catalog))
            {
                studio.replace_show(tour, None);
            }
            if widgets::button(ui, "New", "Start an empty show. Unsaved slides are kept in a file first.") {
                studio.replace_show(Show::default(), None);
            }
        });
    }
}

fn details(ui: &mut Ui, studio: &mut Studio, index: usize) {
    let (now, slide) = (studio.as_slide(), &mut studio.show.slides[index]);
    let width = ui.available_width() - 8.0;
    ui.add(
        TextEdit::singleline(&mut slide.title)
            .hint_text("Title")
            .char_limit(MOST_LETTERS)
            .desired_width(width),
    )
    .named("slide title");
    ui.add(
        TextEdit::multiline(&mut slide.caption)
            .hint_text("Caption")
            .char_limit(MOST_LETTERS)
            .desired_rows(2)
            .desired_width(width),
    )
    .named("slide caption");
    ui.visuals_mut().widgets.inactive.bg_fill = theme::SURROUND;
    ui.visuals_mut().widgets.inactive.weak_bg_fill = theme::TRACK;
    ui.horizontal(|ui| {
        ui.checkbox(&mut slide.explain, "explain");
        ui.checkbox(&mut slide.looping, "loop")
            .on_hover_text("Play again and again, each time with the next seed");
    });
    ui.horizontal(|ui| {
        ui.label("from").on_hover_text("The playhead that it starts at, from 0 to 1");
        let typed = widgets::number_entry(
            ui,
            "slide from",
            widgets::NUMBER_WIDTH,
            slide.from,
            0.0..=slide.recipe.time,
            false,
        );
        slide.from = typed.and_then(|typed| studio.notices.check(typed)).unwrap_or(slide.from);
        ui.label("speed").on_hover_text("At 0 the picture is there at once");
        let typed = widgets::number_entry(
            ui,
            "slide speed",
            widgets::NUMBER_WIDTH,
            slide.speed,
            Slide::SPEEDS,
            false,
        );
        slide.speed = typed.and_then(|typed| studio.notices.check(typed)).unwrap_or(slide.speed);
    });
    ui.horizontal(|ui| {
        let slide = &mut studio.show.slides[index];
        ui.add_enabled_ui((&slide.recipe, &slide.sweep) != (&now.recipe, &now.sweep), |ui| {
            if widgets::button(
                ui,
                "Use this piece",
                "Give the slide the piece and sweep that are on the canvas",
            ) {
                slide.from = slide.from.min(now.recipe.time);
                (slide.recipe, slide.sweep) = (now.recipe, now.sweep);
            }
        });
        if widgets::button(ui, "Present from here", "Escape returns") {
            studio.present_show_or_tour(index);
        }
    });
}
