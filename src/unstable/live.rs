//! The studio with no window: what a hand on a slider gets, and what a frame of playback costs.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::document::Edit;
use crate::explore::Folders;
use crate::paint::{self, IncrementalPainter, View};
use crate::params::Value;
use crate::player::{PixelSize, Playback};
use crate::recipe::{Overlay, Piece};
use crate::script::{Rules, with_scripts};
use crate::source::Source;
use crate::studio::{Command, Gesture, Launch, Start, Studio};
use crate::work::Progress;

/// The canvas of the window at its usual size.
const AREA: PixelSize = PixelSize { width: 956, height: 668 };
const FRAME: Duration = Duration::from_micros(16_667);

pub struct Live(Studio);

/// What a hand on a slider got.
pub struct Drag {
    /// Pictures a second.
    pub rate: f64,
    /// The mean seconds from a move to its picture.
    pub lag: f64,
    /// How like the exact picture the last one was, at 64 pixels wide. Infinite if it was exact.
    pub decibels: f64,
}

impl Live {
    /// Opens a sketch or preset, with its session in `folder`.
    pub fn new(name: &str, folder: &Path) -> Self {
        let folders = Folders { saved: folder.into(), state: folder.into() };
        let catalog = with_scripts(crate::sketches::catalog(), Rules::default(), Some(folders.trusted()));
        let start = Start::Source(
            Source::resolve(name.as_ref(), &catalog, &folders, |_| ()).expect("a known preset"),
        );
        let mut studio =
            Studio::new(Launch { catalog, folders, start, inputs: Default::default() }, Arc::new(|| ()));
        studio.run(Playback::Finish);
        Self(studio)
    }

    /// The sliders that the panel shows.
    pub fn sliders(&self) -> Vec<String> {
        let params = self.0.recipe().sketch.params.iter();
        params
            .filter(|param| param.span().is_some() && self.0.recipe().uses(param))
            .map(|param| param.name.clone())
            .collect()
    }

    /// Blocks until the exact picture is there.
    pub fn settle(&mut self) {
        while {
            self.0.order_frame(AREA);
            self.0.advance(0.0);
            !self.0.player().is_exact()
        } {
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    /// Writes the open script's file, as an editor would, and waits for the exact picture of it.
    pub fn save(&mut self, file: &Path, source: &str) {
        std::fs::write(file, source).expect("a file that can be written");
        while self.0.recipe().sketch.script().is_none_or(|script| *script.source != *source) {
            std::thread::sleep(Duration::from_micros(200));
            self.0.advance(0.0);
        }
        self.settle();
    }

    /// Sets a parameter, and waits for the exact picture.
    pub fn set(&mut self, name: &str, typed: &str) {
        let param = self.0.recipe().sketch.find_param(name).expect("a known parameter");
        let value = param.read(&typed.into(), None).expect("a sound value");
        self.0.run(Edit::Value { param: name.into(), value });
        self.settle();
    }

    /// Moves a slider a little in each of some `frames`, at 60 a second, and puts it back.
    pub fn drag(&mut self, name: &str, frames: u32) -> Drag {
        self.settle();
        let recipe = self.0.recipe().clone();
        let (Some(span), &Value::Number(start)) =
            (recipe.sketch.param(name).and_then(|param| param.span()), &recipe.values[name])
        else {
            panic!("{name} is no slider")
        };
        let (place, began) = (span.share(&span.range, start), Instant::now());
        let (mut moves, mut lags, mut shown) = (vec![(start, began)], Vec::new(), start);
        self.0.run(Command::Begin(Gesture::Drag));
        for frame in 1..=frames {
            self.0.advance(FRAME.as_secs_f64());
            if let Value::Number(number) = self.0.active().on_screen().values[name]
                && std::mem::replace(&mut shown, number) != number
            {
                lags.extend(
                    moves
                        .iter()
                        .rfind(|(moved, _)| *moved == number)
                        .map(|(_, when)| when.elapsed().as_secs_f64()),
                );
            }
            // A tenth of the slider in each second, toward its middle.
            let number = span.glide(
                *span.range.start(),
                *span.range.end(),
                place + (0.5 - place).signum() * f64::from(frame) / 600.0,
            );
            // A slider with few values would seldom move, so it goes round three of them.
            let number = if span.whole && (number - start).abs() < f64::from(frame) {
                start + (0.5 - place).signum() * f64::from(frame % 3)
            } else {
                number
            };
            moves.push((number, Instant::now()));
            self.0.run(Edit::Value { param: name.into(), value: Value::Number(number) });
            self.0.order_frame(AREA);
            std::thread::sleep((began + FRAME * frame).saturating_duration_since(Instant::now()));
        }
        let draft = self.0.player().shown.clone().expect("a picture");
        let lag = if lags.is_empty() {
            began.elapsed().as_secs_f64()
        } else {
            lags.iter().sum::<f64>() / lags.len() as f64
        };
        self.0.run(Command::End(Gesture::Drag));
        self.0.run(Edit::Piece(recipe));
        let exact = Piece::grow(&draft.piece.recipe, &Progress::default())
            .and_then(|piece| piece.scene(draft.recipe.time, Overlay::None))
            .expect("it draws");
        let exact = paint::paint(&exact, self.0.player().whole_view(&draft.piece.recipe));
        Drag {
            rate: 60.0 * lags.len() as f64 / f64::from(frames - 1),
            lag,
            decibels: draft.picture.into_image().likeness(&exact),
        }
    }
}

/// Plays two seconds from the middle of a recipe at 3840 pixels wide. Gives a frame's mean seconds of painting, the
/// mean share of the pixels that would be uploaded, and the seconds for a whole picture.
pub fn playback(json: &str) -> [f64; 3] {
    let recipe = super::recipe(json);
    let (piece, view) =
        (Piece::grow(&recipe, &Progress::default()).expect("it grows"), View::of_width(recipe.canvas, 3840));
    let scene = |frame: u32| {
        piece
            .scene(0.5 + f64::from(frame) / 60.0 / piece.timeline.seconds(), Overlay::None)
            .expect("it draws")
    };
    let (mut painter, began) = (IncrementalPainter::default(), Instant::now());
    let mut last = painter.paint(&scene(0), view);
    let (whole, began, mut sent) = (began.elapsed(), Instant::now(), 0);
    for frame in 1..=120 {
        let picture = painter.paint(&scene(frame), view);
        picture.changes(Some(&last), |_, pixels| sent += pixels.len());
        last = picture;
    }
    [
        began.elapsed().as_secs_f64() / 120.0,
        sent as f64 / 120.0 / f64::from(view.width * view.height),
        whole.as_secs_f64(),
    ]
}
