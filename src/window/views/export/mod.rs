//! The Export dialog.

mod settings;

use std::path::PathBuf;

use nannou_egui::egui::{self, Align2, Context, Ui};

use crate::export::{self, Forecast};
use crate::files::typed_path;
use crate::recipe::Recipe;
use crate::studio::{Command, ExportJob, Studio, Subject, without_flags};
use crate::window::request::{Dialog, Outbox, Request};
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, theme};
use settings::Settings;

#[derive(Default)]
pub(crate) struct ExportDialog {
    pub(crate) is_open: bool,
    settings: Settings,
    /// The file's name without its ending, once the user has typed one.
    stem: Option<String>,
}

impl ExportDialog {
    pub(crate) fn open(&mut self, studio: &Studio) {
        self.is_open = true;
        self.settings.films_growth = false;
        self.settings.suit_fill(studio);
        self.stem = None;
    }

    pub(crate) fn show(
        &mut self,
        context: &Context,
        studio: &Studio,
        thumbnails: &mut ThumbnailCache,
        out: &mut Outbox,
    ) {
        let mut is_open = self.is_open;
        let window = egui::Window::new("Export").open(&mut is_open).collapsible(false).resizable(false);
        window
            .pivot(Align2::RIGHT_TOP)
            .default_pos(context.screen_rect().right_top() + egui::vec2(-12.0, 44.0))
            .show(context, |ui| {
                ui.set_width(380.0);
                ui.add_enabled_ui(studio.exporting().is_none(), |ui| self.settings.show(ui, studio, out));
                self.preview(ui, studio, thumbnails);
                ui.separator();
                self.footer(ui, studio, out);
            });
        self.is_open = is_open;
    }

    /// A plot can look quite unlike the canvas, so it is shown as the pens would draw it.
    fn preview(&self, ui: &mut Ui, studio: &Studio, thumbnails: &mut ThumbnailCache) {
        let options = self.settings.options();
        if options.plotter.is_some() {
            let height = (ui.ctx().screen_rect().height() - 480.0).clamp(100.0, ui.available_width());
            let (_, rect) = ui.allocate_space(egui::vec2(ui.available_width(), height));
            // The document's piece, since the one on screen changes in every frame while it plays.
            let subject = Subject::Plot(studio.recipe().clone(), Box::new(options));
            thumbnails.show(ui, rect, subject, true, false).named("plot preview");
        }
    }

    /// Shows where the file will go, and gives that.
    fn destination(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox, recipe: &Recipe) -> PathBuf {
        let ending = self.settings.ending();
        let usual = format!("{}-{}", recipe.name(), recipe.seed);
        widgets::row(ui, "name", "A whole path works too. A name that is taken gets a number.", |ui| {
            let typed = widgets::entry(
                ui,
                "export name",
                ui.available_width() - 14.0 - 6.4 * ending.len() as f32,
                self.stem.as_ref().unwrap_or(&usual),
                "",
            );
            ui.label(widgets::dim(ending));
            if let Some(typed) = typed {
                self.stem = Some(stem_of(&typed, ending).to_owned()).filter(|stem| !stem.is_empty());
            }
        });
        let folder = studio.export_folder();
        widgets::row(ui, "folder", "", |ui| {
            if widgets::button(ui, "Choose…", "Export to another folder") {
                out.request(Request::Dialog(Dialog::ExportFolder));
            }
            ui.add(egui::Label::new(widgets::dim(folder.to_string_lossy())).truncate(true));
        });
        typed_path(&format!("{}{ending}", self.stem.as_ref().unwrap_or(&usual)), folder)
    }

    fn footer(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        if let Some(exporting) = studio.exporting() {
            ui.add(egui::Label::new(widgets::dim(exporting.path.to_string_lossy())).truncate(true));
            ui.horizontal(|ui| {
                ui.add(
                    egui::ProgressBar::new(exporting.progress.share()).desired_width(300.0).show_percentage(),
                );
                if widgets::button(ui, "Cancel", "Stop, and leave no file") {
                    out.send(Command::CancelExport);
                }
            });
            return;
        }
        let (recipe, options) = (self.settings.piece(studio), self.settings.options());
        let path = self.destination(ui, studio, out, &recipe);
        let outcome = export::forecast(&recipe, &options, &path);
        // The button comes first, so that a warning which a typed value brings up cannot move it from under a click.
        let button = egui::Button::new("Export").selected(true).min_size(egui::vec2(90.0, 26.0));
        let is_clicked = ui.add_enabled(outcome.is_ok(), button).named("Export").clicked();
        match &outcome {
            Ok(Forecast { summary, .. }) if recipe.time < 1.0 && recipe.motion.is_none() => {
                ui.label(format!("{summary}, with the playhead at {:.0}%", (100.0 * recipe.time).floor()))
            }
            Ok(Forecast { summary, .. }) => ui.label(summary),
            Err(error) => ui.colored_label(theme::TROUBLE, error.to_string()),
        };
        for warning in outcome.iter().flat_map(|forecast| &forecast.warnings) {
            ui.colored_label(theme::ACCENT, without_flags(warning));
        }
        if is_clicked {
            out.send(Command::Export(Box::new(ExportJob { recipe, options, path })));
        }
    }
}

/// A typed name without the ending that it is about to get, however that was spelled.
fn stem_of<'a>(typed: &'a str, ending: &str) -> &'a str {
    let typed = typed.trim();
    let cut = |ending: &str| {
        let (stem, end) = typed.split_at_checked(typed.len().checked_sub(ending.len())?)?;
        end.eq_ignore_ascii_case(ending).then_some(stem)
    };
    cut(ending).or_else(|| cut(&ending.replace(".jpg", ".jpeg"))).unwrap_or(typed)
}
