//! Small pictures, made on worker threads in the order that they are wanted.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use super::gallery::Saved;
use crate::error::{Error, Result};
use crate::explore::OwnPreset;
use crate::export::{self, Options};
use crate::paint::{self, Image, View};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{Catalog, Haste, Stages};
use crate::source::Source;
use crate::work::{Budget, Handler, Pool, Progress, Wake, Worker};

/// At about this many pixels a side, each step of a swarm counts. A smaller picture looks the same with fewer.
const FULL_SIDE: u32 = 1024;
/// Past this many pixels, painting a picture's recipe again is quicker than decoding it.
const MOST_DECODED: u64 = 9_000_000;

#[derive(Clone)]
pub(crate) enum Subject {
    Recipe(Recipe),
    /// A run that is grown already, at its end.
    Piece(Arc<Piece>),
    File(Saved),
    Preset(OwnPreset),
    /// The sheet that a plotter would draw.
    Plot(Recipe, Box<Options>),
}

/// Equal for any two requests that give the same thumbnail.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct ThumbnailKey {
    of: Depicted,
    /// Of the square that it is fitted into, in pixels.
    pub(crate) side: u32,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Depicted {
    Recipe(Recipe),
    File(PathBuf, SystemTime),
    Preset(OwnPreset),
    /// With its options as text, since their numbers cannot be hashed.
    Plot(Recipe, String),
}

impl Subject {
    pub(crate) fn key(&self, side: u32) -> ThumbnailKey {
        let of = match self {
            Self::Recipe(recipe) => Depicted::Recipe(recipe.clone()),
            Self::Piece(piece) => Depicted::Recipe(piece.recipe.with_time(1.0)),
            Self::File(saved) => Depicted::File(saved.path.clone(), saved.modified),
            Self::Preset(own) => Depicted::Preset(own.clone()),
            Self::Plot(recipe, options) => Depicted::Plot(recipe.clone(), format!("{options:?}")),
        };
        ThumbnailKey { of, side }
    }

    /// The picture, fitted into a square of `side` pixels.
    fn paint(&self, side: u32, catalog: &Catalog, stages: &Stages, progress: &Progress) -> Result<Image> {
        let paint = |piece: &Piece, time| {
            Ok(paint::paint(
                &piece.scene(time, Overlay::None)?.thinned((FULL_SIDE / side).clamp(1, 3) as usize),
                View::fitting(piece.recipe.canvas, side, side),
            ))
        };
        let grow =
            |recipe: &Recipe| paint(&Piece::regrow(recipe, progress, stages, Haste::Exact)?, recipe.time);
        match self {
            Self::Recipe(recipe) => grow(recipe),
            Self::Piece(piece) => paint(piece, 1.0),
            Self::Preset(own) => grow(&own.load(catalog)?),
            Self::Plot(recipe, options) => {
                let scene = Piece::regrow(recipe, progress, stages, Haste::Exact)?
                    .scene(recipe.time, Overlay::None)?;
                export::plot_preview(&scene, recipe.canvas, options, side, progress)
            }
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

struct Maker {
    catalog: Catalog,
    stages: Stages,
    budget: Budget,
}

impl Handler for Maker {
    type Job = (ThumbnailKey, Subject);
    type Output = Image;
    const NAME: &'static str = "a thumbnail";
    const POOL: Pool = Pool::Thumbnail;

    fn handle(&mut self, (key, subject): &Self::Job, progress: &Progress) -> Result<Image> {
        let progress = progress.within(&self.budget)?;
        let image = subject.paint(key.side, &self.catalog, &self.stages, &progress);
        // What is kept for the next thumbnail is outside the budget.
        if progress.is_large() {
            self.idle();
        }
        image
    }

    /// Neighbours in a grid share stages, but nothing is worth holding once the grid is done.
    fn idle(&mut self) {
        self.stages = Stages::default();
    }
}

pub(crate) struct Thumbnails(Worker<Maker>);

impl Thumbnails {
    pub(crate) fn new(catalog: &Catalog, wake: &Wake) -> Self {
        let threads = std::thread::available_parallelism().map_or(2, usize::from).min(8);
        let budget = Budget::default();
        let maker = |_| Maker { catalog: catalog.clone(), stages: Stages::default(), budget: budget.clone() };
        Self(Worker::new((0..threads).map(maker), wake))
    }

    /// Sets which thumbnails are wanted. Work on any other is called off.
    pub(crate) fn want(&self, wanted: Vec<(ThumbnailKey, Subject)>) {
        self.0.with(|queue| {
            for running in
                queue.running.iter().filter(|running| wanted.iter().all(|(key, _)| *key != running.job.0))
            {
                running.progress.cancel();
            }
            queue.waiting.clear();
            for job in wanted {
                let running = queue.running.iter().map(|running| &running.job);
                let finished = queue.finished.iter().map(|(job, _)| job);
                if !queue.waiting.iter().chain(running).chain(finished).any(|(key, _)| *key == job.0) {
                    queue.waiting.push_back(job);
                }
            }
        });
    }

    pub(crate) fn take_finished(&self) -> impl Iterator<Item = (ThumbnailKey, Result<Image>)> + use<> {
        self.0.take_finished().into_iter().map(|((key, _), image)| (key, image))
    }
}
