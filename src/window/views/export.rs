//! The Export dialog. It fills in the same options as `strew render`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use nannou_egui::egui::{self, Align2, Context, Ui};

use crate::export::{self, Fill, Format, Options, Paper, Plotter};
use crate::files::typed_path;
use crate::limits;
use crate::recipe::{Overlay, Recipe, Sweep};
use crate::studio::{Command, ExportJob, Studio};
use crate::window::request::{Dialog, Outbox, Request};
use crate::window::widgets::{self, Named, theme};

/// Each format with its label and how its file's name ends.
const FORMATS: [(Format, &str, &str); 9] = [
    (Format::Png, "PNG", ".png"),
    (Format::Svg, "SVG", ".svg"),
    (Format::Pdf, "PDF", ".pdf"),
    (Format::Plot, "Plotter", "-plot.svg"),
    (Format::Gif, "GIF", ".gif"),
    (Format::Mp4, "MP4", ".mp4"),
    (Format::Frames, "Frames", "-frames/{frame}.png"),
    (Format::Csv, "CSV", ".csv"),
    (Format::Json, "Recipe", ".json"),
];

pub(crate) struct ExportDialog {
    pub(crate) is_open: bool,
    format: Format,
    /// Every setting made so far. Only those that suit the format are passed on.
    settings: Options,
    plotter: Plotter,
    films_sweep: bool,
    /// The file's name without its ending, once the user has typed one.
    stem: Option<String>,
}

impl Default for ExportDialog {
    fn default() -> Self {
        Self {
            is_open: false,
            format: Format::Png,
            settings: Options::default(),
            plotter: Plotter::default(),
            films_sweep: false,
            stem: None,
        }
    }
}

impl ExportDialog {
    pub(crate) fn open(&mut self, studio: &Studio) {
        self.is_open = true;
        self.films_sweep = studio.player().sweeping.is_some();
        self.stem = None;
    }

    pub(crate) fn show(&mut self, context: &Context, studio: &Studio, out: &mut Outbox) {
        let mut is_open = self.is_open;
        let window = egui::Window::new("Export").open(&mut is_open).collapsible(false).resizable(false);
        window
            .pivot(Align2::RIGHT_TOP)
            .default_pos(context.screen_rect().right_top() + egui::vec2(-12.0, 44.0))
            .show(context, |ui| {
                ui.set_width(380.0);
                ui.add_enabled_ui(studio.exporting().is_none(), |ui| self.settings(ui, studio, out));
                ui.separator();
                self.footer(ui, studio, out);
            });
        self.is_open = is_open;
    }

    fn is_film(&self) -> bool {
        matches!(self.format, Format::Gif | Format::Mp4 | Format::Frames)
    }

    /// The settings that this format of file has a use for.
    fn options(&self, studio: &Studio) -> Options {
        let Options { width, paper, margin, dpi, transparent, overlay, fps, seconds, hold, .. } =
            self.settings;
        let on_paper = Options {
            paper,
            margin: paper.and(margin),
            width: width.filter(|_| paper.is_none()),
            transparent,
            overlay,
            ..Options::default()
        };
        let sweep = Some(studio.active().setup().sweep.clone())
            .filter(|sweep| self.films_sweep && !sweep.glides.is_empty());
        let film = Options { width, overlay, fps, seconds, hold, sweep, ..Options::default() };
        match self.format {
            Format::Png => Options { dpi: paper.and(dpi), ..on_paper },
            Format::Svg | Format::Pdf => on_paper,
            Format::Plot => Options { paper, margin, plotter: Some(self.plotter), ..Options::default() },
            Format::Gif | Format::Mp4 => film,
            Format::Frames => Options { transparent, ..film },
            Format::Csv | Format::Json => Options::default(),
        }
    }

    fn settings(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        ui.horizontal_wrapped(|ui| {
            for (format, label, _) in FORMATS {
                if widgets::toggle(ui, label, self.format == format, "") {
                    self.format = format;
                }
            }
        });
        ui.add_space(4.0);
        if matches!(self.format, Format::Csv | Format::Json) {
            return;
        }
        self.size(ui, out);
        if self.format == Format::Plot {
            return self.pens(ui, out);
        }
        if self.is_film() {
            self.timing(ui, studio, out);
        }
        widgets::row(ui, "", "", |ui| {
            let mut explains = self.settings.overlay == Overlay::Captioned;
            ui.checkbox(&mut explains, "with the overlay");
            self.settings.overlay = if explains { Overlay::Captioned } else { Overlay::None };
            if !matches!(self.format, Format::Gif | Format::Mp4) {
                ui.checkbox(&mut self.settings.transparent, "transparent");
            }
        });
    }

    fn size(&mut self, ui: &mut Ui, out: &mut Outbox) {
        let (is_film, is_plot, settings) = (self.is_film(), self.format == Format::Plot, &mut self.settings);
        if !is_film {
            widgets::row(
                ui,
                "paper",
                "It is turned to suit the canvas. You can also type a size, such as 50x70cm.",
                |ui| {
                    let paper = settings.paper.or(is_plot.then_some(Paper::A4));
                    let named =
                        Paper::NAMED.iter().find(|(_, named)| Some(*named) == paper).map(|(name, _)| *name);
                    let papers = Paper::NAMED.iter().map(|&(name, paper)| (Some(paper), name.to_owned()));
                    let items = (!is_plot).then(|| (None, "none".to_owned())).into_iter().chain(papers);
                    let chosen = widgets::menu(
                        ui,
                        "paper",
                        110.0,
                        named.unwrap_or(if paper.is_some() { "custom" } else { "none" }),
                        items,
                    );
                    let size =
                        paper.map(|paper| format!("{}x{}mm", paper.width, paper.height)).unwrap_or_default();
                    let typed = widgets::entry(ui, "paper size", 130.0, &size, "or 50x70cm")
                        .map(|typed| Paper::parse(&typed));
                    let typed = out.check(typed);
                    settings.paper = chosen.unwrap_or(typed.or(settings.paper));
                },
            );
        }
        if is_film || !(is_plot || settings.paper.is_some()) {
            whole(ui, out, "width", "pixels", &mut settings.width, 1..=limits::PIXEL_SIDE);
            return;
        }
        number(ui, out, "margin", "mm", &mut settings.margin, Options::MARGIN, false);
        if self.format == Format::Png {
            number(ui, out, "resolution", "dots an inch", &mut settings.dpi, Options::DPI, false);
        }
    }

    fn pens(&mut self, ui: &mut Ui, out: &mut Outbox) {
        let (mut pens, mut pen_width) = (Some(self.plotter.pens), Some(self.plotter.pen_width));
        whole(ui, out, "pens", "at most", &mut pens, Plotter::PENS);
        number(ui, out, "pen width", "mm", &mut pen_width, Plotter::PEN_WIDTH, false);
        let mut fill = self.plotter.fill;
        widgets::row(ui, "solid shapes", "How a pen draws a solid shape.", |ui| {
            ui.radio_value(&mut fill, Fill::Outline, "outlines");
            ui.radio_value(&mut fill, Fill::Concentric, "concentric fills");
        });
        let usual = Plotter::default();
        self.plotter = Plotter {
            pens: pens.unwrap_or(usual.pens),
            pen_width: pen_width.unwrap_or(usual.pen_width),
            fill,
        };
    }

    fn timing(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        widgets::row(
            ui,
            "film",
            "The growth runs up to the playhead. A sweep is set up in the Show tab.",
            |ui| {
                let has_sweep = !studio.active().setup().sweep.glides.is_empty();
                self.films_sweep &= has_sweep;
                ui.radio_value(&mut self.films_sweep, false, "the growth");
                ui.add_enabled_ui(has_sweep, |ui| {
                    ui.radio_value(&mut self.films_sweep, true, "the sweep")
                        .on_disabled_hover_text("Set one up in the Show tab")
                });
            },
        );
        number(ui, out, "length", "seconds", &mut self.settings.seconds, Sweep::SECONDS, false);
        number(ui, out, "hold", "seconds on the last frame", &mut self.settings.hold, Options::HOLD, false);
        whole(ui, out, "rate", "frames a second", &mut self.settings.fps, Options::FPS);
    }

    /// Shows where the file will go, and gives that.
    fn destination(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox, recipe: &Recipe) -> PathBuf {
        let ending =
            FORMATS.iter().find(|(format, ..)| *format == self.format).map_or("", |(.., ending)| ending);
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
                self.stem =
                    Some(typed.trim().trim_end_matches(ending).to_owned()).filter(|stem| !stem.is_empty());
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
        let (recipe, options) = (studio.active().on_screen(), self.options(studio));
        let path = self.destination(ui, studio, out, &recipe);
        let outcome = export::describe(&recipe, &options, &path);
        match &outcome {
            Ok(line) if recipe.time < 1.0 => {
                ui.label(format!("{line}, with the playhead at {:.0}%", (100.0 * recipe.time).floor()))
            }
            Ok(line) => ui.label(line),
            Err(error) => ui.colored_label(theme::TROUBLE, error.to_string()),
        };
        if ui
            .add_enabled(
                outcome.is_ok(),
                egui::Button::new("Export").selected(true).min_size(egui::vec2(90.0, 26.0)),
            )
            .named("Export")
            .clicked()
        {
            out.send(Command::Export(Box::new(ExportJob { recipe, options, path })));
        }
    }
}

/// A row for a number that can be left empty, for the usual value.
fn number(
    ui: &mut Ui,
    out: &mut Outbox,
    name: &str,
    unit: &str,
    value: &mut Option<f64>,
    range: RangeInclusive<f64>,
    is_whole: bool,
) {
    widgets::row(ui, name, "Leave it empty for the usual value.", |ui| {
        let current = value.map(|number| number.to_string()).unwrap_or_default();
        if let Some(typed) = widgets::entry(ui, &format!("export {name}"), 80.0, &current, "auto") {
            let read = || {
                crate::text::number_from_json(&typed.as_str().into(), range, is_whole)
                    .map_err(|error| error.within(name))
            };
            *value = out.check(Some((!typed.trim().is_empty()).then(read).transpose())).unwrap_or(*value);
        }
        ui.label(widgets::dim(unit));
    });
}

fn whole(
    ui: &mut Ui,
    out: &mut Outbox,
    name: &str,
    unit: &str,
    value: &mut Option<u32>,
    range: RangeInclusive<u32>,
) {
    let mut wide = value.map(f64::from);
    number(ui, out, name, unit, &mut wide, (*range.start()).into()..=(*range.end()).into(), true);
    *value = wide.map(|number| number as u32);
}
