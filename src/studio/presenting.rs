//! Playing a show. Each slide becomes the studio's piece, so the panel and keys work on it as usual.

use super::engine::{Engine, Order, Pace};
use super::{Playhead, Room, Studio, viewport::Viewport};
use crate::recipe::{Recipe, Sweep};
use crate::show::{Show, Slide};

/// Unattended, a slide stays this long once it has played, and at least long enough to be read.
const LINGER: f64 = 4.0;
const LETTERS_A_SECOND: f64 = 14.0;
/// Unattended, no slide stays longer than this, however slowly it plays.
const LONGEST_STAY: f64 = 90.0;

pub(crate) struct Presenter {
    pub(crate) show: Show,
    pub(crate) index: usize,
    pub(crate) is_blank: bool,
    pub(crate) unattended: bool,
    /// How many times an unattended show has gone round. Each slide's seed goes up by it.
    lap: u32,
    /// Seconds on this slide, and when it finished playing.
    stayed: f64,
    finished_at: Option<f64>,
    /// The slide's recipe before any live tweak, and whether the history has it.
    pub(super) untouched: Recipe,
    pub(super) is_in_history: bool,
    /// Workers that hold the first frames of the next and the previous slide.
    ahead: Engine,
    behind: Engine,
    pub(super) before: Before,
}

/// How the studio was before the show.
pub(super) struct Before {
    pub(super) recipe: Recipe,
    step: u64,
    playhead: Playhead,
    explain: bool,
    pub(super) sweep: Sweep,
}

impl Presenter {
    pub(crate) fn slide(&self) -> &Slide {
        &self.show.slides[self.index]
    }

    /// The next slide and its lap. Only an unattended show goes round.
    fn next(&self) -> Option<(usize, u32)> {
        match self.index + 1 {
            next if next < self.show.slides.len() => Some((next, self.lap)),
            _ => self.unattended.then_some((0, self.lap.wrapping_add(1))),
        }
    }

    fn previous(&self) -> Option<(usize, u32)> {
        Some((self.index.checked_sub(1)?, self.lap))
    }

    /// A slide's recipe on some lap, and the one that its first frame shows.
    fn recipes(&self, (index, lap): (usize, u32)) -> (Recipe, Recipe) {
        let slide = &self.show.slides[index];
        let recipe = slide.recipe.with_seed(slide.recipe.seed.wrapping_add(lap));
        let first = match &slide.sweep {
            Some(sweep) => sweep.apply(&recipe, 0.0),
            None => recipe.with_time(Playhead::for_slide(slide).start),
        };
        (recipe, first)
    }
}

impl Studio {
    /// Starts a show at slide `index`.
    pub(crate) fn present(&mut self, show: Show, index: usize, unattended: bool) {
        let Some(index) = show.slides.len().checked_sub(1).map(|last| index.min(last)) else { return };
        self.stop_presenting();
        self.commit();
        let step = self.history.current();
        let before = Before {
            recipe: step.recipe.clone(),
            step: step.id,
            playhead: self.playhead,
            explain: self.explain,
            sweep: self.sweep.clone(),
        };
        self.presenter = Some(Presenter {
            show,
            index,
            is_blank: false,
            unattended,
            lap: 0,
            stayed: 0.0,
            finished_at: None,
            untouched: self.recipe.clone(),
            is_in_history: false,
            ahead: Engine::new(&self.wake),
            behind: Engine::new(&self.wake),
            before,
        });
        self.enter_slide((index, 0));
    }

    /// Starts the show being built at slide `index` or, if it is empty, the tour.
    pub(crate) fn present_show_or_tour(&mut self, index: usize) {
        let show =
            if self.show.slides.is_empty() { Show::tour(&self.catalog) } else { Ok(self.show.clone()) };
        if let Some(show) = self.notices.check(show) {
            self.present(show, index, false);
        }
    }

    /// Goes back to the piece from before the show.
    pub(crate) fn stop_presenting(&mut self) {
        let Some(before) = self.presenter.as_ref().map(|presenter| presenter.before.recipe.clone()) else {
            return;
        };
        self.adopt(before);
        if let Some(Presenter { before, index, .. }) = self.presenter.take() {
            self.last_slide = index;
            self.history.go_to(before.step);
            (self.explain, self.sweep) = (before.explain, before.sweep);
            self.playhead = before.playhead.paused();
        }
    }

    pub(crate) fn next_slide(&mut self) {
        if let Some(presenter) = &mut self.presenter
            && let Some(next) = presenter.next()
        {
            std::mem::swap(&mut self.engine, &mut presenter.ahead);
            std::mem::swap(&mut presenter.ahead, &mut presenter.behind);
            self.enter_slide(next);
        }
    }

    pub(crate) fn previous_slide(&mut self) {
        if let Some(presenter) = &mut self.presenter
            && let Some(previous) = presenter.previous()
        {
            std::mem::swap(&mut self.engine, &mut presenter.behind);
            std::mem::swap(&mut presenter.ahead, &mut presenter.behind);
            self.enter_slide(previous);
        }
    }

    /// Goes to slide `index`, or to the last if there are fewer.
    pub(crate) fn go_to_slide(&mut self, index: usize) {
        if let Some(presenter) = &self.presenter {
            self.enter_slide((index.min(presenter.show.slides.len() - 1), presenter.lap));
        }
    }

    fn enter_slide(&mut self, place: (usize, u32)) {
        self.commit();
        let Some(presenter) = &mut self.presenter else { return };
        let (recipe, first) = presenter.recipes(place);
        (presenter.index, presenter.lap) = place;
        (presenter.stayed, presenter.finished_at, presenter.is_blank) = (0.0, None, false);
        (presenter.untouched, presenter.is_in_history) = (recipe.clone(), false);
        presenter.ahead.forget();
        presenter.behind.forget();
        if !self.engine.was_asked_for(&first) {
            self.engine.forget();
        }
        let slide = Slide { recipe, ..presenter.slide().clone() };
        self.load_slide(&slide);
        self.playhead = Playhead::for_slide(&slide);
        if slide.sweep.is_some() {
            self.start_sweep();
        } else if slide.plays() {
            self.replay();
        }
        // The slide's words and its picture then change in the same frame.
        self.collect_frame();
    }

    fn load_slide(&mut self, slide: &Slide) {
        self.become_piece(slide.recipe.clone());
        self.viewport.fit();
        (self.explain, self.sweep) = (slide.explain, slide.sweep.clone().unwrap_or_default());
        self.playhead.speed = Playhead::for_slide(slide).speed;
    }

    /// Brings a slide of the show being built into the studio.
    pub(crate) fn edit_slide(&mut self, index: usize) {
        if let Some(slide) = self.show.slides.get(index).cloned() {
            self.commit();
            self.load_slide(&slide);
        }
    }

    /// The piece as a slide, with the overlay, speed and sweep as they are now.
    pub(crate) fn as_slide(&self) -> Slide {
        Slide {
            recipe: self.recipe.with_time(self.resting_time()),
            from: 0.0,
            title: String::new(),
            caption: String::new(),
            explain: self.explain,
            speed: self.playhead.speed,
            looping: false,
            sweep: Some(self.sweep.clone()).filter(|sweep| !sweep.glides.is_empty()),
        }
    }

    /// Has the neighbouring slides' first frames painted, each for the room that it will have.
    pub(crate) fn prepare_slides(&mut self, room_for: impl Fn(&Slide) -> Room) {
        // They wait until this slide has a picture, so as not to slow it.
        let is_showing = self.is_grown() || self.sweeping.is_some() || self.failure.is_some();
        let Some(presenter) = self.presenter.as_mut().filter(|_| is_showing) else { return };
        let order = |place: (usize, u32)| {
            let (slide, (_, recipe)) = (&presenter.show.slides[place.0], presenter.recipes(place));
            let view = Viewport::default().place(recipe.canvas, room_for(slide)).view;
            Order { recipe, view, explain: slide.explain, pace: Pace::Rest }
        };
        let orders = [presenter.next().map(order), presenter.previous().map(order)];
        for (engine, order) in [&mut presenter.ahead, &mut presenter.behind].into_iter().zip(orders) {
            order.into_iter().for_each(|order| engine.order(order));
        }
    }

    /// Whether the neighbouring slides are still being prepared.
    pub(crate) fn is_preparing_slides(&self) -> bool {
        self.presenter
            .as_ref()
            .is_some_and(|presenter| presenter.ahead.is_working() || presenter.behind.is_working())
    }

    pub(super) fn run_unattended(&mut self, seconds: f64) {
        let has_played = self.failure.is_some()
            || self
                .sweeping
                .map_or(self.recipe.time >= self.playhead.end, |elapsed| elapsed >= self.sweep.cycle());
        // Someone who has paused it partway, or has hold of a control, wants it to stay.
        let is_kept = self.is_held || !(has_played || self.playhead.is_playing);
        let is_running = |presenter: &&mut Presenter| presenter.unattended && !presenter.is_blank && !is_kept;
        let Some(presenter) = self.presenter.as_mut().filter(is_running) else { return };
        presenter.stayed += seconds;
        presenter.finished_at = presenter.finished_at.or(has_played.then_some(presenter.stayed));
        let Slide { title, caption, .. } = presenter.slide();
        let reading = (title.chars().count() + caption.chars().count()) as f64 / LETTERS_A_SECOND;
        if presenter.stayed
            >= presenter
                .finished_at
                .map_or(LONGEST_STAY, |finished| reading.max(finished + LINGER))
                .min(LONGEST_STAY)
        {
            self.next_slide();
        }
    }
}
