//! Adobe Swatch Exchange files.

use super::cell::from_shares;
use crate::error::{Error, Result, refuse};
use crate::marks::Color;
use crate::text::excerpt;
use crate::toolkit::photo::srgb;

const COLOR_BLOCK: usize = 1;

/// Reads what follows the signature. Groups are flattened.
pub(super) fn read(mut rest: &[u8]) -> Result<Vec<Color>> {
    let _version = number(&mut rest, 4)?;
    let mut colors = Vec::new();
    let blocks = number(&mut rest, 4)?;
    // Some programs count only the colours, and not the blocks that start and end a group.
    for block in 0.. {
        if block >= blocks && rest.len() < 6 {
            break;
        }
        let kind = number(&mut rest, 2)?;
        let length = number(&mut rest, 4)?;
        let contents = take(&mut rest, length)?;
        if kind == COLOR_BLOCK {
            colors.push(swatch(contents)?);
        }
    }
    Ok(colors)
}

fn swatch(mut block: &[u8]) -> Result<Color> {
    let length = number(&mut block, 2)?;
    let name: Vec<u16> =
        take(&mut block, 2 * length)?.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    let name = excerpt(String::from_utf16_lossy(&name).trim_end_matches('\0'));
    let model = take(&mut block, 4)?.to_ascii_uppercase();
    let values: Vec<f64> =
        block.as_chunks().0.iter().map(|bytes| f32::from_be_bytes(*bytes).into()).collect();
    let are_shares = |values: &[f64]| values.iter().all(|value| (-0.001..=1.001).contains(value));
    Ok(match (&model[..], &values[..]) {
        (b"RGB ", &[red, green, blue, ..]) if are_shares(&[red, green, blue]) => {
            from_shares([red, green, blue])
        }
        (b"GRAY", &[grey, ..]) if are_shares(&[grey]) => from_shares([grey; 3]),
        (b"LAB ", &[lightness, a, b, ..]) if are_shares(&[lightness]) && (a + b).is_finite() => {
            from_lab(100.0 * lightness, a, b)
        }
        (b"CMYK", _) => refuse!(
            "the swatch \"{name}\" is CMYK, which is ambiguous without a printer's profile; save the swatches as RGB"
        ),
        _ => refuse!("the swatch \"{name}\" is damaged"),
    })
}

/// CIELAB under D50, by the formulas of CSS Color 4. What sRGB cannot show is clipped.
fn from_lab(lightness: f64, a: f64, b: f64) -> Color {
    const FROM_XYZ: [[f64; 3]; 3] = [
        [3.134_136, -1.617_386, -0.490_662],
        [-0.978_795, 1.916_254, 0.033_443],
        [0.071_955, -0.228_977, 1.405_386],
    ];
    let expand = |root: f64| {
        if root > 6.0 / 29.0 { root * root * root } else { (116.0 * root - 16.0) * 27.0 / 24389.0 }
    };
    let middle = (lightness + 16.0) / 116.0;
    let [x, y, z] =
        [0.964_296 * expand(middle + a / 500.0), expand(middle), 0.825_105 * expand(middle - b / 200.0)];
    from_shares(FROM_XYZ.map(|row| srgb::encode(row[0] * x + row[1] * y + row[2] * z)))
}

fn number(rest: &mut &[u8], length: usize) -> Result<usize> {
    Ok(take(rest, length)?.iter().fold(0, |number, byte| number << 8 | usize::from(*byte)))
}

fn take<'a>(rest: &mut &'a [u8], length: usize) -> Result<&'a [u8]> {
    rest.split_off(..length).ok_or_else(|| Error::invalid("the file is damaged (it ends early)"))
}
