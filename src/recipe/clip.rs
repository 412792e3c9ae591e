//! What a stencil does to a sketch that takes no notice of it: the marks outside are lost.

use std::sync::Mutex;

use crate::marks::{Mark, Marks, Scene, Settled, Shape};
use crate::stencil::Region;
use crate::work::lock;

pub(super) struct Clip {
    region: Region,
    /// Playback paints only the new marks of a list that stays the same, so the last one is kept.
    last: Mutex<Option<Kept>>,
}

struct Kept {
    source: Settled,
    marks: Marks,
    /// Where each stood in the source.
    places: Vec<usize>,
}

impl Clip {
    pub(super) fn new(region: Region) -> Self {
        Self { region, last: Mutex::default() }
    }

    fn keeps(&self, mark: &Mark) -> bool {
        match mark.shape {
            Shape::Line { to } => {
                [0.0, 0.5, 1.0].iter().all(|&share| self.region.contains(mark.at.toward(to, share)))
            }
            _ => self.region.contains(mark.at),
        }
    }

    pub(super) fn apply(&self, mut scene: Scene) -> Scene {
        let known = lock(&self.last).take().filter(|kept| kept.source.is(&scene.settled));
        let kept = known.unwrap_or_else(|| {
            let inside =
                scene.settled.listed().iter().copied().enumerate().filter(|(_, mark)| self.keeps(mark));
            let (places, marks): (_, Vec<Mark>) = inside.unzip();
            Kept { source: scene.settled.clone(), marks: marks.into(), places }
        });
        scene.moving.retain(|mark| self.keeps(mark));
        let shown = kept.places.partition_point(|&place| place < scene.shown);
        let scene = scene.settled(&kept.marks, shown);
        *lock(&self.last) = Some(kept);
        scene
    }
}
