//! H.264's level 5.1, which is the most that many phones, televisions and editors decode.

use super::{Film, even};
use crate::export::warning::{Concern, Warning};
use crate::marks::Canvas;
use crate::paint::View;

/// The level's limits, in macroblocks of 16 × 16 pixels.
const BLOCKS_A_FRAME: u32 = 36_864;
const BLOCKS_A_SECOND: u32 = 983_040;
const BLOCKS_A_SIDE: u32 = 543;

/// Says what to lower if the film is above the level.
pub(crate) fn warning(film: &Film, canvas: Canvas) -> Option<Warning> {
    let fastest = highest_fps(film.view);
    if film.fps <= fastest {
        return None;
    }
    let fits = |&width: &u32| film.fps <= highest_fps(View::of_width(canvas, width));
    let widest = (1..film.view.width).rev().find(fits).unwrap_or(1);
    let slower = if fastest > 0 { format!(", or --fps to {fastest}") } else { String::new() };
    let [width, height] = film.size;
    let text = format!(
        "{width} × {height} px at {} fps is above H.264's level 5.1, where many players stop: lower --width to \
         {widest}{slower}",
        film.fps
    );
    Some(Warning::new(Concern::VideoLevel, text))
}

/// The most frames a second within the level, which is 0 if one frame is too large.
fn highest_fps(view: View) -> u32 {
    let [columns, rows] = [view.width, view.height].map(|side| even(side).div_ceil(16));
    if columns.max(rows) > BLOCKS_A_SIDE || columns * rows > BLOCKS_A_FRAME {
        return 0;
    }
    BLOCKS_A_SECOND / (columns * rows)
}
