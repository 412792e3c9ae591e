//! Animations: the growth, or a motion, on a fixed time step.

pub(super) mod frames;
pub(super) mod gif;
pub(super) mod level;
pub(super) mod mp4;
mod reel;
#[cfg(test)]
mod tests;

use super::format::Format;
use super::{Options, page};
use crate::error::{Result, refuse};
use crate::limits;
use crate::paint::View;
use crate::recipe::{Overlay, Recipe, Repeat};
use crate::text::{counted, grouped};

/// Browsers slow down any GIF whose delays are under two hundredths of a second.
const MOST_GIF_FPS: u32 = 50;
/// A growth that plays for longer is sped up to this many seconds, unless its length is given.
const LONGEST_USUAL: f64 = 30.0;
/// In seconds. A motion that repeats has none, so that it loops.
const USUAL_HOLD: f64 = 1.0;

/// An animation's settings, checked and with the defaults filled in.
pub(super) struct Film {
    view: View,
    /// The size of the file's frames. H.264 needs even sides, so it may be a pixel more than the view.
    size: [u32; 2],
    fps: u32,
    overlay: Overlay,
    /// The frames before the hold, if that is known without growing the piece.
    moving: Option<u32>,
    held: u32,
    /// The length and the hold, as they were asked for.
    seconds: Option<f64>,
    hold: Option<f64>,
}

impl Film {
    pub(super) fn new(recipe: &Recipe, options: &Options, format: Format) -> Result<Self> {
        let (usual_box, usual_fps) =
            if format == Format::Gif { ([800, 800], 25) } else { ([1920, 1080], 30) };
        let (view, fps) =
            (page::view(recipe.canvas, options.width, usual_box)?, options.fps.unwrap_or(usual_fps));
        if format != Format::Frames {
            check_size(view)?;
        }
        if format == Format::Gif && fps > MOST_GIF_FPS {
            refuse!(
                "--fps: browsers play a GIF at {MOST_GIF_FPS} frames a second at most; write an MP4 for more"
            );
        }
        let size =
            [view.width, view.height].map(|side| if format == Format::Mp4 { even(side) } else { side });
        let Options { overlay, seconds, hold, .. } = *options;
        let film = Self { view, size, fps, overlay, moving: None, held: 0, seconds, hold };
        let (moving, held) = film.frames(recipe);
        if let Some(count) = moving.map(|moving| moving + held).filter(|&count| count > limits::FRAMES) {
            let (count, limit) = (grouped(count.into()), grouped(limits::FRAMES.into()));
            refuse!("this would make {count} frames, and the limit is {limit}: lower --seconds or --fps");
        }
        Ok(Self { moving, held, ..film })
    }

    /// How many frames move, if that is known without growing the piece, and how many are then held.
    fn frames(&self, recipe: &Recipe) -> (Option<u32>, u32) {
        let repeat = recipe.motion.as_ref().map_or(Repeat::Once, |motion| motion.repeat);
        let one_way = self.seconds.or(recipe.motion.as_ref().map(|motion| motion.seconds));
        let ways = if repeat == Repeat::Bounce { 2.0 } else { 1.0 };
        let hold = self.hold.unwrap_or(if repeat == Repeat::Once { USUAL_HOLD } else { 0.0 });
        (one_way.map(|seconds| frames_in(ways * seconds, self.fps).max(1)), frames_in(hold, self.fps))
    }

    /// `recipe`, with a motion of this film's length.
    pub(super) fn timed(&self, recipe: &Recipe) -> Recipe {
        recipe.lasting(self.seconds.unwrap_or(recipe.seconds()))
    }

    pub(super) fn width(&self) -> u32 {
        self.view.width
    }
}

impl std::fmt::Display for Film {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let seconds = |frames: u32| (f64::from(frames) * 100.0 / f64::from(self.fps)).round() / 100.0;
        let length = match self.moving.map(|moving| moving + self.held) {
            Some(count) => format!("{}, {} s", counted(count as usize, "frame"), seconds(count)),
            None => format!("the growth at its own pace and a hold of {} s", seconds(self.held)),
        };
        write!(out, "{} × {} px, {} fps, {length}", self.size[0], self.size[1], self.fps)
    }
}

fn even(side: u32) -> u32 {
    side + side % 2
}

fn frames_in(seconds: f64, fps: u32) -> u32 {
    (seconds * f64::from(fps)).round() as u32
}

fn check_size(View { width, height, .. }: View) -> Result<()> {
    if width.max(height) > limits::FILM_SIDE || u64::from(width) * u64::from(height) > limits::FILM_PIXELS {
        let (side, all) = (grouped(limits::FILM_SIDE.into()), grouped(limits::FILM_PIXELS));
        refuse!(
            "{width} × {height} pixels is past the limits for GIF and MP4, {side} a side and {all} in all"
        );
    }
    Ok(())
}
