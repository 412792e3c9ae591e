//! What a user should know about a file that is written all the same, with what to do about it.

use crate::limits;
use crate::text::grouped;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Warning {
    pub(crate) concern: Concern,
    /// A sentence in the manner of an error's, which names flags.
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Concern {
    SvgElements,
    SvgPath,
    VideoLevel,
    GifSize,
    UnfilledSheet,
    UnusedSeed,
}

impl Warning {
    pub(super) fn new(concern: Concern, text: String) -> Self {
        Self { concern, text }
    }

    pub(super) fn of_svg(elements: u64) -> Option<Self> {
        (elements > limits::READABLE_SVG_ELEMENTS).then(|| {
            let text = format!(
                "the SVG has {} elements, and librsvg, which many viewers use, refuses more than {}: lower the \
                 sketch's counts or --at, make the paint solid so that it hides more marks, or write a PDF",
                grouped(elements),
                grouped(limits::READABLE_SVG_ELEMENTS)
            );
            Self::new(Concern::SvgElements, text)
        })
    }

    /// `bytes` are those of the longest path's data.
    pub(super) fn of_svg_path(bytes: u64) -> Option<Self> {
        (bytes > limits::READABLE_SVG_PATH_BYTES).then(|| {
            let text = format!(
                "one path in the SVG takes {:.1} MB, and libxml2, which many viewers use, refuses one of about 10 MB \
                 or more: draw it as several paths or with fewer points, or write a PDF",
                bytes as f64 / 1e6
            );
            Self::new(Concern::SvgPath, text)
        })
    }

    pub(super) fn of_gif(bytes: u64, width: u32) -> Option<Self> {
        let limit = limits::READABLE_GIF_BYTES;
        (bytes > limit).then(|| {
            // A smaller picture compresses less well, so the size falls more slowly than the area.
            let share = libm::pow(0.95 * limit as f64 / bytes as f64, 1.0 / 1.3);
            let narrower = ((f64::from(width) * share) as u32 / 10 * 10).max(10);
            let text = format!(
                "the GIF is {:.1} MB, and many sites refuse one over {} MB: lower --width to about {narrower}, \
                 lower --seconds or --fps, or write an MP4",
                bytes as f64 / 1e6,
                limit / 1_000_000
            );
            Self::new(Concern::GifSize, text)
        })
    }

    /// Puts the files that the warning is about before it.
    pub(super) fn within(self, place: impl std::fmt::Display) -> Self {
        Self { text: format!("{place}: {}", self.text), ..self }
    }
}

impl std::fmt::Display for Warning {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.text)
    }
}
