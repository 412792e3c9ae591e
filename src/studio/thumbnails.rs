//! Small pictures, made on worker threads in the order that they are wanted.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

use super::pools::Pool;
use super::{Saved, Wake};
use crate::error::{Error, Result, catch_panic};
use crate::paint::{self, Image, View};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Catalog, Stages};
use crate::source::Source;
use crate::work::{Progress, lock};

/// Past this many pixels, painting a picture's recipe again is quicker than decoding it.
const MOST_DECODED: u64 = 9_000_000;

#[derive(Clone)]
pub(crate) enum Subject {
    Recipe(Recipe),
    /// A run that is grown already, at its end.
    Piece(Arc<Piece>),
    File(Saved),
}

impl Subject {
    /// The same for any two subjects that give the same thumbnail.
    pub(crate) fn key(&self, side: u32) -> u64 {
        let mut hasher = DefaultHasher::new();
        let mut recipe = |recipe: &Recipe, time: f64| {
            format!("{:?}", (recipe.name(), recipe.seed, &recipe.pins, recipe.canvas, time, &recipe.values))
                .hash(&mut hasher);
        };
        match self {
            Self::Recipe(subject) => recipe(subject, subject.time),
            Self::Piece(piece) => recipe(&piece.recipe, 1.0),
            Self::File(saved) => saved.hash(&mut hasher),
        }
        side.hash(&mut hasher);
        hasher.finish()
    }

    /// The picture, fitted into a square of `side` pixels.
    fn paint(&self, side: u32, catalog: &Catalog, stages: &Stages, progress: &Progress) -> Result<Image> {
        let paint = |piece: &Piece, time| {
            Ok(paint::paint(
                &piece.scene(time, Overlay::None)?,
                View::fitting(piece.recipe.canvas, side, side),
            ))
        };
        let grow = |recipe: &Recipe| paint(&Piece::regrow(recipe, progress, stages, false)?, recipe.time);
        match self {
            Self::Recipe(recipe) => grow(recipe),
            Self::Piece(piece) => paint(piece, 1.0),
            Self::File(Saved { path, .. }) => match image::image_dimensions(path) {
                Ok((width, height)) if u64::from(width) * u64::from(height) <= MOST_DECODED => {
                    let small = image::open(path).map_err(Error::invalid)?.thumbnail(side, side).into_rgba8();
                    Ok(Image {
                        width: small.width(),
                        height: small.height(),
                        pixels: small.as_chunks().0.to_vec(),
                    })
                }
                _ => grow(&Source::open(path, catalog)?.recipe),
            },
        }
    }
}

#[derive(Default)]
struct Queue {
    waiting: VecDeque<(u64, Subject, u32)>,
    running: Vec<(u64, Progress)>,
    finished: Vec<(u64, Result<Image>)>,
    is_closed: bool,
}

pub(crate) struct Thumbnails(Arc<(Mutex<Queue>, Condvar)>);

impl Thumbnails {
    pub(crate) fn new(catalog: &Catalog, wake: &Wake) -> Self {
        let queue = Arc::<(Mutex<Queue>, Condvar)>::default();
        for _ in 0..std::thread::available_parallelism().map_or(2, usize::from).min(8) {
            let (queue, catalog, wake) = (queue.clone(), catalog.clone(), wake.clone());
            std::thread::spawn(move || Pool::Thumbnail.run(|| work(&queue, &catalog, &wake)));
        }
        Self(queue)
    }

    /// Sets which thumbnails are wanted, each with its key and side. Work on any other is called off.
    pub(crate) fn want(&self, mut wanted: Vec<(u64, Subject, u32)>) {
        let mut queue = lock(&self.0.0);
        queue
            .running
            .iter()
            .filter(|(key, _)| wanted.iter().all(|want| want.0 != *key))
            .for_each(|(_, progress)| progress.cancel());
        wanted.retain(|(key, ..)| {
            queue.running.iter().all(|job| job.0 != *key) && queue.finished.iter().all(|job| job.0 != *key)
        });
        queue.waiting = wanted.into();
        if !queue.waiting.is_empty() {
            self.0.1.notify_all();
        }
    }

    pub(crate) fn take_finished(&self) -> Vec<(u64, Result<Image>)> {
        std::mem::take(&mut lock(&self.0.0).finished)
    }
}

impl Drop for Thumbnails {
    fn drop(&mut self) {
        self.want(Vec::new());
        lock(&self.0.0).is_closed = true;
        self.0.1.notify_all();
    }
}

fn work((queue, bell): &(Mutex<Queue>, Condvar), catalog: &Catalog, wake: &Wake) {
    let mut stages = Stages::default();
    loop {
        let is_idle = |queue: &mut Queue| queue.waiting.is_empty() && !queue.is_closed;
        let mut open = bell.wait_while(lock(queue), is_idle).unwrap_or_else(PoisonError::into_inner);
        let Some((key, subject, side)) = open.waiting.pop_front() else { return };
        let progress = Progress::default();
        open.running.push((key, progress.clone()));
        open.waiting.retain(|(other, ..)| *other != key);
        drop(open);

        let result = catch_panic("a thumbnail", || subject.paint(side, catalog, &stages, &progress));
        let mut open = lock(queue);
        open.running.retain(|(other, _)| *other != key);
        if !matches!(result, Err(Error::Cancelled)) {
            open.finished.push((key, result));
        }
        // Neighbours in a grid share stages, but nothing is worth holding once the grid is done.
        if open.waiting.is_empty() {
            stages = Stages::default();
        }
        drop(open);
        wake();
    }
}
