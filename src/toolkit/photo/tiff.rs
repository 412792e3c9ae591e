//! The first page of a TIFF. The `image` crate reads no palettes, grey with alpha or YCbCr, and hides the inks.

use std::borrow::Cow;
use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, Rgba, RgbaImage};
use tiff::decoder::{BufferLayoutPreference, ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use super::decode::MEMORY;
use super::kind::{RAW, check_size, damaged, unsupported, unsupported_variety};
use super::orientation::{self, low_byte_of_tag};
use super::profile::{Profile, from_ycbcr, narrow};
use crate::error::{Error, Result};

const PHOTOMETRIC: u16 = 262;
const XMP: Tag = Tag::Unknown(700);
const SUB_DIRECTORIES: u16 = 330;
const DNG_VERSION: u16 = 50706;

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

pub(super) fn decode(bytes: &[u8], most_pixels: u64) -> Result<(DynamicImage, Orientation)> {
    let bytes = with_indices_as_grey(bytes);
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MEMORY as usize;
    limits.intermediate_buffer_size = MEMORY as usize;
    limits.ifd_value_size = bytes.len();
    let mut tiff = Decoder::new(Cursor::new(&*bytes)).map_err(explain)?.with_limits(limits);
    if is_raw(&mut tiff) {
        return Err(unsupported(RAW));
    }
    let (width, height) = tiff.dimensions().map_err(explain)?;
    check_size(width, height, most_pixels)?;
    let profile = tiff.get_tag_u8_vec(Tag::IccProfile).ok().and_then(|icc| Profile::from_icc(&icc));
    let turn = tiff.get_tag_unsigned(Tag::Orientation).ok().and_then(Orientation::from_exif);
    let turn = turn.unwrap_or_else(|| orientation::find(None, tiff.get_tag_u8_vec(XMP).ok().as_deref()));
    let map = tiff.get_tag_u16_vec(Tag::ColorMap).ok().filter(|_| matches!(bytes, Cow::Owned(_)));
    let is_premultiplied =
        tiff.get_tag_u16_vec(Tag::ExtraSamples).is_ok_and(|extra| extra.first() == Some(&1));
    let color = tiff.colortype().map_err(explain)?;
    let samples = Samples::read(&mut tiff, color)?;
    let pixel = |x, y| samples.at(x, y);
    let straight = |x, y| if is_premultiplied { unmultiply(pixel(x, y)) } else { pixel(x, y) };
    let picture = match (color, map) {
        (ColorType::CMYK(_) | ColorType::CMYKA(_), _) => {
            let inks =
                RgbaImage::from_fn(width, height, |x, y| Rgba(samples.inks_on_paper(x, y, is_premultiplied)));
            return Ok((Profile::print(profile.as_ref(), inks), turn));
        }
        (_, Some(map)) => DynamicImage::from(RgbaImage::from_fn(width, height, |x, y| {
            let [index, .., alpha] = pixel(x, y);
            let index = usize::from(index >> (16 - samples.bits.min(16)));
            let [red, green, blue] =
                [0, 1, 2].map(|part| map.get(part * map.len() / 3 + index).map_or(0, |it| *it));
            Rgba([red, green, blue, alpha].map(narrow))
        })),
        (ColorType::YCbCr(_), _) => DynamicImage::from(image::RgbImage::from_fn(width, height, |x, y| {
            let [luma, blue, red, _] = pixel(x, y).map(narrow);
            from_ycbcr([luma, blue, red]).into()
        })),
        _ if samples.channels <= 2 => DynamicImage::from(ImageBuffer::from_fn(width, height, |x, y| {
            let [grey, .., alpha] = straight(x, y);
            image::LumaA([grey, alpha])
        })),
        _ if samples.bits <= 8 => {
            RgbaImage::from_fn(width, height, |x, y| Rgba(straight(x, y).map(narrow))).into()
        }
        _ => ImageBuffer::from_fn(width, height, |x, y| Rgba(straight(x, y))).into(),
    };
    Ok((Profile::apply(profile.as_ref(), picture), turn))
}

/// The decoder refuses a picture with a palette, but reads its indices once the file calls them grey.
fn with_indices_as_grey(bytes: &[u8]) -> Cow<'_, [u8]> {
    let mut bytes = Cow::Borrowed(bytes);
    if let Some(at) = low_byte_of_tag(&bytes, PHOTOMETRIC).filter(|at| bytes[*at] == 3) {
        bytes.to_mut()[at] = 1;
    }
    bytes
}

/// Most raw formats are TIFFs whose first page is only a thumbnail.
fn is_raw(tiff: &mut Tiff) -> bool {
    let is_thumbnail = tiff.get_tag_u32(Tag::NewSubfileType).is_ok_and(|kind| kind & 1 == 1);
    let mut has = |tag| tiff.image_ifd().find_entry(Tag::from_u16_exhaustive(tag)).is_some();
    has(DNG_VERSION) || (is_thumbnail && has(SUB_DIRECTORIES))
}

pub(super) fn unmultiply([red, green, blue, alpha]: [u16; 4]) -> [u16; 4] {
    let straight = |level: u16| (u32::from(level) * 65535 / u32::from(alpha.max(1))).min(65535) as u16;
    [straight(red), straight(green), straight(blue), alpha]
}

fn explain(fault: TiffError) -> Error {
    match fault {
        TiffError::UnsupportedError(variety) => unsupported_variety("TIFF", variety),
        TiffError::LimitsExceeded => Error::invalid("the picture is too large to decode"),
        other => damaged(other),
    }
}

/// A page's samples as they are stored: of any depth, side by side or in planes.
struct Samples {
    data: DecodingResult,
    layout: BufferLayoutPreference,
    bits: usize,
    channels: usize,
}

impl Samples {
    fn read(tiff: &mut Tiff, color: ColorType) -> Result<Self> {
        let (bits, channels) = match color {
            ColorType::Gray(bits) => (bits, 1),
            ColorType::GrayA(bits) | ColorType::Multiband { bit_depth: bits, num_samples: 2 } => (bits, 2),
            ColorType::RGB(bits) | ColorType::YCbCr(bits) => (bits, 3),
            ColorType::RGBA(bits) | ColorType::CMYK(bits) => (bits, 4),
            ColorType::CMYKA(bits) => (bits, 5),
            other => return Err(unsupported_variety("TIFF", format!("its colours are {other:?}"))),
        };
        // The decoder panics on the last row of tiles of every plane but the first.
        let is_planar = tiff.get_tag_u32(Tag::PlanarConfiguration).is_ok_and(|layout| layout == 2);
        if is_planar && channels > 1 && tiff.get_chunk_type() == ChunkType::Tile {
            return Err(unsupported_variety("TIFF", "tiles in separate planes"));
        }
        let mut data = DecodingResult::U8(Vec::new());
        let layout = tiff.read_image_to_buffer(&mut data).map_err(explain)?;
        if data.as_buffer(0).byte_len() < layout.complete_len {
            return Err(explain(TiffError::LimitsExceeded));
        }
        match (&data, bits) {
            (DecodingResult::U8(_), 1 | 2 | 4 | 8)
            | (DecodingResult::U16(_), 16)
            | (DecodingResult::U32(_) | DecodingResult::F32(_), 32)
            | (DecodingResult::F16(_), 16) => Ok(Self { data, layout, bits: bits.into(), channels }),
            _ => Err(unsupported_variety(
                "TIFF",
                format!("{bits}-bit samples of type {:?}", layout.sample_format),
            )),
        }
    }

    /// Three channels and alpha. Grey is given three times.
    fn at(&self, x: u32, y: u32) -> [u16; 4] {
        let level = |channel| self.level(x, y, channel);
        match self.channels {
            1 => [level(0), level(0), level(0), u16::MAX],
            2 => [level(0), level(0), level(0), level(1)],
            3 => [level(0), level(1), level(2), u16::MAX],
            _ => [0, 1, 2, 3].map(level),
        }
    }

    /// The four inks, thinned where the picture is transparent.
    fn inks_on_paper(&self, x: u32, y: u32, is_premultiplied: bool) -> [u8; 4] {
        let alpha = if self.channels == 5 && !is_premultiplied { self.level(x, y, 4) } else { u16::MAX };
        self.at(x, y).map(|ink| narrow((u32::from(ink) * u32::from(alpha) / 65535) as u16))
    }

    /// One sample, scaled to 16 bits.
    fn level(&self, x: u32, y: u32, channel: usize) -> u16 {
        let stride = |stride: Option<std::num::NonZeroUsize>| stride.map_or(0, |stride| stride.get());
        let row = y as usize * stride(self.layout.row_stride);
        let (start, place) = match self.layout.planes {
            1 => (row, x as usize * self.channels + channel),
            _ => (row + channel * stride(self.layout.plane_stride), x as usize),
        };
        let bit = place * self.bits;
        let byte = start + bit / 8;
        let fraction = |share: f32| (share * 65535.0 + 0.5) as u16;
        let level = match &self.data {
            DecodingResult::U8(data) => data.get(byte).map(|packed| {
                let level = (packed << (bit % 8)) >> (8 - self.bits);
                u16::from(level) * (u16::MAX / ((1 << self.bits) - 1))
            }),
            DecodingResult::U16(data) => data.get(byte / 2).copied(),
            DecodingResult::U32(data) => data.get(byte / 4).map(|level| (level >> 16) as u16),
            DecodingResult::F16(data) => data.get(byte / 2).map(|share| fraction(share.to_f32())),
            DecodingResult::F32(data) => data.get(byte / 4).copied().map(fraction),
            _ => None,
        };
        level.unwrap_or(0)
    }
}
