//! The worker that tries a new version of a script, so that one which fails never takes the place of one that ran.

use std::path::PathBuf;

use crate::error::Result;
use crate::recipe::{Piece, Recipe};
use crate::sketch::{Catalog, Script, Stages};
use crate::source::ScriptFile;
use crate::work::{Handler, Pool, Progress, Wake, Worker};

#[derive(Clone)]
pub(super) enum Version {
    /// What a file holds now, unless that has the fingerprint `unless`.
    File {
        path: PathBuf,
        unless: Option<u64>,
    },
    Text(Script),
}

#[derive(Clone)]
pub(super) struct Trial {
    pub(super) version: Version,
    /// The piece that it is to take over. With none, the script is being opened, and the canvas is the first to draw it.
    pub(super) piece: Option<Recipe>,
    pub(super) catalog: Catalog,
}

pub(super) struct Tried {
    pub(super) recipe: Recipe,
    pub(super) piece: Option<Piece>,
    pub(super) file: Option<ScriptFile>,
}

pub(super) struct Reloader(Worker<Trier>);

impl Reloader {
    pub(super) fn new(wake: &Wake) -> Self {
        Self(Worker::new([Trier::default()], wake))
    }

    /// Calls off any trial before it.
    pub(super) fn start(&self, trial: Trial) {
        self.cancel();
        self.0.with(|queue| queue.waiting.push_back(trial));
    }

    pub(super) fn cancel(&self) {
        self.0.with(|queue| {
            queue.cancel_all();
            queue.finished.clear();
        });
    }

    pub(super) fn is_busy(&self) -> bool {
        self.0.with(|queue| queue.is_busy() || !queue.finished.is_empty())
    }

    pub(super) fn is_slow(&self) -> bool {
        self.0.with(|queue| queue.running.iter().any(|running| running.is_slow()))
    }

    /// The result is `None` for a file that had not changed.
    pub(super) fn take_finished(&self) -> Option<(Trial, Result<Option<Tried>>)> {
        self.0.take_finished().pop()
    }
}

/// It keeps the layers that the last version grew.
#[derive(Default)]
struct Trier(Stages);

impl Handler for Trier {
    type Job = Trial;
    type Output = Option<Tried>;
    const NAME: &'static str = "the script";
    const POOL: Pool = Pool::Canvas;

    fn handle(
        &mut self,
        Trial { version, piece, catalog }: &Trial,
        progress: &Progress,
    ) -> Result<Option<Tried>> {
        let (script, file) = match version {
            Version::Text(script) => (script.clone(), None),
            Version::File { path, unless } => {
                let script = catalog.read_script(path)?;
                if *unless == Some(script.fingerprint()) {
                    return Ok(None);
                }
                let file = ScriptFile::new(path, &script);
                (script, Some(file))
            }
        };
        if let Some(recipe) = piece.clone().filter(|piece| piece.sketch.script() == Some(&script)) {
            return Ok(Some(Tried { recipe, piece: None, file }));
        }
        let sketch = catalog.library.run_own(script, progress)?;
        let Some(recipe) = piece.as_ref().map(|piece| piece.carried_to(&sketch)) else {
            return Ok(Some(Tried { recipe: Recipe::new(&sketch), piece: None, file }));
        };
        let piece = Piece::regrow(&recipe, progress, &self.0, false)?;
        Ok(Some(Tried { recipe, piece: Some(piece), file }))
    }
}
