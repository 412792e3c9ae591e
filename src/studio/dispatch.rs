//! The one way in: carrying out a [`Command`].

use std::sync::Arc;

use super::command::Command;
use super::gesture::Gesture;
use super::hand::{Handling, Tool};
use super::presenter::{Presenter, Presenting};
use super::state::Studio;
use super::workspace::Glance;
use crate::document::{Edit, History, Part, StepId};
use crate::explore::{PresetId, fresh_seed};
use crate::player::Playback;
use crate::recipe::Recipe;
use crate::show::Show;
use crate::sketch::Definition;
use crate::text::counted;

impl Studio {
    pub(crate) fn run(&mut self, command: impl Into<Command>) {
        let slide = self.presenter.as_ref().map(Presenter::index);
        match command.into() {
            Command::Edit(edit) => _ = self.edit(edit),
            Command::Begin(gesture) => self.active_mut().begin(gesture),
            Command::End(gesture) => {
                // A show may have begun or ended since the gesture did.
                self.editor.end(gesture);
                self.active_mut().end(gesture);
                if gesture == Gesture::Drag {
                    self.hand.end_drag();
                }
            }
            Command::CancelDrag => {
                self.hand.cancel_drag();
                self.active_mut().cancel_drag();
            }
            Command::Hand(handling) => {
                // Each key should show the whole word, and not the first few marks of it.
                if matches!(handling, Handling::Take(Tool::Words)) && self.player().playhead.is_playing {
                    self.active_mut().control(Playback::Finish);
                }
                self.handle(handling);
            }
            Command::Knobs(learning) => self.knobs.control(learning, &mut self.notices),
            Command::Undo => self.travel("Undid", History::previous),
            Command::Redo => self.travel("Redid", History::next),
            Command::GoToStep(step) => self.go_to_step(step),
            Command::Playback(playback) => self.active_mut().control(playback),
            Command::Record(true) => self.active_mut().start_recording(),
            Command::Record(false) => self.active_mut().stop_recording(),

            Command::SwitchSketch(index) => {
                let sketch = self.catalog.sketches().nth(index).cloned();
                sketch.into_iter().for_each(|sketch| self.switch_to(sketch));
            }
            Command::Code(coding) => self.code(coding),
            Command::Reseed => {
                let seed = self.fresh_seed(self.recipe().seed);
                self.edit(Edit::Seed(seed));
            }
            Command::ReseedNamed(name) => {
                let seed = Some(self.fresh_seed(self.recipe().named_seed(&name)));
                self.edit(Edit::Pin { name, seed });
            }
            Command::NudgeSeed(by) => _ = self.edit(Edit::Seed(self.recipe().seed.wrapping_add_signed(by))),
            Command::Shuffle => {
                let recipe = self.recipe().with_time(1.0);
                let shuffled = self.editor.document().locks().shuffle(&recipe, &mut self.search.dice);
                self.edit(Edit::Variation(shuffled));
            }
            Command::Mutate => {
                let (recipe, search) = (self.recipe().clone(), &mut self.search);
                let mutated =
                    self.editor.document().locks().mutate(&recipe, search.mutation, &mut search.dice);
                self.edit(Edit::Variation(mutated));
            }
            Command::SetMutation(amount) => self.search.mutation = amount,
            Command::ChoosePreset(preset) => self.choose_preset(preset),
            Command::SavePreset(name) => self.save_preset(name),
            Command::RemovePreset(preset) => self.remove_preset(preset),

            Command::Open(path) => self.open(path),
            Command::OpenPhoto(path) => self.open_photo(path),
            Command::OpenStencil(path) => self.open_stencil(path),
            Command::Paste(text) => self.paste(text),
            Command::StopWatching => self.files.watch = None,
            Command::ListGallery => self.list_gallery(),
            Command::Star { path, is_starred } => self.star(path, is_starred),
            Command::MoveToTrash(path) => self.move_to_trash(path),
            Command::SaveFrame => self.save_frame(),
            Command::CopyPicture(deliver) => self.copy_picture(deliver),
            Command::Export(job) => self.export(*job),
            Command::CancelExport => self.files.exporting.iter().for_each(|export| export.progress.cancel()),
            Command::SetExportFolder(folder) => self.files.export_folder = Some(folder),

            Command::OpenSlide(index) => self.open_slide(index),
            Command::SaveShow(path) => self.save_show(path),
            Command::NewShow => self.replace_show(Show::default(), None),
            Command::CopyTour => self.copy_tour(),
            Command::Present(index) => self.present_show_or_tour(index),
            Command::ResumePresenting => self.present_show_or_tour(self.last_slide),
            Command::StopPresenting => {
                self.stop_presenting();
                self.catch_up_with_file();
            }
            Command::Presenting(presenting) => self.control_presenter(presenting),

            Command::Resized(size) => self.session.set_window_size(size),
            Command::Say(text) => self.notices.say(text),
            Command::Warn(error) => self.notices.warn(&error),
            Command::ClearNotices => {
                self.notices.clear();
                self.scripts.fault = None;
            }
        }
        // A slide comes up bare.
        if slide != self.presenter.as_ref().map(Presenter::index) {
            self.hand.put_away();
        }
        self.pass_on_changes();
    }

    fn handle(&mut self, handling: Handling) {
        // Several strokes may come in one frame, and each is a step.
        match handling {
            Handling::Press { .. } => self.active_mut().begin(Gesture::Drag),
            Handling::Release => self.active_mut().end(Gesture::Drag),
            _ => {}
        }
        let mut hand = std::mem::take(&mut self.hand);
        let edit = hand.handle(handling, self.active());
        if !self.notices.check(edit).is_some_and(|edit| edit.is_none_or(|edit| self.edit(edit))) {
            hand.let_go();
        }
        hand.note(self.active().played());
        self.hand = hand;
    }

    fn fresh_seed(&mut self, current: u32) -> u32 {
        fresh_seed(&mut self.search.dice, current)
    }

    /// A change that the canvas does not show is put into words.
    fn travel(&mut self, verb: &str, way: fn(&History) -> Option<StepId>) {
        let left = self.active().document().clone();
        self.active_mut().travel(way);
        if let Some(part) = left.difference(self.active().document()).filter(|part| *part != Part::Piece) {
            self.notices.say(format!("{verb} a change to the {}.", part.name()));
        }
    }

    /// If all else is as it was at that step, this goes there. Otherwise it is a glance, which can be undone.
    fn go_to_step(&mut self, id: StepId) {
        let history = self.editor.history();
        let Some(step) = history.steps().iter().find(|step| step.id == id) else { return };
        let (part, before) = (history.change_in(step), self.document().clone());
        let mut wanted = before.clone();
        if wanted.apply(step.document.edit_for(part)).is_err() {
            return;
        }
        if wanted.difference(&step.document).is_none() {
            self.editor.travel(|_| Some(id));
        } else if wanted.difference(&before).is_some() {
            self.editor.glance(wanted, Glance::Back(id));
        }
        match self.document().difference(&before) {
            None | Some(Part::Piece) => {}
            Some(Part::Slides) => {
                let [was, is] = [&before, self.document()].map(|document| document.show().slides.len());
                let slides = counted(is, "slide");
                self.notices.say(format!("The show is as it was at that step: {slides} in place of {was}."));
                // Saving would now replace the show's file, so it does not count as a copy.
                self.keep_show(before.show().clone(), None, "The show from before the click");
            }
            Some(part) => self.notices.say(format!("Brought back the {} of that step.", part.name())),
        }
    }

    pub(super) fn switch_to(&mut self, sketch: Arc<Definition>) {
        if sketch.name == self.recipe().name() {
            return;
        }
        if let Some(name) =
            sketch.opens_on.clone().filter(|_| self.document().piece_of(&sketch.name).is_none())
        {
            self.search.preset = Some((PresetId::BuiltIn(name), Recipe::opening(&sketch)));
        }
        self.edit(Edit::Sketch(sketch));
        if self.presenter.is_none() {
            self.files.watch = None;
        }
        if self.recipe().plays_on_opening() {
            self.active_mut().control(Playback::Replay);
        }
    }

    fn control_presenter(&mut self, presenting: Presenting) {
        let Some(presenter) = &mut self.presenter else { return };
        presenter.control(presenting);
        if presenting == Presenting::ToggleUnattended {
            self.notices.say(if presenter.unattended {
                "Slides advance by themselves."
            } else {
                "Slides wait for you."
            });
        }
    }
}
