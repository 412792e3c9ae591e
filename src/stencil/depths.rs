//! From the coverage of a grid's cells to each one's distance from the outline.
//!
//! Cells beside the outline place it from their coverage. Every other finds the nearest of those by the two passes of
//! Felzenszwalb and Huttenlocher's distance transform.

use rayon::prelude::*;

use super::bitmap::FINENESS;
use crate::marks::Point;

/// Between two counts, so that no cell lies on the outline.
const HALF: f32 = (FINENESS * FINENESS) as f32 / 2.0 - 0.1;
const NONE: u32 = u32::MAX;

/// A cell beside the outline.
struct Shore {
    row: usize,
    /// The nearest place on the outline, in cells from the middle of the first.
    foot: Point,
}

/// In cells: above zero inside, and below it outside. With no outline they are as large as the grid.
pub(super) fn depths(coverage: &[u8], [columns, rows]: [usize; 2]) -> Vec<f32> {
    let (shores, mut nearest) = shores(coverage, columns, rows);
    // Down and then up, until each cell knows the nearest shore in its own column.
    for cell in columns..nearest.len() {
        nearest[cell] = if nearest[cell] == NONE { nearest[cell - columns] } else { nearest[cell] };
    }
    for row in (0..rows - 1).rev() {
        let (above, below) = nearest[row * columns..].split_at_mut(columns);
        let gap = |shore: u32| shores.get(shore as usize).map_or(usize::MAX, |shore| shore.row.abs_diff(row));
        for (own, &other) in above.iter_mut().zip(&*below) {
            if *own != other && gap(other) < gap(*own) {
                *own = other;
            }
        }
    }
    let mut depths = vec![(columns + rows) as f32; nearest.len()];
    depths.par_chunks_mut(columns).enumerate().with_min_len(32).for_each_init(
        Vec::new,
        |reaches, (row, depths)| {
            let cells = row * columns..(row + 1) * columns;
            along_row(row, &nearest[cells.clone()], &shores, reaches, depths);
            for (depth, &count) in depths.iter_mut().zip(&coverage[cells]) {
                *depth = depth.copysign(f32::from(count) - HALF);
            }
        },
    );
    depths
}

/// The cells beside the outline, and for each cell its number among them.
fn shores(coverage: &[u8], columns: usize, rows: usize) -> (Vec<Shore>, Vec<u32>) {
    let (mut shores, mut numbers) = (Vec::new(), vec![NONE; coverage.len()]);
    let line = |row: usize| &coverage[row * columns..][..columns];
    for row in 0..rows {
        let (above, own, below) = (line(row.saturating_sub(1)), line(row), line((row + 1).min(rows - 1)));
        for column in 0..columns {
            let sideways = [own[column.saturating_sub(1)], own[(column + 1).min(columns - 1)]];
            let upright = [above[column], below[column]];
            if sideways == [own[column]; 2] && upright == sideways {
                continue;
            }
            let slope = Point::new(steepness(own[column], sideways), steepness(own[column], upright));
            if slope != Point::default() {
                let foot = Point::new(column as f32, row as f32) + slope * (1.0 / slope.dot(slope));
                numbers[row * columns + column] = shores.len() as u32;
                shores.push(Shore { row, foot });
            }
        }
    }
    (shores, numbers)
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
struct Reach {
    from: f32,
    column: f32,
    /// The square of its distance from the row's first cell.
    height: f32,
    foot: Point,
}

fn along_row(row: usize, nearest: &[u32], shores: &[Shore], reaches: &mut Vec<Reach>, depths: &mut [f32]) {
    reaches.clear();
    for (column, &number) in nearest.iter().enumerate() {
        let Some(shore) = shores.get(number as usize) else { continue };
        let (column, down) = (column as f32, shore.row.abs_diff(row) as f32);
        let height = column * column + down * down;
        let meeting = |last: &Reach| (height - last.height) / (2.0 * (column - last.column));
        while reaches.pop_if(|last| meeting(last) <= last.from).is_some() {}
        let from = reaches.last().map_or(f32::NEG_INFINITY, meeting);
        reaches.push(Reach { from, column, height, foot: shore.foot });
    }
    let mut end = depths.len();
    for reach in reaches.iter().rev() {
        let start = ((reach.from + 1.0) as usize).min(end);
        for (column, depth) in (start as u32..).zip(&mut depths[start..end]) {
            *depth = reach.foot.distance(Point::new(column as f32, row as f32));
        }
        end = start;
    }
}
