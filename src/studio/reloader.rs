//! The worker that tries a new version of a script, so that one which fails never takes the place of one that ran.

use std::path::PathBuf;
use std::sync::Arc;

use crate::error::Result;
use crate::recipe::{Piece, Recipe};
use crate::sketch::{Catalog, Definition, Haste, Script, Stages};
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

/// What came of a trial, once its script had been read.
pub(super) struct Tried {
    pub(super) script: Script,
    pub(super) sketch: Result<Arc<Definition>>,
    /// The run, if one was grown.
    pub(super) piece: Option<Piece>,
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
        let script = match version {
            Version::Text(script) => script.clone(),
            Version::File { path, unless } => match catalog.read_script(path)? {
                script if *unless == Some(script.fingerprint()) => return Ok(None),
                script => script,
            },
        };
        if let Some(same) = piece.as_ref().filter(|piece| piece.sketch.script() == Some(&script)) {
            return Ok(Some(Tried { script, sketch: Ok(same.sketch.clone()), piece: None }));
        }
        let mut grown = None;
        let sketch = catalog.library.run_own(script.clone(), progress).and_then(|sketch| {
            let grow =
                |piece: &Recipe| Piece::regrow(&piece.carried_to(&sketch), progress, &self.0, Haste::Exact);
            grown = piece.as_ref().map(grow).transpose()?;
            Ok(sketch)
        });
        Ok(Some(Tried { script, sketch, piece: grown }))
    }
}
