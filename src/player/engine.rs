//! The worker that grows and paints the canvas, off the UI thread. Only the newest order counts.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::drafts::{Coarseness, Drafts};
use crate::error::Result;
use crate::marks::Scene;
use crate::paint::{IncrementalPainter, Picture, RecoloringPainter, View};
use crate::recipe::{Piece, Recipe};
use crate::sketch::{Haste, Stages};
use crate::work::{Handler, Pool, Progress, Wake, Worker, lock};

/// A change of colour alone is painted exactly during a drag, unless the last took longer than this.
const SLOW_RECOLORING: Duration = Duration::from_millis(22);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quality {
    /// Exactly the pixels that `strew render` gives.
    Exact,
    /// Only what changed is painted.
    Incremental,
    /// The recipe keeps changing under the hand, so a draft will do.
    Draft,
    /// The same, for a motion.
    Playing,
}

impl Quality {
    fn is_draft(self) -> bool {
        self.haste() != Haste::Exact
    }

    fn haste(self) -> Haste {
        match self {
            Self::Exact | Self::Incremental => Haste::Exact,
            Self::Draft => Haste::Dragging,
            Self::Playing => Haste::Playing,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Order {
    pub(crate) recipe: Recipe,
    pub(crate) view: View,
    pub(crate) explain: bool,
    pub(crate) quality: Quality,
}

/// A painted picture, and what it is a picture of.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) piece: Arc<Piece>,
    /// That of the picture. The run's own may have another playhead, clock or motion.
    pub(crate) recipe: Recipe,
    pub(crate) view: View,
    pub(crate) picture: Picture,
    /// The overlay's sentence and its counts.
    pub(crate) words: Option<[String; 2]>,
}

pub(crate) struct Engine {
    worker: Worker<Renderer>,
    last_order: Option<Order>,
    offered: Offered,
}

/// A run that was grown elsewhere, and that the next order may be for.
type Offered = Arc<Mutex<Option<Arc<Piece>>>>;

impl Engine {
    pub(crate) fn new(wake: &Wake) -> Self {
        let renderer = Renderer::default();
        Self { offered: renderer.offered.clone(), worker: Worker::new([renderer], wake), last_order: None }
    }

    pub(super) fn offer(&self, piece: Piece) {
        *lock(&self.offered) = Some(Arc::new(piece));
    }

    /// Asks for a picture, in place of any order that has not begun.
    pub(crate) fn order(&mut self, order: Order) {
        if self.last_order.as_ref() == Some(&order) {
            return;
        }
        self.worker.with(|queue| {
            for running in &queue.running {
                // If each move of a slider cancelled the last one's draft, no picture would ever arrive.
                let is_draft_in_a_drag = running.job.quality.is_draft() && order.quality.is_draft();
                if !(is_draft_in_a_drag || running.job.recipe.is_same_run(&order.recipe)) {
                    running.progress.cancel();
                }
            }
            queue.waiting = [order.clone()].into();
        });
        self.last_order = Some(order);
    }

    /// Drops every order and result, though not the run that the worker holds.
    pub(crate) fn forget(&mut self) {
        self.worker.with(|queue| {
            queue.cancel_all();
            queue.finished.clear();
        });
        self.last_order = None;
    }

    pub(super) fn was_asked_for(&self, recipe: &Recipe) -> bool {
        self.last_order.as_ref().is_some_and(|order| order.recipe.is_same_run(recipe))
    }

    pub(super) fn take_finished(&self) -> Option<Result<Frame>> {
        self.worker.take_finished().pop().map(|(_, frame)| frame)
    }

    pub(crate) fn is_working(&self) -> bool {
        self.worker.with(|queue| queue.is_busy())
    }

    pub(super) fn wait_for_draft(&self, longest: Duration) {
        if self.last_order.as_ref().is_some_and(|order| order.quality.is_draft()) {
            self.worker.wait_for_result(longest);
        }
    }

    /// Whether the last order was for an exact picture, and that is painted and collected.
    pub(super) fn has_delivered_exact(&self) -> bool {
        let is_exact = self.last_order.as_ref().is_some_and(|order| order.quality == Quality::Exact);
        is_exact && self.worker.with(|queue| !queue.is_busy() && queue.finished.is_empty())
    }

    /// How far the job in hand is, once it has run long enough to be worth showing.
    pub(super) fn progress(&self) -> Option<f32> {
        self.worker.with(|queue| {
            let running = queue.running.first().filter(|running| running.is_slow())?;
            Some(running.progress.share())
        })
    }
}

/// What the worker keeps from one order to the next.
#[derive(Default)]
struct Renderer {
    piece: Option<Arc<Piece>>,
    offered: Offered,
    stages: Stages,
    painter: IncrementalPainter,
    whole_painter: RecoloringPainter,
    drafts: Drafts,
    /// How long the last change of colour alone took to paint.
    recoloring_time: Duration,
}

impl Handler for Renderer {
    type Job = Order;
    type Output = Frame;
    const NAME: &'static str = "the painter";
    const POOL: Pool = Pool::Canvas;

    fn handle(&mut self, order: &Order, progress: &Progress) -> Result<Frame> {
        let (piece, time) = (self.piece_for(order, progress)?, order.recipe.time);
        progress.check()?;
        let (scene, words) = piece.on_stage(time, order.explain)?;
        let (view, picture) = match order.quality {
            Quality::Incremental => (order.view, self.painter.paint(&scene, order.view)),
            Quality::Exact | Quality::Draft | Quality::Playing => self.paint_whole(scene, order, progress)?,
        };
        Ok(Frame { piece, recipe: order.recipe.clone(), view, picture, words })
    }
}

impl Renderer {
    fn paint_whole(&mut self, scene: Scene, order: &Order, progress: &Progress) -> Result<(View, Picture)> {
        let only_recolors = self.whole_painter.knows(&scene, order.view);
        let coarseness = match order.quality.haste().patience() {
            None => {
                self.drafts.end_run();
                // So that a later drag tries again, since the piece or the machine's load may have changed.
                self.recoloring_time /= 2;
                Coarseness::EXACT
            }
            Some(_) if only_recolors && self.recoloring_time < SLOW_RECOLORING => Coarseness::EXACT,
            Some(patience) => self.drafts.choose(patience),
        };
        let (began, view, scene) =
            (Instant::now(), coarseness.view(order.view), scene.thinned(coarseness.every));
        let recolors = self.whole_painter.knows(&scene, view);
        let image = self.whole_painter.paint(&scene, view, progress)?;
        if !recolors {
            self.drafts.note(coarseness, began.elapsed());
        } else if coarseness == Coarseness::EXACT {
            self.recoloring_time = began.elapsed();
        }
        Ok((view, image.into()))
    }

    fn piece_for(
        &mut self,
        Order { recipe, quality, .. }: &Order,
        progress: &Progress,
    ) -> Result<Arc<Piece>> {
        let is_current =
            |piece: &Arc<Piece>| piece.is_run_of(recipe) && (quality.is_draft() || !piece.report.is_draft);
        if let Some(piece) = self.piece.clone().filter(is_current) {
            return Ok(piece);
        }
        // Let go of the old marks before making new ones.
        self.piece = None;
        self.painter = IncrementalPainter::default();
        let offered = lock(&self.offered).take().filter(is_current);
        let piece = offered.map_or_else(
            || Piece::regrow(recipe, progress, &self.stages, quality.haste()).map(Arc::new),
            Ok,
        )?;
        Ok(self.piece.insert(piece).clone())
    }
}
