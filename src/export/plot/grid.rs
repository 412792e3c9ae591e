//! Finding what is near a place on the page.

use crate::export::page::Page;
use crate::marks::Point;

/// Numbered things, listed in every cell that their box touches.
pub(super) struct Grid {
    corner: Point,
    pub(super) side: f32,
    size: [usize; 2],
    cells: Vec<Vec<u32>>,
}

impl Grid {
    /// Cells about `side` across, over the canvas. The outer ones also take what lies beyond it.
    pub(super) fn new(page: &Page, side: f32) -> Self {
        let window = page.window();
        let side = side.max(window.long_side() / 1024.0);
        let size = [window.width, window.height].map(|length| (length / side) as usize + 1);
        Self { corner: page.low, side, size, cells: vec![Vec::new(); size[0] * size[1]] }
    }

    pub(super) fn insert(&mut self, number: u32, bounds: (Point, Point)) {
        self.touched(bounds).for_each(|cell| self.cells[cell].push(number));
    }

    pub(super) fn remove(&mut self, number: u32, bounds: (Point, Point)) {
        self.touched(bounds).for_each(|cell| self.cells[cell].retain(|&other| other != number));
    }

    /// Everything that may touch the box, some of it more than once.
    pub(super) fn near(&self, bounds: (Point, Point)) -> impl Iterator<Item = u32> {
        self.touched(bounds).flat_map(|cell| &self.cells[cell]).copied()
    }

    fn touched(&self, (low, high): (Point, Point)) -> impl Iterator<Item = usize> + use<> {
        let [columns, rows] = self.size;
        let [(left, top), (right, bottom)] = [low, high].map(|point| {
            let place = (point - self.corner) * (1.0 / self.side);
            ((place.x as usize).min(columns - 1), (place.y as usize).min(rows - 1))
        });
        (top..bottom + 1).flat_map(move |row| row * columns + left..row * columns + right + 1)
    }
}
