//! The overlay that teaches an algorithm.

use super::{Canvas, Color, Label, Mark, Point, Scene, font};
use crate::text::grouped;

/// What a sketch says about one moment of its run: marks over the picture, a sentence and live counts.
#[derive(Clone, Debug)]
pub struct Explanation {
    canvas: Canvas,
    /// How far the artwork fades toward its ground, so that the overlay stands out.
    veil: f32,
    pub(crate) marks: Vec<Mark>,
    /// Each label with the plate behind it.
    labels: Vec<(Mark, Label)>,
    pub(crate) sentence: String,
    pub(crate) counts: Vec<(&'static str, u64)>,
}

impl Explanation {
    /// For what the algorithm is looking at.
    pub const FOCUS: Color = Color::hex(0x1f7aff);
    /// For what it accepts.
    pub const KEPT: Color = Color::hex(0x0fa958);
    /// For what it turns down.
    pub const REFUSED: Color = Color::hex(0xf0372e);
    /// For what is waiting its turn, and for second things of interest.
    pub(crate) const ACTIVE: Color = Color::hex(0xf59e0b);
    /// For grids and other scaffolding.
    pub(crate) const FAINT: Color = Color::hex(0x8a8f98);
    const PLATE: Color = Color::hex(0x15161a);

    /// An empty overlay. `veil`, from 0 to 1, fades the artwork under it.
    pub fn new(canvas: Canvas, veil: f32) -> Self {
        Self {
            canvas,
            veil,
            marks: Vec::new(),
            labels: Vec::new(),
            sentence: String::new(),
            counts: Vec::new(),
        }
    }

    /// Says in plain words what is happening.
    pub fn say(&mut self, sentence: impl Into<String>) {
        self.sentence = sentence.into();
    }

    /// Adds a live count.
    pub fn count(&mut self, name: &'static str, count: usize) {
        self.counts.push((name, count as u64));
    }

    /// Adds a mark.
    pub fn mark(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// A stroke width that can be seen from the back of a room.
    pub fn stroke(&self) -> f32 {
        self.canvas.short_side() / 330.0
    }

    /// Outlines a circle with a stroke centred on it.
    pub(crate) fn circle(&mut self, at: Point, radius: f32, width: f32, color: Color) {
        self.mark(Mark::ring(at, radius + width / 2.0, width, color));
    }

    pub(crate) fn arrow(&mut self, from: Point, to: Point, width: f32, color: Color) {
        self.marks.extend(arrow(from, to, width, color));
    }

    /// Outlines the upright rectangle with these opposite corners.
    pub(crate) fn rectangle(&mut self, a: Point, b: Point, width: f32, color: Color) {
        let corners = [a, Point::new(b.x, a.y), b, Point::new(a.x, b.y), a];
        self.marks.extend(corners.windows(2).map(|side| Mark::line(side[0], side[1], width, color)));
    }

    /// Over 22 pixels when a slide fills a screen of 1024 × 768, whether the canvas is square or over twice as wide.
    fn label_size(&self) -> f32 {
        let Canvas { width, height } = self.canvas;
        (width / 45.0).max(height / 25.0).min(self.canvas.short_side() / 18.0)
    }

    /// Writes a few words on a dark plate, moved as far as needed to stay on the canvas, and clear of the caption
    /// and of other labels.
    pub(crate) fn label(&mut self, at: Point, text: impl Into<String>) {
        let (text, size) = (text.into(), self.label_size());
        let (half, line) = (font::width(&text, size) / 2.0, 1.45 * size);
        let x = at.x.min(self.canvas.width - half - size).max(half + size);
        let is_clear = |y: &f32| {
            self.labels.iter().all(|(_, other)| {
                let reach = half + font::width(&other.text, size) / 2.0 + line;
                (x - other.at.x).abs() >= reach || (y - other.at.y).abs() >= 0.999 * line
            })
        };
        let (top, bottom) = (self.canvas.short_side() / 11.0 + 0.5 * line, self.canvas.height - size);
        let wanted = at.y.min(bottom).max(top);
        // The nearest free line below or, at the foot of the canvas, above.
        let lines = || (0..=2 * self.labels.len()).map(|count| count as f32 * line);
        let below = lines().map(|by| wanted + by).filter(|y| *y <= bottom);
        let above = lines().map(|by| wanted - by).filter(|y| *y >= top);
        let at = Point::new(x, below.chain(above).find(is_clear).unwrap_or(wanted));
        let plate =
            Mark::line(at - Point::new(half, 0.0), at + Point::new(half, 0.0), size * 1.35, Self::PLATE);
        self.labels.push((plate.with_opacity(0.88), Label { at, text, size, color: Color::WHITE }));
    }

    /// The counts as one line of text.
    pub(crate) fn counts_line(&self) -> String {
        let counts: Vec<String> =
            self.counts.iter().map(|(name, count)| format!("{name} {}", grouped(*count))).collect();
        counts.join("  ·  ")
    }

    /// Lays the overlay on `scene`.
    pub(crate) fn draw_on(&self, scene: &mut Scene) {
        let veil = Mark::square(self.canvas.center(), self.canvas.long_side(), 0.0, scene.ground);
        scene.guides.push(veil.with_opacity(self.veil));
        scene.guides.extend(&self.marks);
        scene.guides.extend(self.labels.iter().map(|(plate, _)| *plate));
        scene.labels.extend(self.labels.iter().map(|(_, label)| label.clone()));
    }

    /// Writes the sentence and counts along the top of `scene`, for files. The window shows them beside the canvas.
    pub(crate) fn caption_on(&self, scene: &mut Scene) {
        let Canvas { width, .. } = self.canvas;
        let size = self.canvas.short_side() / 38.0;
        let lines = [&self.sentence, &self.counts_line()]
            .map(|text| font::wrap(text, size, width - 2.0 * size))
            .concat();
        let height = size * (1.25 * lines.len() as f32 + 0.75);
        let bar = Mark::line(Point::new(0.0, 0.0), Point::new(width, 0.0), 2.0 * height, Self::PLATE);
        scene.guides.push(bar.with_opacity(0.88));
        scene.labels.extend(lines.into_iter().enumerate().map(|(row, text)| Label {
            at: Point::new(width / 2.0, size * (1.0 + 1.25 * row as f32)),
            text,
            size,
            color: Color::WHITE,
        }));
    }
}

/// The shaft and two barbs of an arrow.
pub(crate) fn arrow(from: Point, to: Point, width: f32, color: Color) -> [Mark; 3] {
    let barb = (0.4 * from.distance(to)).min(4.5 * width);
    let back = (from - to).angle();
    [from, to + Point::polar(barb, back - 0.5), to + Point::polar(barb, back + 0.5)]
        .map(|tail| Mark::line(tail, to, width, color))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_aimed_at_one_place_stay_apart_and_on_the_canvas() {
        let canvas = Canvas::new(400.0, 300.0);
        for place in [Point::new(-50.0, -50.0), canvas.center(), Point::new(900.0, 900.0)] {
            let mut overlay = Explanation::new(canvas, 0.0);
            ["one", "a longer one", "three", "four"].into_iter().for_each(|text| overlay.label(place, text));
            let plates: Vec<_> = overlay.labels.iter().map(|(plate, _)| plate.bounds()).collect();
            for (index, (low, high)) in plates.iter().enumerate() {
                assert!(low.x >= 0.0 && low.y >= 0.0 && high.x <= canvas.width && high.y <= canvas.height);
                assert!(
                    plates[..index].iter().all(|(top, foot)| high.y <= top.y || low.y >= foot.y),
                    "{place:?}"
                );
            }
        }
    }
}
