//! GIF, with one palette for the whole animation. Each frame stores only the pixels that changed.

use std::collections::HashMap;
use std::io::{self, Write};

use gif::{AnyExtension, DisposalMethod, Encoder, EncodingError, Extension, Frame, Repeat};

use super::Film;
use super::reel::Reel;
use crate::error::{Error, Result};
use crate::export::carried::GIF_APPLICATION;
use crate::export::quantize;
use crate::files::WriteError;
use crate::marks::Color;
use crate::paint::{Image, Pixel};
use crate::recipe::Recipe;
use crate::work::Progress;

/// The index of a pixel that stays as it was. All below it are colours.
const UNCHANGED: u8 = 255;
/// How many frames, evenly spread from first to last, the palette is made from.
const SAMPLES: u32 = 32;

pub(crate) fn write(
    out: &mut dyn Write,
    film: &Film,
    recipe: &Recipe,
    progress: &Progress,
) -> Result<(), WriteError> {
    let reel = Reel::new(film, recipe, progress)?;
    let colors = progress.step(0.0..0.2, |part| choose_colors(&reel, part))?;
    let mut table: Vec<u8> = colors.iter().flat_map(|color| color.0).collect();
    table.resize(3 * 256, 0);

    let mut encoder =
        Encoder::new(out, film.view.width as u16, film.view.height as u16, &table).map_err(to_io)?;
    encoder.set_repeat(Repeat::Infinite).map_err(to_io)?;
    let application = AnyExtension(Extension::Application as u8);
    encoder
        .write_raw_extension(application, &[GIF_APPLICATION, reel.recipe.to_text().as_bytes()])
        .map_err(to_io)?;

    let (mut screen, mut shown) = (Screen::new(colors, film), 0);
    progress.step(0.2..1.0, |part| {
        reel.play(0..reel.count(), part, |image| {
            let frame = Frame { delay: delay(shown, film.fps), ..screen.change_to(image) };
            shown += 1;
            encoder.write_frame(&frame).map_err(|error| WriteError::Io(to_io(error)))
        })
    })?;
    encoder.into_inner().map_err(to_io)?;
    Ok(())
}

/// In hundredths of a second. The moments are rounded, not the gaps, so that errors do not add up.
fn delay(frame: u32, fps: u32) -> u16 {
    let moment = |frame: u32| (100 * frame + fps / 2) / fps;
    (moment(frame + 1) - moment(frame)) as u16
}

fn choose_colors(reel: &Reel, progress: &Progress) -> Result<Vec<Color>> {
    let (last, samples) = (reel.moving - 1, SAMPLES.min(reel.moving));
    let frames = (0..samples).map(|sample| last * sample / (samples - 1).max(1));
    let mut counts: HashMap<Color, f64> = HashMap::new();
    reel.play(frames, progress, |image| {
        for run in image.pixels.chunk_by(PartialEq::eq) {
            *counts.entry(color_of(run[0])).or_default() += run.len() as f64;
        }
        Ok::<_, Error>(())
    })?;
    // Sorted, so that the palette does not depend on the hasher.
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|(color, _)| *color);
    Ok(quantize::reduce(counts, UNCHANGED.into()))
}

fn color_of([red, green, blue, _]: Pixel) -> Color {
    Color([red, green, blue])
}

/// What a viewer shows by now, as indices into the palette.
struct Screen {
    colors: Vec<Color>,
    /// For each of the 2²⁴ colours, 1 more than its index, or 0 until it is first met.
    known: Vec<u8>,
    indices: Vec<u8>,
}

impl Screen {
    fn new(colors: Vec<Color>, film: &Film) -> Self {
        let pixels = film.view.width as usize * film.view.height as usize;
        Self { colors, known: vec![0; 1 << 24], indices: vec![UNCHANGED; pixels] }
    }

    /// The frame that turns the screen into `image`: the rows that differ, or one clear pixel.
    fn change_to(&mut self, image: &Image) -> Frame<'static> {
        let change = |(&pixel, shown): (&Pixel, &mut u8)| {
            let known = &mut self.known[u32::from_le_bytes(pixel) as usize & 0xff_ffff];
            if *known == 0 {
                *known = quantize::nearest(&self.colors, color_of(pixel)) as u8 + 1;
            }
            if std::mem::replace(shown, *known - 1) == *known - 1 { UNCHANGED } else { *shown }
        };
        let changes: Vec<u8> = image.pixels.iter().zip(&mut self.indices).map(change).collect();
        let (is_new, row) = (|&index: &u8| index != UNCHANGED, image.width as usize);
        let (top, width, height) = match (changes.iter().position(is_new), changes.iter().rposition(is_new)) {
            (Some(first), Some(last)) => (first / row, row, last / row - first / row + 1),
            _ => (0, 1, 1),
        };
        Frame {
            top: top as u16,
            width: width as u16,
            height: height as u16,
            buffer: changes[top * row..][..width * height].to_vec().into(),
            dispose: DisposalMethod::Keep,
            // None on the first frame, so that viewers do not take the whole file to be see-through.
            transparent: changes.contains(&UNCHANGED).then_some(UNCHANGED),
            ..Frame::default()
        }
    }
}

fn to_io(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
