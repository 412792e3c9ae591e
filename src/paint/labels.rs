//! Words over the paint.

use std::ops::Range;

use ab_glyph::Font;

use super::pixels::Pixel;
use super::view::View;
use crate::marks::{Color, Label, font};

/// Writes `labels` on the given rows of `view`.
pub(super) fn paint(labels: &[Label], view: View, rows: Range<u32>, pixels: &mut [Pixel]) {
    for label in labels {
        let (at, size) = (view.to_pixels(label.at), label.size * view.scale);
        for (font, mut glyph) in font::layout(&label.text, size) {
            glyph.position += ab_glyph::point(at.x, at.y);
            let Some(outline) = font.outline_glyph(glyph) else { continue };
            let ab_glyph::Rect { min, max } = outline.px_bounds();
            if max.x < 0.0
                || min.x > view.width as f32
                || max.y < rows.start as f32
                || min.y > rows.end as f32
            {
                continue;
            }
            outline.draw(|x, y, coverage| {
                let (x, y) =
                    (u32::try_from(min.x as i64 + i64::from(x)), u32::try_from(min.y as i64 + i64::from(y)));
                if let (Ok(x), Ok(y)) = (x, y)
                    && x < view.width
                    && rows.contains(&y)
                {
                    let index = (y - rows.start) as usize * view.width as usize + x as usize;
                    // The typeface is a light one, and reads better with its edges filled out.
                    blend(&mut pixels[index], label.color, (1.4 * coverage).min(1.0));
                }
            });
        }
    }
}

fn blend(pixel: &mut Pixel, color: Color, coverage: f32) {
    let [red, green, blue, alpha] = *pixel;
    let alpha = coverage + f32::from(alpha) / 255.0 * (1.0 - coverage);
    let Color([red, green, blue]) = Color([red, green, blue]).mix(color, coverage / alpha.max(1e-6));
    *pixel = [red, green, blue, (alpha * 255.0 + 0.5) as u8];
}
