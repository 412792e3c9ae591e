//! A photograph's shadows, which draw the branches to them and make them heavier.

use std::sync::Arc;

use crate::marks::{Canvas, Color, Point};
use crate::toolkit::photo::Photo;
use crate::toolkit::random::Random;

/// The last of this many draws is taken wherever it fell, so that a blank picture does not stall growth.
const MOST_DRAWS: u32 = 200;
/// Cells along the canvas's longer side.
const CELLS: f32 = 300.0;
/// A cell's difference from those this many away is exaggerated, or eyes and lips would be lost between branches.
const SURROUND: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shade {
    side: f32,
    columns: usize,
    /// Row by row, from 0 where the picture is like the ground to 1 where it is least so.
    depths: Arc<[f32]>,
}

impl Shade {
    /// No depth is below `least`.
    pub(super) fn new(photo: &Photo, canvas: Canvas, ground: Color, least: f32) -> Self {
        let side = canvas.long_side() / CELLS;
        let [columns, rows] = [canvas.width, canvas.height].map(|length| (length / side) as usize + 1);
        let depth = |cell: usize| {
            let middle = Point::new((cell % columns) as f32 + 0.5, (cell / columns) as f32 + 0.5);
            let tone = photo.tone_at(canvas, middle * side);
            // On a dark ground the pips are the light, so they belong in the highlights.
            if ground.brightness() < 0.5 { tone } else { 1.0 - tone }
        };
        let plain: Vec<f32> = (0..columns * rows).map(depth).collect();
        let near = |line: usize, count: usize| {
            [line.saturating_sub(SURROUND), line, (line + SURROUND).min(count - 1)]
        };
        let sharpened = |cell: usize| {
            let in_row =
                |row: usize| near(cell % columns, columns).map(|column| plain[row * columns + column]);
            let mean = near(cell / columns, rows).map(in_row).as_flattened().iter().sum::<f32>() / 9.0;
            least + (1.0 - least) * (2.0 * plain[cell] - mean).clamp(0.0, 1.0)
        };
        Self { side, columns, depths: (0..plain.len()).map(sharpened).collect() }
    }

    fn depth(&self, at: Point) -> f32 {
        let line = |length: f32, count: usize| ((length / self.side) as usize).min(count - 1);
        self.depths[line(at.y, self.depths.len() / self.columns) * self.columns + line(at.x, self.columns)]
    }

    /// A point from `anywhere`, likelier where the shade is deep.
    pub(super) fn draw(&self, anywhere: impl Fn(&mut Random) -> Point, random: &mut Random) -> Point {
        for _ in 1..MOST_DRAWS {
            let at = anywhere(random);
            if random.chance(self.depth(at)) {
                return at;
            }
        }
        anywhere(random)
    }

    /// How many pips make the deepest shade as crowded as `count` would make the whole canvas.
    pub(super) fn share_of(&self, count: u32) -> u32 {
        let sum: f64 = self.depths.iter().copied().map(f64::from).sum();
        ((f64::from(count) * sum / self.depths.len() as f64) as u32).max(1)
    }

    /// What a pip's size and its link's width are multiplied by. A branch that only crosses the light is a hairline.
    pub(super) fn weight(&self, at: Point) -> f32 {
        0.08 + 0.92 * self.depth(at)
    }
}
