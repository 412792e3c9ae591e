//! All that Strew needs of a system's MIDI.

use std::any::Any;
use std::sync::Arc;

use crate::error::Result;

/// Takes each message of one port, on a thread of the system's.
pub(crate) type Receive = Box<dyn FnMut(&[u8]) + Send>;
/// The port is listened to until this is dropped.
pub(crate) type Connection = Box<dyn Any>;
/// It is called on the thread that will use the ports.
pub(crate) type OpenPorts = Arc<dyn Fn() -> Result<Box<dyn Ports>> + Send + Sync>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Device {
    /// Tells apart two of one name.
    pub(crate) id: String,
    pub(crate) name: String,
}

pub(crate) trait Ports {
    /// What is plugged in now.
    fn list(&self) -> Vec<Device>;
    fn connect(&self, device: &Device, receive: Receive) -> Result<Connection>;
}
