//! Ordering strokes so that the pen spends little time in the air.

use super::grid::Grid;
use super::stroke::Stroke;
use crate::error::Result;
use crate::export::page::Page;
use crate::marks::Point;
use crate::work::Progress;

/// From the page's corner, goes each time to the nearest end of any stroke that is left. The pen stays down
/// across a gap of `bridge` or less.
pub(super) fn order(
    strokes: Vec<Stroke>,
    page: &Page,
    bridge: f32,
    progress: &Progress,
) -> Result<Vec<Stroke>> {
    // End 2n is the start of stroke n, and 2n + 1 its finish.
    let ends: Vec<Point> = strokes.iter().flat_map(|stroke| [stroke.start(), stroke.end()]).collect();
    let window = page.window();
    let mut grid = Grid::new(page, (window.width * window.height / ends.len().max(1) as f32).sqrt());
    (0..).zip(&ends).for_each(|(number, &end)| grid.insert(number, (end, end)));

    let (mut pen, mut ordered) = (Point::default(), Vec::<Stroke>::new());
    for _ in 0..strokes.len() {
        progress.check()?;
        let first = nearest(&grid, &ends, pen);
        for number in [first, first ^ 1] {
            grid.remove(number as u32, (ends[number], ends[number]));
        }
        let mut stroke = strokes[first / 2].clone();
        if first % 2 == 1 {
            stroke.points.reverse();
        }
        match ordered.last_mut() {
            Some(last) if pen.distance(ends[first]) <= bridge => {
                last.points.extend(stroke.points);
                last.is_whole |= stroke.is_whole;
            }
            _ => ordered.push(stroke),
        }
        pen = ends[first ^ 1];
    }
    Ok(ordered)
}

/// The nearest end in the grid, which must not be empty.
fn nearest(grid: &Grid, ends: &[Point], pen: Point) -> usize {
    let mut reach = grid.side / 4.0;
    loop {
        let corner = Point::new(reach, reach);
        let near = grid.near((pen - corner, pen + corner)).map(|number| number as usize);
        let distances = near.map(|number| (ends[number].distance(pen), number));
        match distances.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((distance, number)) if distance <= reach => return number,
            Some((distance, _)) => reach = distance,
            None => reach *= 2.0,
        }
    }
}
