//! From options to a checked plan for a file, and from the plan to the file.

use std::io::Write;
use std::path::Path;

use super::film::{self, Film};
use super::format::Format;
use super::page::Page;
use super::plot::{self, Plot};
use super::raster::Raster;
use super::vector::{self, Drawing};
use super::{Exported, Options, Plotter, Warning, csv, jpeg, png};
use crate::error::{Error, Result, refuse};
use crate::files::{Draft, IfTaken, WriteError};
use crate::limits;
use crate::marks::Scene;
use crate::recipe::{Piece, Recipe};
use crate::work::Progress;

/// A format with its settings. Making one refuses all that can be refused without computing anything.
pub(super) enum Plan {
    Still(Still),
    Gif(Film),
    Mp4(Film),
    Frames(Film),
    Json,
}

/// A format that holds the scene at the playhead.
pub(super) enum Still {
    Png(Raster),
    /// With its quality.
    Jpeg(Raster, u8),
    Svg(Page),
    Pdf(Page),
    Plot(Page, Plotter),
    Csv,
}

impl Plan {
    pub(super) fn new(recipe: &Recipe, options: &Options, path: &Path) -> Result<Self> {
        let format = Format::of(path, options)?;
        options.check()?;
        let (page, film) = (|| Page::new(recipe.canvas, options), || Film::new(recipe, options, format));
        Ok(match format {
            Format::Png => Self::Still(Still::Png(Raster::new(recipe.canvas, options)?)),
            Format::Jpeg => {
                let quality = options.quality.unwrap_or(Options::USUAL_QUALITY) as u8;
                Self::Still(Still::Jpeg(jpeg::checked(Raster::new(recipe.canvas, options)?)?, quality))
            }
            Format::Svg => Self::Still(Still::Svg(page()?)),
            Format::Pdf => Self::Still(Still::Pdf(within_pdf_limit(page()?)?)),
            Format::Plot => Self::Still(Still::Plot(page()?, options.plotter.unwrap_or_default())),
            Format::Csv => Self::Still(Still::Csv),
            Format::Gif => Self::Gif(film()?),
            Format::Mp4 => Self::Mp4(film()?),
            Format::Frames => Self::Frames(film()?),
            Format::Json => Self::Json,
        })
    }

    /// The warnings that need nothing computed.
    pub(super) fn warnings(&self, recipe: &Recipe, options: &Options) -> Result<Vec<Warning>> {
        let warning = match self {
            Self::Mp4(film) => film::level::warning(film, recipe.canvas),
            Self::Still(_) if options.runs_off_paper() => {
                Page::new(recipe.canvas, options)?.unfilled_warning(recipe.canvas)
            }
            _ => None,
        };
        Ok(Vec::from_iter(warning))
    }

    /// `inspect` is shown a still's scene.
    pub(super) fn write(
        &self,
        recipe: &Recipe,
        options: &Options,
        path: &Path,
        if_taken: IfTaken,
        progress: &Progress,
        inspect: &dyn Fn(&Scene),
    ) -> Result<Exported> {
        let whole = |fill: &dyn Fn(&Draft) -> Result<Option<Warning>>| {
            let draft = Draft::new(path, if_taken)?;
            let warnings = Vec::from_iter(fill(&draft)?);
            progress.report(1.0)?;
            Ok(Exported { path: draft.finish()?, warnings })
        };
        match self {
            Self::Still(still) => whole(&|draft| {
                let grow = |part: &Progress| Piece::grow(recipe, part)?.scene(recipe.time, options.overlay);
                let scene = progress.step(0.0..0.3, grow)?;
                inspect(&scene);
                let text = recipe.to_text();
                progress
                    .step(0.3..1.0, |rest| draft.write(|out| still.write(out, &scene, &text, options, rest)))
            }),
            Self::Gif(film) => whole(&|draft| {
                draft.write(|out| film::gif::write(out, film, recipe, progress))?;
                let bytes = draft.temporary_path().metadata().map_err(Error::at(path))?.len();
                Ok(Warning::of_gif(bytes, film.width()))
            }),
            Self::Mp4(film) => whole(&|draft| film::mp4::write(draft, film, recipe, progress).map(|()| None)),
            Self::Json => whole(&|draft| {
                draft.write(|out| Ok(out.write_all(recipe.to_text().as_bytes())?))?;
                Ok(None)
            }),
            Self::Frames(film) => {
                let path =
                    film::frames::write(film, recipe, options.transparent, (path, if_taken), progress)?;
                Ok(Exported { path, warnings: Vec::new() })
            }
        }
    }
}

impl Still {
    fn write(
        &self,
        out: &mut dyn Write,
        scene: &Scene,
        recipe: &str,
        options: &Options,
        progress: &Progress,
    ) -> Result<Option<Warning>, WriteError> {
        let drawing =
            |page| progress.step(0.0..0.5, |part| Drawing::new(scene, page, options.transparent, part));
        match *self {
            Self::Png(raster) => png::write_scene(out, scene, &raster, recipe, progress)?,
            Self::Jpeg(raster, quality) => jpeg::write(out, scene, &raster, quality, recipe, progress)?,
            Self::Csv => csv::write(out, scene, progress)?,
            Self::Plot(page, plotter) => {
                plot::svg::write(out, &Plot::new(scene, page, plotter, progress)?, recipe)?
            }
            Self::Svg(page) => {
                let drawing = drawing(page)?;
                return progress.step(0.5..1.0, |part| vector::svg::write(out, &drawing, recipe, part));
            }
            Self::Pdf(page) => {
                let drawing = drawing(page)?;
                progress.step(0.5..1.0, |part| vector::pdf::write(out, &drawing, recipe, part))?;
            }
        }
        Ok(None)
    }
}

fn within_pdf_limit(page: Page) -> Result<Page> {
    let (paper, longest) = (page.paper(), limits::PAPER_SIDE.end());
    if paper.width.max(paper.height) > *longest {
        refuse!("the page would be {paper}, and the limit is {longest} mm a side: lower --width");
    }
    Ok(page)
}

impl std::fmt::Display for Plan {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Still(Still::Png(raster)) => raster.fmt(out),
            Self::Still(Still::Jpeg(raster, quality)) => write!(out, "{raster}, quality {quality}"),
            Self::Still(Still::Svg(page) | Still::Pdf(page)) => page.fmt(out),
            Self::Still(Still::Plot(page, Plotter { pens, pen_width, .. })) => match pens {
                1 => write!(out, "{page}, one pen of {pen_width} mm"),
                _ => write!(out, "{page}, up to {pens} pens of {pen_width} mm"),
            },
            Self::Still(Still::Csv) => write!(out, "A row for each mark"),
            Self::Gif(film) | Self::Mp4(film) | Self::Frames(film) => film.fmt(out),
            Self::Json => write!(out, "The recipe, spelled out"),
        }
    }
}
