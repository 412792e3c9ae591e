//! Noticing that a batch's seeds all give one picture.
//!
//! The pictures themselves are compared. A sketch may read a seed and still make no use of it, as when it
//! shuffles a palette of one colour.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Mutex;

use super::Options;
use super::warning::{Concern, Warning};
use crate::error::Result;
use crate::marks::{Mark, Scene, Shape};
use crate::recipe::{Piece, Recipe};
use crate::text::grouped;
use crate::work::{Progress, lock};

/// How many seeds are compared when each has to be grown for the purpose.
const MOST_GROWN: usize = 12;

#[derive(Default)]
pub(super) struct Sameness(Mutex<Seen>);

#[derive(Default)]
struct Seen {
    first: Option<u64>,
    count: usize,
    has_variety: bool,
}

impl Sameness {
    /// Takes note of one seed's picture.
    pub(super) fn see(&self, scene: &Scene) {
        if !lock(&self.0).has_variety {
            self.record(fingerprint(scene));
        }
    }

    /// As [`Self::see`], for a file that is not one scene. An animation is compared at a few of its moments.
    pub(super) fn grow_and_see(&self, recipe: &Recipe, options: &Options, progress: &Progress) -> Result<()> {
        if matches!(&*lock(&self.0), seen if seen.has_variety || seen.count >= MOST_GROWN) {
            return Ok(());
        }
        let runs = match &recipe.motion {
            Some(motion) => [0.0, 0.5, 1.0].map(|share| recipe.at(share * motion.seconds)).to_vec(),
            None => vec![recipe.clone()],
        };
        let mut hasher = DefaultHasher::new();
        for run in runs {
            let piece = Piece::grow(&run, progress)?;
            for share in [0.5, 1.0] {
                fingerprint(&piece.scene(share * run.time, options.overlay)?).hash(&mut hasher);
            }
        }
        self.record(hasher.finish());
        Ok(())
    }

    fn record(&self, fingerprint: u64) {
        let mut seen = lock(&self.0);
        seen.has_variety |= *seen.first.get_or_insert(fingerprint) != fingerprint;
        seen.count += 1;
    }

    pub(super) fn warning(&self, recipe: &Recipe) -> Option<Warning> {
        let seen = lock(&self.0);
        if seen.has_variety || seen.count < 2 {
            return None;
        }
        let advice = match Vec::from_iter(recipe.pins.keys().cloned()).join(" or ") {
            pinned if pinned.is_empty() => "choose settings that leave something to chance".to_owned(),
            pinned => format!("unpin {pinned}"),
        };
        let text = format!(
            "the {} seeds compared give the same picture, since it does not use what --seeds varies: {advice}",
            grouped(seen.count as u64)
        );
        Some(Warning::new(Concern::UnusedSeed, text))
    }
}

fn fingerprint(scene: &Scene) -> u64 {
    let mut hasher = DefaultHasher::new();
    scene.ground.hash(&mut hasher);
    scene.for_each_mark(|mark| {
        let Mark { shape, at, radius, color, opacity } = mark;
        let [kind, first, second] = match shape {
            Shape::Disc => [0.0; 3],
            Shape::Ring { width } => [1.0, width, 0.0],
            Shape::Square { angle } => [2.0, angle, 0.0],
            Shape::Line { to } => [3.0, to.x, to.y],
            Shape::Stroke { .. } => [4.0, 0.0, 0.0],
            Shape::Fill { .. } => [5.0, 0.0, 0.0],
        };
        for (verb, points) in
            mark.path_in(scene.settled.paths()).iter().flat_map(|stored| stored.path.steps())
        {
            verb.hash(&mut hasher);
            points.iter().for_each(|point| [point.x, point.y].map(f32::to_bits).hash(&mut hasher));
        }
        ([kind, first, second, at.x, at.y, radius, opacity].map(f32::to_bits), color).hash(&mut hasher);
    });
    for label in &scene.labels {
        label.text.hash(&mut hasher);
    }
    hasher.finish()
}
