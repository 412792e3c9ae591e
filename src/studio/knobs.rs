//! What the studio knows of knobs: the devices, the bindings, and where each control stands.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::path::Path;

use super::notices::Notices;
use crate::error::{Error, Result};
use crate::knobs::{Binding, Bindings, Control, Inbox, Inputs, Move, OpenPorts, Signal, Target, watch_ports};
use crate::work::Wake;

/// What can be asked about MIDI.
pub(crate) enum Learning {
    /// Starts to look for devices.
    Listen,
    /// Binds this to the next control that moves.
    Start(Target),
    Cancel,
    Forget(Target),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Midi {
    NotBuilt,
    /// Nothing is bound, so no device is opened until the user asks.
    Off,
    Starting,
    /// To these devices.
    Listening(Vec<String>),
    Failed(String),
}

pub(crate) struct Knobs {
    pub(crate) midi: Midi,
    pub(crate) osc: Option<SocketAddr>,
    pub(crate) bindings: Bindings,
    /// What the next control that moves will be bound to.
    pub(crate) learning: Option<Target>,
    pub(super) inbox: Inbox,
    /// During a turn, the seconds until it ends unless something moves.
    pub(super) turn_left: Option<f64>,
    /// The seconds until OSC may cause another notice.
    pub(super) quiet_left: f64,
    open_ports: Option<OpenPorts>,
    positions: BTreeMap<Control, f64>,
}

impl Knobs {
    pub(super) fn new(inputs: Inputs, folder: &Path, wake: &Wake, notices: &mut Notices) -> Self {
        let (bindings, outcome) = Bindings::open(folder);
        notices.check(outcome);
        let mut knobs = Self {
            midi: if inputs.midi.is_some() { Midi::Off } else { Midi::NotBuilt },
            osc: inputs.osc.as_ref().map(|socket| socket.address),
            bindings,
            learning: None,
            inbox: Inbox::new(wake),
            turn_left: None,
            quiet_left: 0.0,
            open_ports: inputs.midi,
            positions: BTreeMap::new(),
        };
        if let Some(socket) = inputs.osc {
            socket.listen(knobs.inbox.clone());
        }
        if !knobs.bindings.is_empty() {
            knobs.listen();
        }
        knobs
    }

    pub(crate) fn control_of(&self, sketch: &str, param: &str) -> Option<Control> {
        let is_its =
            |binding: &&Binding| matches!(&binding.target, Target::Param { param: own, .. } if own == param);
        self.bindings.of_sketch(sketch).find(is_its).map(|binding| binding.control)
    }

    /// From 0 to 1. It is not known until the control has moved.
    pub(crate) fn position(&self, control: Control) -> Option<f64> {
        self.positions.get(&control).copied()
    }

    pub(super) fn control(&mut self, learning: Learning, notices: &mut Notices) {
        match learning {
            Learning::Listen => self.listen(),
            Learning::Start(_) if self.midi == Midi::NotBuilt => {
                notices.say("This build has no MIDI. It needs Cargo's --features midi.");
            }
            Learning::Start(target) => {
                self.listen();
                self.learning = Some(target);
            }
            Learning::Cancel => self.learning = None,
            Learning::Forget(target) => self.bind(&target, None, notices),
        }
    }

    pub(super) fn bind(&mut self, target: &Target, control: Option<Control>, notices: &mut Notices) {
        let written = self.bindings.set(target, control);
        notices.check(written.map_err(|error| error.within("The change of knobs could not be saved")));
    }

    fn listen(&mut self) {
        if let (Midi::Off | Midi::Failed(_), Some(open)) = (&self.midi, &self.open_ports) {
            watch_ports(open.clone(), self.inbox.clone());
            self.midi = Midi::Starting;
        }
    }

    pub(super) fn note_signal(&mut self, signal: Signal) -> Move {
        Move { from: self.positions.insert(signal.control, signal.position), to: signal }
    }

    pub(super) fn note_devices(&mut self, devices: Result<Vec<String>>, notices: &mut Notices) {
        // A knob may have been turned while it was unplugged.
        self.positions.clear();
        match (&self.midi, &devices) {
            (Midi::Listening(before), Ok(now)) => {
                for (these, not_those, verb) in [(before, now, "Unplugged"), (now, before, "Plugged in")] {
                    for name in these.iter().filter(|name| !not_those.contains(name)) {
                        notices.say(format!("{verb}: {name}"));
                    }
                }
            }
            (_, Ok(_)) => {}
            (_, Err(error)) => {
                if self.learning.take().is_some() || !self.bindings.is_empty() {
                    notices.warn(&Error::Invalid(format!("There is no MIDI: {error}")));
                }
            }
        }
        self.midi = devices.map_or_else(|error| Midi::Failed(error.to_string()), Midi::Listening);
    }
}

impl Drop for Knobs {
    fn drop(&mut self) {
        self.inbox.close();
    }
}
