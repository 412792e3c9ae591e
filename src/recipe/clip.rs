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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::{Canvas, Color, Point};
    use crate::stencil::Stencil;
    use crate::stencil::tests::{obstacle_course, true_depth};
    use crate::toolkit::random::Random;

    #[test]
    fn only_the_marks_inside_stay_and_playback_keeps_one_list() {
        let (canvas, mut random) = (Canvas::new(1.0, 1.0), Random::new(1, "clip"));
        let stencil = Stencil::from_json(&obstacle_course(), canvas, None).unwrap();
        let clip = Clip::new(stencil.region(canvas).unwrap().unwrap());
        let places =
            (0..2000).map(|_| random.point(canvas)).filter(|&at: &Point| true_depth(at).abs() > 0.001);
        let marks: Marks = places.map(|at| Mark::disc(at, 0.01, Color::BLACK)).collect();
        let [early, late] = [500, 1500].map(|count| {
            let scene =
                Scene::new(Color::WHITE).settled(&marks, count).moving(marks[count..][..99].iter().copied());
            let clipped = clip.apply(scene);
            assert!(
                clipped.artwork().eq(marks[..count + 99].iter().filter(|mark| true_depth(mark.at) > 0.0))
            );
            clipped
        });
        assert!(early.settled.is(&late.settled));
    }
}
