//! Painting for playback: only what is new or still moving.

use super::labels;
use super::layer::Content;
use super::pixels::{Backdrop, Image, Pixel};
use super::scene::paint_marks;
use super::view::View;
use crate::marks::{Color, Scene, Settled};
use crate::toolkit::simd;

/// Remembers the settled marks of the last frame as pixels.
///
/// Each frame rounds to 8 bits, so soft edges can be a few levels away from what [`paint`](super::paint) gives.
#[derive(Default)]
pub(crate) struct IncrementalPainter(Option<Kept>);

struct Kept {
    marks: Settled,
    shown: usize,
    view: View,
    ground: Color,
    pixels: Vec<Pixel>,
}

impl IncrementalPainter {
    pub(crate) fn paint(&mut self, scene: &Scene, view: View) -> Image {
        let (moving, guides) = (&scene.moving, &scene.guides);
        let earlier = self.0.take().filter(|last| {
            last.marks.is(&scene.settled)
                && last.shown <= scene.shown
                && (last.view, last.ground) == (view, scene.ground)
        });
        let (mut kept, new, backdrop) = match earlier {
            Some(last) => (last.pixels, last.shown..scene.shown, Backdrop::Existing),
            None => (
                vec![[0; 4]; view.width as usize * view.height as usize],
                0..scene.shown,
                Backdrop::Color(scene.ground),
            ),
        };
        if !(new.is_empty() && matches!(backdrop, Backdrop::Existing)) {
            paint_marks(simd::level(), &[Content::of(&scene.settled, new)], view, 0, backdrop, &mut kept);
        }
        let mut pixels = kept.clone();
        if !(moving.is_empty() && guides.is_empty()) {
            paint_marks(
                simd::level(),
                &[Content::List(moving), Content::List(guides)],
                view,
                0,
                Backdrop::Existing,
                &mut pixels,
            );
        }
        labels::paint(&scene.labels, view, 0..view.height, &mut pixels);
        self.0 = Some(Kept {
            marks: scene.settled.clone(),
            shown: scene.shown,
            view,
            ground: scene.ground,
            pixels: kept,
        });
        Image { width: view.width, height: view.height, pixels }
    }
}
