//! Points, circles and lines over the whole canvas.

use std::ops::RangeInclusive;

use crate::error::{Result, refuse};
use crate::marks::{self, Canvas, Point};
use crate::sketch::Context;
use crate::toolkit::neighbors::Neighbors;
use crate::toolkit::random::Random;
use crate::{sketches, stencil};

/// Cells by which contours overrun the canvas, so that they close out of sight.
const OVERRUN: usize = 3;

/// Points at least `distance` apart that fill the canvas, or the stencil if there is one, as Scatter places them.
pub fn poisson(context: &Context, random: &mut Random, distance: f32) -> Result<Vec<Point>> {
    check_length("the distance", distance)?;
    sketches::poisson(context, random.word(), distance.min(2.0 * context.canvas().long_side()))
}

/// Circles that stay `gap` apart, within the canvas and any stencil, as centres and radii.
///
/// Each of the `tries` picks a place, and puts there the largest circle that fits, if that is among the `radii`.
pub fn pack(
    context: &Context,
    random: &mut Random,
    radii: RangeInclusive<f32>,
    gap: f32,
    tries: u32,
) -> Result<Vec<(Point, f32)>> {
    check_length("the least radius", *radii.start())?;
    if radii.is_empty() {
        refuse!("the least radius is {}, which is above the greatest, {}", radii.start(), radii.end());
    }
    marks::check_count(tries.into(), "make fewer tries")?;
    let (canvas, stencil) = (context.canvas(), context.stencil());
    let (mut placed, mut circles) = (Neighbors::default(), Vec::new());
    for _ in 0..tries {
        context.progress.check()?;
        let at = match &stencil {
            Some(region) => region.random_point(random),
            None => random.point(canvas),
        };
        let rooms = [
            Some(at.x.min(at.y).min(canvas.width - at.x).min(canvas.height - at.y)),
            stencil.as_ref().map(|region| region.depth(at)),
            placed.nearest(at).map(|(_, distance)| distance - gap),
        ];
        let radius = rooms.into_iter().flatten().fold(*radii.end(), f32::min);
        if radius >= *radii.start() {
            placed.add(at, radius);
            circles.push((at, radius));
        }
    }
    Ok(circles)
}

/// For each of the `levels`, the closed loops around all that is higher. `height` is asked once in each `step`.
///
/// A loop that meets the edge of the canvas closes just outside it.
pub fn contours<E: From<crate::Error>>(
    canvas: Canvas,
    step: f32,
    levels: &[f32],
    mut height: impl FnMut(Point) -> Result<f32, E>,
) -> Result<Vec<Vec<Vec<Point>>>, E> {
    check_length("the step", step)?;
    let cells =
        [canvas.width, canvas.height].map(|side| f64::from(side / step).ceil() + 2.0 * OVERRUN as f64);
    // Tracing a level costs far less for each cell than finding its height did.
    let passes = (levels.len() as f64 / 20.0).max(1.0);
    if cells[0] * cells[1] * passes > crate::limits::MARKS as f64 {
        return Err(crate::Error::invalid("the step is too small for so many levels on this canvas").into());
    }
    let [columns, rows] = cells.map(|cells| cells as usize);
    let place = |cell: Point| (cell - Point::new(OVERRUN as f32, OVERRUN as f32)) * step;
    let middle = |index: usize| Point::new((index % columns) as f32 + 0.5, (index / columns) as f32 + 0.5);
    let heights = (0..columns * rows).map(|index| height(place(middle(index))).map(finite));
    let heights = heights.collect::<Result<Vec<f32>, E>>()?;
    let loops_at = |level: &f32| {
        let mut loops = stencil::loops([columns, rows], |index| heights[index] - finite(*level));
        loops.retain(|points| points.len() > 2);
        loops.iter_mut().flatten().for_each(|at| *at = place(*at));
        loops
    };
    Ok(levels.iter().map(loops_at).collect())
}

/// So that the difference of two is a number. What is not a number counts as lowest.
fn finite(height: f32) -> f32 {
    if height.is_nan() { -1e30 } else { height.clamp(-1e30, 1e30) }
}

fn check_length(what: &str, length: f32) -> Result<()> {
    if !(length > 0.0 && length.is_finite()) {
        refuse!("{what} is {length}, and must be above 0");
    }
    Ok(())
}
