//! A plot as the pens would draw it, and which fill suits a picture.

use super::Plot;
use crate::error::Result;
use crate::export::page::Page;
use crate::export::{Fill, Options};
use crate::marks::{Canvas, Mark, Scene, Settled, Shape};
use crate::paint::{self, Image, View};
use crate::work::Progress;

/// The largest radius of a dot, as a share of the canvas's shorter side.
const DOT: f32 = 0.015;

/// The whole sheet, fitted into a square of `side` pixels.
pub(crate) fn preview(
    scene: &Scene,
    canvas: Canvas,
    options: &Options,
    side: u32,
    progress: &Progress,
) -> Result<Image> {
    let Plot { page, ground, pen_width, layers } =
        Plot::new(scene, Page::new(canvas, options)?, options.plotter.unwrap_or_default(), progress)?;
    // The painter adds up the edges of lines that join, so it paints larger, or fine strokes would look too heavy.
    let view = View::fitting(Canvas::new(page.width as f32, page.height as f32), 3 * side, 3 * side);
    let mut lines = Vec::new();
    for (color, strokes) in layers {
        for mut stroke in strokes {
            stroke.thin_out(0.25 / view.scale);
            lines.extend(
                stroke.points.windows(2).map(|ends| Mark::line(ends[0], ends[1], pen_width as f32, color)),
            );
        }
    }
    progress.check()?;
    let large = paint::paint(&Scene::new(ground).moving(lines), view);
    let (width, height) = ((large.width / 3).max(1), (large.height / 3).max(1));
    let mean = |pixel: u32| {
        let part = |part: u32| {
            let (x, y) = (pixel % width * 3 + part % 3, pixel / width * 3 + part / 3);
            large.pixels[(y.min(large.height - 1) * large.width + x.min(large.width - 1)) as usize]
        };
        std::array::from_fn(|channel| ((0..9).map(|at| u32::from(part(at)[channel])).sum::<u32>() / 9) as u8)
    };
    Ok(Image { width, height, pixels: (0..width * height).map(mean).collect() })
}

/// A solid fill for a picture of dots, since their outlines would lose its tones, and otherwise the usual one.
pub(crate) fn fill_for(scene: &Scene, canvas: Canvas) -> Fill {
    let is_dot = |mark: &Mark| mark.shape == Shape::Disc && mark.radius <= DOT * canvas.short_side();
    // A swarm's discs merge into strokes.
    let is_dots = matches!(scene.settled, Settled::List(_)) && scene.artwork().take(1000).all(is_dot);
    if is_dots { Fill::Concentric } else { Fill::default() }
}
