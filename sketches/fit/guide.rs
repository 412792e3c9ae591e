//! What a photograph tells the streams: which way its contours run, and where its detail is.
//!
//! Both come from the structure tensor (Förstner and Gülch, 1987; Bigün and Granlund, 1987). Turning tiles along
//! contours and shrinking them at detail is after Alejo Hausner's "Simulating Decorative Mosaics" (2001).

use crate::marks::{Canvas, Point};
use crate::toolkit::photo::Photo;

/// Cells along the sheet's longer side.
const CELLS: f32 = 200.0;
/// Each blur's reach in cells, and its say. The wider ones carry an edge's direction out into plain regions.
const BLURS: [(usize, f32); 3] = [(1, 1.0), (4, 0.5), (14, 0.15)];
/// The rise in tone from one cell to the next that counts as half of the greatest detail.
const EDGE: f32 = 0.035;

#[derive(Debug)]
pub(super) struct Guide {
    photo: Photo,
    sheet: Canvas,
    /// The contours' direction at twice its angle, so that opposite ways add up and do not cancel.
    contours: Cells,
    /// The rise in tone, squared, in `x`.
    energy: Cells,
}

/// The rest follows from these two.
impl PartialEq for Guide {
    fn eq(&self, other: &Self) -> bool {
        self.photo == other.photo && self.sheet == other.sheet
    }
}

impl Guide {
    pub(super) fn new(photo: &Photo, sheet: Canvas) -> Self {
        let side = sheet.long_side() / CELLS;
        let [columns, rows] = [sheet.width, sheet.height].map(|length| (length / side) as usize + 2);
        let slope = |cell: usize| {
            let at = Point::new((cell % columns) as f32, (cell / columns) as f32) * side;
            let [a, b, c, d] = [(-0.5, -0.5), (0.5, -0.5), (-0.5, 0.5), (0.5, 0.5)]
                .map(|(x, y)| photo.tone_at(sheet, at + Point::new(x, y) * side));
            Point::new(b + d - a - c, c + d - a - b) * 0.5
        };
        let slopes: Vec<Point> = (0..columns * rows).map(slope).collect();
        let cells = |of: fn(Point) -> Point| Cells {
            side,
            columns,
            values: slopes.iter().copied().map(of).collect(),
        };

        let sharp =
            cells(|slope| Point::new(slope.y * slope.y - slope.x * slope.x, -2.0 * slope.x * slope.y));
        let mut contours = cells(|_| Point::default());
        for (reach, say) in BLURS {
            let blurred = sharp.blurred(reach).blurred(reach);
            contours.values.iter_mut().zip(blurred.values).for_each(|(sum, value)| *sum = *sum + value * say);
        }
        let energy = cells(|slope| Point::new(slope.dot(slope), 0.0)).blurred(1);
        Self { photo: photo.clone(), sheet, contours, energy }
    }

    /// `way` turned by `share` toward the contour at a place. Of its two directions, it is the one nearer to `onward`.
    pub(super) fn turn(&self, way: Point, at: Point, share: f32, onward: Point) -> Point {
        let contour = self.contours.at(at);
        // Where the picture is blank, it has no say.
        let share = share * contour.length() / (contour.length() + 1e-7);
        let doubled = Point::new(way.x * way.x - way.y * way.y, 2.0 * way.x * way.y);
        let blend = doubled.toward(contour * contour.length().max(1e-12).recip(), share);
        let turned = Point::polar(1.0, blend.angle() / 2.0);
        if turned.dot(onward) < 0.0 { turned * -1.0 } else { turned }
    }

    /// From 0 where the picture is plain toward 1 on its sharpest edges.
    pub(super) fn detail(&self, at: Point) -> f32 {
        let rise = self.energy.at(at).x.max(0.0).sqrt();
        rise / (rise + EDGE)
    }
}

/// A pair of numbers at each corner of a square grid, row by row.
#[derive(Debug)]
struct Cells {
    side: f32,
    columns: usize,
    values: Vec<Point>,
}

impl Cells {
    fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    fn at(&self, place: Point) -> Point {
        let split = |length: f32, count: usize| {
            let line = (length / self.side).clamp(0.0, count as f32 - 1.001);
            (line as usize, line.fract())
        };
        let ((column, across), (row, down)) = (split(place.x, self.columns), split(place.y, self.rows()));
        let along = |row: usize| {
            let first = row * self.columns + column;
            self.values[first].toward(self.values[first + 1], across)
        };
        along(row).toward(along(row + 1), down)
    }

    /// The mean over `reach` cells each way, with nothing beyond the edges.
    fn blurred(&self, reach: usize) -> Self {
        self.blurred_and_transposed(reach).blurred_and_transposed(reach)
    }

    fn blurred_and_transposed(&self, reach: usize) -> Self {
        let (rows, mut values) = (self.rows(), vec![Point::default(); self.values.len()]);
        for (row, line) in self.values.chunks(self.columns).enumerate() {
            for column in 0..self.columns {
                let near = &line[column.saturating_sub(reach)..(column + reach + 1).min(self.columns)];
                let sum = near.iter().fold(Point::default(), |sum, &value| sum + value);
                values[column * rows + row] = sum * ((2 * reach + 1) as f32).recip();
            }
        }
        Self { side: self.side, columns: rows, values }
    }
}
