//! What an unattended slide shows on each frame of a film, by the window's own playhead.

use crate::error::Result;
use crate::player::Playhead;
use crate::recipe::{Piece, Recipe};
use crate::show::Slide;
use crate::work::Progress;

/// One picture, and for how many frames it stays.
pub(super) struct Shot {
    pub(super) recipe: Recipe,
    pub(super) frames: u32,
}

pub(super) fn shots(slide: &Slide, fps: u32, progress: &Progress) -> Result<Vec<Shot>> {
    let first = Piece::grow(&Playhead::for_slide(slide).recipe_now(&slide.recipe), progress)?;
    let (mut recipe, mut growth) = (first.as_played(&slide.recipe), first.timeline.seconds());
    drop(first);
    let mut playhead = Playhead::for_slide(&Slide { recipe: recipe.clone(), ..slide.clone() });
    let (mut shots, mut finished) = (Vec::<Shot>::new(), None);
    let step = 1.0 / f64::from(fps);
    for frame in 0.. {
        let stayed = f64::from(frame) / f64::from(fps);
        finished = finished.or(playhead.has_played(&recipe).then_some(stayed));
        if stayed + step / 2.0 >= slide.stay(finished) {
            break;
        }
        let now = playhead.recipe_now(&recipe);
        match shots.last_mut().filter(|last| last.recipe == now) {
            Some(last) => last.frames += 1,
            None => shots.push(Shot { recipe: now, frames: 1 }),
        }
        if let Some(motion) = &recipe.motion {
            playhead.advance_clock(step, motion);
        } else if playhead.advance(step, growth) {
            recipe = recipe.with_seed(recipe.seed.wrapping_add(1));
            growth = Piece::grow(&recipe, progress)?.timeline.seconds();
        }
    }
    Ok(shots)
}
