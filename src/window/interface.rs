//! The window's own state, and carrying out what views and keys ask for.

use super::arrangement::{Arrangement, FOR_SPEAKER, IN_STUDIO, ON_STAGE, Stage};
use super::asking;
use super::platform::clipboard::Clipboard;
use super::platform::dialogs::Dialogs;
use super::request::{Action, Dialog, Page, Request};
use super::views::Views;
use crate::document::Edit;
use crate::error::Result;
use crate::player::Playback;
use crate::recipe::MotionEdit;
use crate::studio::{Coding, Command, Handling, Learning, Presenter, Presenting, Studio, Tool};
use crate::work::Wake;

pub(crate) struct Interface {
    pub(crate) studio: Studio,
    pub(crate) views: Views,
    pub(crate) page: Page,
    pub(crate) clipboard: Clipboard,
    pub(crate) wants_to_quit: bool,
    pub(crate) stage: Stage,
    in_studio: Arrangement,
    on_stage: Arrangement,
    for_speaker: Arrangement,
    dialogs: Dialogs<Command>,
}

impl Interface {
    pub(crate) fn new(studio: Studio, clipboard: Clipboard, wake: &Wake) -> Self {
        // A show that starts unattended has no speaker.
        let wants_two_windows = !studio.presenter().is_some_and(|presenter| presenter.unattended);
        Self {
            stage: Stage { wants_two_windows, ..Stage::default() },
            for_speaker: FOR_SPEAKER,
            studio,
            views: Views::default(),
            page: Page::Canvas,
            clipboard,
            wants_to_quit: false,
            in_studio: IN_STUDIO,
            on_stage: ON_STAGE,
            dialogs: Dialogs::new(wake),
        }
    }

    pub(crate) fn arrangement(&self) -> Arrangement {
        match self.studio.presenter() {
            None => self.in_studio,
            Some(_) if self.stage.has_speaker() => self.for_speaker,
            Some(_) => self.on_stage,
        }
    }

    fn arrangement_mut(&mut self) -> &mut Arrangement {
        match self.studio.presenter() {
            None => &mut self.in_studio,
            Some(_) if self.stage.has_speaker() => &mut self.for_speaker,
            Some(_) => &mut self.on_stage,
        }
    }

    /// Whether the audience should have a window of its own, given a screen for it.
    pub(crate) fn wants_audience(&self) -> bool {
        self.stage.wants_two_windows && self.studio.presenter().is_some()
    }

    /// Whether a show is on, and its audience cannot see the panel.
    fn is_bare_stage(&self) -> bool {
        self.studio.presenter().is_some() && (self.stage.has_speaker() || !self.on_stage.shows_controls)
    }

    /// Whether the key that steps forward blanks the screen instead. The blank button of many clickers types it.
    pub(crate) fn step_blanks(&self) -> bool {
        let is_bare = self.is_bare_stage() && !self.studio.player().explain;
        self.studio.presenter().is_some_and(|presenter| presenter.is_blank || is_bare)
    }

    /// Runs the command or, if there is none to be had, tells the user why.
    pub(crate) fn run(&mut self, command: Result<Command>) {
        self.studio.run(command.unwrap_or_else(Command::Warn));
    }

    pub(crate) fn collect_dialogs(&mut self) {
        while let Some(command) = self.dialogs.take_chosen() {
            self.run(command);
        }
    }

    pub(crate) fn carry_out(&mut self, request: Request) {
        match request {
            Request::Studio(command) => {
                if matches!(command, Command::Present(_) | Command::ResumePresenting) {
                    self.page = Page::Canvas;
                    self.views.close_dialogs();
                }
                if matches!(command, Command::Present(_)) {
                    self.views.speaker.restart_timer();
                }
                if matches!(
                    command,
                    Command::Hand(Handling::Take(_) | Handling::Toggle | Handling::SelectPart(_))
                ) {
                    self.page = Page::Canvas;
                }
                self.studio.run(command);
            }
            Request::Action(action) => self.perform(action),
            Request::Dialog(dialog) => self.ask(dialog),
            Request::Page(page) => self.page = page,
        }
    }

    /// Does what a key asks for, unless that would wreck a slide or put a dialog on it. A button is never hit by chance.
    pub(crate) fn press(&mut self, action: Action) {
        let is_stray = match action {
            // A speaker who has typed a word wants to see each sketch grow it.
            Action::Sketch(_) => {
                self.is_bare_stage() && !self.studio.presenter().is_some_and(Presenter::has_new_stencil)
            }
            Action::Shuffle | Action::Mutate | Action::Export | Action::Open | Action::Paste => {
                self.is_bare_stage()
            }
            Action::Record if self.studio.active().is_recording() => false,
            // These leave the picture as it is, so they need only the timeline to be in sight.
            Action::AddKey | Action::Record => self.is_bare_stage() && !self.arrangement().shows_controls,
            _ => false,
        };
        if !is_stray {
            self.perform(action);
        }
    }

    fn perform(&mut self, action: Action) {
        let is_presenting = self.studio.presenter().is_some();
        let is_blank = self.studio.presenter().is_some_and(|presenter| presenter.is_blank);
        let explains = self.studio.player().explain;
        let command: Command = match action {
            _ if self.studio.scripts().request.is_some()
                && !matches!(action, Action::Back | Action::Quit) =>
            {
                return;
            }
            // A clicker sends F5 again and again.
            Action::Present { .. } | Action::Variations | Action::Gallery if is_presenting => return,
            Action::CodePane | Action::Words | Action::Handles | Action::Remove if is_blank => return,
            Action::Step(1) if self.step_blanks() => Presenting::ToggleBlank.into(),
            Action::Play => Playback::PlayOrPause.into(),
            Action::Step(events) => Playback::Step(events).into(),
            Action::Seek(time) => Playback::Seek(time).into(),
            Action::Loop => Playback::ToggleLoop.into(),
            Action::AddKey => Edit::Motion(MotionEdit::Key).into(),
            Action::Record => {
                self.page = Page::Canvas;
                Command::Record(!self.studio.active().is_recording())
            }
            Action::Explain => Playback::Explain(!explains).into(),
            Action::CodePane if self.studio.recipe().sketch.script().is_none() => match is_presenting {
                true => return,
                false => Command::Say(
                    "This sketch is in Rust. The Scripts menu has some with code to change.".into(),
                ),
            },
            Action::CodePane => {
                return self.views.code.set_open(&self.studio, !self.views.code.is_showing(&self.studio));
            }
            Action::NewScript => {
                self.views.code.set_open(&self.studio, true);
                Coding::New.into()
            }
            Action::Words => Handling::Take(Tool::Words).into(),
            Action::Handles => Handling::Toggle.into(),
            Action::ResizeBrush(factor) => {
                let Some(radius) = self.studio.hand().brush_radius(self.studio.recipe()) else { return };
                Handling::BrushRadius(radius * factor).into()
            }
            Action::Remove if self.page != Page::Canvas => return,
            Action::Remove if self.studio.tool().is_none() => match self.studio.active().current_key() {
                Some(index) if self.arrangement().shows_controls => {
                    Edit::Motion(MotionEdit::Remove(index)).into()
                }
                _ => return,
            },
            Action::Remove => Handling::RemoveSelected.into(),
            Action::Zoom(factor) => Playback::Zoom { factor, at: None }.into(),
            Action::FitWindow => Playback::Fit.into(),
            Action::Reseed => Command::Reseed,
            Action::NudgeSeed(by) => Command::NudgeSeed(by),
            Action::Sketch(index) => Command::SwitchSketch(index),
            Action::Shuffle => Command::Shuffle,
            Action::Mutate => Command::Mutate,
            Action::Undo => Command::Undo,
            Action::Redo => Command::Redo,
            Action::Save => Command::SaveFrame,
            Action::Present { resume: false } => Command::Present(0),
            Action::Present { resume: true } => Command::ResumePresenting,
            Action::NextSlide => Presenting::Next.into(),
            Action::PreviousSlide => Presenting::Previous.into(),
            Action::GoToSlide(index) => Presenting::GoTo(index).into(),
            Action::Blank => Presenting::ToggleBlank.into(),
            Action::Unattended => Presenting::ToggleUnattended.into(),
            Action::SwapScreens => {
                // Only a full-screen window stays on the screen that it is given.
                self.for_speaker.is_full_screen = true;
                return self.stage.wants_swap ^= self.stage.has_two_windows;
            }
            Action::OneWindow if self.stage.has_two_screens => return self.stage.wants_two_windows ^= true,
            Action::OneWindow => return self.stage.is_rehearsing ^= true,
            Action::CopyRecipe => {
                let copied = self.clipboard.set_text(self.studio.active().recipe_now().to_text());
                copied.map_or_else(Command::Warn, |()| Command::Say("Copied the recipe.".into()))
            }
            Action::CopyPicture => self
                .clipboard
                .image_setter()
                .map_or_else(Command::Warn, |set| Command::CopyPicture(Box::new(set))),
            Action::Paste => self.clipboard.text().map_or_else(Command::Warn, Command::Paste),
            // Playback stops, so that what is exported is what was seen.
            Action::Export => {
                self.views.export.open(&self.studio);
                Playback::Pause.into()
            }
            Action::Open => return self.ask(Dialog::AnyFile),
            Action::Variations => return self.turn_to(Page::Variations),
            Action::Gallery => return self.turn_to(Page::Gallery),
            Action::Controls => return self.arrangement_mut().shows_controls ^= true,
            Action::FullScreen => return self.arrangement_mut().is_full_screen ^= true,
            Action::Help => return self.views.shows_help ^= true,
            Action::Back => return self.go_back(),
            Action::Quit => return self.wants_to_quit = true,
        };
        self.carry_out(Request::Studio(command));
    }

    fn ask(&mut self, dialog: Dialog) {
        if matches!(dialog, Dialog::AnyFile) {
            self.page = Page::Canvas;
        }
        asking::ask(dialog, &self.dialogs, &self.studio);
    }

    /// Opens a page or, if it is open, goes back to the canvas.
    fn turn_to(&mut self, page: Page) {
        self.page = if self.page == page { Page::Canvas } else { page };
        match self.page {
            Page::Gallery => self.studio.run(Command::ListGallery),
            Page::Variations => self.studio.run(Playback::Finish),
            Page::Canvas => {}
        }
    }

    /// Closes whatever is on top. It never quits.
    fn go_back(&mut self) {
        if self.studio.scripts().request.is_some() {
            self.studio.run(Coding::Decline);
        } else if self.studio.knobs().learning.is_some() {
            self.studio.run(Learning::Cancel);
        } else if self.views.has_dialog() {
            self.views.close_dialogs();
        } else if self.studio.active().is_recording() {
            self.studio.run(Command::Record(false));
        } else if self.studio.is_script_running() {
            self.studio.run(Coding::Stop);
        } else if self.studio.presenter().is_some() && self.views.code.is_showing(&self.studio) {
            self.views.code.set_open(&self.studio, false);
        } else if self.studio.tool().is_some() && self.page == Page::Canvas {
            self.studio.run(Handling::PutAway);
        } else if self.studio.presenter().is_some() {
            self.studio.run(Command::StopPresenting);
            self.on_stage = ON_STAGE;
            self.for_speaker = FOR_SPEAKER;
            self.stage.wants_two_windows = true;
        } else if self.page != Page::Canvas {
            self.page = Page::Canvas;
        } else {
            self.in_studio = IN_STUDIO;
            self.studio.run(Command::ClearNotices);
        }
    }
}
