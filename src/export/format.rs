//! The kinds of file, and which settings each of them takes.

use std::path::Path;

use super::{Options, names};
use crate::error::{Result, refuse};
use crate::files;
use crate::recipe::Overlay;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Png,
    Jpeg,
    Svg,
    Pdf,
    /// An SVG of pen strokes.
    Plot,
    Gif,
    Mp4,
    /// An animation as numbered PNGs.
    Frames,
    Csv,
    Json,
}

use Format::*;

impl Format {
    /// The format that a file's name asks for. Fails if `options` hold a setting that it has no use for.
    pub(super) fn of(path: &Path, options: &Options) -> Result<Self> {
        let is_numbered = names::has(path, names::FRAME);
        let format = match files::extension(path).as_str() {
            "png" if is_numbered => Frames,
            "png" => Png,
            "jpg" | "jpeg" => Jpeg,
            "svg" if options.plotter.is_some() => Plot,
            "svg" => Svg,
            "pdf" => Pdf,
            "gif" => Gif,
            "mp4" => Mp4,
            "csv" => Csv,
            "json" => Json,
            _ => refuse!(
                "{}: the name must end in .png, .jpg, .svg, .pdf, .gif, .mp4, .csv or .json",
                path.display()
            ),
        };
        if is_numbered && format != Frames {
            refuse!("{{frame}} does not apply to {}; numbered frames end in .png", format.name());
        }
        format.check(options)?;
        Ok(format)
    }

    fn check(self, options: &Options) -> Result<()> {
        const PRINTS: &[Format] = &[Png, Jpeg, Svg, Pdf, Plot];
        const FILMS: &[Format] = &[Gif, Mp4, Frames];
        const PICTURES: &[Format] = &[Png, Jpeg, Svg, Pdf, Gif, Mp4, Frames];
        let settings = [
            ("--plotter", options.plotter.is_some(), &[Svg, Plot][..]),
            ("--width", options.width.is_some(), PICTURES),
            ("--paper", options.paper.is_some(), PRINTS),
            ("--margin", options.margin.is_some(), PRINTS),
            ("--bleed", options.bleed.is_some(), &[Png, Jpeg, Svg, Pdf]),
            ("--dpi", options.dpi.is_some(), &[Png, Jpeg]),
            ("--quality", options.quality.is_some(), &[Jpeg]),
            ("--transparent", options.transparent, &[Png, Svg, Pdf, Frames]),
            ("--explain", options.overlay != Overlay::None, PICTURES),
            ("--fps", options.fps.is_some(), FILMS),
            ("--seconds", options.seconds.is_some(), FILMS),
            ("--hold", options.hold.is_some(), FILMS),
            ("--sweep", options.sweeps, &[Gif, Mp4, Frames, Json]),
        ];
        for (flag, is_given, formats) in settings {
            if is_given && !formats.contains(&self) {
                let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
                refuse!("{flag} does not apply to {}; it is for {}", self.name(), names.join(", "));
            }
        }
        Ok(())
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Png => "PNG",
            Jpeg => "JPEG",
            Svg => "SVG",
            Pdf => "PDF",
            Plot => "plotter SVG",
            Gif => "GIF",
            Mp4 => "MP4",
            Frames => "numbered frames ({frame} in the name)",
            Csv => "CSV",
            Json => "JSON",
        }
    }
}
