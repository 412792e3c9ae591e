//! The system's MIDI ports, through midir.

use midir::{MidiInput, MidiInputPort};

use super::ports::{Connection, Device, Ports, Receive};
use crate::error::{Error, Result};

const UNREACHABLE: &str = if cfg!(all(feature = "jack", not(windows))) {
    "no JACK server is running"
} else if cfg!(target_os = "linux") {
    "ALSA's sequencer could not be opened"
} else {
    "the system's MIDI service could not be opened"
};

struct SystemPorts(MidiInput);

pub(super) fn open() -> Result<Box<dyn Ports>> {
    Ok(Box::new(SystemPorts(client()?)))
}

fn client() -> Result<MidiInput> {
    MidiInput::new("Strew").map_err(|_| Error::invalid(UNREACHABLE))
}

impl Ports for SystemPorts {
    fn list(&self) -> Vec<Device> {
        let device =
            |port: &MidiInputPort| Some(Device { id: port.id(), name: self.0.port_name(port).ok()? });
        self.0.ports().iter().filter_map(device).collect()
    }

    fn connect(&self, device: &Device, mut receive: Receive) -> Result<Connection> {
        // A connection uses up its client.
        let client = client()?;
        let port = client.find_port_by_id(&device.id).ok_or(Error::invalid("it has gone"))?;
        let connection = client.connect(&port, "knobs", move |_, bytes, ()| receive(bytes), ());
        Ok(Box::new(connection.map_err(Error::invalid)?))
    }
}
