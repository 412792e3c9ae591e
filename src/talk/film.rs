//! A show as an MP4: one unattended round.

use std::io::Write;

use super::on_slide;
use super::screen::Screen;
use super::shots::{Shot, shots};
use crate::error::{Result, refuse};
use crate::export::encode_mp4;
use crate::files::{Draft, WriteError};
use crate::limits;
use crate::marks::{Color, Scene};
use crate::paint::{self, Image, IncrementalPainter, Pixel};
use crate::recipe::Grower;
use crate::show::{Show, Slide};
use crate::text::grouped;
use crate::work::{Progress, in_order, room_for};

/// A slide's part of the film.
struct Reel {
    shots: Vec<Shot>,
    /// How many of its shots may be made at once.
    workers: usize,
}

impl Reel {
    fn frames(&self) -> u32 {
        self.shots.iter().map(|shot| shot.frames).sum()
    }
}

/// What one worker keeps from shot to shot.
#[derive(Default)]
struct Kept {
    grower: Grower,
    painter: IncrementalPainter,
}

pub(super) fn write(draft: &Draft, show: &Show, screen: Screen, fps: u32, progress: &Progress) -> Result<()> {
    encode_mp4(draft, [screen.width, screen.height], fps, progress, |pipe| {
        let reels = reels(show, fps, progress)?;
        let all: u32 = reels.iter().map(Reel::frames).sum();
        let (mut written, mut last) = (0, Vec::new());
        for (index, (slide, reel)) in show.slides.iter().zip(&reels).enumerate() {
            let (leaving, first) = (std::mem::take(&mut last), written);
            let paint = |shot: &Shot, kept: &mut Kept| {
                let image = paint_shot(slide, shot, screen, kept, &progress.part());
                Ok((image.map_err(on_slide(index))?, shot.frames))
            };
            in_order(&reel.shots, reel.workers, &progress.part(), paint, |(image, frames)| {
                for _ in 0..frames {
                    let share = f64::from(written - first) / (slide.fade * f64::from(fps));
                    let faded = (share < 1.0 && index > 0).then(|| mixed(&leaving, &image.pixels, share));
                    pipe.write_all(faded.as_ref().unwrap_or(&image.pixels).as_flattened())?;
                    written += 1;
                    progress.report(written as f32 / all as f32)?;
                }
                last = image.pixels;
                Ok::<_, WriteError>(())
            })?;
        }
        Ok(())
    })
}

/// Each slide is grown here, so that one that fails does so before the long work.
fn reels(show: &Show, fps: u32, progress: &Progress) -> Result<Vec<Reel>> {
    let (mut reels, mut frames) = (Vec::new(), 0);
    for (index, slide) in show.slides.iter().enumerate() {
        let (shots, workers) =
            room_for(progress, |trial| shots(slide, fps, trial)).map_err(on_slide(index))?;
        let reel = Reel { shots, workers };
        frames += reel.frames();
        if frames > limits::FRAMES {
            let limit = grouped(limits::FRAMES.into());
            refuse!("the film would pass the limit of {limit} frames at slide {}: lower --fps", index + 1);
        }
        reels.push(reel);
    }
    Ok(reels)
}

fn paint_shot(
    slide: &Slide,
    shot: &Shot,
    screen: Screen,
    kept: &mut Kept,
    progress: &Progress,
) -> Result<Image> {
    let piece = kept.grower.run_of(&shot.recipe, None, progress)?;
    // As in the window, only a picture that is growing is painted over the one before.
    let is_growing = shot.recipe.motion.is_none() && shot.recipe.time < slide.recipe.time;
    let paint_art = |scene: &Scene, view| match is_growing {
        true => kept.painter.paint(scene, view).into_image(),
        false => paint::paint(scene, view),
    };
    screen.paint(slide, (piece, shot.recipe.time), paint_art)
}

fn mixed(from: &[Pixel], to: &[Pixel], share: f64) -> Vec<Pixel> {
    let color = |&[red, green, blue, _]: &Pixel| Color([red, green, blue]);
    let mix = |(from, to)| {
        let Color([red, green, blue]) = color(from).mix(color(to), share as f32);
        [red, green, blue, u8::MAX]
    };
    from.iter().zip(to).map(mix).collect()
}
