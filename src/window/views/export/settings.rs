//! The Export dialog's settings. They fill in the same options as `strew render`.

use std::ops::RangeInclusive;

use nannou_egui::egui::Ui;

use crate::export::{self, Fill, Format, Hatch, Options, Paper, Plotter};
use crate::limits;
use crate::recipe::{Motion, Overlay, Recipe};
use crate::studio::Studio;
use crate::window::request::Outbox;
use crate::window::widgets::{self, Named};

/// Each format with its label and how its file's name ends.
const FORMATS: [(Format, &str, &str); 10] = [
    (Format::Png, "PNG", ".png"),
    (Format::Jpeg, "JPEG", ".jpg"),
    (Format::Svg, "SVG", ".svg"),
    (Format::Pdf, "PDF", ".pdf"),
    (Format::Plot, "Plotter", "-plot.svg"),
    (Format::Gif, "GIF", ".gif"),
    (Format::Mp4, "MP4", ".mp4"),
    (Format::Frames, "Frames", "-frames/{frame}.png"),
    (Format::Csv, "CSV", ".csv"),
    (Format::Json, "Recipe", ".json"),
];

pub(super) struct Settings {
    format: Format,
    /// Every setting made so far. Only those that suit the format are passed on.
    options: Options,
    plotter: Plotter,
    /// Until the user picks a fill, it follows the piece.
    has_picked_fill: bool,
    /// Whether a film is of the growth, though the piece has motion.
    pub(super) films_growth: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            format: Format::Png,
            options: Options::default(),
            plotter: Plotter::default(),
            has_picked_fill: false,
            films_growth: false,
        }
    }
}

impl Settings {
    /// How the file's name ends.
    pub(super) fn ending(&self) -> &'static str {
        FORMATS.iter().find(|(format, ..)| *format == self.format).map_or("", |(.., ending)| ending)
    }

    pub(super) fn suit_fill(&mut self, studio: &Studio) {
        if self.format == Format::Plot
            && !self.has_picked_fill
            && let Some(frame) = &studio.player().shown
            && let Ok(scene) = frame.piece.scene(1.0, Overlay::None)
        {
            self.plotter.fill = export::fill_for(&scene, frame.piece.recipe.canvas);
        }
    }

    fn is_film(&self) -> bool {
        matches!(self.format, Format::Gif | Format::Mp4 | Format::Frames)
    }

    /// The piece to write. The film of a motion carries it from its start, so that it plays when it is opened.
    pub(super) fn piece(&self, studio: &Studio) -> Recipe {
        let piece = studio.active().on_screen();
        match self.is_film() && piece.motion.is_some() {
            true if self.films_growth => piece.still(false),
            true => piece.at(0.0),
            false => piece,
        }
    }

    /// The settings that this format of file has a use for.
    pub(super) fn options(&self) -> Options {
        let Options {
            width,
            paper,
            margin,
            bleed,
            dpi,
            quality,
            transparent,
            overlay,
            fps,
            seconds,
            hold,
            ..
        } = self.options;
        let on_paper = Options {
            paper,
            margin: paper.and(margin),
            bleed: paper.and(bleed),
            width: width.filter(|_| paper.is_none()),
            transparent,
            overlay,
            ..Options::default()
        };
        let film = Options { width, overlay, fps, seconds, hold, ..Options::default() };
        match self.format {
            Format::Png => Options { dpi: paper.and(dpi), ..on_paper },
            Format::Jpeg => Options { dpi: paper.and(dpi), quality, transparent: false, ..on_paper },
            Format::Svg | Format::Pdf => on_paper,
            Format::Plot => Options { paper, margin, plotter: Some(self.plotter), ..Options::default() },
            Format::Gif | Format::Mp4 => film,
            Format::Frames => Options { transparent, ..film },
            Format::Csv | Format::Json => Options::default(),
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        ui.horizontal_wrapped(|ui| {
            for (format, label, _) in FORMATS {
                if widgets::toggle(ui, label, self.format == format, "") {
                    self.format = format;
                    self.suit_fill(studio);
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
        if self.format == Format::Jpeg {
            whole(ui, out, "quality", "1 to 100", &mut self.options.quality, Options::QUALITY);
        }
        if self.is_film() {
            self.timing(ui, studio, out);
        }
        widgets::row(ui, "", "", |ui| {
            let mut explains = self.options.overlay == Overlay::Captioned;
            ui.checkbox(&mut explains, "with the overlay");
            self.options.overlay = if explains { Overlay::Captioned } else { Overlay::None };
            if !matches!(self.format, Format::Jpeg | Format::Gif | Format::Mp4) {
                ui.checkbox(&mut self.options.transparent, "transparent");
            }
        });
    }

    fn size(&mut self, ui: &mut Ui, out: &mut Outbox) {
        let (is_film, is_plot, settings) = (self.is_film(), self.format == Format::Plot, &mut self.options);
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
        if !is_plot {
            number(ui, out, "bleed", "mm, to be trimmed off", &mut settings.bleed, Options::BLEED, false);
        }
        if matches!(self.format, Format::Png | Format::Jpeg) {
            number(ui, out, "resolution", "dots an inch", &mut settings.dpi, Options::DPI, false);
        }
    }

    fn pens(&mut self, ui: &mut Ui, out: &mut Outbox) {
        let (mut pens, mut pen_width) = (Some(self.plotter.pens), Some(self.plotter.pen_width));
        whole(ui, out, "pens", "at most", &mut pens, Plotter::PENS);
        number(ui, out, "pen width", "mm", &mut pen_width, Plotter::PEN_WIDTH, false);
        let mut fill = self.plotter.fill;
        widgets::row(ui, "solid shapes", "How a pen draws a solid shape.", |ui| {
            ui.radio_value(&mut fill, Fill::Outline, "outline").named("outline");
            ui.radio_value(&mut fill, Fill::Concentric, "concentric").named("concentric");
            let is_hatched = matches!(fill, Fill::Hatch(_));
            if ui.radio(is_hatched, "hatch").named("hatch").clicked() && !is_hatched {
                fill = Fill::Hatch(Hatch::default());
            }
        });
        if let Fill::Hatch(hatch) = &mut fill {
            let mut angle = Some(hatch.angle);
            number(ui, out, "spacing", "mm", &mut hatch.spacing, Hatch::SPACING, false);
            number(ui, out, "angle", "degrees", &mut angle, Hatch::ANGLE, false);
            hatch.angle = angle.unwrap_or(Hatch::default().angle);
        }
        self.has_picked_fill |= fill != self.plotter.fill;
        let usual = Plotter::default();
        self.plotter = Plotter {
            pens: pens.unwrap_or(usual.pens),
            pen_width: pen_width.unwrap_or(usual.pen_width),
            fill,
        };
    }

    fn timing(&mut self, ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
        if !studio.recipe().keys().is_empty() {
            widgets::row(ui, "film", "The growth runs up to its playhead.", |ui| {
                ui.radio_value(&mut self.films_growth, false, "the motion");
                ui.radio_value(&mut self.films_growth, true, "the growth");
            });
        }
        number(ui, out, "length", "seconds", &mut self.options.seconds, Motion::SECONDS, false);
        number(ui, out, "hold", "seconds on the last frame", &mut self.options.hold, Options::HOLD, false);
        whole(ui, out, "rate", "frames a second", &mut self.options.fps, Options::FPS);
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
