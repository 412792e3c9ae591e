//! The cells that a path may touch, and those that it covers whole. Lengths are in cells.

use std::ops::Range;

use super::cover::{Cover, REACH, words};
use crate::marks::{Flattener, Mark, Point, StoredPath, bounds_of, widened};

type Piece = [Point; 2];

/// Says whether a path may show, and adds it to `cover` if it is opaque. A canvas unit is `scale` cells.
pub(super) fn lay(cover: &mut Cover, mark: &Mark, stored: &StoredPath, scale: f32) -> bool {
    let radius = if stored.is_filled { 0.0 } else { (mark.radius * scale).min(1e12) };
    let tolerance = (1e-4 * radius).max(0.125);
    let doubt = REACH + 2.0 * tolerance;
    let grid = (Point::default(), Point::new(cover.columns as f32, cover.rows.len() as f32));
    let frame = widened(grid, radius + 2.0 * doubt);
    let flattener = Flattener { origin: Point::default(), scale, tolerance, frame };
    let mut pieces = Vec::new();
    for (_, points) in stored.path.steps() {
        flattener.follow(points, frame, &mut |from, to| pieces.push([from, to]));
    }
    let is_opaque = mark.opacity >= 1.0;
    if stored.is_filled {
        return lay_fill(cover, &pieces, doubt, is_opaque);
    }
    let all = &(0..cover.columns, 0..cover.rows.len());
    let near = |reach| pieces.iter().flat_map(move |&piece| cells_near(piece, reach, all));
    let shows = near(radius + doubt).any(|(row, run)| cover.is_open(row, &run));
    if shows && is_opaque && radius > doubt {
        for (row, run) in near(radius - doubt) {
            words(run).for_each(|(word, bits)| cover.rows[row][word] &= !bits);
        }
    }
    shows
}

fn lay_fill(cover: &mut Cover, pieces: &[Piece], doubt: f32, is_opaque: bool) -> bool {
    let block = cover.block(widened(bounds_of(pieces.iter().flatten().copied()), doubt));
    let (columns, rows) = &block;
    if columns.is_empty() || !rows.clone().any(|row| cover.is_open(row, columns)) {
        return false;
    }
    let (first, across) = (columns.start / 64, words(columns.clone()).count());
    let place = |row: usize, word: usize| (row - rows.start) * across + word - first;
    // A bit where each row crosses the outline, and one for each cell that the outline may pass through.
    let (mut flips, mut border) = (vec![0_u64; rows.len() * across], vec![0_u64; rows.len() * across]);
    for &[from, to] in pieces {
        for row in centers_between(from.y.min(to.y).into(), from.y.max(to.y).into(), rows) {
            let x = from.toward(to, (row as f32 + 0.5 - from.y) / (to.y - from.y)).x;
            let column = ((x + 0.5) as usize).max(columns.start);
            if column < columns.end {
                flips[place(row, column / 64)] ^= 1 << (column % 64);
            }
        }
        for (row, run) in cells_near([from, to], doubt, &block) {
            words(run).for_each(|(word, bits)| border[place(row, word)] |= bits);
        }
    }
    let mut shows = false;
    for row in rows.clone() {
        let mut carried = 0;
        for (word, bits) in words(columns.clone()) {
            let (flips, border) = (flips[place(row, word)], border[place(row, word)]);
            let inside = [1, 2, 4, 8, 16, 32].iter().fold(flips, |sum, shift| sum ^ sum << shift) ^ carried;
            carried = if inside >> 63 == 1 { u64::MAX } else { 0 };
            shows |= cover.rows[row][word] & bits & (inside | border) != 0;
            if is_opaque {
                cover.rows[row][word] &= !(bits & inside & !border);
            }
        }
    }
    shows
}

/// Row by row, the cells among these columns and rows whose centres are within `reach` of a piece.
fn cells_near(
    piece: Piece,
    reach: f32,
    (columns, rows): &(Range<usize>, Range<usize>),
) -> impl Iterator<Item = (usize, Range<usize>)> {
    let (ends, reach) = (piece.map(|end| [end.x, end.y].map(f64::from)), f64::from(reach));
    let [[x, y], [far_x, far_y]] = ends;
    let (across, down) = (far_x - x, far_y - y);
    let to_side = reach / (across * across + down * down).sqrt();
    let run = move |row: usize| {
        let (height, mut left, mut right) = (row as f64 + 0.5, f64::MAX, f64::MIN);
        let mut widen = |from: f64, to: f64| {
            left = left.min(from);
            right = right.max(to);
        };
        for [x, y] in ends {
            let squared = reach * reach - (height - y) * (height - y);
            if squared >= 0.0 {
                widen(x - squared.sqrt(), x + squared.sqrt());
            }
        }
        for to_side in [to_side, -to_side] {
            let share = (height - y - across * to_side) / down;
            if (0.0..=1.0).contains(&share) {
                let crossing = x - down * to_side + share * across;
                widen(crossing, crossing);
            }
        }
        (row, centers_between(left, right, columns))
    };
    centers_between(y.min(far_y) - reach, y.max(far_y) + reach, rows)
        .map(run)
        .filter(|(_, run)| !run.is_empty())
}

/// The cells, of those in `among`, whose centres are past `low` and not past `high`.
fn centers_between(low: f64, high: f64, among: &Range<usize>) -> Range<usize> {
    ((low + 0.5) as usize).max(among.start)..((high + 0.5) as usize).min(among.end)
}
