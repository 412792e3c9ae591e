//! The MIDI messages that can work a control.

use crate::error::{Result, refuse};
use crate::text::{excerpt, fold};

/// Controllers from this one on are commands to a synthesiser, such as "all notes off".
const FIRST_MODE: u8 = 120;

/// One knob, fader, button or pad. Which device it is on does not count, since a port's name changes with its socket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Control {
    /// From 1 to 16.
    pub(crate) channel: u8,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Controller(u8),
    Bend,
    Note(u8),
    Program(u8),
}

impl Control {
    /// Reads what [`Self::name`] gives.
    pub(super) fn parse(name: &str, channel: u8) -> Result<Self> {
        let folded = fold(name);
        let (word, number) = folded.split_once('_').unwrap_or((&folded, ""));
        let kind = match (word, number.parse::<u8>()) {
            ("bend", _) if number.is_empty() => Kind::Bend,
            ("cc", Ok(number @ ..FIRST_MODE)) => Kind::Controller(number),
            ("note", Ok(number @ ..128)) => Kind::Note(number),
            ("program", Ok(number @ ..128)) => Kind::Program(number),
            _ => refuse!("\"{}\" is none of CC 0 to 119, note or program 0 to 127, and bend", excerpt(name)),
        };
        Ok(Self { channel, kind })
    }

    pub(crate) fn name(self) -> String {
        match self.kind {
            Kind::Controller(number) => format!("CC {number}"),
            Kind::Bend => "bend".into(),
            Kind::Note(number) => format!("note {number}"),
            Kind::Program(number) => format!("program {number}"),
        }
    }

    /// Whether it reports where it stands, and not only that it was struck.
    pub(crate) fn has_position(self) -> bool {
        matches!(self.kind, Kind::Controller(_) | Kind::Bend)
    }
}

impl std::fmt::Display for Control {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}, channel {}", self.name(), self.channel)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Signal {
    pub(crate) control: Control,
    /// From 0 to 1. What was struck is at 1.
    pub(crate) position: f64,
}

impl Signal {
    /// Gives nothing for the end of a note, for pressure, for a clock, or for anything malformed.
    pub(crate) fn parse(bytes: &[u8]) -> Option<Self> {
        let (status, data) = bytes.split_first().filter(|(_, data)| data.iter().all(|byte| *byte < 128))?;
        let (kind, position) = match (status >> 4, data) {
            (0x9, &[note, 1..=127]) => (Kind::Note(note), 1.0),
            (0xb, &[number @ ..FIRST_MODE, level]) => (Kind::Controller(number), share(level.into(), 64.0)),
            (0xc, &[program]) => (Kind::Program(program), 1.0),
            (0xe, &[low, high]) => (Kind::Bend, share(f64::from(high) * 128.0 + f64::from(low), 8192.0)),
            _ => return None,
        };
        Some(Self { control: Control { channel: (status & 0xf) + 1, kind }, position })
    }
}

/// MIDI has one level fewer above its middle than below. A knob's centre notch must still give exactly a half.
fn share(level: f64, middle: f64) -> f64 {
    0.5 + 0.5 * (level - middle) / if level > middle { middle - 1.0 } else { middle }
}
