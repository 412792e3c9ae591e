//! Painting for playback: only what is new or still moving.

use super::labels;
use super::layer::Content;
use super::picture::Picture;
use super::scene::paint;
use super::view::View;
use crate::marks::Scene;

/// Remembers the settled marks of the last frame as pixels.
///
/// Each frame rounds to 8 bits, so soft edges can be a few levels away from what [`paint`] gives.
#[derive(Default)]
pub(crate) struct IncrementalPainter(Option<Kept>);

struct Kept {
    /// With nothing but its settled marks.
    scene: Scene,
    view: View,
    picture: Picture,
}

impl IncrementalPainter {
    pub(crate) fn paint(&mut self, scene: &Scene, view: View) -> Picture {
        let settled =
            Scene { settled: scene.settled.clone(), shown: scene.shown, ..Scene::new(scene.ground) };
        let earlier = self.0.take().filter(|last| {
            last.scene.settled.is(&scene.settled)
                && last.scene.shown <= scene.shown
                && (last.view, last.scene.ground) == (view, scene.ground)
        });
        let kept = match earlier {
            Some(Kept { scene: last, picture, .. }) if last.shown == scene.shown => picture,
            Some(Kept { scene: last, mut picture, .. }) => {
                picture.paint_over(&[Content::of(&scene.settled, last.shown..scene.shown)], view);
                picture
            }
            None => paint(&settled, view).into(),
        };
        let mut picture = kept.clone();
        picture.paint_over(&Content::unsettled(scene), view);
        if !scene.labels.is_empty() {
            labels::paint(&scene.labels, view, 0..view.height, &mut picture.flatten().pixels);
        }
        self.0 = Some(Kept { scene: settled, view, picture: kept });
        picture
    }
}
