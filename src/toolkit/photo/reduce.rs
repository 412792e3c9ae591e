//! From a whole picture to a small, opaque one.

use image::{DynamicImage, GenericImageView, RgbImage};

use super::SIDE;

/// A picture is flat if no channel varies by more than this many levels.
const FLAT: u8 = 8;

/// Lays the picture on white, and averages it down to at most [`SIDE`] pixels a side.
pub(super) fn on_white(full: &DynamicImage) -> RgbImage {
    average(full, |color| color)
}

/// As [`on_white`], but a picture that would vanish there, such as a white logo, is black where it is opaque.
pub(super) fn on_white_or_by_transparency(full: &DynamicImage) -> RgbImage {
    let copy = on_white(full);
    if !full.has_alpha() || !is_flat(&copy) {
        return copy;
    }
    let silhouette = average(full, |_| [0; 3]);
    if is_flat(&silhouette) { copy } else { silhouette }
}

fn is_flat(picture: &RgbImage) -> bool {
    (0..3).all(|channel| {
        let levels = || picture.pixels().map(|pixel| pixel[channel]);
        levels().max().unwrap_or(0) - levels().min().unwrap_or(0) <= FLAT
    })
}

fn average(full: &DynamicImage, recolor: impl Fn([u64; 3]) -> [u64; 3]) -> RgbImage {
    let (width, height) = full.dimensions();
    let longest = u64::from(width.max(height).max(SIDE));
    let shrink = |side: u32| ((u64::from(side) * u64::from(SIDE) + longest / 2) / longest).max(1) as u32;
    let (columns, rows) = (shrink(width), shrink(height));
    let span = |cell: u32, cells: u32, side: u32| {
        let edge = |cell: u32| (u64::from(cell) * u64::from(side) / u64::from(cells)) as u32;
        edge(cell)..edge(cell + 1)
    };
    RgbImage::from_fn(columns, rows, |column, row| {
        let mut sums = [0_u64; 3];
        let mut weight = 0_u64;
        for y in span(row, rows, height) {
            for x in span(column, columns, width) {
                let [red, green, blue, alpha] = full.get_pixel(x, y).0.map(u64::from);
                for (sum, channel) in sums.iter_mut().zip(recolor([red, green, blue])) {
                    *sum += channel * alpha + 255 * (255 - alpha);
                }
                weight += 255;
            }
        }
        image::Rgb(sums.map(|sum| ((sum + weight / 2) / weight) as u8))
    })
}
