//! Leaving out the marks that nobody could see.
//!
//! Working from the top mark down, a fine grid records each cell that one opaque mark covers whole. A mark is
//! dropped only if every cell that it might touch is already covered, so a doubt always keeps it.

use super::cover::Cover;
use super::doubled::without_cancelled_edges;
use super::path_cover;
use crate::error::Result;
use crate::export::page::Page;
use crate::marks::{Drawing, Marks, Point, Scene};
use crate::work::Progress;

/// Cells along the canvas's longer side.
const CELLS: f32 = 4096.0;

/// The marks that show, in paint order and placed on the page.
pub(crate) fn visible_marks(scene: &Scene, page: &Page, progress: &Progress) -> Result<Marks> {
    let window = page.window();
    let cell = window.long_side() / CELLS;
    let mut cover = Cover::new((window.width / cell).ceil() as usize, (window.height / cell).ceil() as usize);
    let layers = scene.layers();
    let count: usize = layers.iter().map(|layer| layer.len()).sum();
    let mut visible = Drawing::new();
    for (done, mark) in layers.into_iter().flatten().rev().enumerate() {
        if done % 256 == 0 {
            progress.report(done as f32 / count as f32)?;
        }
        if mark.is_path() {
            if let Some(path) = mark.path_in(scene.settled.paths()).filter(|_| mark.has_paint())
                && path_cover::lay(&mut cover, mark, path, page.scale / cell)
            {
                let (placed, width) = page.place_path(mark, path);
                if !path.is_filled {
                    visible.stroke(placed, width, mark.color, mark.opacity);
                } else if let Some(placed) = without_cancelled_edges(placed) {
                    visible.fill(placed, mark.color, mark.opacity);
                }
            }
            continue;
        }
        let in_cells = mark.scaled(page.scale / cell, Point::default());
        if in_cells.has_paint() && cover.shows(&in_cells) {
            visible.add(page.place(mark));
            if mark.opacity >= 1.0 {
                cover.add(&in_cells);
            }
        }
    }
    visible.reverse();
    Ok(visible.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::geometry::Figure;
    use crate::export::samples;
    use crate::marks::samples::{depths, draw, polyline, scene_of};
    use crate::marks::{Color, Mark};

    fn visible(scene: &Scene) -> Vec<Mark> {
        visible_marks(scene, &samples::page(100), &Progress::default()).unwrap().to_vec()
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
    fn the_top_path_at_every_point_is_kept() {
        let all = samples::scribbles(1, 600, 0.2);
        let (kept, depths) = (visible(&scene_of(samples::GROUND, all.clone())), depths(&all));
        assert!(kept.len() < all.len() * 3 / 4, "{} are left", kept.len());
        let is_kept = |mark: &Mark| kept.iter().any(|kept| kept.bounds() == mark.bounds());
        for step in 0..200 * 160 {
            let point = Point::new((step % 200) as f32 + 0.5, (step / 200) as f32 + 0.5) * 0.5;
            for (mark, _) in all.iter().zip(&depths).rev().filter(|(_, depth)| depth(point) > 0.0) {
                assert!(is_kept(mark), "{mark:?} shows at {point:?}");
                if mark.opacity == 1.0 {
                    break;
                }
            }
        }
    }

    #[test]
    fn a_path_hides_what_its_paint_covers_but_nothing_in_a_hole() {
        let under = Mark::disc(Point::new(50.0, 40.0), 10.0, Color::BLACK);
        let shows_under = |path, width, opacity| {
            let mut drawing = Drawing::new();
            drawing.add(under);
            draw(&mut drawing, path, width, Color::WHITE, opacity);
            visible(&scene_of(Color::WHITE, drawing)).contains(&under)
        };
        let square = |half: f32| {
            polyline(
                &[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
                    .map(|(x, y)| (50.0 + x * half, 40.0 + y * half)),
                true,
            )
        };
        let mut holed = square(20.0);
        holed.polyline(&square(0.001).contours()[0].0, true);
        assert!(!shows_under(square(10.2), None, 1.0));
        assert!(!shows_under(square(1e30), None, 1.0));
        assert!(!shows_under(square(5.0), Some(10.4), 1.0));
        assert!(shows_under(square(9.999), None, 1.0));
        assert!(shows_under(square(20.0), None, 0.99));
        assert!(shows_under(square(6.0), Some(11.99), 1.0));
        assert!(shows_under(holed, None, 1.0));
    }

    #[test]
    fn marks_off_the_canvas_or_without_paint_are_dropped() {
        let disc = |x, radius| Mark::disc(Point::new(x, 9.0), radius, Color::BLACK);
        let marks = [disc(-5.0, 4.0), disc(1e9, 4.0), disc(9.0, 0.0), disc(f32::NAN, 4.0), disc(-5.0, 5.01)];
        assert_eq!(visible(&Scene::new(Color::WHITE).moving(marks)), marks[4..]);
    }
}
