//! Painting a swarm again in other colours. Which of its discs show does not depend on colour, so the hidden ones
//! need not be looked at twice.

use super::band::Band;
use super::labels;
use super::layer::Content;
use super::pixels::{Backdrop, Image};
use super::scene::{contents, paint_bands};
use super::view::View;
use crate::error::Result;
use crate::marks::swarm::{DiscId, Shapes};
use crate::marks::{Scene, Settled};
use crate::toolkit::simd;
use crate::work::Progress;

/// Gives exactly the pixels of [`paint`](super::paint).
#[derive(Default)]
pub(crate) struct RecoloringPainter {
    /// Of the last swarm that was painted with nothing over it: what it was, and the discs that showed in each band.
    last: Option<(Subject, Vec<Vec<DiscId>>)>,
}

#[derive(PartialEq)]
struct Subject {
    shapes: Shapes,
    shown: usize,
    view: View,
}

fn subject(scene: &Scene, view: View) -> Option<Subject> {
    let Settled::Swarm(swarm) = &scene.settled else { return None };
    let shapes = swarm.discs.shapes().filter(|_| scene.moving.is_empty() && scene.guides.is_empty())?;
    Some(Subject { shapes, shown: scene.shown, view })
}

impl RecoloringPainter {
    /// Whether the scene differs only in colour from the one that is remembered.
    pub(crate) fn knows(&self, scene: &Scene, view: View) -> bool {
        self.last.as_ref().is_some_and(|(last, _)| subject(scene, view).as_ref() == Some(last))
    }

    pub(crate) fn paint(&mut self, scene: &Scene, view: View, progress: &Progress) -> Result<Image> {
        let mut layers = contents(scene);
        let known = self.last.as_ref().filter(|_| self.knows(scene, view));
        if let (Some((_, bands)), Content::Swarm { discs, .. }) = (known, &layers[0]) {
            layers[0] = Content::Picked { discs: *discs, bands };
        }
        let new = subject(scene, view).filter(|_| known.is_none());
        let begin = |band: &mut Band| {
            band.shown = new.is_some().then(Vec::new);
            progress.check().is_ok()
        };
        let mut pixels = vec![[0; 4]; view.width as usize * view.height as usize];
        let shown =
            paint_bands(simd::level(), &layers, view, 0, Backdrop::Color(scene.ground), &mut pixels, begin);
        progress.check()?;
        labels::paint(&scene.labels, view, 0..view.height, &mut pixels);
        if let Some(new) = new {
            self.last = Some((new, shown));
        }
        Ok(Image { width: view.width, height: view.height, pixels })
    }
}
