//! Input from outside the window: MIDI devices, and OSC from other programs. Their threads fill an [`Inbox`].

mod bindings;
mod inbox;
mod listener;
mod midi;
mod mock;
mod osc;
mod pickup;
mod ports;
mod scanner;
#[cfg(feature = "midi")]
mod system;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub(crate) use bindings::{Binding, Bindings, Pad, Target};
pub(crate) use inbox::{Inbox, Mail};
pub(crate) use listener::{OscSocket, parse_address};
pub(crate) use midi::{Control, Signal};
pub(crate) use mock::MockPorts;
pub(crate) use osc::Message;
pub(crate) use pickup::Move;
pub(crate) use ports::OpenPorts;
pub(crate) use scanner::watch_ports;

/// Where a studio takes such input from. The default is from nowhere.
#[derive(Default)]
pub(crate) struct Inputs {
    pub(crate) midi: Option<OpenPorts>,
    pub(crate) osc: Option<OscSocket>,
}

impl Inputs {
    /// With the system's MIDI devices, if this build can reach them.
    pub(crate) fn of_system(osc: Option<OscSocket>) -> Self {
        #[cfg(feature = "midi")]
        let midi = Some(std::sync::Arc::new(system::open) as OpenPorts);
        #[cfg(not(feature = "midi"))]
        let midi = None;
        Self { midi, osc }
    }
}
