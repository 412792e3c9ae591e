//! Colour profiles, applied once, on import.

use std::sync::Arc;

use image::{DynamicImage, GenericImageView, Rgba, RgbaImage};
use moxcms::{
    Chromaticity, CicpColorPrimaries, CicpProfile, ColorPrimaries, ColorProfile, DataColorSpace, Layout,
    MatrixCoefficients, TransferCharacteristics, Transform16BitExecutor, TransformOptions, curve_from_gamma,
};

use super::srgb;

/// The code points of ITU-T H.273 that need care here.
const BT709: u8 = 1;
const UNSPECIFIED: u8 = 2;
const SRGB_CURVE: u8 = 13;
const PQ: u8 = 16;
const HLG: u8 = 18;

/// The way from a picture's colours to sRGB.
pub(super) struct Profile {
    space: DataColorSpace,
    transform: Arc<Transform16BitExecutor>,
    /// For a picture of high dynamic range, what each level becomes before the transform.
    tones: Option<Vec<u16>>,
}

impl Profile {
    /// Gives `None` for a damaged profile, so that the picture is taken as sRGB, as viewers take it.
    pub(super) fn from_icc(icc: &[u8]) -> Option<Self> {
        let source = ColorProfile::new_from_slice(icc).ok()?;
        match source.cicp.map(|codes| (codes.color_primaries as u8, codes.transfer_characteristics as u8)) {
            Some((primaries, transfer @ (PQ | HLG))) => Self::from_code_points(primaries, transfer),
            _ => Self::new(&source),
        }
    }

    /// From the numbers in HEIC's nclx box or PNG's cICP chunk.
    pub(super) fn from_code_points(primaries: u8, transfer: u8) -> Option<Self> {
        let curve = match transfer {
            // Still pictures with a video camera's curve are shown with sRGB's. The tones below end in it too.
            1 | UNSPECIFIED | 6 | 14 | 15 | PQ | HLG => SRGB_CURVE,
            other => other,
        };
        let primaries = if primaries == UNSPECIFIED { BT709 } else { primaries };
        let source = ColorProfile::new_from_cicp(CicpProfile {
            color_primaries: CicpColorPrimaries::try_from(primaries).ok()?,
            transfer_characteristics: TransferCharacteristics::try_from(curve).ok()?,
            matrix_coefficients: MatrixCoefficients::Identity,
            full_range: true,
        });
        let tones = || (0..=u16::MAX).map(|level| tone_map(level, transfer)).collect();
        Some(Self { tones: matches!(transfer, PQ | HLG).then(tones), ..Self::new(&source)? })
    }

    /// From a gamma, and the x and y of white, red, green and blue.
    pub(super) fn from_gamma(gamma: Option<f32>, corners: Option<[f32; 8]>) -> Option<Self> {
        // Programs write 2.2 when they mean sRGB.
        let gamma = gamma.filter(|gamma| (gamma - 2.2).abs() > 0.05);
        if gamma.is_none() && corners.is_none() {
            return None;
        }
        let mut source = ColorProfile::new_srgb();
        if let Some(corners) = corners.filter(|corners| corners.iter().all(|it| *it > 0.0 && *it < 1.0)) {
            let [white, red, green, blue] =
                [0, 2, 4, 6].map(|at| Chromaticity { x: corners[at], y: corners[at + 1] });
            source.update_rgb_colorimetry(white.to_xyyb(), ColorPrimaries { red, green, blue });
        }
        if let Some(gamma) = gamma {
            source.red_trc = Some(curve_from_gamma(gamma));
            source.green_trc = Some(curve_from_gamma(gamma));
            source.blue_trc = Some(curve_from_gamma(gamma));
        }
        Self::new(&source)
    }

    fn new(source: &ColorProfile) -> Option<Self> {
        let layout = match source.color_space {
            DataColorSpace::Rgb => Layout::Rgb,
            DataColorSpace::Gray => Layout::Gray,
            DataColorSpace::Cmyk => Layout::Rgba,
            _ => return None,
        };
        let options = TransformOptions {
            allow_use_cicp_transfer: false,
            prefer_fixed_point: false,
            ..Default::default()
        };
        let transform =
            source.create_transform_16bit(layout, &ColorProfile::new_srgb(), Layout::Rgb, options);
        Some(Self { space: source.color_space, transform: transform.ok()?, tones: None })
    }

    pub(super) fn is_for_inks(&self) -> bool {
        self.space == DataColorSpace::Cmyk
    }

    /// Converts a picture to sRGB. A profile that does not fit the picture's channels is ignored.
    pub(super) fn apply(profile: Option<&Self>, picture: DynamicImage) -> DynamicImage {
        let fits = |profile: &&Self| match profile.space {
            DataColorSpace::Rgb => !profile.is_srgb(),
            DataColorSpace::Gray => !picture.color().has_color() && !profile.is_srgb(),
            _ => false,
        };
        let Some(profile) = profile.filter(fits) else { return picture };
        let channels = profile.channels();
        let (width, height) = picture.dimensions();
        let mut converted = RgbaImage::new(width, height);
        for (y, row) in (0..).zip(converted.rows_mut()) {
            let source = picture.crop_imm(0, y, width, 1).into_rgba16();
            let levels = source.pixels().flat_map(|pixel| &pixel.0[..channels]).copied().collect();
            for ((pixel, old), [red, green, blue]) in row.zip(source.pixels()).zip(profile.convert(levels)) {
                *pixel = Rgba([red, green, blue, narrow(old[3])]);
            }
        }
        converted.into()
    }

    /// Converts cyan, magenta, yellow and black to sRGB. With no profile for them, they are taken as ideal inks.
    pub(super) fn print(profile: Option<&Self>, mut inks: RgbaImage) -> DynamicImage {
        let length = 4 * inks.width() as usize;
        for row in inks.chunks_exact_mut(length) {
            let colors = match profile.filter(|profile| profile.is_for_inks()) {
                Some(profile) => profile.convert(row.iter().map(|ink| u16::from(*ink) * 257).collect()),
                None => row.as_chunks().0.iter().map(ideal_print).collect(),
            };
            for (pixel, [red, green, blue]) in row.as_chunks_mut().0.iter_mut().zip(colors) {
                *pixel = [red, green, blue, 255];
            }
        }
        inks.into()
    }

    fn channels(&self) -> usize {
        match self.space {
            DataColorSpace::Gray => 1,
            DataColorSpace::Cmyk => 4,
            _ => 3,
        }
    }

    fn convert(&self, mut levels: Vec<u16>) -> Vec<[u8; 3]> {
        if let Some(tones) = &self.tones {
            levels.iter_mut().for_each(|level| *level = tones[usize::from(*level)]);
        }
        let mut colors = vec![[0; 3]; levels.len() / self.channels()];
        // The transform fails only on slices of different lengths.
        let _ = self.transform.transform(&levels, colors.as_flattened_mut());
        colors.into_iter().map(|color| color.map(narrow)).collect()
    }

    /// Whether this is one of the many sRGB profiles, whose rounding would only add noise.
    fn is_srgb(&self) -> bool {
        let steps = || (0..=255_u8).step_by(15);
        let mut samples: Vec<[u8; 3]> = steps().map(|level| [level; 3]).collect();
        if self.space == DataColorSpace::Rgb {
            // Near 0 the curve is so steep that it magnifies a profile's rounding, so these keep away from it.
            samples.extend(steps().flat_map(|level| {
                [[level.max(60), 60, 90], [90, level.max(60), 60], [60, 90, level.max(60)]]
            }));
        }
        let levels = samples.iter().flat_map(|color| &color[..self.channels()]);
        let converted = self.convert(levels.map(|level| u16::from(*level) * 257).collect());
        converted.as_flattened().iter().zip(samples.as_flattened()).all(|(new, old)| new.abs_diff(*old) <= 1)
    }
}

fn ideal_print(&[cyan, magenta, yellow, black]: &[u8; 4]) -> [u8; 3] {
    [cyan, magenta, yellow].map(|ink| ((u16::from(!ink) * u16::from(!black) + 127) / 255) as u8)
}

pub(super) fn narrow(level: u16) -> u8 {
    ((u32::from(level) + 128) / 257) as u8
}

/// JPEG's conversion: BT.601 at full range.
pub(super) fn from_ycbcr(levels: [u8; 3]) -> [u8; 3] {
    let [luma, blue, red] = levels.map(f32::from);
    let (blue, red) = (blue - 128.0, red - 128.0);
    [1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue].map(|part| (luma + part + 0.5) as u8)
}

/// Takes a PQ or HLG level to sRGB's curve, with BT.2408's reference white near the top and highlights squeezed above it.
fn tone_map(level: u16, transfer: u8) -> u16 {
    const KNEE: f64 = 0.75;
    let signal = f64::from(level) / 65535.0;
    let light = if transfer == PQ {
        let root = libm::pow(signal, 1.0 / 78.843_75);
        let ratio = (root - 0.835_937_5).max(0.0) / (18.851_562_5 - 18.687_5 * root);
        libm::pow(ratio, 1.0 / 0.159_301_757_812_5) * 10_000.0 / 203.0
    } else {
        let upper = (libm::exp((signal - 0.559_910_73) / 0.178_832_77) + 0.284_668_92) / 12.0;
        libm::pow(if signal <= 0.5 { signal * signal / 3.0 } else { upper }, 1.2) * 1000.0 / 203.0
    };
    let squeezed = 1.0 - (1.0 - KNEE) * libm::exp((KNEE - light) / (1.0 - KNEE));
    let light = if light <= KNEE { light } else { squeezed };
    (srgb::encode(light) * 65535.0 + 0.5) as u16
}
