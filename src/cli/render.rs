//! `strew render`

use std::ops::RangeInclusive;

use clap::{Args, ValueEnum};

use super::edits::seed_range;
use super::job::Job;
use super::terminal;
use crate::error::{Result, refuse};
use crate::explore::Folders;
use crate::export::{self, Fill, Hatch, Options, Paper, Plotter, Tally, Warning, parse_length};
use crate::recipe::{Motion, Overlay, Recipe};
use crate::sketch::Catalog;
use crate::text::{grouped, number_from_json, parse_number};
use crate::work::Progress;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(super) struct Render {
    #[command(flatten)]
    job: Job,
    /// Write a file for each of these seeds, both ends included; FILE needs {seed} in it
    #[arg(long, value_name = "A..B", value_parser = seed_range)]
    seeds: Option<RangeInclusive<u32>>,
    #[command(flatten)]
    picture: PictureFlags,
    #[command(flatten)]
    plot: PlotFlags,
    #[command(flatten)]
    film: FilmFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Picture")]
struct PictureFlags {
    /// The width in pixels [default: to fit 2000 × 2000; 800 × 800 for GIF; 1920 × 1080 for MP4 and frames]
    #[arg(long, value_name = "PX", value_parser = whole)]
    width: Option<u32>,
    /// A0 to A6, B0 to B6, letter, legal, tabloid, or a size such as 50x70cm; it is turned to suit the canvas
    #[arg(long, value_name = "SIZE", value_parser = Paper::parse)]
    paper: Option<Paper>,
    /// The least space around the canvas on the paper [default: 10; 0 with --bleed]
    #[arg(long, value_name = "MM", value_parser = parse_length)]
    margin: Option<f64>,
    /// Add this much to each edge of the paper, for the printer to trim off, and run the canvas into it
    #[arg(long, value_name = "MM", value_parser = parse_length)]
    bleed: Option<f64>,
    /// A PNG's or JPEG's pixels to the inch [default: 300 with --paper]
    #[arg(long, value_name = "N", value_parser = parse_number)]
    dpi: Option<f64>,
    /// A JPEG's quality, from 1 to 100 [default: 92]
    #[arg(long, value_name = "N", value_parser = whole)]
    quality: Option<u32>,
    /// Leave out the ground and the paper
    #[arg(long)]
    transparent: bool,
    /// Draw the overlay that explains the algorithm
    #[arg(long)]
    explain: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Pen plotter")]
struct PlotFlags {
    /// Write an SVG of pen strokes, with a layer for each pen [default paper: A4]
    #[arg(long)]
    plotter: bool,
    /// The most pens to use; like colours share one [default: 4]
    #[arg(long, value_name = "N", value_parser = whole, requires = "plotter")]
    pens: Option<u32>,
    /// The width of a pen's line [default: 0.3]
    #[arg(long, value_name = "MM", value_parser = parse_length, requires = "plotter")]
    pen_width: Option<f64>,
    /// How a solid shape is drawn [default: outline]
    #[arg(long, value_name = "HOW", ignore_case = true, requires = "plotter")]
    fill: Option<FillFlag>,
    /// From one line of hatching to the next [default: 3 pen widths]
    #[arg(long, value_name = "MM", value_parser = parse_length, requires = "plotter")]
    hatch_spacing: Option<f64>,
    /// The slope of the first pen's hatching; each other pen has its own [default: 45]
    #[arg(long, value_name = "DEGREES", value_parser = parse_number, requires = "plotter")]
    hatch_angle: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FillFlag {
    Outline,
    Concentric,
    Hatch,
}

#[derive(Args)]
#[command(next_help_heading = "Animation")]
struct FilmFlags {
    /// Frames a second [default: 30; 25 for GIF]
    #[arg(long, value_name = "N", value_parser = whole)]
    fps: Option<u32>,
    /// How long the growth takes, or one way of a motion [default: the piece's own, with a growth at most 30; 6 for a sweep]
    #[arg(long, value_name = "S", value_parser = parse_number)]
    seconds: Option<f64>,
    /// How many more seconds the last frame stays [default: 1; 0 for a motion that repeats]
    #[arg(long, value_name = "S", value_parser = parse_number)]
    hold: Option<f64>,
    /// Film a parameter gliding between two values, in place of the growth or the motion; repeat it for several
    #[arg(long, value_name = "KEY=FROM..TO")]
    sweep: Vec<String>,
    /// Sweep there and back, so that it loops
    #[arg(long, requires = "sweep")]
    bounce: bool,
}

impl Render {
    pub(super) fn run(self, catalog: &Catalog, folders: &Folders) -> Result<()> {
        let recipe = self.film.swept(self.job.recipe(catalog, folders)?)?;
        let options = self.options()?;
        terminal::warn(&export::forecast(&recipe, &options, &self.job.output)?.warnings);
        let (report, warnings) = terminal::with_progress(|progress| self.write(&recipe, &options, progress))?;
        terminal::warn(&warnings);
        terminal::print(&format!("{report}\n"))
    }

    /// Writes the file or the batch. Gives a line that says so, and any warnings.
    fn write(
        &self,
        recipe: &Recipe,
        options: &Options,
        progress: &Progress,
    ) -> Result<(String, Vec<Warning>)> {
        let output = &self.job.output;
        let Some(seeds) = self.seeds.clone() else {
            let exported = export::write(recipe, options, output, self.job.if_taken(), progress)?;
            return Ok((exported.path.display().to_string(), exported.warnings));
        };
        let Tally { written, kept, warnings } =
            export::export_batch(recipe, seeds, options, output, self.job.force, progress)?;
        let [written, kept] = [written, kept].map(|count| grouped(count as u64));
        Ok((format!("{}: {written} written, {kept} already there", output.display()), warnings))
    }

    fn options(&self) -> Result<Options> {
        let PictureFlags { width, paper, margin, bleed, dpi, quality, transparent, explain } = self.picture;
        let FilmFlags { fps, seconds, hold, .. } = self.film;
        let sweeps = !self.film.sweep.is_empty();
        Ok(Options {
            width,
            paper,
            margin,
            bleed,
            dpi,
            quality,
            transparent,
            overlay: if explain { Overlay::Captioned } else { Overlay::None },
            plotter: self.plot.plotter()?,
            fps,
            seconds: seconds.filter(|_| !sweeps),
            hold,
            sweeps,
        })
    }
}

impl PlotFlags {
    fn plotter(&self) -> Result<Option<Plotter>> {
        let usual = Plotter::default();
        Ok(self.plotter.then_some(Plotter {
            pens: self.pens.unwrap_or(usual.pens),
            pen_width: self.pen_width.unwrap_or(usual.pen_width),
            fill: self.fill()?,
        }))
    }

    fn fill(&self) -> Result<Fill> {
        Ok(match self.fill {
            Some(FillFlag::Hatch) => Fill::Hatch(Hatch {
                spacing: self.hatch_spacing,
                angle: self.hatch_angle.unwrap_or(Hatch::default().angle),
            }),
            _ if self.hatch_spacing.is_some() => {
                refuse!("--hatch-spacing does not apply without --fill hatch")
            }
            _ if self.hatch_angle.is_some() => refuse!("--hatch-angle does not apply without --fill hatch"),
            Some(FillFlag::Outline) | None => Fill::Outline,
            Some(FillFlag::Concentric) => Fill::Concentric,
        })
    }
}

impl FilmFlags {
    /// `recipe`, with any sweep as its motion.
    fn swept(&self, recipe: Recipe) -> Result<Recipe> {
        if self.sweep.is_empty() {
            return Ok(recipe);
        }
        let seconds = self.seconds.map(|seconds| number_from_json(&seconds.into(), Motion::SECONDS, false));
        let seconds = seconds.transpose().map_err(|error| error.within("--seconds"))?;
        let motion = Motion::from_typed_sweep(&self.sweep, seconds, self.bounce, &recipe);
        Ok(recipe.with_motion(motion.map_err(|error| error.within("--sweep"))?))
    }
}

/// Reads a whole number as people type it, for clap.
fn whole(typed: &str) -> Result<u32> {
    Ok(number_from_json(&typed.into(), 0.0..=u32::MAX.into(), true)? as u32)
}
