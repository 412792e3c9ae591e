//! A show as a file that plays without Strew.

mod film;
mod pdf;
mod screen;
mod shots;

use std::path::{Path, PathBuf};

pub(crate) use screen::Screen;

use crate::error::{Error, Result, refuse};
use crate::files::{self, Draft, IfTaken};
use crate::show::Show;
use crate::work::Progress;

const USUAL_FPS: u32 = 30;

/// Writes `show` as a PDF of stills or as an MP4, by the end of its name.
pub(crate) fn write(
    show: &Show,
    screen: Screen,
    fps: Option<u32>,
    (path, if_taken): (&Path, IfTaken),
    progress: &Progress,
) -> Result<PathBuf> {
    let fps = match (files::extension(path).as_str(), fps) {
        ("pdf", None) => None,
        ("pdf", Some(_)) => refuse!("--fps is for a film, and a PDF has stills"),
        ("mp4", fps) => Some(fps.unwrap_or(USUAL_FPS)),
        _ => refuse!("a show is written as stills or as a film, so its name must end in .pdf or .mp4"),
    };
    let draft = Draft::new(path, if_taken)?;
    match fps {
        None => pdf::write(&draft, show, screen, progress)?,
        Some(fps) => film::write(&draft, show, screen, fps, progress)?,
    }
    draft.finish()
}

/// Says which slide an error is about.
fn on_slide(index: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(format!("slide {}", index + 1))
}
