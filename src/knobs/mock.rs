//! MIDI devices that are not there, for tests and benchmarks.

use std::sync::{Arc, Mutex, Weak};

use super::ports::{Connection, Device, OpenPorts, Ports, Receive};
use crate::error::{Result, refuse};
use crate::work::lock;

struct Plugged {
    device: Device,
    is_busy: bool,
    listener: Weak<Mutex<Receive>>,
}

#[derive(Clone, Default)]
pub(crate) struct MockPorts(Arc<Mutex<Vec<Plugged>>>);

impl MockPorts {
    pub(crate) fn opener(&self) -> OpenPorts {
        let ports = self.clone();
        Arc::new(move || Ok(Box::new(ports.clone())))
    }

    pub(crate) fn plug(&self, name: &str) {
        let device = Device { id: name.into(), name: name.into() };
        lock(&self.0).push(Plugged { device, is_busy: false, listener: Weak::new() });
    }

    pub(crate) fn unplug(&self, name: &str) {
        lock(&self.0).retain(|plugged| plugged.device.name != name);
    }

    /// Has another program take every device, or let go.
    #[cfg(test)]
    pub(crate) fn set_busy(&self, is_busy: bool) {
        lock(&self.0).iter_mut().for_each(|plugged| plugged.is_busy = is_busy);
    }

    /// Sends from every device. Gives how many were listened to.
    pub(crate) fn send(&self, bytes: &[u8]) -> usize {
        let listeners: Vec<_> =
            lock(&self.0).iter().filter_map(|plugged| plugged.listener.upgrade()).collect();
        listeners.iter().for_each(|receive| lock(receive)(bytes));
        listeners.len()
    }
}

impl Ports for MockPorts {
    fn list(&self) -> Vec<Device> {
        lock(&self.0).iter().map(|plugged| plugged.device.clone()).collect()
    }

    fn connect(&self, device: &Device, receive: Receive) -> Result<Connection> {
        let mut all = lock(&self.0);
        let Some(plugged) = all.iter_mut().find(|plugged| plugged.device == *device && !plugged.is_busy)
        else {
            refuse!("it is busy");
        };
        let listener = Arc::new(Mutex::new(receive));
        plugged.listener = Arc::downgrade(&listener);
        Ok(Box::new(listener))
    }
}
