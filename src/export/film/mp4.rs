//! MP4, by piping frames to ffmpeg.

use std::ffi::OsString;
use std::fs::File;
use std::io::{ErrorKind, Read, Seek, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::Film;
use super::reel::Reel;
use crate::error::{Error, Result, refuse};
use crate::export::carried::MP4_UUID;
use crate::files::{Draft, WriteError};
use crate::paint::Image;
use crate::recipe::Recipe;
use crate::work::Progress;

/// The matrix must be both used and tagged: left alone, ffmpeg converts by BT.601 and players guess BT.709.
/// The pixels keep sRGB's transfer curve, which ffmpeg knows by the number of its standard.
const ENCODING: &str = "\
    -vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_int,format=yuv420p,\
    setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv \
    -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv \
    -c:v libx264 -crf 16 -movflags +faststart -f mp4 -y";

pub(crate) fn write(draft: &Draft, film: &Film, recipe: &Recipe, progress: &Progress) -> Result<()> {
    let mut carried = String::new();
    encode(draft, film.size, film.fps, progress, |pipe| {
        let reel = Reel::new(film, recipe, progress)?;
        carried = reel.recipe.to_text();
        reel.play(0..reel.count(), progress, |image| Ok(pipe.write_all(&padded(image, film.size))?))
    })?;
    draft.write(|out| Ok(out.write_all(&recipe_box(&carried))?))
}

/// Makes `draft` a film of the frames that `feed` writes, as RGBA. Both sides of `size` must be even.
pub(crate) fn encode(
    draft: &Draft,
    size: [u32; 2],
    fps: u32,
    progress: &Progress,
    feed: impl FnOnce(&mut ChildStdin) -> Result<(), WriteError> + Send,
) -> Result<()> {
    let in_temporary = Error::at(Path::new("a temporary file"));
    // A file, since a pipe that nobody empties would stall ffmpeg.
    let mut log = tempfile::tempfile().map_err(&in_temporary)?;
    let mut ffmpeg = start(size, fps, draft.temporary_path(), log.try_clone().map_err(&in_temporary)?)?;
    let mut pipe = ffmpeg.stdin.take().expect("ffmpeg was started with a pipe");
    let (status, fed) = std::thread::scope(|scope| {
        let feeder = scope.spawn(move || feed(&mut pipe));
        let status = watch(&mut ffmpeg, progress);
        (status, feeder.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    progress.check()?;
    match (status.map_err(Error::at(Path::new("ffmpeg")))?, fed) {
        (_, Err(WriteError::Other(error))) => Err(error),
        (status, Ok(())) if status.success() => Ok(()),
        (status, _) => refuse!("ffmpeg failed ({status}){}", first_words(&mut log)),
    }
}

/// Players skip a `uuid` box that they do not know.
pub(crate) fn recipe_box(recipe: &str) -> Vec<u8> {
    let size = (8 + MP4_UUID.len() + recipe.len()) as u32;
    [&size.to_be_bytes(), b"uuid", &MP4_UUID[..], recipe.as_bytes()].concat()
}

fn start([width, height]: [u32; 2], fps: u32, output: &Path, log: File) -> Result<Child> {
    let input = format!("-v error -f rawvideo -pix_fmt rgba -s {width}x{height} -framerate {fps} -i pipe:0");
    // With its protocol spelled out, no name can be read as an option or as another protocol.
    let mut target = OsString::from("file:");
    target.push(output);
    let mut command = Command::new("ffmpeg");
    command.args(input.split(' ')).args(ENCODING.split(' ')).arg(target);
    // In a group of its own, so that Ctrl-C reaches only Strew, which then stops it.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log).spawn().map_err(|fault| {
        match fault.kind() {
            ErrorKind::NotFound => Error::invalid(
                "MP4 needs ffmpeg, which was not found on PATH: install it, or write another format",
            ),
            _ => Error::at(Path::new("ffmpeg"))(fault),
        }
    })
}

/// The pixels' bytes, with the last column and row repeated to fill `size`.
fn padded(image: &Image, size: [u32; 2]) -> Vec<u8> {
    let (row, [width, height]) = (image.width as usize, size.map(|side| side as usize));
    let mut pixels = Vec::with_capacity(width * height);
    for line in image.pixels.chunks(row) {
        pixels.extend(line);
        pixels.extend(&line[2 * row - width..]);
    }
    if height > image.height as usize {
        pixels.extend_from_within(pixels.len() - width..);
    }
    pixels.into_flattened()
}

/// Waits for ffmpeg to end. A cancellation ends it, which also frees a feeder that is stuck writing to it.
fn watch(ffmpeg: &mut Child, progress: &Progress) -> std::io::Result<ExitStatus> {
    loop {
        if progress.check().is_err() {
            ffmpeg.kill()?;
        }
        match ffmpeg.try_wait()? {
            Some(status) => return Ok(status),
            None => std::thread::sleep(Duration::from_millis(15)),
        }
    }
}

/// The start of what ffmpeg said, where the cause is, ready to end a sentence.
fn first_words(log: &mut File) -> String {
    let mut bytes = Vec::new();
    // With nothing to quote, the exit status has to do.
    let _ = log.rewind().and_then(|()| log.take(1000).read_to_end(&mut bytes));
    let text =
        String::from_utf8_lossy(&bytes).replace(|letter: char| letter.is_control() && letter != '\n', " ");
    if text.trim().is_empty() { String::new() } else { format!(": {}", text.trim()) }
}
