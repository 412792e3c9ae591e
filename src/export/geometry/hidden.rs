//! Leaving out the marks that nobody could see.
//!
//! Working from the top mark down, a fine grid records each cell that one opaque mark covers whole. A mark is
//! dropped only if every cell that it might touch is already covered, so a doubt always keeps it.

use std::ops::Range;

use super::{Edge, Figure};
use crate::error::Result;
use crate::export::page::Page;
use crate::marks::{Mark, Point, Scene};
use crate::work::Progress;

/// Cells along the canvas's longer side.
const CELLS: f32 = 4096.0;
/// From a cell's centre to past its corners, in cells, with room for rounding.
const REACH: f32 = 0.8;

/// The marks that show, in paint order and placed on the page.
pub(crate) fn visible_marks(scene: &Scene, page: &Page, progress: &Progress) -> Result<Vec<Mark>> {
    let window = page.window();
    let cell = window.long_side() / CELLS;
    let mut cover = Cover::new((window.width / cell).ceil() as usize, (window.height / cell).ceil() as usize);
    let layers = scene.layers();
    let count: usize = layers.iter().map(|layer| layer.len()).sum();
    let mut visible = Vec::new();
    for (done, mark) in layers.into_iter().flatten().rev().enumerate() {
        if done % 256 == 0 {
            progress.report(done as f32 / count as f32)?;
        }
        let in_cells = mark.scaled(page.scale / cell, Point::default());
        if in_cells.has_paint() && cover.shows(&in_cells) {
            visible.push(page.place(mark));
            if mark.opacity >= 1.0 {
                cover.add(&in_cells);
            }
        }
    }
    visible.reverse();
    Ok(visible)
}

/// A bit for each cell that is still open.
struct Cover {
    columns: usize,
    rows: Vec<Vec<u64>>,
}

impl Cover {
    fn new(columns: usize, rows: usize) -> Self {
        Self { columns, rows: vec![vec![u64::MAX; columns.div_ceil(64)]; rows] }
    }

    fn shows(&self, mark: &Mark) -> bool {
        let (figure, (columns, rows)) = (Figure::of(mark, REACH), self.block(mark));
        rows.into_iter().any(|row| {
            self.is_open(row, &columns) && cells(&figure, row, &columns).any(|run| self.is_open(row, &run))
        })
    }

    fn add(&mut self, mark: &Mark) {
        let (figure, (columns, rows)) = (Figure::of(mark, -REACH), self.block(mark));
        for row in rows {
            if self.is_open(row, &columns) {
                for (word, bits) in cells(&figure, row, &columns).flat_map(words) {
                    self.rows[row][word] &= !bits;
                }
            }
        }
    }

    /// The columns and rows of a box around the mark.
    fn block(&self, mark: &Mark) -> (Range<usize>, Range<usize>) {
        let (low, high) = mark.bounds();
        let range = |low: f32, high: f32, count: usize| {
            ((low - 0.5) as usize).min(count)..((high + 1.5) as usize).min(count)
        };
        (range(low.x, high.x, self.columns), range(low.y, high.y, self.rows.len()))
    }

    fn is_open(&self, row: usize, columns: &Range<usize>) -> bool {
        words(columns.clone()).any(|(word, bits)| self.rows[row][word] & bits != 0)
    }
}

/// The runs of cells, among `columns` of a row, whose centres are in the figure.
fn cells(figure: &Figure, row: usize, columns: &Range<usize>) -> impl Iterator<Item = Range<usize>> + use<> {
    let [from, to] = [columns.start, columns.end].map(|column| Point::new(column as f32, row as f32 + 0.5));
    let (first, count) = (columns.start, columns.len() as f32);
    let column = move |share: f32| first + (share * count + 0.5) as usize;
    figure.spans(&Edge::Line { from, to }, 0.0).map(move |(from, to)| column(from)..column(to))
}

/// The words of a row that hold these columns, each with their bits.
fn words(columns: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    let below = |column: usize, word: usize| !u64::MAX.unbounded_shl(column.saturating_sub(word * 64) as u32);
    (columns.start / 64..columns.end.div_ceil(64))
        .map(move |word| (word, below(columns.end, word) & !below(columns.start, word)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::samples;
    use crate::marks::Color;

    fn visible(scene: &Scene) -> Vec<Mark> {
        visible_marks(scene, &samples::page(100), &Progress::default()).unwrap()
    }

    #[test]
    fn the_top_mark_at_every_point_is_kept() {
        for seed in 0..4 {
            let scene = samples::jumble(seed, 1500);
            let (all, kept): (Vec<Mark>, _) = (scene.artwork().copied().collect(), visible(&scene));
            assert!(kept.len() < all.len() / 2, "{} are left", kept.len());
            let figures: Vec<Figure> = all.iter().map(|mark| Figure::of(mark, 0.0)).collect();
            for step in 0..200 * 160 {
                let point = Point::new((step % 200) as f32 + 0.5, (step / 200) as f32 + 0.5) * 0.5;
                for (mark, _) in
                    all.iter().zip(&figures).rev().filter(|(_, figure)| figure.depth(point) > 0.0)
                {
                    assert!(kept.contains(mark), "{mark:?} shows at {point:?}");
                    if mark.opacity == 1.0 {
                        break;
                    }
                }
            }
        }
    }

    #[test]
    fn only_solid_paint_hides_and_the_thinnest_sliver_counts() {
        let (at, ink) = (Point::new(50.0, 40.0), Color::BLACK);
        let under = Mark::disc(at, 10.0, ink);
        let shows_under =
            |top: Mark| visible(&Scene::new(Color::WHITE).moving([under, top])).contains(&under);
        assert!(!shows_under(Mark::disc(at, 10.2, ink)));
        assert!(!shows_under(Mark::square(at, 10.2, 0.7, ink)));
        assert!(!shows_under(Mark::line(at, at * 2.0, 20.4, ink)));
        assert!(shows_under(Mark::disc(at, 9.999, ink)));
        assert!(shows_under(Mark::disc(at, 20.0, ink).with_opacity(0.99)));
        assert!(shows_under(Mark::ring(at, 20.0, 19.999, ink)));
    }

    #[test]
    fn marks_off_the_canvas_or_without_paint_are_dropped() {
        let disc = |x, radius| Mark::disc(Point::new(x, 9.0), radius, Color::BLACK);
        let marks = [disc(-5.0, 4.0), disc(1e9, 4.0), disc(9.0, 0.0), disc(f32::NAN, 4.0), disc(-5.0, 5.01)];
        assert_eq!(visible(&Scene::new(Color::WHITE).moving(marks)), marks[4..]);
    }
}
