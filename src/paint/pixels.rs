//! What the painter paints on.

use crate::marks::Color;

/// Red, green, blue and alpha, not premultiplied.
pub(crate) type Pixel = [u8; 4];

/// Painted pixels, row by row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Image {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) pixels: Vec<Pixel>,
}

impl Image {
    /// Copies in `image`, which must fit, with its corner at `left` and `top`.
    pub(crate) fn paste(&mut self, image: &Self, left: u32, top: u32) {
        let rows = self.pixels.chunks_mut(self.width as usize).skip(top as usize);
        for (row, line) in rows.zip(image.pixels.chunks(image.width as usize)) {
            row[left as usize..][..line.len()].copy_from_slice(line);
        }
    }

    /// The peak signal-to-noise ratio against another picture of the same thing, in decibels, once both are reduced to
    /// 64 pixels wide. The tests and benchmarks judge drafts by it.
    pub(crate) fn likeness(&self, other: &Self) -> f64 {
        let height = (64 * self.height / self.width).max(1);
        let [first, second] = [self, other].map(|picture| {
            let whole = image::RgbImage::from_fn(picture.width, picture.height, |x, y| {
                let [red, green, blue, _] = picture.pixels[(y * picture.width + x) as usize];
                image::Rgb([red, green, blue])
            });
            image::imageops::resize(&whole, 64, height, image::imageops::Triangle)
        });
        let squares = first.iter().zip(second.iter()).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2));
        10.0 * (255.0 * 255.0 * first.len() as f64 / squares.sum::<f64>()).log10()
    }
}

/// What lies under the marks.
#[derive(Clone, Copy)]
pub(crate) enum Backdrop {
    Color(Color),
    Transparent,
    /// The opaque pixels that are already there.
    Existing,
}
