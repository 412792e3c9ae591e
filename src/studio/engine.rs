//! The worker that grows and paints the canvas, off the UI thread. Only the newest order counts.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::Wake;
use super::pools::Pool;
use crate::error::{Error, Result, catch_panic};
use crate::paint::{self, Image, IncrementalPainter, View};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::Stages;
use crate::work::{Progress, lock};

/// A picture that takes longer than this to paint is painted at half the size during a drag.
const SLOW_PAINT: Duration = Duration::from_millis(45);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    /// Exactly the pixels that `strew render` gives.
    Rest,
    /// Only what changed is painted.
    Playing,
    /// The recipe keeps changing, so a draft will do.
    Hurried,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Order {
    pub(super) recipe: Recipe,
    pub(super) view: View,
    pub(super) explain: bool,
    pub(super) pace: Pace,
}

/// A painted picture, and what it is a picture of.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) piece: Arc<Piece>,
    pub(crate) time: f64,
    pub(crate) view: View,
    pub(crate) image: Arc<Image>,
    /// The overlay's sentence and its counts.
    pub(crate) words: Option<[String; 2]>,
}

#[derive(Default)]
struct Desk {
    waiting: Option<Order>,
    running: Option<(Order, Progress, Instant)>,
    finished: Option<Result<Frame>>,
    is_closed: bool,
}

pub(super) struct Engine {
    desk: Arc<(Mutex<Desk>, Condvar)>,
    last_order: Option<Order>,
}

impl Engine {
    pub(super) fn new(wake: &Wake) -> Self {
        let desk = Arc::<(Mutex<Desk>, Condvar)>::default();
        let (shared, wake) = (desk.clone(), wake.clone());
        std::thread::spawn(move || Pool::Canvas.run(|| work(&shared, &wake)));
        Self { desk, last_order: None }
    }

    /// Asks for a picture, in place of any order that has not begun.
    pub(super) fn order(&mut self, order: Order) {
        if self.last_order.as_ref() == Some(&order) {
            return;
        }
        let mut desk = lock(&self.desk.0);
        if let Some((running, progress, _)) = &desk.running {
            // If each move of a slider cancelled the last one's draft, no picture would ever arrive.
            let is_draft_in_a_drag = running.pace == Pace::Hurried && order.pace == Pace::Hurried;
            if !(is_draft_in_a_drag || running.recipe.is_same_run(&order.recipe)) {
                progress.cancel();
            }
        }
        desk.waiting = Some(order.clone());
        self.last_order = Some(order);
        self.desk.1.notify_one();
    }

    /// Drops every order and result, though not the run that the worker holds.
    pub(super) fn forget(&mut self) {
        let mut desk = lock(&self.desk.0);
        desk.running.iter().for_each(|(_, progress, _)| progress.cancel());
        (desk.waiting, desk.finished, self.last_order) = (None, None, None);
    }

    pub(super) fn was_asked_for(&self, recipe: &Recipe) -> bool {
        self.last_order.as_ref().is_some_and(|order| order.recipe.is_same_run(recipe))
    }

    pub(super) fn take_finished(&self) -> Option<Result<Frame>> {
        lock(&self.desk.0).finished.take()
    }

    pub(super) fn is_working(&self) -> bool {
        let desk = lock(&self.desk.0);
        desk.waiting.is_some() || desk.running.is_some()
    }

    /// Whether the last order's picture is painted and collected.
    pub(super) fn is_at_rest(&self) -> bool {
        let is_exact = self.last_order.as_ref().is_some_and(|order| order.pace == Pace::Rest);
        is_exact && !self.is_working() && lock(&self.desk.0).finished.is_none()
    }

    /// How far the job in hand is, once it has run long enough to be worth showing.
    pub(super) fn progress(&self) -> Option<f32> {
        let desk = lock(&self.desk.0);
        desk.running
            .as_ref()
            .filter(|(.., began)| began.elapsed().as_millis() > 250)
            .map(|(_, progress, _)| progress.share())
    }
}

impl Drop for Engine {
    fn drop(&mut self) {
        self.forget();
        lock(&self.desk.0).is_closed = true;
        self.desk.1.notify_one();
    }
}

fn work((desk, bell): &(Mutex<Desk>, Condvar), wake: &Wake) {
    let mut bench = Bench::default();
    loop {
        let is_idle = |desk: &mut Desk| desk.waiting.is_none() && !desk.is_closed;
        let mut open = bell.wait_while(lock(desk), is_idle).unwrap_or_else(PoisonError::into_inner);
        let Some(order) = open.waiting.take() else { return };
        let progress = Progress::default();
        open.running = Some((order.clone(), progress.clone(), Instant::now()));
        drop(open);

        let result = catch_panic("the painter", || bench.fill(&order, &progress));
        let mut open = lock(desk);
        open.running = None;
        if progress.check().is_ok() && !matches!(result, Err(Error::Cancelled)) {
            open.finished = Some(result);
        }
        drop(open);
        wake();
    }
}

/// What the worker keeps from one order to the next.
#[derive(Default)]
struct Bench {
    piece: Option<Arc<Piece>>,
    stages: Stages,
    painter: IncrementalPainter,
    /// How long the last whole picture took to paint at full size.
    paint_time: Duration,
}

impl Bench {
    fn fill(&mut self, order: &Order, progress: &Progress) -> Result<Frame> {
        let (piece, time) = (self.piece_for(order, progress)?, order.recipe.time);
        progress.check()?;
        let mut scene = piece.scene(time, Overlay::None)?;
        let words = match if order.explain { piece.explain(time)? } else { None } {
            Some(explanation) => {
                explanation.draw_on(&mut scene);
                Some([explanation.sentence.clone(), explanation.counts_line()])
            }
            None => order.explain.then(|| ["This sketch has no overlay.".into(), String::new()]),
        };

        let (began, full) = (Instant::now(), order.view);
        let half = View {
            width: full.width.div_ceil(2),
            height: full.height.div_ceil(2),
            scale: full.scale / 2.0,
            ..full
        };
        let view = if order.pace == Pace::Hurried && self.paint_time > SLOW_PAINT { half } else { full };
        let image = if order.pace == Pace::Playing {
            self.painter.paint(&scene, view)
        } else {
            paint::paint(&scene, view)
        };
        if view == full && order.pace != Pace::Playing {
            self.paint_time = began.elapsed();
        }
        Ok(Frame { piece, time, view, image: Arc::new(image), words })
    }

    fn piece_for(&mut self, Order { recipe, pace, .. }: &Order, progress: &Progress) -> Result<Arc<Piece>> {
        let hurried = *pace == Pace::Hurried;
        let is_current =
            |piece: &Arc<Piece>| piece.recipe.is_same_run(recipe) && (hurried || !piece.report.is_draft);
        if let Some(piece) = self.piece.clone().filter(is_current) {
            return Ok(piece);
        }
        // Let go of the old marks before making new ones.
        (self.piece, self.painter) = (None, IncrementalPainter::default());
        let piece = Arc::new(Piece::regrow(recipe, progress, &self.stages, hurried)?);
        Ok(self.piece.insert(piece).clone())
    }
}
