//! Where a thin stroke passes the same pixels many times, its nearest piece tells too little. There its coverage is
//! the share of a pixel's samples that any piece covers.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*, u32x16};

use super::{SAMPLES, sample_places, set_bits};
use crate::marks::{Point, StoredPath};
use crate::paint::block::centers;
use crate::paint::coverage::Line;
use crate::paint::open::{BLOCK, DEEP};
use crate::paint::surface::Surface;

/// Between these lengths of stroke in one block, in pixels, the samples take over from the nearest piece.
const CROWDED: Range<f32> = 12.0..16.0;
/// A path with fewer [`StoredPath::reversals`] cannot come back often enough.
const FEWEST_REVERSALS: u32 = 6;
/// How far beyond a block the stroke is measured, in pixels. A crowd's fringe is then sampled with it.
pub(super) const MARGIN: f32 = BLOCK as f32;
/// Blocks down a column of [`Crowd::lengths`].
const TALL: usize = DEEP + 2;

#[derive(Default)]
pub(super) struct Crowd {
    /// How much of the stroke is in each block, down each column in turn, with one block more on every side.
    lengths: Vec<f32>,
    /// The columns of `lengths` that may hold any.
    used: Range<usize>,
    longest: f32,
    /// For each pixel of each block, a bit for each sample that is covered.
    samples: Vec<[u32; BLOCK * BLOCK]>,
}

impl Crowd {
    /// Whether a stroke needs measuring. One that is two pixels wide covers the pixels between close passes anyway.
    pub(super) fn may_form(path: &StoredPath, half_width: f32) -> bool {
        half_width < 1.0 && path.reversals >= FEWEST_REVERSALS
    }

    /// Forgets the last stroke's lengths.
    pub(super) fn start(&mut self, surface: &Surface) {
        if !self.used.is_empty() {
            self.lengths[self.used.start * TALL..self.used.end * TALL].fill(0.0);
        }
        self.lengths.resize((surface.open.columns + 2) * TALL, 0.0);
        self.samples.resize(surface.blocks.len(), Default::default());
        self.used = Range { start: usize::MAX, end: 0 };
        self.longest = 0.0;
    }

    /// Measures a piece in steps of up to a pixel, which are the same for every band and tile.
    #[inline(always)]
    pub(super) fn measure(&mut self, from: Point, to: Point, surface: &Surface) {
        let length = from.distance(to);
        let count = length as u32 + 1;
        let (step, mut steps) = ((to - from) * (1.0 / count as f32), 0..count);
        if count > 2 * BLOCK as u32 && step.y.abs() > 0.01 {
            let step_at = |row: f32| (surface.top as f32 + row * BLOCK as f32 - from.y) / step.y;
            let (above, below) = (step_at(-1.5), step_at(DEEP as f32 + 1.5));
            steps = above.min(below) as u32..count.min(above.max(below) as u32);
        }
        for number in steps {
            self.count(from + step * (number as f32 + 0.5), length / count as f32, surface);
        }
    }

    /// Adds a length at one place.
    #[inline(always)]
    pub(super) fn count(&mut self, at: Point, length: f32, surface: &Surface) {
        let block = |place: f32, first: u32| {
            ((place / BLOCK as f32).floor() as i64 + 1 - i64::from(first) / BLOCK as i64) as usize
        };
        let (column, row) = (block(at.x, surface.left), block(at.y, surface.top));
        if column < surface.open.columns + 2 && row < TALL {
            let sum = &mut self.lengths[column * TALL + row];
            *sum += length;
            self.longest = self.longest.max(*sum);
            self.used = self.used.start.min(column)..self.used.end.max(column + 1);
        }
    }

    pub(super) fn has_formed(&self) -> bool {
        self.longest > CROWDED.start
    }

    /// How much of a block's coverage comes from its samples, from 0 to 1.
    #[inline(always)]
    pub(super) fn weight(&self, column: usize, row: usize) -> f32 {
        let around = (column..column + 3).flat_map(|column| &self.lengths[column * TALL + row..][..3]);
        let longest = around.copied().fold(0.0, f32::max);
        ((longest - CROWDED.start) / (CROWDED.end - CROWDED.start)).clamp(0.0, 1.0)
    }

    /// Notes the samples of a block that a line covers. The block's corner is at `corner` from the line's start.
    #[inline(always)]
    pub(super) fn sample<S: Simd>(
        &mut self,
        simd: S,
        block: usize,
        corner: Point,
        line: &Line,
        half_width: f32,
    ) {
        // No sample is as far as this from its pixel's centre.
        let reach = half_width + 0.71;
        let ((lane_x, lane_y), samples) = (centers(simd), &mut self.samples[block]);
        let near = line.distance_squared(lane_x + corner.x, lane_y + corner.y).simd_lt(reach * reach);
        let full = u32x16::load_array(simd, *samples).simd_eq(u32::MAX);
        for pixel in set_bits(near.to_bitmask() & !full.to_bitmask()) {
            let at = corner + Point::new((pixel % BLOCK) as f32, (pixel / BLOCK) as f32);
            for first in [0, 16] {
                let (x, y) = sample_places(simd, first);
                let covered = line.distance_squared(x + at.x, y + at.y).simd_lt(half_width * half_width);
                samples[pixel] |= (covered.to_bitmask() as u32) << first;
            }
        }
    }

    /// A block's coverage by its samples, which are then cleared.
    #[inline(always)]
    pub(super) fn take_coverage<S: Simd>(&mut self, simd: S, block: usize) -> f32x16<S> {
        let counts = std::mem::take(&mut self.samples[block]).map(u32::count_ones);
        u32x16::load_array(simd, counts).to_float::<f32x16<S>>() * (1.0 / SAMPLES as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{CANVAS, alone, ink};
    use crate::marks::samples::{fine_pieces, scene_of};
    use crate::marks::{Color, Path, Point};
    use crate::paint::layer::Content;
    use crate::paint::scene::{contents, paint_marks};
    use crate::paint::{Backdrop, Picture, View, paint, paint_rows};
    use crate::toolkit::random::Random;
    use crate::toolkit::simd;

    /// Each with its width: a scribble, two tight spirals, a ring that is gone over many times, and dots.
    fn crowds() -> Vec<(Path, f32)> {
        let mut random = Random::new(1, "crowds");
        let line = |points: Vec<Point>| {
            let mut path = Path::new();
            path.polyline(&points, false);
            path
        };
        let spiral = |first: f32, pitch: f32| {
            let at = |turns: f32| Point::polar(first + pitch * turns, turns * std::f32::consts::TAU);
            line((0..1500).map(|step| CANVAS.center() + at(step as f32 / 50.0)).collect())
        };
        let mut dots = Path::new();
        (0..3000).for_each(|_| dots.polyline(&[random.point(CANVAS) * 0.5], false));
        vec![
            (line((0..1000).map(|_| random.point(CANVAS)).collect()), 0.1),
            (spiral(1.0, 0.5), 0.3),
            (spiral(1.0, 0.7), 0.6),
            (spiral(20.0, 0.0), 0.3),
            (dots, 0.5),
        ]
    }

    /// The share of each pixel's 12 × 12 points that are within a stroke.
    fn true_coverage(path: &Path, width: f32) -> Vec<f32> {
        const FINE: usize = 12;
        let mut is_covered = vec![false; 70 * 50 * FINE * FINE];
        for [from, to] in fine_pieces(path) {
            let count = (from.distance(to) * 4.0) as usize + 1;
            for middle in (0..=count).map(|step| from.toward(to, step as f32 / count as f32)) {
                let near = |place: f32, side: usize| {
                    let fine = |by: f32| ((place + by) * FINE as f32) as usize;
                    fine(-0.15 - width / 2.0)..(fine(0.15 + width / 2.0) + 1).min(side * FINE)
                };
                for (x, y) in near(middle.x, 70).flat_map(|x| near(middle.y, 50).map(move |y| (x, y))) {
                    let at = Point::new(x as f32 + 0.5, y as f32 + 0.5) * (1.0 / FINE as f32);
                    is_covered[(y / FINE * 70 + x / FINE) * FINE * FINE + y % FINE * FINE + x % FINE] |=
                        at.distance_to_segment(from, to) < width / 2.0;
                }
            }
        }
        let share = |points: &[bool]| points.iter().filter(|is| **is).count() as f32 / points.len() as f32;
        is_covered.chunks(FINE * FINE).map(share).collect()
    }

    #[test]
    fn a_dense_thin_stroke_covers_its_true_area() {
        for (number, (path, width)) in crowds().into_iter().enumerate() {
            let truth = true_coverage(&path, width);
            let ours = ink(&alone(path, Some(width), 1.0), View::of_width(CANVAS, 70));
            let ratio = ours.iter().sum::<f32>() / 255.0 / truth.iter().sum::<f32>();
            let errors = ours.iter().zip(&truth).map(|(ours, truth)| (ours / 255.0 - truth).abs());
            let worst = errors.fold(0.0, f32::max);
            assert!((ratio - 1.0).abs() < 0.02 && worst < 0.3, "{number}: {ratio}, {worst}");
        }
    }

    #[test]
    fn a_crowd_is_the_same_in_any_instruction_set_rows_or_tiles() {
        let view = View::of_width(CANVAS, 141);
        for (path, width) in crowds() {
            let marks = alone(path, Some(width), 0.8);
            let scene = scene_of(Color::WHITE, marks.clone());
            let (whole, ground) = (paint(&scene, view).pixels, Backdrop::Color(scene.ground));
            for level in simd::all_levels() {
                let mut pixels = vec![[0; 4]; whole.len()];
                paint_marks(level, &contents(&scene), view, 0, ground, &mut pixels);
                assert!(pixels == whole, "{level:?}");
            }
            let parts = [0..20, 20..24, 24..view.height].map(|rows| paint_rows(&scene, view, rows, ground));
            assert!(parts.concat() == whole);
            let mut tiled = Picture::from(paint(&scene_of(Color::WHITE, Vec::new()), view));
            tiled.paint_over(&[Content::List(&marks, marks.paths())], view);
            assert!(tiled.into_image().pixels == whole);
        }
    }
}
