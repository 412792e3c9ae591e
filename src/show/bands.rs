//! Where a slide's picture and words go, on a screen, a page or a frame of film.

use std::ops::Range;

use super::slide::Slide;
use crate::marks::Color;

/// Lengths are from the screen's top, and all in step with it, so that the back row can read any projector.
#[derive(Clone, Copy)]
pub(crate) struct Bands {
    /// About a hundredth of the screen's height.
    pub(crate) unit: f32,
    width: f32,
    height: f32,
    overlay: f32,
    title: f32,
    caption: f32,
}

/// The place for some lines that are centred across the screen.
#[derive(Clone, Copy)]
pub(crate) struct TextBox {
    pub(crate) top: f32,
    /// The height of a line, unless the words need it smaller to fit.
    pub(crate) size: f32,
    pub(crate) width: f32,
    pub(crate) height: f32,
    pub(crate) color: Color,
}

impl TextBox {
    // The window's theme is built around these.
    pub(crate) const BRIGHT: Color = Color::hex(0xf6f7f9);
    pub(crate) const PLAIN: Color = Color::hex(0xd4d7dd);
    pub(crate) const GOLD: Color = Color::hex(0xe2b26b);
}

impl Bands {
    pub(crate) fn new([width, height]: [f32; 2], slide: &Slide, explain: bool) -> Self {
        let unit = height.min(width * 0.68) / 100.0;
        let band = |is_there: bool, units: f32| if is_there { units * unit } else { 0.0 };
        Self {
            unit,
            width,
            height,
            overlay: band(explain, 9.5),
            title: band(!slide.title.is_empty(), 8.0),
            caption: band(!slide.caption.is_empty(), 11.0),
        }
    }

    /// From the top of the picture's area to its foot. It has the screen's whole width.
    pub(crate) fn picture(&self) -> Range<f32> {
        self.overlay..self.height - (self.title + self.caption)
    }

    pub(crate) fn has_words(&self) -> bool {
        self.title + self.caption > 0.0
    }

    pub(crate) fn title(&self) -> TextBox {
        self.text_box(self.picture().end + 1.4 * self.unit, 5.3, 10.0, 0.85 * self.title, TextBox::BRIGHT)
    }

    pub(crate) fn caption(&self) -> TextBox {
        let top = self.title().top + (self.title - 1.2 * self.unit).max(0.0);
        self.text_box(top, 3.5, 10.0, 0.82 * self.caption, TextBox::PLAIN)
    }

    /// For the overlay's sentence.
    pub(crate) fn sentence(&self) -> TextBox {
        self.text_box(self.unit, 3.1, 3.0, 4.6 * self.unit, TextBox::BRIGHT)
    }

    /// For the overlay's counts.
    pub(crate) fn counts(&self) -> TextBox {
        self.text_box(5.4 * self.unit, 2.7, 10.0, 3.6 * self.unit, TextBox::GOLD)
    }

    /// `size` and `margins` are in units.
    fn text_box(&self, top: f32, size: f32, margins: f32, height: f32, color: Color) -> TextBox {
        TextBox { top, size: size * self.unit, width: self.width - margins * self.unit, height, color }
    }
}
