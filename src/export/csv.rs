//! CSV: a row for each mark of the artwork, in paint order.

use std::io::Write;

use crate::files::WriteError;
use crate::marks::{Mark, Scene, Shape};
use crate::work::Progress;

pub(super) fn write(out: &mut dyn Write, scene: &Scene, progress: &Progress) -> Result<(), WriteError> {
    writeln!(out, "shape,x,y,radius,angle,x2,y2,color,opacity")?;
    let count = scene.artwork().count();
    for (row, Mark { shape, at, radius, color, opacity }) in scene.artwork().enumerate() {
        progress.report(row as f32 / count as f32)?;
        let (name, angle, end) = match shape {
            Shape::Disc => ("disc", 0.0, None),
            Shape::Ring { .. } => ("ring", 0.0, None),
            Shape::Square { angle } => ("square", *angle, None),
            Shape::Line { to } => ("line", (*to - *at).angle(), Some(to)),
        };
        write!(out, "{name},{},{},{radius},{angle},", at.x, at.y)?;
        match end {
            Some(end) => writeln!(out, "{},{},{color},{opacity}", end.x, end.y)?,
            None => writeln!(out, ",,{color},{opacity}")?,
        }
    }
    Ok(())
}
