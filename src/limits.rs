//! How much Strew accepts. docs/recipes.md lists the same figures for users.

use crate::error::{Result, refuse};
use crate::text::grouped;

/// Marks in one picture.
pub(crate) const MARKS: u64 = 20_000_000;
/// The shortest and longest side of a canvas, in canvas units.
pub(crate) const CANVAS_SIDE: std::ops::RangeInclusive<f64> = 0.01..=100_000.0;
/// Pixels along one side of an exported picture.
pub(crate) const PIXEL_SIDE: u32 = 65_535;
/// Pixels in an exported picture.
pub(crate) const PIXELS: u64 = 1_000_000_000;
/// Bytes in a recipe, also one inside a picture.
pub(crate) const RECIPE_BYTES: u64 = 8 << 20;
/// Bytes in a show or session, each of which holds many recipes.
pub(crate) const SHOW_BYTES: u64 = 128 << 20;
/// Levels of brackets in a JSON file.
pub(crate) const NESTING: usize = 32;
/// Bytes in a photograph's file.
pub(crate) const PHOTO_BYTES: u64 = 512 << 20;
/// Pixels in a photograph.
pub(crate) const PHOTO_PIXELS: u64 = 150_000_000;
/// Colours in a palette.
pub(crate) const COLORS: usize = 256;

/// Refuses a run that would make more than [`MARKS`] marks. `advice` says what to lower.
pub(crate) fn check_marks(count: f64, advice: &str) -> Result<()> {
    if count > MARKS as f64 {
        refuse!(
            "this would make {} marks, and the limit is {}: {advice}",
            grouped(count as u64),
            grouped(MARKS)
        );
    }
    Ok(())
}
