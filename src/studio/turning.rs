//! Making commands of what MIDI and OSC have sent since the last frame.

use super::command::Command;
use super::gesture::Gesture;
use super::presenter::Presenting;
use super::state::Studio;
use crate::document::Edit;
use crate::error::Error;
use crate::knobs::{Mail, Message, Move, Pad, Target};
use crate::params::Value;
use crate::player::Playback;
use crate::recipe::Recipe;

/// A knob never says that it was let go. Its turn ends once nothing has moved for this many seconds.
const TURN_ENDS_AFTER: f64 = 0.6;
/// The least seconds from one notice about OSC to the next.
const QUIET: f64 = 5.0;
/// No hand presses more pads than this in a frame.
const MOST_PRESSES: usize = 16;

/// One frame's input. Only the last value of each control is made an edit.
#[derive(Default)]
struct Batch {
    values: Vec<(String, Value)>,
    seed: Option<u32>,
    presses: usize,
    /// The piece as it was before these values, once that has been asked for.
    before: Option<Recipe>,
}

impl Batch {
    fn set(&mut self, param: &str, value: Value) {
        self.values.retain(|(name, _)| name != param);
        self.values.push((param.into(), value));
    }

    fn value(&mut self, param: &str, studio: &Studio) -> &Value {
        match self.values.iter().find(|(name, _)| name == param) {
            Some((_, value)) => value,
            None => &self.before.get_or_insert_with(|| studio.active().recipe_now()).values[param],
        }
    }
}

impl Studio {
    /// `seconds` have passed since the last call.
    pub(super) fn follow_knobs(&mut self, seconds: f64) {
        self.knobs.quiet_left -= seconds;
        self.knobs.turn_left = self.knobs.turn_left.map(|left| left - seconds);
        if let Some(Mail { devices, signals, messages, fault }) = self.knobs.inbox.take() {
            let mut batch = Batch::default();
            devices.into_iter().for_each(|devices| self.knobs.note_devices(devices, &mut self.notices));
            fault.into_iter().for_each(|fault| self.complain(fault));
            for signal in signals {
                let moved = self.knobs.note_signal(signal);
                if !self.learn(moved) {
                    self.follow_move(moved, &mut batch);
                }
            }
            messages.into_iter().for_each(|message| self.follow_message(message, &mut batch));
            self.turn(&mut batch);
        }
        if self.knobs.turn_left.is_some_and(|left| left <= 0.0) {
            self.end_turn();
        }
    }

    pub(super) fn end_turn(&mut self) {
        if self.knobs.turn_left.take().is_some() {
            self.run(Command::End(Gesture::Turn));
        }
    }

    /// Binds the control, if one is waited for and this one will do. Returns whether it did.
    fn learn(&mut self, moved: Move) -> bool {
        let sketch = self.recipe().sketch.clone();
        let control = moved.to.control;
        // A knob that is brushed by accident must not become a pad, and so lose its parameter in every sketch.
        let is_knob = control.has_position() && self.knobs.bindings.has_parameter_for(control);
        let suits = |target: &mut Target| match target {
            Target::Param { param, .. } => sketch.param(param).is_none_or(|param| moved.suits(param)),
            Target::Pad(_) => moved.is_press() && !is_knob,
        };
        let Some(target) = self.knobs.learning.take_if(suits) else { return false };
        let lost: Vec<&str> = self.knobs.bindings.displaced_by(&target, control).map(Target::name).collect();
        let lost =
            if lost.is_empty() { String::new() } else { format!(", in place of {}", lost.join(" and ")) };
        self.notices.say(format!("Bound {} to {control}{lost}.", target.name()));
        self.knobs.bind(&target, Some(control), &mut self.notices);
        true
    }

    fn follow_move(&mut self, moved: Move, batch: &mut Batch) {
        let sketch = self.recipe().sketch.clone();
        let binding = self.knobs.bindings.of_sketch(&sketch.name).find(|it| it.control == moved.to.control);
        match binding.map(|binding| binding.target.clone()) {
            Some(Target::Pad(pad)) if moved.is_press() => self.press(pad, batch),
            Some(Target::Param { param, .. }) => {
                let value = sketch.param(&param).and_then(|it| moved.value(it, batch.value(&it.name, self)));
                let Some(value) = value else { return };
                if moved.to.control.has_position() {
                    batch.set(&param, value);
                } else {
                    self.run_alone(Edit::Value { param, value }.into(), batch);
                }
            }
            Some(Target::Pad(_)) | None => {}
        }
    }

    fn follow_message(&mut self, message: Message, batch: &mut Batch) {
        let sketch = self.recipe().sketch.clone();
        let outcome = match message {
            Message::Next => return self.press(Pad::Next, batch),
            Message::Previous => return self.press(Pad::Previous, batch),
            Message::Seed(seed) => self.recipe().check_reseedable().map(|()| batch.seed = Some(seed)),
            Message::Param { name, value } => sketch.find_param(&name).and_then(|param| {
                batch.set(&param.name, value.value_of(param).map_err(|error| error.within(&param.name))?);
                Ok(())
            }),
        };
        outcome.unwrap_or_else(|error| self.complain(error));
    }

    /// Says nothing on stage, where the audience may see it, and where some of a page of faders will not suit the slide.
    fn complain(&mut self, error: Error) {
        if self.knobs.quiet_left <= 0.0 && self.presenter.is_none() {
            self.knobs.quiet_left = QUIET;
            self.notices.warn(&error.within("OSC"));
        }
    }

    fn press(&mut self, pad: Pad, batch: &mut Batch) {
        let command = match pad {
            Pad::Next | Pad::Previous | Pad::Blank if self.presenter.is_none() => return,
            Pad::Reseed => Command::Reseed,
            Pad::Shuffle => Command::Shuffle,
            Pad::Mutate => Command::Mutate,
            Pad::Play => Playback::PlayOrPause.into(),
            Pad::Undo => Command::Undo,
            Pad::Save => Command::SaveFrame,
            Pad::Next => Presenting::Next.into(),
            Pad::Previous => Presenting::Previous.into(),
            Pad::Blank => Presenting::ToggleBlank.into(),
        };
        self.run_alone(command, batch);
    }

    /// Runs a command after the values that came before it, and outside their turn.
    fn run_alone(&mut self, command: Command, batch: &mut Batch) {
        batch.presses += 1;
        if batch.presses <= MOST_PRESSES {
            self.turn(batch);
            self.end_turn();
            self.run(command);
        }
    }

    /// Makes edits of the batch's values, as part of a turn.
    fn turn(&mut self, batch: &mut Batch) {
        batch.before = None;
        if batch.values.is_empty() && batch.seed.is_none() {
            return;
        }
        // An edit ends any turn that is noted here, and these edits are the turn's own.
        self.knobs.turn_left = None;
        self.run(Command::Begin(Gesture::Turn));
        let now = self.active().recipe_now();
        if let Some(seed) = batch.seed.take().filter(|seed| *seed != now.seed) {
            self.run(Edit::Seed(seed));
        }
        for (param, value) in batch.values.drain(..).filter(|(param, value)| now.values[param] != *value) {
            self.run(Edit::Value { param, value });
        }
        self.knobs.turn_left = Some(TURN_ENDS_AFTER);
    }
}
