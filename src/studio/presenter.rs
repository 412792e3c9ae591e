//! Playing a show. The presenter has a workspace of its own, so the panel and keys work on a slide as usual, and
//! the editor's piece is never touched.

use std::sync::Arc;

use super::fade::Fade;
use super::large_controls::LargeControls;
use super::workspace::Workspace;
use crate::document::{Document, History, Step};
use crate::player::{Engine, Order, PixelSize, Playhead, Quality, Viewport};
use crate::recipe::Recipe;
use crate::show::{Show, Slide};
use crate::work::{Wake, release_freed_memory};

/// What the speaker can ask of the presenter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Presenting {
    Next,
    Previous,
    /// To this slide, or to the last if there are fewer.
    GoTo(usize),
    ToggleBlank,
    ToggleUnattended,
}

#[derive(Clone, Copy)]
struct Place {
    index: usize,
    /// How many times an unattended show has gone round. Each slide's seed goes up by it.
    lap: u32,
}

pub(crate) struct Presenter {
    pub(crate) show: Arc<Show>,
    pub(crate) is_blank: bool,
    pub(crate) unattended: bool,
    pub(crate) fade: Option<Fade>,
    pub(crate) controls: LargeControls,
    pub(super) workspace: Workspace,
    place: Place,
    /// Seconds on this slide, and when it finished playing.
    stayed: f64,
    finished_at: Option<f64>,
    /// Engines that hold the first frames of the next and the previous slide.
    ahead: Engine,
    behind: Engine,
    /// What the speaker has made of slides, until the editor's history takes it.
    tweaks: Vec<Step>,
}

impl Presenter {
    /// Starts at slide `index`, or at the last if there are fewer. An empty show cannot be played.
    pub(super) fn new(show: Arc<Show>, index: usize, unattended: bool, wake: &Wake) -> Option<Self> {
        let place = Place { index: index.min(show.slides.len().checked_sub(1)?), lap: 0 };
        let history = History::new(Document::new(show.slides[place.index].recipe.clone()));
        let mut presenter = Self {
            show,
            is_blank: false,
            unattended,
            fade: None,
            controls: LargeControls::default(),
            workspace: Workspace::new(history, wake),
            place,
            stayed: 0.0,
            finished_at: None,
            ahead: Engine::new(wake),
            behind: Engine::new(wake),
            tweaks: Vec::new(),
        };
        presenter.enter(place);
        Some(presenter)
    }

    pub(crate) fn index(&self) -> usize {
        self.place.index
    }

    pub(crate) fn slide(&self) -> &Slide {
        &self.show.slides[self.place.index]
    }

    /// Whether the speaker has given the slide other words or shapes. Where they stand does not count, since keys move them.
    pub(crate) fn has_new_stencil(&self) -> bool {
        let [own, now] = [&self.slide().recipe, self.workspace.recipe()]
            .map(|recipe| recipe.stencil.parts().iter().map(|part| &part.figure));
        !own.eq(now)
    }

    /// The slide that comes next, if any does.
    pub(crate) fn next_slide(&self) -> Option<&Slide> {
        self.next().map(|place| &*self.show.slides[place.index])
    }

    pub(super) fn control(&mut self, presenting: Presenting) {
        let place = match presenting {
            Presenting::Next => self.next(),
            Presenting::Previous => self.previous(),
            Presenting::GoTo(index) => {
                Some(Place { index: index.min(self.show.slides.len() - 1), ..self.place })
            }
            Presenting::ToggleBlank => return self.is_blank ^= true,
            Presenting::ToggleUnattended => return self.unattended ^= true,
        };
        let Some(place) = place else { return };
        let seconds = if self.is_blank { 0.0 } else { self.show.slides[place.index].fade };
        // A fade that is still waiting for its new picture has the only true record of what is on the screen.
        let waiting = self.fade.take().filter(|fade| seconds > 0.0 && !fade.can_go_on(&self.workspace));
        self.fade = waiting.or_else(|| Fade::new(self.place.index, &self.workspace, seconds));
        // The engine that has the slide ready becomes the player's, and the player's own keeps the slide just left.
        let ready = match presenting {
            Presenting::Next => Some(&mut self.ahead),
            Presenting::Previous => Some(&mut self.behind),
            _ => None,
        };
        if let Some(ready) = ready {
            self.workspace.swap_engine(ready);
            std::mem::swap(&mut self.ahead, &mut self.behind);
        }
        self.enter(place);
    }

    /// Only an unattended show goes round.
    fn next(&self) -> Option<Place> {
        match self.place.index + 1 {
            index if index < self.show.slides.len() => Some(Place { index, ..self.place }),
            _ => self.unattended.then_some(Place { index: 0, lap: self.place.lap.wrapping_add(1) }),
        }
    }

    fn previous(&self) -> Option<Place> {
        Some(Place { index: self.place.index.checked_sub(1)?, ..self.place })
    }

    /// A slide's piece on some lap, and the recipe that its first frame shows.
    fn recipes(&self, Place { index, lap }: Place) -> (Recipe, Recipe) {
        let slide = &self.show.slides[index];
        let recipe = slide.recipe.with_seed(slide.recipe.seed.wrapping_add(lap));
        let first = Playhead::for_slide(slide).recipe_now(&recipe);
        (recipe, first)
    }

    fn enter(&mut self, place: Place) {
        let ((recipe, first), slide) = (self.recipes(place), self.show.slides[place.index].clone());
        self.place = place;
        self.stayed = 0.0;
        self.finished_at = None;
        self.is_blank = false;
        self.ahead.forget();
        self.behind.forget();
        self.restart(Document::new(recipe));
        self.workspace.start_slide(&slide, &first);
        self.controls = LargeControls::new(&slide, &self.workspace);
        release_freed_memory();
    }

    fn restart(&mut self, document: Document) {
        self.workspace.stop_recording();
        self.workspace.close_step();
        self.tweaks = self.take_tweaks();
        self.workspace.restart(document);
    }

    /// The steps made on stage since this was last called. Slides are in their show already, so one is among these
    /// only once it has been changed, and then so that undo leads back to it.
    pub(super) fn take_tweaks(&mut self) -> Vec<Step> {
        let entries = self.workspace.take_entries();
        let made: Vec<Step> =
            entries.into_iter().map(|entry| entry.step).filter(|step| step.parent.is_some()).collect();
        if !made.is_empty() {
            self.tweaks.extend(self.workspace.history().steps().first().cloned());
        }
        self.tweaks.drain(..).chain(made).collect()
    }

    /// Has the neighbouring slides' first frames painted, each for the area that it will have.
    pub(super) fn prepare(&mut self, area_for: impl Fn(&Slide) -> PixelSize) {
        let player = self.workspace.player();
        // They wait until this slide has a picture, so as not to slow it.
        if !(self.workspace.is_showing() || player.playhead.clock.is_some() || player.failure.is_some()) {
            return;
        }
        let order = |place: Place| {
            let (slide, (_, recipe)) = (&self.show.slides[place.index], self.recipes(place));
            let view = Viewport::default().place(recipe.canvas, area_for(slide)).view;
            Order { recipe, view, explain: slide.explain, quality: Quality::Exact }
        };
        let orders = [self.next().map(order), self.previous().map(order)];
        for (engine, order) in [&mut self.ahead, &mut self.behind].into_iter().zip(orders) {
            order.into_iter().for_each(|order| engine.order(order));
        }
    }

    /// Whether the neighbouring slides are still being prepared.
    pub(crate) fn is_preparing(&self) -> bool {
        self.ahead.is_working() || self.behind.is_working()
    }

    /// A slide that `is_steered` has a tool out on it, and stays.
    pub(super) fn advance(&mut self, seconds: f64, is_steered: bool) {
        self.fade = self.fade.take().and_then(|fade| fade.advanced(seconds, &self.workspace));
        if self.unattended && !self.is_blank && !is_steered && self.has_stayed_enough(seconds) {
            self.control(Presenting::Next);
        }
        // A looping slide starts each lap with the next seed.
        if let Some(next_lap) = self.workspace.advance(seconds) {
            self.restart(next_lap);
        }
        self.controls.advance(seconds, &self.show.slides[self.place.index], &self.workspace);
    }

    /// In how many seconds a fade or a large control needs another frame.
    pub(super) fn next_tick(&self) -> Option<f64> {
        let is_fading = self.fade.as_ref().is_some_and(|fade| fade.can_go_on(&self.workspace));
        is_fading.then_some(0.0).or(self.controls.next_change())
    }

    /// Counts `seconds` toward the slide's stay.
    fn has_stayed_enough(&mut self, seconds: f64) -> bool {
        let player = self.workspace.player();
        let has_played = player.has_played(self.workspace.played());
        // Someone who has paused it partway, or has hold of a control, wants it to stay.
        let is_paused = !(has_played || player.playhead.is_playing || self.workspace.plays_after_turn());
        if self.workspace.is_dragging() || is_paused {
            return false;
        }
        self.stayed += seconds;
        self.finished_at = self.finished_at.or(has_played.then_some(self.stayed));
        // A knob is waited for too, but not for ever, since a program may be turning it.
        self.stayed >= self.slide().stay(self.finished_at.filter(|_| !self.workspace.is_turning()))
    }
}
