//! A slide as the audience sees it, painted with no window.

use std::str::FromStr;

use crate::error::{Error, Result, refuse};
use crate::marks::{Color, Label, Point, Scene, font};
use crate::paint::{self, Image, View};
use crate::player::{PixelSize, Viewport};
use crate::recipe::Piece;
use crate::show::{Bands, Slide, TextBox};

const SIDES: std::ops::RangeInclusive<u32> = 64..=4096;
/// The height of a line of the typeface, for each unit of its size.
const LINE: f32 = 1.12;

/// A size in pixels. Both sides are even, as H.264 needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Screen {
    pub(super) width: u32,
    pub(super) height: u32,
}

impl FromStr for Screen {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let side = |text: &str| text.trim().parse::<u32>().ok();
        let sides = text.split_once(['x', 'X', '×']).map(|(width, height)| (side(width), side(height)));
        let Some((Some(width), Some(height))) = sides else {
            refuse!("give a width and a height in pixels, such as 1280x720")
        };
        if [width, height].iter().any(|side| side % 2 == 1 || !SIDES.contains(side)) {
            refuse!("each side must be an even number from {} to {}", SIDES.start(), SIDES.end());
        }
        Ok(Self { width, height })
    }
}

impl Screen {
    /// The whole screen for `slide` with its `piece` at `time`. `paint_art` paints the picture itself.
    pub(super) fn paint(
        self,
        slide: &Slide,
        (piece, time): (&Piece, f64),
        paint_art: impl FnOnce(&Scene, View) -> Image,
    ) -> Result<Image> {
        let Self { width, height } = self;
        let bands = Bands::new([width as f32, height as f32], slide, slide.explain);
        let (scene, words) = piece.on_stage(time, slide.explain)?;
        let [sentence, counts] = words.unwrap_or_default();
        let mut backdrop = Scene::new(Color::hex(0));
        for (text, place) in [
            (&slide.title, bands.title()),
            (&slide.caption, bands.caption()),
            (&sentence, bands.sentence()),
            (&counts, bands.counts()),
        ] {
            backdrop.labels.extend(lines(&font::visible(text), place, width as f32 / 2.0));
        }
        let mut image = paint::paint(&backdrop, View { width, height, scale: 1.0, origin: Point::default() });

        let [top, foot] = [bands.picture().start, bands.picture().end].map(|row| row.round() as u32);
        let placed = Viewport::default().place(piece.recipe.canvas, PixelSize::new(width, foot - top));
        image.paste(&paint_art(&scene, placed.view), placed.corner.x as u32, top + placed.corner.y as u32);
        Ok(image)
    }
}

/// `text` in lines that are centred on `middle`, at the largest size at which they fit their place.
fn lines(text: &str, place: TextBox, middle: f32) -> Vec<Label> {
    let wrapped = |size: f32, room: f32| -> Vec<String> {
        let paragraph = |text| Some(font::wrap(text, size, room)).filter(|lines| !lines.is_empty());
        text.lines().flat_map(|text| paragraph(text).unwrap_or(vec![String::new()])).collect()
    };
    let fits = |lines: &[String], size: f32| {
        lines.len() as f32 * size <= place.height
            && lines.iter().all(|it| font::width(it, size) <= place.width)
    };
    let mut size = LINE * place.size;
    while !fits(&wrapped(size, place.width), size) {
        size *= 0.95;
    }
    // Lines of like length read better than a full one with a word under it.
    let full = wrapped(size, place.width);
    let mean = full.iter().map(|line| font::width(line, size)).sum::<f32>() / full.len() as f32;
    let even =
        Some(wrapped(size, place.width.min(mean + 4.0 * size))).filter(|even| even.len() == full.len());
    let label = |(row, text): (usize, String)| {
        let at = Point::new(middle, place.top + (row as f32 + 0.5) * size);
        Label { at, text, size, color: place.color }
    };
    even.unwrap_or(full).into_iter().enumerate().map(label).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_words_stay_within_their_place_and_none_is_lost() {
        let place = TextBox { top: 40.0, size: 30.0, width: 600.0, height: 80.0, color: Color::WHITE };
        for text in
            ["", "One", "Two\n\nparagraphs", &"word ".repeat(200), &"W".repeat(1000), &"a\n".repeat(500)]
        {
            let labels = lines(text, place, 300.0);
            let set: Vec<&str> = labels.iter().flat_map(|label| label.text.split_whitespace()).collect();
            assert_eq!(set, text.split_whitespace().collect::<Vec<_>>());
            for Label { at, text, size, .. } in labels {
                assert!(font::width(&text, size) <= 600.0);
                assert!(at.y - size / 2.0 >= 39.99 && at.y + size / 2.0 <= 120.01);
            }
        }
    }
}
