//! From what a user names to a part's figure.

use std::path::Path;

use image::{DynamicImage, GenericImageView, GrayImage, Luma};

use super::outline::Outline;
use super::part::Figure;
use super::svg;
use super::trace::{of_ink, shrunk};
use crate::error::{Result, refuse};
use crate::files::{extension, read_limited};
use crate::limits;
use crate::marks::{Canvas, Color};
use crate::toolkit::photo;

/// The longer side that a picture is traced at, in pixels.
const TRACED_SIDE: u32 = 1024;
/// A picture is flat if it varies by no more than this many levels.
const FLAT: u8 = 16;

impl Figure {
    /// Reads `text:WORDS`, in which `\n` breaks a line, or a path.
    pub(crate) fn typed(typed: &str, canvas: Canvas, folder: Option<&Path>) -> Result<Self> {
        match typed.split_once(':').filter(|(kind, _)| kind.trim().eq_ignore_ascii_case("text")) {
            Some((_, words)) => Self::some_words(&words.replace("\\n", "\n"), None, canvas),
            None => Self::named(typed, folder),
        }
    }

    pub(super) fn named(file: &str, folder: Option<&Path>) -> Result<Self> {
        match folder.map(|folder| folder.join(file)) {
            Some(path) if path.extension().is_some() || path.is_file() => Self::open(&path),
            None if Path::new(file).extension().is_some() => {
                refuse!("only a recipe file or --stencil can name a stencil by its path")
            }
            _ => refuse!("there is no file \"{file}\"; for words, write \"text:{file}\""),
        }
    }

    /// Reads an SVG or a picture.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let is_named_svg = extension(path) == "svg";
        let bytes =
            read_limited(path, if is_named_svg { limits::STENCIL_SVG_BYTES } else { limits::PHOTO_BYTES })?;
        let outline = || match bytes.trim_ascii_start() {
            [] => refuse!("the file is empty"),
            [0x1f, 0x8b, ..] => refuse!("the file is compressed; save it as a plain SVG"),
            [b'<', ..] | [0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => svg::outline(&bytes),
            _ => match photo::full_size(&bytes) {
                Err(_) if is_named_svg => svg::outline(&bytes),
                picture => of_picture(&picture?),
            },
        };
        let outline = outline().map_err(|error| error.within(path.display()))?;
        Ok(Self::Shape { file: path.file_name().unwrap_or_default().to_string_lossy().into(), outline })
    }
}

/// What is opaque in a picture or, if all of it is, what is dark.
fn of_picture(picture: &DynamicImage) -> Result<Outline> {
    let reduced = |level: fn([u8; 4]) -> u8| {
        let (width, height) = picture.dimensions();
        shrunk(
            &GrayImage::from_fn(width, height, |x, y| Luma([level(picture.get_pixel(x, y).0)])),
            TRACED_SIDE,
        )
    };
    // A few clear pixels, such as a screenshot's corners, are no cut-out.
    let is_cut_out = |opacity: &GrayImage| {
        let [_, most] = extremes(opacity);
        most == 0 || opacity.iter().filter(|level| **level <= most / 2).count() > opacity.len() / 100
    };
    let opacity = picture.has_alpha().then(|| reduced(|pixel| pixel[3])).filter(is_cut_out);
    let ink = opacity.unwrap_or_else(|| {
        reduced(|[red, green, blue, alpha]| {
            ((1.0 - Color([red, green, blue]).brightness()) * f32::from(alpha)) as u8
        })
    });
    let [least, most] = extremes(&ink);
    let level = if most - least <= FLAT { 127.5 } else { f32::from(least.midpoint(most)) + 0.5 };
    match of_ink(&ink, level) {
        outline if outline.point_count() == 0 => {
            refuse!("nothing in the picture is dark or opaque enough to be a stencil")
        }
        outline => Ok(outline),
    }
}

fn extremes(levels: &GrayImage) -> [u8; 2] {
    [levels.iter().min(), levels.iter().max()].map(|level| level.copied().unwrap_or(0))
}
