//! HEIC. The steps of heic-rs are called one by one, since its own `decode` guesses at colours that the file states.

use heic_rs::context::Context;
use heic_rs::hevc::{self, Frame};
use heic_rs::meta::iref::RefKind;
use heic_rs::props::ItemProps;
use heic_rs::{ChromaFormat, MatrixCoefficients, Mirror, Nclx, PixelLayout, Range, Transform};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};
use rayon::prelude::*;

use super::hevc::video_signal;
use super::kind::{check_size, damaged, unsupported_variety};
use super::orientation;
use super::profile::{Profile, narrow};
use super::tiff::unmultiply;
use crate::error::{Error, Result};

/// The colours of a file that states none.
const USUAL_COLORS: Nclx = Nclx {
    primaries: 1,
    transfer: 13,
    matrix: MatrixCoefficients::Bt601,
    matrix_code: 6,
    range: Range::Full,
};

pub(super) fn decode(bytes: &[u8], most_pixels: u64) -> Result<(DynamicImage, Orientation)> {
    let file = Context::open(bytes).map_err(explain)?;
    let item = file.meta.primary;
    let properties = file.props(item).map_err(explain)?;
    // A grid may leave its colours to its tiles.
    let first_tile = file.grid(item).map_err(explain)?.and_then(|(_, tiles)| tiles.first().copied());
    let coded = file.props(first_tile.unwrap_or(item)).map_err(explain)?;
    let colors = colors(&properties, &coded)?;

    let frame = frame_of(&file, item, most_pixels)?;
    let alpha_item = file.alpha_item(item).map_err(explain)?;
    let alpha = alpha_item.map(|alpha| frame_of(&file, alpha, most_pixels)).transpose()?;
    let rgba = heic_rs::color::convert(&frame, alpha.as_ref(), colors, PixelLayout::Rgba8, most_pixels, None);
    drop((frame, alpha));
    let rgba =
        heic_rs::transform::apply_all(rgba.map_err(explain)?, &transforms(&properties)).map_err(explain)?;
    let mut pixels = RgbaImage::from_raw(rgba.width, rgba.height, rgba.data)
        .ok_or_else(|| damaged("pixels are missing"))?;
    if file.meta.refs.iter().any(|link| link.from == item && link.kind == RefKind::Other(*b"prem")) {
        pixels
            .pixels_mut()
            .for_each(|pixel| pixel.0 = unmultiply(pixel.0.map(|it| u16::from(it) * 257)).map(narrow));
    }

    let profile = properties.icc.or(coded.icc).and_then(Profile::from_icc).or_else(|| {
        Profile::from_code_points(colors.primaries.try_into().ok()?, colors.transfer.try_into().ok()?)
    });
    let is_grey = coded.hvcc.is_some_and(|config| config.chroma_format == 0);
    let pixels = DynamicImage::from(pixels);
    let pixels = if is_grey { pixels.into_luma_alpha8().into() } else { pixels };
    Ok((Profile::apply(profile.as_ref(), pixels), remaining_turn(&file, &properties)))
}

/// How the samples are to be read: by the container, or else by the stream itself, where phones state it.
fn colors(properties: &ItemProps, coded: &ItemProps) -> Result<Nclx> {
    let in_stream = || coded.hvcc.as_ref()?.parameter_sets().into_iter().find_map(video_signal);
    let colors = properties.nclx.or(coded.nclx).or_else(in_stream).unwrap_or(USUAL_COLORS);
    match colors.matrix {
        MatrixCoefficients::Unspecified => Ok(Nclx { matrix: USUAL_COLORS.matrix, ..colors }),
        MatrixCoefficients::Other(code) => Err(unsupported_variety("HEIC", format!("colour matrix {code}"))),
        _ => Ok(colors),
    }
}

/// heic-rs mirrors about the other axis than the standard's second edition and libheif do.
fn transforms(properties: &ItemProps) -> Vec<Transform> {
    let corrected = |transform: &Transform| match transform {
        Transform::Mirror(Mirror::LeftRight) => Transform::Mirror(Mirror::TopBottom),
        Transform::Mirror(Mirror::TopBottom) => Transform::Mirror(Mirror::LeftRight),
        other => *other,
    };
    properties.transforms.iter().map(corrected).collect()
}

/// EXIF only repeats a turn that the container states, so it counts only where that states none.
fn remaining_turn(file: &Context, properties: &ItemProps) -> Orientation {
    if properties.transforms.iter().any(|transform| !matches!(transform, Transform::Crop(_))) {
        return Orientation::NoTransforms;
    }
    let xmp = file.xmp_item(file.meta.primary).and_then(|item| file.item_data(item).ok());
    orientation::find(file.exif(file.meta.primary).ok().flatten(), xmp.as_deref())
}

/// Decodes one picture, or a grid of them.
fn frame_of(file: &Context, item: u32, most_pixels: u64) -> Result<Frame> {
    let (width, height) = file.props(item).and_then(|it| file.coded_size(item, &it)).map_err(explain)?;
    check_size(width, height, most_pixels)?;
    let mut frame = match file.grid(item).map_err(explain)? {
        Some((grid, tiles)) => {
            // The last row and column of tiles overhang the picture.
            let most_in_tile = 2 * most_pixels / tiles.len().max(1) as u64;
            let tiles: Vec<Frame> = tiles
                .par_iter()
                .map(|tile| decode_coded(file, *tile, most_in_tile))
                .collect::<Result<_>>()?;
            heic_rs::grid::compose(&grid, &tiles, most_pixels).map_err(explain)?
        }
        None => decode_coded(file, item, most_pixels)?,
    };
    // An encoder pads a picture that is small or has an odd side.
    frame.width = frame.width.min(width);
    frame.height = frame.height.min(height);
    Ok(frame)
}

fn decode_coded(file: &Context, item: u32, most_pixels: u64) -> Result<Frame> {
    let Some(config) = file.props(item).map_err(explain)?.hvcc else {
        return Err(match file.meta.item(item) {
            Some(info) if &info.item_type != b"hvc1" => {
                unsupported_variety("HEIF", format!("it is coded as {}", info.item_type.escape_ascii()))
            }
            _ => damaged("the decoder's settings are missing"),
        });
    };
    let sets = config.parameter_sets();
    let size = hevc::probe(&sets).map_err(explain)?;
    check_size(size.width, size.height, most_pixels)?;
    // heic-rs 0.1.4 takes these on, but fails on them or gives wrong colours.
    if matches!(size.chroma, ChromaFormat::Yuv422 | ChromaFormat::Yuv444) {
        return Err(unsupported_variety("HEIC", "4:2:2 or 4:4:4 colour"));
    }
    let data = file.item_data(item).map_err(explain)?;
    let frame = config.split_nals(&data).and_then(|slices| hevc::decode_still(&sets, &slices));
    frame.and_then(|frame| frame.validate().map(|()| frame)).map_err(explain)
}

fn explain(fault: heic_rs::Error) -> Error {
    match fault {
        heic_rs::Error::Unsupported(variety) => unsupported_variety("HEIC", variety),
        heic_rs::Error::PixelLimit { .. } => Error::invalid(fault),
        other => damaged(other),
    }
}
