//! What keys and toolbar buttons do.

use super::desktop;
use super::interface::{Interface, Page};
use crate::marks::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Play,
    Step(isize),
    Seek(f64),
    Loop,
    Reseed,
    NudgeSeed(i32),
    Sketch(usize),
    Shuffle,
    Mutate,
    Undo,
    Redo,
    Variations,
    Gallery,
    Explain,
    Zoom(f32),
    FitWindow,
    Save,
    Export,
    Open,
    CopyRecipe,
    CopyPicture,
    Paste,
    Controls,
    FullScreen,
    Help,
    Back,
    Quit,
    Present { resume: bool },
    NextSlide,
    PreviousSlide,
    GoToSlide(usize),
    Blank,
    Unattended,
}

impl Interface {
    pub(super) fn perform(&mut self, action: Action) {
        let (studio, room) = (&mut self.studio, self.room);
        let is_presenting = studio.presenter.is_some();
        let is_bare_stage = is_presenting && !self.shows_controls_on_stage;
        let is_blank = studio.presenter.as_ref().is_some_and(|presenter| presenter.is_blank);
        match action {
            // A clicker sends F5 again and again, and a stray key must not wreck the slide or put a dialog on it.
            Action::Present { .. } | Action::Variations | Action::Gallery if is_presenting => {}
            Action::Sketch(_)
            | Action::Shuffle
            | Action::Mutate
            | Action::Export
            | Action::Open
            | Action::Paste
                if is_bare_stage => {}
            // The blank button of many clickers types a full stop.
            Action::Step(1) if is_blank || (is_bare_stage && !studio.explain) => self.perform(Action::Blank),
            Action::Play => studio.toggle_play(),
            Action::Step(events) => studio.step(events),
            Action::Seek(time) => studio.seek(time),
            Action::Loop => studio.playhead.looping ^= true,
            Action::Reseed => studio.reseed(),
            Action::NudgeSeed(by) => studio.set_seed(studio.recipe.seed.wrapping_add_signed(by)),
            Action::Sketch(index) => studio.switch_sketch(index),
            Action::Shuffle => studio.shuffle(),
            Action::Mutate => studio.mutate(),
            Action::Undo => studio.undo(),
            Action::Redo => studio.redo(),
            Action::Variations => self.turn_to(Page::Variations),
            Action::Gallery => self.turn_to(Page::Gallery),
            Action::Explain => studio.explain ^= true,
            Action::Zoom(factor) => {
                let middle = Point::new(room.width as f32, room.height as f32) * 0.5;
                studio.viewport.zoom_at(middle, factor, studio.recipe.canvas, room);
            }
            Action::FitWindow => studio.viewport.fit(),
            Action::Save => studio.save_frame(room),
            Action::Export => self.export.open(studio),
            Action::Open => {
                self.page = Page::Canvas;
                let extensions = ["png", "json", "svg", "pdf", "gif", "mp4", "jpg", "jpeg", "webp"];
                desktop::choose_file(studio, "A picture, recipe or show", &extensions, |studio, path| {
                    studio.open(path)
                });
            }
            Action::CopyRecipe => {
                if studio.notices.check(self.clipboard.set_text(studio.swept().to_text())).is_some() {
                    studio.notices.say("Copied the recipe.");
                }
            }
            Action::CopyPicture => {
                if let Some(deliver) = studio.notices.check(self.clipboard.image_setter()) {
                    studio.copy_picture(room, deliver);
                }
            }
            Action::Paste => {
                if let Some(text) = studio.notices.check(self.clipboard.text()) {
                    studio.paste_recipe(text);
                }
            }
            Action::Controls if is_presenting => self.shows_controls_on_stage ^= true,
            Action::Controls => self.shows_controls ^= true,
            Action::FullScreen if is_presenting => self.is_windowed_on_stage ^= true,
            Action::FullScreen => self.is_full_screen ^= true,
            Action::Help => self.shows_help ^= true,
            Action::Back => self.go_back(),
            Action::Quit => self.wants_to_quit = true,
            Action::Present { resume } => {
                (self.page, self.shows_help, self.export.is_open) = (Page::Canvas, false, false);
                studio.present_show_or_tour(if resume { studio.last_slide } else { 0 });
            }
            Action::NextSlide => studio.next_slide(),
            Action::PreviousSlide => studio.previous_slide(),
            Action::GoToSlide(index) => studio.go_to_slide(index),
            Action::Blank => studio.presenter.iter_mut().for_each(|presenter| presenter.is_blank ^= true),
            Action::Unattended => {
                if let Some(presenter) = &mut studio.presenter {
                    presenter.unattended ^= true;
                    studio.notices.say(if presenter.unattended {
                        "Slides advance by themselves."
                    } else {
                        "Slides wait for you."
                    });
                }
            }
        }
    }

    /// Opens a page or, if it is open, goes back to the canvas.
    fn turn_to(&mut self, page: Page) {
        self.page = if self.page == page { Page::Canvas } else { page };
        match self.page {
            Page::Gallery => self.studio.list_gallery(),
            Page::Variations => self.studio.pause_at_rest(),
            Page::Canvas => {}
        }
    }

    /// Closes whatever is on top. It never quits.
    fn go_back(&mut self) {
        if self.shows_help || self.export.is_open {
            (self.shows_help, self.export.is_open) = (false, false);
        } else if self.studio.presenter.is_some() {
            self.studio.stop_presenting();
            (self.shows_controls_on_stage, self.is_windowed_on_stage) = (false, false);
        } else if self.page != Page::Canvas {
            self.page = Page::Canvas;
        } else {
            (self.is_full_screen, self.shows_controls) = (false, true);
            self.studio.notices.clear();
        }
    }
}
