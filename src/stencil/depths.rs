//! From the coverage of a grid's cells to each one's distance from the outline.
//!
//! Cells beside the outline place it from their coverage. Every other finds the nearest of those by the two passes of
//! Felzenszwalb and Huttenlocher's distance transform.

use rayon::prelude::*;

use super::bitmap::FINENESS;
use crate::marks::Point;

/// Between two counts, so that no cell lies on the outline.
const HALF: f32 = (FINENESS * FINENESS) as f32 / 2.0 - 0.1;
/// Cells that are passed over together where the coverage is level.
const BLOCK: usize = 16;

/// A cell beside the outline: its row in the high half, and its number among that row's shores in the low one.
type Shore = u32;
/// Its row is farther from any other than the grid is long.
const NONE: Shore = 0x7fff_0000;

/// How many rows a shore is from this one.
fn gap(shore: Shore, row: usize) -> i32 {
    ((shore >> 16) as i32).wrapping_sub(row as i32).wrapping_abs()
}

/// For each shore, the nearest place on the outline, in cells from the middle of the first.
#[derive(Default)]
struct Feet {
    places: Vec<Point>,
    /// Where each row's begin among them.
    starts: Vec<usize>,
}

impl Feet {
    fn of(&self, shore: Shore) -> Point {
        self.places[self.starts[shore as usize >> 16] + (shore as usize & 0xffff)]
    }
}

/// In cells: above zero inside, and below it outside. With no outline they are as large as the grid.
pub(super) fn depths(coverage: &[u8], [columns, rows]: [usize; 2]) -> Vec<f32> {
    let (feet, mut cells) = shores_above(coverage, columns, rows);
    // Upward, until each cell knows the nearest shore in its own column.
    for row in (0..rows - 1).rev() {
        let (above, below) = cells[row * columns..].split_at_mut(columns);
        for (own, &other) in above.iter_mut().zip(&*below) {
            *own = if gap(other, row) < gap(*own, row) { other } else { *own };
        }
    }
    // Each depth takes the place of its cell's shore, since fresh memory costs about as much as the sums do.
    cells
        .par_chunks_mut(columns)
        .zip(coverage.par_chunks(columns))
        .enumerate()
        .with_min_len(32)
        .for_each_init(
            || (vec![Reach::default(); columns], vec![Point::default(); columns]),
            |(reaches, nearest), (row, (cells, coverage))| {
                let has_outline = along_row(row, cells, &feet, reaches, nearest);
                for (column, ((cell, foot), &count)) in
                    (0..columns as i32).zip(cells.iter_mut().zip(&*nearest).zip(coverage))
                {
                    let distance = foot.distance(Point::new(column as f32, row as f32));
                    let distance = if has_outline { distance } else { (columns + rows) as f32 };
                    *cell = distance.copysign(f32::from(count) - HALF).to_bits();
                }
            },
        );
    cells.into_iter().map(f32::from_bits).collect()
}

/// For each cell, the nearest shore that is in its column and not below it.
fn shores_above(coverage: &[u8], columns: usize, rows: usize) -> (Feet, Vec<Shore>) {
    let (mut feet, mut cells) = (Feet::default(), Vec::with_capacity(coverage.len()));
    let mut latest = vec![NONE; columns];
    let line = |row: usize| &coverage[row * columns..][..columns];
    for row in 0..rows {
        let (above, own, below) = (line(row.saturating_sub(1)), line(row), line((row + 1).min(rows - 1)));
        let is_level = |start: usize| {
            let lines = [(above, start), (below, start), (own, start.saturating_sub(1)), (own, start + 1)];
            lines.iter().all(|(line, from)| line[*from..].first_chunk() == Some(&[own[start]; BLOCK]))
        };
        let blocks = (0..columns).step_by(BLOCK).filter(|&start| !is_level(start));
        feet.starts.push(feet.places.len());
        for column in blocks.flat_map(|start| start..columns.min(start + BLOCK)) {
            let sideways = [own[column.saturating_sub(1)], own[(column + 1).min(columns - 1)]];
            let upright = [above[column], below[column]];
            if sideways == [own[column]; 2] && upright == sideways {
                continue;
            }
            let slope = Point::new(steepness(own[column], sideways), steepness(own[column], upright));
            if slope != Point::default() {
                latest[column] = (row << 16 | (feet.places.len() - feet.starts[row])) as Shore;
                feet.places.push(Point::new(column as f32, row as f32) + slope * (1.0 / slope.dot(slope)));
            }
        }
        cells.extend_from_slice(&latest);
    }
    (feet, cells)
}

/// One over the step to where the outline crosses one axis, or 0 if it does not before the next cell.
fn steepness(own: u8, neighbours: [u8; 2]) -> f32 {
    let height = f32::from(own) - HALF;
    let [back, on] = neighbours
        .map(|count| f32::from(count) - HALF)
        .map(|other| if height * other < 0.0 { (height - other) / height } else { 0.0 });
    if on >= back { on } else { -back }
}

/// The column from which a shore is the nearest along a row.
#[derive(Clone, Copy, Default)]
struct Reach {
    from: f32,
    column: f32,
    /// The square of its distance from the row's first cell.
    height: f32,
    shore: Shore,
}

/// From the nearest shore in each column, finds the foot of the `nearest` of all. Says whether there was any.
fn along_row(
    row: usize,
    shores: &[Shore],
    feet: &Feet,
    reaches: &mut [Reach],
    nearest: &mut [Point],
) -> bool {
    let mut count = 0_usize;
    for (column, &shore) in (0..shores.len() as i32).zip(shores).filter(|(_, shore)| **shore != NONE) {
        let (column, down) = (column as f32, gap(shore, row) as f32);
        let (height, mut from) = (column * column + down * down, f32::NEG_INFINITY);
        // The first reach is from minus infinity, so it is never dropped.
        while let Some(last) = reaches.get(count.wrapping_sub(1)) {
            from = (height - last.height) / (2.0 * (column - last.column));
            if from > last.from {
                break;
            }
            count -= 1;
        }
        reaches[count] = Reach { from, column, height, shore };
        count += 1;
    }
    let mut end = nearest.len();
    for reach in reaches[..count].iter().rev() {
        let start = ((reach.from + 1.0) as u32 as usize).min(end);
        nearest[start..end].fill(feet.of(reach.shore));
        end = start;
    }
    count > 0
}
